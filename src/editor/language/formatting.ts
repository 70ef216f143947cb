import type { TextEdit } from 'vscode-languageserver';
import { format } from '../../analysis/format';
import { LANGUAGES } from '../../readers/languages';
import type { FileText } from '../../readers/loader';
import { rangeOf } from '../positions';
import { kindInEditor } from './passages';

/** What `rulekit fmt` would change, with an edit for each line, so that the cursor and marks in the others stay put. */
export function formatEdits(source: FileText): TextEdit[] | null {
  const kind = kindInEditor(source);
  if (!LANGUAGES.some((language) => language.kind === kind)) return null;
  const { text } = format(source, { config: false })[0]!;
  const linesOf = (whole: string): string[] => whole.split(/(?<=\n|\r(?!\n))/);
  const [oldLines, newLines] = [linesOf(source.text), linesOf(text)];
  const [before, after] = oldLines.length === newLines.length ? [oldLines, newLines] : [[source.text], [text]];
  let end = 0;
  return before.flatMap((old, index) => {
    const start = end;
    end += old.length;
    return old === after[index] ? [] : { range: rangeOf({ source, start, end }), newText: after[index]! };
  });
}
