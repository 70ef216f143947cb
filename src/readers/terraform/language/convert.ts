/** Terraform's conversions between types. Each throws a `Fault` at the value that does not fit. */
import { quote } from '../../../base/render';
import { parseNumber, printNumber } from './number';
import { Fault } from './scope';
import { markedLike } from './sensitive';
import { setOf } from './sets';
import { summaryOf, unknownFrom } from './summary';
import { familyOf, hasAny, nameOfKind, typeOf, unify } from './types';
import {
  boolValue,
  isMapping,
  isSequence,
  mappingOf,
  nullValue,
  numberValue,
  STRING,
  stringValue,
  type Entry,
  type Mapping,
  type Sequence,
  type Text,
  type Type,
  type UnknownValue,
  type Value,
} from './value';

/** A value as a message may name it. */
export function shown(value: Value): string {
  if (value.sensitive) return 'a sensitive value';
  if (value.kind === 'number') return printNumber(value.value).slice(0, 40);
  return value.kind === 'string' ? quote(value.text) : nameOfKind(value);
}

export function mismatch(value: Value, wanted: string): Fault {
  return new Fault(`${wanted} is needed here, but this is ${shown(value)}`, `give ${wanted}`, value.span);
}

/** Gives optional attributes their defaults, and drops those that an object type does not declare. */
export function convert(value: Value, type: Type): Value {
  if (type.kind === 'any') return value;
  if (value.kind === 'null') return { ...value, type };
  if (value.kind === 'unknown') return convertUnknown(value, type);
  if (value.kind === type.kind && familyOf(type) === 'primitive') return value;
  const converted = isSequence(value)
    ? convertSequence(value, type)
    : isMapping(value)
      ? convertMapping(value, type)
      : convertPrimitive(value, type);
  if (!converted) throw mismatch(value, nameOfKind(type));
  return markedLike(value, converted, value.span);
}

/** A value as a string, which null cannot be. */
export function asText(value: Value): Text {
  if (value.kind === 'string') return value;
  if (value.kind === 'null') throw mismatch(value, 'a string');
  return convert(value, STRING) as Text;
}

function convertUnknown(value: UnknownValue, type: Type): Value {
  const from = typeOf(value);
  if (from.kind !== 'any' && familyOf(from) !== familyOf(type)) {
    throw new Fault(
      `${nameOfKind(type)} is needed here, but this is ${nameOfKind(from)}`,
      `give ${nameOfKind(type)}`,
      value.span,
    );
  }
  if (value.pieces && type.kind === 'string') return value;
  const element = type.kind === 'list' || type.kind === 'set' ? type.element : undefined;
  const someItems = element && value.someItems?.map((item) => convert(item, element));
  if (from.kind === 'any' || from.kind === type.kind) return { ...value, type, someItems };
  // A set made from a list has other places for its items, and a string is not equal to its number.
  return {
    ...unknownFrom(`to${type.kind}`, [value], value.span, type),
    notNull: value.notNull,
    choice: type.kind === 'string' ? value.choice : undefined,
    someItems,
    itemAt: value.itemAt,
    mayLackItems: value.mayLackItems,
    atLeast: element && value.atLeast,
  };
}

function convertPrimitive(value: Value, { kind }: Type): Value | undefined {
  const { span } = value;
  if (kind === 'string' && value.kind === 'number') return stringValue(printNumber(value.value), span);
  if (kind === 'string' && value.kind === 'bool') return stringValue(String(value.value), span);
  if (value.kind !== 'string') return undefined;
  if (kind === 'bool' && /^(?:true|false|1|0)$/.test(value.text)) return boolValue(/[t1]/.test(value.text), span);
  const number = kind === 'number' ? parseNumber(value.text) : undefined;
  return number === undefined ? undefined : numberValue(number, span);
}

/** Converts the items of a list, set or map. Where the type leaves room, they must still agree with each other. */
function convertAll(whole: Sequence | Mapping, all: readonly Value[], wanted: Type): { items: Value[]; element: Type } {
  summaryOf(whole);
  const items = all.map((item) => convert(item, wanted));
  if (items.length === 0 && wanted.kind === 'any') return { items, element: whole.element ?? wanted };
  if (items.length === 0 || !hasAny(wanted)) return { items, element: wanted };
  const element = unify(items.map(typeOf));
  if (element) return { items: items.map((item) => convert(item, element)), element };
  // A number and a bool agree once a string is among them, and an unknown of no type may be one.
  const mayBeString = (item: Value): boolean => summaryOf(item).hasUnknown && hasAny(typeOf(item));
  if (items.some(mayBeString)) return { items, element: wanted };
  throw new Fault('the items of this collection must all be of one type', 'give them the same shape', whole.span);
}

function convertSequence(value: Sequence, type: Type): Value | undefined {
  const { span } = value;
  if (type.kind === 'tuple') {
    if (type.elements.length !== value.items.length) throw mismatch(value, `a tuple of ${type.elements.length} items`);
    const items = value.items.map((item, index) => convert(item, type.elements[index]!));
    return { kind: 'tuple', items, isUnordered: value.isUnordered, span };
  }
  if (type.kind !== 'list' && type.kind !== 'set') return undefined;
  if (value.kind === type.kind && value.element === type.element) return value;
  const { items, element } = convertAll(value, value.items, type.element);
  return type.kind === 'set'
    ? setOf(items, span, element)
    : { kind: 'list', items, element, isUnordered: value.isUnordered, span };
}

function convertMapping(value: Mapping, type: Type): Value | undefined {
  const { span, other } = value;
  if (type.kind === 'map') {
    if (value.kind === 'map' && value.element === type.element) return value;
    if (other && type.element.kind === 'any') return value;
    const entries = [...value.entries.values()];
    const { items, element } = convertAll(
      value,
      entries.map((entry) => entry.value),
      type.element,
    );
    const converted = entries.map(({ key }, index) => ({ key, value: items[index]! }));
    return { ...mappingOf('map', converted, span, element), other, name: value.name };
  }
  if (type.kind !== 'object') return undefined;
  const entries = [...type.attributes].map(([name, attribute]): Entry => {
    const entry = value.entries.get(name);
    const given = entry?.value ?? other?.(name, span);
    if (!given && !attribute.optional) {
      throw new Fault(`this object lacks the attribute ${quote(name)}`, 'add it, or declare it as optional', span);
    }
    const member = given && given.kind !== 'null' ? given : (attribute.fallback ?? given ?? nullValue(span));
    return { key: entry?.key ?? stringValue(name, span), value: convert(member, attribute.type) };
  });
  return mappingOf('object', entries, span);
}
