/** Files of rules alone. Each is one group. */
import { compileToSuricata } from '../dsl/compile/stateful';
import { compileToStateless } from '../dsl/compile/stateless';
import { parseDomains } from '../dsl/domains/parse';
import type { Diagnostic } from '../dsl/diagnostic';
import { listOf, type List } from '../dsl/model/field';
import type { Model } from '../dsl/model/model';
import type { RuleGroup, RulesSource } from '../dsl/model/rule-group';
import type { Sentence } from '../dsl/model/sentence';
import { parseSentences } from '../dsl/sentences/parse';
import type { SourceText, Span } from '../dsl/source';
import { parseRules } from '../dsl/suricata/parse';
import type { ReadOptions } from './options';
import { withFlags } from './surroundings';

export function readRules(source: SourceText, options: ReadOptions): Partial<Model> {
  const { rules, diagnostics } = parseRules(source);
  const content: RulesSource = { kind: 'suricata', rules, text: source.text, span: startOf(source) };
  return { ruleGroups: [bareGroup(source, content, options)], diagnostics };
}

/** Sentences are stateful, unless one says what only a stateless rule can. */
export function readSentences(source: SourceText, options: ReadOptions): Partial<Model> {
  const { sentences, diagnostics } = parseSentences(source);
  const stateless = sentences.items.some(({ action, tcpFlags }) => action.value === 'forward' || tcpFlags);
  const compiled = (stateless ? asStateless : asStateful)(sentences, startOf(source), options);
  return {
    ruleGroups: [bareGroup(source, compiled.content, options)],
    diagnostics: [...diagnostics, ...compiled.diagnostics],
  };
}

interface Compiled {
  readonly content: RulesSource;
  readonly diagnostics: readonly Diagnostic[];
}

function asStateful(sentences: List<Sentence>, span: Span, { order, defaultActions }: ReadOptions): Compiled {
  const { rules, text, diagnostics } = compileToSuricata(sentences.items, { order, defaultActions });
  const complete = sentences.complete && !diagnostics.some(isError);
  return {
    content: { kind: 'suricata', rules: { items: rules, complete, span }, text, sentences: sentences.items, span },
    diagnostics,
  };
}

function asStateless(sentences: List<Sentence>, span: Span): Compiled {
  const { rules, diagnostics } = compileToStateless(sentences.items);
  const complete = sentences.complete && !diagnostics.some(isError);
  return {
    content: { kind: 'stateless', rules: { items: rules, complete, span }, customActions: listOf([], span), span },
    diagnostics,
  };
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

/** The file does not say whether it allows or denies, nor for which protocols. Both is the usual choice. */
export function readDomains(source: SourceText, options: ReadOptions): Partial<Model> {
  const { targets, diagnostics } = parseDomains(source);
  const span = startOf(source);
  const targetTypes = listOf(
    ['TLS_SNI', 'HTTP_HOST'].map((value) => ({ value, span })),
    span,
  );
  return { ruleGroups: [bareGroup(source, { kind: 'domain-list', targets, targetTypes, span }, options)], diagnostics };
}

function bareGroup(source: SourceText, content: RulesSource, options: ReadOptions): RuleGroup {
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
function startOf(source: SourceText): Span {
  return { source, start: 0, end: 0 };
}
