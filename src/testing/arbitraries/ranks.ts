import { fastCheck, type Arbitrary } from '../fast-check';

/** Numbers the members of a set from 0, so that a plain integer can stand for one and shrink without leaving the set. */
export class Ranks {
  public readonly size: bigint;
  private readonly spans: readonly { readonly start: bigint; readonly end: bigint; readonly rank: bigint }[];

  /** @param bounds Those of an `IpSet` or a `PortSet`. */
  constructor(bounds: readonly (bigint | number)[]) {
    let size = 0n;
    this.spans = Array.from({ length: bounds.length / 2 }, (_, index) => {
      const span = { start: BigInt(bounds[2 * index]!), end: BigInt(bounds[2 * index + 1]!), rank: size };
      size += span.end - span.start;
      return span;
    });
    this.size = size;
  }

  public memberAt(rank: bigint): bigint {
    const span = this.spans.findLast((each) => each.rank <= rank)!;
    return span.start + rank - span.rank;
  }

  /** Absent for what is no member. */
  public rankOf(member: bigint): bigint | undefined {
    const span = this.spans.find(({ start, end }) => start <= member && member < end);
    return span && span.rank + member - span.start;
  }

  public ranks(): Arbitrary<bigint> {
    return fastCheck().bigInt({ min: 0n, max: this.size - 1n });
  }

  public members(): Arbitrary<bigint> {
    return this.ranks().map((rank) => this.memberAt(rank));
  }
}
