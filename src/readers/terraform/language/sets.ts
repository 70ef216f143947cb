import type { Span } from '../../../base/source';
import { hasSymbolicKeys, holds } from './equality';
import { compareNumbers, printNumber } from './number';
import { fingerprintOf, summaryOf, unknownFrom } from './summary';
import { holesOf } from './text';
import {
  ANY,
  compareTexts,
  entriesOf,
  isMapping,
  isSequence,
  type Sequence,
  tupleValue,
  type Type,
  type UnknownValue,
  type Value,
} from './value';

/** Telling whether unknown items differ takes a comparison of each pair. */
const MAX_COMPARISONS = 250_000;

/** The first of each group of equal items, and whether those that remain are sure to differ. */
export function withoutRepeats(all: readonly Value[]): { readonly items: Value[]; readonly isSure: boolean } {
  const byPrint = new Map<string, Value>();
  for (const item of all) if (!byPrint.has(fingerprintOf(item))) byPrint.set(fingerprintOf(item), item);
  const items = [...byPrint.values()];
  const open = items.filter((item) => summaryOf(item).hasUnknown);
  const differs = (item: Value): boolean =>
    holds(
      items.filter((other) => other !== item),
      item,
    ) === false;
  return { items, isSure: open.length * items.length <= MAX_COMPARISONS && open.every(differs) };
}

/** A set of items of one type. It is unknown, though known to hold them, if some of them may turn out equal. */
export function setOf(all: readonly Value[], span: Span, element?: Type): Sequence | UnknownValue {
  const { items, isSure } = withoutRepeats(all);
  if (!isSure) {
    const type: Type = { kind: 'set', element: element ?? ANY };
    return { ...unknownFrom('toset', [tupleValue(items, span)], span, type), someItems: items };
  }
  const keyed = items.map((item) => ({ item, key: 'text' in item ? item.text : sortKeyOf(item) }));
  keyed.sort(({ item: a, key: first }, { item: b, key: second }) => {
    if (a.kind === 'null' || b.kind === 'null') return Number(a.kind === 'null') - Number(b.kind === 'null');
    return a.kind === 'number' && b.kind === 'number' ? compareNumbers(a.value, b.value) : compareTexts(first, second);
  });
  const sorted = keyed.map(({ item }) => item);
  return { kind: 'set', items: sorted, element, isUnordered: !isOrderKnown(sorted), span };
}

/** Whether items that were sorted with their placeholders will stand in the same order once those have values. */
export function isOrderKnown(sorted: readonly Value[]): boolean {
  return sorted.every((item, index) => index === 0 || isSureToPrecede(sorted[index - 1]!, item));
}

function isSureToPrecede(first: Value, second: Value): boolean {
  if (!summaryOf(first).hasUnknown && !summaryOf(second).hasUnknown) return true;
  const [a, b] = [sortKeyOf(first), sortKeyOf(second)];
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const isInPlaceholder = (key: string): boolean => key.lastIndexOf('${', at) > key.lastIndexOf('}', at - 1);
  if (!isInPlaceholder(a) && !isInPlaceholder(b)) return true;
  // The zones of one list are numbered in the order of their names.
  const holes = [first, second].flatMap((item) => ('text' in item ? holesOf(item) : []));
  const areZones =
    holes.length > 0 && holes.every(({ among }) => among?.isSorted && among.list === holes[0]!.among!.list);
  return areZones && isInPlaceholder(a) && isInPlaceholder(b);
}

/** Whether only a deployment will tell the order in which a loop goes through a collection. */
export function isUnordered(collection: Value): boolean {
  if (isSequence(collection)) return collection.isUnordered === true;
  return (
    isMapping(collection) && hasSymbolicKeys(collection) && !isOrderKnown(entriesOf(collection).map(({ key }) => key))
  );
}

/** Terraform orders a set of collections by a text that spells each one out, so 10 comes before 9 in it. */
function sortKeyOf(value: Value): string {
  if (value.kind === 'null') return '~';
  if (value.kind === 'bool') return value.value ? 'T' : 'F';
  if (value.kind === 'number') return printNumber(value.value);
  if (value.kind === 'string' || value.kind === 'unknown') {
    return value.pieces ? JSON.stringify(value.text) : value.text;
  }
  if (isSequence(value)) {
    const inner = value.items.map((item) => `${sortKeyOf(item)};`).join('');
    return value.kind === 'tuple' ? `<${inner}>` : `[${inner}]`;
  }
  if (value.other) return `\${${value.name}}`;
  const entries = entriesOf(value);
  if (value.kind === 'object') return `<${entries.map((entry) => `${sortKeyOf(entry.value)};`).join('')}>`;
  return `{${entries.map((entry) => `${sortKeyOf(entry.key)}:${sortKeyOf(entry.value)};`).join('')}}`;
}
