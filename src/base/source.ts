import { memoize } from './memo';
import { countWhile } from './search';

/** A position in a file. Lines and columns count from 1. */
export interface Place {
  /** The path, or a name in angle brackets for text that is in no file. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1. */
  readonly column: number;
}

/** Text that was parsed, and where it came from. */
export interface SourceText {
  readonly text: string;
  /** Absent for text that code supplied, and for a string inside another source. */
  readonly file?: string;
  /** Where each character stands in the source that holds this one as a string, such as a template. */
  readonly embeddedIn?: { readonly source: SourceText; offsetOf(offset: number): number };
  /**
   * For text that was put together from several sources, as Terraform does: where a part of it was written.
   * @internal
   */
  readonly originOf?: (start: number, end: number) => Span;
  /**
   * For a view of another text, which `originOf` leads to: the resource that uses it.
   * @internal
   */
  readonly owner?: Owner;
  /** The user's line of code that supplied the text or named the file. */
  readonly addedAt?: Place;
}

/**
 * A resource whose values may be written anywhere, and may serve others too.
 * @internal
 */
export interface Owner {
  /** The note that names it. */
  readonly heading: { readonly span: Span; readonly message: string };
  /** The text in which a finding needs no such note, if there is any. */
  readonly plainIn?: Span;
  /** Where it is declared, and then each call that leads to it. A comment above one of these speaks for all of it. */
  readonly declaredAt: readonly Span[];
}

/** The characters from `start` up to, but not including, `end`. */
export interface Span {
  readonly source: SourceText;
  readonly start: number;
  readonly end: number;
}

export interface Located<T> {
  readonly value: T;
  readonly span: Span;
}

export function wholeOf(source: SourceText): Span {
  return { source, start: 0, end: source.text.length };
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

/** The span of a value that has no text, only the line of code that gave it. */
export function spanInCode(addedAt: Place | undefined): Span {
  return wholeOf({ text: '', addedAt });
}

/** The same characters in the file that the user edits. */
export function outermost(span: Span): Span {
  const { embeddedIn: outer, originOf } = span.source;
  if (originOf) return outermost(originOf(span.start, span.end));
  if (!outer) return span;
  const start = outer.offsetOf(span.start);
  // The end is exclusive, so it follows the last character rather than standing at the next, which may be a line away.
  const end = span.end > span.start ? writtenEnd(span.source.text, span.end, outer) : start;
  return outermost({ source: outer.source, start, end: Math.max(start, end) });
}

/** @internal */
export function ownerOf({ source }: Pick<Span, 'source'>): Owner | undefined {
  return source.owner ?? (source.embeddedIn && ownerOf(source.embeddedIn));
}

const ESCAPE = /\\(?:x.{2}|u.{4}|U.{8}|.)|''/y;

/** Where the character before `end` ends in the text that holds it as a string, in which it may be an escape. */
export function writtenEnd(
  text: string,
  end: number,
  { source, offsetOf }: NonNullable<SourceText['embeddedIn']>,
): number {
  const last = offsetOf(end - 1);
  ESCAPE.lastIndex = last;
  if (!ESCAPE.test(source.text)) return last + 1;
  const past = ESCAPE.lastIndex;
  // Where a string has no escapes, a backslash or a quote is itself, and the next character follows at once.
  return source.text[last] === text[end - 1] && offsetOf(end) !== past ? last + 1 : past;
}

const lineStarts = memoize(({ text }: SourceText): number[] => {
  const starts = [0];
  if (text.includes('\r')) {
    for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  } else {
    // Searching for one character is several times quicker than matching a pattern.
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  }
  return starts;
});

/** The line end that a text uses first, which an edit of it must use too. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** The line that holds an offset: its number, and its span without the line end. */
export function lineAt(source: SourceText, offset: number): Span & { readonly line: number } {
  const starts = lineStarts(source);
  const line = Math.max(
    1,
    countWhile(starts, (start) => start <= offset),
  );
  const start = starts[line - 1]!;
  let end = starts[line] ?? source.text.length;
  while (end > start && '\r\n'.includes(source.text[end - 1]!)) end--;
  return { source, start, end, line };
}

/** Where the user should look: in a file if there is one, else at their line of code. */
export function placeOf(span: Span): Place {
  const { source, start } = outermost(span);
  if (source.file === undefined && source.addedAt) return source.addedAt;
  const line = lineAt(source, start);
  return { file: source.file ?? '<text>', line: line.line, column: start - line.start + 1 };
}

export function formatPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** The file that tells a resource from its namesakes: its own, or for one in a module, that of the outermost call. */
export function declaringFileOf(span: Span): string | undefined {
  return placeOf(ownerOf(span)?.declaredAt.at(-1) ?? span).file;
}
