import assert from 'node:assert';
import { App, Stack, type CfnResource } from 'aws-cdk-lib/core';
import { StatefulRuleOptions, StatefulSuricataRuleGroup } from 'cdk-rulekit/networkfirewall';

const app = new App();
const stack = new Stack(app, 'Network');

// This was: new CfnRuleGroup(stack, 'EgressRules', { ruleGroupName: 'egress', capacity: 500, ... })
const egress = new StatefulSuricataRuleGroup(stack, 'EgressRules', {
  ruleGroupName: 'egress',
  capacity: 500,
  ruleOrder: StatefulRuleOptions.STRICT_ORDER,
  rules: 'drop tcp $HOME_NET any -> any 23 (flow:to_server; sid:1;)',
});
(egress.node.defaultChild as CfnResource).overrideLogicalId('EgressRules');

assert.equal(app.synth().stacks[0]!.template.Resources.EgressRules.Properties.Capacity, 500);
