import type { CfnFirewallProps } from 'aws-cdk-lib/aws-networkfirewall';
import { isListToken } from '../core/list-tokens';
import { refusal } from '../core/refusal';
import { zoneOf } from '../core/vpc-facts';
import type { FirewallProps } from './firewall-props';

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
  if (selected?.subnetIds.some(isListToken)) {
    throw refusal(
      'a firewall names each of its subnets, so a list token cannot give them; pick each ID with Fn.select',
    );
  }
  const inVpc = {
    vpcId: vpc?.vpcId,
    subnetMappings: selected?.subnets.map(({ subnetId }) => ({ subnetId, ipAddressType })),
  };
  const asProxy = proxy && {
    noSourcePreservation: true,
    vpcEndpoint: inVpc,
    natGatewayMappings: proxy.natGatewayIds.map((natGatewayId) => ({ natGatewayId })),
    proxySettings: proxy.listeners && { listenerProperties: proxy.listeners },
  };
  const onGateway = transitGateway && {
    transitGatewayId: transitGateway.transitGatewayId,
    availabilityZoneMappings: transitGateway.availabilityZoneIds.map((availabilityZone) => ({ availabilityZone })),
  };
  const isPending = selected?.isPendingLookup ?? false;
  return {
    properties: { ...(asProxy ?? inVpc), ...onGateway },
    subnetIds: selected?.subnetIds ?? [],
    zones: selected?.subnets.map(zoneOf) ?? [],
    isPending,
  };
}
