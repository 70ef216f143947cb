import type { Stack } from 'aws-cdk-lib/core';
import { FirewallPolicy, StatelessStandardAction, type FirewallPolicyProps } from 'cdk-rulekit/networkfirewall';
import { propertiesOf } from '../../support/cdk';

export function policyIn(stack: Stack, props: Partial<FirewallPolicyProps> = {}, id = 'Policy') {
  return new FirewallPolicy(stack, id, {
    statelessDefaultActions: [StatelessStandardAction.FORWARD],
    statelessFragmentDefaultActions: [StatelessStandardAction.FORWARD],
    ...props,
  });
}

export const groupsOf = (stack: Stack) => propertiesOf(stack, 'AWS::NetworkFirewall::RuleGroup');
export const policiesOf = (stack: Stack) => propertiesOf(stack, 'AWS::NetworkFirewall::FirewallPolicy');
export const sourceOf = (stack: Stack, index = 0) => groupsOf(stack)[index].RuleGroup.RulesSource;
