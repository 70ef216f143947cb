/**
 * The walker for `Egress` and the route checks, which ask only where routes lead. Tables, associations and transit
 * gateways work as in any walk. But nothing filters, every device passes packets on, and a target that is declared
 * elsewhere is taken to be what its route says.
 */
import { IpSet } from '../../ip/ip-set';

import type { Key, NatGateway, NetworkPart, Propagation, Route, Subnet, TargetType } from '../../model/vpc/network';
import { allOf, NAT64_PREFIX, VERSIONS, wellKnown } from '../../services/vpc/ranges';
import type { Doubt } from '../traffic/doubt';
import type { Survey } from './network';
import { Side } from './sites';
import { toTransit } from './through-transit';
import { VPC_MOVES } from './through-vpc';
import type { BlockerType, DropCause, Ending, RouteHop, Trail } from './trail';
import { Walker, type Onward, type Outcome, type Packets, type Position, type VpcMoves } from './walker';

const TO_INTERNET: readonly string[] = ['internet-gateway', 'egress-only-gateway', 'carrier-gateway'];
const IN_A_SUBNET: readonly string[] = ['nat-gateway', 'instance', 'network-interface', 'endpoint', 'firewall'];

/** What it costs of the budget to follow one route, beside the work on its addresses. */
const STEPS_PER_ROUTE = 50;

/** This is far above what a real network needs, and keeps a walk well inside the call stack. */
const MAX_HOPS = 64;

const ROUTE_MOVES: VpcMoves = {
  byTable: VPC_MOVES.byTable,
  fromSubnet: (walker, subnet, packets) =>
    hasLeft(packets, subnet) ? loop(walker, subnet, packets) : VPC_MOVES.fromSubnet(walker, subnet, packets),
  deliver: (walker, _vpc, packets) => walker.end(packets, { type: 'arrived' }),
  toTarget: (walker, by, position, packets) => (walker as RouteWalker).toTarget(by, position, packets),
};

export class RouteWalker extends Walker {
  public override readonly routesOnly = true;

  constructor(survey: Survey, receivers: Side) {
    super(survey, ROUTE_MOVES, 'request', new Side(survey, 'source', []), receivers);
  }

  /** Only the hops and the ending tell two ways apart, so that the ways to many VPCs share one label. */
  public override end({ goal, trail }: Packets, ending: Ending): Outcome {
    const { start } = this.survey;
    return super.end({ goal, trail: { ...start, hops: trail.hops, exit: trail.exit } }, ending);
  }

  public override drop(packets: Packets, _by: BlockerType, _at: unknown, _why: string, cause?: DropCause): Outcome {
    return this.end(packets, { type: 'dropped', cause: cause ?? 'no-route' });
  }

  public override outOfSight(packets: Packets): Outcome {
    return this.end(packets, { type: 'left', to: 'external' });
  }

  public override throughAcl(_subnet: Subnet, _direction: unknown, packets: Packets, onward: Onward): Outcome {
    return onward(packets);
  }

  /** Follows what a NAT gateway has translated. A regional one has a default route that no template shows. */
  public fromNat(nat: NatGateway, packets: Packets): Outcome {
    const { topology } = this.survey;
    const { key, vpc, subnet } = nat;
    if (vpc === undefined) return this.vpcs.fromSubnet(this, topology.get('subnet', subnet)!, packets);
    if (hasLeft(packets, nat)) return loop(this, nat, packets);
    const exit = topology.where('gateway-attachment', 'vpc', vpc).find(({ type }) => type === 'internet-gateway');
    return this.vpcs.byTable(this, key, { vpc, holder: nat }, packets, (rest) =>
      exit
        ? this.toInternet(this.by(rest, this.hopOf('internet-gateway', exit.gateway, nat)))
        : this.notKnown(rest, nat, `the internet gateway behind ${nat.id}`),
    );
  }

  /** Follows packets on from the transit gateway that a hop leads to, even one that is declared elsewhere. */
  public fromTransit({ key, route, from }: RouteHop, packets: Packets): Outcome {
    const { topology } = this.survey;
    const { span } = route!;
    const gateway = topology.get('transit-gateway', key) ?? { kind: 'transit-gateway', key, id: 'the gateway', span };
    const vpc = from.kind === 'subnet' ? from.vpc : undefined;
    return vpc === undefined ? this.outOfSight(packets) : toTransit(this, gateway, { vpc, holder: from }, packets);
  }

  public toTarget(by: Route | Propagation, { vpc, holder }: Position, packets: Packets): Outcome {
    const { survey } = this;
    this.space.spend(STEPS_PER_ROUTE);
    if ((packets.trail.hops?.length ?? 0) > MAX_HOPS) {
      return this.unknown(packets, survey.gap(holder, 'more hops than can be followed'));
    }
    if (by.kind === 'propagation') return this.outOfSight(this.by(packets, this.hopOf('vpn-gateway', by.from, holder)));
    const [target, ...others] = by.targets;
    if (!target || others.length > 0) return this.notKnown(packets, by, `the target of ${by.id}`);
    const hop = this.hopOf(survey.topology.targetTypeOf(by)!, target.key, holder, by);
    const { type, part, subnet } = hop;
    const beyond = this.by(packets, hop);
    const unmodelled: Doubt | undefined = survey.unmodelled(by, part);
    if (unmodelled) return this.unknown(beyond, unmodelled);
    if (part?.kind === 'nat-gateway' && (subnet || part.vpc !== undefined)) {
      return this.split(
        beyond,
        survey.once('NAT64', () => this.space.at('destination', IpSet.of(wellKnown(NAT64_PREFIX)))),
        (embedded) => this.end(embedded, { type: 'translated', nat: part }),
        (rest) => this.fromNat(part, rest),
      );
    }
    if (IN_A_SUBNET.includes(type)) {
      return subnet
        ? this.vpcs.fromSubnet(this, subnet, beyond)
        : this.notKnown(beyond, by, `where the target of ${by.id} stands`);
    }
    if (type === 'peering') return this.toPeer(hop.key, vpc, beyond);
    // What a first transit gateway does is the same for many subnets, so it is left to a walk that they all share.
    if (type === 'transit-gateway') {
      return beyond.trail.transits > 0 ? this.fromTransit(hop, beyond) : this.end(beyond, { type: 'left', to: type });
    }
    if (type === 'gateway') return this.notKnown(beyond, by, `the kind of gateway that ${by.id} leads to`);
    return TO_INTERNET.includes(type) ? this.toInternet(beyond) : this.outOfSight(beyond);
  }

  public notKnown(packets: Packets, part: NetworkPart, what: string): Outcome {
    return this.unknown(packets, this.survey.gap(part, `${what}, which is not known`));
  }

  private toInternet(packets: Packets): Outcome {
    return this.end(packets, { type: 'left', to: 'internet' });
  }

  /** Peering is not transitive: the peer takes what may be its own addresses, and drops the rest. */
  private toPeer(peering: Key, vpc: Key, packets: Packets): Outcome {
    const { topology, plan } = this.survey;
    const peer = topology.peerOf(peering, vpc);
    const taken: Onward = (own) => this.end(own, { type: 'left', to: 'peer' });
    if (peer === undefined) return taken(packets);
    const open = VERSIONS.filter((version) => !plan.holdsAll(peer, version)).map(allOf);
    return this.split(packets, this.space.at('destination', plan.ofVpc(peer).union(open)), taken, (rest) =>
      this.end(rest, { type: 'dropped', cause: 'beyond-peer' }),
    );
  }

  private hopOf(type: TargetType, key: Key, from: NetworkPart, route?: Route): RouteHop {
    const { survey } = this;
    const { topology } = survey;
    return survey.once(`hop ${survey.numberOf(route)} ${survey.numberOf(from)} ${key}`, () => {
      const device =
        topology.get('nat-gateway', key) ?? topology.get('appliance', key) ?? topology.get('endpoint', key);
      return {
        type: device?.kind === 'endpoint' && device.type === 'firewall' ? 'firewall' : type,
        key,
        part:
          device ??
          topology.get('gateway', key) ??
          topology.get('peering', key) ??
          topology.get('transit-gateway', key),
        subnet: topology.get('subnet', device?.subnet),
        route,
        from,
      };
    });
  }

  /** The packets beyond one more hop. Equal lists of hops are one object, as trails need. */
  private by({ goal, trail }: Packets, hop: RouteHop): Packets {
    const { survey } = this;
    const name = `hops ${survey.numberOf(trail.hops)} ${survey.numberOf(hop)}`;
    const hops: Trail['hops'] = survey.once(name, () => [...(trail.hops ?? []), hop]);
    return { goal, trail: survey.extend(trail, { hops }) };
  }
}

function hasLeft({ trail }: Packets, holder: NetworkPart): boolean {
  return trail.hops?.some(({ from }) => from === holder) ?? false;
}

function loop(walker: Walker, holder: NetworkPart, packets: Packets): Outcome {
  return walker.drop(packets, 'route', holder, 'gets it a second time, so the routes form a loop', 'loop');
}
