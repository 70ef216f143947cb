import path from 'node:path';
import { CfnRoute, IpAddresses, SubnetType, Vpc } from 'aws-cdk-lib/aws-ec2';
import { LogGroup } from 'aws-cdk-lib/aws-logs';
import { Stack, Validations, type StackProps } from 'aws-cdk-lib/core';
import {
  Firewall,
  FirewallPolicy,
  LogType,
  ManagedRuleGroup,
  ManagedRuleGroupName,
  Rule,
  StatefulDomainListRule,
  StatefulDomainListRuleGroup,
  StatefulDomainListTargetType,
  StatefulDomainListType,
  StatefulStrictAction,
  StatefulSuricataRuleGroup,
  StatelessRuleGroup,
  StatelessStandardAction,
} from 'cdk-rulekit/networkfirewall';
import type { Construct } from 'constructs';

const rulesFile = (name: string): string => path.join(__dirname, 'rules', name);

/** A VPC whose workloads reach the internet only through a firewall that denies by default. */
export function egressStack(scope: Construct, props?: StackProps): Stack {
  const stack = new Stack(scope, 'Egress', props);
  const vpc = new Vpc(stack, 'Vpc', {
    ipAddresses: IpAddresses.cidr('10.0.0.0/16'),
    maxAzs: 2,
    subnetConfiguration: [
      { name: 'Public', subnetType: SubnetType.PUBLIC, cidrMask: 28 },
      { name: 'Firewall', subnetType: SubnetType.PRIVATE_WITH_EGRESS, cidrMask: 28 },
      { name: 'Workloads', subnetType: SubnetType.PRIVATE_ISOLATED, cidrMask: 20 },
    ],
  });

  const noise = new StatelessRuleGroup(stack, 'Noise', { rules: [Rule.parse('drop udp to any port 137-138, 1900')] });
  const malware = new ManagedRuleGroup(stack, 'Malware', { name: ManagedRuleGroupName.MALWARE_DOMAINS });
  const threats = new StatefulSuricataRuleGroup(stack, 'Threats', { files: [rulesFile('threats.rules')] });
  const blocked = new StatefulDomainListRuleGroup(stack, 'Blocked', {
    rule: new StatefulDomainListRule({
      type: StatefulDomainListType.DENYLIST,
      targetTypes: [StatefulDomainListTargetType.TLS_SNI, StatefulDomainListTargetType.HTTP_HOST],
    }),
    files: [rulesFile('blocked-domains.txt')],
  });
  const allowed = new StatefulSuricataRuleGroup(stack, 'Allowed', { files: [rulesFile('workloads.fw')] });

  const policy = new FirewallPolicy(stack, 'Policy', {
    statelessDefaultActions: [StatelessStandardAction.FORWARD],
    statelessFragmentDefaultActions: [StatelessStandardAction.FORWARD],
    statelessRuleGroups: [{ priority: 10, ruleGroup: noise }],
    statefulRuleGroups: [
      { priority: 10, ruleGroup: malware },
      { priority: 20, ruleGroup: threats },
      { priority: 30, ruleGroup: blocked },
      { priority: 40, ruleGroup: allowed },
    ],
    statefulDefaultActions: [
      StatefulStrictAction.DROP_ESTABLISHED_APP_LAYER_TO_SERVER,
      StatefulStrictAction.ALERT_ESTABLISHED_APP_LAYER_TO_SERVER,
    ],
  });

  const firewall = new Firewall(stack, 'Firewall', {
    vpc,
    subnetMappings: { subnetGroupName: 'Firewall' },
    policy,
    loggingCloudWatchLogGroups: [{ logType: LogType.ALERT, logGroup: new LogGroup(stack, 'Alerts').logGroupName }],
  });
  routeThrough(firewall, vpc);

  // Added after the policy was made, these still update the group's rules, its capacity and the checks.
  allowed.addRule(Rule.pass().tls().from(vpc.vpcCidrBlock).host('.amazonaws.com'));
  allowed.addRule(Rule.parse('pass tcp from 10.0.0.0/16 except 10.0.16.0/24 to 198.51.100.0/24 port 5432'));
  Validations.of(allowed).acknowledge({ id: 'rulekit::spoofable-name', reason: 'The workloads are our own code.' });
  return stack;
}

/** Requests go from the workloads through the firewall to the NAT gateway, and replies come back the same way. */
function routeThrough(firewall: Firewall, vpc: Vpc): void {
  for (const [index, workloads] of vpc.isolatedSubnets.entries()) {
    const vpcEndpointId = firewall.endpointIdIn(workloads.availabilityZone);
    new CfnRoute(workloads, 'ToFirewall', {
      routeTableId: workloads.routeTable.routeTableId,
      destinationCidrBlock: '0.0.0.0/0',
      vpcEndpointId,
    });
    new CfnRoute(workloads, 'FromNatGateway', {
      routeTableId: vpc.publicSubnets[index]!.routeTable.routeTableId,
      destinationCidrBlock: workloads.ipv4CidrBlock,
      vpcEndpointId,
    });
  }
}
