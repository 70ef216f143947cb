/** How a function is defined, and how it reads its arguments. */
import type { Span } from '../../../../base/source';
import type { Template } from '../../../../dsl/hcl/syntax';
import { asText, mismatch } from '../convert';
import { integerOf, type Numeric } from '../number';
import { asNumber } from '../operators';
import type { FileLoader, Scope } from '../scope';
import {
  isMapping,
  isSequence,
  type Mapping,
  type Sequence,
  type StringValue,
  type Text,
  type Type,
  type Value,
} from '../value';

export interface CallSite {
  readonly span: Span;
  readonly files: FileLoader | undefined;
  /** Evaluates a template that can see only these names. */
  render(template: Template, names: Scope['lookup']): Value;
}

export interface Definition {
  /** The least and the most arguments. */
  readonly takes: readonly [number, number];
  /** The type of the result, which is known even when the result is not. */
  readonly gives?: Type;
  /** True when it only hands on parts of its arguments, so that a sensitive part does not taint the others. */
  readonly handsOn?: boolean;
  /** Whether the result `needs` the positions of its arguments' items, or is a list that `keeps` their order. */
  readonly order?: 'needs' | 'keeps';
  run(args: Arguments, site: CallSite): Value;
}

/** `takes` has been checked, so the arguments that a function names are there, unless they are optional. */
export type Arguments = readonly [Value, Value, Value, ...Value[]];

export type Library = Readonly<Record<string, Definition>>;

/** Thrown to say that the result is unknown. The readers below throw it, so most functions never meet an unknown. */
export const NOT_KNOWN = new Error('the result is not known');

export function known<T>(value: T | undefined): T {
  if (value === undefined) throw NOT_KNOWN;
  return value;
}

export function stringIn(value: Value): StringValue {
  const text = asText(value);
  if (text.kind === 'unknown') throw NOT_KNOWN;
  return text;
}

export function numberIn(value: Value): Numeric {
  const number = asNumber(value);
  if (number.kind === 'unknown') throw NOT_KNOWN;
  return number.value;
}

export function bigIntegerIn(value: Value): bigint {
  const integer = integerOf(numberIn(value));
  if (integer === undefined) throw mismatch(value, 'a whole number');
  return integer;
}

export function integerIn(value: Value): number {
  return Number(bigIntegerIn(value));
}

/** A list, a tuple or a set. */
export function sequenceIn(value: Value): Sequence {
  if (value.kind === 'unknown') throw NOT_KNOWN;
  if (!isSequence(value)) throw mismatch(value, 'a list');
  return value;
}

/** A list or a tuple. */
export function orderedIn(value: Value): Sequence {
  if (value.kind === 'set') throw mismatch(value, 'a list');
  return sequenceIn(value);
}

export function textsIn(value: Value): Text[] {
  return sequenceIn(value).items.map(asText);
}

/** A map or an object, all of whose keys are known. */
export function closedMappingIn(value: Value): Mapping {
  if (value.kind === 'unknown' || (isMapping(value) && value.other)) throw NOT_KNOWN;
  if (!isMapping(value)) throw mismatch(value, 'a map or an object');
  return value;
}
