import type { Check } from '../../check';
import { template } from '../example-template';
import { DROP_TELNET, ruleGroup, suricataGroup } from '../firewall/examples';

export const rulesNotKnown: Check = {
  code: 'rules-not-known',
  severity: 'info',
  summary: 'All the rules of a group are left to the deployment.',
  why: 'The rules come from a parameter, a condition, another resource or a secret, so the absence of findings says nothing about them.',
  bad: template(ruleGroup({ RulesSource: { RulesString: '{{resolve:ssm:/firewall/rules}}' } })),
  good: template(suricataGroup(DROP_TELNET)),
};
