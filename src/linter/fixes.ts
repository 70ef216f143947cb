import type { Fix } from '../base/diagnostic';
import { lineEndOf } from '../base/source';
import { diagnose, type Diagnosed } from './diagnose';
import { withModels } from './texts';

/** A text as its fixes leave it, with the findings that remain. */
export interface Fixed extends Diagnosed {
  /** How many fixes were applied. */
  readonly fixed: number;
}

/** One fix may reveal or overlap another, but no real file needs this many rounds. */
const MAX_FIX_PASSES = 10;

/** Applies the fixes of a text's findings, and those of the findings that this reveals. */
export function withFixes(original: Diagnosed): Fixed {
  let result = { ...original, fixed: 0 };
  for (let pass = 0; pass < MAX_FIX_PASSES; pass++) {
    const fixes = result.diagnostics.flatMap((diagnostic) => diagnostic.fix ?? []);
    const { text, applied } = applyFixes(result.file.source.text, fixes);
    if (text === result.file.source.text) break;
    const source = { ...result.file.source, text };
    const file = withModels([{ ...result.file, source }])[0]!;
    result = { file, diagnostics: diagnose(file), fixed: result.fixed + applied };
  }
  return result;
}

/** The text with as many of the fixes as do not touch each other. The rest are found again on the next pass. */
export function applyFixes(text: string, fixes: readonly Fix[]): { text: string; applied: number } {
  const lineEnd = lineEndOf(text);
  const parts: string[] = [];
  let copied = 0;
  for (const { span, text: replacement } of [...fixes].sort((a, b) => a.span.start - b.span.start)) {
    if (parts.length > 0 && span.start <= copied) continue;
    parts.push(text.slice(copied, span.start) + replacement.replace(/\r\n?|\n/g, lineEnd));
    copied = span.end;
  }
  return { text: parts.join('') + text.slice(copied), applied: parts.length };
}
