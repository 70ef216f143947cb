import { CfnRuleGroup } from 'aws-cdk-lib/aws-networkfirewall';
import { App, Stack } from 'aws-cdk-lib/core';
import { Signals } from 'cdk-rulekit/signals';

const names = Signals.list(['example.com']);

new CfnRuleGroup(new Stack(new App(), 'Rules'), 'Blocked', {
  ruleGroupName: 'blocked',
  type: 'STATEFUL',
  capacity: names.map((all) => all.length + 2).asNumber(),
  ruleGroup: {
    rulesSource: {
      rulesSourceList: {
        generatedRulesType: 'DENYLIST',
        targetTypes: ['TLS_SNI'],
        targets: names.mapEach((name) => `.${name}`).asList(),
      },
    },
  },
});

names.push('example.org'); // The template has both names, and a capacity of 4.
