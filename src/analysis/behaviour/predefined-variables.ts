import { statefulRulesOf, type RuleGroup } from '../../dsl/model/rule-group';
import { leavesOf } from '../../dsl/model/set-expression';

export function declares({ ipSets }: RuleGroup, variable: string): boolean {
  return ipSets.items.some(({ name }) => name.value === variable);
}

/** The rules of a domain list use both of the predefined variables. */
export function uses(group: RuleGroup, variable: 'HOME_NET' | 'EXTERNAL_NET'): boolean {
  return (
    group.sources.items.some(({ kind }) => kind === 'domain-list') ||
    statefulRulesOf(group).some(({ source, destination }) =>
      [source, destination].flatMap(leavesOf).some((leaf) => leaf.kind === 'variable' && leaf.name === variable),
    )
  );
}
