import type { CfnFirewallProps } from 'aws-cdk-lib/aws-networkfirewall';
import { requireCdkFor } from '../core/cdk-release';
import { unlessToken } from '../core/optional';
import { requireProps } from '../core/refusal';
import { realZoneOf, zoneOf } from '../core/vpc-facts';
import type { FirewallProps } from './firewall-props';
import { requireFixedList } from './lists';

/** Where a firewall's endpoints are. */
export interface Placement {
  readonly properties: Partial<CfnFirewallProps>;
  readonly subnetIds: string[];
  /** The zone of each subnet, where it has one. It may be a token, or a name that the CDK made up until a lookup. */
  readonly zones: (string | undefined)[];
  /** The same, with only the names that the deployment will have. */
  readonly knownZones: (string | undefined)[];
  /** True while the CDK stands in made-up values for a VPC that it has yet to look up. */
  readonly isPending: boolean;
}

export function placementOf(props: FirewallProps): Placement {
  const { vpc, transitGateway, proxy, ipAddressType } = props;
  if (proxy) requireCdkFor('proxy');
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
    natGatewayMappings: requireFixedList('natGatewayIds', proxy.natGatewayIds).map((natGatewayId) => ({
      natGatewayId,
    })),
    proxySettings: proxy.listeners && { listenerProperties: proxy.listeners },
  };
  const onGateway = transitGateway && {
    transitGatewayId: transitGateway.transitGatewayId,
    availabilityZoneMappings: requireFixedList('availabilityZoneIds', transitGateway.availabilityZoneIds).map(
      (availabilityZone) => ({ availabilityZone }),
    ),
  };
  const isPending = selected?.isPendingLookup ?? false;
  return {
    properties: { ...(asProxy ?? inVpc), ...onGateway },
    subnetIds,
    zones: selected?.subnets.map(zoneOf) ?? [],
    knownZones: selected?.subnets.map((subnet) => unlessToken(realZoneOf(subnet))) ?? [],
    isPending,
  };
}
