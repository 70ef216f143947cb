/** From spans to the protocol's places, which count lines and UTF-16 code units from 0. */
import path from 'node:path';
import type { Position, Range } from 'vscode-languageserver';
import { memoize } from '../base/memo';
import { lineAt, outermost, type SourceText, type Span } from '../base/source';
import { identityOf } from '../files/disk-loader';
import { sourceOfText, type TextInput } from '../linter/texts';
import type { FileText } from '../readers/loader';

/** A stretch of a file, which is named by its real path. */
export interface FileRange {
  readonly file: string;
  readonly range: Range;
}

/** The sources whose editor sent a byte-order mark as a character. It counts in their first line, and readers drop it. */
const marked = new WeakSet<SourceText>();

/** The source for an editor's text. It is named from the working folder, as it would be in the command's messages. */
export function sourceInEditor({ file, text }: TextInput): FileText {
  const source = sourceOfText({ file: shortPath(file), text });
  if (source.text.length < text.length) marked.add(source);
  return source;
}

export function shortPath(file: string): string {
  return path.relative('.', file) || '.';
}

/** How many characters the editor has before the source's first. */
export function markLengthOf(source: SourceText): number {
  return marked.has(source) ? 1 : 0;
}

export function positionAt(source: SourceText, offset: number): Position {
  const { line, start } = lineAt(source, offset);
  return { line: line - 1, character: offset - start + (line === 1 ? markLengthOf(source) : 0) };
}

export function rangeOf(span: Span): Range {
  const { source, start, end } = outermost(span);
  return { start: positionAt(source, start), end: positionAt(source, end) };
}

export const realPathOf = memoize(({ file }: SourceText) => (file === undefined ? undefined : identityOf(file)));

/** `undefined` for text that stands in no file, such as the value of a setting, whose name is in angle brackets. */
export function fileRangeOf(span: Span): FileRange | undefined {
  const outer = outermost(span);
  const file = /^<.*>$/s.test(outer.source.file ?? '') ? undefined : realPathOf(outer.source);
  return file === undefined ? undefined : { file, range: rangeOf(outer) };
}

export const START_OF_FILE: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Whether two ranges overlap or touch, as a cursor at the end of a word does. */
export function meet(first: Range, second: Range): boolean {
  const isBefore = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) < 0;
  return !isBefore(first.end, second.start) && !isBefore(second.end, first.start);
}
