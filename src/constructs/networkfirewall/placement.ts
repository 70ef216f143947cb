import type { CfnVPC, ISubnet, IVpc } from 'aws-cdk-lib/aws-ec2';
import type { CfnFirewallProps } from 'aws-cdk-lib/aws-networkfirewall';
import type { FirewallProps } from './firewall-props';

/** Where a firewall's endpoints are. */
export interface Placement {
  readonly properties: Partial<CfnFirewallProps>;
  readonly subnetIds: string[];
  /** The zone of each subnet, where it is known. */
  readonly zones: (string | undefined)[];
  /** True while the CDK stands in made-up values for a VPC that it has yet to look up. */
  readonly isPending: boolean;
  readonly vpcCidr?: string;
}

export function placementOf(props: FirewallProps): Placement {
  const { vpc, transitGateway, proxy, ipAddressType } = props;
  const selected = vpc?.selectSubnets(props.subnetMappings ?? { onePerAz: true });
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
    vpcCidr: vpc && !isPending ? cidrOf(vpc) : undefined,
  };
}

export function zoneOf(subnet: ISubnet): string | undefined {
  return ifKnown(() => subnet.availabilityZone);
}

/** The range as it was declared where that can be seen, because `vpcCidrBlock` is a token even then. */
function cidrOf(vpc: IVpc): string | undefined {
  return (vpc.node.defaultChild as CfnVPC | undefined)?.cidrBlock ?? ifKnown(() => vpc.vpcCidrBlock);
}

/** An imported VPC or subnet throws for an attribute that the import left out. */
function ifKnown(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
