import { CfnFirewallPolicy } from 'aws-cdk-lib/aws-networkfirewall';
import { CfnResourceShare } from 'aws-cdk-lib/aws-ram';
import { CfnOutput, NestedStack, Stack } from 'aws-cdk-lib/core';
import * as nf from 'cdk-rulekit/networkfirewall';
import { annotations, codes, testStack } from '../../support/cdk';
import { groupsOf, policyIn } from './support';

const SURICATA = 'drop tcp any any -> any 23 (flow:to_server; sid:1;)';
const SENTENCE = nf.Rule.parse('drop udp to any port 69');

function groupIn(stack: Stack, rules: (string | nf.Rule)[], props: object = {}) {
  const group = new nf.StatefulSuricataRuleGroup(stack, `Group${stack.node.children.length}`, props);
  for (const rule of rules) group.addRule(rule);
  return group;
}

describe('a sentence that puts a policy in strict order', () => {
  const isWarned = (stack: Stack) => codes(stack).includes('implied-strict-order');

  test('is warned of from the moment that it joins other rules', () => {
    const stack = testStack();
    const ruleGroup = groupIn(stack, [SURICATA]);
    policyIn(stack, { statefulRuleGroups: [{ ruleGroup }] });
    expect(isWarned(stack)).toBe(false);
    ruleGroup.addRule(SENTENCE);
    expect(isWarned(stack)).toBe(true);
  });

  const managed = (stack: Stack) => [new nf.ManagedRuleGroup(stack, 'Managed', { name: 'MalwareDomains' })];
  const written = (props?: object) => (stack: Stack) => [groupIn(stack, [SURICATA], props)];
  test.each([
    ['a managed group', managed, {}, true],
    ['a fixed name', () => [], { firewallPolicyName: 'fixed' }, true],
    ['nothing else', () => [], {}, false],
    ['a stated order', written(), { ruleOrder: 'STRICT_ORDER' }, false],
    ['a default action', written(), { statefulDefaultActions: ['aws:alert_strict'] }, false],
    ['a group that states strict order', written({ ruleOrder: 'STRICT_ORDER' }), {}, false],
  ])('beside %s', (_, others, props: any, expected) => {
    const stack = testStack();
    const groups = [...others(stack), groupIn(stack, [SENTENCE])];
    policyIn(stack, { ...props, statefulRuleGroups: groups.map((ruleGroup) => ({ ruleGroup })) });
    expect(isWarned(stack)).toBe(expected);
  });
});

describe('a derived capacity', () => {
  const other = (stack: Stack) => new Stack(stack.node.root, 'Other');
  const inPolicy = (scope: Stack, ruleGroup) => policyIn(scope, { statefulRuleGroups: [{ ruleGroup }] });
  const inPlainPolicy = (scope: Stack, { ruleGroupArn }) =>
    new CfnFirewallPolicy(scope, 'Plain', {
      firewallPolicyName: 'plain',
      firewallPolicy: {
        statelessDefaultActions: ['aws:forward_to_sfe'],
        statelessFragmentDefaultActions: ['aws:forward_to_sfe'],
        statefulRuleGroupReferences: [{ resourceArn: ruleGroupArn }],
      },
    });

  test.each<[string, (stack: Stack, group: any) => unknown, string | undefined]>([
    ['a policy in another stack', (stack, group) => inPolicy(other(stack), group), 'used by Other/Policy'],
    ['an L1 in another stack', (stack, group) => inPlainPolicy(other(stack), group), 'exported'],
    [
      'a resource share',
      (stack, group) => new CfnResourceShare(stack, 'Share', { name: 'rules', resourceArns: [group.ruleGroupArn] }),
      'shared by Test/Share',
    ],
    ['a policy in a nested stack', (stack, group) => inPolicy(new NestedStack(stack, 'Inner'), group), undefined],
    ['a plain output', (stack, group) => new CfnOutput(stack, 'Arn', { value: group.ruleGroupArn }), undefined],
  ])('on a group that is given to %s', (_, use, words) => {
    const stack = testStack();
    use(stack, groupIn(stack, [SURICATA]));
    const warnings = annotations(stack).filter((text) => text.includes('exported-derived-capacity'));
    expect(warnings).toEqual(words ? [expect.stringContaining(`the group is ${words}`)] : []);
  });

  test('can be written out, as the warning advises, without replacing the group', () => {
    const [derived, written] = [{}, { capacity: 100 }].map((props) => {
      const stack = testStack();
      groupIn(stack, [SURICATA], props);
      return groupsOf(stack);
    });
    expect(written).toEqual(derived);
  });
});
