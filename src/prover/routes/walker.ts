/** The moves that every part of a one-way walk is made of. */
import type { IpVersion } from '../../ip/ip-address';
import type { Direction } from '../../model/vpc/filters';
import type { Key, NetworkPart, Propagation, Route, Subnet } from '../../model/vpc/network';
import { allOf } from '../../services/vpc/ranges';
import { ALL, NONE, type Diagram } from '../traffic/diagram';
import type { Doubt } from '../traffic/doubt';
import { ASSUMED } from './assumed';
import { aclRulings } from './filters';
import type { Survey } from './network';
import type { NetworkSpace } from './network-space';
import type { Side } from './sites';
import type { TableEntry } from './tables';
import type { BlockerType, DropCause, Ending, Step, Trail, Way } from './trail';

/**
 * Packets on their way. The goal restricts only the address that they are sent to, so that packets from many subnets
 * meet again at a table, and are followed on from there once.
 */
export interface Packets {
  readonly goal: Diagram;
  readonly trail: Trail;
}

/** The connections of a goal, each labelled with the ended trail of its packet. */
export type Outcome = Diagram<Trail>;

/** What a step names, and the place that it points to. */
type Named = Pick<NetworkPart, 'id' | 'span'> & { readonly key?: Key };

export type Onward = (packets: Packets) => Outcome;

/** Where packets are as a table is read: in a subnet, or at a gateway that has a table of its own. */
export interface Position {
  readonly vpc: Key;
  readonly holder: NetworkPart;
}

/** The moves within a VPC. A gateway leads back into VPCs, and a walk of routes alone replaces some of them. */
export interface VpcMoves {
  /** Follows packets that a host, a device or an attachment sends from a subnet. */
  fromSubnet(walker: Walker, subnet: Subnet, packets: Packets): Outcome;
  /** @param unrouted What becomes of packets that match no route, if they are not dropped. */
  byTable(walker: Walker, table: Key, position: Position, packets: Packets, unrouted?: Onward): Outcome;
  /** Hands packets to what a route leads to. */
  toTarget(walker: Walker, by: Route | Propagation, position: Position, packets: Packets): Outcome;
  /** Hands packets to the hosts of a VPC that they are meant for. */
  deliver(walker: Walker, vpc: Key, packets: Packets): Outcome;
}

export class Walker {
  public readonly space: NetworkSpace;
  /** True for a `RouteWalker`, which has no senders, and to which the files at hand need not be all that there is. */
  public readonly routesOnly: boolean = false;
  private readonly outcomes = new Map<string, Outcome>();

  /** @param exit For a reply, the gateway by which its request has left for the internet. */
  constructor(
    public readonly survey: Survey,
    public readonly vpcs: VpcMoves,
    public readonly way: Way,
    public readonly senders: Side,
    public readonly receivers: Side,
    public readonly exit?: NetworkPart,
  ) {
    this.space = survey.space;
  }

  /** Follows the same packets from the same place only once. */
  public once(place: string, { goal, trail }: Packets, follow: () => Outcome): Outcome {
    const name = `${place} ${goal.id} ${this.survey.numberOf(trail)}`;
    if (!this.outcomes.has(name)) this.outcomes.set(name, follow());
    return this.outcomes.get(name)!;
  }

  /** The packets of one IP version. */
  public inVersion(version: IpVersion): Diagram {
    return this.space.at(this.receivers.end, allOf(version));
  }

  /** The packets beyond one more step. */
  public past(packets: Packets, type: string, part: Named, detail: string, change?: Partial<Trail>): Packets {
    if (!change && !this.survey.tracing) return packets;
    const step = (): Step => ({ type, id: part.id, way: this.way, detail, span: part.span, key: part.key });
    return { ...packets, trail: this.survey.extend(packets.trail, change ?? {}, step) };
  }

  public end({ goal, trail }: Packets, ending: Ending): Outcome {
    return this.space.labelled(goal, this.survey.extend(trail, { ending }));
  }

  /** @param _cause Kept only by a walk of routes alone, where it is `no-route` unless it is given. */
  public drop(
    packets: Packets,
    type: BlockerType,
    { id, span, key }: Named,
    detail: string,
    _cause?: DropCause,
  ): Outcome {
    const { survey } = this;
    if (!survey.tracing) return this.end({ ...packets, trail: survey.start }, { type: 'dropped' });
    return this.end(packets, { type: 'dropped', blocker: { type, id, way: this.way, detail, span, key } });
  }

  public unknown(packets: Packets, doubt: Doubt): Outcome {
    return this.end(packets, { type: 'unknown', doubt });
  }

  /** Ends the walk of packets that go on in a network which is not described here. */
  public outOfSight(packets: Packets, doubt: Doubt): Outcome {
    return this.unknown(packets, doubt);
  }

  /** Sends the packets to some addresses one way, and the rest another. */
  public split(packets: Packets, addresses: Diagram, inside: Onward, outside: Onward): Outcome {
    const { space } = this;
    const part = space.and(addresses, packets.goal);
    if (part === NONE) return outside(packets);
    if (part === packets.goal) return inside(packets);
    return space.or(inside({ ...packets, goal: part }), outside({ ...packets, goal: space.minus(packets.goal, part) }));
  }

  /** Takes the outcome of some connections from one way and that of the rest from another. The goal stays whole. */
  public provided(condition: Diagram, then: () => Outcome, otherwise: () => Outcome): Outcome {
    if (condition === ALL || condition === NONE) return condition === ALL ? then() : otherwise();
    return this.space.or(this.space.and(condition, then()), otherwise());
  }

  /** Gives each packet to the first entry of a table that holds its address. */
  public lookUp<Entry extends TableEntry>(
    entries: readonly Entry[],
    packets: Packets,
    follow: (entry: Entry, packets: Packets) => Outcome,
    otherwise: Onward,
  ): Outcome {
    const { space, survey } = this;
    const outcomes: Outcome[] = [];
    let left = packets.goal;
    for (const entry of entries) {
      let goal = space.and(space.inRange(this.receivers.end, entry.range), left);
      if (goal === NONE) continue;
      if (entry.learned) survey.assumptions.add(ASSUMED.learnedRoutes);
      if (entry.unsure) goal = space.and(this.applying(entry), goal);
      if (goal !== NONE) outcomes.push(follow(entry, { ...packets, goal }));
      left = goal === left ? NONE : space.minus(left, goal);
      if (left === NONE) break;
    }
    return space.firstOf(left === NONE ? outcomes : [...outcomes, otherwise({ ...packets, goal: left })]);
  }

  /** Passes packets through the ACL of a subnet that they enter or leave. */
  public throughAcl(subnet: Subnet, direction: Direction, packets: Packets, onward: Onward): Outcome {
    const { space, survey } = this;
    const all = aclRulings(survey, subnet, direction, this.way);
    // A trace goes on once for each entry, so the entries for other addresses would multiply along the way.
    const rulings = survey.tracing ? space.and(space.and(this.senders.all, packets.goal), all) : all;
    return space.flatMap(rulings, ({ allows, step }, part) => {
      if (!allows) {
        const trail = survey.tracing ? packets.trail : survey.start;
        return space.and(part, this.end({ ...packets, trail }, { type: 'dropped', blocker: step }));
      }
      // A reply may pass the same entry twice, and each time must be a step of its own.
      const trail = step ? survey.extend(packets.trail, {}, () => ({ ...step })) : packets.trail;
      return space.and(part, onward({ ...packets, trail }));
    });
  }

  /** The connections whose address an entry takes, where that is not sure. It is decided for each end on its own. */
  private applying({ by, unsure, learned, written, range }: TableEntry): Diagram {
    const doubt = learned ? this.survey.choice(by, unsure!) : this.survey.gap(by, unsure!);
    const key = `${this.receivers.end} of ${doubt.key} ${written} ${range.prefixLength}`;
    return this.space.supposing({ ...doubt, key });
  }
}
