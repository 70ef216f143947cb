/** Where routes lead, as lists of paths with their addresses. This is what `Egress` and the route checks read. */
import { memoize } from '../../base/memo';
import type { IpVersion } from '../../ip/ip-address';
import { IpSet } from '../../ip/ip-set';
import { known } from '../../model/field';
import type { Key, NetworkPart, Subnet } from '../../model/vpc/network';
import { allOf, cidrOf, NAT64_PREFIX, publicPartOf, rangeKeyOf, rangeOf, wellKnown } from '../../services/vpc/ranges';
import type { Topology } from '../../services/vpc/topology';
import { branchesOf, isLeaf, OutOfBudget } from '../traffic/diagram';
import type { Doubt } from '../traffic/doubt';
import { levelOf } from '../traffic/space';
import { byAssociatedTable } from './moves';
import { Network, Survey } from './network';
import { NetworkSpace } from './network-space';
import { RouteWalker } from './route-walker';
import { hostIn, Side, type Site } from './sites';
import { serviceDoubt } from './through-vpc';
import type { DropCause, RouteHop, Trail } from './trail';
import type { Onward, Outcome } from './walker';

/** The way that packets to some addresses take, and how it ends. */
export interface RoutePath {
  readonly addresses: IpSet;
  readonly hops: readonly RouteHop[];
  readonly ending: 'local' | 'internet' | 'peer' | 'service' | 'external' | 'dropped' | 'unknown';
  readonly cause?: DropCause;
  /** Why it is not sure that all of the addresses, or any, go this way. */
  readonly doubt?: string;
}

/** Where every address goes from a subnet, in the IP versions that it has. Paths without a doubt do not overlap. */
export function pathsFrom(topology: Topology, subnet: Subnet): RoutePath[] {
  // Subnets with one table and zone have the same paths, unless a path can come back to one of them.
  const table = waypointsOf(topology).has(subnet.key) || subnet.unmodelled ? undefined : topology.tableOf(subnet.key);
  const kind = table && [table, subnet.vpc, subnet.zone && rangeKeyOf(subnet.zone), !subnet.ipv4, !subnet.ipv6];
  return topology.once(`paths from ${kind ? JSON.stringify(kind) : subnet.key}`, () => {
    const addresses = IpSet.of([subnet.ipv4 ? allOf(4) : IpSet.EMPTY, subnet.ipv6 ? allOf(6) : IpSet.EMPTY]);
    const finder = toAnywhere(topology);
    return finder
      .paths(finder.fromSubnet(subnet), addresses)
      .sort((a, b) => rankOf(topology, subnet, b) - rankOf(topology, subnet, a));
  });
}

/** The ways from a subnet, or in by a gateway or a regional NAT gateway, to the hosts of a subnet. */
export function pathsTo(topology: Topology, from: Subnet | Key, to: Subnet, version: IpVersion): RoutePath[] {
  const finder = toSubnets(topology);
  const addresses = finder.addressesOf(to, version);
  if (typeof from === 'string') return finder.paths(finder.fromGateway(from, to), addresses);
  // A range that is not known has a stand-in, by which only the routes of its own VPC are sure to go.
  if (from.vpc !== to.vpc && !cidrOf(rangeOf(to, version))) {
    return [{ addresses, hops: [], ending: 'unknown', doubt: `it depends on the range of ${to.id}` }];
  }
  return finder.paths(finder.fromSubnet(from), addresses);
}

export function firewallsOn(hops: readonly RouteHop[]): RouteHop[] {
  return hops.filter(({ type }) => type === 'firewall');
}

/** The subnets that traffic can pass through: those with a NAT gateway, appliance, endpoint or transit attachment. */
function waypointsOf(topology: Topology): ReadonlySet<Key | undefined> {
  return topology.once('waypoints', () => {
    const inSubnets = [...topology.all('nat-gateway'), ...topology.all('appliance'), ...topology.all('endpoint')];
    const attached = topology.all('transit-attachment').flatMap(({ subnets = [] }) => subnets);
    return new Set([...inSubnets.map(({ subnet }) => subnet), ...attached]);
  });
}

/** Paths are listed as a table lists its routes, from the longest prefix to the shortest. */
function rankOf(topology: Topology, { vpc }: Subnet, { hops: [first], ending }: RoutePath): number {
  if (ending === 'service') return -3;
  if (first) return cidrOf(first.route?.destinations[0]?.value)?.prefixLength ?? -2;
  if (ending !== 'local') return ending === 'dropped' ? -1 : -4;
  return Math.max(1, ...topology.where('block', 'vpc', vpc).map(({ cidr }) => cidrOf(cidr)?.prefixLength ?? 0)) - 0.5;
}

/** Users see these addresses, so none is a stand-in. A route to a range that is not known may then take any address. */
const toAnywhere = memoize((topology: Topology) => {
  const internet: Site = { type: 'internet', addresses: publicPartOf(IpSet.ALL) };
  return new PathFinder(new Network(topology.parts, false), [internet], IpSet.ALL);
});

const toSubnets = memoize((topology: Topology) => {
  const network = new Network(topology.parts);
  const hosts = topology.all('subnet').map((subnet) => hostIn(network, subnet));
  return new PathFinder(network, hosts, network.plan.declared);
});

/** A walk's addresses that have one trail. It may stop at a transit gateway or at NAT64, where another walk goes on. */
interface Leg {
  readonly addresses: IpSet;
  readonly trail: Trail;
  readonly doubt?: Doubt;
}

/** The steps of work for all the walks of a network. Uncertain routes that lead to each other could multiply for ever. */
const BUDGET = { base: 2_000_000, perPart: 5_000 };

/** Walks to all of one goal once from each place, and reads the paths of any part of that goal from the result. */
class PathFinder {
  private readonly walker: RouteWalker;
  private readonly serviceDoubts: ReadonlySet<Doubt>;
  private readonly legsOf = memoize((outcome: Outcome) => this.read(outcome));

  constructor(
    private readonly network: Network,
    receivers: readonly Site[],
    private readonly goal: IpSet,
  ) {
    const budget = BUDGET.base + BUDGET.perPart * network.topology.parts.length;
    const survey = new Survey(network, new NetworkSpace({ budget }, [network.plan]));
    this.walker = new RouteWalker(survey, new Side(survey, 'destination', receivers));
    const services = network.topology.all('endpoint').filter(({ type }) => type === 'gateway');
    this.serviceDoubts = new Set(services.map((endpoint) => serviceDoubt(survey, endpoint)));
  }

  public addressesOf(subnet: Subnet, version: IpVersion): IpSet {
    return this.walker.survey.once(`addresses ${version} ${subnet.key}`, () =>
      this.network.plan.ofSubnet(subnet).intersect(allOf(version)),
    );
  }

  public fromSubnet(subnet: Subnet): readonly Leg[] {
    return this.walk(subnet, (packets) => this.walker.vpcs.fromSubnet(this.walker, subnet, packets));
  }

  public fromGateway(key: Key, { vpc, span }: Subnet): readonly Leg[] {
    const { walker } = this;
    const { topology } = this.network;
    const nat = topology.get('nat-gateway', key);
    if (nat) return this.walk(nat, (packets) => walker.fromNat(nat, packets));
    const gateway: NetworkPart = topology.get('gateway', key) ?? {
      kind: 'gateway',
      type: 'internet-gateway',
      key,
      id: 'the gateway',
      span,
    };
    return this.walk(gateway, (packets) =>
      byAssociatedTable(
        walker,
        gateway,
        packets,
        (table) => walker.vpcs.byTable(walker, table, { vpc, holder: gateway }, packets),
        () =>
          topology.isClosed('gateway', key)
            ? walker.vpcs.deliver(walker, vpc, packets)
            : walker.notKnown(packets, gateway, `the route table of ${gateway.id}`),
      ),
    );
  }

  /** The paths of some addresses of the goal, after the hops and with the doubt of the legs before. */
  public paths(legs: readonly Leg[], within: IpSet, before: readonly RouteHop[] = [], earlier?: Doubt): RoutePath[] {
    const { walker } = this;
    return legs.flatMap((leg): RoutePath | RoutePath[] => {
      if (!leg.addresses.overlaps(within)) return [];
      const addresses = leg.addresses.contains(within) ? within : leg.addresses.intersect(within);
      const { hops: own = [], ending } = leg.trail;
      const hops = [...before, ...own];
      const doubt = earlier ?? leg.doubt;
      // A later leg does not know where the earlier ones have been.
      const again = own.findIndex(({ from }) => before.some((hop) => hop.from === from));
      if (again >= 0) {
        const looped = hops.slice(0, before.length + again);
        return { addresses, hops: looped, ending: 'dropped', cause: 'loop', doubt: wordsOf(doubt) };
      }
      if (ending!.type === 'left' && ending!.to === 'transit-gateway') {
        const hop = hops.at(-1)!;
        const onward = this.walk(hop.from, (packets) => walker.fromTransit(hop, packets), `to ${hop.key}`);
        return this.paths(onward, addresses, hops, doubt);
      }
      if (ending!.type !== 'translated') return pathOf(addresses, hops, leg.trail, doubt);
      // NAT64 sends a packet on to the IPv4 address in the last 32 bits of its own.
      const { nat } = ending!;
      const origin = wellKnown(NAT64_PREFIX).first.position;
      const onward = this.walk(nat, (packets) => walker.fromNat(nat, packets));
      return this.paths(onward, shifted(addresses, -origin), hops, doubt).map((path) => ({
        ...path,
        addresses: shifted(path.addresses, origin),
      }));
    });
  }

  private walk(from: NetworkPart, onward: Onward, occasion = ''): readonly Leg[] {
    const { walker, goal } = this;
    return walker.survey.once(`legs ${from.kind} ${from.key} ${occasion}`, () => {
      try {
        return this.legsOf(onward({ goal: walker.space.at('destination', goal), trail: walker.survey.start }));
      } catch (error) {
        if (!(error instanceof OutOfBudget)) throw error;
        const doubt = walker.survey.gap(from, 'more paths than can be followed');
        return [{ addresses: goal, trail: { ...walker.survey.start, ending: { type: 'unknown', doubt } } }];
      }
    });
  }

  /** The legs of a walk, in the order in which it has found them. Below its addresses an outcome holds only doubts. */
  private read(outcome: Outcome): Leg[] {
    const legs = new Map<string, Leg & { order: number }>();
    for (const [branch, cuts] of branchesOf(outcome, levelOf('destination'), IpSet.ALL.bounds)) {
      const addresses = IpSet.fromBounds(cuts as readonly bigint[]);
      const doubts = new Map<Outcome, Doubt | undefined>([[branch, undefined]]);
      for (const [node, above] of doubts) {
        const predicate = this.walker.space.predicates.get(node.level);
        const own = predicate?.about === 'doubt' ? predicate.doubt : undefined;
        // A service has few addresses, so its endpoint casts no doubt on the way of the others.
        const doubt = own && !this.serviceDoubts.has(own) ? own : above;
        for (const child of node.children) if (!doubts.has(child)) doubts.set(child, doubt);
        if (!isLeaf(node) || !node.label) continue;
        const name = `${node.id} ${above === undefined}`;
        const leg = legs.get(name);
        const all = leg?.addresses.union(addresses) ?? addresses;
        legs.set(name, { addresses: all, trail: node.label, doubt: leg?.doubt ?? above, order: node.id });
      }
    }
    return [...legs.values()].sort((a, b) => a.order - b.order);
  }
}

function pathOf(addresses: IpSet, hops: readonly RouteHop[], { ending, exit }: Trail, doubt?: Doubt): RoutePath {
  const path = { addresses, hops, doubt: wordsOf(doubt) };
  if (exit) {
    const hop: RouteHop = { type: 'endpoint', key: exit.key, part: exit, from: exit };
    const reason = path.doubt ?? "only the service's own addresses go this way";
    return { addresses, hops: [...hops, hop], ending: 'service', doubt: reason };
  }
  switch (ending!.type) {
    case 'dropped':
      return { ...path, ending: 'dropped', cause: ending!.cause };
    case 'unknown':
      return { ...path, ending: 'unknown', doubt: wordsOf(ending!.doubt) };
    case 'left':
      if (isFromPrivateNat(hops)) return { ...path, ending: 'dropped', cause: 'private-nat' };
      return { ...path, ending: ending!.to as RoutePath['ending'] };
    default:
      return { ...path, ending: 'local' };
  }
}

/** Whether the last hop is an internet gateway, and the last that may have translated is a private NAT gateway. */
function isFromPrivateNat(hops: readonly RouteHop[]): boolean {
  const last = hops.findLast(({ type }) => ['nat-gateway', 'instance', 'network-interface'].includes(type))?.part;
  return (
    hops.at(-1)?.type === 'internet-gateway' && last?.kind === 'nat-gateway' && known(last.connectivity) === 'private'
  );
}

function wordsOf(doubt: Doubt | undefined): string | undefined {
  return doubt && `it depends on ${doubt.cause}`;
}

function shifted(set: IpSet, by: bigint): IpSet {
  return IpSet.fromBounds(set.bounds.map((bound) => bound + by));
}
