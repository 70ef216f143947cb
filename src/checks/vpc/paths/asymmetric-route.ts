import type { Finding } from '../../../base/diagnostic';
import { firewallsOn } from '../../../prover/routes/route-paths';
import { asymmetries, type Asymmetry } from '../../../prover/routes/symmetry';
import type { RouteHop } from '../../../prover/routes/trail';
import { cidrOf, rangeOf } from '../../../services/vpc/ranges';
import type { Check } from '../../check';
import { inspected, route, template, toFirewall } from '../examples';
import { note, overNetwork } from '../over-network';

export const asymmetricRoute: Check = {
  code: 'asymmetric-route',
  severity: 'warning',
  summary: 'A flow and its reply do not cross the same firewall endpoint.',
  why: 'The stateful engine needs both directions. With one, its rules do not match or the connection hangs.',
  bad: template(inspected()),
  good: template(inspected(), route('Edge', '10.0.1.0/24', toFirewall())),
  check: overNetwork((topology) => Array.from(asymmetries(topology), describe)),
};

function describe({ from, other, entrance, version, out, back, lost }: Asymmetry): Finding {
  const crossed = (steps: readonly RouteHop[]): string =>
    firewallsOn(steps)
      .map((step) => `the firewall endpoint in ${step.subnet?.id ?? 'another subnet'}`)
      .join(' and ') || 'no firewall';
  const [first, ...others] = [...firewallsOn(out), ...firewallsOn(back)].map((step) => step.route!);
  const range = cidrOf(rangeOf(from, version)) ?? `the range of ${from.id}`;
  const wayBack =
    out.at(-1)?.type === 'egress-only-gateway'
      ? `an egress-only gateway takes no table; leave by an internet gateway, whose edge table routes ${range} to the same endpoint`
      : `on the way back from ${other}, route ${range} to the same endpoint`;
  return {
    span: first!.span,
    message:
      `IPv${version} traffic from ${from.id} to ${other} crosses ${crossed(out)}, ` +
      `but the reply ${entrance ? `that comes in by ${entrance.id} ` : ''}${lost ? 'never arrives' : `crosses ${crossed(back)}`}`,
    related: others.flatMap((part) => note(part, 'this route is on the way too')),
    help: firewallsOn(out).length > 0 ? wayBack : `route the traffic of ${from.id} to the same endpoint`,
  };
}
