import { App, Stack } from 'aws-cdk-lib/core';
import * as NetFW from 'cdk-rulekit/networkfirewall';

const app = new App();
const stack = new Stack(app, 'Rules');

const noNetbios = new NetFW.StatelessRule({
  actions: [NetFW.StatelessStandardAction.DROP],
  protocols: [17],
  destinationPorts: [{ fromPort: 137, toPort: 138 }],
});
new NetFW.StatelessRuleGroup(stack, 'Noise', { rules: [{ priority: 10, rule: noNetbios }] });

new NetFW.Stateful5TupleRuleGroup(stack, 'Legacy', {
  variables: { portSets: { CLEARTEXT: { definition: ['21', '23'] } } },
  rules: [
    new NetFW.Stateful5TupleRule({
      action: NetFW.StatefulStandardAction.DROP,
      protocol: 'TCP',
      direction: NetFW.Stateful5TupleDirection.FORWARD,
      destinationPort: '$CLEARTEXT',
    }),
  ],
});

new NetFW.StatefulDomainListRuleGroup(stack, 'Blocked', {
  rule: new NetFW.StatefulDomainListRule({
    type: NetFW.StatefulDomainListType.DENYLIST,
    targetTypes: [NetFW.StatefulDomainListTargetType.TLS_SNI],
  }),
  files: ['blocked.txt'],
});
app.synth();
