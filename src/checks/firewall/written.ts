/** Finds, and rewrites, a value in the text that the user wrote. */
import type { Fix } from '../../base/diagnostic';
import { textOf, type Located, type Span } from '../../base/source';
import { hasPlaceholder } from '../../model/field';
import { valueSpan, type RuleOption, type StatefulRule } from '../../model/firewall/stateful-rule';

/** Where the text stands within a span, if it is written there just so. */
function spanOfText(span: Span, text: string, from = 0): Span | undefined {
  const offset = textOf(span).indexOf(text, from);
  if (offset < 0 || text === '') return undefined;
  return { source: span.source, start: span.start + offset, end: span.start + offset + text.length };
}

/** The text of a span, without the quotes that a template may put around it. */
export function writtenAt(span: Span): string {
  return textOf(span).replace(/^(["'])(.*)\1$/, '$2');
}

/** A fix that rewrites a value. There is none when the value is put together from parts. */
export function replacing({ value, span }: Located<string>, text: string): Fix | undefined {
  const place = writtenAt(span) === value ? spanOfText(span, value) : undefined;
  return place && { span: place, text };
}

/** Whether the user wrote the rule in Suricata's own syntax, and not as a sentence or as the fields of a 5-tuple rule. */
export function isSuricataText(rule: StatefulRule): boolean {
  return !rule.sentence && textOf(rule.span).endsWith(')');
}

/** A fix that takes an option out of a rule written in Suricata's own syntax. */
export function removing(rule: StatefulRule, option: RuleOption): Fix | undefined {
  const { source, start } = option;
  if (!isSuricataText(rule) || source !== rule.span.source) return undefined;
  const written = /^[\w.-]+\s*:[^;\n]*;[ \t]*/.exec(source.text.slice(start, rule.span.end))?.[0];
  if (written === undefined || !written.toLowerCase().startsWith(option.keyword)) return undefined;
  return { span: { source, start, end: start + written.length }, text: '' };
}

/** The items of an option's comma-separated value, without quotes and blanks. Items that hold a placeholder are left out. */
export function itemsOf(option: RuleOption): Located<string>[] {
  const span = valueSpan(option);
  const items = [...(option.value ?? '').matchAll(/[^,"\s[\]](?:[^,"]*[^,"\s[\]])?/g)];
  return items
    .filter(([value]) => !hasPlaceholder(value))
    .map((match) => ({ value: match[0], span: spanOfText(span, match[0], match.index) ?? span }));
}
