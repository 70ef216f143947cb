import { Vpc } from 'aws-cdk-lib/aws-ec2';
import { App, Stack } from 'aws-cdk-lib/core';
import * as NetFW from 'cdk-rulekit/networkfirewall';
import { Rule } from 'cdk-rulekit/networkfirewall';

const app = new App();
const stack = new Stack(app, 'Network');
const vpc = new Vpc(stack, 'Vpc');

const egress = new NetFW.StatefulSuricataRuleGroup(stack, 'Egress');
egress.addRule(Rule.pass().tls().from(vpc.vpcCidrBlock).host('.amazonaws.com'));

const policy = new NetFW.FirewallPolicy(stack, 'Policy', {
  statelessDefaultActions: [NetFW.StatelessStandardAction.FORWARD],
  statelessFragmentDefaultActions: [NetFW.StatelessStandardAction.FORWARD],
  statefulDefaultActions: [NetFW.StatefulStrictAction.DROP_ESTABLISHED_APP_LAYER_TO_SERVER],
  statefulRuleGroups: [{ priority: 10, ruleGroup: egress }],
});
new NetFW.Firewall(stack, 'Firewall', { vpc, policy });

// A rule can come at any time before synthesis.
egress.addRule(Rule.parse('pass tcp from 10.0.0.0/16 except 10.0.9.0/24 to 10.1.0.0/16 port 5432'));
app.synth();
