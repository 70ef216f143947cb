import { createHash } from 'node:crypto';
import { memoize } from '../../dsl/memo';
import { known, Unknown, type Field, type List } from '../../dsl/model/field';
import type { Firewall } from '../../dsl/model/firewall';
import type { Model } from '../../dsl/model/model';
import type { GroupReference, Policy } from '../../dsl/model/policy';
import { statefulRulesOf, statelessRulesOf, type RuleGroup } from '../../dsl/model/rule-group';
import { optionOf } from '../../dsl/model/stateful-rule';
import { outermost, type SourceText, type Span } from '../../dsl/source';
import { printRule, printSetExpression } from '../../dsl/suricata/print';
import { managedGroupOf } from '../firewall/managed-groups';
import { ruleOrderOf, type RuleOrder } from '../firewall/rule-order';
import { variableScope } from '../firewall/variable-scope';
import type { NamedLeaf } from '../sets';
import { blanketRule, defaultRules, unseenRules } from './default-rules';
import { gapIn, generatedRules } from './domain-rules';
import { inspectionRules } from './inspection-rules';
import { MembersReader } from './members';
import type { Doubt, PacketRule } from './rule';
import type { Pipeline } from './run';
import { toPacketRules, type RuleContext } from './stateful-rule';
import { fromStatelessRule, STATELESS_ACTIONS, statelessDefault } from './stateless-rule';

/** A policy in its surroundings, from which come the rules that a packet meets. */
export class Deployment {
  private readonly occurrences = new Map<string, number>();
  private readonly pipelines = new Map<RuleOrder, Pipeline>();
  private fingerprint?: string;

  constructor(
    public readonly policy: Policy,
    public readonly firewalls: readonly Firewall[],
  ) {}

  /** What the variables and references mean in a group's rules or, without a group, to the policy. */
  public contextOf(group: RuleGroup | undefined): RuleContext {
    // The default HOME_NET is known only if every firewall that uses the policy gives the same.
    const agree = new Set(this.firewalls.map(({ vpcCidr }) => known(vpcCidr) ?? Symbol())).size === 1;
    const scope = variableScope(group, this.policy, agree ? this.firewalls[0] : undefined);
    const lookup = (kind: 'address' | 'port') => (leaf: NamedLeaf) =>
      leaf.kind === 'variable' ? scope.lookup(leaf.name, kind) : undefined;
    const keyOf = (leaf: NamedLeaf): string => {
      if (leaf.kind === 'unknown') return leaf.text;
      const arn = leaf.kind === 'reference' && group?.references.items.find(({ name }) => name.value === leaf.name)?.arn;
      return arn ? textOfField(arn) : `${printSetExpression(leaf)} ${group && !group.bare ? group.id : ''}`;
    };
    const variables = [...(group?.ipSets.items ?? []), ...(group?.portSets.items ?? []), ...this.policy.variables.items];
    let values: string | undefined;
    return {
      addresses: MembersReader.addresses(lookup('address'), keyOf),
      ports: MembersReader.ports(lookup('port'), keyOf),
      doubtKey: (text, remembers) => {
        values ??= digest(variables.map(({ name, definition }) => `${name.value}=${printSetExpression(definition)}`));
        // A threshold or a flowbit depends on what else the rule, and the policy, have matched.
        const counts = /threshold|detection_filter/.test(text);
        return this.distinct(remembers || counts ? `${text} ${values} ${this.identity()}` : text);
      },
    };
  }

  public pipeline(order: RuleOrder): Pipeline {
    let pipeline = this.pipelines.get(order);
    if (!pipeline) {
      const { span } = this.policy.statelessDefaultActions;
      const cause = 'what the stateful engine does with a connection of which it is sent only some packets';
      const doubt = { key: 'midstream', cause, span };
      const midstream = blanketRule({ action: 'drop', origin: 'unseen', name: 'the stream exception policy', span, doubt });
      this.pipelines.set(order, (pipeline = { stateless: this.stateless(), stateful: this.stateful(order), midstream }));
    }
    return pipeline;
  }

  private stateless(): PacketRule[] {
    const { statelessGroups, statelessDefaultActions } = this.policy;
    const unseen = (cause: string, span: Span, key = this.keyOf(span)): PacketRule[] =>
      unseenRules(STATELESS_ACTIONS, { key, cause, span }, 'stateless');
    const rules = byPriority(statelessGroups.items).flatMap(({ group: link, span }) => {
      const group = link.target;
      if (!group) return unseen(`the rules of ${textOfField(link)}`, span, textOfField(link));
      const listed = statelessRulesOf(group);
      const whole = isWhole(group) && hasPriorities(listed);
      return [
        ...(whole ? [] : unseen(`the rules of ${group.id}, not all of which are known`, group.span)),
        ...byPriority(listed).flatMap((rule) => fromStatelessRule(rule, this.keyOf)),
      ];
    });
    const ordered = statelessGroups.complete && hasPriorities(statelessGroups.items);
    return [
      ...(ordered ? [] : unseen('which stateless groups the policy has, and in what order', statelessGroups.span)),
      ...rules,
      ...statelessDefault(statelessDefaultActions, this.keyOf),
    ];
  }

  private stateful(order: RuleOrder): PacketRule[] {
    const { statefulGroups, statefulDefaultActions, ruleOrder, tlsInspection } = this.policy;
    const rules = byPriority(statefulGroups.items).flatMap((reference) => this.rulesOf(reference, order));
    const gap = (cause: string, span: Span): PacketRule[] => unseenRules(['pass', 'drop'], { key: this.keyOf(span), cause, span });
    const ordered = statefulGroups.complete && (order === 'action' || hasPriorities(statefulGroups.items));
    return [
      ...(ordered ? [] : gap('which stateful groups the policy has, and in what order', statefulGroups.span)),
      ...(ruleOrder && !ruleOrderOf(this.policy) ? gap('the rule order', ruleOrder.span) : []),
      ...inspectionRules(tlsInspection, this.keyOf),
      ...(order === 'strict' ? [...rules, ...defaultRules(statefulDefaultActions, this.keyOf)] : inActionOrder(rules)),
    ];
  }

  private rulesOf({ group: link, override, span }: GroupReference, order: RuleOrder): PacketRule[] {
    const group = link.target;
    if (!group) {
      const managed = managedGroupOf(link);
      const name = managed ? `the managed group ${managed.stem ?? textOfField(link)}` : textOfField(link);
      const doubt: Doubt = { key: textOfField(link), cause: `the rules of ${name}`, span };
      const actions = known(override) === 'DROP_TO_ALERT' ? (['pass'] as const) : (['pass', 'drop'] as const);
      return unseenRules(actions, doubt, managed ? 'managed-group' : 'unseen');
    }
    const context = this.contextOf(group);
    const lists = group.sources.items.filter((source) => source.kind === 'domain-list');
    const cause = lists.map(gapIn).find(Boolean) ?? (isWhole(group) ? '' : `the rules of ${group.id}, not all of which are known`);
    const { span: listed } = group.sources.items[0] ?? group;
    return [
      ...(cause ? unseenRules(['pass', 'drop'], { key: this.keyOf(listed), cause, span: listed }) : []),
      ...this.writtenRules(group),
      ...lists.flatMap((list) => generatedRules(list, order)).flatMap((rule) => toPacketRules(rule, context, 'domain-list')),
    ];
  }

  /** The same in both orders, so a bare file that is checked in both is read once. */
  private readonly writtenRules = memoize((group: RuleGroup): PacketRule[] => {
    const context = this.contextOf(group);
    return statefulRulesOf(group).flatMap((rule) => toPacketRules(rule, context, 'written'));
  });

  /** What cannot be seen is taken for the same thing in two policies only if their files are the same throughout. */
  private readonly keyOf = (span: Span): string => {
    const { source, start } = outermost(span);
    return `${start} ${identityOf(source)}`;
  };

  /** Equal text in two policies is the same doubt. Twice in one policy it is two, so neither rule covers the other. */
  private distinct(text: string): string {
    const count = (this.occurrences.get(text) ?? 0) + 1;
    this.occurrences.set(text, count);
    return `${count} ${text}`;
  }

  private identity(): string {
    const { statefulGroups, statelessGroups, ruleOrder } = this.policy;
    return (this.fingerprint ??= digest([
      `${known(ruleOrder)} ${this.firewalls.map(({ vpcCidr }) => known(vpcCidr))}`,
      ...statelessGroups.items.map(({ span }) => this.keyOf(span)),
      ...byPriority(statefulGroups.items).flatMap(({ group }) =>
        group.target ? statefulRulesOf(group.target).map(printRule) : textOfField(group),
      ),
    ]));
  }
}

/** Each policy of a model, with the firewalls that use it. */
export const deploymentsOf = memoize((model: Model): readonly Deployment[] =>
  model.policies.map((policy) => new Deployment(policy, model.firewalls.filter((firewall) => firewall.policy?.target === policy))),
);

function digest(lines: readonly string[]): string {
  return createHash('sha256').update(lines.join('\n')).digest('base64');
}

let sourcesInCode = 0;
const identityOf = memoize((source: SourceText): string =>
  source.file === undefined ? `code ${++sourcesInCode}` : digest([source.text]),
);

function textOfField({ value }: Field<string>): string {
  return value instanceof Unknown ? value.name : value;
}

function isWhole({ sources }: RuleGroup): boolean {
  return sources.complete && sources.items.every((source) => source.kind === 'domain-list' || (source.rules as List<unknown>).complete);
}

type Prioritised = { readonly priority?: Field<number> };

function hasPriorities(items: readonly Prioritised[]): boolean {
  return items.length < 2 || items.every(({ priority }) => known(priority) !== undefined);
}

function byPriority<T extends Prioritised>(items: readonly T[]): readonly T[] {
  return hasPriorities(items) ? items.toSorted((a, b) => known(a.priority)! - known(b.priority)!) : items;
}

const ACTION_RANKS = { pass: 0, drop: 1, reject: 2, alert: 3, forward: 4 };
const DEFAULT_PRIORITY = 3;

/** By action, then flowbits (writers, then readers, then the rest), `priority` and sid. Position never counts. */
function inActionOrder(rules: readonly PacketRule[]): PacketRule[] {
  const ranked = rules.map((rule) => {
    const { written, sid } = rule;
    const bits = written?.options.filter(({ keyword }) => keyword === 'flowbits').map(({ value }) => value ?? '') ?? [];
    const [writes, reads] = [/^(set|unset|toggle)/, /^is/].map((verb) => bits.some((value) => verb.test(value)));
    return {
      rule,
      // What cannot be seen may sort anywhere among its action, and first is where it can do the most.
      rank: ACTION_RANKS[rule.action] * 5 + (!written ? 0 : writes ? (reads ? 2 : 1) : reads ? 3 : 4),
      priority: Number(written && optionOf(written, 'priority')?.value) || DEFAULT_PRIORITY,
      sid: typeof sid === 'number' ? sid : 0,
    };
  });
  return ranked.sort((a, b) => a.rank - b.rank || a.priority - b.priority || a.sid - b.sid).map(({ rule }) => rule);
}
