import { compareNumbers } from './number';
import { summaryOf } from './summary';
import { holesOf, knownEnds, knownRuns, piecesOf } from './text';
import { hasAny, typeOf } from './types';
import { isMapping, isSequence, isSymbolic, type Mapping, type Sequence, type Text, type Value } from './value';

/** Terraform's `==`, which converts nothing. Undefined where it depends on something unknown. */
export function equals(a: Value, b: Value): boolean | undefined {
  if (a.kind === 'unknown') return equalsUnknown(a, b);
  if (b.kind === 'unknown') return equalsUnknown(b, a);
  if (a.kind === 'null' || b.kind === 'null') return a.kind === b.kind;
  if (a.kind === 'string') return b.kind === 'string' && a.text === b.text;
  if (a.kind === 'bool') return b.kind === 'bool' && a.value === b.value;
  if (a.kind === 'number') return b.kind === 'number' && compareNumbers(a.value, b.value) === 0;
  if (isSequence(a)) return isSequence(b) && a.kind === b.kind && equalSequences(a, b);
  return isMapping(b) && equalMappings(a, b);
}

function equalsUnknown(a: Text & { kind: 'unknown' }, b: Value): boolean | undefined {
  if (b.kind === 'null') return a.notNull ? false : undefined;
  if (b.kind === 'unknown' && a.text === b.text) return true;
  const kinds = [typeOf(a).kind, typeOf(b).kind];
  const bothMayBeNull = b.kind === 'unknown' && !a.notNull && !b.notNull;
  if (!kinds.includes('any') && kinds[0] !== kinds[1] && !bothMayBeNull) return false;
  return (b.kind === 'string' || b.kind === 'unknown') && textsDiffer(a, b) ? false : undefined;
}

function textsDiffer(a: Text, b: Text): boolean {
  const [ours, theirs] = [knownEnds(a), knownEnds(b)];
  if (b.kind === 'string') {
    const least = piecesOf(a).reduce(
      (sum, { text, hole }) => sum + (hole ? Number(hole.symbol === true) : text.length),
      0,
    );
    return b.text.length < least || !b.text.startsWith(ours.prefix) || !b.text.endsWith(ours.suffix);
  }
  if (!ours.prefix.startsWith(theirs.prefix) && !theirs.prefix.startsWith(ours.prefix)) return true;
  if (!ours.suffix.endsWith(theirs.suffix) && !theirs.suffix.endsWith(ours.suffix)) return true;
  // The same frame around other symbols.
  if (!isSymbolic(a) || !isSymbolic(b) || JSON.stringify(knownRuns(a)) !== JSON.stringify(knownRuns(b))) return false;
  const others = holesOf(b);
  return holesOf(a).some(({ text, among }, index) => {
    const other = others[index]!;
    return text !== other.text && (!among || !other.among || among.list === other.among.list);
  });
}

function allEqual(pairs: readonly (readonly [Value, Value])[]): boolean | undefined {
  let result: true | undefined = true;
  for (const [a, b] of pairs) {
    const equal = equals(a, b);
    if (equal === false) return false;
    result &&= equal;
  }
  return result;
}

/** Two empty lists are unequal if their items would be of different types. */
function elementsDiffer({ element: a }: Sequence | Mapping, { element: b }: Sequence | Mapping): boolean {
  return a !== undefined && b !== undefined && !hasAny(a) && !hasAny(b) && a.kind !== b.kind;
}

function equalSequences(a: Sequence, b: Sequence): boolean | undefined {
  if (a.items.length !== b.items.length || elementsDiffer(a, b)) return false;
  const hasUnknown = summaryOf(a).hasUnknown || summaryOf(b).hasUnknown;
  const equal = allEqual(a.items.map((item, index) => [item, b.items[index]!]));
  // The order of a set with unknown members is only ours.
  const isOurOrder = (a.kind === 'set' && hasUnknown) || a.isUnordered || b.isUnordered;
  return isOurOrder && !equal ? undefined : equal;
}

function equalMappings(a: Mapping, b: Mapping): boolean | undefined {
  if (a.other || b.other) return a === b || (a.name !== undefined && a.name === b.name) || undefined;
  if (a.kind !== b.kind || a.entries.size !== b.entries.size || elementsDiffer(a, b)) return false;
  summaryOf(a);
  const pairs: [Value, Value][] = [];
  for (const [key, { value }] of a.entries) {
    const other = b.entries.get(key);
    if (!other) return hasSymbolicKeys(a) || hasSymbolicKeys(b) ? undefined : false;
    pairs.push([value, other.value]);
  }
  return allEqual(pairs);
}

export function hasSymbolicKeys({ entries }: Mapping): boolean {
  for (const { key } of entries.values()) if (key.kind === 'unknown') return true;
  return false;
}

/** Whether a list holds a value. Undefined where that depends on something unknown. */
export function holds(items: Iterable<Value>, wanted: Value): boolean | undefined {
  let result: false | undefined = false;
  for (const item of items) {
    const equal = equals(item, wanted);
    if (equal) return true;
    if (equal === undefined) result = undefined;
  }
  return result;
}
