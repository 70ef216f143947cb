import { CfnFirewallPolicy } from 'aws-cdk-lib/aws-networkfirewall';
import type { FirewallPolicyReference, IFirewallPolicyRef } from 'aws-cdk-lib/aws-networkfirewall';
import { Resource, Token, type IResource } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import type { Diagnostic } from '../../base/diagnostic';
import type { Located, Span } from '../../base/source';
import { impliedStrictOrder } from '../../checks/constructs/implied-strict-order';
import { policyNotKnown } from '../../checks/constructs/policy-not-known';
import { isSentence } from '../../dsl/compile/footprints';
import type { List } from '../../model/field';
import { ownedBy } from '../../model/firewall/claim';
import type { GroupReference } from '../../model/firewall/policy';
import type { Model } from '../../model/model';
import { Signals } from '../../signals/signals';
import { callerSpan } from '../core/caller';
import { requireCdkFor } from '../core/cdk-release';
import { flattenListTokens, isListToken } from '../core/list-tokens';
import { unlessEmpty } from '../core/optional';
import { refusalAt, requireProps } from '../core/refusal';
import { topStackOf } from '../core/stacks';
import { StatefulRuleOptions } from './actions';
import { arnOfName, arnSeenFrom, Imported, type ArnKind } from './arns';
import { declareModel, linked, readProperties } from './declare';
import { requireList } from './lists';
import { ManagedRuleGroup } from './managed-rule-group';
import { nameSignal } from './names';
import type { PolicyContext } from './policy-context';
import type { FirewallPolicyProps, StatefulRuleGroupList, StatelessRuleGroupList } from './policy-props';
import { PolicySets, type SetMembers } from './policy-sets';
import { RuleGroupBase } from './rule-group';
import { StatefulRuleGroup } from './stateful-rule-group';

/** Leaves room between groups that are numbered for the user, for when they come to choose priorities. */
const PRIORITY_STEP = 100;

/** A firewall policy, new or imported. */
export interface IFirewallPolicy extends IResource, IFirewallPolicyRef {
  /** The ARN of the policy. @attribute */
  readonly firewallPolicyArn: string;
  /** The name of the policy. */
  readonly firewallPolicyName: string;
}

/** A group as it was added. */
interface Member extends StatefulRuleGroupList {
  readonly arn: string;
  readonly span: Span;
}

/** The rule groups and default actions of a firewall. Groups can be added at any time before synthesis. */
export class FirewallPolicy extends Resource implements IFirewallPolicy {
  /** A policy that exists in this account and Region. */
  public static fromFirewallPolicyName(scope: Construct, id: string, firewallPolicyName: string): IFirewallPolicy {
    return new ImportedPolicy(scope, id, arnOfName(scope, 'firewall-policy', firewallPolicyName));
  }

  /** A policy that exists, or that another account shares. */
  public static fromFirewallPolicyArn(scope: Construct, id: string, firewallPolicyArn: string): IFirewallPolicy {
    return new ImportedPolicy(scope, id, firewallPolicyArn);
  }

  public readonly firewallPolicyArn: string;
  public readonly firewallPolicyName: string;
  /** The ID that AWS gives the policy. @attribute */
  public readonly firewallPolicyId: string;

  private readonly stateless = Signals.list<Member>();
  private readonly stateful = Signals.list<Member>();
  private readonly homeNet = Signals.list<Located<string>>();
  private readonly sets = new PolicySets();
  private readonly context: PolicyContext;
  private readonly tlsInspectionArn?: string;

  constructor(
    scope: Construct,
    id: string,
    private readonly props: FirewallPolicyProps,
  ) {
    super(scope, id);
    const span = callerSpan();
    this.rejectUnusable(props);
    const tls = props.tlsInspectionConfiguration;
    this.tlsInspectionArn =
      tls &&
      arnSeenFrom(
        this,
        tls,
        'tls-configuration',
        tls.tlsInspectionConfigurationArn,
        tls.tlsInspectionConfigurationName,
      );
    this.context = {
      path: this.node.path,
      stack: topStackOf(this),
      order: Signals.computed(() => this.ruleOrder()),
      groups: this.stateful.map(inOrderTried),
      defaultActions: props.statefulDefaultActions ?? [],
      sets: this.sets.outer,
    };

    const name = nameSignal(this, props.firewallPolicyName, () => [this.context.order.get(), tls !== undefined]);
    const content = Signals.computed(() => this.render());
    const { description, tags } = props;
    this.firewallPolicyName = props.firewallPolicyName ?? name.asString();
    const resource = new CfnFirewallPolicy(this, 'Resource', {
      firewallPolicyName: this.firewallPolicyName,
      firewallPolicy: content,
      description,
      tags,
    });
    this.firewallPolicyArn = resource.attrFirewallPolicyArn;
    this.firewallPolicyId = resource.attrFirewallPolicyId;
    declareModel(this, () =>
      this.model({ firewallPolicyName: name.get(), firewallPolicy: content.get(), description, tags }, span),
    );

    for (const [setName, members] of Object.entries(props.sets ?? {})) this.addSet(setName, members);
    for (const file of requireList('files', props.files ?? [])) this.addFile(file);
    for (const line of requireList('expectations', props.expectations ?? [])) this.addExpectation(line);
    for (const group of props.statelessRuleGroups ?? []) this.addStatelessRuleGroup(group);
    for (const group of props.statefulRuleGroups ?? []) this.addStatefulRuleGroup(group);
    this.addHomeNet(...requireList('homeNet', props.homeNet ?? []));
  }

  public get firewallPolicyRef(): FirewallPolicyReference {
    return { firewallPolicyArn: this.firewallPolicyArn };
  }

  /** Adds a stateless group. */
  public addStatelessRuleGroup(group: StatelessRuleGroupList): void {
    requireProps('FirewallPolicy.addStatelessRuleGroup', group, 'priority', 'ruleGroup');
    this.stateless.push(this.enlist(group, 'stateless-rulegroup'));
  }

  /** Adds a stateful group, which follows this policy's rule order unless it has its own. */
  public addStatefulRuleGroup(group: StatefulRuleGroupList): void {
    requireProps('FirewallPolicy.addStatefulRuleGroup', group, 'ruleGroup');
    this.stateful.push(this.enlist(group, 'stateful-rulegroup'));
  }

  /** Adds CIDRs to `$HOME_NET`. Once it has any, the firewall's own VPC is in it only if it is added too. */
  public addHomeNet(...cidrs: string[]): void {
    const span = callerSpan();
    const present = new Set(this.homeNet.get().map(({ value }) => value));
    this.homeNet.pushAll([...new Set(cidrs)].filter((cidr) => !present.has(cidr)).map((value) => ({ value, span })));
  }

  /**
   * Defines `$name` for the sentences of the policy's groups and for claims about it, as a `let` line does in a file.
   *
   * @param except - what to leave out of the members
   */
  public addSet(name: string, members: SetMembers, except?: SetMembers): void {
    this.sets.add(name, members, except);
  }

  /** Adds the `let` and `expect` lines of a `.fw` file, which is read now with those that it includes. */
  public addFile(path: string): void {
    this.sets.addFile(path);
  }

  /**
   * States what the policy must do, as an `expect` line does in a file. Synthesis fails at this call if a connection
   * breaks it, and warns if it can be neither proved nor refuted.
   *
   * @example
   * policy.addExpectation('block ip from $PROD unless tls host $MIRRORS or ntp');
   */
  public addExpectation(expectation: string): void {
    this.sets.addExpectation(expectation);
  }

  private rejectUnusable(props: FirewallPolicyProps): void {
    for (const key of ['statelessDefaultActions', 'statelessFragmentDefaultActions'] as const) {
      if (Array.isArray(props?.[key])) continue;
      throw refusalAt(this, `${key} is required; [StatelessStandardAction.FORWARD] uses the stateful rules`);
    }
    if (props.route53ResolvedIpValidation) requireCdkFor('route53ResolvedIpValidation');
    const [short, long] = [props.ruleOrder, props.statefulEngineOptions?.ruleOrder];
    if (short && long && short !== long) {
      throw refusalAt(this, 'ruleOrder and statefulEngineOptions.ruleOrder differ; give only one');
    }
  }

  private enlist(group: StatefulRuleGroupList, kind: ArnKind): Member {
    const { ruleGroup } = group;
    if (ruleGroup instanceof RuleGroupBase || ruleGroup instanceof ManagedRuleGroup) {
      ruleGroup._policies.push(this.context);
    }
    const arn = arnSeenFrom(this, ruleGroup, kind, ruleGroup.ruleGroupArn, ruleGroup.ruleGroupName);
    return { ...group, arn, span: callerSpan() };
  }

  /** The order that the policy's own settings give or need, whatever its groups hold. */
  private settledOrder(): string | undefined {
    const given = this.props.ruleOrder ?? this.props.statefulEngineOptions?.ruleOrder;
    const isStrict =
      this.context.defaultActions.length > 0 || this.stateful.get().some(({ priority }) => priority !== undefined);
    return given ?? (isStrict ? StatefulRuleOptions.STRICT_ORDER : undefined);
  }

  private ruleOrder(): string {
    const { STRICT_ORDER, DEFAULT_ACTION_ORDER } = StatefulRuleOptions;
    return this.settledOrder() ?? (this.stateful.get().some(hasSentences) ? STRICT_ORDER : DEFAULT_ACTION_ORDER);
  }

  /** A policy of sentences alone was never in action order, so it is warned of only if its name would stop the change. */
  private orderWarnings(span: Span): Diagnostic[] {
    const members = this.stateful.get();
    const cause = this.settledOrder() === undefined ? members.find(hasSentences) : undefined;
    if (!cause || members.some(statesStrictOrder)) return [];
    const hasOthers = members.some(hasOtherRules);
    if (!hasOthers && this.props.firewallPolicyName === undefined) return [];
    const harm = hasOthers
      ? 'which replaces it if it is deployed in action order, and changes what its other rules do'
      : 'and its fixed name makes the deployment fail if it is now in action order';
    return [
      {
        code: impliedStrictOrder.code,
        severity: 'warning',
        span,
        message: `the sentences of ${cause.ruleGroup.node.path} put this policy in strict order, ${harm}`,
        help: "set ruleOrder to STRICT_ORDER if that is meant; 'rulekit diff' of the old and the new template shows what changes",
      },
    ];
  }

  private render(): CfnFirewallPolicy.FirewallPolicyProperty {
    const { props } = this;
    const { route53ResolvedIpValidation } = props;
    const [ruleOrder, stateful] = [this.context.order.get(), this.stateful.get()];
    const numbered =
      ruleOrder === StatefulRuleOptions.STRICT_ORDER && stateful.every(({ priority }) => priority === undefined);
    const homeNet = unlessEmpty(this.homeNet.get().map(({ value }) => value));
    return {
      statelessDefaultActions: props.statelessDefaultActions,
      statelessFragmentDefaultActions: props.statelessFragmentDefaultActions,
      statelessCustomActions: unlessEmpty(props.statelessCustomActions),
      statelessRuleGroupReferences: unlessEmpty(
        this.stateless.get().map(({ arn, priority }) => ({ resourceArn: arn, priority: priority! })),
      ),
      statefulRuleGroupReferences: unlessEmpty(
        stateful.map(({ ruleGroup, arn, priority, dropToAlert, deepThreatInspection }, index) => ({
          resourceArn: ruleGroup instanceof ManagedRuleGroup ? ruleGroup._arnIn(this, ruleOrder) : arn,
          priority: numbered ? (index + 1) * PRIORITY_STEP : priority,
          override: dropToAlert ? { action: 'DROP_TO_ALERT' } : undefined,
          deepThreatInspection,
        })),
      ),
      statefulDefaultActions: unlessEmpty(props.statefulDefaultActions),
      statefulEngineOptions: { ...props.statefulEngineOptions, ruleOrder },
      policyVariables: homeNet && { ruleVariables: { HOME_NET: { definition: flattenListTokens(homeNet) } } },
      tlsInspectionConfigurationArn: this.tlsInspectionArn,
      enableTlsSessionHolding: props.enableTlsSessionHolding,
      // This is spread so that it also compiles against an aws-cdk-lib that lacks it.
      ...(route53ResolvedIpValidation && { route53ResolvedIpValidation }),
    };
  }

  /** What the groups had to take for granted, because a token hides it. */
  private guesses(span: Span): Diagnostic[] {
    const members = this.stateful.get();
    const compiled = members.some(hasSentences);
    const followsOrder = compiled || members.some(({ ruleGroup }) => ruleGroup instanceof ManagedRuleGroup);
    const hidesAction = this.context.defaultActions.some((action) => Token.isUnresolved(action) || isListToken(action));
    return [
      followsOrder &&
        Token.isUnresolved(this.context.order.get()) &&
        'the rule order, so the groups are made for strict order',
      compiled &&
        hidesOrder(members) &&
        'a priority, so sentences are compiled for the order in which their groups were added',
      compiled && hidesAction && 'a default action, so sentences are compiled as if it were not there',
    ]
      .filter((guess) => guess !== false)
      .map((guess) => ({
        code: policyNotKnown.code,
        severity: 'warning',
        span,
        message: `a token hides ${guess}`,
        help: 'give the value itself, from the context or the environment if it varies',
      }));
  }

  private model(properties: object, span: Span): Partial<Model> {
    const [stateless, stateful] = [this.stateless.get(), this.stateful.get()];
    const added: Record<string, readonly { readonly span: Span }[] | undefined> = {
      statelessRuleGroupReferences: stateless,
      statefulRuleGroupReferences: stateful,
      policyVariables: this.homeNet.get(),
    };
    const { resource: policy, diagnostics } = readProperties(this, 'policies', properties, span, (path) => {
      const index = path.find((step) => typeof step === 'number');
      return (index === undefined ? undefined : added[path[1]!]?.[index]?.span) ?? span;
    });
    const tls = this.props.tlsInspectionConfiguration;
    const declared = this.sets.model();
    return {
      ...declared,
      expectations: ownedBy(policy.id, declared.expectations),
      diagnostics: [...diagnostics, ...declared.diagnostics, ...this.guesses(span), ...this.orderWarnings(span)],
      policies: [
        {
          ...policy,
          statelessGroups: withTargets(policy.statelessGroups, stateless),
          statefulGroups: withTargets(policy.statefulGroups, stateful),
          tlsInspection: tls && linked(policy.tlsInspection!, tls, 'tlsInspections'),
        },
      ],
    };
  }
}

function hasSentences({ ruleGroup }: Member): boolean {
  return ruleGroup instanceof StatefulRuleGroup && ruleGroup._hasSentences();
}

/** Whether a group has rules that are not sentences, which an imported or managed one is taken to have. */
function hasOtherRules(member: Member): boolean {
  if (!(member.ruleGroup instanceof StatefulRuleGroup)) return true;
  const group = member.ruleGroup._asNeighbour();
  return group.kind === 'rules' ? !group.entries.every(isSentence) : !hasSentences(member);
}

/** AWS would have refused such a group in a policy of action order. */
function statesStrictOrder({ ruleGroup }: Member): boolean {
  return ruleGroup instanceof StatefulRuleGroup && ruleGroup._ownOrder === StatefulRuleOptions.STRICT_ORDER;
}

function hidesOrder(members: readonly Member[]): boolean {
  return members.length > 1 && members.some(({ priority }) => Token.isUnresolved(priority));
}

function inOrderTried(members: readonly Member[]): readonly Member[] {
  return hidesOrder(members) ? members : members.toSorted((a, b) => (a.priority ?? 0) - (b.priority ?? 0));
}

function withTargets(references: List<GroupReference>, members: readonly Member[]): List<GroupReference> {
  const items = references.items.map((reference, index) => ({
    ...reference,
    group: linked(reference.group, members[index]!.ruleGroup, 'ruleGroups'),
  }));
  return { ...references, items };
}

class ImportedPolicy extends Imported implements IFirewallPolicy {
  public readonly firewallPolicyArn = this.arn;
  public readonly firewallPolicyName = this.name;
  public readonly firewallPolicyRef = { firewallPolicyArn: this.arn };
}
