import type { Located, Span } from '../base/source';

/** A value that only a deployment will tell: a CDK token, a `Ref`, a computed attribute. Equal names mean equal values. */
export class Unknown {
  constructor(public readonly name: string) {}
}

/** A property that is present. An absent one is `undefined` in its parent. */
export type Field<T> = Located<T | Unknown>;

/** A list that may hold more than can be seen. */
export interface List<T> {
  readonly items: readonly T[];
  /** False when some of it is unknown, conditional or unreadable, so that nothing follows from an item's absence. */
  readonly complete: boolean;
  readonly span: Span;
}

/** The value of a field that is present and known. */
export function known<T>(field: Field<T> | undefined): T | undefined {
  return field === undefined || field.value instanceof Unknown ? undefined : field.value;
}

export function isKnown<T>(field: Field<T> | undefined): field is Located<T> {
  return field !== undefined && !(field.value instanceof Unknown);
}

/** A string as it was written, with a placeholder for whatever is unknown. */
export function writtenText({ value }: Field<string>): string {
  return value instanceof Unknown ? value.name : value;
}

export function listOf<T>(items: readonly T[], span: Span): List<T> {
  return { items, complete: true, span };
}

/**
 * How an unknown value stands inside text: `${name}` from a template or a CDK string token,
 * `#{Token[…]}` for a CDK list token, and the huge negative number that encodes a CDK number token.
 */
export const PLACEHOLDER = /\$\{[^{}\r\n]{1,256}\}|#\{Token\[[^\]\r\n]{1,256}\]\}|-1\.\d{10,16}e\+289/;

export function hasPlaceholder(text: string): boolean {
  // Searching for a character is several times quicker than matching the pattern, and this is asked of every value.
  return (text.includes('{') || text.includes('+')) && PLACEHOLDER.test(text);
}

/** A field for a value from code, which is unknown if it is or holds a token. */
export function fieldOf<T extends string | number | boolean>(value: T, span: Span): Field<T> {
  return { value: hasPlaceholder(String(value)) ? new Unknown(String(value)) : value, span };
}
