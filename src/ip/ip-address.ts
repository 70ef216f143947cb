import { formatIpv4, formatIpv6, parseIpv4, parseIpv6 } from './notation';
import { orThrow, success, type Parsed } from './parsed';

/** IPv4 or IPv6. */
export type IpVersion = 4 | 6;

export function bitsOf(version: IpVersion): number {
  return version === 4 ? 32 : 128;
}

/**
 * Sets keep both versions on one line of numbers: IPv4 from 0, IPv6 from here.
 * The gap keeps them from merging, and a power of two keeps every block aligned.
 */
export const IPV6_ORIGIN = 1n << 128n;

const POWERS_OF_TWO = Array.from({ length: 129 }, (_, exponent) => 1n << BigInt(exponent));

export function powerOfTwo(exponent: number): bigint {
  return POWERS_OF_TWO[exponent]!;
}

/** One IPv4 or IPv6 address. */
export class IpAddress {
  /** Reads an address strictly: no leading zeros, zone or blanks. Throws a `RangeError` with the cause and the remedy. */
  public static parse(text: string): IpAddress {
    return orThrow(IpAddress.tryParse(text));
  }

  /** Like `parse`, but returns the cause and the remedy instead of throwing. */
  public static tryParse(text: string): Parsed<IpAddress> {
    const version = text.includes(':') ? 6 : 4;
    const parsed = version === 4 ? parseIpv4(text) : parseIpv6(text);
    return parsed.ok ? success(new IpAddress(version, BigInt(parsed.value))) : parsed;
  }

  /** The address with the given numeric value. */
  public static of(version: IpVersion, value: bigint): IpAddress {
    if (value < 0n || value >= powerOfTwo(bitsOf(version))) {
      throw new RangeError(`${value} is not an IPv${version} address, which has ${bitsOf(version)} bits`);
    }
    return new IpAddress(version, value);
  }

  /** @internal */
  public static atPosition(position: bigint): IpAddress {
    return position < IPV6_ORIGIN ? new IpAddress(4, position) : new IpAddress(6, position - IPV6_ORIGIN);
  }

  private constructor(
    /** 4 or 6. */
    public readonly version: IpVersion,
    /** Its 32 or 128 bits as a number. */
    public readonly value: bigint,
  ) {}

  /**
   * Where it stands on the line that holds both versions.
   * @internal
   */
  public get position(): bigint {
    return this.version === 4 ? this.value : this.value + IPV6_ORIGIN;
  }

  /** Whether the two are the same address of the same version. */
  public equals(other: IpAddress): boolean {
    return this.version === other.version && this.value === other.value;
  }

  /** Dotted decimal, or the shortest lower-case form of RFC 5952. */
  public toString(): string {
    return this.version === 4 ? formatIpv4(Number(this.value)) : formatIpv6(this.value);
  }

  /** The same as `toString`. */
  public toJSON(): string {
    return this.toString();
  }
}
