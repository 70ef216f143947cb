import type { Finding } from '../../dsl/diagnostic';
import { memoize } from '../../dsl/memo';
import { known } from '../../dsl/model/field';
import type { Sentence } from '../../dsl/model/sentence';
import { figure } from '../checks/firewall/wording';
import { blocks, type PacketRule } from '../semantics/rule';
import { ruleForTraffic } from '../semantics/traffic';
import { DeadRuleFinder } from './dead-rule-finder';
import { giveUp, type Evaluated } from './each-policy';
import { exampleOf } from './examples';
import { STATEFUL, STATELESS, type Preemption } from './preemption';

/** A rule, sentence or domain name that never acts. */
export interface DeadRule {
  readonly rule: PacketRule;
  /** The earlier rules that together take all of its traffic. */
  readonly takers: readonly PacketRule[];
  /** Whether they all decide as it would. */
  readonly redundant: boolean;
}

const MOST_NOTES = 20;
const MOST_EXAMPLES = 50;
/** Under action order one broad pass silences every alert of a ruleset, which is one fault and not thousands. */
const MOST_ALERTS = 50;

/** What the user wrote, of which a rule may be only a part. */
const unitOf = (rule: PacketRule): object => rule.sentence ?? rule.span;

export const deadRulesOf = memoize((evaluated: Evaluated): DeadRule[] => {
  const dead = new Map<object, DeadRule>();
  const lists = [
    [sentenceRules(evaluated), STATEFUL],
    [evaluated.stateless, STATELESS],
    [evaluated.stateful, STATEFUL],
  ] as const;
  for (const [rules, engine] of lists) {
    for (const [unit, found] of deadIn(rules, engine, evaluated)) if (!dead.has(unit)) dead.set(unit, found);
  }
  return [...dead.values()];
});

function deadIn(rules: readonly PacketRule[], engine: Preemption, { policy }: Evaluated): Map<object, DeadRule> {
  const finder = new DeadRuleFinder(engine);
  const dead = new Map<object, DeadRule>();
  const cleared = new Set<PacketRule>();
  try {
    for (const rule of rules) {
      const takers = finder.next(rule);
      if (!takers || !isReported(rule)) continue;
      cleared.add(rule);
      const before = dead.get(unitOf(rule));
      const all = [...(before?.takers ?? []), ...takers].filter((taker) => unitOf(taker) !== unitOf(rule));
      const same = takers.every((taker) => taker.action === rule.action || (blocks(taker) && blocks(rule)));
      dead.set(unitOf(rule), { rule: before?.rule ?? rule, takers: all, redundant: same && (before?.redundant ?? true) });
    }
  } catch (error) {
    giveUp(policy, error);
  }
  if (dead.size > 0) for (const rule of rules) if (!cleared.has(rule)) dead.delete(unitOf(rule));
  return dead;
}

/** The closing drop of an allow list is AWS's doing, and what cannot be seen cannot be removed. */
function isReported({ origin, conditions, doubt }: PacketRule): boolean {
  return origin === 'written' || (origin === 'stateless' && !doubt) || (origin === 'domain-list' && conditions.length > 0);
}

/** Sentences are judged by what they say, since the compiler may add rules for one or leave them out. */
function sentenceRules({ policy, deployment, order }: Evaluated): PacketRule[] {
  const references = policy.statefulGroups.items.toSorted((a, b) => (known(a.priority) ?? 0) - (known(b.priority) ?? 0));
  if (order !== 'strict' || (references.length > 1 && references.some(({ priority }) => known(priority) === undefined))) return [];
  return references.flatMap(({ group: { target } }) => {
    const sentences = (target?.sources.items ?? []).flatMap((source): readonly Sentence[] => (source.kind === 'suricata' && source.sentences) || []);
    const context = deployment.contextOf(target);
    return sentences.map((sentence) => ({ ...ruleForTraffic(sentence.traffic, context, sentence.action.value), span: sentence.span, sentence }));
  });
}

/** The findings for the dead rules of one sort, in the words of the check. */
export function deadRuleFindings(
  dead: readonly DeadRule[],
  describe: (subject: string, takers: string, rule: PacketRule) => Pick<Finding, 'message' | 'help'>,
): Finding[] {
  const alerts = dead.filter(({ rule }) => rule.action === 'alert');
  const unlisted = new Set(alerts.slice(MOST_ALERTS));
  return dead
    .filter((each) => !unlisted.has(each))
    .map((each, index) => {
      const { rule } = each;
      const takers = [...new Map(each.takers.map((taker) => [unitOf(taker), taker])).values()];
      const subject = rule.origin === 'domain-list' ? 'this name' : rule.sentence ? 'this sentence' : rule.name;
      const { message, help } = describe(subject, namesOf(takers), rule);
      const more = unlisted.size > 0 && each === alerts[MOST_ALERTS - 1] ? `; ${figure(unlisted.size)} more alerts never log either` : '';
      return {
        span: rule.span,
        message: message + more,
        help,
        related: takers.slice(0, MOST_NOTES).map(({ span, action }) => ({ span, message: `${VERBS[action]} ${takers.length > 1 ? 'some of ' : ''}that traffic first` })),
        example: index < MOST_EXAMPLES ? exampleOf(rule) : undefined,
      };
    });
}

const VERBS = { pass: 'passes', drop: 'drops', reject: 'rejects', alert: 'logs', forward: 'forwards' };

function namesOf(takers: readonly PacketRule[]): string {
  const named = takers.every(({ origin, sentence, sid }) => origin === 'written' && !sentence && sid !== undefined);
  if (!named || takers.length > 5) return takers.length === 1 ? 'an earlier rule' : `${figure(takers.length)} earlier rules together`;
  return takers.length === 1 ? takers[0]!.name : `sids ${takers.map(({ sid }) => sid).join(', ')} together`;
}
