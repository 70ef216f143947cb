import type { Check, Example } from '../check';
import { app } from './example-app';

const example = (...props: string[]): Example =>
  app(
    { 'aws-cdk-lib/core': 'Fn', 'cdk-rulekit/vpc': 'IpAddresses VPCPeeringConnection VpcV2' },
    "new VPCPeeringConnection(stack, 'Peering', {",
    "  requestorVpc: new VpcV2(stack, 'Vpc', { primaryAddressBlock: IpAddresses.ipv4('10.0.0.0/16') }),",
    "  acceptorVpc: VpcV2.fromVpcV2Attributes(stack, 'Peer', { vpcId: 'vpc-0a1b2c3d', vpcCidrBlock: '10.1.0.0/16' }),",
    "  peerRoleArn: Fn.importValue('PeerRole'),",
    ...props,
    '});',
  );

export const peerOwnerNotKnown: Check = {
  code: 'peer-owner-not-known',
  severity: 'warning',
  summary: 'A peering connection has a role that may be in another account, and no owner.',
  why: 'Without an owner, AWS looks for the other VPC in this account. The owner is taken from the role only when that is sure to be another account, because to add one replaces a deployed connection.',
  bad: example(),
  good: example("  peerOwnerId: '222222222222',"),
};
