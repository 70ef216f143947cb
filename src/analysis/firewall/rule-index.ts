import { memoize } from '../../dsl/memo';
import { statefulRulesOf, type RuleGroup } from '../../dsl/model/rule-group';
import type { SetExpression, SetLeaf } from '../../dsl/model/set-expression';
import type { RuleOption, StatefulRule } from '../../dsl/model/stateful-rule';

export interface OptionUse {
  readonly rule: StatefulRule;
  readonly option: RuleOption;
}

/** A `$variable` or `@reference` in a rule's header. */
export interface NameUse {
  readonly leaf: Extract<SetLeaf, { name: string }>;
  readonly kind: 'address' | 'port';
  readonly rule: StatefulRule;
}

/** A group's stateful rules, walked once so that no check has to look at every option. */
export interface RuleIndex {
  readonly rules: readonly StatefulRule[];
  readonly byKeyword: ReadonlyMap<string, readonly StatefulRule[]>;
  readonly names: readonly NameUse[];
  /** True when a header holds a placeholder, which may stand for any variable. */
  readonly hasUnknownSets: boolean;
}

export const ruleIndex: (group: RuleGroup) => RuleIndex = memoize((group: RuleGroup) => {
  const rules = statefulRulesOf(group);
  const byKeyword = new Map<string, StatefulRule[]>();
  const names: NameUse[] = [];
  let hasUnknownSets = false;

  const collect = (set: SetExpression, kind: NameUse['kind'], rule: StatefulRule): void => {
    if (set.kind === 'variable' || set.kind === 'reference') names.push({ leaf: set, kind, rule });
    else if (set.kind === 'unknown') hasUnknownSets = true;
    else if (set.kind === 'not') collect(set.operand, kind, rule);
    else if (set.kind === 'list') for (const item of set.items) collect(item, kind, rule);
  };
  for (const rule of rules) {
    collect(rule.source, 'address', rule);
    collect(rule.sourcePort, 'port', rule);
    collect(rule.destination, 'address', rule);
    collect(rule.destinationPort, 'port', rule);
    for (const { keyword } of rule.options) {
      const users = byKeyword.get(keyword);
      if (!users) byKeyword.set(keyword, [rule]);
      else if (users[users.length - 1] !== rule) users.push(rule);
    }
  }
  return { rules, byKeyword, names, hasUnknownSets };
});

/** Every option in the groups that has one of the keywords. */
export function* usesOf(groups: readonly RuleGroup[], keywords: readonly string[]): Iterable<OptionUse> {
  for (const group of groups) {
    for (const keyword of keywords) {
      for (const rule of ruleIndex(group).byKeyword.get(keyword) ?? []) {
        for (const option of rule.options) if (option.keyword === keyword) yield { rule, option };
      }
    }
  }
}
