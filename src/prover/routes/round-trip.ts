/**
 * What becomes of connections: the request is walked, then the reply, and then each firewall on the way is asked about
 * the directions that it sees. A NAT gateway ends one such round trip and begins another, with its own address.
 */
import type { NatGateway } from '../../model/vpc/network';
import { ALL, labelsOf, NONE, type Diagram } from '../traffic/diagram';
import type { Doubt } from '../traffic/doubt';
import { ASSUMED } from './assumed';
import { aclRulings, groupRulings, type Ruling } from './filters';
import type { Survey } from './network';
import type { NetworkSpace } from './network-space';
import { walkOneWay } from './one-way';
import { hostOfNat, Side } from './sites';
import { toRegionalNat } from './through-gateways';
import { VPC_MOVES } from './through-vpc';
import {
  fateOf,
  inSequence,
  UNHINDERED,
  type Crossing,
  type Fate,
  type Loss,
  type Step,
  type Trail,
  type Way,
} from './trail';
import { Walker } from './walker';

/** Which of a connection's packets pass a firewall's endpoint. */
export type Sight = Way | 'both';

/** Gives the connections of which a firewall drops a packet, each labelled with its first loss. */
export type Inspector = (crossing: Crossing, sees: Sight) => Diagram<Loss>;

export type Fates = Diagram<Fate>;

const NAT_PORTS = [1024, 65536];

/** The connections between two sides, without those that have neither end in the network and do not pass through it. */
export function connectionsBetween(space: NetworkSpace, sources: Side, destinations: Side): Diagram {
  const [from, to] = [sources, destinations].map((side) => side.of(side.hosts)) as [Diagram, Diagram];
  const own = space.firstOf([from, to, space.and(sources.outside, destinations.internet)]);
  return space.every([sources.all, destinations.all, own]);
}

/** Labels each of some connections between two sides with its fate. */
export function fatesOf(survey: Survey, inspect: Inspector, sources: Side, destinations: Side, within: Diagram): Fates {
  const { space } = survey;
  const trip = new RoundTrip(survey, inspect, sources, destinations, []);
  return space.and(within, trip.fates(space.endsOf(within, 'source'), space.endsOf(within, 'destination')));
}

class RoundTrip {
  private readonly space: NetworkSpace;
  private readonly replies = new Map<unknown, Walker>();

  /** @param translators The NAT gateways that the connections have passed before. */
  constructor(
    private readonly survey: Survey,
    private readonly inspect: Inspector,
    private readonly sources: Side,
    private readonly destinations: Side,
    private readonly translators: readonly NatGateway[],
  ) {
    this.space = survey.space;
  }

  public fates(senders: Diagram, goal: Diagram): Fates {
    const { survey, space, sources, destinations } = this;
    const requests = walkOneWay(new Walker(survey, VPC_MOVES, 'request', sources, destinations), senders, goal);
    return space.flatMap(space.and(senders, requests), (out, part) => {
      const via = out.ending!.type === 'unknown' && out.via !== 'unreferenced' ? 'unknown' : out.via;
      const sent = space.labelled(part, this.fateAlong(out, 'request'));
      if (out.ending!.type === 'dropped' && !survey.tracing) return sent;
      const groups = this.filtered(groupRulings(survey, sources, destinations, via), 'request');
      return this.inTurn(space.and(part, groups), sent, this.afterRequest(out, part));
    });
  }

  private afterRequest(out: Trail, part: Diagram<Trail>): Fates {
    const { survey, space, sources, destinations } = this;
    const ending = out.ending!;
    if (ending.type === 'dropped') return this.byFirewalls(out, survey.start);
    if (ending.type === 'unknown') {
      return this.inTurn(this.byFirewalls(out, survey.start, ending.doubt), this.outOfSight(out, ending.doubt));
    }
    const [from, to] = [space.endsOf(part, 'source'), space.endsOf(part, 'destination')];
    const walker = this.replyWalker(out);
    if (ending.type === 'translated') {
      const { nat } = ending;
      const subnet = survey.topology.get('subnet', nat.subnet);
      const packets = { goal: from, trail: survey.start };
      const back = subnet
        ? VPC_MOVES.fromSubnet(walker, subnet, packets)
        : VPC_MOVES.byTable(walker, nat.key, { vpc: nat.vpc!, holder: nat }, packets);
      return this.inTurn(this.withReplies(out, space.and(part, back)), this.translated(nat, to));
    }
    const nat = this.translators.at(-1);
    const back =
      nat?.vpc !== undefined
        ? toRegionalNat(walker, nat, out, from)
        : out.exit?.kind === 'endpoint'
          ? this.fromService(walker, from)
          : walkOneWay(walker, to, from);
    const groups = this.filtered(groupRulings(survey, destinations, sources, out.via), 'request');
    const unseen = out.origin ? this.perhaps(out.origin, 'inspected', { inspected: true }) : space.leaf(UNHINDERED);
    const refused = destinations.hosts.flatMap((host) =>
      host.part.kind === 'nat-gateway'
        ? space.and(destinations.of([host]), this.lostAt(host.part, 'gateway', 'takes no connection of its own'))
        : [],
    );
    return space.firstOf([...refused, this.inTurn(this.withReplies(out, space.and(part, back)), groups, unseen)]);
  }

  private replyWalker({ exit }: Trail): Walker {
    const { survey, sources, destinations } = this;
    if (!this.replies.has(exit)) {
      this.replies.set(exit, new Walker(survey, VPC_MOVES, 'reply', destinations, sources, exit));
    }
    return this.replies.get(exit)!;
  }

  /** A gateway endpoint hands a reply straight to the host. */
  private fromService(walker: Walker, goal: Diagram): Diagram<Trail> {
    const { survey, space, sources } = this;
    const into = (vpc: string): Diagram<Trail> =>
      VPC_MOVES.deliver(walker, vpc, { goal: space.and(sources.inVpc(vpc), goal), trail: survey.start });
    return space.firstOf(
      [...sources.byVpc.keys()].filter((vpc) => space.and(sources.inVpc(vpc), goal) !== NONE).map(into),
    );
  }

  private withReplies(out: Trail, replies: Diagram<Trail>): Fates {
    const { space } = this;
    return space.flatMap(replies, (back, part) => {
      const doubt = back.ending!.type === 'unknown' ? back.ending!.doubt : undefined;
      const misses = out.firewalls.some(({ endpoint }) => !back.firewalls.some((each) => each.endpoint === endpoint));
      const returned = space.labelled(part, this.fateAlong(back, 'reply'));
      const bypass = { bypassed: misses };
      return this.inTurn(
        returned,
        this.byFirewalls(out, back, doubt),
        doubt ? this.perhaps(doubt, 'bypassed', bypass) : space.leaf(fateOf(bypass)),
        doubt ? this.perhaps(doubt, 'reply', { lost: 'reply' }) : space.leaf(UNHINDERED),
        doubt ? this.unlessShut(this.sources, 'reply') : space.leaf(UNHINDERED),
        out.origin && back.firewalls.length > 0
          ? this.perhaps(out.origin, 'bypassed', { bypassed: true })
          : space.leaf(UNHINDERED),
      );
    });
  }

  /** @param unseenReply Present when the reply goes where it may cross more endpoints than its trail has. */
  private byFirewalls(out: Trail, back: Trail, unseenReply?: Doubt): Fates {
    const { space } = this;
    const crossings = new Map([...out.firewalls, ...back.firewalls].map((crossing) => [crossing.endpoint, crossing]));
    const fates = [...crossings].map(([endpoint, crossing]) => {
      const [there, again] = [out, back].map(({ firewalls }) => firewalls.some((each) => each.endpoint === endpoint));
      const seeing = (sees: Sight): Fates =>
        space.or(
          space.flatMap(this.inspect(crossing, sees), (loss, part) => {
            if (!this.survey.tracing) return space.labelled(part, fateOf({ lost: loss.phase }));
            const at = (loss.blocker.way === 'request' ? out : back).steps.find(
              (step) => step.key === endpoint && step.type === 'firewall',
            );
            return space.labelled(part, fateOf({ lost: loss.phase, losses: [{ ...loss, at }] }));
          }),
          space.leaf(UNHINDERED),
        );
      if (there && again) return seeing('both');
      const doubt = there ? unseenReply : out.origin;
      const oneWay = seeing(there ? 'request' : 'reply');
      if (!doubt && back.ending?.type === 'arrived') this.survey.assumptions.add(ASSUMED.midstream);
      return doubt
        ? space.anyOf([seeing('both'), oneWay], { ...doubt, key: `${doubt.key} by ${crossing.part.id}` })
        : oneWay;
    });
    return this.inTurn(space.leaf(UNHINDERED), ...fates);
  }

  /** Anything may become of a request that has gone out of sight, unless a filter at one of its ends stops it. */
  private outOfSight(out: Trail, doubt: Doubt): Fates {
    return this.inTurn(
      this.perhaps(doubt, 'request', { lost: 'request' }),
      this.perhaps(doubt, 'reply', { lost: 'reply' }),
      this.perhaps(doubt, 'bypassed', { bypassed: true }),
      this.perhaps(doubt, 'inspected', { inspected: out.firewalls.length === 0 }),
      this.unlessShut(this.destinations, 'request'),
      this.unlessShut(this.sources, 'reply'),
    );
  }

  /**
   * What the filters of the hosts at one end do with a packet that comes from out of sight. A request may have been
   * given any source on the way, so it is lost only if they admit none.
   */
  private unlessShut(side: Side, way: Way): Fates {
    const { survey, space, sources } = this;
    return survey.once(`shut ${survey.numberOf(side)} ${survey.numberOf(sources)} ${way}`, () => {
      if (way === 'reply') {
        const acls = side.hosts.map(({ subnet, hasNoSubnet }) => {
          if (hasNoSubnet) return NONE;
          const rulings = space.minus(aclRulings(survey, subnet, 'inbound', way), this.destinations.inSubnet(subnet));
          return space.and(side.inSubnet(subnet), rulings);
        });
        return space.or(this.filtered(space.firstOf(acls), way), space.leaf(UNHINDERED));
      }
      const rulings = groupRulings(survey, side, sources, 'direct');
      const admitted = space.and(
        space.filter(rulings, ({ allows }) => allows),
        ALL,
      );
      const namesGroup = side.hosts.filter(({ groups }) =>
        groups.some((key) =>
          survey.topology
            .where('group-rule', 'group', key)
            .some(({ peer, direction }) => direction === 'inbound' && peer.type === 'group'),
        ),
      );
      // An appliance that gives a request its own address may be a member of any group.
      const mayAdmit = space.or(
        side.of(namesGroup),
        space.forSome(admitted, (level) => space.isAbout('source', level)),
      );
      return space.or(this.filtered(space.minus(rulings, mayAdmit), way), space.leaf(UNHINDERED));
    });
  }

  /** The fates of the connections that a NAT gateway opens, as fates of those that it translates. */
  private translated(nat: NatGateway, goal: Diagram): Fates {
    const { survey, space } = this;
    if (this.translators.includes(nat)) {
      return this.lostAt(nat, 'route', 'gets it a second time, so the routes form a loop');
    }
    if (nat.subnet === undefined) survey.assumptions.add(ASSUMED.regionalNat);
    else if (survey.topology.where('acl-association', 'subnet', nat.subnet).length > 0) {
      survey.assumptions.add(ASSUMED.natAcl);
    }
    const side = survey.once(`side of ${nat.key}`, () => new Side(survey, 'source', [hostOfNat(survey, nat)]));
    const onward = new RoundTrip(survey, this.inspect, side, this.destinations, [...this.translators, nat]).fates(
      side.all,
      goal,
    );
    const opened = space.and(space.where('sourcePort', NAT_PORTS), onward);
    // The gateway picks the port, and AWS its address, so a connection may have any fate that one of those leads to.
    const options = labelsOf(opened).map((fate) => {
      const part = space.and(
        space.filter(opened, (own) => own === fate),
        ALL,
      );
      return space.labelled(
        space.forSome(part, (level) => space.isAbout('source', level)),
        fate,
      );
    });
    return space.anyOf(options, survey.choice(nat, `the address and port that ${nat.id} gives it`, `${opened.id}`));
  }

  private fateAlong({ steps, ending, firewalls }: Trail, way: Way): Fate {
    const isDropped = ending?.type === 'dropped';
    const blocker = isDropped ? ending.blocker : undefined;
    return fateOf({
      lost: isDropped ? way : undefined,
      inspected: way === 'request' && firewalls.length > 0,
      [way]: blocker ? [...steps, blocker] : steps,
      losses: blocker ? [{ phase: way, blocker }] : [],
    });
  }

  private filtered(rulings: Diagram<Ruling>, way: Way): Fates {
    const { space } = this;
    return space.flatMap(rulings, ({ allows, step }, part) => {
      const steps: Step[] = step ? [step] : [];
      const losses = step && !allows ? [{ phase: way, blocker: step }] : [];
      return space.labelled(part, fateOf({ lost: allows ? undefined : way, [way]: steps, losses }));
    });
  }

  private lostAt({ id, span }: NatGateway, type: 'route' | 'gateway', detail: string): Fates {
    const blocker = this.survey.tracing ? { type, id, span, detail, way: 'request' as const } : undefined;
    return this.space.leaf(this.fateAlong({ ...this.survey.start, ending: { type: 'dropped', blocker } }, 'request'));
  }

  /** A fate that a connection may or may not have. Each `aspect` of a doubt is decided on its own. */
  private perhaps(doubt: Doubt, aspect: string, fate: Partial<Fate>): Fates {
    const { space } = this;
    return space.or(space.labelled(space.supposing(doubt, aspect), fateOf(fate)), space.leaf(UNHINDERED));
  }

  private inTurn(...stretches: readonly Fates[]): Fates {
    const isIdle = (stretch: Fates): boolean => stretch.label === UNHINDERED;
    return stretches.reduce((nearer, further) =>
      isIdle(further) ? nearer : this.space.combine(nearer, further, inSequence),
    );
  }
}
