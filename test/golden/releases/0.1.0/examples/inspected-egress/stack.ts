import { Fn, Stack, Validations, type StackProps } from 'aws-cdk-lib/core';
import {
  FirewallPolicy,
  Rule,
  StatefulStrictAction,
  StatefulSuricataRuleGroup,
  StatelessStandardAction,
} from 'cdk-rulekit/networkfirewall';
import { FirewallLayout, IpAddresses, VpcV2, type SubnetV2 } from 'cdk-rulekit/vpc';
import type { Construct } from 'constructs';

/** A VPC in two zones. Its applications reach the internet only through a firewall, and its databases not at all. */
export function inspectedEgressStack(scope: Construct, props?: StackProps): Stack {
  const stack = new Stack(scope, 'InspectedEgress', props);
  const vpc = new VpcV2(stack, 'Vpc', { primaryAddressBlock: IpAddresses.ipv4('10.0.0.0/16') });

  // Each subnet takes the next free range, so a tier that is added at the end moves none of these.
  const tier = (subnetGroupName: string, prefixLength: number): SubnetV2[] =>
    ['A', 'B'].map((letter, index) =>
      vpc.addSubnet(`${subnetGroupName}${letter}`, {
        availabilityZone: Fn.select(index, Fn.getAzs()),
        prefixLength,
        subnetGroupName,
      }),
    );
  const applications = tier('App', 20);
  tier('Data', 24);
  const natSubnets = tier('Public', 24);
  const firewallSubnets = tier('Inspection', 28);

  const allowed = new StatefulSuricataRuleGroup(stack, 'Allowed', {
    rules: [Rule.pass().tls().from('$HOME_NET').host('.amazonaws.com', 'registry.example.com')],
  });
  Validations.of(allowed).acknowledge({ id: 'rulekit::spoofable-name', reason: 'The applications are our own code.' });
  const policy = new FirewallPolicy(stack, 'Policy', {
    statelessDefaultActions: [StatelessStandardAction.FORWARD],
    statelessFragmentDefaultActions: [StatelessStandardAction.FORWARD],
    statefulDefaultActions: [StatefulStrictAction.DROP_ESTABLISHED, StatefulStrictAction.ALERT_ESTABLISHED],
    statefulRuleGroups: [{ ruleGroup: allowed, priority: 100 }],
  });

  vpc.addFirewall('Firewall', {
    policy,
    subnets: firewallSubnets,
    layout: FirewallLayout.firewallThenNat({ protectedSubnets: applications, natSubnets }),
  });
  return stack;
}
