import { memoize } from '../../base/memo';
import { kindsWhere, STAGES, type Stage } from '../traffic/conversation';
import { NONE, type Diagram } from '../traffic/diagram';
import { coversFlow, type RuleMatcher } from './matching';
import { blocks, type PacketRule } from './rule';

/** What a packet meets, each list in the order in which it is walked and ending in the default actions. */
export interface Pipeline {
  readonly stateless: readonly PacketRule[];
  /** Without the alerts. */
  readonly stateful: readonly PacketRule[];
  /** What the stateful engine may do to a connection of which it has missed a packet. */
  readonly midstream?: PacketRule;
  /** What TLS inspection may drop in its scope, such as traffic that is not TLS, whatever rule has passed it. */
  readonly tlsInspection?: readonly PacketRule[];
}

/**
 * What a rule does to a packet. `pass-flow` also ends the inspection of its connection; `forward` is stateless only.
 */
export type Effect = 'drop' | 'pass-packet' | 'pass-flow' | 'forward';

/** The label that a connection carries in a diagram once a rule has decided its packet. */
export interface Decision {
  readonly effect: Effect;
  /** The deciding rule. Present only when the run had the `attribute` option. */
  readonly rule?: PacketRule;
}

/** What happens to one packet of every connection. */
export interface PacketOutcome {
  readonly stage: Stage;
  /** The connections that have this packet and have lost none before it. */
  readonly arrived: Diagram;
  /** What the stateless rules decide. It is left empty when all of them forward. */
  readonly stateless: Diagram<Decision>;
  /** The connections whose packet is shown to the stateful rules. */
  readonly inspected: Diagram;
  /** The inspected connections whose packet a stateful rule decides. */
  readonly stateful: Diagram<Decision>;
  /** The connections whose packet either engine drops, which blocks them. */
  readonly dropped: Diagram<Decision>;
}

export interface RunOptions {
  /** Labels decisions with their rules. Proofs leave it off, so that rules with one effect merge. */
  readonly attribute?: boolean;
  /** The last stage to run. */
  readonly until?: Stage;
}

const KINDS_AT = new Map(
  STAGES.map((stage) => [stage, kindsWhere(({ packets }) => packets.some((packet) => packet.stage === stage))]),
);

function decisionsOf(rule?: PacketRule): Readonly<Record<Effect, Decision>> {
  return {
    drop: { effect: 'drop', rule },
    'pass-packet': { effect: 'pass-packet', rule },
    'pass-flow': { effect: 'pass-flow', rule },
    forward: { effect: 'forward', rule },
  };
}

const HAS_EFFECT: Readonly<Record<Effect, (decision: Decision) => boolean>> = {
  drop: ({ effect }) => effect === 'drop',
  'pass-packet': ({ effect }) => effect === 'pass-packet',
  'pass-flow': ({ effect }) => effect === 'pass-flow',
  forward: ({ effect }) => effect === 'forward',
};

const ANONYMOUS = decisionsOf();
const attributed = memoize<PacketRule, Readonly<Record<Effect, Decision>>>(decisionsOf);

/**
 * The one statement of what a policy does. Verdicts run it on a single connection, and proofs and warnings on sets.
 * Order ranks only the rules that match the same packet, so an earlier packet always beats an earlier rule.
 */
export function run(pipeline: Pipeline, matcher: RuleMatcher, { attribute, until }: RunOptions = {}): PacketOutcome[] {
  const { space } = matcher;
  const withEffect = (set: Diagram<Decision>, effect: Effect): Diagram<Decision> =>
    space.filter(set, HAS_EFFECT[effect]);
  const forwardsAll = pipeline.stateless.every(({ action }) => action === 'forward');
  const outcomes: PacketOutcome[] = [];
  // Three sets carry over from packet to packet: the connections that have lost no packet (`alive`), those that a
  // stateful rule has passed whole (`passed`), and those of which a packet has skipped the stateful engine
  // (`bypassed`).
  let alive = matcher.within;
  let passed: Diagram<Decision> = NONE;
  let bypassed: Diagram<Decision> = NONE;

  for (const stage of until ? STAGES.slice(0, STAGES.indexOf(until) + 1) : STAGES) {
    const decide = (rules: readonly PacketRule[], among: Diagram): Diagram<Decision> =>
      among === NONE ? NONE : space.and(among, firstDecision(rules, stage, matcher, attribute));

    const arrived = space.and(space.where('kind', KINDS_AT.get(stage)!), alive);
    if (arrived === NONE) continue;
    const stateless = forwardsAll ? NONE : decide(pipeline.stateless, arrived);
    const forwarded = forwardsAll ? arrived : space.and(withEffect(stateless, 'forward'), arrived);
    const halfSeen = pipeline.midstream ? space.and(bypassed, forwarded) : NONE;
    const midstream = decide(pipeline.midstream ? [pipeline.midstream] : [], halfSeen);
    // The rules may still act on such a connection, so `diff` must not take a change to them to leave it alone.
    const unsure = decide(pipeline.stateful, space.minus(halfSeen, passed));
    const mayAct = unsure === NONE ? NONE : space.supposing(pipeline.midstream!.doubt!, `${stage} rules`);
    const inspected = space.minus(space.minus(forwarded, bypassed), passed);
    const stateful = decide(pipeline.stateful, inspected);
    const refused = decide(pipeline.tlsInspection ?? [], forwarded);
    const dropped = space.firstOf([
      withEffect(stateless, 'drop'),
      midstream,
      space.and(mayAct, withEffect(unsure, 'drop')),
      withEffect(stateful, 'drop'),
      refused,
    ]);
    outcomes.push({ stage, arrived, stateless, inspected, stateful, dropped });

    alive = space.minus(alive, dropped);
    passed = space.firstOf([passed, withEffect(stateful, 'pass-flow'), withEffect(unsure, 'pass-flow')]);
    bypassed = space.or(bypassed, withEffect(stateless, 'pass-packet'));
  }
  return outcomes;
}

/**
 * Labels each connection with the decision of the first rule that matches its packet at this stage. The engine goes on
 * to later rules after a drop, but a later pass cannot undo it, so the first match decides.
 */
export function firstDecision(
  rules: readonly PacketRule[],
  stage: Stage,
  matcher: RuleMatcher,
  attribute = false,
): Diagram<Decision> {
  const { space } = matcher;
  const decided: Diagram<Decision>[] = [];
  for (const rule of rules) {
    const matched = matcher.matches(rule, stage);
    if (matched === NONE) continue;
    const leaf = (effect: Effect): Diagram<Decision> => space.leaf((attribute ? attributed(rule) : ANONYMOUS)[effect]);
    const passesFlow = coversFlow(rule.shape);
    // Where it is not known how much a pass covers, both cases are kept, and a doubt chooses between them.
    if (rule.action === 'pass' && passesFlow === undefined) {
      decided.push(space.and(space.and(matched, space.supposing(rule.doubt!, `${stage} scope`)), leaf('pass-flow')));
    }
    const effect = blocks(rule)
      ? 'drop'
      : rule.action === 'forward'
        ? 'forward'
        : passesFlow
          ? 'pass-flow'
          : 'pass-packet';
    decided.push(space.and(matched, leaf(effect)));
    if (matched === matcher.within) break;
  }
  return space.firstOf(decided);
}

/** The connections that lose a packet. */
export function blockedBy(pipeline: Pipeline, matcher: RuleMatcher): Diagram {
  const dropped = matcher.space.firstOf(run(pipeline, matcher).map((outcome) => outcome.dropped));
  return matcher.space.and(dropped, matcher.within);
}
