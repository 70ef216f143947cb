import { Cidr } from './cidr';
import { bitsOf, IpAddress, powerOfTwo, type IpVersion } from './ip-address';
import { failure, orThrow, success, type Parsed } from './parsed';

/** The addresses from one to another of the same version, both included. */
export class IpRange {
  /** Reads `first-last`. Throws a `RangeError` with the cause and the remedy. */
  public static parse(text: string): IpRange {
    return orThrow(IpRange.tryParse(text));
  }

  /** Like `parse`, but returns the cause and the remedy instead of throwing. */
  public static tryParse(text: string): Parsed<IpRange> {
    const ends = text.split('-');
    if (ends.length !== 2 || ends.includes('')) {
      return failure('malformed', text, 'is not an address range', 'write two addresses, such as 10.0.0.5-10.0.0.20');
    }
    const [first, last] = [IpAddress.tryParse(ends[0]!), IpAddress.tryParse(ends[1]!)];
    if (!first.ok) return first;
    return last.ok ? IpRange.between(first.value, last.value) : last;
  }

  /** Throws a `RangeError` if the ends are reversed or of two versions. */
  public static of(first: IpAddress, last: IpAddress): IpRange {
    return orThrow(IpRange.between(first, last));
  }

  private static between(first: IpAddress, last: IpAddress): Parsed<IpRange> {
    if (first.version !== last.version) {
      return failure('malformed', `${first}-${last}`, 'mixes IPv4 and IPv6', 'write both ends in one IP version');
    }
    return first.value > last.value
      ? failure('reversed', `${first}-${last}`, 'ends before it starts', `write ${last}-${first}`)
      : success(new IpRange(first, last));
  }

  private constructor(
    /** The lowest address. */
    public readonly first: IpAddress,
    /** The highest address. */
    public readonly last: IpAddress,
  ) {}

  /** 4 or 6. */
  public get version(): IpVersion {
    return this.first.version;
  }

  /** The number of addresses. */
  public get size(): bigint {
    return this.last.value - this.first.value + 1n;
  }

  /** The fewest blocks that hold exactly these addresses, in order. */
  public toCidrs(): Cidr[] {
    return cidrsBetween(this.first.position, this.last.position + 1n);
  }

  /** Such as `10.0.0.5-10.0.0.20`. */
  public toString(): string {
    return `${this.first}-${this.last}`;
  }

  /** The same as `toString`. */
  public toJSON(): string {
    return this.toString();
  }
}

/** The fewest blocks from one position up to, but not including, another. */
export function cidrsBetween(start: bigint, end: bigint): Cidr[] {
  const cidrs: Cidr[] = [];
  for (let position = start; position < end;) {
    const first = IpAddress.atPosition(position);
    const fitting = highestBit(end - position);
    const hostBits = first.value === 0n ? fitting : Math.min(fitting, highestBit(position & -position));
    cidrs.push(Cidr.containing(first, bitsOf(first.version) - hostBits));
    position += powerOfTwo(hostBits);
  }
  return cidrs;
}

function highestBit(value: bigint): number {
  return value <= 0xffffffffn ? 31 - Math.clz32(Number(value)) : 32 + highestBit(value >> 32n);
}
