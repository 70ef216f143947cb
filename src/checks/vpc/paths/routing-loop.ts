import type { Finding } from '../../../base/diagnostic';
import type { Route } from '../../../model/vpc/network';
import type { Topology } from '../../../services/vpc/topology';
import type { Check } from '../../check';
import { internetGateway, natGateway, routed, template, TO_INTERNET, TO_NAT, vpc } from '../examples';
import { overNetwork } from '../over-network';
import { dropsBy } from './dropped';

const NETWORK = { ...vpc(), ...internetGateway(), ...natGateway() };

export const routingLoop: Check = {
  code: 'routing-loop',
  severity: 'warning',
  summary: 'Routes lead traffic back to a subnet that it has already left.',
  why: 'It never arrives. The usual cause is a NAT gateway or an endpoint in a subnet that routes to it.',
  bad: template(NETWORK, routed('Public', 0, TO_NAT)),
  good: template(NETWORK, routed('Public', 0, TO_INTERNET)),
  check: overNetwork(find),
};

function* find(topology: Topology): Iterable<Finding> {
  const reported = new Set<Route | undefined>();
  for (const { from, path, span } of dropsBy(topology, 'loop')) {
    const { hops, addresses } = path;
    // Unused addresses in a summary route bounce off a transit gateway harmlessly, and an appliance may tunnel.
    const isMeant = hops.some(({ type }) => ['transit-gateway', 'instance', 'network-interface'].includes(type));
    // A subnet's route to itself is never used.
    const isLocal = topology.subnetWithRange(from.vpc, String(addresses)) === hops.at(-1)!.subnet;
    if (isMeant || isLocal || reported.has(hops.at(-1)!.route)) continue;
    for (const hop of hops) reported.add(hop.route);
    yield {
      span,
      message: `traffic from ${from.id} goes round in a loop: ${hops.map((hop) => hop.part?.id ?? hop.type).join(' -> ')}`,
      help: `give ${hops.at(-1)!.subnet?.id ?? 'the subnet of the target'} a table that leads onward`,
    };
  }
}
