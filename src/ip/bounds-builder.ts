import { parseBlock, type IpSetParseOptions } from './block';
import { boundsOf } from './intervals';
import { IPV6_ORIGIN } from './ip-address';
import { ipv4ValueOf } from './notation';
import { success, type Parsed } from './parsed';

const ADDED = success(undefined);

/** The size of an IPv4 block by the text after its address. */
const IPV4_SIZES = new Map(Array.from({ length: 33 }, (_, length) => [`/${length}`, 2 ** (32 - length)])).set('', 1);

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
    const slash = text.includes('/') ? text.indexOf('/') : text.length;
    const first = ipv4ValueOf(text, slash);
    const size = IPV4_SIZES.get(text.slice(slash));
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

  private addIpv4(start: number, end: number): void {
    this.ipv4.starts.push(start);
    this.ipv4.ends.push(end);
  }
}
