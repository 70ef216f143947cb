/** From texts to the network that a question is about. One whose firewalls would not load is refused. */
import { networkSubjectOf, type AskedNetwork } from '../prover/questions/network/subject';
import type { QuestionOptions } from '../prover/questions/subject';
import { Network } from '../prover/routes/network';
import { referencesOf } from '../services/firewall/resources';
import { wholeNetworkOf } from '../services/vpc/whole-network';
import { loadingFindings, refuseErrors, waiversAmong } from './asked-policy';
import type { ReadText } from './texts';

/**
 * The network that some files declare together.
 *
 * @param standIns Shared by two versions of a network that are to be compared.
 * @throws InputError if a file cannot be read, or the engine would not load a firewall's rules.
 */
export function networkAmong(
  files: readonly ReadText[],
  { ignoreManagedGroups, assumeClean }: QuestionOptions,
  standIns?: Map<string, number>,
): AskedNetwork {
  const options = { ...files[0]?.settings, ignoreManagedGroups, assumeClean };
  const models = files.map(({ model }) => model);
  const waiversFor = waiversAmong(files);
  refuseErrors(
    models.flatMap(({ diagnostics }) => diagnostics),
    waiversFor,
    'the input has errors; mend them first',
  );
  const model = wholeNetworkOf(models);
  const network = new Network(model.network, standIns);
  const policies = network.topology.all('firewall').flatMap((firewall) => firewall.read().policy?.target ?? []);
  const groups = new Set(policies.flatMap(referencesOf).flatMap(({ group }) => group.target ?? []));
  if (groups.size > 0) refuseErrors(loadingFindings(model, [...groups]), waiversFor);
  return networkSubjectOf(model, options, network);
}
