import type { CfnFirewallProps } from 'aws-cdk-lib/aws-networkfirewall';
import { requireProps } from '../core/refusal';
import { zoneOf } from '../core/vpc-facts';
import type { FirewallProps } from './firewall-props';
import { requireFixedList } from './lists';

/** Where a firewall's endpoints are. */
export interface Placement {
  readonly properties: Partial<CfnFirewallProps>;
  readonly subnetIds: string[];
  /** The zone of each subnet, where it is known. */
  readonly zones: (string | undefined)[];
  /** True while the CDK stands in made-up values for a VPC that it has yet to look up. */
  readonly isPending: boolean;
}

export function placementOf(props: FirewallProps): Placement {
  const { vpc, transitGateway, proxy, ipAddressType } = props;
  const selected = vpc?.selectSubnets(props.subnetMappings ?? { onePerAz: true });
  const subnetIds = requireFixedList("a firewall's subnets", selected?.subnetIds ?? []);
  if (transitGateway) requireProps('transitGateway', transitGateway, 'transitGatewayId', 'availabilityZoneIds');
  const inVpc = {
    vpcId: vpc?.vpcId,
    subnetMappings: vpc && subnetIds.map((subnetId) => ({ subnetId, ipAddressType })),
  };
  const asProxy = proxy && {
    noSourcePreservation: true,
    vpcEndpoint: inVpc,
    natGatewayMappings: requireFixedList('natGatewayIds', proxy.natGatewayIds).map((natGatewayId) => ({ natGatewayId })),
    proxySettings: proxy.listeners && { listenerProperties: proxy.listeners },
  };
  const onGateway = transitGateway && {
    transitGatewayId: transitGateway.transitGatewayId,
    availabilityZoneMappings: requireFixedList('availabilityZoneIds', transitGateway.availabilityZoneIds).map((availabilityZone) => ({ availabilityZone })),
  };
  const isPending = selected?.isPendingLookup ?? false;
  return {
    properties: { ...(asProxy ?? inVpc), ...onGateway },
    subnetIds,
    zones: selected?.subnets.map(zoneOf) ?? [],
    isPending,
  };
}
