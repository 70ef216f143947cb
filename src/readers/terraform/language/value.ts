/** Terraform's values. Each knows where it was written. */
import type { Span } from '../../../base/source';
import { unknownNamed } from '../../document/unknown';
import { checkLimit } from './limits';
import type { Numeric } from './number';

export type Value = NullValue | BoolValue | NumberValue | StringValue | Sequence | Mapping | UnknownValue;

export type Type =
  | { readonly kind: 'any' | 'string' | 'number' | 'bool' }
  | { readonly kind: 'list' | 'set' | 'map'; readonly element: Type }
  | { readonly kind: 'tuple'; readonly elements: readonly Type[] }
  | { readonly kind: 'object'; readonly attributes: ReadonlyMap<string, AttributeType> };

export interface AttributeType {
  readonly type: Type;
  readonly optional?: boolean;
  /** What an optional attribute has when it is left out or null. */
  readonly fallback?: Value;
}

export const ANY: Type = { kind: 'any' };
export const STRING: Type = { kind: 'string' };
export const NUMBER: Type = { kind: 'number' };
export const BOOL: Type = { kind: 'bool' };

interface Placed {
  readonly span: Span;
  /** Set by `markSensitive`, on a collection and on all that it holds. */
  readonly sensitive?: boolean;
}

export interface NullValue extends Placed {
  readonly kind: 'null';
  readonly type?: Type;
}

export interface BoolValue extends Placed {
  readonly kind: 'bool';
  readonly value: boolean;
}

export interface NumberValue extends Placed {
  readonly kind: 'number';
  readonly value: Numeric;
}

/** A string that is wholly known. One with an unknown part is an `UnknownValue` that has `pieces`. */
export interface StringValue extends Placed {
  readonly kind: 'string';
  readonly text: string;
  /** Joined, they are `text`. */
  readonly pieces: readonly Piece[];
}

/** A run of text from one place. If it is as long as its span, its characters pair off with those of the span. */
export interface Piece {
  readonly text: string;
  readonly span: Span;
  /** How many times it was inserted into other text. A finding about several pieces stands at the outermost. */
  readonly depth: number;
  /** The unknown value for which the text is a placeholder. */
  readonly hole?: UnknownValue;
  readonly sensitive?: boolean;
}

export interface Sequence extends Placed {
  readonly kind: 'tuple' | 'list' | 'set';
  /** Those of a set are in Terraform's order. Make one with `setOf`. */
  readonly items: readonly Value[];
  /** The type of the items of a list or set, where they may not show it. */
  readonly element?: Type;
  /** True when only a deployment will tell the order, as for IDs that are sorted. No item has a known position then. */
  readonly isUnordered?: boolean;
}

export interface Mapping extends Placed {
  readonly kind: 'object' | 'map';
  /** By the `text` of the key, in any order. `entriesOf` gives Terraform's. */
  readonly entries: ReadonlyMap<string, Entry>;
  /** Gives a member that is not listed, or throws a `Fault`. With it, the keys and their number are unknown. */
  readonly other?: (key: string, span: Span) => Value;
  /** Stands for the whole of an open object where it is compared or passed to a function: a resource's address. */
  readonly name?: string;
  readonly element?: Type;
  /** True when `other` gives members that may not exist. */
  readonly mayLackItems?: boolean;
}

export interface Entry {
  /** A string, or text made of symbols. */
  readonly key: Text;
  /** May be a getter, so read it only when it is needed. */
  readonly value: Value;
}

/** A value that only a deployment will tell. Two with the same `text` are equal. */
export interface UnknownValue extends Placed {
  readonly kind: 'unknown';
  /** Its placeholder, or for a string that is partly known, its text with placeholders. */
  readonly text: string;
  /** Present for a string that is partly known. */
  readonly pieces?: readonly Piece[];
  readonly type?: Type;
  readonly notNull?: boolean;
  /** True for a string that is not empty and differs from every other symbol, such as an ID or a zone. */
  readonly symbol?: boolean;
  /** For a zone: the list that it is an item of. A symbol from another list may be the same zone. */
  readonly among?: { readonly list: string; readonly isSorted: boolean };
  /** The resource of which it is the ID or an attribute. */
  readonly refersTo?: string;
  /** For a list of unknown length, such as a region's zones: the item at an index. */
  readonly itemAt?: (index: number) => Value;
  /** True when `itemAt` gives items that may not exist, as do the instances of a resource that may be switched off. */
  readonly mayLackItems?: boolean;
  /** The least that a number can be, or the fewest items that a list can have. */
  readonly atLeast?: number;
  /** For a list or set of unknown length: items that it is known to hold. */
  readonly someItems?: readonly Value[];
  /** For the result of a conditional or an `if` directive: what it is when the condition turns out either way. */
  readonly choice?: Choice;
}

export interface Choice {
  /** It stands where the conditional names it. */
  readonly condition: UnknownValue;
  outcome(truth: boolean): Value;
}

/** A string, which may be wholly or partly unknown. */
export type Text = StringValue | UnknownValue;

export function nullValue(span: Span, type?: Type): NullValue {
  return { kind: 'null', type, span };
}

export function boolValue(value: boolean, span: Span): BoolValue {
  return { kind: 'bool', value, span };
}

/** A JavaScript number must be a safe integer; `parseNumber` gives the others. */
export function numberValue(value: Numeric, span: Span): NumberValue {
  return { kind: 'number', value, span };
}

export function stringValue(text: string, span: Span): StringValue {
  checkLimit('characters', text.length, span);
  return { kind: 'string', text, pieces: [{ text, span, depth: 0 }], span };
}

export function tupleValue(items: readonly Value[], span: Span): Sequence {
  checkLimit('items', items.length, span);
  return { kind: 'tuple', items, span };
}

/** The items must be of one type. */
export function listValue(items: readonly Value[], span: Span, element?: Type): Sequence {
  checkLimit('items', items.length, span);
  return { kind: 'list', items, element, span };
}

/** The last of two equal keys wins. */
export function mappingOf(kind: Mapping['kind'], entries: Iterable<Entry>, span: Span, element?: Type): Mapping {
  const byKey = new Map<string, Entry>();
  for (const entry of entries) byKey.set(entry.key.text, entry);
  return { kind, entries: byKey, element, span };
}

export function objectValue(members: Iterable<readonly [string, Value]>, span: Span): Mapping {
  const entries = Array.from(members, ([key, value]) => ({ key: stringValue(key, span), value }));
  return mappingOf('object', entries, span);
}

/** An entry whose value is worked out when it is first read. */
export function lazyEntry(key: Text, compute: () => Value): Entry {
  let value: Value | undefined;
  return {
    key,
    get value() {
      return (value ??= compute());
    },
  };
}

/** An object whose members are worked out when they are first read, such as a module's outputs. */
export function lazyObject(keys: Iterable<string>, compute: (key: string) => Value, span: Span): Mapping {
  const entries = Array.from(keys, (key) => lazyEntry(stringValue(key, span), () => compute(key)));
  return mappingOf('object', entries, span);
}

/** An object that can only be asked for a member by name, such as `var` or a resource. */
export function openObject(name: string, member: NonNullable<Mapping['other']>, span: Span): Mapping {
  return { kind: 'object', entries: new Map(), other: member, name, span };
}

type Traits = Pick<UnknownValue, 'type' | 'notNull' | 'refersTo' | 'itemAt' | 'mayLackItems' | 'atLeast' | 'someItems'>;

/** The name must differ from that of every value that may differ, so it holds the module's and instance's address. */
export function unknownValue(name: string, span: Span, traits?: Traits): UnknownValue {
  return { kind: 'unknown', text: unknownNamed(name, span).text, span, ...traits };
}

/** An unknown string that can be a key, a member of a set, or a side of a comparison with another symbol. */
export function symbolValue(name: string, span: Span, refersTo?: string): UnknownValue {
  return { ...unknownValue(name, span, { type: STRING, notNull: true, refersTo }), symbol: true };
}

export function isSequence(value: Value): value is Sequence {
  return value.kind === 'tuple' || value.kind === 'list' || value.kind === 'set';
}

export function isMapping(value: Value): value is Mapping {
  return value.kind === 'object' || value.kind === 'map';
}

/** Whether to take an item from it may fail, although that gives a value here. */
export function mayLackItems(value: Value): boolean {
  return (value.kind === 'unknown' || isMapping(value)) && value.mayLackItems === true;
}

/** True for a symbol, and for text whose only unknown parts are symbols. */
export function isSymbolic(value: Value): boolean {
  if (value.kind !== 'unknown') return false;
  return value.pieces ? value.pieces.every(({ hole }) => !hole || hole.symbol) : value.symbol === true;
}

/** Orders by code point, as Terraform does. JavaScript's own order differs past U+FFFF. */
export function compareTexts(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** The listed entries, in the order in which Terraform goes through them. */
export function entriesOf({ entries }: Mapping): Entry[] {
  return [...entries.values()].sort((a, b) => compareTexts(a.key.text, b.key.text));
}
