/** What can be told of a VPC or a subnet at synthesis, whichever library made or imported it. */
import type { CfnVPC, CfnVPCCidrBlock, ISubnet, IVpc } from 'aws-cdk-lib/aws-ec2';
import { resourcesOfType } from './other-resources';

/** The name of a subnet's zone, which may be a token. */
export function zoneOf(subnet: ISubnet): string | undefined {
  return ifImported(() => subnet.availabilityZone);
}

/** The same, but absent for a zone that the CDK has yet to look up, whose name is made up. */
export function realZoneOf(subnet: ISubnet): string | undefined {
  const zone = zoneOf(subnet);
  return zone?.startsWith('dummy') ? undefined : zone;
}

/** The primary range as it was declared where that can be seen, because `vpcCidrBlock` is a token even then. */
export function primaryRangeOf(vpc: IVpc): string | undefined {
  const declared = (vpc.node.defaultChild as CfnVPC | undefined)?.cidrBlock;
  return declared ?? (isPendingLookup(vpc) ? undefined : ifImported(() => vpc.vpcCidrBlock));
}

/** Until the CDK has looked a VPC up, it gives it made-up IDs and ranges, which are the same for every such VPC. */
export function isPendingLookup(vpc: IVpc): boolean {
  return ifImported(() => vpc.selectSubnets({ subnets: [] }).isPendingLookup) ?? false;
}

/** Whether anything in the app gives the VPC a block beside its primary one. */
export function hasSecondaryBlock(vpc: IVpc): boolean {
  return resourcesOfType<CfnVPCCidrBlock>(vpc, 'AWS::EC2::VPCCidrBlock').some(({ vpcId }) => vpcId === vpc.vpcId);
}

/** An import throws for an attribute that it was not given. */
function ifImported<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
