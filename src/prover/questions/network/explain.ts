import { InputError } from '../../../base/errors';
import { printable } from '../../../base/render';
import type { Claim } from '../../../model/firewall/claim';
import type { Traffic } from '../../../model/firewall/sentence';
import { Survey } from '../../routes/network';
import { NetworkSpace } from '../../routes/network-space';
import type { Side } from '../../routes/sites';
import { NONE } from '../../traffic/diagram';
import { describeFlow, type Flow } from '../../traffic/flow';
import { NO_HOST } from '../../traffic/text-test';
import { asTyped } from '../as-typed';
import { reasonsFor, withinBudget, type Reason } from '../reasons';
import { PROOF_BUDGET } from '../subject';
import { connectionIn } from './example';
import { Scopes } from './scope';
import { networkClaimOf, networkFor, type AskedNetwork } from './subject';
import { traceConnection, type Connection, type NetworkTrace } from './trace';

/**
 * What a network does with a flow, or with one ordinary connection of those that a phrase describes.
 *
 * @throws InputError if it names no place, or describes no connection.
 */
export function explainInNetwork(network: AskedNetwork, asked: Claim | Flow): NetworkTrace {
  const subject = 'span' in asked ? networkFor(network, asked) : network;
  const flow = 'span' in asked ? undefined : asked;
  const claim = 'span' in asked ? asked : networkClaimOf(subject, `ip from ${asked.source} to ${asked.destination}`);
  const { traffic } = claim;
  const space = new NetworkSpace({ budget: PROOF_BUDGET }, [subject.network.plan]);
  const survey = new Survey(subject.network, space);
  const scopes = new Scopes(subject, survey, claim);
  const all = [...scopes];
  const scope = all.find(({ within }) => space.surely(within) !== NONE) ?? all[0];
  if (!scope) throw scopes.emptiness();
  const sure = space.surely(scope.within);
  // Where the phrase leaves a choice, take a client in the network, a server on the internet and, except for DNS, no host.
  const wishes = [
    scope.sources.of(scope.sources.hosts),
    scope.destinations.internet,
    ...(traffic.protocol.value === 'dns' ? [] : [space.where('host', NO_HOST)]),
  ];
  const found = connectionIn(survey, scope, sure === NONE ? scope.within : sure, wishes);
  if (typeof found !== 'object') throw scopes.emptiness();
  if (all.length > 1) {
    refuseSharedAddress(
      traffic,
      found,
      all.flatMap(({ sources, destinations }) => [sources, destinations]),
    );
  }

  const connection = { ...found, flow: flow ?? asTyped(found.flow, claim) };
  const gaps = reasonsFor([...scopes.gaps(), ...(sure === NONE ? space.causesOf(scope.within) : [])]);
  return withinBudget(
    () => {
      const traced = traceConnection(subject, connection);
      return gaps.length > 0 ? unknownFor(connection.flow, traced.phrase, gaps) : traced;
    },
    (reasons) => unknownFor(connection.flow, describeFlow(connection.flow), reasons),
  );
}

/** An address that two VPCs share does not say which of them is meant. */
function refuseSharedAddress(traffic: Traffic, found: Connection, sides: readonly Side[]): void {
  for (const end of ['source', 'destination'] as const) {
    const { addresses } = traffic[end === 'source' ? 'from' : 'to'];
    const hosts = sides
      .flatMap((side) => (side.end === end ? side.hosts : []))
      .filter((host) => !host.hasNoSubnet && host.addresses.contains(found.flow[end]));
    const subnets = new Set(hosts.map(({ subnet }) => subnet.id));
    if (addresses.kind !== 'literal' || new Set(hosts.map(({ subnet }) => subnet)).size < 2) continue;
    throw new InputError(
      `${found.flow[end]} is in several subnets; name one in its place: ${printable([...subnets].join(', '))}`,
      addresses.span,
    );
  }
}

function unknownFor(flow: Flow, phrase: string, reasons: readonly Reason[]): NetworkTrace {
  const nothing = { stage: null, sid: null, rule: null, alerts: [], passes: [], assumptions: [], hops: [] };
  return { explanation: { verdict: 'unknown', ...nothing, reasons, flow }, phrase, steps: [] };
}
