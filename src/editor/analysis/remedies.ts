/** The quick fixes of a finding. */
import type { TextEdit } from 'vscode-languageserver';
import type { Diagnostic, Fix } from '../../base/diagnostic';
import { quote } from '../../base/render';
import { lineAt, lineEndOf, outermost, textOf, type Span } from '../../base/source';
import { closest } from '../../base/suggest';
import { rangeOf } from '../positions';

/** An edit in the finding's own file. */
export interface Remedy {
  readonly title: string;
  readonly edit: TextEdit;
  /** True for one that changes no verdict, as those of `lint --fix` do. */
  readonly isSafe: boolean;
}

export function remediesFor(diagnostic: Diagnostic): Remedy[] {
  const { fix, span } = diagnostic;
  const change = fix ?? suggestionOf(diagnostic);
  const written = change && asWritten(change);
  if (written?.span.source !== outermost(span).source) return [];
  const lineEnd = written.text.includes('\n') ? lineEndOf(written.span.source.text) : '\n';
  const edit = { range: rangeOf(written.span), newText: written.text.replace(/\r\n?|\n/g, lineEnd) };
  // A string in a template may be used elsewhere too, so an edit there is for the user to judge.
  return [{ title: titleOf(written), edit, isSafe: fix?.span.source === written.span.source }];
}

function titleOf({ span, text }: Fix): string {
  const old = textOf(span);
  if (old === '') return `Insert ${quote(text)}`;
  return text === '' ? `Remove ${quote(old.trim() || old)}` : `Change to ${quote(text)}`;
}

/** The spelling that the help suggests, in place of the one word of the finding's text that its message names. */
function suggestionOf({ span, message, help }: Diagnostic): Fix | undefined {
  const meant = /^did you mean '([^'\s]+)'[?,]/.exec(help)?.[1];
  if (meant === undefined) return undefined;
  const named = new Set(message.split(/[\s',;]+/));
  const words = [...textOf(span).matchAll(meant.includes(':') ? /[\w$.:-]+/g : /[\w$.-]+/g)];
  const [word, second] = words.filter(
    ([text]) => text !== meant && named.has(text) && (words.length === 1 || closest(text, [meant])),
  );
  if (!word || second) return undefined;
  const start = span.start + word.index;
  return { span: { source: span.source, start, end: start + word[0].length }, text: meant };
}

/** These mean the same in a string of JSON, YAML or HCL, however it is quoted. */
const NEEDS_NO_ESCAPE = /^(?:[\w ./;,!$-]|:(?! ))*$/;

/** The same edit in the file that the user edits, unless the text stands there escaped, or is put together from parts. */
function asWritten({ span, text }: Fix): Fix | undefined {
  const outer = outermost(span);
  if (outer.source === span.source) return { span, text };
  // An insertion has no text of its own to compare, so the character before it is taken along.
  const before = span.start === span.end && span.start > lineAt(span.source, span.start).start ? 1 : 0;
  const inner: Span = { ...span, start: span.start - before };
  const written = outermost(inner);
  if (textOf(inner) === '' || textOf(written) !== textOf(inner) || !NEEDS_NO_ESCAPE.test(text)) return undefined;
  return { span: { ...written, start: written.start + before }, text };
}
