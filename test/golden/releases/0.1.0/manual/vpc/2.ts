import { App, Stack } from 'aws-cdk-lib';
import { FirewallPolicy, StatelessStandardAction } from 'cdk-rulekit/networkfirewall';
import { assertEgressInspected, assertNoInternetPath } from 'cdk-rulekit/testing';
import { FirewallLayout, IpAddresses, VpcV2 } from 'cdk-rulekit/vpc';

const stack = new Stack(new App(), 'Network');
const vpc = new VpcV2(stack, 'Vpc', { primaryAddressBlock: IpAddresses.ipv4('10.0.0.0/16') });
const tier = (name: string, prefixLength: number) =>
  ['usw2-az1', 'usw2-az2'].map((zone) => vpc.addSubnet(`${name}-${zone}`, { availabilityZone: zone, prefixLength }));
const applications = tier('App', 20);
const databases = tier('Data', 24);

vpc.addFirewall('Firewall', {
  policy: new FirewallPolicy(stack, 'Policy', {
    statelessDefaultActions: [StatelessStandardAction.FORWARD],
    statelessFragmentDefaultActions: [StatelessStandardAction.FORWARD],
  }),
  subnets: tier('Inspection', 28),
  layout: FirewallLayout.firewallThenNat({ protectedSubnets: applications, natSubnets: tier('Nat', 28) }),
});

for (const subnet of applications) assertEgressInspected(subnet);
for (const subnet of databases) assertNoInternetPath(subnet);
