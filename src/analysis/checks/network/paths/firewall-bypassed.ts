import type { Finding } from '../../../../dsl/diagnostic';
import type { Check } from '../../../check';
import { cidrOf } from '../../../network/ranges';
import { hasFirewall, workloadSubnets } from '../../../network/symmetry';
import type { Topology } from '../../../network/topology';
import { egressWalks, firewallsOn, type Step, type Walk } from '../../../network/walk';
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
  for (const from of workloadSubnets(topology)) {
    const walks = egressWalks(topology, from).filter(({ doubt, steps }) => doubt === undefined && steps.length > 0);
    const isInspected = ({ steps }: Walk): boolean => firewallsOn(steps).length > 0;
    const isDefault = ({ route }: Step): boolean => cidrOf(route?.destinations[0]?.value)?.prefixLength === 0;
    const usual = walks.find((walk) => isInspected(walk) && walk.steps.every(isDefault));
    if (!usual) continue;
    for (const { steps } of walks.filter((walk) => walk.ending === 'internet' && !isInspected(walk))) {
      const detour = steps.find((step, index) => step.route !== usual.steps[index]?.route)!.route!;
      yield {
        span: detour.span,
        message: `traffic from ${from.id} to ${cidrOf(detour.destinations[0]!.value)} leaves without crossing the firewall`,
        related: note(firewallsOn(usual.steps)[0]!.route!, 'the rest crosses it by this route'),
        help: "remove this route, or point it at the firewall's endpoint",
      };
    }
  }
}
