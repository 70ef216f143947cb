/** Questions about a whole network. Reach it by `loadNetworkQuestions`, so that a run which asks none does not load it. */
import { InputError } from '../base/errors';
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

export { networkClaimOf };
export { answerNetworkClaim, answerNetworkExpectation } from '../prover/questions/network/expectations';
export { networkDifferenceLines, traceLines } from '../prover/questions/network/wording';

export function readNetwork(input: Input | readonly Input[], options: NetworkOptions): AskedNetwork {
  refusePolicy(options);
  return networkAmong(readInputs(input, options), options);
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
  return compareNetworks(networkAmong(before, options, standIns), networkAmong(after, options, standIns));
}
