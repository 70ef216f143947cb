/** The ends of connections: hosts in subnets, the internet, and private networks that are not declared. */
import { groupBy } from '../../base/group-by';
import { IpSet } from '../../ip/ip-set';
import { known } from '../../model/field';
import type { Key, NatGateway, NetworkPart, Subnet } from '../../model/vpc/network';
import type { NetworkInterface } from '../../model/vpc/workloads';
import { allOf, cidrOf, NAT64_PREFIX, publicPartOf, VERSIONS, wellKnown } from '../../services/vpc/ranges';
import type { Diagram } from '../traffic/diagram';
import type { End } from '../traffic/facts';
import { GLOBAL_IPV6, STAND_IN_SPACE } from './address-plan';
import type { Network, Survey } from './network';

/** A host, or any of the hosts that could have these addresses. */
export interface Host {
  readonly type: 'host';
  /** What stands there: an interface, a NAT gateway, a member of a group, or just the subnet. */
  readonly part: NetworkPart;
  readonly subnet: Subnet;
  readonly addresses: IpSet;
  /** The groups that filter it. With none, nothing does. */
  readonly groups: readonly Key[];
  /** Whether it has a public IPv4 address. Absent when that is not known. */
  readonly isPublic?: boolean;
  /** True for addresses of a VPC that are in none of its subnets. `subnet` is then made up, and has no ACL or table. */
  readonly hasNoSubnet?: boolean;
}

export interface Beyond {
  /** `outside` is every private address that is in no VPC of the network, as in an office behind a VPN. */
  readonly type: 'internet' | 'outside';
  readonly addresses: IpSet;
}

export type Site = Host | Beyond;

/** Any host that could be put in a subnet. */
export function hostIn({ plan }: Network, subnet: Subnet): Host {
  return { type: 'host', part: subnet, subnet, addresses: plan.ofSubnet(subnet), groups: [], isPublic: true };
}

export function hostAt({ topology, plan }: Network, part: NetworkInterface): Host {
  const subnet = topology.get('subnet', part.subnet)!;
  const declared = declaredAddressesOf(part);
  const addresses = VERSIONS.map((version) => {
    const all = plan.ofSubnet(subnet).intersect(allOf(version));
    if (declared.overlaps(all)) return declared.intersect(all);
    return version === 6 && part.hasIpv6 === false && subnet.ipv4 ? IpSet.EMPTY : all;
  });
  const isPublic = part.hasPublicAddress === 'by-subnet' ? undefined : part.hasPublicAddress;
  return { type: 'host', part, subnet, addresses: IpSet.of(addresses), groups: part.groups, isPublic };
}

export function declaredAddressesOf({ addresses }: NetworkInterface): IpSet {
  return IpSet.of(addresses.flatMap((field) => addressIn(known(field)) ?? []));
}

/** A NAT gateway, as the end of the connections that it opens. */
export function hostOfNat({ topology, plan }: Network, nat: NatGateway): Host {
  const connectivity = nat.connectivity ? known(nat.connectivity) : 'public';
  const isPublic = connectivity === undefined ? undefined : connectivity !== 'private';
  const subnet = topology.get('subnet', nat.subnet);
  // AWS does not say which address a regional one has before the internet gateway, so it may be any.
  if (!subnet) return { ...inNoSubnet(nat, nat.vpc!, IpSet.ALL_IPV4), isPublic };
  const all = plan.ofSubnet(subnet).ipv4;
  const own = addressIn(known(nat.address))?.intersect(all);
  return { type: 'host', part: nat, subnet, addresses: own && !own.isEmpty ? own : all, groups: [], isPublic };
}

/** The addresses of each VPC that are sure to be in none of its subnets, and so hold no host. */
export function vacantSites({ topology, plan }: Network): Host[] {
  return topology.all('vpc').map((vpc) => {
    const unsure = plan.standIns.flatMap(({ subnet, bound }) => (subnet.vpc === vpc.key ? bound : []));
    const free = IpSet.of(VERSIONS.map((version) => topology.freeIn(vpc.key, version)));
    return { ...inNoSubnet(vpc, vpc.key, free.subtract(unsure)), isPublic: true };
  });
}

function inNoSubnet(part: NetworkPart, vpc: Key, addresses: IpSet): Host {
  const subnet: Subnet = { kind: 'subnet', key: `${part.key} in no subnet`, id: part.id, span: part.span, vpc };
  return { type: 'host', part, subnet, addresses, groups: [], hasNoSubnet: true };
}

function addressIn(text: string | undefined): IpSet | undefined {
  const parsed = text === undefined ? undefined : IpSet.tryParse(text);
  return parsed?.ok ? parsed.value : undefined;
}

/** The addresses that no connection between hosts has: "this network", loopback, link-local, multicast and reserved. */
const NO_HOSTS = ['0.0.0.0/8', '127.0.0.0/8', '169.254.0.0/16', '224.0.0.0/3'];

export function beyond({ topology, plan }: Network): { internet: Beyond; outside: Beyond } {
  return topology.once('beyond', () => {
    const ipv4 = IpSet.ALL_IPV4.subtract(NO_HOSTS.map(wellKnown));
    const hasIpv6 = !plan.declared.ipv6.isEmpty;
    const destinations = topology
      .all('route')
      .flatMap((route) => route.destinations.flatMap(({ value }) => cidrOf(value) ?? []));
    // A network that routes the NAT64 prefix reaches the IPv4 internet by it.
    const nat64 = destinations.filter((cidr) => cidr.equals(wellKnown(NAT64_PREFIX)));
    const global = IpSet.of([publicPartOf(ipv4), GLOBAL_IPV6.subtract(STAND_IN_SPACE[6]), ...nat64]);
    const others = IpSet.of([ipv4.subtract(global), ...(hasIpv6 ? [wellKnown('fc00::/7')] : [])]);
    return {
      internet: { type: 'internet', addresses: global.subtract(plan.declared) },
      outside: { type: 'outside', addresses: others.subtract(plan.declared) },
    };
  });
}

/**
 * Divides sites into as few lists as it easily can, in none of which two share an address. A set of connections tells
 * its ends by their addresses, so two workloads of one subnet, or two VPCs with one range, have to be walked apart.
 */
export function inLayers<T extends Pick<Site, 'addresses'>>(sites: readonly T[]): T[][] {
  const total = sites.reduce((sum, { addresses }) => sum + addresses.size, 0n);
  if (IpSet.of(sites.map(({ addresses }) => addresses)).size === total) return sites.length > 0 ? [[...sites]] : [];
  const layers: { sites: T[]; taken: IpSet }[] = [];
  for (const site of sites) {
    const layer = layers.find(({ taken }) => !taken.overlaps(site.addresses));
    layer?.sites.push(site);
    if (layer) layer.taken = layer.taken.union(site.addresses);
    else layers.push({ sites: [site], taken: site.addresses });
  }
  return layers.map((layer) => layer.sites);
}

/** With more VPCs than this at both ends, it pays to divide a question. */
const MAX_SHARED_VPCS = 4;

/**
 * Divides the pairs of sources and destinations into blocks that have few VPCs at both ends. A VPC keeps its own
 * addresses off the transit gateway, so where it is at both ends its packets cannot be followed along with the others'.
 * Halving the VPCs again and again brings the work down from the square of their number to little more than the number.
 */
export function* inBlocks<T>(
  sources: readonly T[],
  destinations: readonly T[],
  siteOf: (item: T) => Site,
): Iterable<readonly [sources: readonly T[], destinations: readonly T[]]> {
  if (sources.length === 0 || destinations.length === 0) return;
  const vpcOf = (item: T): Key | undefined => {
    const site = siteOf(item);
    return site.type === 'host' ? site.subnet.vpc : undefined;
  };
  const sending = new Set(sources.map(vpcOf));
  const shared = [...new Set(destinations.map(vpcOf))].filter((vpc) => vpc !== undefined && sending.has(vpc));
  if (shared.length <= MAX_SHARED_VPCS) return yield [sources, destinations];
  const half = new Set(shared.slice(0, shared.length / 2));
  const halves = (items: readonly T[]): T[][] =>
    [true, false].map((isFirst) => items.filter((item) => half.has(vpcOf(item)) === isFirst));
  for (const from of halves(sources)) for (const to of halves(destinations)) yield* inBlocks(from, to, siteOf);
}

/** The sites at one end of some connections. No two share an address. */
export class Side {
  public readonly hosts: readonly Host[];
  public readonly all: Diagram;
  public readonly internet: Diagram;
  public readonly outside: Diagram;
  public readonly byVpc: ReadonlyMap<Key, readonly Host[]>;
  private readonly bySubnet: ReadonlyMap<Subnet, readonly Host[]>;
  private readonly sets = new Map<unknown, Diagram>();

  constructor(
    private readonly survey: Survey,
    public readonly end: End,
    public readonly sites: readonly Site[],
  ) {
    this.hosts = sites.filter((site) => site.type === 'host');
    this.byVpc = groupBy(this.hosts, ({ subnet }) => subnet.vpc);
    this.bySubnet = groupBy(this.hosts, ({ subnet }) => subnet);
    this.all = this.of(sites);
    this.internet = this.of(sites.filter(({ type }) => type === 'internet'));
    this.outside = this.of(sites.filter(({ type }) => type === 'outside'));
  }

  /** The connections that have one of these sites at this end. */
  public of(sites: readonly Site[]): Diagram {
    return this.survey.space.at(this.end, IpSet.of(sites.map(({ addresses }) => addresses)));
  }

  public inSubnet(subnet: Subnet): Diagram {
    return this.where(subnet, () => this.bySubnet.get(subnet) ?? []);
  }

  public inVpc(vpc: Key): Diagram {
    return this.where(`in ${vpc}`, () => this.byVpc.get(vpc) ?? []);
  }

  /** `of`, worked out once for each name. */
  public where(name: unknown, sites: () => readonly Site[]): Diagram {
    if (!this.sets.has(name)) this.sets.set(name, this.of(sites()));
    return this.sets.get(name)!;
  }
}
