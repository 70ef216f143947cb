import { IpAddresses, VpcV2, type SubnetV2 } from 'cdk-rulekit/vpc';
import { Construct } from 'constructs';

export interface TieredNetworkProps {
  readonly cidr: string;
  /** Ranges that are already in use, and have to keep their addresses. */
  readonly legacyRanges?: readonly string[];
}

/** A VPC that keeps its old subnets, and fits a data tier in two zones around them. */
export class TieredNetwork extends Construct {
  public readonly dataSubnets: readonly SubnetV2[];

  constructor(scope: Construct, id: string, { cidr, legacyRanges = [] }: TieredNetworkProps) {
    super(scope, id);
    const vpc = new VpcV2(this, 'Vpc', { primaryAddressBlock: IpAddresses.ipv4(cidr) });
    for (const [index, cidrBlock] of legacyRanges.entries()) {
      vpc.addSubnet(`Legacy${index}`, { availabilityZone: 'eu-west-1a', cidrBlock });
    }
    this.dataSubnets = ['a', 'b'].map((zone) =>
      vpc.addSubnet(`Data-${zone}`, { availabilityZone: `eu-west-1${zone}`, prefixLength: 24 }),
    );
  }
}
