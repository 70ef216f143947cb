/** Why text is not what it was expected to be. */
export interface ParseFailure {
  /** Tells it from a success. */
  readonly ok: false;
  /** For programs that treat some causes differently. */
  readonly reason: 'malformed' | 'leading-zero' | 'out-of-range' | 'zone' | 'no-prefix' | 'host-bits' | 'reversed';
  /** The cause, with the text in quotes. */
  readonly message: string;
  /** The remedy. */
  readonly help: string;
}

/** What a parser that does not throw returns. */
export type Parsed<T> = { readonly ok: true; readonly value: T } | ParseFailure;

export function success<T>(value: T): Parsed<T> {
  return { ok: true, value };
}

export function failure(reason: ParseFailure['reason'], text: string, cause: string, help: string): ParseFailure {
  return { ok: false, reason, message: `${quoted(text)} ${cause}`, help };
}

export function orThrow<T>(parsed: Parsed<T>): T {
  if (!parsed.ok) throw new RangeError(`${parsed.message}; ${parsed.help}`);
  return parsed.value;
}

/** No address has a character outside printable ASCII, so spelling those out shows what an editor hides. */
function quoted(text: string): string {
  const short = text.length > 100 ? `${text.slice(0, 97)}...` : text;
  return `'${short.replace(/[^ -~]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`)}'`;
}
