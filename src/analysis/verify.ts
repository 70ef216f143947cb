/** Proves claims: those that are given, those of a file of claims, or else the `expect` lines of the input itself. */
import { FindingsError, InputError, throwOnErrors } from '../base/errors';
import { printable } from '../base/render';
import { resolveFile } from '../dsl/sentences/parse';
import { readWrittenFile } from '../dsl/sentences/written-file';
import { findInputs, readInputs, type Input } from '../files/inputs';
import { policyAmong } from '../linter/asked-policy';
import { readingErrorsOf } from '../linter/diagnose';
import type { ReadText } from '../linter/texts';
import type { Expectation, ExpectedVerdict } from '../model/firewall/claim';
import type { NamedSet } from '../model/firewall/named-set';
import { modelOf } from '../model/model';
import {
  answerClaim,
  answerExpectation,
  distinctExpectations,
  expectationsOf,
  type Verified,
} from '../prover/questions/expectations';
import { claimOf, type AskedPolicy } from '../prover/questions/subject';
import type { AnyVerification, Verification } from '../prover/questions/verify';
import { isFolderKind } from '../readers/folders';
import { loadNetworkQuestions } from './load-network';
import { requireList, type PolicyOptions } from './questions';

/**
 * That a policy or a network allows, or blocks, every connection that a phrase describes. The phrase may go on with
 * `unless`, `at syn` and `if clean`.
 */
export type Claim = { readonly allows: string } | { readonly blocks: string };

/** The same, or that a network sends all of those connections through a firewall both ways. */
export type AnyClaim = Claim | { readonly inspects: string };

/** The flags of `rulekit verify`. */
export interface VerifyOptions extends PolicyOptions {
  /**
   * A `.fw` file whose `expect` lines are checked after the other claims, and whose `let` lines all of them can use.
   * @default - none
   */
  readonly claims?: Input;
}

const CLAIM = "{ blocks: 'tcp to any port 22' }";

/** Proves or refutes each claim. Throws `InputError` if it cannot run. */
export function verify(input: Input, claims: readonly Claim[], options?: PolicyOptions): Verification[];
/**
 * Proves or refutes each claim or, with none, each `expect` line of the input. Throws `InputError` if it cannot run, or
 * if it is left to find the claims and there are none.
 */
export function verify(input: Input, claims?: readonly AnyClaim[], options?: VerifyOptions): AnyVerification[];
export function verify(input: Input, claims?: readonly AnyClaim[], options: VerifyOptions = {}): AnyVerification[] {
  if (claims !== undefined) requireList(claims, `the claims, such as [${CLAIM}]`);
  const answers = verifyInput(input, claims ?? [], options);
  if (answers.length === 0 && (claims === undefined || options.claims !== undefined)) {
    throw nothingToProve(input, options, `[${CLAIM}]`);
  }
  return answers.map(({ verification }) => verification);
}

/** @param example A claim as the caller would give it. */
export function nothingToProve(input: Input, { claims = input }: VerifyOptions, example: string): InputError {
  const name = claims === '-' ? 'standard input' : typeof claims === 'string' ? claims : claims.file;
  return new InputError(
    `there is nothing to prove; add a claim, such as ${example}, since ${printable(name)} has no 'expect' line`,
  );
}

/** `verify`, with the means to tell each answer. It gives none if it finds no claim. */
export function verifyInput(input: Input, claims: readonly AnyClaim[], options: VerifyOptions): Verified[] {
  if (input === '-' && options.claims === '-') {
    throw new InputError('standard input can hold the policy or the claims, not both');
  }
  if (options.network) return verifyNetwork(input, claims, options);
  const files = readInputs(input, options);
  if (claims.length === 0 && options.claims === undefined) return answerOwnExpectations(files, options);
  const policy = policyAmong(files, options);
  const { sets, expectations } = readClaims(options, policy.sets);
  return [
    ...claims.map((claim) => answerGiven({ ...policy, sets }, claim)),
    ...expectations.map((expectation) => answerExpectation(policy, expectation)),
  ];
}

export function answerGiven(policy: AskedPolicy, claim: AnyClaim): Verified {
  const { verdict, phrase } = partsOf(claim);
  if (verdict === 'inspect') {
    throw new InputError(
      "only a network can tell whether traffic crosses a firewall; add --network, or the 'network' option",
    );
  }
  return answerClaim(policy, claimOf(phrase, policy.sets, verdict), verdict);
}

function partsOf(claim: AnyClaim): { verdict: ExpectedVerdict; phrase: string } {
  const [[verb, phrase] = [], second] = Object.entries(claim ?? {});
  const verdict = (['allow', 'block', 'inspect'] as const).find((each) => `${each}s` === verb);
  if (verdict && typeof phrase === 'string' && !second) return { verdict, phrase };
  throw new InputError(
    `a claim has either 'allows' or 'blocks' or, for a network, 'inspects', with one phrase, as in ${CLAIM}`,
  );
}

/** With no other claim, every `expect` line of the input is one about the network, whichever file it stands in. */
function verifyNetwork(input: Input, claims: readonly AnyClaim[], options: VerifyOptions): Verified[] {
  const { readNetwork, networkClaimOf, answerNetworkClaim, answerNetworkExpectation } = loadNetworkQuestions();
  const network = readNetwork(input, options);
  const { sets, expectations } = readClaims(options, network.sets);
  const lines =
    claims.length === 0 && options.claims === undefined
      ? distinctExpectations(network.model.expectations)
      : expectations;
  return [
    ...claims
      .map(partsOf)
      .map(({ verdict, phrase }) =>
        answerNetworkClaim(network, networkClaimOf({ ...network, sets }, phrase, verdict), verdict),
      ),
    ...lines.map((expectation) => answerNetworkExpectation(network, expectation)),
  ];
}

/** A file's expectations are about its own rules. Those of a file with no rules are about the one policy beside it. */
function answerOwnExpectations(files: readonly ReadText[], options: VerifyOptions): Verified[] {
  // A line with a syntax error may be the very expectation that would fail.
  const errors = files.flatMap(readingErrorsOf).slice(0, 5);
  if (errors.length > 0) throw new FindingsError(errors, 'the input has errors; mend them first');
  const model = modelOf(...files.map((file) => file.model));
  const unowned = model.expectations.filter(({ owner }) => owner === undefined);
  const chosen = options.policy !== undefined || unowned.length > 0 ? policyAmong(files, options) : undefined;
  const policies = options.policy === undefined ? model.policies : [chosen!.deployment.policy];
  return [
    ...policies.flatMap((policy) => {
      const own = expectationsOf(model, policy);
      const asked = own.length > 0 ? policyAmong(files, { ...options, policy: policy.id }) : undefined;
      return own.map((expectation) => answerExpectation(asked!, expectation));
    }),
    ...unowned.map((expectation) => answerExpectation(chosen!, expectation)),
  ];
}

/**
 * The `expect` lines of the file of claims, if there is one, and the sets that claims can use: its own, and the
 * others that it does not define again. Its sentences are left aside, so a policy's own file can serve.
 *
 * @throws InputError if it cannot be read, or has an error.
 */
function readClaims(
  options: VerifyOptions,
  otherSets: readonly NamedSet[],
): { sets: readonly NamedSet[]; expectations: readonly Expectation[] } {
  if (options.claims === undefined) return { sets: otherSets, expectations: [] };
  const [file, second] = findInputs(options.claims, options);
  if (!file || second || file.optional || isFolderKind(file.kind)) {
    throw new InputError("the claims must be one .fw file; it can 'include' others");
  }
  const written = readWrittenFile(file.source, file.loader);
  const defined = new Set(written.sets.map(({ name }) => name.value));
  const inherited = otherSets.filter(({ name }) => !defined.has(name.value));
  const { sets, expectations, diagnostics } = resolveFile({ ...written, entries: [] }, inherited);
  throwOnErrors(diagnostics.filter(({ severity }) => severity === 'error').slice(0, 5));
  return { sets: [...inherited, ...sets], expectations };
}
