/** Questions about a whole network. Reach it by `loadNetworkQuestions`, so that a run which asks none does not load it. */
import { InputError } from '../base/errors';
import { printable } from '../base/render';
import { unreadAmong } from '../base/unread';
import { readInputs, type Input, type InputOptions, type ReadInput } from '../files/inputs';
import { networkAmong } from '../linter/asked-network';
import type { Difference } from '../prover/questions/diff';
import { compareNetworks } from '../prover/questions/network/diff';
import { explainInNetwork } from '../prover/questions/network/explain';
import { networkClaimOf, type AskedNetwork } from '../prover/questions/network/subject';
import type { NetworkTrace } from '../prover/questions/network/trace';
import type { QuestionOptions } from '../prover/questions/subject';
import type { Flow } from '../prover/traffic/flow';

type NetworkOptions = InputOptions & QuestionOptions;

const FIRST_NETWORK = { message: 'the old version has no subnet, so all that the new one allows is taken to be new' };

export { networkClaimOf };
export { answerNetworkClaim, answerNetworkExpectation } from '../prover/questions/network/expectations';
export { networkDifferenceLines, traceLines } from '../prover/questions/network/wording';

export function readNetwork(input: Input | readonly Input[], options: NetworkOptions): AskedNetwork {
  refusePolicy(options);
  return withSubnets(networkAmong(readInputs(input, options), options), 'the input');
}

function hasSubnets({ network }: AskedNetwork): boolean {
  return network.topology.all('subnet').length > 0;
}

/** Any claim would hold of a network that has no place for a host. */
function withSubnets(subject: AskedNetwork, name: string): AskedNetwork {
  if (hasSubnets(subject)) return subject;
  throw new InputError(
    `there is no subnet in ${name}; name the files that declare the network, or ask about the policy alone`,
  );
}

function refusePolicy({ policy }: NetworkOptions): void {
  if (policy === undefined) return;
  throw new InputError('a question about a network asks each firewall on the way; leave out the choice of a policy');
}

export function traceIn(subject: AskedNetwork, connection: Flow | string): NetworkTrace {
  return explainInNetwork(subject, typeof connection === 'string' ? networkClaimOf(subject, connection) : connection);
}

export function diffNetworks(before: ReadInput[], after: ReadInput[], options: NetworkOptions): Difference {
  refusePolicy(options);
  const standIns = new Map<string, number>();
  const older = networkAmong(before, options, standIns);
  const newer = withSubnets(networkAmong(after, options, standIns), 'the new version');
  if (hasSubnets(older)) return compareNetworks(older, newer);
  const [unread] = unreadAmong(before.flatMap(({ model }) => model.diagnostics));
  if (unread) {
    const cause = printable(`${unread.file}: ${unread.reason}`);
    throw new InputError(`there is no subnet in the old version, but not all of it was read; ${cause}`);
  }
  // This is the change that adds the first network. A wrong path looks the same, so it is never called equivalent.
  const difference = compareNetworks(older, newer);
  const equivalent = difference.equivalent === 'unknown' ? 'unknown' : false;
  return { ...difference, equivalent, assumptions: [FIRST_NETWORK, ...difference.assumptions] };
}
