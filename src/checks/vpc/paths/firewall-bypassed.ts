import type { Finding } from '../../../base/diagnostic';
import type { Route } from '../../../model/vpc/network';
import { pathsFrom, firewallsOn, type RoutePath } from '../../../prover/routes/route-paths';
import { hasFirewall, workloadSubnets } from '../../../prover/routes/symmetry';
import { cidrOf, publicPartOf } from '../../../services/vpc/ranges';
import { isUnconditional, type Topology } from '../../../services/vpc/topology';
import type { Check } from '../../check';
import { inspected, route, template, TO_INTERNET, toFirewall } from '../examples';
import { note, overNetwork } from '../over-network';

const NETWORK = { ...inspected(), ...route('Edge', '10.0.1.0/24', toFirewall()) };

export const firewallBypassed: Check = {
  code: 'firewall-bypassed',
  severity: 'warning',
  summary: 'A subnet whose default route crosses a firewall has another way to the internet.',
  why: 'A narrower route, or one for the other IP version, takes traffic past the rules.',
  bad: template(NETWORK, route('App', '198.51.100.0/24', TO_INTERNET, 'Direct')),
  good: template(NETWORK),
  check: overNetwork(find),
};

function* find(topology: Topology): Iterable<Finding> {
  if (!hasFirewall(topology)) return;
  const reported = new Set<Route>();
  for (const from of workloadSubnets(topology).filter(({ key }) => topology.tableOf(key) !== undefined)) {
    const paths = pathsFrom(topology, from);
    const usual = paths.find(
      (path) =>
        isInspected(path) && path.hops.every(({ route }) => route && isUnconditional(route) && isDefault(route)),
    );
    if (!usual) continue;
    for (const path of paths.filter((each) => !isInspected(each))) {
      const detour = path.hops.find((hop, index) => hop.route !== usual.hops[index]?.route)?.route;
      if (!detour || reported.has(detour) || !escapes(path, detour)) continue;
      reported.add(detour);
      const destination = cidrOf(detour.destinations[0]?.value) ?? "this route's destination";
      const verb = path.ending === 'internet' && isUnconditional(detour) ? 'leaves' : 'may leave';
      yield {
        span: detour.span,
        message: `traffic from ${from.id} to ${destination} ${verb} without crossing the firewall`,
        related: note(firewallsOn(usual.hops)[0]!.route!, 'the rest crosses it by this route'),
        help: "remove this route, or point it at the firewall's endpoint",
      };
    }
  }
}

function isInspected({ hops }: RoutePath): boolean {
  return firewallsOn(hops).length > 0;
}

function isDefault({ destinations }: Route): boolean {
  return cidrOf(destinations[0]?.value)?.prefixLength === 0;
}

/**
 * Routes that cannot be seen do not mend a detour that the subnet's own table spells out, so a doubt excuses only what
 * happens further on. The default route of the other IP version counts wherever it may end.
 */
function escapes({ ending, doubt, hops, addresses }: RoutePath, detour: Route): boolean {
  const isOwn = hops[0]!.route === detour;
  if (isOwn && isDefault(detour) && (ending === 'external' || ending === 'unknown')) return true;
  if (ending !== 'internet' || publicPartOf(addresses).isEmpty) return false;
  return doubt === undefined || (isOwn && (hops.length === 1 || cidrOf(detour.destinations[0]?.value) !== undefined));
}
