import type { Check, Example } from '../check';
import { app } from './example-app';

const example = (...props: string[]): Example =>
  app(
    { 'cdk-rulekit/networkfirewall': 'FirewallPolicy Rule StatefulRuleOptions StatefulSuricataRuleGroup' },
    "const ruleGroup = new StatefulSuricataRuleGroup(stack, 'Group');",
    "ruleGroup.addRule('drop tcp any any -> any 23 (flow:to_server; sid:1;)');",
    "ruleGroup.addRule(Rule.parse('drop udp to any port 69'));",
    "new FirewallPolicy(stack, 'Policy', {",
    "  statelessDefaultActions: ['aws:forward_to_sfe'],",
    "  statelessFragmentDefaultActions: ['aws:forward_to_sfe'],",
    '  statefulRuleGroups: [{ ruleGroup }],',
    ...props,
    '});',
  );

export const impliedStrictOrder: Check = {
  code: 'implied-strict-order',
  severity: 'warning',
  summary: 'Only a sentence puts a policy in strict order, and the policy has other rules or a fixed name.',
  why: 'Without the sentence the policy is in action order, and the order cannot change in place. The first sentence, or the removal of the last, therefore replaces the policy and its stateful groups, and fails where one has a fixed name. It also changes which of the other rules wins, and what an allow list blocks.',
  bad: example(),
  good: example('  ruleOrder: StatefulRuleOptions.STRICT_ORDER,'),
};
