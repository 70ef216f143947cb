import { parseBlock, type IpSetParseOptions } from './block';
import { BoundsBuilder } from './bounds-builder';
import { checkPrefixLength, Cidr } from './cidr';
import * as intervals from './intervals';
import { bitsOf, IpAddress, IPV6_ORIGIN, powerOfTwo, type IpVersion } from './ip-address';
import { cidrsBetween, IpRange } from './ip-range';
import { orThrow, success, type Parsed } from './parsed';

/** Anything that stands for addresses. A string is one address, CIDR or range (`10.0.0.5-10.0.0.20`). */
export type IpSetLike = string | IpAddress | Cidr | IpRange | IpSet;

/** An immutable set of IPv4 and IPv6 addresses. What an operation costs depends on the number of blocks, not their width. */
export class IpSet {
  /** No address. */
  public static readonly EMPTY = new IpSet([]);
  /** `0.0.0.0/0`. */
  public static readonly ALL_IPV4 = new IpSet([0n, 1n << 32n]);
  /** `::/0`. */
  public static readonly ALL_IPV6 = new IpSet([IPV6_ORIGIN, 2n * IPV6_ORIGIN]);
  /** Every address of both versions. */
  public static readonly ALL = IpSet.ALL_IPV4.union(IpSet.ALL_IPV6);

  /** The union of the items. Throws a `RangeError` on a string that is not valid. */
  public static of(items: IpSetLike | Iterable<IpSetLike>): IpSet {
    if (items instanceof IpSet) return items;
    // Most sets are one block, which needs no sorting.
    const only: unknown = Array.isArray(items) && items.length === 1 ? items[0] : items;
    if (only instanceof Cidr) return new IpSet([only.first.position, only.first.position + only.size]);
    const builder = new BoundsBuilder();
    for (const item of typeof items === 'object' && items && Symbol.iterator in items ? items : [items]) {
      if (typeof item === 'string') orThrow(builder.addText(item));
      else if (item instanceof IpSet) intervals.mapIntervals(item.bounds, (start, end) => builder.add(start, end));
      else if (item instanceof IpAddress) builder.add(item.position, item.position + 1n);
      else if (item?.first) builder.add(item.first.position, item.first.position + item.size);
      else throw new TypeError(`${String(item)} is not an address, a CIDR or a range; write one such as '10.0.0.0/24'`);
    }
    return new IpSet(builder.build());
  }

  /** Reads one address, CIDR or range. Throws a `RangeError` with the cause and the remedy. */
  public static parse(text: string, options?: IpSetParseOptions): IpSet {
    return orThrow(IpSet.tryParse(text, options));
  }

  /** Like `parse`, but returns the cause and the remedy instead of throwing. */
  public static tryParse(text: string, options?: IpSetParseOptions): Parsed<IpSet> {
    const parsed = parseBlock(text, options);
    if (!parsed.ok) return parsed;
    const start = parsed.value.first.position;
    return success(new IpSet([start, start + parsed.value.size]));
  }

  /**
   * The caller keeps the invariant of `bounds`, and stays inside `IpSet.ALL`.
   * @internal
   */
  public static fromBounds(bounds: readonly bigint[]): IpSet {
    return new IpSet(bounds);
  }

  /**
   * Positions as `[start, end, start, end, ...]`: strictly increasing, ends excluded, IPv6 from `IPV6_ORIGIN`.
   * @internal
   */
  public readonly bounds: readonly bigint[];

  private constructor(bounds: readonly bigint[]) {
    this.bounds = bounds;
  }

  /** Whether it has no address. */
  public get isEmpty(): boolean {
    return this.bounds.length === 0;
  }

  /** The number of addresses. */
  public get size(): bigint {
    return this.bounds.reduce((size, bound, index) => (index % 2 === 0 ? size - bound : size + bound), 0n);
  }

  /** The lowest address, IPv4 before IPv6. */
  public get first(): IpAddress | undefined {
    return this.isEmpty ? undefined : IpAddress.atPosition(this.bounds[0]!);
  }

  /** The IPv4 addresses of this set. */
  public get ipv4(): IpSet {
    return this.intersect(IpSet.ALL_IPV4);
  }

  /** The IPv6 addresses of this set. */
  public get ipv6(): IpSet {
    return this.intersect(IpSet.ALL_IPV6);
  }

  /** The addresses that are in either. */
  public union(other: IpSetLike | Iterable<IpSetLike>): IpSet {
    return new IpSet(intervals.union(this.bounds, IpSet.of(other).bounds));
  }

  /** The addresses that are in both. */
  public intersect(other: IpSetLike | Iterable<IpSetLike>): IpSet {
    return new IpSet(intervals.intersect(this.bounds, IpSet.of(other).bounds));
  }

  /** The addresses that are in this set and not in the other. */
  public subtract(other: IpSetLike | Iterable<IpSetLike>): IpSet {
    return new IpSet(intervals.subtract(this.bounds, IpSet.of(other).bounds));
  }

  /** Every other address, of both versions. Add `.ipv4` or `.ipv6` for one. */
  public complement(): IpSet {
    return IpSet.ALL.subtract(this);
  }

  /** Whether every address of the other is in this set. */
  public contains(other: IpSetLike | Iterable<IpSetLike>): boolean {
    return intervals.contains(this.bounds, IpSet.of(other).bounds);
  }

  /** Whether the two share an address. `intersect` tells which. */
  public overlaps(other: IpSetLike | Iterable<IpSetLike>): boolean {
    return intervals.overlaps(this.bounds, IpSet.of(other).bounds);
  }

  /** Whether the two hold the same addresses, however each was written. */
  public equals(other: IpSetLike | Iterable<IpSetLike>): boolean {
    return intervals.equals(this.bounds, IpSet.of(other).bounds);
  }

  /**
   * The lowest aligned block of the prefix length that lies wholly in this set, if there is one.
   * The set is the free space; subtract the block from it before the next call.
   */
  public allocate(prefixLength: number, version: IpVersion = 4): Cidr | undefined {
    checkPrefixLength(prefixLength, version);
    const size = powerOfTwo(bitsOf(version) - prefixLength);
    const { bounds } = version === 4 ? this.ipv4 : this.ipv6;
    for (let i = 0; i < bounds.length; i += 2) {
      const aligned = (bounds[i]! + size - 1n) & -size;
      if (aligned + size <= bounds[i + 1]!) return Cidr.containing(IpAddress.atPosition(aligned), prefixLength);
    }
    return undefined;
  }

  /** The fewest blocks that hold exactly this set, in order, IPv4 first. */
  public toCidrs(): Cidr[] {
    return intervals.mapIntervals(this.bounds, cidrsBetween).flat();
  }

  /** The fewest ranges that hold exactly this set, in order, IPv4 first. */
  public toRanges(): IpRange[] {
    return intervals.mapIntervals(this.bounds, (start, end) =>
      IpRange.of(IpAddress.atPosition(start), IpAddress.atPosition(end - 1n)),
    );
  }

  /** The fewest CIDRs, with commas between them. */
  public toString(): string {
    return this.toCidrs().join(', ');
  }

  /** The fewest CIDRs. */
  public toJSON(): string[] {
    return this.toCidrs().map(String);
  }
}
