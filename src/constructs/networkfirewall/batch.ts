import { invalidSentence } from '../../analysis/checks/sentences/invalid-sentence';
import type { Entry } from '../../dsl/compile/claims';
import { setsOf } from '../../dsl/compile/region';
import type { Diagnostic } from '../../dsl/diagnostic';
import type { Sentence } from '../../dsl/model/sentence';
import { leavesOf } from '../../dsl/model/set-expression';
import { quote } from '../../dsl/render';
import { parseSentences } from '../../dsl/sentences/parse';
import type { Rule } from '../../dsl/sentences/rule';
import type { SourceText } from '../../dsl/source';
import { parseRules } from '../../dsl/suricata/parse';
import { callerPlace } from '../core/caller';
import { refusal } from '../core/refusal';
import type { Stateful5TupleRuleResource } from './rules';

/** What one call or one file adds to a group. It is parsed at once, and judged with the rest at synthesis. */
export interface Batch<T extends Entry = Entry> {
  readonly entries: readonly T[];
  /** False when some of it could not be read, or is hidden by a token. */
  readonly complete: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** Present when the entries are Suricata rules as the user wrote them. */
  readonly suricata?: SourceText;
  /** Present when the entry is a 5-tuple rule, which goes into the template as the user wrote it. */
  readonly fiveTuple?: Stateful5TupleRuleResource;
}

export function batchOfRule(rule: Rule): Batch<Sentence> {
  if (typeof rule?._read !== 'function') {
    throw refusal(
      'this kind of group cannot take that rule; give it a Rule, as Rule.parse(text) makes, or a rule of its own kind',
    );
  }
  const { sentence, diagnostics } = rule._read(callerPlace());
  return { entries: [sentence], complete: true, diagnostics: [...diagnostics, ...unfilledIn(sentence)] };
}

export function batchOfSentences(source: SourceText): Batch<Sentence> {
  const { sentences, diagnostics } = parseSentences(source);
  const { items, complete } = sentences;
  return { entries: items, complete, diagnostics: [...diagnostics, ...items.flatMap(unfilledIn)] };
}

/** The CDK fills in its own tokens only. Any other placeholder would be deployed as it stands. */
function unfilledIn({ traffic }: Sentence): Diagnostic[] {
  const leaves = setsOf(traffic).flatMap(leavesOf);
  const words = leaves.flatMap((leaf) => (leaf.kind === 'unknown' ? { value: leaf.text, span: leaf.span } : []));
  return [...words, ...traffic.hosts]
    .filter(({ value }) => /\$\{(?!Token\[)/.test(value))
    .map(({ value, span }) => ({
      code: invalidSentence.code,
      severity: 'error',
      span,
      message: `nothing fills in the placeholder of ${quote(value)}`,
      help: 'write the value, or put a CDK token in its place; a template literal needs backticks',
    }));
}

export function batchOfSuricata(source: SourceText): Batch {
  const { rules, diagnostics } = parseRules(source);
  return { entries: rules.items, complete: rules.complete, diagnostics, suricata: source };
}
