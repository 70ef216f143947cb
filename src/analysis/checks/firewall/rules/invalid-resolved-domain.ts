import { hasPlaceholder } from '../../../../dsl/model/field';
import { valueSpan } from '../../../../dsl/model/stateful-rule';
import { quote } from '../../../../dsl/render';
import type { Check } from '../../../check';
import { usesOf } from '../../../firewall/rule-index';

export const invalidResolvedDomain: Check = {
  code: 'invalid-resolved-domain',
  severity: 'warning',
  summary: 'An aws_route_53_resolved_domain option does not hold one quoted name.',
  why: 'The keyword takes a name in quotes, with a leading dot for its subdomains. Anything else cannot match.',
  bad: 'alert ip any any -> any any (aws_route_53_resolved_domain:"*.example.com"; sid:1;)',
  good: 'alert ip any any -> any any (aws_route_53_resolved_domain:".example.com"; sid:1;)',
  *check(model) {
    for (const { option } of usesOf(model.ruleGroups, ['aws_route_53_resolved_domain'])) {
      const { value = '' } = option;
      if (hasPlaceholder(value) || /^"\.?[\w-]+(\.[\w-]+)*\.?"$/.test(value)) continue;
      yield {
        span: valueSpan(option),
        message: `${option.keyword} takes one domain name in quotes, not ${quote(value)}`,
        help: 'write "example.com" for the name alone, or ".example.com" to add its subdomains',
      };
    }
  },
};
