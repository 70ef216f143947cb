/** Strings that remember where each character was written. */
import { memoize } from '../../../base/memo';
import { countWhile } from '../../../base/search';
import { lineAt, type Span } from '../../../base/source';
import { checkLimit } from './limits';
import { type Piece, STRING, type Text, type UnknownValue } from './value';

export function piecesOf(value: Text): readonly Piece[] {
  if (value.pieces) return value.pieces;
  return [{ text: value.text, span: value.span, depth: 0, hole: value as Piece['hole'], sensitive: value.sensitive }];
}

/** The unknown parts of a text. */
export function holesOf(value: Text): UnknownValue[] {
  return piecesOf(value).flatMap(({ hole }) => hole ?? []);
}

/** For a function that keeps a placeholder, but would change the text that it stands for. */
export function withoutChoices(value: Text): Text {
  if (value.kind === 'string') return value;
  const pieces = value.pieces?.map((piece) =>
    piece.hole?.choice ? { ...piece, hole: { ...piece.hole, choice: undefined } } : piece,
  );
  return { ...value, pieces, choice: undefined };
}

/** The pieces of a text that goes inside another. */
export function inserted(value: Text): Piece[] {
  return piecesOf(value).map((piece) => ({ ...piece, depth: piece.depth + 1 }));
}

/** Gathers pieces into one text, and refuses as soon as it is too long. */
export class TextBuilder {
  private readonly pieces: Piece[] = [];
  private length = 0;

  constructor(private readonly span: Span) {}

  public add(pieces: readonly Piece[]): this {
    for (const piece of pieces) {
      if (piece.text === '' && !piece.sensitive) continue;
      this.pieces.push(piece);
      this.length += piece.text.length;
    }
    checkLimit('characters', this.length, this.span);
    checkLimit('pieces', this.pieces.length, this.span);
    return this;
  }

  /** Adds text that nobody wrote, such as padding. */
  public write(text: string, span = this.span): this {
    return this.add([{ text, span, depth: Infinity }]);
  }

  /** True when nothing but blanks has been added since the last line end. */
  public get isAtLineStart(): boolean {
    const last = this.pieces.findLast(({ text }) => /[^ \t]/.test(text));
    return !last || /\n[ \t]*$/.test(last.text);
  }

  public build(): Text {
    const { pieces, span } = this;
    if (pieces.length === 1 && pieces[0]!.hole) return { ...pieces[0]!.hole, type: STRING, notNull: true };
    let text = '';
    for (const piece of pieces) text += piece.text;
    const sensitive = pieces.some((piece) => piece.sensitive);
    return pieces.some((piece) => piece.hole)
      ? { kind: 'unknown', text, pieces, type: STRING, notNull: true, sensitive, span }
      : { kind: 'string', text, pieces, sensitive, span };
  }
}

export function textOfPieces(pieces: readonly Piece[], span: Span): Text {
  return new TextBuilder(span).add(pieces).build();
}

const startsOf = memoize((pieces: readonly Piece[]): number[] => {
  let length = 0;
  return pieces.map(({ text }) => (length += text.length) - text.length);
});

/** The pieces between two offsets. A placeholder cannot be cut, so one that is touched is given whole. */
export function piecesBetween(value: Text, start: number, end: number): Piece[] {
  const pieces = piecesOf(value);
  const starts = pieces.length === 1 ? [0] : startsOf(pieces);
  const found: Piece[] = [];
  if (end <= start) return found;
  for (let at = Math.max(0, countWhile(starts, (each) => each <= start) - 1); starts[at]! < end; at++) {
    const piece = pieces[at]!;
    const [from, to] = [Math.max(0, start - starts[at]!), Math.min(piece.text.length, end - starts[at]!)];
    if (piece.hole || to - from === piece.text.length) found.push(piece);
    else if (from < to) found.push({ ...piece, text: piece.text.slice(from, to), span: partOf(piece, from, to) });
  }
  return found;
}

function partOf({ text, span }: Piece, from: number, to: number): Span {
  if (text.length !== span.end - span.start) return span;
  return { source: span.source, start: span.start + from, end: span.start + to };
}

export function sliceText(value: Text, start: number, end: number): Text {
  const pieces = piecesBetween(value, start, end);
  return textOfPieces(pieces, pieces.length > 0 ? spanOfPieces(pieces) : spanBetween(value, start, end));
}

/** Where a part of a text was written. */
export function spanBetween(value: Text, start: number, end: number): Span {
  if (value.text === '') return value.span;
  if (end > start && start < value.text.length) return spanOfPieces(piecesBetween(value, start, end));
  const at = Math.min(start, value.text.length - 1);
  const span = spanOfPieces(piecesBetween(value, at, at + 1));
  return at === start ? { ...span, end: span.start } : { ...span, start: span.end };
}

/**
 * One span for pieces from several places. It is in the text that the others were inserted into, so that a finding
 * about a whole rule stands in the rule's template, and one about its port stands where the port was written.
 */
function spanOfPieces(pieces: readonly Piece[]): Span {
  if (pieces.length === 1) return pieces[0]!.span;
  const visible = pieces.filter(({ text }) => /\S/.test(text));
  const [first, ...others] = visible.length > 0 ? visible : pieces;
  const frame = others.reduce((best, piece) => (piece.depth < best.depth ? piece : best), first!);
  const { source, start } = frame.span;
  let { end } = frame.span;
  for (const { span, depth } of others) {
    const follows = depth === frame.depth && span.source === source && span.start >= end;
    if (follows && lineAt(source, span.start).line <= lineAt(source, end).line + 1) end = span.end;
  }
  return { source, start, end };
}

/** The known text before the first unknown part, and after the last. */
export function knownEnds(value: Text): { readonly prefix: string; readonly suffix: string } {
  if (value.kind === 'string') return { prefix: value.text, suffix: value.text };
  const runs = knownRuns(value);
  return { prefix: runs[0]!, suffix: runs.at(-1)! };
}

/** The known text around the unknown parts: one run more than there are such parts. */
export function knownRuns(value: Text): string[] {
  const runs = [''];
  for (const { text, hole } of piecesOf(value)) {
    if (hole) runs.push('');
    else runs[runs.length - 1] += text;
  }
  return runs;
}

/** The text with `filler` in place of each character of a placeholder, so that a search finds only what is known. */
export function maskedText(value: Text, filler: string): string {
  if (value.kind === 'string') return value.text;
  return piecesOf(value)
    .map(({ text, hole }) => (hole ? filler.repeat(text.length) : text))
    .join('');
}
