import type { Diagnostic } from '../diagnostic';
import { InputError } from '../errors';
import { LIMITS } from '../limits';
import type { List } from '../model/field';
import type { SetExpression } from '../model/set-expression';
import type { StatefulRule } from '../model/stateful-rule';
import { type SourceText, type Span, textOf, wholeOf } from '../source';
import { runGrammar } from './grammar';
import { reportMisshapenHeader, reportSeparators, reportUnexpected } from './header-faults';
import { Line, ruleLines, writtenLines } from './lines';
import { findPasted } from './pasted';
import { Scanner } from './scan';

/**
 * Parses Suricata rules, one a line, and goes on after a bad one. Only the shape of a rule is judged here:
 * whether its action, protocol, addresses and options exist is left to the checks.
 *
 * @throws InputError past a limit on size or nesting.
 */
export function parseRules(source: SourceText): { rules: List<StatefulRule>; diagnostics: Diagnostic[] } {
  enforceLimits(source);
  const items: StatefulRule[] = [];
  const diagnostics: Diagnostic[] = [];
  let complete = true;
  for (const line of ruleLines(source)) {
    const parsed = parseLine(line);
    if (parsed.rule) items.push(parsed.rule);
    else complete = false;
    for (const diagnostic of parsed.diagnostics) diagnostics.push(diagnostic);
  }
  return { rules: { items, complete, span: wholeOf(source) }, diagnostics };
}

/** Parses a field of a 5-tuple rule, or the value of a variable. Blanks around it are ignored. */
export function parseSetExpression(
  span: Span,
  kind: 'address' | 'port',
): { expression?: SetExpression; diagnostics: Diagnostic[] } {
  const line = new Line(textOf(span), span);
  const scanner = new Scanner(line);
  const end = line.text.trimEnd().length;
  if (end === 0) {
    scanner.error(0, line.text.length, `the ${kind} is empty`, `write 'any' to match every ${kind}`);
    return { diagnostics: scanner.diagnostics };
  }
  scanner.set([line.text.length - line.text.trimStart().length, end]);
  const parsed = runGrammar('field', line, scanner.tokens);
  if ('value' in parsed) return { expression: parsed.value, diagnostics: scanner.diagnostics };
  if (line.hasPlaceholder) return { expression: { kind: 'unknown', text: line.text.trim(), span }, diagnostics: [] };
  reportUnexpected(scanner, parsed.unexpected, parsed.previous);
  return { diagnostics: scanner.diagnostics };
}

/** Has no rule if the line is misshapen, or if a placeholder hides its shape. */
export function parseLine(line: Line): { rule?: StatefulRule; diagnostics: readonly Diagnostic[] } {
  const scanner = new Scanner(line);
  const fields = scanner.splitHeader();
  const headerEnd = fields.at(-1)?.[1] ?? 0;
  // A placeholder may stand for any number of fields or brackets, so a header that holds one is never at fault.
  const failure = (): { diagnostics: readonly Diagnostic[] } => ({
    diagnostics: line.holdsPlaceholder(0, optionsStart(line)) ? [] : (pastedIn(line) ?? scanner.diagnostics),
  });
  if (reportMisshapenHeader(scanner, line, fields)) return failure();

  reportSeparators(scanner, line, fields);
  fields.forEach((field, index) => (index < 2 || index === 4 ? scanner.word(field) : scanner.set(field)));
  if (!scanner.options(headerEnd)) return { diagnostics: [] };
  const parsed = runGrammar('rule', line, scanner.tokens);
  if ('value' in parsed) return { rule: parsed.value, diagnostics: scanner.diagnostics };
  reportUnexpected(scanner, parsed.unexpected, parsed.previous);
  return failure();
}

function optionsStart(line: Line): number {
  const parenthesis = line.masked.indexOf('(');
  return parenthesis < 0 ? line.masked.length : parenthesis;
}

/** A pasted character looks like the plain one, so no message about the header's shape would make sense. */
function pastedIn(line: Line): Diagnostic[] | undefined {
  const pasted = findPasted(line.masked.slice(0, optionsStart(line)));
  if (!pasted) return undefined;
  const span = line.spanOf(pasted.offset, pasted.offset + 1);
  const message = `the header holds ${pasted.name}`;
  const fix = { span, text: pasted.plain };
  return [{ code: 'pasted-character', severity: 'error', span, message, help: pasted.help, fix }];
}

export function enforceLimits(source: SourceText): void {
  const start = { source, start: 0, end: 0 };
  if (source.text.length > LIMITS.fileBytes) {
    throw new InputError(`the rules are larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB; split them`, start);
  }
  // A line takes two characters at least, so a shorter text needs no count.
  if (source.text.length < 2 * LIMITS.items) return;
  let count = 0;
  for (const { end } of writtenLines(source)) {
    if (source.text[end - 1] !== '\\' && ++count > LIMITS.items) {
      throw new InputError(
        `there are more rules than the limit of ${LIMITS.items.toLocaleString('en-US')}; split them`,
        start,
      );
    }
  }
}
