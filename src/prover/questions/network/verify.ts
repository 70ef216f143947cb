import type { Claim, ExpectedVerdict } from '../../../model/firewall/claim';
import { Survey } from '../../routes/network';
import { NetworkSpace } from '../../routes/network-space';
import { fatesOf } from '../../routes/round-trip';
import type { Side } from '../../routes/sites';
import type { Fate } from '../../routes/trail';
import { ALL, NONE, type Diagram } from '../../traffic/diagram';
import { search } from '../../traffic/witness';
import { NO_EXAMPLE, reasonsFor, withinBudget, type Cause, type Reason } from '../reasons';
import { PROOF_BUDGET } from '../subject';
import { wordsOf, type AnyVerification } from '../verify';
import { assumedIn, unreadIn } from './assumptions';
import { connectionIn } from './example';
import { Firewalls } from './firewalls';
import { Scopes } from './scope';
import { networkFor, type AskedNetwork } from './subject';
import { traceConnection, type NetworkTrace } from './trace';

export interface NetworkProof {
  readonly verification: AnyVerification;
  /** The way of the counterexample. */
  readonly trace?: NetworkTrace;
}

/** The fates that break each sort of claim. */
const BREAKS = {
  allow: ({ lost }: Fate): boolean => lost !== undefined,
  block: ({ lost }: Fate): boolean => lost === undefined,
  'block at syn': ({ lost }: Fate): boolean => lost !== 'request',
  inspect: ({ lost, inspected, bypassed }: Fate): boolean => lost !== 'request' && (!inspected || bypassed),
} as const;

const POSSIBLY = { allow: 'blocked', block: 'allowed', inspect: 'not inspected' } as const;

const losesOnlyReply = ({ lost }: Fate): boolean => lost === 'reply';

/**
 * Proves or refutes a claim about every connection that it describes, there and back.
 *
 * @throws InputError if it names no place, or describes no connection.
 */
export function verifyInNetwork(asked: AskedNetwork, claim: Claim, expected: ExpectedVerdict): NetworkProof {
  const subject = networkFor(asked, claim, expected);
  const answer = (
    holds: AnyVerification['holds'],
    reasons: readonly Reason[],
    assumptions: readonly Reason[] = [],
  ): AnyVerification => ({
    traffic: wordsOf(claim),
    expected,
    holds,
    counterexample: null,
    reasons,
    assumptions,
    hops: [],
  });
  const breaks = BREAKS[expected === 'block' && claim.atSyn ? 'block at syn' : expected];

  const judge = (): NetworkProof => {
    const space = new NetworkSpace({ budget: 2 * PROOF_BUDGET }, [subject.network.plan]);
    const survey = new Survey(subject.network, space);
    const scopes = new Scopes(subject, survey, claim, expected);
    const gaps = scopes.gaps();
    if (gaps.length > 0) return { verification: answer('unknown', reasonsFor(gaps)) };
    const firewalls = new Firewalls(subject, survey, scopes.service);
    const sides: Side[] = [];
    const causes: Cause[] = [];
    let possibly: Reason | undefined;
    let oneWay: Reason | undefined;
    for (const scope of scopes) {
      sides.push(scope.sources, scope.destinations);
      const fates = fatesOf(survey, firewalls.inspect, scope.sources, scope.destinations, scope.within);
      const having = (test: (fate: Fate) => boolean): Diagram => space.and(space.filter(fates, test), ALL);
      const example = (set: Diagram, shown: (fate: Fate) => boolean): NetworkTrace | undefined => {
        const found = set === NONE ? undefined : connectionIn(survey, scope, set);
        return typeof found === 'object' ? traceConnection(subject, found, shown) : undefined;
      };
      // A counterexample must break the claim however the unknowns turn out, and a proof must hold however they do.
      const broken = having(breaks);
      const trace = example(space.surely(broken), breaks);
      if (trace) {
        const { flow, hops, blockedBy, assumptions } = trace.explanation;
        const verification = {
          ...answer(false, [], assumptions),
          counterexample: flow,
          hops,
          ...(blockedBy && { blockedBy }),
        };
        return { verification, trace };
      }
      if (broken !== NONE && search(space, broken) !== 'empty') {
        causes.push(...space.causesOf(broken));
        const phrase = possibly ? undefined : example(broken, breaks)?.phrase;
        possibly ??= phrase === undefined ? NO_EXAMPLE : { message: `possibly ${POSSIBLY[expected]}: ${phrase}` };
      } else if (expected === 'block' && !oneWay) {
        const phrase = example(having(losesOnlyReply), losesOnlyReply)?.phrase;
        oneWay =
          phrase === undefined
            ? undefined
            : {
                message: `only the reply is lost, and the first packet may still arrive, for ${phrase}; add 'at syn' to rule that out`,
              };
      }
    }
    if (sides.length === 0) throw scopes.emptiness();
    if (possibly) {
      return {
        verification: answer(
          'unknown',
          [...reasonsFor(causes), ...unreadIn(subject), possibly],
          assumedIn(subject, survey, firewalls, sides, []),
        ),
      };
    }
    const assumptions = assumedIn(subject, survey, firewalls, sides, [expected === 'allow' ? 'allow' : 'block']);
    return { verification: answer(true, oneWay ? [oneWay] : [], assumptions) };
  };
  return withinBudget(judge, (reasons) => ({ verification: answer('unknown', reasons) }));
}
