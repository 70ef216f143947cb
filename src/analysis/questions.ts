/** Questions about the policy or the network in some files: verdicts and differences. */
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../base/errors';
import { baseNameOf } from '../base/file-names';
import { unreadAmong } from '../base/unread';
import { readInputs, type Input, type InputOptions, type ReadInput } from '../files/inputs';
import { policyAmong } from '../linter/asked-policy';
import { readingErrorsOf } from '../linter/diagnose';
import { filesReadFor } from '../linter/texts';
import { compare, type Difference } from '../prover/questions/diff';
import { explainFlow, explainTraffic, type Explanation } from '../prover/questions/explain';
import { checkFlow } from '../prover/questions/flow-input';
import { claimOf, type AskedPolicy } from '../prover/questions/subject';
import type { Flow } from '../prover/traffic/flow';
import { loadNetworkQuestions } from './load-network';
import { replacementsAmong } from './replacements';

export interface PolicyOptions extends InputOptions {
  /**
   * Asks about all that the input declares together: routes, gateways, security groups, network ACLs and each firewall
   * on the way, there and back. A phrase may then name places, such as `App` or `internet`.
   * @default false - the question is about one policy
   */
  readonly network?: boolean;
  /**
   * The logical ID or the name of the policy, or of a rule group that no policy uses.
   * @default - the only one
   */
  readonly policy?: string;
  /**
   * Answers as if AWS's managed groups, whose rules cannot be seen, matched nothing.
   * @default false - an answer that they could change is unknown
   */
  readonly ignoreManagedGroups?: boolean;
  /**
   * Answers for traffic that no managed group, country or category blocks.
   * @default false - an answer that one of them could change is unknown
   */
  readonly assumeClean?: boolean;
}

/** The flags of `rulekit diff`. */
export interface DiffOptions extends PolicyOptions {
  /**
   * The order and default actions of the old policy, where it is a bare file.
   * @default - those given for both
   */
  readonly before?: Pick<PolicyOptions, 'order' | 'defaultActions'>;
  /**
   * The same for the new policy.
   * @default - those given for both
   */
  readonly after?: Pick<PolicyOptions, 'order' | 'defaultActions'>;
}

/**
 * What a policy does with each connection. For a phrase, one ordinary connection is taken from those it describes.
 * Throws `InputError` if it cannot run.
 */
export function explain(
  input: Input,
  connections: readonly (Flow | string)[],
  options: PolicyOptions = {},
): Explanation[] {
  requireList(connections, "the connections, such as ['tcp to any port 22']");
  if (options.network) {
    const { readNetwork, traceIn } = loadNetworkQuestions();
    const network = readNetwork(input, options);
    return connections.map((each) => traceIn(network, typeof each === 'string' ? each : checkFlow(each)).explanation);
  }
  const subject = readSubject(input, options);
  return connections.map(
    (each) =>
      (typeof each === 'string'
        ? explainTraffic(subject, claimOf(each, subject.sets))
        : explainFlow(subject, checkFlow(each))
      ).explanation,
  );
}

/** Proves two policies equivalent, or lists what changes. Throws `InputError` if it cannot run. */
export function diff(before: Input, after: Input, options: DiffOptions = {}): Difference {
  if (before === '-' && after === '-') {
    throw new InputError('standard input can be only one of the two; name a file for the other');
  }
  const read = (
    input: Input,
    { order = options.order, defaultActions = options.defaultActions }: DiffOptions = {},
  ): ReadInput[] => readInputs(input, { ...options, order, defaultActions });
  const [older, newer] = [read(before, options.before), read(after, options.after)];
  const replacements = replacementsAmong(older, newer);
  // Templates of a network alone have no policy to compare, but what they would replace is still worth telling.
  const lacksPolicy = !options.network && options.policy === undefined && ![older, newer].every(mayHoldPolicy);
  if (lacksPolicy && replacements?.length) return { ...NO_POLICY, replacements };
  const difference = compareTraffic(older, newer, options);
  return replacements ? { ...difference, replacements } : difference;
}

const NO_POLICY: Difference = {
  equivalent: 'unknown',
  changes: [],
  handshakes: [],
  reasons: [
    { message: "one version has no firewall policy; compare the traffic with --network or the 'network' option" },
  ],
  assumptions: [],
};

/** A file with an error may be the very one that holds the policy. */
function mayHoldPolicy(inputs: readonly ReadInput[]): boolean {
  return inputs.some((input) => input.model.policies.length > 0 || readingErrorsOf(input).length > 0);
}

function compareTraffic(older: ReadInput[], newer: ReadInput[], options: DiffOptions): Difference {
  const difference = options.network
    ? loadNetworkQuestions().diffNetworks(older, newer, options)
    : compare(policyAmong(older, options), policyAmong(newer, options));
  // Some values are not known even to equal themselves when they are read twice.
  const isUnchanged =
    difference.equivalent === 'unknown' &&
    !newer.some(mayUseUnreadFile) &&
    isDeepStrictEqual(contentOf(older), contentOf(newer));
  return isUnchanged ? { ...difference, equivalent: true, reasons: [] } : difference;
}

/** A file that is given to a Terraform module which was not read is not read either, and may be all that differs. */
function mayUseUnreadFile({ kind, model }: ReadInput): boolean {
  const namesFile = model.loaded.some(({ text }) => /file\w*\(/.test(text));
  // Any other info is about something that was read, but could be checked only in part.
  const unread = unreadAmong(
    model.diagnostics.filter(({ severity, message }) => severity !== 'info' || message.startsWith('the module ')),
  );
  return kind === 'terraform' && namesFile && unread.length > 0;
}

/** All that the models were made from, apart from the folder that it lies in. */
function contentOf(inputs: readonly ReadInput[]): unknown[] {
  return inputs.map((input) => [input.settings, filesReadFor(input).map(({ file, text }) => [baseNameOf(file), text])]);
}

export function requireList(value: unknown, what: string): void {
  if (!Array.isArray(value)) throw new InputError(`the second argument must be a list of ${what}`);
}

export function readSubject(input: Input | readonly Input[], options: PolicyOptions): AskedPolicy {
  return policyAmong(readInputs(input, options), options);
}
