/**
 * A set of integers as `[start, end, start, end, ...]`. Each start is in the set and each end is not.
 * The values strictly increase, so equal sets have equal arrays.
 */
export type Bounds<T extends number | bigint> = readonly T[];

/** The union of intervals given in any order. May reorder both arrays. No interval may be empty. */
export function boundsOf<T extends number | bigint>(starts: T[], ends: T[]): Bounds<T> {
  // Which end belongs to which start does not matter: there is a gap wherever the n-th end precedes the next start.
  const [from, to] = [sorted(starts), sorted(ends)];
  const bounds: T[] = [];
  for (let first = 0, last = 0; last < from.length; last++) {
    if (last + 1 < from.length && from[last + 1]! <= to[last]!) continue;
    bounds.push(from[first]!, to[last]!);
    first = last + 1;
  }
  return bounds;
}

function sorted<T extends number | bigint>(values: T[]): ArrayLike<T> {
  // A typed array sorts several times faster, but costs more than it saves on a few values.
  if (values.length > 100 && typeof values[0] === 'number') {
    const numbers = values as number[];
    const Typed = numbers.every((value) => value >>> 0 === value) ? Uint32Array : Float64Array;
    return new Typed(numbers).sort() as ArrayLike<number> as ArrayLike<T>;
  }
  return values.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));
}

function combine<T extends number | bigint>(
  a: Bounds<T>,
  b: Bounds<T>,
  keep: (inA: boolean, inB: boolean) => boolean,
): Bounds<T> {
  const bounds: T[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const next = j === b.length || (i < a.length && a[i]! <= b[j]!) ? a[i]! : b[j]!;
    if (a[i] === next) i++;
    if (b[j] === next) j++;
    // After an odd number of bounds, a set is inside an interval.
    if (keep(i % 2 === 1, j % 2 === 1) !== (bounds.length % 2 === 1)) bounds.push(next);
  }
  return bounds;
}

export function union<T extends number | bigint>(a: Bounds<T>, b: Bounds<T>): Bounds<T> {
  return combine(a, b, (inA, inB) => inA || inB);
}

export function intersect<T extends number | bigint>(a: Bounds<T>, b: Bounds<T>): Bounds<T> {
  return combine(a, b, (inA, inB) => inA && inB);
}

export function subtract<T extends number | bigint>(a: Bounds<T>, b: Bounds<T>): Bounds<T> {
  return combine(a, b, (inA, inB) => inA && !inB);
}

/** How many bounds are at or below the value: odd exactly when the set holds it. */
export function rank<T extends number | bigint | string>(bounds: readonly T[], value: T): number {
  // Not destructured, which costs an iterator a call until the function is optimized.
  let low = 0;
  let high = bounds.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (bounds[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function contains<T extends number | bigint>(outer: Bounds<T>, inner: Bounds<T>): boolean {
  for (let i = 0; i < inner.length; i += 2) {
    const at = rank(outer, inner[i]!);
    if (at % 2 === 0 || outer[at]! < inner[i + 1]!) return false;
  }
  return true;
}

export function overlaps<T extends number | bigint>(a: Bounds<T>, b: Bounds<T>): boolean {
  if (a.length > b.length) return overlaps(b, a);
  for (let i = 0; i < a.length; i += 2) {
    const at = rank(b, a[i]!);
    if (at % 2 === 1 || (at < b.length && b[at]! < a[i + 1]!)) return true;
  }
  return false;
}

export function equals<T extends number | bigint>(a: Bounds<T>, b: Bounds<T>): boolean {
  return a.length === b.length && a.every((bound, index) => bound === b[index]);
}

export function mapIntervals<T extends number | bigint, R>(bounds: Bounds<T>, map: (start: T, end: T) => R): R[] {
  const results: R[] = [];
  for (let i = 0; i < bounds.length; i += 2) results.push(map(bounds[i]!, bounds[i + 1]!));
  return results;
}
