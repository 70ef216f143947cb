import { findMember } from '../access';
import { asText, convert, mismatch, shown } from '../convert';
import { Fault } from '../scope';
import { unknownFrom } from '../summary';
import { typeOf } from '../types';
import {
  ANY,
  entriesOf,
  type Entry,
  isMapping,
  isSymbolic,
  lazyEntry,
  listValue,
  type Mapping,
  mappingOf,
  mayLackItems,
  STRING,
  stringValue,
  type Text,
  tupleValue,
  type Value,
} from '../value';
import { closedMappingIn, known, NOT_KNOWN, orderedIn, textsIn, type Library } from './definition';

function keysIn(list: Value): Text[] {
  const keys = textsIn(list);
  if (keys.some((key) => key.kind === 'unknown' && !isSymbolic(key))) throw NOT_KNOWN;
  return keys;
}

export const MAPS: Library = {
  keys: {
    takes: [1, 1],
    order: 'keeps',
    handsOn: true,
    run([map], { span }) {
      const keys = entriesOf(closedMappingIn(map)).map(({ key }) => key);
      return map.kind === 'map' ? listValue(keys, span, STRING) : tupleValue(keys, span);
    },
  },
  values: {
    takes: [1, 1],
    order: 'keeps',
    handsOn: true,
    run([map], { span }) {
      const values = entriesOf(closedMappingIn(map)).map(({ value }) => value);
      return map.kind === 'map' ? listValue(values, span, map.element) : tupleValue(values, span);
    },
  },
  lookup: {
    takes: [2, 3],
    handsOn: true,
    run([map, key, fallback], { span }) {
      if (map.kind === 'unknown' || (fallback && mayLackItems(map))) throw NOT_KNOWN;
      if (!isMapping(map)) throw mismatch(map, 'a map or an object');
      const member = known(findMember(map, asText(key), span));
      if (member !== 'absent') return member;
      if (fallback) return convert(fallback, map.element ?? ANY);
      throw new Fault(`this ${map.kind} has no member ${shown(key)}`, 'add it, or give a default as a third argument');
    },
  },
  merge: {
    takes: [0, Infinity],
    handsOn: true,
    run(args, { span }) {
      const given = args.filter(({ kind }) => kind !== 'null');
      const entries = new Map<string, Entry>();
      const unknownAt = (key: Text): Value => unknownFrom('merge', [...given, key], span);
      let isOpen = false;
      for (const map of given) {
        if (map.kind !== 'unknown' && !isMapping(map)) throw mismatch(map, 'a map or an object');
        if (map.kind === 'unknown' || map.other) {
          isOpen = true;
          // It may hold any of the earlier keys, which stay, though their values may not.
          for (const [text, { key }] of entries) {
            entries.set(
              text,
              lazyEntry(key, () => unknownAt(key)),
            );
          }
        }
        if (map.kind !== 'unknown') for (const [text, entry] of map.entries) entries.set(text, entry);
      }
      if (isOpen && given.length === 1) return given[0]!;
      if (isOpen) {
        const other: Mapping['other'] = (key) => unknownAt(stringValue(key, span));
        return { kind: 'object', entries, other, name: unknownFrom('merge', given, span).text, span };
      }
      const [first] = given as Mapping[];
      const typeText = (map: Value): string => JSON.stringify(typeOf(map));
      const areAlike = first?.kind === 'map' && args.every((map) => typeText(map) === typeText(first));
      const isFlat = areAlike && !typeText(first).includes('"object"');
      return { kind: areAlike ? 'map' : 'object', entries, element: isFlat ? first.element : undefined, span };
    },
  },
  zipmap: {
    takes: [2, 2],
    order: 'needs',
    handsOn: true,
    run([names, list], { span }) {
      const [keys, { kind, items, element }] = [keysIn(names), orderedIn(list)];
      if (keys.length !== items.length) throw new Fault('it needs as many keys as values', 'give one key for each');
      const entries = keys.map((key, index) => ({ key, value: items[index]! }));
      return mappingOf(kind === 'list' ? 'map' : 'object', entries, span, element);
    },
  },
  transpose: {
    takes: [1, 1],
    run([map], { span }) {
      const holders = new Map<string, { key: Text; items: Value[] }>();
      for (const entry of entriesOf(closedMappingIn(map))) {
        for (const key of keysIn(entry.value)) {
          if (!holders.has(key.text)) holders.set(key.text, { key, items: [] });
          holders.get(key.text)!.items.push(entry.key);
        }
      }
      const entries = [...holders.values()].map(({ key, items }) => ({ key, value: listValue(items, span, STRING) }));
      return mappingOf('map', entries, span, { kind: 'list', element: STRING });
    },
  },
};
