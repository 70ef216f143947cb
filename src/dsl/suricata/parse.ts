import type { Diagnostic } from '../../base/diagnostic';
import { type SourceText, type Span, textOf, wholeOf } from '../../base/source';
import type { List } from '../../model/field';
import type { SetExpression } from '../../model/firewall/set-expression';
import type { StatefulRule } from '../../model/firewall/stateful-rule';
import { enforceLimits } from '../enforce-limits';
import { runGrammar, type WrittenHeader } from './grammar';
import { reportMisshapenHeader, reportSeparators, reportUnexpected } from './header-faults';
import { commentIn, Line, ruleLines } from './lines';
import { findPasted, pastedError } from './pasted';
import { plainHeader } from './plain-header';
import { type Offsets, Scanner } from './scan';
import { type ParsedHeader, SeenHeaders } from './seen-headers';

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
  const seen = new SeenHeaders();
  let complete = true;
  for (const line of ruleLines(source)) {
    const parsed = parseLine(line, seen);
    if (parsed.rule) items.push(parsed.rule);
    else complete = false;
    if (line.spreadAt) diagnostics.push(spreadRule(line.span, line.spreadAt));
    // A comment among the options is read as one of them, so a fix might write into it.
    const mayFix = parsed.diagnostics.length === 0 || commentIn(line.text) < 0;
    for (const diagnostic of parsed.diagnostics) {
      diagnostics.push(mayFix ? diagnostic : { ...diagnostic, fix: undefined });
    }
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
export function parseLine(line: Line, seen: SeenHeaders): { rule?: StatefulRule; diagnostics: readonly Diagnostic[] } {
  const scanner = new Scanner(line);
  const { diagnostics } = scanner;
  const parsed = seen.recall(line) ?? parseHeader(line, scanner, seen);
  if (!parsed) {
    // A placeholder may stand for any number of fields or brackets, so a header that holds one is never at fault.
    const end = optionsStart(line);
    return { diagnostics: line.holdsPlaceholder(0, end) ? [] : (pastedIn(line, 0, end) ?? diagnostics) };
  }
  const options = scanner.options(parsed.end);
  if (!options) return { diagnostics: [] };
  const { action, protocol, source, sourcePort, direction, destination, destinationPort } = parsed.header;
  const rule = {
    action,
    protocol,
    source,
    sourcePort,
    direction,
    destination,
    destinationPort,
    options,
    span: line.span,
  };
  const tail =
    diagnostics.length > 0 ? pastedIn(line, line.masked.lastIndexOf(';') + 1, line.masked.length) : undefined;
  return { rule, diagnostics: tail ?? diagnostics };
}

function parseHeader(line: Line, scanner: Scanner, seen: SeenHeaders): ParsedHeader | undefined {
  const fields = scanner.splitHeader();
  if (reportMisshapenHeader(scanner, line, fields)) return undefined;
  reportSeparators(scanner, line, fields);
  const header = plainHeader(line, fields) ?? headerByGrammar(line, scanner, fields);
  if (!header) return undefined;
  const parsed = { header, end: fields.at(-1)![1] };
  if (scanner.diagnostics.length === 0) seen.remember(line, parsed);
  return parsed;
}

/** Reads the seven fields of any header. Undefined, with the fault noted in the scanner, if they are malformed. */
export function headerByGrammar(line: Line, scanner: Scanner, fields: readonly Offsets[]): WrittenHeader | undefined {
  fields.forEach((field, index) => (index < 2 || index === 4 ? scanner.word(field) : scanner.set(field)));
  const parsed = runGrammar('header', line, scanner.tokens);
  return 'value' in parsed ? parsed.value : void reportUnexpected(scanner, parsed.unexpected, parsed.previous);
}

function spreadRule(rule: Span, span: Span): Diagnostic {
  const text = textOf(rule);
  // Joining the lines would put code into a comment among them, and a backslash joins with no blank.
  const fix =
    commentIn(text) >= 0 || /\\[ \t]*$/m.test(text) ? undefined : { span: rule, text: text.replace(/[\r\n]\s*/g, ' ') };
  const help = `write the rule on one line${commentIn(text) >= 0 ? ', and its comments on lines above it' : ''}`;
  const message = 'the rule goes on in the next line, but Suricata reads one rule a line';
  return { code: 'syntax-error', severity: 'error', span, message, help, fix };
}

function optionsStart(line: Line): number {
  const parenthesis = line.masked.indexOf('(');
  return parenthesis < 0 ? line.masked.length : parenthesis;
}

/** A pasted character looks like the plain one, so no message about the rule's shape would make sense. */
function pastedIn(line: Line, start: number, end: number): Diagnostic[] | undefined {
  const text = line.masked.slice(start, end);
  // A comment or a quoted text may hold any character.
  const pasted = findPasted(text.split(/["#]/)[0]!);
  if (!pasted) return undefined;
  return [pastedError(pasted, line.spanOf(start + pasted.offset, start + pasted.offset + 1), 'line')];
}
