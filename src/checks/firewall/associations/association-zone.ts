import { quote } from '../../../base/render';
import { alternatives } from '../../../base/wording';
import { known } from '../../../model/field';
import { isZoneId } from '../../../model/vpc/network';
import type { Check, Example } from '../../check';
import { template } from '../../example-template';
import { association, firewallIn, subnet } from '../examples';

function spokeIn(zone: string): Example {
  return template(
    subnet('Own', 0, 'eu-west-1a'),
    subnet('Spoke', 1, zone),
    firewallIn('Own'),
    association({ Ref: 'Spoke' }),
  );
}

export const associationZone: Check = {
  code: 'association-zone',
  severity: 'error',
  summary: 'A VPC endpoint association is in a zone where its firewall has no subnet.',
  why: "An association adds an endpoint to a zone in which the firewall already runs. The guide's page on creating one says so.",
  bad: spokeIn('eu-west-1b'),
  good: spokeIn('eu-west-1a'),
  *check(model) {
    for (const { firewall, subnet } of model.endpointAssociations) {
      const subnets = firewall?.target?.subnets;
      const zone = known(subnet?.zone);
      if (!subnet || zone === undefined || !subnets?.complete || subnets.items.length === 0) continue;
      const zones = subnets.items.flatMap((mapping) => known(mapping.zone) ?? []);
      // Which name goes with which ID differs from one account to the next.
      const comparable = zones.filter((other) => isZoneId(other) === isZoneId(zone));
      if (comparable.length < subnets.items.length || zones.includes(zone)) continue;
      yield {
        span: subnet.subnetId.span,
        message: `the firewall has no subnet in ${quote(zone)}`,
        help: `use a subnet in ${alternatives(zones)}, or give the firewall one in this zone`,
      };
    }
  },
};
