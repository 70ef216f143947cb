import { SubnetType } from 'aws-cdk-lib/aws-ec2';
import { FirewallPolicy, StatelessStandardAction } from 'cdk-rulekit/networkfirewall';
import { FirewallLayout, IpAddresses, Route, VpcV2 } from 'cdk-rulekit/vpc';
import type { Construct } from 'constructs';

export const ZONES = ['us-east-1a', 'us-east-1b', 'us-east-1c'];

export function vpcOf(scope: Construct, cidr = '10.0.0.0/16', secondaryAddressBlocks: IpAddresses[] = [], id = 'Vpc') {
  return new VpcV2(scope, id, { primaryAddressBlock: IpAddresses.ipv4(cidr), secondaryAddressBlocks });
}

/** The next free /24 in the first zone, with a table of its own that has the routes. */
export function subnetOf(vpc: VpcV2, id: string, routes: any[] = [], options: object = {}) {
  const subnet = vpc.addSubnet(id, { availabilityZone: ZONES[0], prefixLength: 24, ...options });
  for (const route of routes) subnet.routeTable.addRoute(route);
  return subnet;
}

export function publicSubnetOf(vpc: VpcV2, id = 'Public', options: object = {}) {
  const subnet = subnetOf(vpc, id, [Route.toInternetGateway('0.0.0.0/0')], options);
  expect(subnet.subnetType).toBe(SubnetType.PUBLIC);
  return subnet;
}

export function policyOf(scope: Construct) {
  const forward = [StatelessStandardAction.FORWARD];
  return new FirewallPolicy(scope, 'Policy', {
    statelessDefaultActions: forward,
    statelessFragmentDefaultActions: forward,
  });
}

export const LAYOUTS = ['distributed', 'natThenFirewall', 'firewallThenNat', 'centralized'] as const;

export interface Inspection {
  layout: (typeof LAYOUTS)[number];
  zones?: string[];
  /** Protected subnets in each zone of each protected VPC. */
  perZone?: number;
  spokes?: number;
  ipv6?: boolean;
}

/** A network with a firewall in one of the layouts. */
export function inspectedNetwork(scope: Construct, inspection: Inspection, spokeScope = scope) {
  const { layout, zones = ZONES.slice(0, 2), perZone = 1, spokes: spokeCount = 2, ipv6 = false } = inspection;
  const vpc = vpcOf(scope, '10.0.0.0/16', ipv6 ? [IpAddresses.amazonProvidedIpv6()] : []);
  const tier = (home: VpcV2, name: string, count = 1) =>
    zones.flatMap((availabilityZone, zone) =>
      Array.from({ length: count }, (_, index) =>
        subnetOf(home, `${name}${zone}${index}`, [], {
          availabilityZone,
          ipv6PrefixLength: ipv6 && home === vpc ? 64 : undefined,
        }),
      ),
    );
  const subnets = tier(vpc, 'Inspection');
  const natSubnets = layout === 'distributed' ? [] : tier(vpc, 'Nat');
  const isCentral = layout === 'centralized';
  const spokes = Array.from({ length: isCentral ? spokeCount : 0 }, (_, index) => {
    const spoke = vpcOf(spokeScope, `10.${index + 1}.0.0/16`, [], `Spoke${index}`);
    return { vpc: spoke, protectedSubnets: tier(spoke, 'App', perZone) };
  });
  const protectedSubnets = isCentral ? spokes.flatMap((spoke) => spoke.protectedSubnets) : tier(vpc, 'App', perZone);
  const options = { protectedSubnets, natSubnets, spokes, attachmentSubnets: isCentral ? tier(vpc, 'Transit') : [] };
  const firewall = vpc.addFirewall('Firewall', {
    policy: policyOf(scope),
    subnets,
    layout: FirewallLayout[layout](options),
  });
  return { vpc, firewall, subnets, ...options };
}
