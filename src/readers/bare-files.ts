/** Files of rules alone. Each is one group. */
import type { SourceText, Span } from '../base/source';
import { parseRules } from '../dsl/suricata/parse';
import { listOf } from '../model/field';
import type { RuleGroup, RulesSource } from '../model/firewall/rule-group';
import type { Model } from '../model/model';
import type { ReadOptions } from '../model/read-options';
import { loadNameListReader } from './libraries';
import { firewallModeRuleIn, nextGenerationNotRead } from './next-generation';
import { withFlags } from './surroundings';

export function readRules(source: SourceText, options: ReadOptions): Partial<Model> {
  const parsed = parseRules(source);
  // Searching a large file for the other dialect is slow, and it cannot be there if every rule has a plain action.
  const isPlain = parsed.rules.complete && parsed.rules.items.every(({ action }) => !action.value.includes(':'));
  const newDialect = isPlain ? undefined : firewallModeRuleIn(source);
  const { rules, diagnostics } = newDialect
    ? {
        rules: { items: [], complete: false, span: newDialect },
        diagnostics: [nextGenerationNotRead(newDialect, 'this file of rules')],
      }
    : parsed;
  const content: RulesSource = { kind: 'suricata', rules, text: source.text, span: startOf(source) };
  const unmodelled = newDialect && [{ cause: 'Next Generation rules, which are outside the model', span: newDialect }];
  return { ruleGroups: [{ ...bareGroup(source, content, options), ...(unmodelled && { unmodelled }) }], diagnostics };
}

/** The file does not say whether it allows or denies, nor for which protocols. Both is the usual choice. */
export function readDomains(source: SourceText, options: ReadOptions): Partial<Model> {
  const { targets, diagnostics } = loadNameListReader().readNameList(source, options.column);
  const span = startOf(source);
  const targetTypes = listOf(
    ['TLS_SNI', 'HTTP_HOST'].map((value) => ({ value, span })),
    span,
  );
  return { ruleGroups: [bareGroup(source, { kind: 'domain-list', targets, targetTypes, span }, options)], diagnostics };
}

export function bareGroup(source: SourceText, content: RulesSource, options: ReadOptions): RuleGroup {
  const span = startOf(source);
  const none = listOf([], span);
  const group: RuleGroup = {
    id: source.file ?? '<text>',
    span,
    bare: true,
    type: { value: content.kind === 'stateless' ? 'STATELESS' : 'STATEFUL', span },
    sources: listOf([content], span),
    ipSets: none,
    portSets: none,
    references: none,
  };
  return withFlags(group, options);
}

/** Where a finding about a whole file stands. */
export function startOf(source: SourceText): Span {
  return { source, start: 0, end: 0 };
}
