import type { Check, Example } from '../check';
import { app } from './example-app';

const example = (props: string): Example =>
  app(
    { 'cdk-rulekit/networkfirewall': 'StatefulSuricataRuleGroup' },
    `const group = new StatefulSuricataRuleGroup(stack, 'Group'${props});`,
    "group.addRule('drop tcp any any -> any 23 (flow:to_server; sid:1;)');",
    "stack.exportValue(group.ruleGroupArn, { name: 'TelnetRules' });",
  );

export const exportedDerivedCapacity: Check = {
  code: 'exported-derived-capacity',
  severity: 'warning',
  summary: 'A rule group is used outside its stack, and has a capacity that follows its rules.',
  why: 'Once the rules outgrow the reserve, the group is replaced and gets a new ARN. CloudFormation refuses to change an export that is in use, and a policy that has the ARN by other means keeps the old rules.',
  bad: example(''),
  good: example(', { capacity: 200 }'),
};
