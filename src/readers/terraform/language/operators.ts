import type { Span } from '../../../base/source';
import type { BinaryOperator } from '../../../dsl/hcl/syntax';
import { convert, mismatch } from './convert';
import { equals } from './equality';
import { calculate, compareNumbers, type Arithmetic } from './number';
import { Fault } from './scope';
import { markSensitive } from './sensitive';
import { summaryOf, unknownFrom } from './summary';
import { familyOf, nameOfKind, typeOf, unify, unifyLoosely } from './types';
import {
  BOOL,
  boolValue,
  type BoolValue,
  isMapping,
  isSequence,
  mappingOf,
  NUMBER,
  numberValue,
  type NumberValue,
  type Sequence,
  type Type,
  type UnknownValue,
  type Value,
} from './value';

export function asBool(value: Value): BoolValue | UnknownValue {
  if (value.kind === 'null') throw mismatch(value, 'a bool');
  return convert(value, BOOL) as BoolValue | UnknownValue;
}

export function asNumber(value: Value): NumberValue | UnknownValue {
  if (value.kind === 'null') throw mismatch(value, 'a number');
  return convert(value, NUMBER) as NumberValue | UnknownValue;
}

const COMPARISONS: Partial<Record<BinaryOperator, (order: number) => boolean>> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** Any operator but `&&` and `||`, which may drop an error. */
export function operate(left: Value, operator: BinaryOperator, right: Value, span: Span): Value {
  const result = resultOf(left, operator, right, span);
  // A test for null says nothing of what a collection holds, and need not work out its members.
  const isSecret = (side: Value, other: Value): boolean | undefined =>
    other.kind === 'null' ? side.sensitive : summaryOf(side).hasSensitive;
  return isSecret(left, right) || isSecret(right, left) ? markSensitive(result, span) : result;
}

function resultOf(left: Value, operator: BinaryOperator, right: Value, span: Span): Value {
  const unknown = (type = BOOL): Value => unknownFrom(`operator${operator}`, [left, right], span, type);
  if (operator === '==' || operator === '!=') {
    const equal = equals(left, right);
    return equal === undefined ? unknown() : boolValue(equal === (operator === '=='), span);
  }
  const [a, b] = [asNumber(left), asNumber(right)];
  const compare = COMPARISONS[operator];
  if (a.kind === 'unknown' || b.kind === 'unknown') {
    const [outcome, another] = new Set(compare ? possibleOrders(a, b).map(compare) : []);
    if (outcome !== undefined && another === undefined) return boolValue(outcome, span);
    return unknown(compare ? BOOL : NUMBER);
  }
  if (compare) return boolValue(compare(compareNumbers(a.value, b.value)), span);
  if (operator !== '/' || b.value !== 0) return numberValue(calculate(a.value, operator as Arithmetic, b.value), span);
  if (a.value === 0) throw new Fault('zero cannot be divided by zero', 'test the divisor first');
  // Terraform gives infinity, which no resource takes.
  return unknown(NUMBER);
}

/** How two numbers may compare, of which one is unknown: -1 if the first may be less, 0 if equal, and 1 if greater. */
export function possibleOrders(a: NumberValue | UnknownValue, b: NumberValue | UnknownValue): number[] {
  if (a.kind === 'number' && b.kind === 'unknown') return possibleOrders(b, a).map((order) => 0 - order);
  const hasBound = a.kind === 'unknown' && a.atLeast !== undefined && b.kind === 'number';
  const least = hasBound ? compareNumbers(a.atLeast, b.value) : -1;
  return [-1, 0, 1].filter((order) => order >= least);
}

/**
 * The result of a conditional, which takes on the type that it shares with the branch that was not taken.
 * Undefined for collections that seem to share none. Terraform finds one for a few of those, so that is no error.
 */
export function likeOtherBranch(taken: Value, other: Value): Value | undefined {
  const [ours, theirs] = [typeOf(taken), typeOf(other)];
  // An unknown of no type may turn out to be the one that the other branch is converted to.
  if (theirs.kind === 'any' || ours === theirs || (ours.kind === 'any' && taken.kind === 'unknown')) return taken;
  const areCollections = familyOf(ours) === familyOf(theirs) && familyOf(ours) !== 'primitive';
  const converted = areCollections ? convertIfPossible(taken, unifyLoosely([ours, theirs])) : undefined;
  if (converted) return converted;
  const type = unify([ours, theirs]);
  if (type) return convert(taken, type);
  if (areCollections) return undefined;
  const message = `the results of this conditional are ${nameOfKind(ours)} and ${nameOfKind(theirs)}`;
  throw new Fault(message, 'give both the same type');
}

function convertIfPossible(value: Value, type: Type | undefined): Value | undefined {
  try {
    return type && convert(value, type);
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** What is known of a choice between two values by an unknown condition: all that they have in common. */
export function eitherOf(condition: UnknownValue, a: Value, b: Value, span: Span): Value {
  if (equals(a, b)) return a;
  const hasPositions = (side: Value): side is Sequence => isSequence(side) && side.kind !== 'set' && !side.isUnordered;
  if (hasPositions(a) && hasPositions(b) && a.kind === b.kind && a.items.length === b.items.length) {
    return { ...a, items: a.items.map((item, index) => eitherOf(condition, item, b.items[index]!, span)) };
  }
  if (isMapping(a) && isMapping(b) && !a.other && !b.other && a.entries.size === b.entries.size) {
    const ours = [...a.entries.values()];
    if (ours.every(({ key }) => b.entries.has(key.text))) {
      const entries = ours.map(({ key, value }) => ({
        key,
        value: eitherOf(condition, value, b.entries.get(key.text)!.value, span),
      }));
      return mappingOf(a.kind, entries, a.span);
    }
  }
  const types = [typeOf(a), typeOf(b)];
  const type = types.some(({ kind }) => kind === 'any') ? undefined : unify(types);
  const notNull = [a, b].every((side) => (side.kind === 'unknown' ? side.notNull : side.kind !== 'null'));
  const choice = { condition, outcome: (truth: boolean): Value => (truth ? a : b) };
  return { ...unknownFrom('either', [condition, a, b], span, type), notNull, choice };
}
