import { Stack } from 'aws-cdk-lib/core';
import { StatelessRuleGroup } from 'cdk-rulekit/networkfirewall';
import { arbitraries, properties } from 'cdk-rulekit/testing';
import fc from 'fast-check';

test('the capacity follows the rules', () => {
  const policies = arbitraries.policy({ stateless: true });
  fc.assert(
    properties.capacityCoversRules(policies, (rules) => new StatelessRuleGroup(new Stack(), 'Edge', { rules })),
  );
});
