import type { Check } from '../../check';
import { template } from '../firewall/example-template';
import { DROP_TELNET, ruleGroup, suricataGroup } from '../firewall/examples';

export const rulesNotKnown: Check = {
  code: 'rules-not-known',
  severity: 'info',
  summary: 'A whole rules string is left to the deployment.',
  why: 'The rules come from a parameter, another resource or a secret, so the absence of findings says nothing about them.',
  bad: template(ruleGroup({ RulesSource: { RulesString: '{{resolve:ssm:/firewall/rules}}' } })),
  good: template(suricataGroup(DROP_TELNET)),
};
