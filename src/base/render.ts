import type { Diagnostic, Severity } from './diagnostic';
import { withoutSecrets } from './secrets';
import { formatPlace, lineAt, outermost, placeOf, type Span } from './source';

/** Colours a part of the output. */
export type Paint = (role: Severity | 'note' | 'gutter' | 'help', text: string) => string;

const plain: Paint = (_role, text) => text;

/** A longer line is cut around the span, because a template may be one line of a megabyte. */
const FRAME_WIDTH = 160;

// Control characters, line separators, and the marks that hide or reorder text.
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

/** Spells out the characters with which users' text could move the cursor or forge a line of output. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);
}

/** Users' text in quotes, cut to a length that suits a message. */
export function quote(text: string): string {
  return `'${printable(text.length > 80 ? `${text.slice(0, 77)}...` : text)}'`;
}

/** A diagnostic as a person reads it: the place, a code frame, the related places and the remedy. */
export function renderDiagnostic(diagnostic: Diagnostic, paint: Paint = plain): string {
  const { span, severity, code, message, related = [], example, help } = diagnostic;
  const { file, addedAt } = outermost(span).source;
  return [
    `${heading(span)}: ${paint(severity, `${severity}[${code}]`)}: ${printable(message)}`,
    ...frame(span, (width) => paint(severity, '^'.repeat(width)), paint),
    ...related.flatMap((note) => [
      `${heading(note.span)}: ${paint('note', 'note')}: ${printable(note.message)}`,
      ...frame(note.span, (width) => paint('note', '-'.repeat(width)), paint),
    ]),
    ...(file !== undefined && addedAt ? [`  added at: ${printable(formatPlace(addedAt))}`] : []),
    ...(example ? [`  ${paint('note', 'example')}: ${printable(example)}`] : []),
    `  ${paint('help', 'help')}: ${printable(help)}`,
  ].join('\n');
}

function heading(span: Span): string {
  return printable(formatPlace(placeOf(span)));
}

/** In a plan or a template on one line, the neighbours of a finding are other values, which may be secret. */
function shownAround(inner: Span, line: Span): Span {
  const { text } = line.source;
  const crowded = line.end - line.start > FRAME_WIDTH || text.slice(line.start, line.end).split('":', 3).length > 2;
  if (!crowded || !/^\s*[{[]/.test(text.slice(0, 100))) return line;
  const own = outermost(inner.source.embeddedIn ? lineAt(inner.source, inner.start) : inner);
  return '{['.includes(text[own.start]!)
    ? { ...own, end: own.start + 1 }
    : { ...own, end: Math.min(own.end, line.end) };
}

function frame(inner: Span, underline: (width: number) => string, paint: Paint): string[] {
  const { source, start, end } = outermost(inner);
  const line = lineAt(source, start);
  if (line.start === line.end) return [];
  const shown = shownAround(inner, line);
  const from = Math.max(shown.start, Math.min(start - FRAME_WIDTH / 2, shown.end - FRAME_WIDTH));
  const to = Math.min(shown.end, from + FRAME_WIDTH);
  const text = withoutSecrets({ source, start: from, end: to });
  const show = (first: number, last: number): string =>
    printable(text.slice(first - from, last - from).replaceAll('\t', ' '));
  const lead = from > line.start ? '...' : '';
  // The line numbers of text from code would be mistaken for those of the code.
  const number = source.file === undefined && source.addedAt ? ' ' : String(line.line);
  return [
    `${paint('gutter', `  ${number} |`)} ${lead}${show(from, to)}${to < line.end ? '...' : ''}`,
    `${paint('gutter', `  ${' '.repeat(number.length)} |`)} ${' '.repeat(lead.length + show(from, start).length)}` +
      underline(Math.max(1, show(start, Math.min(end, to)).length)),
  ];
}

/** For Markdown: more backticks than any run in the text, which so cannot end its own span or block. */
export function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}
