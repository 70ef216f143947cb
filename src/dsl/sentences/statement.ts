/** Parses one statement as it is written: no file is read, and no named set is looked up. */
import type { Diagnostic } from '../../base/diagnostic';
import { quote } from '../../base/render';
import { textOf, type Located, type Span } from '../../base/source';
import type { Expectation } from '../../model/firewall/claim';
import type { NamedSet } from '../../model/firewall/named-set';
import type { Sentence } from '../../model/firewall/sentence';
import type { StatefulRule } from '../../model/firewall/stateful-rule';
import { commentIn, Line } from '../suricata/lines';
import { parseLine as parseSuricataLine } from '../suricata/parse';
import { findPasted, pastedError } from '../suricata/pasted';
import { SeenHeaders } from '../suricata/seen-headers';
import { runGrammar, type Entries, type Stop, type Word } from './grammar';
import { actionFrom, expectationFrom, namedSetFrom, sentenceFrom, verdictFrom } from './meaning';
import { explainSyntaxError } from './syntax-errors';
import { ValueReader } from './values';
import { ACTIONS } from './vocabulary';

/** `span` runs from the first word to the last. */
export type Statement = { readonly span: Span } & (
  | { readonly kind: 'sentence'; readonly sentence: Sentence }
  | { readonly kind: 'let'; readonly set: NamedSet }
  | { readonly kind: 'include'; readonly path: Located<string> }
  | { readonly kind: 'raw'; readonly rule: StatefulRule }
  | { readonly kind: 'expect'; readonly expectation: Expectation }
);

export interface ParsedStatement {
  /** Absent after an error. A broken `let` still gives its name, with no members. */
  readonly statement?: Statement;
  readonly diagnostics: readonly Diagnostic[];
}

const FIRST_WORD = /^[ \t]*(let|include|raw|expect)(?![^ \t"#])[ \t]*/i;

/** @param line - one of those that `statementsOf` gives */
export function parseStatement(line: Span): ParsedStatement {
  const first = FIRST_WORD.exec(textOf(line));
  const keyword = first?.[1]!.toLowerCase();
  if (keyword === 'raw') return parseRaw(line, first![0]);
  const reader = new ValueReader(keyword === 'expect');
  const read = keyword === 'let' ? readLet : keyword === 'include' ? readInclude : keyword ? readExpect : readSentence;
  return { statement: read(line, reader), diagnostics: diagnosticsOf(line, reader) };
}

function readSentence(line: Span, reader: ValueReader): Statement | undefined {
  const outcome = runGrammar('sentence', line)!;
  if ('words' in outcome) return reportSyntaxError(outcome, 'sentence', reader);
  const sentence = sentenceFrom(outcome.syntax, outcome.span, reader);
  return sentence && { kind: 'sentence', sentence, span: outcome.span };
}

function readLet(line: Span, reader: ValueReader): Statement | undefined {
  const outcome = runGrammar('definition', line)!;
  if ('words' in outcome) {
    reportSyntaxError(outcome, 'definition', reader);
    return outcome.words[1] && brokenLet(outcome.words[1], line);
  }
  const set = namedSetFrom(outcome.syntax, outcome.span, reader);
  return set ? { kind: 'let', set, span: outcome.span } : brokenLet(outcome.syntax.name, line);
}

/** Keeps the name, so that its uses are neither reported too nor taken for a rule variable. */
function brokenLet(word: Word, span: Span): Statement {
  const name = { ...word, value: word.value.replace(/^\$|:$/g, '') };
  return { kind: 'let', set: { name, members: [], exceptions: [], span }, span };
}

function readInclude(line: Span, reader: ValueReader): Statement | undefined {
  const outcome = runGrammar('include', line)!;
  if ('words' in outcome) return reportSyntaxError(outcome, 'include', reader);
  // A path has no escapes, so that one from Windows can be written as it is.
  const path = { ...outcome.syntax, value: outcome.syntax.value.slice(1, -1) };
  // The lines of any other file would come back in messages, and might be secret.
  if (/\.fw$/i.test(path.value)) return { kind: 'include', path, span: outcome.span };
  const help = "name a file of sentences that ends in .fw; a Suricata rule can stand there after 'raw'";
  return reader.error(path.span, `${quote(path.value)} is not a .fw file`, help, 'invalid-include');
}

function readExpect(line: Span, reader: ValueReader): Statement | undefined {
  const outcome = runGrammar('expectation', line)!;
  if ('words' in outcome) return reportSyntaxError(outcome, 'expectation', reader);
  const expectation = expectationFrom(outcome.syntax, outcome.span, reader);
  return expectation && { kind: 'expect', expectation, span: outcome.span };
}

/** @param opening - the word `raw` with the blanks around it */
function parseRaw(line: Span, opening: string): ParsedStatement {
  const rest = textOf(line).slice(opening.length);
  const comment = commentIn(rest);
  const text = (comment < 0 ? rest : rest.slice(0, comment)).trimEnd();
  const start = line.start + opening.length;
  const span = { ...line, start: line.start + opening.search(/\S/), end: start + text.length };
  const { rule, diagnostics } = text.includes('(')
    ? parseSuricataLine(new Line(text, { ...span, start }), new SeenHeaders())
    : { rule: undefined, diagnostics: [] };
  if (rule) return { statement: { kind: 'raw', rule, span }, diagnostics };
  if (diagnostics.some(({ severity }) => severity === 'error')) return { diagnostics };
  const help = "write all of it on this line, as in 'raw drop tcp any any -> any 25 (dsize:>1200; sid:9;)'";
  const message = "expected a whole Suricata rule after 'raw'";
  return { diagnostics: [{ code: 'syntax-error', severity: 'error', span, message, help }] };
}

export function reportSyntaxError(stop: Stop, entry: keyof Entries, reader: ValueReader): undefined {
  const { words, unexpected } = stop;
  const first = words[0]!;
  // A wrong action or verdict shifts all that follows, so it is the fault to report.
  if (entry === 'sentence' && words[1]?.value === '=') {
    const help = `write ${quote(`let ${first.value.replace(/^\$/, '')} = ...`)}`;
    return reader.error(first.span, "a set is named with 'let'", help, 'syntax-error');
  }
  if (entry === 'sentence' && unexpected > 0 && !actionFrom(first, reader)) return undefined;
  if (entry === 'expectation' && unexpected > 1 && !verdictFrom(words[1]!, reader)) return undefined;
  if ((entry === 'traffic' || entry === 'claim') && ACTIONS.some((action) => action === first.value.toLowerCase())) {
    const help = `leave out ${quote(first.value)}`;
    return reader.error(first.span, 'traffic is described without an action', help, 'syntax-error');
  }
  const { span, message, help } = explainSyntaxError(stop, entry);
  return reader.error(span, message, help, 'syntax-error');
}

/** A pasted character looks like the plain one, so no other message about the line would make sense. */
export function diagnosticsOf(line: Span, reader: ValueReader): Diagnostic[] {
  return (reader.failed && pastedIn(line)) || reader.diagnostics;
}

/** Comments and quoted texts may hold any character, so each line is searched only up to its first. */
function pastedIn(statement: Span): Diagnostic[] | undefined {
  for (const { index, 1: code } of textOf(statement).matchAll(/([^"#\r\n]*)[^\r\n]*/g)) {
    const pasted = findPasted(code!);
    if (!pasted) continue;
    const start = statement.start + index + pasted.offset;
    const span = { ...statement, start, end: start + 1 };
    // A sentence has one kind of quote, so each of a pair can be mended in its turn.
    return [{ ...pastedError(pasted, span, 'sentence'), fix: { span, text: pasted.plain } }];
  }
  return undefined;
}
