import { parseBlock, type IpSetParseOptions } from './block';
import { boundsOf, subtract } from './intervals';
import { IPV6_ORIGIN } from './ip-address';
import { cidrsBetween } from './ip-range';
import { formatIpv4, ipv4ValueOf } from './notation';
import { success, type Parsed } from './parsed';

const ADDED = success(undefined);

/** The size of an IPv4 block by the text after its address. */
const IPV4_SIZES = new Map(Array.from({ length: 33 }, (_, length) => [`/${length}`, 2 ** (32 - length)]));

/** Gathers blocks in any order. IPv4 is kept in plain numbers, which a long list reads and sorts several times faster. */
export class BoundsBuilder {
  private readonly ipv4 = { starts: [] as number[], ends: [] as number[] };
  private readonly ipv6 = { starts: [] as bigint[], ends: [] as bigint[] };

  /** Adds the positions from `start` up to, but not including, `end`. */
  public add(start: bigint, end: bigint): void {
    if (start < IPV6_ORIGIN) return this.addIpv4(Number(start), Number(end));
    this.ipv6.starts.push(start);
    this.ipv6.ends.push(end);
  }

  /** Adds one address, CIDR or range. */
  public addText(text: string, options?: IpSetParseOptions): Parsed<undefined> {
    const slash = text.indexOf('/');
    const first = ipv4ValueOf(text, slash < 0 ? text.length : slash);
    const size = slash < 0 ? 1 : IPV4_SIZES.get(text.slice(slash));
    if (first >= 0 && size !== undefined && (first & (size - 1)) === 0) {
      this.addIpv4(first, first + size);
      return ADDED;
    }
    const parsed = parseBlock(text, options);
    if (!parsed.ok) return parsed;
    const start = parsed.value.first.position;
    this.add(start, start + parsed.value.size);
    return ADDED;
  }

  /** The bounds of the union of all that was added. */
  public build(): bigint[] {
    const low = boundsOf(this.ipv4.starts, this.ipv4.ends).map((bound) => BigInt(bound));
    return low.concat(boundsOf(this.ipv6.starts, this.ipv6.ends));
  }

  /** The fewest CIDRs for what was added here and not to `removed`: what `IpSet` gives, with no object for each. */
  public *cidrsWithout(removed: BoundsBuilder): Iterable<string> {
    const ipv4 = subtract(boundsOf(this.ipv4.starts, this.ipv4.ends), boundsOf(removed.ipv4.starts, removed.ipv4.ends));
    for (let i = 0; i < ipv4.length; i += 2) {
      for (let first = ipv4[i]!; first < ipv4[i + 1]!;) {
        const room = ipv4[i + 1]! - first;
        const fitting = room > 0xffffffff ? 0 : Math.clz32(room) + 1;
        const prefixLength = first === 0 ? fitting : Math.max(fitting, Math.clz32(first & -first) + 1);
        yield `${formatIpv4(first)}/${prefixLength}`;
        first += prefixLength === 0 ? room : (1 << (32 - prefixLength)) >>> 0;
      }
    }
    const ipv6 = subtract(boundsOf(this.ipv6.starts, this.ipv6.ends), boundsOf(removed.ipv6.starts, removed.ipv6.ends));
    for (let i = 0; i < ipv6.length; i += 2) yield* cidrsBetween(ipv6[i]!, ipv6[i + 1]!).map(String);
  }

  private addIpv4(start: number, end: number): void {
    this.ipv4.starts.push(start);
    this.ipv4.ends.push(end);
  }
}
