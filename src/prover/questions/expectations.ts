/** Answers the `expect` lines of a model, and the claims that are given beside it. */
import { quote } from '../../base/render';
import { textRegionOf } from '../../base/report';
import { placesIn, type Claim, type Expectation } from '../../model/firewall/claim';
import type { Policy } from '../../model/firewall/policy';
import type { Model } from '../../model/model';
import { ownersIn, type AskedPolicy } from './subject';
import { policyFor, verifyClaim, wordsOf, type AnyVerification } from './verify';
import { verificationLines } from './wording';

/** An answer, and the means to tell it to a person. */
export interface Verified {
  readonly verification: AnyVerification;
  lines(): string[];
}

/** The expectations of a policy and of its groups. A file that several of them include counts once. */
export function expectationsOf({ expectations }: Model, policy: Policy): Expectation[] {
  const owners = ownersIn(policy);
  return distinctExpectations(expectations.filter(({ owner }) => owners.has(owner)));
}

export function distinctExpectations(expectations: readonly Expectation[]): Expectation[] {
  const placeOf = ({ span }: Expectation): unknown =>
    span.source.file === undefined ? span : `${span.start} ${span.source.file}`;
  return [...new Map(expectations.map((expectation) => [placeOf(expectation), expectation])).values()];
}

/** What makes an expectation one about a network, which no policy alone can answer. Undefined if it is not. */
export function networkPartOf({ verdict, claim }: Expectation): string | undefined {
  const [place] = placesIn(claim);
  if (place) return `${quote(place.name)} is not an address, and only a network has places`;
  return verdict.value === 'inspect' ? 'only a network can tell whether traffic crosses a firewall' : undefined;
}

/** @throws InputError if the claim describes no connection. */
export function answerClaim(policy: AskedPolicy, claim: Claim, expected: 'allow' | 'block'): Verified {
  const verification = verifyClaim(policy, claim, expected);
  return { verification, lines: () => verificationLines(policyFor(policy, claim, expected), verification) };
}

/**
 * What a policy alone says of an `expect` line. One about a network is unknown.
 *
 * @throws InputError if it describes no connection.
 */
export function answerExpectation(policy: AskedPolicy, expectation: Expectation): Verified {
  const { verdict, claim, span } = expectation;
  const [expected, networkPart] = [verdict.value, networkPartOf(expectation)];
  const answer: AnyVerification =
    expected !== 'inspect' && !networkPart
      ? verifyClaim(policy, claim, expected)
      : {
          traffic: wordsOf(claim),
          expected,
          holds: 'unknown',
          counterexample: null,
          reasons: [{ message: `${networkPart}; ask with --network` }],
          assumptions: [],
        };
  const verification = { ...answer, expectation: textRegionOf(span) };
  return { verification, lines: () => verificationLines(policyFor(policy, claim, expected), verification) };
}
