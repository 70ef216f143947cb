/** The few data sources of which something can be told offline. All others are unknown. */
import { isReadType } from '../declare';
import { equals } from '../language/equality';
import { zoneIds, zoneNames } from './zones';

import type { Span } from '../../../base/source';
import type { Expression } from '../../../dsl/hcl/syntax';

import { evaluate } from '../language/evaluate';
import { STRING, stringValue, unknownValue, type Value } from '../language/value';
import type { ResourceInstance } from './resource';

type Attribute = (data: ResourceInstance, span: Span) => Value | undefined;

const region: Attribute = (data, span) => data.argument('name', span) ?? data.provider.region;

const partition: Attribute = ({ provider: { region: name } }, span) => {
  if (name.kind !== 'string') return unknownValue('partition', span, { type: STRING, notNull: true });
  if (/^(?:cn-|us-gov-|eusc-)|-iso/.test(name.text)) return undefined;
  return stringValue('aws', span);
};

const account: Attribute = ({ provider }, span) =>
  provider.account === undefined
    ? unknownValue(provider.key ? `account.${provider.key}` : 'account', span, { type: STRING, notNull: true })
    : stringValue(provider.account, span);

/** The result of a function that does what the data source does, with its arguments. */
function asFunction(name: string, ...parameters: readonly string[]): Attribute {
  return ({ block, scope }, span) => {
    const [first, ...others] = parameters.map((parameter) => block.body.attributes.get(parameter)?.expression);
    if (!first) return undefined;
    const args = [first, ...others.map((other): Expression => other ?? { kind: 'object', items: [], span })];
    // The file may be one that another resource writes, so a failure is no finding.
    return evaluate({ kind: 'call', name, args, expandsLast: false, span }, { ...scope, report: () => undefined });
  };
}

const ATTRIBUTES = new Map<string, Attribute>([
  ['aws_region.name', region],
  ['aws_region.id', region],
  ['aws_region.region', region],
  ['aws_partition.partition', partition],
  ['aws_partition.id', partition],
  ['aws_caller_identity.account_id', account],
  ['aws_caller_identity.id', account],
  ['aws_availability_zones.names', zoneNames],
  ['aws_availability_zones.zone_ids', zoneIds],
  ['local_file.content', asFunction('file', 'filename')],
  ['template_file.rendered', asFunction('templatestring', 'template', 'vars')],
]);

export function dataAttribute(data: ResourceInstance, name: string, span: Span): Value | undefined {
  const attribute = ATTRIBUTES.get(`${data.type}.${name}`);
  return attribute ? attribute(data, span) : resourceBehind(data, span)?.attribute(name, span);
}

/** The resource of this root module that a data source looks up, as a module does with an ID that it is given. */
function resourceBehind(data: ResourceInstance, span: Span): ResourceInstance | undefined {
  const { type, module } = data;
  if (!isReadType(type)) return undefined;
  const id = data.argument('id', span) ?? data.argument('arn', span) ?? data.argument(`${type.slice(4)}_id`, span);
  if (id) {
    const named = id.kind === 'unknown' && id.symbol ? module.resources.get(id.refersTo ?? '') : undefined;
    return named?.type === type ? named : undefined;
  }
  // Network Firewall's names are unique in an account and a Region.
  const name = type.startsWith('aws_networkfirewall_') ? data.argument('name', span) : undefined;
  const isNamed = (each: ResourceInstance): boolean =>
    each.type === type &&
    each.block.type === 'resource' &&
    !each.instance.conditional &&
    each.provider.key === data.provider.key &&
    equals(each.attribute('name', span), name!) === true;
  return name && [...module.resources.values()].find(isNamed);
}
