import { CfnParameter, type Stack } from 'aws-cdk-lib/core';
import * as NetFW from 'cdk-rulekit/networkfirewall';
import { testStack } from '../../support/cdk';
import { policyIn } from './support';

const listToken = (stack: Stack) => new CfnParameter(stack, 'Items', { type: 'CommaDelimitedList' }).valueAsList;
const group = (stack: Stack, props: any) => new NetFW.StatefulSuricataRuleGroup(stack, 'Group', props);
const statelessFrom = (sources: any) => new NetFW.StatelessRule({ actions: ['aws:drop'], sources });
const attached = (stack: Stack, availabilityZoneIds: any, props = {}) =>
  new NetFW.Firewall(stack, 'Firewall', {
    policy: policyIn(stack),
    transitGateway: { transitGatewayId: 'tgw-1', availabilityZoneIds },
    ...props,
  });

test.each<[string, (stack: Stack) => unknown]>([
  ['files must be a list', (stack) => group(stack, { files: 'egress.rules' })],
  ['there is no such file', (stack) => group(stack, { files: ['absent.fw'] })],
  ['homeNet must be a list', (stack) => policyIn(stack, { homeNet: '10.0.0.0/8' as any })],
  ['sources must be a list', () => statelessFrom('10.0.0.0/8')],
  ["definition of 'A' must be a list", (stack) => group(stack, { variables: { ipSets: { A: ['10.0.0.0/8'] } } })],
  ['sources cannot be a list token', (stack) => statelessFrom(['10.0.0.0/8', ...listToken(stack)])],
  ['availabilityZoneIds cannot be a list token', (stack) => attached(stack, listToken(stack))],
  ['transitGateway needs availabilityZoneIds', (stack) => attached(stack, undefined)],
  ['for a firewall in a VPC', (stack) => attached(stack, ['use1-az1'], { ipAddressType: 'IPV6' })],
  ['pass Rule.parse', (stack) => group(stack, { rules: 'pass tls host .example.com' })],
  ['pass Rule.parse', (stack) => group(stack, {}).addRule('pass tls from 10.1.0.0/16 to any port 443 host a.test')],
  ['method that ends in Name', (stack) => NetFW.Firewall.fromFirewallArn(stack, 'Old', 'edge')],
  ['method that ends in Arn', (stack) => NetFW.StatefulRuleGroup.fromRuleGroupName(stack, 'Old', 'arn:aws:a')],
])('a call that no template can hold is told, at its line: %s', (words, call) => {
  expect(() => call(testStack())).toThrow(new RegExp(`(refusals.test|support).ts:\\d+:\\d+: .*${words}`));
});
