import { memoize } from '../../base/memo';
import type { Cuts } from './diagram';
import type { FingerprintTest } from './fingerprint';
import { guessAtPattern, matchesPattern } from './pattern';
import { canPlace, guessAtPieces, type Piece } from './placement';

/** A text of the request. `host` is the SNI, the Host header or the DNS query, whichever the connection has. */
export type TextField = 'host' | 'method' | 'uri' | 'userAgent';

export interface TextTest {
  readonly field: TextField;
  /** `inside` asks for an occurrence that is not at the end. */
  readonly relation: 'equals' | 'starts' | 'ends' | 'contains' | 'inside' | 'matches' | 'has' | 'longer' | 'present';
  /**
   * Each character stands for one byte, in lower case if `anyCase`. For `matches` it is a pattern that `compiles`, for
   * `has` the pieces in words, and for `longer` a number of bytes.
   */
  readonly text: string;
  readonly anyCase: boolean;
  /** For `matches`: the item of a `host` clause that says the same, which is `<ip>` or a name with stars. */
  readonly item?: string;
  /** For `has`. */
  readonly pieces?: readonly Piece[];
  /**
   * True if the test sees the field with a dot in front. A plain test never has it: the dot is worked into its text.
   */
  readonly dotted?: boolean;
  /** True if the test sees the field in lower case. A plain test has `anyCase` instead. */
  readonly lowered?: boolean;
}

/** Holds when the field is present and one of the tests passes or, if negated, none does. */
export interface TextCondition {
  readonly field: TextField;
  readonly negated: boolean;
  readonly anyOf: readonly TextTest[];
  /** If one of these passes, none of `anyOf` counts as passed. */
  readonly unless?: readonly TextTest[];
  /** It also holds when the field is absent. */
  readonly orAbsent?: boolean;
  /** Stands in place of `anyOf` for a test of a TLS client's fingerprint, which needs no host to be present. */
  readonly client?: FingerprintTest;
}

/** Whether a condition is just its list of tests. A search for the rules that may match takes any other to hold. */
export const isPlainCondition = memoize((condition: TextCondition): boolean =>
  Object.entries(condition).every(([key, value]) => !value || key === 'field' || key === 'negated' || key === 'anyOf'),
);

/** Whether two conditions make the same tests in the same order. */
export function isSameCondition(a: TextCondition, b: TextCondition): boolean {
  return (
    a.field === b.field &&
    a.negated === b.negated &&
    a.orAbsent === b.orAbsent &&
    a.client?.doubt.key === b.client?.doubt.key &&
    a.client?.value === b.client?.value &&
    areSameTests(a.anyOf, b.anyOf) &&
    areSameTests(a.unless, b.unless)
  );
}

function areSameTests(a: readonly TextTest[] = [], b: readonly TextTest[] = []): boolean {
  if (a === b) return true;
  return a.length === b.length && a.every((test, index) => isSameTest(test, b[index]!));
}

function isSameTest(a: TextTest, b: TextTest): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof TextTest)[];
  return keys.every((key) => key === 'pieces' || a[key] === b[key]);
}

/** Whether a test compares the field, or a part of it, with its `text`. */
export function isPlain({ relation }: TextTest): boolean {
  return relation === 'equals' || relation === 'starts' || relation === 'ends' || relation === 'contains';
}

/** The engine folds the case of ASCII letters only. */
export function lowerCase(text: string): string {
  return /[^\0-\x7F]/.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}

export function literalTest(
  field: TextField,
  relation: TextTest['relation'],
  text: string,
  anyCase: boolean,
): TextTest {
  return { field, relation, text: anyCase ? lowerCase(text) : text, anyCase: anyCase || !/[a-z]/i.test(text) };
}

/** The tests for a name as sentences and domain lists write it: a leading dot adds the subdomains. */
export function hostTests(name: string): TextTest[] {
  const exact = literalTest('host', 'equals', name.replace(/^\./, ''), true);
  return name.startsWith('.') ? [exact, literalTest('host', 'ends', name, true)] : [exact];
}

export function passesTest(test: TextTest, value: string): boolean {
  // The engine puts no dot before an empty text.
  const seen = (test.dotted && value !== '' ? '.' : '') + (test.anyCase || test.lowered ? lowerCase(value) : value);
  switch (test.relation) {
    case 'present':
      return true;
    case 'equals':
      return seen === test.text;
    case 'starts':
      return seen.startsWith(test.text);
    case 'ends':
      return seen.endsWith(test.text);
    case 'contains':
      return seen.includes(test.text);
    case 'inside':
      return seen.slice(0, -1).includes(test.text);
    case 'matches':
      return matchesPattern(test.text, seen);
    case 'has': {
      const lower = lowerCase(seen);
      return canPlace(test.pieces!, seen.length, ({ bytes, anyCase }, at) =>
        (anyCase ? lower : seen).startsWith(bytes, at),
      );
    }
    case 'longer':
      return seen.length > Number(test.text);
  }
}

/** A text that is likely to pass a test other than a plain one, or to do so once more is put around it. */
export function guessAtTest({ field, relation, text, pieces, item }: TextTest): string[] {
  if (item) return item.includes('*') ? ['x', 'q7'].map((label) => item.replaceAll('*', label)) : ['203.0.113.10'];
  if (relation === 'matches') return [guessAtPattern(text)];
  if (relation === 'has') return [guessAtPieces(pieces!)];
  if (relation === 'inside') return [`${field === 'uri' ? '/' : ''}a${text}.a`];
  if (relation !== 'longer') return [];
  const length = Math.min(Number(text) + 1, 4000);
  return [(field === 'uri' ? '/' : '').padEnd(length, `${'a'.repeat(49)}.`).replace(/\.$/, 'a')];
}

// A host's value in its dimension is its lower-case name backwards. The names with one ending are then one interval,
// which makes whole domain lists exact and cheap. No host at all is the empty string.
export const AFTER_NAME = '\0';
export const AFTER_ENDING = '\uffff';
export const ALL_HOSTS: Cuts = ['', AFTER_ENDING];
export const NO_HOST: Cuts = ['', AFTER_NAME];
export const SOME_HOST: Cuts = [AFTER_NAME, AFTER_ENDING];

export function backwards(text: string): string {
  let reversed = '';
  for (let index = text.length - 1; index >= 0; index--) reversed += text[index];
  return reversed;
}

export function hostValue(name: string): string {
  return backwards(lowerCase(name));
}

/** The hosts that pass the test when letter case is set aside, if they form an interval. */
export function hostInterval({ field, relation, text }: TextTest): Cuts | undefined {
  if (field !== 'host' || (relation !== 'equals' && relation !== 'ends')) return undefined;
  const value = hostValue(text);
  return [value, value + (relation === 'equals' ? AFTER_NAME : AFTER_ENDING)];
}

/** An interval that holds every host that passes the test. A name with stars lies under the domain after its last one. */
export function intervalAround(test: TextTest): Cuts | undefined {
  const domain = domainOfStars(test);
  return hostInterval(domain ? literalTest('host', 'ends', domain, true) : test);
}

/** For a name with stars, what follows the last of them, with its leading dot. */
export function domainOfStars({ item }: TextTest): string | undefined {
  return (item?.includes('*') && item.slice(item.lastIndexOf('*') + 1)) || undefined;
}
