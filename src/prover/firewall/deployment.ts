import { memoize } from '../../base/memo';
import type { Span } from '../../base/source';
import { asksForFact, factOf, type Fact } from '../../dsl/suricata/keywords/facts';
import { printSetExpression } from '../../dsl/suricata/print';
import type { NamedLeaf } from '../../dsl/suricata/resolve-sets';
import { variableFrom } from '../../dsl/suricata/supplied-variables';
import { known, Unknown, writtenText } from '../../model/field';
import type { Firewall } from '../../model/firewall/firewall';
import type { GroupReference, Policy } from '../../model/firewall/policy';
import { statefulRulesOf, statelessRulesOf, type RuleGroup } from '../../model/firewall/rule-group';
import { isCompiled } from '../../model/firewall/sentence';
import type { Model } from '../../model/model';
import type { ReadOptions } from '../../model/read-options';
import type { Link } from '../../model/resource';
import { isWrittenByAws, managedGroupOf } from '../../services/firewall/managed-groups';
import { referencesOf } from '../../services/firewall/resources';
import { ruleOrderOf, type RuleOrder } from '../../services/firewall/rule-order';
import { variableScope, type VariableScope } from '../../services/firewall/variable-scope';
import { fingerprintOf } from '../traffic/doubt';
import { HeaderSetReader } from '../traffic/header-set';
import { defaultRules, unseenRules } from './default-rules';
import { gapIn, generatedRules } from './domain-rules';
import { FlowVariables } from './flow-variables';
import { inspectionRules } from './inspection-rules';
import { fingerprintOfPolicy, fingerprintOfSet } from './policy-fingerprint';
import { blocks, type PacketRule } from './rule';
import type { Pipeline } from './run';
import { midstreamRule, withSettings } from './settings';
import { RuleSlot, type RuleContext } from './stateful-rule';
import { fromStatelessRule, STATELESS_ACTIONS, statelessDefault } from './stateless-rule';
import { factsOf } from './traffic';
import { UnseenFingerprints, fingerprintOfResource, withFingerprints } from './unseen-fingerprints';
import { byPriority, hasPriorities, inActionOrder, slotOf, type Slot } from './walk-order';

/** How a reason names one of AWS's groups. */
export const MANAGED_GROUP = 'the managed group';

/** A pipeline together with its alert rules, which decide nothing but which `explain` and the checks need. */
export interface FullPipeline extends Pipeline {
  readonly order: RuleOrder;
  /** Every stateful rule, in the order of the walk. Under action order the alerts, which come last, are left unsorted. */
  readonly slots: readonly Slot[];
}

/** What a question takes for granted. */
export interface Premises {
  /** Managed groups match nothing. */
  readonly ignoreManagedGroups?: boolean;
  /** No managed group, country or category blocks the traffic. */
  readonly assumeClean?: boolean;
}

/** Picks out tests for a country or a category. */
export type Spared = (fact: Fact) => boolean;

export function statefulGroupsOf(policy: Policy): RuleGroup[] {
  return byPriority(policy.statefulGroups.items).flatMap(({ group }) => group.target ?? []);
}

/**
 * A policy together with the firewalls that use it, which give `HOME_NET` its default. It builds the rule lists to run.
 */
export class Deployment {
  private fingerprint?: string;
  private readonly unseen: UnseenFingerprints;

  constructor(
    public readonly policy: Policy,
    public readonly firewalls: readonly Firewall[],
    /** The unknown values that are the IPv6 range of a subnet. */
    private readonly ipv6Ranges: ReadonlySet<string>,
    /** Every group of the input, whether or not the policy is seen to use it. */
    private readonly groups: readonly RuleGroup[],
  ) {
    const homeNet = (): string => fingerprintOfSet(this.contextOf(undefined).homeNet());
    this.unseen = new UnseenFingerprints(policy, firewalls, groups, homeNet);
  }

  /** The same firewalls with another policy. */
  public withPolicy(policy: Policy): Deployment {
    return new Deployment(policy, this.firewalls, this.ipv6Ranges, this.groups);
  }

  /** The definitions of the variables that a group's rules see. */
  public scopeOf(group: RuleGroup | undefined): VariableScope {
    // The default HOME_NET is known only if every firewall that uses the policy gives the same.
    const agree = new Set(this.firewalls.map(({ vpcCidr }) => known(vpcCidr) ?? Symbol())).size === 1;
    return variableScope(group, this.policy, agree ? this.firewalls[0] : undefined);
  }

  /**
   * What the variables and references mean in a group's rules or, without a group, to the policy.
   *
   * @param supplied Values for the variables that neither declares.
   */
  public contextOf(group: RuleGroup | undefined, supplied: ReadOptions = {}): RuleContext {
    const scope = this.scopeOf(group);
    const lookup = (kind: 'address' | 'port') => (leaf: NamedLeaf) =>
      leaf.kind === 'variable'
        ? (scope.lookup(leaf.name, kind) ?? variableFrom(supplied, leaf.name, kind)?.definition)
        : undefined;
    const keyOf = (leaf: NamedLeaf): string => this.keyOf(leaf, group);
    const addresses = HeaderSetReader.addresses(lookup('address'), keyOf, this.ipv6Ranges);
    return {
      addresses,
      homeNet: () => addresses.read({ kind: 'variable', name: 'HOME_NET', span: this.policy.span }),
      ports: HeaderSetReader.ports(lookup('port'), keyOf),
      policyFingerprint: () => (this.fingerprint ??= this.makeFingerprint()),
    };
  }

  /** @param spared The countries and categories that still block, although the traffic is taken to be clean. */
  public pipeline(
    order: RuleOrder,
    { ignoreManagedGroups, assumeClean }: Premises = {},
    spared?: Spared,
  ): FullPipeline {
    const stateless = this.stateless();
    const references = this.policy.statefulGroups.items.filter(
      ({ group }) => !ignoreManagedGroups || !managedGroupOf(group),
    );
    const awsGroups = references.filter(({ group }) => isWrittenByAws(group));
    const all = this.statefulSlots(order, references);
    const kept = assumeClean ? all.filter((slot) => !blocksUnclean(slot, spared)) : all;
    const variables = new FlowVariables(() => (order === 'strict' ? kept : inActionOrder(kept)), {
      byAws: awsGroups.map(({ group }) => writtenText(group)),
      others: kept.flatMap(unseenPassesIn).map(({ doubt }) => doubt!.key ?? fingerprintOf(doubt!)),
    });
    const listed = kept.map(variables.linked);
    const isAlert = ({ action }: Slot): boolean => action === 'alert';
    const written = listed.filter((slot) => !isAlert(slot));
    const deciding = order === 'strict' ? written : inActionOrder(written);
    const pipeline = withSettings(this.policy, this.firewalls, {
      stateless,
      stateful: deciding.flatMap((slot) => slot.rules()),
      tlsInspection: this.ofPolicy(inspectionRules(this.policy.tlsInspection)).filter(blocks),
      midstream: midstreamRule(this.policy, stateless),
      order,
      slots: order === 'strict' ? listed : [...deciding, ...listed.filter(isAlert)],
    });
    return { ...pipeline, stateless: this.ofPolicy(pipeline.stateless), stateful: this.ofPolicy(pipeline.stateful) };
  }

  /** Equal for two sets of unknown content only if they are the same set. */
  private keyOf(leaf: NamedLeaf, group: RuleGroup | undefined): string {
    if (leaf.kind === 'unknown') {
      // A variable that is not known because its list is not has the span of the resource that holds the list.
      const holder =
        this.groups.find(
          ({ span, ipSets, portSets }) => span === leaf.span && !(ipSets.complete && portSets.complete),
        ) ?? (this.policy.span === leaf.span && !this.policy.variables.complete ? this.policy : undefined);
      return holder ? `${leaf.text} ${fingerprintOfResource(holder)}` : leaf.text;
    }
    const reference = leaf.kind === 'reference' && group?.references.items.find(({ name }) => name.value === leaf.name);
    if (reference) return `${writtenText(reference.arn)}${reference.targetFingerprint?.() ?? ''}`;
    if (!group || group.bare) return `${printSetExpression(leaf)} `;
    return `${printSetExpression(leaf)} ${group.id} ${group.references.complete ? '' : fingerprintOfResource(group)}`;
  }

  private makeFingerprint(): string {
    const order = ruleOrderOf(this.policy) ?? 'strict';
    const { stateless, slots } = this.pipeline(order);
    const unseen = referencesOf(this.policy).flatMap(({ group }) => (group.target ? [] : writtenText(group)));
    return fingerprintOfPolicy(stateless, order === 'strict' ? slots : inActionOrder(slots), [order, ...unseen]);
  }

  /** Marks rules in doubt as the same in two policies only if those are the same throughout. */
  private ofPolicy(rules: readonly PacketRule[]): PacketRule[] {
    return withFingerprints(rules, () => this.unseen.ofPolicy());
  }

  private stateless(): PacketRule[] {
    const { statelessGroups, statelessDefaultActions } = this.policy;
    const unseen = (cause: string, span: Span, key?: string): PacketRule[] =>
      unseenRules(STATELESS_ACTIONS, { cause, span, key }, 'stateless');
    const rules = byPriority(statelessGroups.items).flatMap(({ group: link, span }) => {
      const group = link.target;
      if (!group) return unseen(`the rules of ${writtenText(link)}`, span, this.keyOfLink(link));
      const listed = statelessRulesOf(group);
      const allKnown = hasAllRulesKnown(group) && hasPriorities(listed);
      const own = [
        ...(allKnown ? [] : unseen(`the rules of ${group.id}, not all of which are known`, group.span)),
        ...byPriority(listed).flatMap(fromStatelessRule),
      ];
      return withFingerprints(own, () => fingerprintOfResource(group));
    });
    const ordered = statelessGroups.complete && hasPriorities(statelessGroups.items);
    return [
      ...(ordered ? [] : unseen('which stateless groups the policy has, and in what order', statelessGroups.span)),
      ...rules,
      ...statelessDefault(statelessDefaultActions),
    ];
  }

  private statefulSlots(order: RuleOrder, references: readonly GroupReference[]): Slot[] {
    const { statefulGroups, statefulDefaultActions, ruleOrder, tlsInspection } = this.policy;
    const ordered = statefulGroups.complete && (order === 'action' || hasPriorities(statefulGroups.items));
    const ahead = [
      ...(ordered ? [] : anyRules('which stateful groups the policy has, and in what order', statefulGroups.span)),
      ...(ruleOrder && !ruleOrderOf(this.policy) ? anyRules('the rule order', ruleOrder.span) : []),
      ...inspectionRules(tlsInspection),
    ];
    return [
      ...this.ofPolicy(ahead).map(slotOf),
      ...byPriority(references).flatMap((reference) => this.slotsOf(reference, order)),
      ...(order === 'strict' ? this.ofPolicy(defaultRules(statefulDefaultActions)).map(slotOf) : []),
    ];
  }

  /** Equal for two references with no target only if the rules behind them do the same. */
  private keyOfLink(link: Link<RuleGroup>, name = writtenText(link)): string {
    return `${name} ${this.unseen.behind(link)}`;
  }

  private slotsOf({ group: link, override, span }: GroupReference, order: RuleOrder): Slot[] {
    const group = link.target;
    if (!group) {
      const managed = managedGroupOf(link);
      const name = managed ? `${MANAGED_GROUP} ${managed.stem ?? writtenText(link)}` : writtenText(link);
      const doubt = {
        cause: `the rules of ${name}`,
        span,
        key: this.keyOfLink(link, managed?.stem && `${managed.stem} ${order}`),
      };
      const actions = (['pass', 'drop'] as const).filter((action) =>
        action === 'pass' ? !isWrittenByAws(link) : known(override) !== 'DROP_TO_ALERT',
      );
      return unseenRules(actions, doubt, managed ? 'managed-group' : 'unseen').map(slotOf);
    }
    const context = this.contextOf(group);
    const lists = group.sources.items.filter((source) => source.kind === 'domain-list');
    const cause =
      lists.map(gapIn).find(Boolean) ??
      (hasAllRulesKnown(group) ? '' : `the rules of ${group.id}, not all of which are known`);
    const hidden = cause ? anyRules(cause, (group.sources.items[0] ?? group).span) : [];
    return [
      ...withFingerprints(hidden, () => this.unseen.ofGroup(group)).map(slotOf),
      ...this.writtenSlots(group),
      ...lists.flatMap((list) => generatedRules(list, order)).map((rule) => new RuleSlot(rule, context, 'domain-list')),
    ];
  }

  /**
   * A group's own rules. They do not depend on the rule order, so a bare file that is checked in both is read only
   * once.
   */
  private readonly writtenSlots = memoize((group: RuleGroup): Slot[] => {
    const context = this.contextOf(group);
    return statefulRulesOf(group).map((rule) => new RuleSlot(rule, context, 'written'));
  });
}

/** Each policy of a model, with the firewalls that use it. */
export const deploymentsOf = memoize(({ policies, firewalls, ruleGroups, network }: Model): readonly Deployment[] => {
  const ranges = network.map((part) => part.kind === 'subnet' && !part.conditional && part.ipv6?.value);
  const ipv6Ranges = new Set(ranges.flatMap((range) => (range instanceof Unknown ? range.name : [])));
  return policies.map(
    (policy) =>
      new Deployment(
        policy,
        firewalls.filter((firewall) => firewall.policy?.target === policy),
        ipv6Ranges,
        ruleGroups,
      ),
  );
});

/** Stand-ins for stateful rules that cannot be seen, which may pass or drop any packet. */
function anyRules(cause: string, span: Span): PacketRule[] {
  return unseenRules(['pass', 'drop'], { cause, span });
}

/** The stand-ins for a group that may hold any rule at all. Each such group has one that passes. */
function unseenPassesIn(slot: Slot): PacketRule[] {
  const standIns = slot.written || slot.action !== 'pass' ? [] : slot.rules();
  return standIns.filter(({ origin }) => origin === 'unseen' || origin === 'managed-group');
}

/** Whether it blocks by a managed group, a country or a category. */
function blocksUnclean(slot: Slot, spared: Spared = () => false): boolean {
  const { action, written } = slot;
  const isBlock = (name: string): boolean => name === 'drop' || name === 'reject';
  // A sentence goes as a whole: not all of its rules have a `geoip`, and a window may have that of an earlier pass.
  // Its alerts stay, because they mark connections for other sentences too.
  if (written && isCompiled(written)) {
    const { sentence, serves } = written;
    const isOwn = serves !== 'default-action' && action !== 'alert';
    return isOwn && isBlock(sentence.action.value) && !factsOf(sentence.traffic).every(spared);
  }
  if (!isBlock(action)) return false;
  if (!written) return slot.rules().some(({ origin }) => origin === 'managed-group');
  return written.options
    .filter(asksForFact)
    .map(factOf)
    .some((fact) => !fact || !spared(fact));
}

function hasAllRulesKnown({ sources }: RuleGroup): boolean {
  return sources.complete && sources.items.every((source) => source.kind === 'domain-list' || source.rules.complete);
}
