import type { Region } from '../../base/report';
import { textOf } from '../../base/source';
import { printClaim } from '../../dsl/sentences/print';
import type { Claim } from '../../model/firewall/claim';
import type { PacketRule } from '../firewall/rule';
import { connectionsOf } from '../firewall/traffic';
import { kindsWhere, PROTOCOL } from '../traffic/conversation';
import { NONE, type Diagram } from '../traffic/diagram';
import { flowOf, type Flow, type GivenFacts } from '../traffic/flow';
import type { Space } from '../traffic/space';
import { search } from '../traffic/witness';
import { assumptionsOf } from './assumptions';
import { askerOf, droppedIn, type Asker, type Confinement, type Question, type Thresholds } from './confinement';
import type { BlockedBy, Hop } from './network/hops';
import { NO_EXAMPLE, reasonsWithin, withinBudget, type Reason } from './reasons';
import { ableToHave, NamedFacts, withFacts } from './stated-facts';
import { noSuchTraffic, PROOF_BUDGET, type AskedPolicy } from './subject';

/** The answer to a claim about every connection that a phrase describes and whose request fits one packet. */
export interface AnyVerification {
  /** The phrase, as it was given. */
  readonly traffic: string;
  /** What the claim says is done with it. Only a network can `inspect`. */
  readonly expected: 'allow' | 'block' | 'inspect';
  /** True is a proof, and false comes with a counterexample. */
  readonly holds: boolean | 'unknown';
  /** A connection that breaks the claim, when that is false. */
  readonly counterexample: Flow | null;
  /** Why the answer is not known or, for a network, that a block which is proved stops only the reply. */
  readonly reasons: readonly Reason[];
  /** What the answer takes for granted. */
  readonly assumptions: readonly Reason[];
  /** For a network: the way of the counterexample, there and back. */
  readonly hops?: readonly Hop[];
  /** For a network: what stops the counterexample, if it is blocked. */
  readonly blockedBy?: BlockedBy;
  /** Where the claim stands, if it is an `expect` line. */
  readonly expectation?: Region;
}

/** The answer to a claim that traffic is allowed, or that it is blocked. */
export interface Verification extends AnyVerification {
  /** What the claim says is done with it. */
  readonly expected: 'allow' | 'block';
}

/** How many sets of countries and categories are tried for a counterexample. Each takes a run of the policy. */
const MAX_FACTS_TRIED = 4;

const WITHOUT_HANDSHAKE = kindsWhere(({ protocol }) => protocol !== PROTOCOL.tcp);

const ALLOWED: Question = (runs) => runs.space.minus(runs.within, droppedIn(runs, 0));
const BLOCKED: Question = (runs) => droppedIn(runs, 0);
const FIRST_PACKET_ALLOWED: Question = (runs) => {
  const { space, within } = runs;
  const firstDatagrams = space.and(space.where('kind', WITHOUT_HANDSHAKE), droppedIn(runs, 0, ['request']));
  return space.minus(within, space.or(droppedIn(runs, 0, ['syn']), firstDatagrams));
};

/** A claim as it was given, or on one line where it was written over several. */
export function wordsOf(claim: Claim): string {
  const text = textOf(claim.span);
  return /[\r\n]/.test(text) ? printClaim(claim) : text;
}

/** The policy as one claim sees it, which is how its counterexample has to be explained too. */
export function policyFor(policy: AskedPolicy, claim: Claim, expected?: AnyVerification['expected']): AskedPolicy {
  if (!claim.ifClean && !policy.premises.assumeClean) return policy;
  const spared = new NamedFacts(claim).sparedFor(expected === 'block');
  return policy.premises.assumeClean && !spared ? policy : policy.ifClean(spared);
}

/** @throws InputError if the claim describes no connection. */
export function verifyClaim(
  asked: AskedPolicy,
  claim: Claim,
  expected: 'allow' | 'block',
  thresholds?: Thresholds,
): AnyVerification {
  const policy = policyFor(asked, claim, expected);
  const { pipeline, context } = policy;
  const opposite = expected === 'allow' ? 'block' : 'allow';
  const answer = (
    holds: AnyVerification['holds'],
    counterexample: Flow | null,
    reasons: Reason[],
  ): AnyVerification => ({
    traffic: wordsOf(claim),
    expected,
    holds,
    counterexample,
    reasons,
    assumptions: assumptionsOf([policy], holds === 'unknown' ? [] : [holds ? expected : opposite]),
  });
  const askerUnder = (stateful: readonly PacketRule[], facts: GivenFacts = {}): Asker => {
    const within = (space: Space): Diagram => space.and(ableToHave(space, facts), connectionsOf(claim, context, space));
    const rows = stateful.map((rule) => [rule]);
    return askerOf({ pipelines: [pipeline], rows, within, facts, ...thresholds }, PROOF_BUDGET);
  };
  const violations = expected === 'allow' ? BLOCKED : claim.atSyn ? FIRST_PACKET_ALLOWED : ALLOWED;

  const counterexampleWithFacts = (confinement: Confinement): Flow | undefined => {
    const { space } = confinement;
    const named = new NamedFacts(claim);
    if (named.all.length === 0) return undefined;
    const sure = space.surely(confinement.known(violations), (level) => named.isAt(space, level));
    let tried = 0;
    for (const facts of named.choicesIn(space, sure)) {
      const found = askerUnder(pipeline.stateful, facts)((given) => given.findCertain(violations));
      if (typeof found === 'object') return withFacts(flowOf(found), facts);
      if (++tried === MAX_FACTS_TRIED) break;
    }
    return undefined;
  };
  const judge = (confinement: Confinement): AnyVerification => {
    const { space, within } = confinement;
    // A counterexample must break the claim however the unknowns turn out, and a proof must hold however they do.
    const certain = confinement.findCertain(violations);
    if (typeof certain === 'object') return answer(false, flowOf(certain), []);
    if (confinement.findPossible(violations) === 'empty') {
      // Any claim is true of an empty set, so a phrase that describes no connection is refused as a mistake.
      if (within === NONE || search(space, within) === 'empty') throw noSuchTraffic(claim);
      return answer(true, null, []);
    }
    const stated = counterexampleWithFacts(confinement);
    if (stated) return answer(false, stated, []);
    const outcome = expected === 'allow' ? 'blocked' : claim.atSyn ? 'let through at first' : 'allowed';
    return answer('unknown', null, reasonsWithin(space, confinement.known(violations), outcome));
  };
  return withinBudget(
    () => {
      const judged = askerUnder(pipeline.stateful)(judge);
      if (judged.holds !== 'unknown') return judged;
      const reasons = [...judged.reasons];
      const noManagedPass = pipeline.stateful.filter(
        ({ origin, action }) => origin !== 'managed-group' || action !== 'pass',
      );
      if (
        noManagedPass.length < pipeline.stateful.length &&
        askerUnder(noManagedPass)((confinement) => confinement.findPossible(violations)) === 'empty'
      ) {
        reasons.push({ message: 'it is proved if the managed groups only drop and alert' });
      }
      return answer('unknown', null, reasons.length > 0 ? reasons : [NO_EXAMPLE]);
    },
    (reasons) => answer('unknown', null, reasons),
  );
}
