import { bitsOf, IpAddress, powerOfTwo, type IpVersion } from './ip-address';
import { failure, orThrow, success, type Parsed } from './parsed';

/** How strictly a block is read. */
export interface CidrParseOptions {
  /**
   * Read `10.0.0.1/24` as `10.0.0.0/24`, as most firewalls do, instead of refusing it.
   * @default false
   */
  readonly allowHostBits?: boolean;
  /**
   * Read `10.0.0.1` as `10.0.0.1/32` instead of refusing it.
   * @default false
   */
  readonly allowBareAddress?: boolean;
}

const MAX_SPLIT = 1_000_000;

/** A block of addresses that share a prefix. It never has host bits set. */
export class Cidr {
  /** Reads `address/length` strictly. Throws a `RangeError` with the cause and the remedy. */
  public static parse(text: string, options?: CidrParseOptions): Cidr {
    return orThrow(Cidr.tryParse(text, options));
  }

  /** Like `parse`, but returns the cause and the remedy instead of throwing. */
  public static tryParse(text: string, options: CidrParseOptions = {}): Parsed<Cidr> {
    const slash = text.indexOf('/');
    const parsed = IpAddress.tryParse(slash <= 0 ? text : text.slice(0, slash));
    if (!parsed.ok) return parsed;
    const address = parsed.value;
    const bits = bitsOf(address.version);
    if (slash < 0) {
      return options.allowBareAddress
        ? success(new Cidr(address, bits))
        : failure('no-prefix', text, 'has no prefix length', `write ${address}/${bits} for the one address`);
    }
    const length = parsePrefixLength(text, text.slice(slash + 1), bits);
    if (!length.ok) return length;
    const cidr = Cidr.containing(address, length.value);
    if (cidr.first === address || options.allowHostBits) return success(cidr);
    const help = `write ${cidr} for the network or ${address}/${bits} for the host`;
    return failure('host-bits', text, 'has host bits set', help);
  }

  /** The block of the given prefix length that holds the address. */
  public static containing(address: IpAddress, prefixLength: number): Cidr {
    checkPrefixLength(prefixLength, address.version);
    const hostBits = address.value % powerOfTwo(bitsOf(address.version) - prefixLength);
    return new Cidr(hostBits === 0n ? address : IpAddress.of(address.version, address.value - hostBits), prefixLength);
  }

  private constructor(
    /** The network address. */
    public readonly first: IpAddress,
    /** The number of bits that its addresses share. */
    public readonly prefixLength: number,
  ) {}

  /** 4 or 6. */
  public get version(): IpVersion {
    return this.first.version;
  }

  /** The highest address. */
  public get last(): IpAddress {
    return IpAddress.of(this.version, this.first.value + this.size - 1n);
  }

  /** The number of addresses. */
  public get size(): bigint {
    return powerOfTwo(bitsOf(this.version) - this.prefixLength);
  }

  /** Whether all of the other block, or the address, is in this block. */
  public contains(other: Cidr | IpAddress | string): boolean {
    const inner = toCidr(other);
    const offset = inner.first.position - this.first.position;
    return offset >= 0n && offset + inner.size <= this.size;
  }

  /** Whether the two share an address, which for blocks means that one holds the other. */
  public overlaps(other: Cidr | string): boolean {
    const block = toCidr(other);
    return this.contains(block) || block.contains(this);
  }

  /** Whether the two are the same block. */
  public equals(other: Cidr): boolean {
    return this.prefixLength === other.prefixLength && this.first.equals(other.first);
  }

  /** Every block of the given prefix length in this one, in order. At most 1,000,000; `subnet` reaches any one. */
  public split(prefixLength: number): Cidr[] {
    const count = this.countOf(prefixLength);
    if (count > MAX_SPLIT) {
      throw new RangeError(
        `${this} holds ${count} blocks of /${prefixLength}, over the limit of 1,000,000; choose a shorter prefix`,
      );
    }
    return Array.from({ length: Number(count) }, (_, index) => this.subnet(prefixLength, index));
  }

  /** The block of the given prefix length at an index, counted from 0. */
  public subnet(prefixLength: number, index: number | bigint): Cidr {
    const count = this.countOf(prefixLength);
    if (!Number.isInteger(Number(index)) || index < 0 || index >= count) {
      throw new RangeError(`${this} has no /${prefixLength} at index ${index}; choose from 0 to ${count - 1n}`);
    }
    return new Cidr(IpAddress.of(this.version, this.first.value + (BigInt(index) * this.size) / count), prefixLength);
  }

  /** Such as `10.0.0.0/24`. */
  public toString(): string {
    return `${this.first.toString()}/${this.prefixLength}`;
  }

  /** The same as `toString`. */
  public toJSON(): string {
    return this.toString();
  }

  private countOf(prefixLength: number): bigint {
    checkPrefixLength(prefixLength, this.version);
    if (prefixLength < this.prefixLength) {
      throw new RangeError(
        `a /${prefixLength} is larger than ${this}; choose /${this.prefixLength} or a longer prefix`,
      );
    }
    return powerOfTwo(prefixLength - this.prefixLength);
  }
}

export function isPrefixLength(length: number, version: IpVersion): boolean {
  return Number.isInteger(length) && length >= 0 && length <= bitsOf(version);
}

export function checkPrefixLength(prefixLength: number, version: IpVersion): void {
  if (!isPrefixLength(prefixLength, version)) {
    throw new RangeError(`/${prefixLength} is not an IPv${version} prefix length; choose from 0 to ${bitsOf(version)}`);
  }
}

function parsePrefixLength(text: string, digits: string, bits: number): Parsed<number> {
  const length = Number(digits);
  if (/^(0|[1-9]\d*)$/.test(digits) && length <= bits) return success(length);
  const help = `write a prefix length from 0 to ${bits} after the '/'`;
  if (!/^\d+$/.test(digits)) return failure('malformed', text, 'has no valid prefix length', help);
  return length > bits
    ? failure('out-of-range', text, `has a prefix length above ${bits}`, help)
    : failure('leading-zero', text, 'has a leading zero in its prefix length', `write /${length}`);
}

function toCidr(value: Cidr | IpAddress | string): Cidr {
  if (typeof value === 'string') return Cidr.parse(value, { allowBareAddress: true });
  return value instanceof Cidr ? value : Cidr.containing(value, bitsOf(value.version));
}
