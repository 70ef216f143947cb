/** Getting at the parts of a collection. */
import type { Span } from '../../../base/source';
import { didYouMean } from '../../../base/suggest';
import { asText, convert, mismatch, shown } from './convert';
import { holds } from './equality';
import { integerOf } from './number';
import { Fault } from './scope';
import { markedLike } from './sensitive';
import { unknownFrom } from './summary';
import { nameOfKind } from './types';
import {
  entriesOf,
  isMapping,
  isSequence,
  NUMBER,
  numberValue,
  stringValue,
  unknownValue,
  type Mapping,
  type Text,
  type UnknownValue,
  type Value,
} from './value';

/** The member under a key. `absent` if there is sure to be none, and undefined if that cannot be told. */
export function findMember(mapping: Mapping, key: Text, span: Span): Value | 'absent' | undefined {
  const entry = mapping.entries.get(key.text);
  if (entry) return entry.value;
  if (mapping.other) return key.kind === 'string' ? mapping.other(key.text, span) : undefined;
  const keys = Array.from(mapping.entries.values(), (each) => each.key);
  return holds(keys, key) === false ? 'absent' : undefined;
}

/** `value.name`. */
export function attributeOf(value: Value, name: string, span: Span): Value {
  if (isMapping(value)) return value.entries.get(name)?.value ?? memberOf(value, stringValue(name, span), span);
  if (value.kind === 'unknown') return partOfUnknown(value, stringValue(name, span), span);
  const help = isSequence(value) ? "pick an item with '[0]', or all of them with '[*]'" : 'check what comes before it';
  throw new Fault(`${nameOfKind(value)} has no attribute '${name}'`, help, span);
}

/** `value[key]`. */
export function indexOf(value: Value, key: Value, span: Span): Value {
  if (key.kind === 'null') throw new Fault('an index cannot be null', 'give a number or a string', span);
  if (value.kind === 'unknown') return markedLike(key, partOfUnknown(value, key, span), span);
  if (isMapping(value)) return markedLike(key, memberOf(value, asText(key), span), span);
  if (value.kind !== 'list' && value.kind !== 'tuple') {
    const help =
      value.kind === 'set' ? 'convert it with tolist(), or go through it with for' : 'check what comes before it';
    throw new Fault(`${nameOfKind(value)} cannot be indexed`, help, span);
  }
  const index = convert(key, NUMBER);
  if (index.kind !== 'number') return unknownFrom('index', [value, key], span);
  if (integerOf(index.value) === undefined) throw mismatch(key, 'a whole number');
  const item = typeof index.value === 'number' ? value.items[index.value] : undefined;
  if (item && value.isUnordered) return unknownFrom('index', [value, key], span);
  if (item) return markedLike(key, item, span);
  const { length } = value.items;
  const help = length === 0 ? 'test its length first, or use try()' : `give an index from 0 to ${length - 1}`;
  throw new Fault(`there is no item at ${shown(key)} in a list of ${length}`, help, span);
}

function memberOf(mapping: Mapping, key: Text, span: Span): Value {
  const member = findMember(mapping, key, span);
  if (member !== 'absent') return member ?? unknownFrom('index', [mapping, key], span);
  const keys = [...mapping.entries.values()].flatMap((entry) => (entry.key.sensitive ? [] : entry.key.text));
  const isUnsplitHeader = keys.length === 1 && keys[0]!.split(/[;\t]/).includes(key.text);
  const help = isUnsplitHeader
    ? 'save the table with commas between its columns, as csvdecode() takes nothing else'
    : didYouMean(key.sensitive ? '' : key.text, keys, 'add it, or give a default with try() or lookup()');
  throw new Fault(
    `this ${mapping.kind} has no member ${key.kind === 'string' ? shown(key) : 'with this key'}`,
    help,
    span,
  );
}

function partOfUnknown(whole: UnknownValue, key: Value, span: Span): Value {
  const index = key.kind === 'number' && typeof key.value === 'number' && key.value >= 0 ? key.value : undefined;
  if (whole.itemAt && index !== undefined) return markedLike(whole, whole.itemAt(index), span);
  const name = key.kind === 'string' ? key.text : index;
  if (name === undefined || whole.pieces || whole.sensitive || key.sensitive) {
    return unknownFrom('index', [whole, key], span);
  }
  const { type, refersTo } = whole;
  const partType =
    type?.kind === 'object'
      ? type.attributes.get(String(name))?.type
      : type && 'element' in type
        ? type.element
        : undefined;
  return unknownValue(`${whole.text.slice(2, -1)}.${name}`, span, { type: partType, refersTo });
}

export interface Turn {
  /** An index in a list, the key in a map, and the item itself in a set. */
  readonly key: Value;
  readonly value: Value;
}

/** What a loop goes through, in Terraform's order. Undefined if that is not known. */
export function turnsOf(collection: Value): readonly Turn[] | undefined {
  if (collection.kind === 'unknown') return undefined;
  if (isMapping(collection)) return collection.other ? undefined : entriesOf(collection);
  if (!isSequence(collection)) throw mismatch(collection, 'a list, a set or a map');
  if (collection.kind === 'set') return collection.items.map((value) => ({ key: value, value }));
  const positionOf = (value: Value, index: number): Value =>
    collection.isUnordered
      ? unknownFrom('position', [collection, value], value.span, NUMBER)
      : numberValue(index, value.span);
  return collection.items.map((value, index) => ({ key: positionOf(value, index), value }));
}
