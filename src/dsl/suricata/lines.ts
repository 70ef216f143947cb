import { countWhile } from '../../base/search';
import { type SourceText, type Span, textOf } from '../../base/source';
import { hasPlaceholder, PLACEHOLDER } from '../../model/field';

const PLACEHOLDERS = new RegExp(PLACEHOLDER.source, 'g');

/** Stands for each character of a placeholder, whose own punctuation must not be read as the rule's. */
const MASK = '\uE000';

const NO_JOINS: readonly never[] = [];

/** In `content:"${"; content:"}";` the braces belong to two options, and only look like a placeholder. */
function masked(placeholder: string): string {
  return /"\s*;/.test(placeholder) ? placeholder : MASK.repeat(placeholder.length);
}

/** The text of one rule or one field, and the way back from its offsets to the source. */
export class Line {
  /** The text with its placeholders masked, so that offsets are the same in both. */
  public readonly masked: string;
  public readonly hasPlaceholder: boolean;

  constructor(
    public readonly text: string,
    public readonly span: Span,
    /** Where each further line is joined on: the offset in the text, and in the source. */
    private readonly joins: readonly (readonly [number, number])[] = NO_JOINS,
    /** The end of the first line that the rule goes on from without a backslash, which only Snort 3 allows. */
    public readonly spreadAt?: Span,
  ) {
    this.hasPlaceholder = hasPlaceholder(text);
    this.masked = this.hasPlaceholder ? text.replace(PLACEHOLDERS, masked) : text;
  }

  public get continued(): boolean {
    return this.joins.length > 0;
  }

  public offsetOf(offset: number): number {
    if (this.joins.length === 0) return this.span.start + offset;
    const [inText, inSource] = this.joins[countWhile(this.joins, ([at]) => at <= offset) - 1] ?? [0, this.span.start];
    return inSource + offset - inText;
  }

  public endOf(end: number): number {
    return this.offsetOf(end - 1) + 1;
  }

  public spanOf(start: number, end: number): Span {
    const first = this.offsetOf(start);
    return { source: this.span.source, start: first, end: end > start ? this.endOf(end) : first };
  }

  public holdsPlaceholder(start: number, end: number): boolean {
    return this.hasPlaceholder && this.masked.slice(start, end).includes(MASK);
  }
}

/** The span of each line that is neither blank nor a comment, without the blanks around it. */
export function* writtenLines(source: SourceText): Generator<Span> {
  const { text } = source;
  // A no-break space is no blank to the engine.
  const written = /[^\t-\r ]/g;
  written.lastIndex = text[0] === '\uFEFF' ? 1 : 0;
  // Searching for each kind of line end is several times quicker than matching the line with a pattern.
  const next = (character: string, from: number): number => {
    const at = text.indexOf(character, from);
    return at < 0 ? text.length : at;
  };
  for (let lineFeed = -1, carriageReturn = -1; written.test(text);) {
    const start = written.lastIndex - 1;
    if (lineFeed < start) lineFeed = next('\n', start);
    if (carriageReturn < start) carriageReturn = next('\r', start);
    let end = (written.lastIndex = Math.min(lineFeed, carriageReturn));
    if (text[start] === '#' && !text.startsWith('#{Token[', start)) continue;
    while (isBlank(text, end - 1)) end--;
    yield { source, start, end };
  }
}

/** The rules of a text: one a line, unless it is continued with a backslash or spread over lines without one. */
export function* ruleLines(source: SourceText): Generator<Line> {
  let parts: Span[] = [];
  for (const span of writtenLines(source)) {
    if (parts.length > 0 && !goesOn(codeOf(parts.at(-1)!), span)) {
      yield lineOf(parts);
      parts = [];
    }
    parts.push(span);
  }
  if (parts.length > 0) yield lineOf(parts);
}

/** Quoted texts, in which a `#` is only text, and the `#` that starts a comment. */
const TEXT_OR_COMMENT = /"(?:[^"\\\r\n]|\\.)*"|(?<=^|[\s;()])#(?!\{Token\[)/g;

/** Where the first comment in the text of a rule starts, or -1. Whatever joins the rule's lines would swallow code in it. */
export function commentIn(text: string): number {
  if (!text.includes('#')) return -1;
  for (const match of text.matchAll(TEXT_OR_COMMENT)) if (match[0] === '#') return match.index;
  return -1;
}

/** A line without the comment at its end. To the engine, a backslash after a comment still continues the line. */
function codeOf(line: Span): Span {
  const { source, start } = line;
  const comment = source.text[line.end - 1] === '\\' ? -1 : commentIn(textOf(line));
  if (comment < 0) return line;
  let end = start + comment;
  while (isBlank(source.text, end - 1)) end--;
  return { source, start, end };
}

/** An action may have a colon after it too, as in `pass:flow`. */
const OPTION_OR_END = /(?!(?:pass|drop|reject\w*|accept|alert):)[\w.-]+[ \t]*[:;]|\)/iy;

function goesOn({ source: { text }, end }: Span, next: Span): boolean {
  const last = text[end - 1];
  if (last === '\\' || last === ')') return last === '\\';
  OPTION_OR_END.lastIndex = next.start;
  return last === ';' || last === '(' ? OPTION_OR_END.test(text) : text[next.start] === '(';
}

function lineOf(parts: readonly Span[]): Line {
  const first = parts[0]!;
  if (parts.length === 1) return new Line(textOf(first), first);
  const { source } = first;
  const joins: [number, number][] = [];
  let text = '';
  let spreadAt: Span | undefined;
  for (const [index, line] of parts.entries()) {
    const isLast = index === parts.length - 1;
    const { start, end } = isLast ? line : codeOf(line);
    // The indentation of a continued line is part of the rule: it may be all that parts two fields.
    let from = start;
    while (index > 0 && isBlank(source.text, from - 1)) from--;
    if (index > 0) joins.push([text.length, from]);
    const part = source.text.slice(from, end);
    if (isLast) text += part;
    else if (part.endsWith('\\') && end === line.end) text += part.slice(0, -1);
    else {
      text += `${part.replace(/\\$/, '')} `;
      spreadAt ??= { source, start: end - 1, end };
    }
  }
  return new Line(text, { ...first, end: parts.at(-1)!.end }, joins, spreadAt);
}

export function isBlank(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code === 32 || code === 9;
}
