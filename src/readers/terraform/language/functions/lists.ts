import type { Span } from '../../../../base/source';
import { asText, convert, mismatch } from '../convert';
import { equals, holds } from '../equality';
import { checkLimit } from '../limits';
import { asBool } from '../operators';
import { Fault } from '../scope';
import { isOrderKnown, setOf, withoutRepeats } from '../sets';
import { fingerprintOf, summaryOf, unknownFrom } from '../summary';
import { familyOf, typeOf, unify } from '../types';
import {
  ANY,
  BOOL,
  boolValue,
  compareTexts,
  isMapping,
  isSequence,
  listValue,
  nullValue,
  NUMBER,
  numberValue,
  STRING,
  stringValue,
  tupleValue,
  type Sequence,
  type Type,
  type Value,
} from '../value';
import {
  closedMappingIn,
  type Definition,
  integerIn,
  known,
  type Library,
  NOT_KNOWN,
  orderedIn,
  sequenceIn,
  textsIn,
} from './definition';
import { charactersOf } from './strings';

const listIn = (value: Value, element = ANY): Sequence => sequenceIn(convert(value, { kind: 'list', element }));

/** A list of which only some items are known. */
function partly(name: string, args: readonly Value[], someItems: readonly Value[], span: Span): Value {
  return { ...unknownFrom(name, args, span), notNull: true, someItems };
}

function commonType(types: readonly Type[]): Type {
  const type = unify(types);
  if (!type) throw new Fault('its arguments must be of one type', 'convert them first');
  return type;
}

/** Combines sets, or lists that are taken as sets. `keeps` is told which of the sets hold an item. */
function ofSets(takes: Definition['takes'], keeps: (held: boolean[]) => boolean): Definition {
  return {
    takes,
    run(args, { span }) {
      const given = args.map((each) => sequenceIn(convert(sequenceIn(each), { kind: 'set', element: ANY })));
      const element = commonType(given.map((set) => set.element ?? ANY));
      const sets = given.map((set) => set.items.map((item) => convert(item, element)));
      const { items, isSure } = withoutRepeats(sets.flat());
      if (!isSure) throw NOT_KNOWN;
      const prints = sets.map((set) => new Set(set.map(fingerprintOf)));
      return setOf(
        items.filter((item) => keeps(prints.map((set) => set.has(fingerprintOf(item))))),
        span,
        element,
      );
    },
  };
}

/** `alltrue` and `anytrue`, each of which one item can decide. */
function decidedBy(decisive: boolean): Definition {
  return {
    takes: [1, 1],
    gives: BOOL,
    run([list], { span }) {
      const items = sequenceIn(list).items.map((item) =>
        item.kind === 'null' ? boolValue(false, span) : asBool(item),
      );
      return boolValue(known(holds(items, boolValue(decisive, span))) === decisive, span);
    },
  };
}

export const LISTS: Library = {
  length: {
    takes: [1, 1],
    gives: NUMBER,
    handsOn: true,
    run([value], { span }) {
      if (value.kind === 'string') return numberValue(charactersOf(value.text).length, span);
      if (value.kind === 'unknown') return { ...unknownFrom('length', [value], span, NUMBER), atLeast: value.atLeast };
      return numberValue(isMapping(value) ? closedMappingIn(value).entries.size : sequenceIn(value).items.length, span);
    },
  },
  element: {
    takes: [2, 2],
    order: 'needs',
    handsOn: true,
    run([list, position]) {
      const index = integerIn(position);
      // An index past the end starts again at the first item. No list of zones is taken to be shorter than three.
      if (list.kind === 'unknown' && list.itemAt && index >= 0 && (index < 3 || list.mayLackItems)) {
        return list.itemAt(index);
      }
      const { items } = orderedIn(list);
      if (items.length === 0) throw new Fault('an empty list has no item', 'test its length first, or use try()');
      return items.at(index % items.length)!;
    },
  },
  slice: {
    takes: [3, 3],
    order: 'needs',
    handsOn: true,
    run([list, from, to], { span }) {
      const [start, end] = [integerIn(from), integerIn(to)];
      const outside = (): Fault =>
        new Fault('the range is not within the list', 'give a start and an end from 0 to its length');
      if (start < 0 || start > end) throw outside();
      if (list.kind === 'unknown' && list.itemAt) {
        checkLimit('items', end - start, span);
        return listValue(
          Array.from({ length: end - start }, (_, index) => list.itemAt!(start + index)),
          span,
        );
      }
      const whole = orderedIn(list);
      if (end > whole.items.length) throw outside();
      return { ...whole, items: whole.items.slice(start, end), span };
    },
  },
  concat: {
    takes: [1, Infinity],
    order: 'keeps',
    handsOn: true,
    run(args, { span }) {
      const lists = args.map((list) => (list.kind === 'unknown' ? (list.someItems ?? []) : orderedIn(list).items));
      checkLimit(
        'items',
        lists.reduce((count, list) => count + list.length, 0),
        span,
      );
      const items = lists.flat();
      if (args.some(({ kind }) => kind === 'unknown')) return partly('concat', args, items, span);
      const type = args.every(({ kind }) => kind === 'list') ? unify(args.map(typeOf)) : undefined;
      return convert(tupleValue(items, span), type ?? ANY);
    },
  },
  flatten: {
    takes: [1, 1],
    handsOn: true,
    run([list], { span }) {
      const items: Value[] = [];
      let [isComplete, hasNoOrder] = [true, false];
      const add = (value: Value): void => {
        if (isSequence(value)) {
          hasNoOrder ||= value.isUnordered === true;
          value.items.forEach(add);
        } else if (value.kind !== 'unknown' || ['primitive', 'mapping'].includes(familyOf(typeOf(value)))) {
          items.push(value);
        } else {
          isComplete = false;
          value.someItems?.forEach(add);
        }
      };
      summaryOf(list);
      add(list.kind === 'unknown' ? list : sequenceIn(list));
      if (!isComplete) return partly('flatten', [list], items, span);
      return { ...tupleValue(items, span), isUnordered: hasNoOrder && items.length > 1 };
    },
  },
  compact: {
    takes: [1, 1],
    order: 'keeps',
    handsOn: true,
    run([list], { span }) {
      const texts = sequenceIn(list)
        .items.filter(({ kind }) => kind !== 'null')
        .map(asText);
      const isEmpty = texts.map((text) => equals(text, stringValue('', span)));
      const items = texts.filter((_, index) => isEmpty[index] === false);
      return isEmpty.includes(undefined) ? partly('compact', [list], items, span) : listValue(items, span, STRING);
    },
  },
  distinct: {
    takes: [1, 1],
    order: 'keeps',
    handsOn: true,
    run([value], { span }) {
      if (value.kind === 'unknown') {
        return partly('distinct', [value], withoutRepeats(value.someItems ?? []).items, span);
      }
      const list = listIn(value);
      const { items, isSure } = withoutRepeats(list.items);
      return isSure ? listValue(items, span, list.element) : partly('distinct', [value], items, span);
    },
  },
  sort: {
    takes: [1, 1],
    handsOn: true,
    run([list], { span }) {
      // A region's zones are listed in order already.
      if (list.kind === 'unknown' && list.itemAt) return list;
      const texts = textsIn(list).sort((a, b) => compareTexts(a.text, b.text));
      return { ...listValue(texts, span, STRING), isUnordered: !isOrderKnown(texts) };
    },
  },
  reverse: {
    takes: [1, 1],
    handsOn: true,
    run([value], { span }) {
      const list = sequenceIn(value);
      return { ...list, kind: list.kind === 'tuple' ? 'tuple' : 'list', items: list.items.toReversed(), span };
    },
  },
  chunklist: {
    takes: [2, 2],
    order: 'needs',
    handsOn: true,
    run([value, count], { span }) {
      const { items, element } = listIn(value);
      if (integerIn(count) < 0) throw mismatch(count, 'a size that is not negative');
      const size = integerIn(count) || items.length;
      const chunks: Value[] = [];
      for (let at = 0; at < items.length; at += size) chunks.push(listValue(items.slice(at, at + size), span, element));
      return listValue(chunks, span, { kind: 'list', element: element ?? ANY });
    },
  },
  contains: {
    takes: [2, 2],
    gives: BOOL,
    run([list, wanted], { span }) {
      if (list.kind === 'unknown' && holds(list.someItems ?? [], wanted)) return boolValue(true, span);
      return boolValue(known(holds(sequenceIn(list).items, wanted)), span);
    },
  },
  index: {
    takes: [2, 2],
    order: 'needs',
    gives: NUMBER,
    run([list, wanted], { span }) {
      const index = orderedIn(list).items.findIndex((item) => known(equals(item, wanted)));
      if (index < 0) throw new Fault('the list does not hold this item', 'test it with contains() first');
      return numberValue(index, span);
    },
  },
  one: {
    takes: [1, 1],
    handsOn: true,
    run([list], { span }) {
      const { items, element } = sequenceIn(list);
      if (items.length > 1) throw new Fault(`the list has ${items.length} items`, 'give a list of one item or none');
      return items[0] ?? nullValue(span, element);
    },
  },
  coalesce: {
    takes: [1, Infinity],
    handsOn: true,
    run(args, { span }) {
      const type = commonType(args.map(typeOf));
      const isGiven = (value: Value): boolean => !known(holds([nullValue(span), stringValue('', span)], value));
      const first = args.find(isGiven);
      if (!first) throw new Fault('every argument is null or empty', 'end it with a value that is neither');
      return convert(first, type);
    },
  },
  coalescelist: {
    takes: [1, Infinity],
    handsOn: true,
    run(args) {
      const first = args.find((list) => list.kind !== 'null' && orderedIn(list).items.length > 0);
      if (!first) throw new Fault('every list is empty', 'end it with a list that has an item');
      return first;
    },
  },
  matchkeys: {
    takes: [3, 3],
    order: 'needs',
    run([values, keys, wanted], { span }) {
      const [list, names, search] = [listIn(values), listIn(keys), listIn(wanted)];
      if (list.items.length !== names.items.length) {
        throw new Fault('it needs as many keys as values', 'give one key for each');
      }
      const type = commonType([names.element ?? ANY, search.element ?? ANY]);
      const sought = search.items.map((item) => convert(item, type));
      checkLimit('turns', sought.length * list.items.length, span);
      return listValue(
        list.items.filter((_, at) => known(holds(sought, convert(names.items[at]!, type)))),
        span,
        list.element,
      );
    },
  },
  alltrue: decidedBy(false),
  anytrue: decidedBy(true),
  setunion: ofSets([1, Infinity], () => true),
  setintersection: ofSets([1, Infinity], (held) => !held.includes(false)),
  setsubtract: ofSets([2, 2], ([inFirst, inSecond]) => inFirst! && !inSecond),
  setproduct: {
    takes: [2, Infinity],
    order: 'keeps',
    handsOn: true,
    run(args, { span }) {
      const lists = args.map((list) => listIn(list).items);
      checkLimit(
        'items',
        lists.reduce((count, list) => count * list.length, lists.length),
        span,
      );
      const rows = lists.some((list) => list.length === 0)
        ? []
        : lists.reduce<Value[][]>((all, list) => all.flatMap((row) => list.map((item) => [...row, item])), [[]]);
      const tuples = rows.map((row) => tupleValue(row, span));
      return args.some(({ kind }) => kind === 'set') ? setOf(tuples, span) : listValue(tuples, span);
    },
  },
};
