import { CfnRuleGroup, type IRuleGroupRef, type RuleGroupReference } from 'aws-cdk-lib/aws-networkfirewall';
import { Reference, Resource, Token, type CfnResource, type CfnTag, type IResource } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import type { Diagnostic } from '../../base/diagnostic';
import { quote } from '../../base/render';
import type { Span } from '../../base/source';
import { capacityNotKnown } from '../../checks/constructs/capacity-not-known';
import { exportedDerivedCapacity } from '../../checks/constructs/exported-derived-capacity';
import { fixedNameDerivedCapacity } from '../../checks/constructs/fixed-name-derived-capacity';
import { listOf, writtenText } from '../../model/field';
import { ownedBy } from '../../model/firewall/claim';
import { IP_SET_TYPES } from '../../model/firewall/resource-types';
import type { RulesSource } from '../../model/firewall/rule-group';
import { modelOf, type Model } from '../../model/model';
import { withBarePolicies } from '../../readers/surroundings';
import { reserveFor, sourceCapacity } from '../../services/firewall/capacity';
import { Signals } from '../../signals/signals';
import { callerSpan } from '../core/caller';
import { generatedName } from '../core/generated-name';
import { tokenOf } from '../core/token-identity';
import { Imported } from './arns';
import type { Declared } from './batch';
import { declareModel, readProperties } from './declare';
import { requireList } from './lists';
import { NAME_LENGTH } from './names';
import { outsideUseOf } from './outside-use';
import type { PolicyContext } from './policy-context';
import { setsOfAll } from './policy-sets';

/** A rule group: new, imported or managed. */
export interface IRuleGroup extends IResource, IRuleGroupRef {
  /** The ARN of the group. @attribute */
  readonly ruleGroupArn: string;
  /** The name of the group. */
  readonly ruleGroupName: string;
}

export interface RuleGroupProps {
  /**
   * A fixed name keeps CloudFormation from replacing the group, which a new capacity or rule order needs.
   *
   * @default - a name that changes when the capacity or the rule order does
   */
  readonly ruleGroupName?: string;

  /**
   * The units to reserve. They cannot change in place, and a policy pays for all of them.
   *
   * @default - what the rules need, rounded up to a step: 100, 200, 400, 800, 1,500, 3,000, then multiples of 5,000
   */
  readonly capacity?: number;

  /**
   * Files of rules, added after those that are given here. See `addFile`.
   *
   * @default - none
   */
  readonly files?: string[];

  /**
   * Shown in the console. One line.
   *
   * @default - none
   */
  readonly description?: string;

  /**
   * Tags of this resource, beside any that `Tags.of` adds.
   *
   * @default - none
   */
  readonly tags?: CfnTag[];
}

/** A group's rules, as the checks see them and as the template has them. */
export interface Content {
  readonly source: RulesSource;
  readonly property: CfnRuleGroup.RulesSourceProperty;
  readonly diagnostics: readonly Diagnostic[];
  readonly declared?: Declared;
}

/** What a group has beside its rules. */
export interface Settings {
  readonly properties: Omit<CfnRuleGroup.RuleGroupProperty, 'rulesSource'>;
  readonly ruleOrder?: string;
  /** The call that declared each variable and reference, by `ipSets NAME` and the like. */
  readonly spans?: ReadonlyMap<string, Span>;
}

/** What every new rule group does. Its capacity, its name and its findings all follow from its rules. */
export abstract class RuleGroupBase extends Resource implements IRuleGroup {
  public readonly ruleGroupArn: string;
  public readonly ruleGroupName: string;
  /** The ID that AWS gives the group. @attribute */
  public readonly ruleGroupId: string;
  /** @internal */
  public readonly _policies = Signals.list<PolicyContext>();
  /** The named sets of its policies. @internal */
  public readonly _outerSets = this._policies.map((policies) => setsOfAll(policies.map(({ sets }) => sets.get())));
  /** @internal */
  protected readonly _span = callerSpan();

  private readonly content = Signals.computed(() => this._content());
  private readonly settings = Signals.computed(() => this._settings());
  private readonly need = this.content.map(({ source }) => sourceCapacity(source));
  private readonly capacity = Signals.computed(() => this.groupProps.capacity ?? reserveFor(this.need.get().most));
  private readonly name = Signals.computed(() => this.groupProps.ruleGroupName ?? this.generateName());
  private readonly outsideUse = Signals.state<string | undefined>(undefined);

  protected constructor(
    scope: Construct,
    id: string,
    private readonly type: 'STATELESS' | 'STATEFUL',
    private readonly groupProps: RuleGroupProps,
    summaryConfiguration?: CfnRuleGroup.SummaryConfigurationProperty,
  ) {
    super(scope, id);
    this.ruleGroupName = groupProps.ruleGroupName ?? this.name.asString();
    const resource = new CfnRuleGroup(this, 'Resource', {
      ruleGroupName: this.ruleGroupName,
      type,
      capacity: groupProps.capacity ?? this.capacity.asNumber(),
      ruleGroup: Signals.zip(this.content, this.settings).map(([{ property }, { properties }]) => ({
        rulesSource: property,
        ...properties,
      })),
      description: groupProps.description,
      summaryConfiguration,
      tags: groupProps.tags,
    });
    this.ruleGroupArn = resource.attrRuleGroupArn;
    this.ruleGroupId = resource.attrRuleGroupId;
    declareModel(
      this,
      () => this.model(),
      () => this.findOutsideUse(),
    );
  }

  public get ruleGroupRef(): RuleGroupReference {
    return { ruleGroupArn: this.ruleGroupArn };
  }

  /** The capacity that the rules added so far need. Where AWS's published figures differ, the highest. */
  public calculateCapacity(): number {
    return this._need();
  }

  /** People ask after each rule that they add, so a kind of group that is slow to build finds this another way. @internal */
  protected _need(): number {
    return this.need.get().most;
  }

  /** Adds the rules of a file, which is read now, in whatever encoding it was saved. */
  public abstract addFile(path: string): void;

  /** Files come after the rules in the props, so each kind of group says when. @internal */
  protected _addFiles({ files = [] }: RuleGroupProps): void {
    for (const file of requireList('files', files)) this.addFile(file);
  }

  /** @internal */
  protected abstract _content(): Content;

  /** @internal */
  protected _settings(): Settings {
    return { properties: {} };
  }

  private generateName(): string {
    const capacity = this.capacity.get();
    const immutable = [this.type, capacity, this.settings.get().ruleOrder];
    if (!Token.isUnresolved(capacity)) return generatedName(this, { maxLength: NAME_LENGTH, immutable });
    // No hash can follow a value that the deployment supplies, so the name holds the value itself.
    return `${generatedName(this, { maxLength: NAME_LENGTH - '-30000'.length, immutable })}-${capacity}`;
  }

  private findOutsideUse(): void {
    if (this.groupProps.capacity === undefined) this.outsideUse.set(outsideUseOf(this, this._policies.get()));
  }

  private model(): Model {
    const [{ source, diagnostics, declared }, settings] = [this.content.get(), this.settings.get()];
    const { description, tags } = this.groupProps;
    const properties = {
      ruleGroupName: this.name.get(),
      type: this.type,
      capacity: this.capacity.get(),
      ruleGroup: { rulesSource: {}, ...settings.properties },
      description,
      tags,
    };
    const read = readProperties(
      this,
      'ruleGroups',
      properties,
      this._span,
      ([, , kind, name]) => settings.spans?.get(`${kind} ${name}`) ?? this._span,
    );
    const { references } = read.resource;
    const items = references.items.map((item) => ({ ...item, targetType: ipSetTypeOf(writtenText(item.arn)) }));
    const group = { ...read.resource, sources: listOf([source], this._span), references: { ...references, items } };
    const model = modelOf(
      { namedSets: this._outerSets.get().sets },
      {
        ...declared,
        expectations: ownedBy(group.id, declared?.expectations),
        ruleGroups: [group],
        diagnostics: [...read.diagnostics, ...diagnostics, ...this.capacityWarnings()],
      },
    );
    return this._policies.get().length > 0 ? model : withBarePolicies(model, new Set(), {});
  }

  private *capacityWarnings(): Iterable<Diagnostic> {
    const { ruleGroupName, capacity } = this.groupProps;
    if (capacity !== undefined) return;
    const warning = { severity: 'warning', span: this._span } as const;
    if (ruleGroupName !== undefined) {
      yield {
        ...warning,
        code: fixedNameDerivedCapacity.code,
        message: `${quote(ruleGroupName)} is a fixed name, so the group cannot be replaced when it outgrows ${this.capacity.get()} units`,
        help: 'set capacity, with room to grow, or leave the name out',
      };
    } else if (this.outsideUse.get() !== undefined) {
      yield {
        ...warning,
        code: exportedDerivedCapacity.code,
        message: `the group is ${this.outsideUse.get()}, and its ARN will change when it outgrows ${this.capacity.get()} units`,
        help: `set capacity: to ${this.capacity.get()} if the group is deployed, which keeps it, and otherwise with room to grow`,
      };
    }
    const hasErrors = this.content.get().diagnostics.some(({ severity }) => severity === 'error');
    if (!this.need.get().complete && !hasErrors) {
      yield {
        ...warning,
        code: capacityNotKnown.code,
        message: `some rules are not known before deployment, so ${this.capacity.get()} units may be too few`,
        help: 'set capacity',
      };
    }
  }
}

/** The CloudFormation type of the IP set, when its ARN is an attribute of one that the app declares. */
function ipSetTypeOf(arn: string): string | undefined {
  const token = tokenOf(arn);
  const type = token && Reference.isReference(token) ? (token.target as CfnResource).cfnResourceType : undefined;
  return IP_SET_TYPES.find((each) => each === type);
}

export class ImportedRuleGroup extends Imported implements IRuleGroup {
  public readonly ruleGroupArn = this.arn;
  public readonly ruleGroupName = this.name;
  public readonly ruleGroupRef = { ruleGroupArn: this.arn };
}
