/** One instance of a resource or a data source. */
import type { Span } from '../../../base/source';
import type { Block } from '../../../dsl/hcl/syntax';
import { isReadType } from '../declare';
import type { Scope } from '../language/scope';
import { markSensitive } from '../language/sensitive';
import { isSequence, openObject, STRING, symbolValue, unknownValue, type Value } from '../language/value';
import { memberOf } from './body';
import { dataAttribute } from './data-sources';
import { firewallAttribute } from './firewall-status';
import { digestOfInputs, mayFindWhatIsMade } from './mentions';
import type { ModuleInstance } from './module';
import { keepsRepeats } from './nested-blocks';
import { providerFor, type Provider } from './providers';
import type { Instance } from './repetition';
import { otherNameOfZone } from './zones';

/** Arguments that providers mark as sensitive, whatever the configuration says. */
const SECRET_ARGUMENT = /password|secret_(?:string|binary|key)|private_key|token|^aws_ssm_parameter\.value$/;

export class ResourceInstance {
  public readonly address: string;
  public readonly type: string;
  public readonly scope: Scope;
  /** What a reference to it gives. */
  public readonly value: Value;
  /** Its address as it stands in a placeholder, where brackets would have to give way to a digest. */
  private readonly plainAddress: string;
  private configuration?: Provider;

  /** @param name Its address, less the index or key. */
  constructor(
    public readonly module: ModuleInstance,
    public readonly block: Block,
    name: string,
    public readonly instance: Instance,
  ) {
    this.address = name + instance.suffix;
    this.plainAddress = this.address.replace(/\[(\d+)\]|\["([\w-]+)"\]/g, ':$1$2');
    this.type = block.labels[0]!.value;
    this.scope = module.scopeOf(instance);
    this.value = openObject(this.address, (key, span) => this.attribute(key, span), block.headerSpan);
  }

  /** Its provider, in the Region that it gives itself if it gives one. */
  public get provider(): Provider {
    if (this.configuration) return this.configuration;
    const { body, headerSpan } = this.block;
    const provider = providerFor(this.module, body.attributes.get('provider')?.expression, this.scope, headerSpan);
    const region = this.argument('region', headerSpan);
    if (!region || !('text' in region)) return (this.configuration = provider);
    if (region.sensitive) {
      return (this.configuration = { ...provider, key: this.address, region: this.computed('region') });
    }
    return (this.configuration = { ...provider, key: `${provider.key}.${region.text}`, region });
  }

  /** The value that the configuration gives an argument, unless it leaves it out or gives null. */
  public argument(name: string, span: Span): Value | undefined {
    const { module, block, scope } = this;
    const value = module.remember(`${this.address.slice(module.prefix.length)}.${name}`, span, () => {
      return memberOf(block.body, name, scope, module.root) ?? { kind: 'null', span };
    });
    if (value.kind === 'null') return undefined;
    const isSecret = SECRET_ARGUMENT.test(name) || SECRET_ARGUMENT.test(`${this.type}.${name}`);
    return isSecret ? markSensitive(value, span) : value;
  }

  public attribute(name: string, span: Span): Value {
    const isData = this.block.type !== 'resource';
    // A data source is given the tags to look for, and gives all the tags of what it finds.
    if (isData && name === 'tags') return this.computed(name, span);
    const given = this.argument(this.type === 'terraform_data' && name === 'output' ? 'input' : name, span);
    if (given) {
      // The provider gives a set back in an order of its own.
      const isSet =
        isSequence(given) && given.items.length > 1 && isReadType(this.type) && !keepsRepeats(this.type, name);
      return isSet ? { ...given, isUnordered: true } : given;
    }
    if (isData) return dataAttribute(this, name, span) ?? this.computed(name, span);
    if (!this.type.startsWith('aws_')) return this.computed(name, span);
    if (name === 'region') return this.provider.region;
    // Network Firewall's resources have their ARN as their ID.
    const link = name === 'id' && this.type.startsWith('aws_networkfirewall_') ? 'arn' : name;
    if (link === 'id' || link === 'arn') return symbolValue(`${this.plainAddress}.${link}`, span, this.address);
    // The ID of something that comes with it, such as a VPC's main route table. Two such names may give one ID.
    if (name.endsWith('_id') && !/^(?:owner|availability_zone)_id$/.test(name)) {
      return unknownValue(`${name}.${this.plainAddress}`, span, {
        type: STRING,
        notNull: true,
        refersTo: this.address,
      });
    }
    return firewallAttribute(this, name, span) ?? otherNameOfZone(this, name, span) ?? this.computed(name, span);
  }

  /** An attribute that only the provider can tell. */
  public computed(name: string, span = this.block.headerSpan): Value {
    const digest = digestOfInputs(this.module, this.block);
    const isText = /(?:^|_)(?:id|arn)$/.test(name);
    // Other data sources are taken to find only what was there before, so this one must not be named as they are.
    const owner = mayFindWhatIsMade(this.module, this.block)
      ? this.plainAddress.replace(/\bdata\./, 'found.')
      : this.plainAddress;
    return unknownValue(`${owner}.${name}.${digest}`, span, isText ? { type: STRING, notNull: true } : {});
  }
}
