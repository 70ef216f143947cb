import type { IpVersion } from '../../ip/ip-address';
import type { Subnet } from '../../model/vpc/network';
import { rangeKeyOf, rangeOf, VERSIONS } from '../../services/vpc/ranges';
import type { Topology } from '../../services/vpc/topology';
import { firewallsOn, pathsFrom, pathsTo, type RoutePath } from './route-paths';
import type { RouteHop } from './trail';

/** A flow whose reply does not cross the same firewall endpoints. */
export interface Asymmetry {
  readonly from: Subnet;
  /** The other subnet, or the NAT gateway or gateway that the reply comes from. */
  readonly other: string;
  /** The subnet in which a transit gateway delivers a reply from outside the model. */
  readonly entrance?: Subnet;
  readonly version: IpVersion;
  readonly out: readonly RouteHop[];
  readonly back: readonly RouteHop[];
  /** True when the reply never arrives. */
  readonly lost: boolean;
}

/** The subnets that hold workloads. The others only pass traffic on, and replies to them need no route. */
export function workloadSubnets(topology: Topology): Subnet[] {
  const endpoints = topology.all('endpoint').filter(({ type }) => type === 'firewall' || type === 'load-balancer');
  const inspecting = new Set(endpoints.map(({ subnet }) => topology.get('subnet', subnet)?.vpc));
  const passing = new Set([
    ...endpoints.map(({ subnet }) => subnet),
    ...topology.all('transit-attachment').flatMap(({ vpc, subnets = [] }) => (inspecting.has(vpc) ? subnets : [])),
  ]);
  return topology.certain('subnet').filter(({ key }) => !passing.has(key));
}

export function hasFirewall(topology: Topology): boolean {
  return topology.all('endpoint').some(({ type }) => type === 'firewall');
}

/** Walks the tables both ways: to the internet, to networks outside the model, within a VPC, and across a transit gateway. */
export function* asymmetries(topology: Topology): Iterable<Asymmetry> {
  if (!hasFirewall(topology)) return;
  const workloads = workloadSubnets(topology);
  for (const subnet of workloads) yield* towardInternet(topology, subnet);
  // The routes of a NAT gateway's subnet are there for its replies, which are compared on the way to the internet.
  const ends = new Set(workloads.filter(({ key }) => topology.where('nat-gateway', 'subnet', key).length === 0));
  for (const subnet of ends) yield* towardOutside(topology, subnet).slice(0, 1);
  const compared = new Set<string>();
  for (const from of ends) {
    for (const version of VERSIONS.filter((each) => rangeOf(from, each))) {
      for (const to of reachedByRoute(topology, from, version)) {
        const pair = JSON.stringify([version, ...[from.key, to.key].sort()]);
        if (!ends.has(to) || to === from || compared.has(pair)) continue;
        compared.add(pair);
        const out = soleCertainPath(pathsTo(topology, from, to, version));
        if (out?.ending !== 'local') continue;
        const back = pathsTo(topology, to, from, version);
        // A subnet whose own table has no way back is isolated, or holds only an attachment.
        if (soleCertainPath(back)?.ending === 'dropped' && back[0]!.hops.length === 0) continue;
        yield* compare({ from, other: to.id, version, out: out.hops }, back);
      }
    }
  }
}

/**
 * The subnets that `from` may reach by a route other than the local one. In other VPCs, subnets with the same route
 * table and zone behave alike, so one of each is taken as a sample.
 */
function reachedByRoute(topology: Topology, from: Subnet, version: IpVersion): Subnet[] {
  const routes = topology.routesOf(from.key);
  const neighbours = routes
    .flatMap(({ destinations }) => destinations.filter(({ family }) => family === version))
    .flatMap(({ value }) => topology.subnetWithRange(from.vpc, rangeKeyOf(value)) ?? []);
  if (!routes.some((route) => topology.targetTypeOf(route) === 'transit-gateway')) return neighbours;
  const samples = topology.once(`samples ${version}`, () => {
    const subnets = workloadSubnets(topology).filter((subnet) => rangeOf(subnet, version));
    const tableAndZoneOf = ({ key, zone }: Subnet): string => `${topology.tableOf(key)} ${zone && rangeKeyOf(zone)}`;
    return [...new Map(subnets.map((subnet) => [tableAndZoneOf(subnet), subnet])).values()].slice(0, MAX_SAMPLES);
  });
  return [...neighbours, ...samples.filter(({ vpc }) => vpc !== from.vpc)];
}

/** The number of pairs across VPCs grows with the square of the number of subnets, so the samples are limited. */
const MAX_SAMPLES = 32;

/**
 * Compares the way to the internet with the way back, as far as the first NAT gateway. Replies are addressed to that
 * gateway, so the rest of the path is compared when the gateway's own subnet has its turn.
 */
function* towardInternet(topology: Topology, from: Subnet): Iterable<Asymmetry> {
  for (const { ending, doubt, hops, addresses } of pathsFrom(topology, from)) {
    if (ending !== 'internet' || doubt !== undefined) continue;
    const nat = hops.findIndex(({ type }) => type === 'nat-gateway');
    const out = nat < 0 ? hops : hops.slice(0, nat + 1);
    const { subnet, key, part } = out.at(-1)!;
    const version = addresses.first!.version;
    if (nat < 0 && out.some(({ type }) => type === 'transit-gateway')) continue;
    const back = pathsTo(topology, subnet ?? key, from, version);
    yield* compare({ from, other: part?.id ?? 'the gateway', version, out }, back);
  }
}

/**
 * Compares the way to a transit or VPN gateway, beyond which nothing is known, with each way in from it. A transit
 * gateway may deliver in any zone of its attachment, whatever the zone of the destination.
 */
function towardOutside(topology: Topology, from: Subnet): Asymmetry[] {
  return pathsFrom(topology, from).flatMap(({ ending, doubt, hops: out, addresses }) => {
    const isOwnExit = out.slice(0, -1).every(({ type }) => type === 'firewall');
    if (ending !== 'external' || doubt !== undefined || !isOwnExit) return [];
    const { type, key, part } = out.at(-1)!;
    const version = addresses.first!.version;
    const gateway = part?.id ?? 'the gateway';
    if (type === 'vpn-gateway') {
      return compare({ from, other: gateway, version, out }, pathsTo(topology, key, from, version));
    }
    const entrances = topology
      .attachmentsOf(from.vpc, key)
      .flatMap((attachment) => (attachment.conditional ? [] : (topology.subnetsOfAttachment(attachment.key) ?? [])));
    return entrances.flatMap((entrance) =>
      compare({ from, other: gateway, entrance, version, out }, pathsTo(topology, entrance, from, version)),
    );
  });
}

function soleCertainPath(paths: readonly RoutePath[]): RoutePath | undefined {
  return paths.length === 1 && paths[0]!.doubt === undefined ? paths[0] : undefined;
}

function compare(flow: Omit<Asymmetry, 'back' | 'lost'>, replies: readonly RoutePath[]): Asymmetry[] {
  const reply = soleCertainPath(replies);
  if (!reply || reply.ending === 'external' || reply.ending === 'peer') return [];
  const hops = [...flow.out, ...reply.hops];
  // An appliance may or may not translate addresses, so it is not known where the reply is sent.
  if (hops.some(({ type }) => type === 'instance' || type === 'network-interface')) return [];
  // Between two VPCs, appliance mode picks the zone, so firewalls are compared and not their endpoints in each zone.
  const crossesVpcs = flow.out.filter(({ type }) => type === 'transit-gateway').length > 1;
  const names = (list: readonly RouteHop[]): string[] =>
    firewallsOn(list).map(({ key, part }) => (crossesVpcs && part?.kind === 'endpoint' ? part.service : key));
  const [out, back] = [names(flow.out), names(reply.hops).reverse()];
  const lost = reply.ending !== 'local';
  const differs = JSON.stringify(out) !== JSON.stringify(back) || (lost && out.length > 0);
  return differs ? [{ ...flow, back: reply.hops, lost }] : [];
}
