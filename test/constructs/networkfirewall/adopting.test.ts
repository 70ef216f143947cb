import { Template } from 'aws-cdk-lib/assertions';
import { SubnetType, Vpc } from 'aws-cdk-lib/aws-ec2';
import { CfnFirewall, CfnFirewallPolicy, CfnLoggingConfiguration, CfnRuleGroup } from 'aws-cdk-lib/aws-networkfirewall';
import type { CfnResource, Resource, Stack } from 'aws-cdk-lib/core';
import * as NetFW from 'cdk-rulekit/networkfirewall';
import { testStack } from '../../support/cdk';

const RULES = '# Telnet\ndrop tcp $HOME_NET any -> any 23 (flow:to_server; sid:1;)';
const FORWARD = ['aws:forward_to_sfe'];
const DEFAULTS = { statelessDefaultActions: FORWARD, statelessFragmentDefaultActions: FORWARD };
const OFF = { deleteProtection: false, subnetChangeProtection: false, firewallPolicyChangeProtection: false };

function plainGroup(stack: Stack) {
  const ruleGroup = { rulesSource: { rulesString: RULES } };
  return new CfnRuleGroup(stack, 'Rules', { ruleGroupName: 'rules', type: 'STATEFUL', capacity: 7, ruleGroup });
}

function deployed() {
  const stack = testStack();
  const vpc = new Vpc(stack, 'Vpc');
  const statefulRuleGroupReferences = [{ resourceArn: plainGroup(stack).attrRuleGroupArn }];
  const policy = new CfnFirewallPolicy(stack, 'Policy', {
    firewallPolicyName: 'policy',
    firewallPolicy: { ...DEFAULTS, statefulRuleGroupReferences },
  });
  const firewall = new CfnFirewall(stack, 'Firewall', {
    ...OFF,
    firewallName: 'edge',
    firewallPolicyArn: policy.attrFirewallPolicyArn,
    vpcId: vpc.vpcId,
    subnetMappings: vpc.publicSubnets.map(({ subnetId }) => ({ subnetId })),
  });
  const alerts = { logType: 'ALERT', logDestinationType: 'S3', logDestination: { bucketName: 'logs' } };
  new CfnLoggingConfiguration(stack, 'Logs', {
    firewallArn: firewall.attrFirewallArn,
    firewallName: 'edge',
    loggingConfiguration: { logDestinationConfigs: [alerts] },
  });
  return Template.fromStack(stack).toJSON();
}

/** Gives the construct's resource the logical ID that an L1 of the same ID has, and leaves out a property. */
function kept<T extends Resource>(construct: T, absent?: string): T {
  const resource = construct.node.defaultChild as CfnResource;
  resource.overrideLogicalId(construct.node.id);
  if (absent) resource.addPropertyDeletionOverride(absent);
  return construct;
}

test.each<[string, (stack: Stack) => NetFW.IStatefulRuleGroup]>([
  [
    'all at once',
    (stack) => {
      const props = { ruleGroupName: 'rules', capacity: 7, rules: RULES };
      return kept(new NetFW.StatefulSuricataRuleGroup(stack, 'Rules', props), 'RuleGroup.StatefulRuleOptions');
    },
  ],
  [
    'but for a group',
    (stack) => NetFW.StatefulRuleGroup.fromRuleGroupArn(stack, 'Old', plainGroup(stack).attrRuleGroupArn),
  ],
])('a stack of L1s that moves to the constructs %s keeps its template', (_, groupIn) => {
  const stack = testStack();
  const vpc = new Vpc(stack, 'Vpc');
  const policy = new NetFW.FirewallPolicy(stack, 'Policy', {
    ...DEFAULTS,
    firewallPolicyName: 'policy',
    statefulRuleGroups: [{ ruleGroup: groupIn(stack) }],
  });
  kept(policy, 'FirewallPolicy.StatefulEngineOptions');
  const subnetMappings = { subnetType: SubnetType.PUBLIC };
  const firewall = kept(new NetFW.Firewall(stack, 'Firewall', { firewallName: 'edge', vpc, subnetMappings, policy }));
  const loggingLocations = [new NetFW.S3LogLocation({ logType: NetFW.LogType.ALERT, bucketName: 'logs' })];
  kept(new NetFW.LoggingConfiguration(stack, 'Logs', { firewall, firewallName: 'edge', loggingLocations }));
  expect(Template.fromStack(stack).toJSON()).toEqual(deployed());
});
