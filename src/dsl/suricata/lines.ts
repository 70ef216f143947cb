import { PLACEHOLDER } from '../model/field';
import { countWhile } from '../search';
import type { SourceText, Span } from '../source';

const PLACEHOLDERS = new RegExp(PLACEHOLDER.source, 'g');

/** Stands for each character of a placeholder, whose own punctuation must not be read as the rule's. */
export const MASK = '\uE000';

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
    /** Where a backslash joined the next line on: the offset in the text, and in the source. */
    private readonly joins: readonly (readonly [number, number])[] = NO_JOINS,
  ) {
    this.hasPlaceholder = (text.includes('{') || text.includes('e+289')) && PLACEHOLDER.test(text);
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

/** The rules of a text, one a line, except that a line that ends in a backslash goes on in the next. */
export function* ruleLines(source: SourceText): Generator<Line> {
  let text = '';
  let start = -1;
  let end = 0;
  let joins: [number, number][] = [];
  for (const span of writtenLines(source)) {
    const continues = source.text[span.end - 1] === '\\';
    if (start < 0 && !continues) {
      yield new Line(source.text.slice(span.start, span.end), span);
      continue;
    }
    let from = span.start;
    if (start < 0) start = from;
    else {
      // The indentation of a continued line is part of the rule: it may be all that parts two fields.
      while (isBlank(source.text, from - 1)) from--;
      joins.push([text.length, from]);
    }
    text += source.text.slice(from, continues ? span.end - 1 : span.end);
    end = span.end;
    if (continues) continue;
    yield new Line(text, { source, start, end }, joins);
    [text, start, joins] = ['', -1, []];
  }
  if (start >= 0) yield new Line(`${text}\\`, { source, start, end }, joins);
}

export function isBlank(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code === 32 || code === 9;
}
