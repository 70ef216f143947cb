import { groupBy } from '../../base/group-by';
import { memoize } from '../../base/memo';
import { IpSet } from '../../ip/ip-set';
import { ALL, isLeaf, labelsOf, NONE, type Cuts, type Diagram } from '../traffic/diagram';
import type { Doubt } from '../traffic/doubt';
import type { End } from '../traffic/facts';
import type { Header } from '../traffic/header';
import { isExact, type HeaderSet, type OpaqueSet, type SetParts } from '../traffic/header-set';
import { levelOf, Space, type Dimension, type SpaceOptions } from '../traffic/space';
import { STAND_IN_SPACE, type AddressPlan, type Range, type StandIn } from './address-plan';

/** The stand-ins of one VPC, whose real ranges all lie in the same bound. */
interface StandInGroup extends Pick<StandIn, 'subnet' | 'bound'> {
  readonly addresses: IpSet;
}

/** A space that knows a network's stand-in ranges, and has the operations on labelled sets that a walk needs. */
export class NetworkSpace extends Space {
  private readonly groups: readonly StandInGroup[];
  private readonly setsOf = memoize((_range: Range): Partial<Record<End, Diagram>> => ({}));
  private readonly withRanges = memoize((set: HeaderSet<IpSet>): HeaderSet<IpSet> => ({
    ...set,
    ...this.resolved(set),
    except: set.except && this.resolved(set.except),
  }));

  constructor(
    options: SpaceOptions,
    private readonly plans: readonly AddressPlan[],
  ) {
    super(options);
    const standIns = plans.flatMap((plan) => plan.standIns);
    this.groups = [...groupBy(standIns, ({ bound }) => bound).values()].map((group) => ({
      ...group[0]!,
      addresses: IpSet.of(group.map(({ cidr }) => cidr)),
    }));
  }

  /** The connections of which one end is among the network's own addresses, stand-ins included. */
  public at(end: End, addresses: IpSet): Diagram {
    return super.where(end, addresses.bounds);
  }

  /** Addresses that are written out hold a stand-in if they hold all that it could be. If they hold some, it is a doubt. */
  public override where(dimension: Dimension, cuts: Cuts): Diagram {
    if (this.groups.length === 0 || (dimension !== 'source' && dimension !== 'destination')) {
      return super.where(dimension, cuts);
    }
    const written = IpSet.fromBounds(cuts as readonly bigint[]);
    const met = this.groups.filter(({ bound }) => written.overlaps(bound));
    const held = new Set(met.filter(({ bound }) => written.contains(bound)));
    // A set that has some stand-ins and not all their space has been made from the network's own ranges.
    const sure = written.subtract(Object.values(STAND_IN_SPACE).filter((all) => written.contains(all)));
    const unused = written.subtract(this.groups.map(({ addresses }) => addresses));
    const perhaps = met
      .filter((group) => !held.has(group))
      .map(({ subnet, addresses }) => {
        const cause = `the range of ${subnet.id}, which only a deployment will tell`;
        const doubt = { cause, span: subnet.span, key: `${dimension} of ${subnet.id} in ${cuts.join()}` };
        return this.and(this.at(dimension, addresses), this.supposing(doubt));
      });
    return this.firstOf([
      this.at(dimension, sure.union([...held].map(({ addresses }) => addresses)).union(unused)),
      ...perhaps,
    ]);
  }

  public override member(dimension: keyof Header, headerSet: HeaderSet): Diagram {
    if (isExact(headerSet) || dimension.endsWith('Port')) return super.member(dimension, headerSet);
    return super.member(dimension, this.withRanges(headerSet as HeaderSet<IpSet>));
  }

  public inRange(end: End, range: Range): Diagram {
    const sets = this.setsOf(range);
    return (sets[end] ??= range.own ? this.at(end, range.addresses) : this.where(end, range.addresses.bounds));
  }

  /** The addresses that one end has in some connection of a set. */
  public endsOf(set: Diagram<unknown>, end: End): Diagram {
    return this.forSome(this.and(set, ALL), (level) => level !== levelOf(end));
  }

  /** The connections of a set, all with one label. */
  public labelled<L>(set: Diagram<unknown>, label: L): Diagram<L> {
    return this.and(set, this.leaf(label));
  }

  /** Divides a set by its labels, and joins what `next` makes of each part. The results must not overlap. */
  public flatMap<A, B>(set: Diagram<A>, next: (label: A, part: Diagram<A>) => Diagram<B>): Diagram<B> {
    const labels = labelsOf(set);
    const partOf = (label: A): Diagram<A> => (labels.length === 1 ? set : this.filter(set, (own) => own === label));
    return this.firstOf(labels.map((label) => next(label, partOf(label))));
  }

  /** The connections that are in both sets, each with a label that is made from its two. */
  public combine<L>(first: Diagram<L>, second: Diagram<L>, merge: (a: L, b: L) => L): Diagram<L> {
    return this.flatMap(first, (a, part) => {
      if (isLeaf(second)) return second === NONE ? NONE : this.labelled(part, merge(a, second.label!));
      return this.flatMap(this.and(part, second), (b, both) => this.labelled(both, merge(a, b)));
    });
  }

  /**
   * A choice that is not ours to make. Each connection takes its label from any one of the options that hold it, and
   * the same doubt always chooses the same position in the list.
   */
  public anyOf<L>(options: readonly Diagram<L>[], doubt: Doubt): Diagram<L> {
    if (options.every((option) => option === options[0])) return options[0] ?? NONE;
    const chosen = options.slice(0, -1).map((option, index) => this.and(this.supposing(doubt, `${index}`), option));
    return this.firstOf([...chosen, ...options.toReversed()]);
  }

  /** Whether a level tells something about one end's address or, for the source, its port. */
  public isAbout(end: End, level: number): boolean {
    if (level === levelOf(end) || (end === 'source' && level === levelOf('sourcePort'))) return true;
    const predicate = this.predicates.get(level);
    if (predicate?.about === 'member') return predicate.dimension === end || predicate.dimension === `${end}Port`;
    const key = predicate?.about === 'doubt' ? (predicate.doubt.key ?? '') : '';
    return key.startsWith(`${end} of `) || key.endsWith(`finds for the ${end}`);
  }

  /** Gives the placeholders that stand for a range of the network their addresses. */
  private resolved({ known, opaque }: SetParts<IpSet>): SetParts<IpSet> {
    const ranges = opaque.map((set) => this.rangeNamedBy(set));
    const addresses = ranges.flatMap((range) => range?.addresses ?? []);
    return { known: known.union(addresses), opaque: opaque.filter((_, index) => !ranges[index]) };
  }

  private rangeNamedBy({ key, span }: OpaqueSet): Range | undefined {
    const [first, ...others] = this.plans.flatMap((plan) => plan.named(key, span) ?? []);
    return others.every(({ addresses }) => addresses.equals(first!.addresses)) ? first : undefined;
  }
}

/** Whether an address is a stand-in, and so means nothing to a reader. */
export function isStandIn(address: string): boolean {
  return STAND_IN_SPACE[4].contains(address) || STAND_IN_SPACE[6].contains(address);
}
