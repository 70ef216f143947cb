import { parseDomains } from '../dsl/domains/parse';
import { listOf } from '../dsl/model/field';
import type { Model } from '../dsl/model/model';
import type { RuleGroup, RulesSource } from '../dsl/model/rule-group';
import type { SourceText, Span } from '../dsl/source';
import { parseRules } from '../dsl/suricata/parse';
import type { ReadOptions } from './options';
import { withFlags } from './surroundings';

export type LanguageKind = 'rules' | 'sentences' | 'domains';

/** A language whose files hold one item a line. */
export interface Language {
  readonly kind: LanguageKind;
  /** A file whose name ends in this is read as this language, however broken. */
  readonly extension?: string;
  /** What a line looks like, mistakes included. */
  readonly line: RegExp;
  /** In a folder, only files with such names are considered. For a language that much else resembles. */
  readonly namesInFolder?: RegExp;
  read(source: SourceText, options: ReadOptions): Partial<Model>;
}

export const LANGUAGES: readonly Language[] = [
  {
    kind: 'rules',
    extension: '.rules',
    line: /^(?:alert|drop|pass|reject|accept|config)\S*\s.*(?:->|<>|=>|\([^(]*;)|^\w+\s.*\([^()]*\bsid\s*:/i,
    read: readRules,
  },
  {
    kind: 'domains',
    line: /^(?:https?:\/\/)?[*.\s]*(?:[^\s.#/:=,;"'(){}<>]+\.)+[\p{L}][\p{L}\p{N}-]+\.?[/,]?\p{Cf}*\s*(?:#|$)/u,
    namesInFolder: /^[^.]*(?:domain|list|fqdn)[^.]*$|\.(?:txt|list|lst|domains)$/i,
    read: readDomains,
  },
];

function readRules(source: SourceText, options: ReadOptions): Partial<Model> {
  const { rules, diagnostics } = parseRules(source);
  const content: RulesSource = { kind: 'suricata', rules, text: source.text, span: startOf(source) };
  return { ruleGroups: [bareGroup(source, content, options)], diagnostics };
}

/** The file does not say whether it allows or denies, nor for which protocols. Both is the usual choice. */
function readDomains(source: SourceText, options: ReadOptions): Partial<Model> {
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
