import type { Diagnostic } from '../../base/diagnostic';
import type { Span } from '../../base/source';

/** Characters that word processors and web pages put in place of plain ones. */
const PASTED = /[\u00A0\u2000-\u200D\u2010-\u2015\u2018-\u201F\u202F\u2060\u2192\u2212\u3000\uFEFF]/;

export interface PastedCharacter {
  readonly offset: number;
  readonly name: string;
  /** What it stands for. Empty for an invisible character. */
  readonly plain: string;
  readonly help: string;
}

const KINDS: readonly (readonly [RegExp, string, string])[] = [
  [/[\u2018-\u201F]/, 'a curly quote', '"'],
  [/[\u00A0\u2007\u202F]/, 'a no-break space', ' '],
  [/[\u200B-\u200D\u2060\uFEFF]/, 'an invisible character', ''],
  [/[\u2010-\u2015\u2212]/, 'a typographic dash', '-'],
  [/\u2192/, 'a typographic arrow', '->'],
  [/\s/, 'a typographic space', ' '],
];

export function findPasted(text: string): PastedCharacter | undefined {
  const found = PASTED.exec(text);
  if (!found) return undefined;
  const [, kind, plain] = KINDS.find(([pattern]) => pattern.test(found[0]))!;
  const code = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  const help = plain === '' ? 'delete it' : `type a plain ${plain === ' ' ? 'space' : plain} in its place`;
  return { offset: found.index, name: `${kind} (U+${code})`, plain, help };
}

/**
 * The error for a pasted character, with the fix that puts the plain one in its place. It looks like the plain one, so
 * a parser reports this alone: no other message about the text would make sense.
 *
 * @param span Where the character stands.
 * @param holder What the message says holds it, such as `sentence`.
 */
export function pastedError({ name, plain, help }: PastedCharacter, span: Span, holder: string): Diagnostic {
  // A curly quote may be only an apostrophe, or one half of a pair that has to be mended together.
  const fix = plain === '"' ? undefined : { span, text: plain };
  return { code: 'pasted-character', severity: 'error', span, message: `the ${holder} holds ${name}`, help, fix };
}
