import type { Finding } from '../../../base/diagnostic';
import { pathsFrom } from '../../../prover/routes/route-paths';
import type { Topology } from '../../../services/vpc/topology';
import type { Check } from '../../check';
import { internetGateway, natGateway, routed, template, TO_INTERNET, TO_NAT, vpc } from '../examples';
import { note, overNetwork } from '../over-network';
import { dropsBy } from './dropped';

const NETWORK = { ...vpc(), ...internetGateway(), ...natGateway(), ...routed('App', 1, TO_NAT) };

export const natWithoutRoute: Check = {
  code: 'nat-without-route',
  severity: 'warning',
  summary: 'Traffic is sent to a NAT gateway or instance whose own subnet has no route for it.',
  why: 'What it has translated follows the table of its subnet, and is dropped there.',
  bad: template(NETWORK, routed('Public', 0)),
  good: template(NETWORK, routed('Public', 0, TO_INTERNET)),
  check: overNetwork(find),
};

function* find(topology: Topology): Iterable<Finding> {
  for (const { from, path, span } of dropsBy(topology, 'no-route')) {
    const last = path.hops.at(-1)!;
    if ((last.type !== 'nat-gateway' && last.type !== 'instance') || !last.subnet) continue;
    // A wide route to a gateway that serves a part of it is usual.
    const leadsOn = pathsFrom(topology, from).some(({ hops }) => hops.slice(0, -1).some(({ key }) => key === last.key));
    if (leadsOn || topology.subnetWithRange(from.vpc, String(path.addresses))) continue;
    yield {
      span,
      message: `${from.id} sends traffic to ${last.part!.id}, whose subnet ${last.subnet.id} has no route for it`,
      related: note(last.subnet, 'the subnet is declared here'),
      help: 'give that subnet a route to an internet gateway, or move the gateway to a public subnet',
    };
  }
}
