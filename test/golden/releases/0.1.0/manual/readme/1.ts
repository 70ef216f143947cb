import { App, Stack } from 'aws-cdk-lib';
import { Vpc } from 'aws-cdk-lib/aws-ec2';
import {
  Firewall,
  FirewallPolicy,
  Rule,
  StatefulStrictAction,
  StatefulSuricataRuleGroup,
  StatelessStandardAction,
} from 'cdk-rulekit/networkfirewall';

const app = new App();
const stack = new Stack(app, 'Network');
const vpc = new Vpc(stack, 'Vpc');

const egress = new StatefulSuricataRuleGroup(stack, 'Egress');
egress.addRule(Rule.pass().tls().from(vpc.vpcCidrBlock).host('.amazonaws.com'));

const policy = new FirewallPolicy(stack, 'Policy', {
  statelessDefaultActions: [StatelessStandardAction.FORWARD],
  statelessFragmentDefaultActions: [StatelessStandardAction.FORWARD],
  statefulDefaultActions: [StatefulStrictAction.DROP_ESTABLISHED_APP_LAYER_TO_SERVER],
  statefulRuleGroups: [{ priority: 10, ruleGroup: egress }],
});
new Firewall(stack, 'Firewall', { vpc, policy });

// A later rule still updates the template, the capacity and the checks.
egress.addRule(Rule.parse('pass tcp from 10.0.0.0/16 except 10.0.9.0/24 to 10.1.0.0/16 port 5432'));

app.synth();
