import { throwOnErrors } from '../../../base/errors';
import { memoize } from '../../../base/memo';
import { parseClaim } from '../../../dsl/sentences/parse';
import { partsOf } from '../../../dsl/sentences/sets';
import type { NamedLeaf } from '../../../dsl/suricata/resolve-sets';
import { variableFrom } from '../../../dsl/suricata/supplied-variables';
import type { Claim, ExpectedVerdict } from '../../../model/firewall/claim';
import type { NamedSet } from '../../../model/firewall/named-set';
import type { Model } from '../../../model/model';
import type { FirewallPart, Key } from '../../../model/vpc/network';
import { Deployment } from '../../firewall/deployment';
import type { PhraseContext } from '../../firewall/traffic';
import { Network } from '../../routes/network';
import { HeaderSetReader } from '../../traffic/header-set';
import { subjectOf, type AskedPolicy, type QuestionOptions } from '../subject';
import { policyFor } from '../verify';
import { gatewayEndpointsNamed } from './places';

/** The network that a question is about. */
export interface AskedNetwork {
  readonly model: Model;
  /** The named sets that a phrase can use. */
  readonly sets: readonly NamedSet[];
  readonly network: Network;
  /** What the variables of a traffic phrase mean. */
  context(): PhraseContext;
  /** Undefined for a firewall or a policy that is declared elsewhere. */
  policyOf(firewall: Key): AskedPolicy | undefined;
}

/**
 * A network in the form that questions are asked of.
 *
 * @param model All the files of a run, as `wholeNetworkOf` joins them.
 */
export function networkSubjectOf(
  model: Model,
  options: QuestionOptions = {},
  network = new Network(model.network),
): AskedNetwork {
  const { topology } = network;
  const policyOfPart = memoize((part: FirewallPart): AskedPolicy | undefined => {
    const firewall = part.read();
    const policy = firewall.policy?.target;
    // Each firewall gives HOME_NET its own default, even where two share a policy.
    return policy && subjectOf(new Deployment(policy, [firewall], new Set(), model.ruleGroups), options);
  });
  let context: PhraseContext | undefined;
  return {
    model,
    sets: model.namedSets,
    network,
    context: () => {
      const [sole, second] = topology.all('firewall');
      return (context ??= (sole && !second ? policyOfPart(sole)?.context : undefined) ?? contextOfOptions(options));
    },
    policyOf: (key) => {
      const part = topology.get('firewall', key);
      return part && policyOfPart(part);
    },
  };
}

/** The network as one claim sees it, whose `if clean` holds for every firewall, and which may leave out some services. */
export function networkFor(subject: AskedNetwork, claim: Claim, expected?: ExpectedVerdict): AskedNetwork {
  const asClaimed = memoize((policy: AskedPolicy) => policyFor(policy, claim, expected));
  const policyOf = (key: Key): AskedPolicy | undefined => {
    const policy = subject.policyOf(key);
    return policy && asClaimed(policy);
  };
  const leftOut = partsOf(claim.traffic.to.addresses).exceptions.flatMap((leaf) =>
    leaf.kind === 'place' ? gatewayEndpointsNamed(subject.network, leaf.name) : [],
  );
  return { ...subject, network: { ...subject.network, leftOut: new Set(leftOut) }, policyOf };
}

/** With no firewall or several, a variable has only the value that the question gives it. */
function contextOfOptions(options: QuestionOptions): PhraseContext {
  const lookup = (kind: 'address' | 'port') => (leaf: NamedLeaf) =>
    leaf.kind === 'variable' ? variableFrom(options, leaf.name, kind)?.definition : undefined;
  const keyOf = (leaf: NamedLeaf): string => (leaf.kind === 'unknown' ? leaf.text : `${leaf.name} of the question`);
  return {
    addresses: HeaderSetReader.addresses(lookup('address'), keyOf, new Set()),
    ports: HeaderSetReader.ports(lookup('port'), keyOf),
  };
}

/** @throws InputError if it is not a claim. Its endpoints may name places. */
export function networkClaimOf({ sets }: AskedNetwork, phrase: string, verdict?: ExpectedVerdict): Claim {
  const { claim, diagnostics } = parseClaim({ text: phrase, file: '<traffic>' }, { sets, places: true, verdict });
  throwOnErrors(diagnostics);
  return claim!;
}
