/** What happens to TCP connections before their request is whole, and which rules lose their chance by it. */
import type { Finding } from '../../dsl/diagnostic';
import { memoize } from '../../dsl/memo';
import { HANDSHAKE, kindsWhere, PROTOCOL, type Stage } from '../semantics/conversation';
import { ALL, labelsOf, NONE, type Diagram } from '../semantics/diagram';
import { kindsByStage, Matcher } from '../semantics/matching';
import { blocks, outline, outlineOf, type PacketRule } from '../semantics/rule';
import { run, type Decision, type Effect } from '../semantics/run';
import type { Space } from '../semantics/space';
import type { Evaluated } from './each-policy';
import { exampleIn, fromClientPorts, intended, lintSpace } from './examples';
import { statefulOnly } from './preemption';

/** A rule that acts on an early packet, at the expense of one that needs a later one. */
export interface Clash {
  readonly culprit: PacketRule;
  readonly victim: PacketRule;
  readonly stage: Stage;
  readonly example: string;
}

/** What a victim has lost to one culprit. */
export interface Loss {
  readonly victim: PacketRule;
  /** Whether the culprit comes after the victim, so that a reader would expect the victim to win. */
  readonly later: boolean;
  /** Whether it has lost some of the traffic that it was written for. */
  readonly intended: boolean;
  /** Whether it has lost all of that traffic, to this culprit and others. */
  readonly total: boolean;
}

export interface ClashQuery {
  readonly effect: Effect;
  readonly stages: readonly Stage[];
  readonly victims: readonly PacketRule[];
  matters(loss: Loss): boolean;
}

const MOST_CLASHES = 50;

const TCP = {
  whole: kindsWhere(({ protocol, split }) => protocol === PROTOCOL.tcp && !split),
  split: kindsWhere(({ split }) => !!split),
};

export function actsOnHandshake({ shape }: PacketRule): boolean {
  return HANDSHAKE.some((stage) => kindsByStage(shape).has(stage));
}

export function appsOf({ shape }: PacketRule): string[] {
  return shape.apps.filter(({ negated }) => !negated).map(({ name }) => name);
}

/** The rules that ordinary traffic meets. A drop that may not match is taken not to, and a managed group finds nothing. */
export const ordinaryRules = memoize(({ stateful }: Evaluated): PacketRule[] =>
  stateful.filter(
    (rule) => rule.action !== 'alert' && rule.origin !== 'managed-group' && rule.name !== 'TLS inspection' && !(rule.doubt && blocks(rule)),
  ),
);

export const positionsOf = memoize(({ stateful }: Evaluated) => new Map(stateful.map((rule, position) => [rule, position])));

/** Each culprit once, with the first rule that it harms. */
export function* clashesIn(evaluated: Evaluated, { effect, stages, victims, matters }: ClashQuery): Iterable<Clash> {
  const rules = ordinaryRules(evaluated);
  const isSuspect = (rule: PacketRule): boolean =>
    !rule.doubt && blocks(rule) === (effect === 'drop') && stages.some((stage) => kindsByStage(rule.shape).has(stage));
  if (victims.length === 0 || !rules.some(isSuspect)) return;

  const space = lintSpace();
  const everywhere = new Matcher(space, ALL);
  const kinds = space.where('kind', stages.includes('partial') ? TCP.split : TCP.whole);
  const connectionsOf = (rule: PacketRule): Diagram => {
    const matches = (['syn', 'request', 'lastack'] as const).map((stage) => everywhere.matches(rule, stage));
    return fromClientPorts(space, space.and(kinds, space.firstOf(matches)));
  };
  // Of victims that differ only in their texts, the first stands before the most culprits.
  const distinct = [...new Map(victims.toReversed().map((victim) => [`${outlineOf(victim)} ${victim.conditions.length > 0}`, victim])).values()].reverse();
  const sets = distinct.map((victim) => connectionsOf(outline(victim)));
  const steps = run(statefulOnly(rules), new Matcher(space, space.firstOf(sets)), { attribute: true, until: stages.at(-1) })
    .filter(({ stage }) => stages.includes(stage))
    .map(({ stage, stateful }) => ({ stage, acted: space.filter(stateful, (decision) => decision.effect === effect) }));
  const acted = space.firstOf(steps.map((step) => step.acted));

  const positions = positionsOf(evaluated);
  const reported = new Set<PacketRule>();
  for (const [index, victim] of distinct.entries()) {
    const lost = space.and(sets[index]!, acted);
    for (const culprit of labelsOf(lost).map(({ rule }) => rule!)) {
      // The compiler answers for how sentences meet.
      if (reported.has(culprit) || culprit.doubt || (culprit.sentence && victim.sentence)) continue;
      const meant = space.and(intended(space, sets[index]!, victim), space.possible());
      const taken = by(space, lost, culprit);
      const isIntended = space.and(meant, taken) !== NONE;
      const later = positions.get(culprit)! > positions.get(victim)!;
      if (!matters({ victim, later, intended: isIntended, total: isIntended && space.minus(meant, lost) === NONE })) continue;
      const harmed = space.and(isIntended ? meant : ALL, taken);
      const example = exampleIn(space, space.and(harmed, connectionsOf({ ...victim, doubt: undefined }))) ?? exampleIn(space, harmed);
      if (!example) continue;
      const { stage } = steps.find((step) => space.and(harmed, by(space, step.acted, culprit)) !== NONE)!;
      yield { culprit, victim, stage, example };
      if (reported.add(culprit).size === MOST_CLASHES) return;
    }
  }
}

function by(space: Space, decisions: Diagram<Decision>, rule: PacketRule): Diagram<Decision> {
  return space.filter(decisions, (decision) => decision.rule === rule);
}

/** A finding stands at the culprit, unless that is a default action: its place may be a flag, and its victim says more. */
export function placed({ culprit, victim, example }: Clash, victimNote: string, culpritNote: string): Pick<Finding, 'span' | 'related' | 'example'> {
  return culprit.origin === 'default'
    ? { span: victim.span, related: [{ span: culprit.span, message: culpritNote }], example }
    : { span: culprit.span, related: [{ span: victim.span, message: victimNote }], example };
}

/** How a message names a rule that need not be one the user wrote. */
export function nameOf({ origin, name }: PacketRule): string {
  return origin === 'domain-list' ? 'the domain list' : name;
}
