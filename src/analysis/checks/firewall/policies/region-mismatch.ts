import type { Check } from '../../../check';
import { arnOf } from '../../../firewall/arn';
import { declaredPolicies, referencesOf } from '../../../firewall/resources';
import { template } from '../../example-template';
import { arn, strictPolicy } from '../examples';

const EGRESS = arn('stateful-rulegroup/egress');

export const regionMismatch: Check = {
  code: 'region-mismatch',
  severity: 'error',
  summary: 'A policy uses a rule group from another Region.',
  why: 'Rule groups are regional, managed ones included.',
  bad: template(strictPolicy([EGRESS, arn('stateful-rulegroup/ingress', undefined, 'us-east-1')])),
  good: template(strictPolicy([EGRESS, arn('stateful-rulegroup/ingress')])),
  *check(model) {
    for (const policy of declaredPolicies(model)) {
      const placed = referencesOf(policy).flatMap(({ group }) => {
        const region = group.target?.region ?? arnOf(group)?.region;
        return region ? [{ region, span: group.span }] : [];
      });
      // Wherever the policy is deployed, groups from two Regions cannot both be there.
      const home = policy.region ?? placed[0]?.region;
      for (const { region, span } of placed.filter(({ region }) => region !== home)) {
        yield {
          span,
          message: `this group is in ${region}, but ${policy.region ? 'the policy' : 'another group of the policy'} is in ${home}`,
          related: policy.region ? undefined : [{ span: placed[0]!.span, message: 'the other group is here' }],
          help: "use a group in the policy's own Region",
        };
      }
    }
  },
};
