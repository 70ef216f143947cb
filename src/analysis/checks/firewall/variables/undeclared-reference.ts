import { quote } from '../../../../dsl/render';
import { didYouMean } from '../../../../dsl/suggest';
import type { Check } from '../../../check';
import { ruleIndex } from '../../../firewall/rule-index';
import { template } from '../example-template';
import { prefixList, referencingGroup, suricataGroup } from '../examples';

export const undeclaredReference: Check = {
  code: 'undeclared-reference',
  severity: 'error',
  summary: 'A rule uses an IP set reference that its group does not declare. In a bare rule file this is a warning.',
  why: 'Each @NAME must be among the reference sets of the group. AWS answers "NAME cannot be null or empty".',
  bad: template(suricataGroup('drop tcp @SET_1 any -> any 23 (flow:to_server; sid:1;)')),
  good: template(referencingGroup([prefixList(1)])),
  *check(model) {
    for (const group of model.ruleGroups.filter(({ references }) => references.complete)) {
      const declared = new Set(group.references.items.map(({ name }) => name.value));
      const reported = new Set<string>();
      for (const { leaf } of ruleIndex(group).names) {
        if (leaf.kind !== 'reference' || declared.has(leaf.name) || reported.has(leaf.name)) continue;
        if (group.bare) reported.add(leaf.name);
        yield {
          span: leaf.span,
          message: `the IP set reference ${quote(`@${leaf.name}`)} is not declared`,
          help: group.ipSets.items.some(({ name }) => name.value === leaf.name)
            ? `write $${leaf.name}, as it is a variable`
            : didYouMean(leaf.name, declared, "declare it in the rule group's reference sets"),
          severity: group.bare ? 'warning' : 'error',
        };
      }
    }
  },
};
