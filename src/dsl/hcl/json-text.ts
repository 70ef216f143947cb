/** Strict JSON, as Terraform reads it in `.tf.json` and in `jsondecode`: no comments, and numbers of any length. */
import type { Span } from '../../base/source';
import { checkDepth, SyntaxFault } from './syntax-errors';

interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface JsonString extends Extent {
  readonly kind: 'string';
  /** The stretches between escapes, and the escapes, each of which has the text that it stands for. */
  readonly runs: readonly (Extent & { readonly escaped?: string })[];
}

export type Json =
  | JsonString
  | (Extent & { readonly kind: 'number' | 'true' | 'false' | 'null' | 'gap' })
  | (Extent & { readonly kind: 'array'; readonly items: readonly Json[] })
  | (Extent & { readonly kind: 'object'; readonly members: readonly (readonly [JsonString, Json])[] });

/** A character of Unicode's private use that a caller may put in place of text that it does not know. */
export const GAP = '\ue000';

const BLANKS = /[ \t\r\n]*/y;
// eslint-disable-next-line no-control-regex -- JSON forbids control characters in a string.
const PLAIN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const WORD = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const GAPS = /[\w.+-]*\ue000[\ue000\w.+-]*/y;
/** Straight after a quote, these signs are more likely the rest of a string whose quote was not escaped. */
const COMMENT = /(?<!")(?:\/[/*]|#)|(?:\/[/*]|#) /y;

interface Leniency {
  /** A word that holds a `GAP` is a value of its own kind. */
  readonly hasGaps?: boolean;
  /** A `]` or `}` after the document ends the text, as it does for `jsondecode`. */
  readonly endsAtCloser?: boolean;
}

/** Throws a `SyntaxFault`. */
export function parseJsonText(
  text: string,
  spanOf: (start: number, end: number) => Span,
  { hasGaps, endsAtCloser }: Leniency = {},
): Json {
  let at = 0;
  const here = (): Span => spanOf(at, Math.min(text.length, at + 1));
  const fail = (message: string, help: string): never => {
    COMMENT.lastIndex = at;
    const [cause, remedy] = COMMENT.test(text) ? ['it cannot hold a comment', 'remove the comment'] : [message, help];
    throw new SyntaxFault({ span: here(), message: `invalid JSON: ${cause}`, help: remedy });
  };
  const pass = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const take = (sign: string): boolean => pass(BLANKS) && text[at] === sign && ++at > 0;

  function string(): JsonString {
    const start = at - 1;
    const runs: JsonString['runs'][number][] = [];
    while (text[at] !== '"') {
      const from = at;
      if (pass(ESCAPE)) runs.push({ start: from, end: at, escaped: JSON.parse(`"${text.slice(from, at)}"`) as string });
      else if (pass(PLAIN) && at > from) runs.push({ start: from, end: at });
      else if (text[at] === '\\') fail('a string has an invalid escape', 'write a backslash as \\\\');
      else fail('a string is not closed on its line', 'close it, and write a line break as \\n and a tab as \\t');
    }
    return { kind: 'string', runs, start, end: ++at };
  }

  function series<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    if (take(closer)) return items;
    do items.push(item());
    while (take(','));
    if (!take(closer)) fail(`',' or '${closer}' is missing`, 'add it, or escape a quote inside a string as \\"');
    return items;
  }

  function member(depth: number): [JsonString, Json] {
    if (!take('"')) fail('a property name is missing', 'write a name in double quotes, or remove the last comma');
    const key = string();
    if (!take(':')) fail('a colon is missing', "write ':' after the property name");
    return [key, value(depth)];
  }

  function value(depth: number): Json {
    checkDepth(depth, here);
    pass(BLANKS);
    const start = at;
    if (take('"')) return string();
    if (take('[')) return { kind: 'array', items: series(']', () => value(depth + 1)), start, end: at };
    if (take('{')) return { kind: 'object', members: series('}', () => member(depth + 1)), start, end: at };
    if (hasGaps && pass(GAPS)) return { kind: 'gap', start, end: at };
    if (!pass(WORD)) {
      fail('a value is missing', 'write a value, with a string in double quotes, or remove the last comma');
    }
    const word = text.slice(start, at);
    return { kind: word === 'true' || word === 'false' || word === 'null' ? word : 'number', start, end: at };
  }

  const root = value(0);
  if (endsAtCloser && (take(']') || take('}'))) return root;
  if (pass(BLANKS) && at < text.length) fail('there is more text after the document', 'remove it');
  return root;
}
