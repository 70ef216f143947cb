import type { Check, Example } from '../check';
import { app } from './example-app';

const example = (ranges: string): Example =>
  app(
    { 'cdk-rulekit/networkfirewall': 'FirewallPolicy', 'cdk-rulekit/vpc': 'InspectionHub IpAddresses VpcV2' },
    "const vpc = new VpcV2(stack, 'Egress', { primaryAddressBlock: IpAddresses.ipv4('10.0.0.0/24') });",
    "new InspectionHub(stack, 'Hub', {",
    "  policy: FirewallPolicy.fromFirewallPolicyName(stack, 'Policy', 'central'),",
    `  internalRanges: [${ranges}],`,
    '  vpc,',
    "  attachmentSubnets: [vpc.addSubnet('Transit', { availabilityZone: 'use1-az1', prefixLength: 28 })],",
    "  natSubnets: [vpc.addSubnet('Nat', { availabilityZone: 'use1-az1', prefixLength: 28 })],",
    '});',
  );

export const noIpv6Egress: Check = {
  code: 'no-ipv6-egress',
  severity: 'warning',
  summary: 'Spokes send IPv6 to an inspection hub, which takes only IPv4 to the internet.',
  why: "A NAT gateway does not translate between IPv6 addresses, and an internet gateway serves only those of its own VPC. A client that tries a site's IPv6 address first waits before it falls back to IPv4, and one that has only IPv6 reaches nothing outside.",
  bad: example("'10.0.0.0/8', '2001:db8::/32'"),
  good: example("'10.0.0.0/8'"),
};
