import * as intervals from './intervals';
import { failure, orThrow, success, type Parsed } from './parsed';

/** Both ends are included. */
export interface PortRange {
  /** The lowest port. */
  readonly from: number;
  /** The highest port. */
  readonly to: number;
}

/** Anything that stands for ports. A string is `443`, `8000-8080`, or in Suricata's spelling `8000:8080`, `1024:` or `:1023`. */
export type PortSetLike = number | string | PortRange | PortSet;

const MAX_PORT = 65535;

/** An immutable set of the ports from 0 to 65535. */
export class PortSet {
  /** No port. */
  public static readonly EMPTY = new PortSet([]);
  /** Every port. */
  public static readonly ALL = new PortSet([0, MAX_PORT + 1]);

  /** The union of the items. Throws a `RangeError` on one that is not valid. */
  public static of(items: PortSetLike | Iterable<PortSetLike>): PortSet {
    if (items instanceof PortSet) return items;
    const starts: number[] = [];
    const ends: number[] = [];
    for (const item of typeof items === 'object' && Symbol.iterator in items ? items : [items]) {
      const text = typeof item === 'object' && !(item instanceof PortSet) ? `${item.from}-${item.to}` : item;
      const { bounds } = text instanceof PortSet ? text : PortSet.parse(String(text));
      bounds.forEach((bound, index) => (index % 2 === 0 ? starts : ends).push(bound));
    }
    return new PortSet(intervals.boundsOf(starts, ends));
  }

  /** Reads one port or range. Throws a `RangeError` with the cause and the remedy. */
  public static parse(text: string): PortSet {
    return orThrow(PortSet.tryParse(text));
  }

  /** Like `parse`, but returns the cause and the remedy instead of throwing. */
  public static tryParse(text: string): Parsed<PortSet> {
    if (!/^(\d+([-:]\d+|:)?|:\d+)$/.test(text)) {
      return failure('malformed', text, 'is not a port or a port range', `write a number from 0 to ${MAX_PORT}`);
    }
    const [first, last = first] = text.split(/[-:]/);
    const [from, to] = [Number(first), last === '' ? MAX_PORT : Number(last)];
    if (from > MAX_PORT || to > MAX_PORT) {
      return failure('out-of-range', text, `goes above port ${MAX_PORT}`, `write ports from 0 to ${MAX_PORT}`);
    }
    if (from > to) {
      return failure('reversed', text, 'ends before it starts', `write ${to}${text.includes(':') ? ':' : '-'}${from}`);
    }
    return success(new PortSet([from, to + 1]));
  }

  /**
   * The caller keeps the invariant of `bounds`, and stays inside `PortSet.ALL`.
   * @internal
   */
  public static fromBounds(bounds: readonly number[]): PortSet {
    return new PortSet(bounds);
  }

  /**
   * `[start, end, start, end, ...]`: strictly increasing, ends excluded.
   * @internal
   */
  public readonly bounds: readonly number[];

  private constructor(bounds: readonly number[]) {
    this.bounds = bounds;
  }

  /** Whether it has no port. */
  public get isEmpty(): boolean {
    return this.bounds.length === 0;
  }

  /** The number of ports. */
  public get size(): number {
    return this.bounds.reduce((size, bound, index) => (index % 2 === 0 ? size - bound : size + bound), 0);
  }

  /** The lowest port. */
  public get first(): number | undefined {
    return this.bounds[0];
  }

  /** The ports that are in either. */
  public union(other: PortSetLike | Iterable<PortSetLike>): PortSet {
    return new PortSet(intervals.union(this.bounds, PortSet.of(other).bounds));
  }

  /** The ports that are in both. */
  public intersect(other: PortSetLike | Iterable<PortSetLike>): PortSet {
    return new PortSet(intervals.intersect(this.bounds, PortSet.of(other).bounds));
  }

  /** The ports that are in this set and not in the other. */
  public subtract(other: PortSetLike | Iterable<PortSetLike>): PortSet {
    return new PortSet(intervals.subtract(this.bounds, PortSet.of(other).bounds));
  }

  /** Every other port. */
  public complement(): PortSet {
    return PortSet.ALL.subtract(this);
  }

  /** Whether every port of the other is in this set. */
  public contains(other: PortSetLike | Iterable<PortSetLike>): boolean {
    return intervals.contains(this.bounds, PortSet.of(other).bounds);
  }

  /** Whether the two share a port. `intersect` tells which. */
  public overlaps(other: PortSetLike | Iterable<PortSetLike>): boolean {
    return intervals.overlaps(this.bounds, PortSet.of(other).bounds);
  }

  /** Whether the two hold the same ports, however each was written. */
  public equals(other: PortSetLike | Iterable<PortSetLike>): boolean {
    return intervals.equals(this.bounds, PortSet.of(other).bounds);
  }

  /** The fewest ranges that hold exactly this set, in order. */
  public toRanges(): PortRange[] {
    return intervals.mapIntervals(this.bounds, (start, end) => ({ from: start, to: end - 1 }));
  }

  /** Such as `443, 8000-8080`. */
  public toString(): string {
    return this.toJSON().join(', ');
  }

  /** The fewest ranges, such as `443` and `8000-8080`. */
  public toJSON(): string[] {
    return this.toRanges().map(({ from, to }) => (from === to ? `${from}` : `${from}-${to}`));
  }
}
