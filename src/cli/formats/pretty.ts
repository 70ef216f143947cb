import type { Diagnostic } from '../../base/diagnostic';
import { printable, renderDiagnostic, type Paint } from '../../base/render';
import type { Terminal } from '../terminal';
import { fold, repeatsLine } from './folding';

/** Colours for a terminal, and plain text for anything else. */
export function paintFor(terminal: Terminal): Paint {
  if (!terminal.colour) return (_role, text) => text;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it opens `process.stdout`, which is slow
  const { createColors } = require('picocolors') as typeof import('picocolors');
  const { red, yellow, blue, cyan, dim, green } = createColors(true);
  const colours = { error: red, warning: yellow, info: blue, note: cyan, gutter: dim, help: green };
  return (role, text) => colours[role](text);
}

/** Each diagnostic with its code frames, and a blank line after it. */
export function* framesOf(diagnostics: Iterable<Diagnostic>, paint?: Paint): Iterable<string> {
  for (const diagnostic of diagnostics) yield `${renderDiagnostic(diagnostic, paint)}\n`;
}

/** `framesOf`, with one line in place of the many repeats of a finding. */
export function* foldedFramesOf(diagnostics: readonly Diagnostic[], paint?: Paint): Iterable<string> {
  for (const { diagnostic, repeats } of fold(diagnostics)) {
    yield `${renderDiagnostic(diagnostic, paint)}\n${repeats.length > 0 ? `${repeatsLine(repeats)}\n` : ''}`;
  }
}

/** Rows with their columns lined up. Cells may hold users' text. */
export function table(rows: readonly (readonly string[])[], indent = ''): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return cells.map((row) => `${indent}${row.map((cell, column) => cell.padEnd(widths[column]!)).join('  ')}`.trimEnd());
}
