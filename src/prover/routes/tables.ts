/** Route tables as lists that are tried from the top, so that the first entry which holds an address takes it. */
import { IpSet } from '../../ip/ip-set';
import { writtenText, type Field } from '../../model/field';
import type { Destination, Key, NetworkPart, Propagation, Route, TransitRoute } from '../../model/vpc/network';
import { allOf, cidrOf, rangeKeyOf, VERSIONS } from '../../services/vpc/ranges';
import { VPC_PREFIX, type Range } from './address-plan';
import type { Network } from './network';

export interface TableEntry<By extends NetworkPart = NetworkPart> {
  readonly range: Range;
  /** The route, or the propagation that adds it. */
  readonly by: By;
  /** The destination as it is written. */
  readonly written: string;
  /** Why it may not take an address of its range. It completes "it depends on ...". */
  readonly unsure?: string;
  /** True for the routes that a VPN or the like announces, of which nothing is known. */
  readonly learned?: boolean;
}

export interface VpcTable {
  /** The routes that can take some of the VPC's own addresses from the local route. */
  readonly inward: readonly TableEntry<Route>[];
  /** The routes for all other addresses. */
  readonly outward: readonly TableEntry<Route | Propagation>[];
}

/** The only targets that AWS accepts for a destination inside the VPC. */
const MIDDLEBOXES: readonly string[] = ['nat-gateway', 'instance', 'network-interface', 'endpoint'];

/** A destination that is not known may be the longest prefix of all, in either version. */
const ANY_PREFIX = 129;

export function vpcTable(network: Network, table: Key, vpc: Key): VpcTable {
  const { topology, plan } = network;
  return topology.once(`entries ${table} ${vpc}`, () => {
    const routes = topology.possiblyIn('route', table).flatMap((route) => entriesOfRoute(network, table, vpc, route));
    // Of two routes with one prefix, a plain one beats one for a prefix list, and that beats a propagated one.
    const isListed = ({ by }: TableEntry<Route>): number => Number(by.destinations[0]?.family === 'prefix-list');
    routes.sort((a, b) => isListed(a) - isListed(b));
    const learned = topology
      .possiblyIn('propagation', table)
      .flatMap((propagation) => (propagation.transit ? [] : learnedEntries(network, propagation)));
    const local = plan.ofVpc(vpc);
    const hasStandIns = plan.standIns.some(({ subnet }) => subnet.vpc === vpc);
    const mayBeInside = ({ addresses, version, prefixLength }: Range): boolean =>
      prefixLength === ANY_PREFIX || local.contains(addresses) || (hasStandIns && prefixLength >= VPC_PREFIX[version]);
    const inward = routes.filter(
      ({ by, range }) => by.targets.some(({ type }) => MIDDLEBOXES.includes(type)) && mayBeInside(range),
    );
    return { inward: byLongestPrefix(inward), outward: byLongestPrefix([...routes, ...learned]) };
  });
}

export function transitTable(network: Network, table: Key): readonly TableEntry<TransitRoute | Propagation>[] {
  const { topology } = network;
  return topology.once(`entries ${table}`, () => {
    const routes = topology
      .possiblyIn('transit-route', table)
      .flatMap((route) => entriesFor(network, route.destination, route, unsureOf(route, table)));
    const propagated = topology
      .possiblyIn('propagation', table)
      .flatMap((propagation) => (propagation.transit ? propagatedEntries(network, propagation, table) : []));
    // Of two VPCs with one range only the first to be attached is propagated, and a template does not say which that is.
    const last = new Map(propagated.map((entry) => [entry.written, entry]));
    const contested = propagated.map((entry) =>
      entry.learned || last.get(entry.written)!.by.from === entry.by.from
        ? entry
        : { ...entry, unsure: entry.unsure ?? `which of the VPCs with the range ${entry.written} is attached first` },
    );
    return byLongestPrefix<TableEntry<TransitRoute | Propagation>>([...routes, ...contested]);
  });
}

/** The sort is stable, so of two entries with one prefix length the earlier still wins. */
function byLongestPrefix<Entry extends TableEntry>(entries: readonly Entry[]): Entry[] {
  return entries.toSorted((a, b) => b.range.prefixLength - a.range.prefixLength);
}

function unsureOf(part: Route | TransitRoute | Propagation, table: Key): string | undefined {
  if (part.table !== table) return `the table of ${part.id}, which is not known`;
  return part.conditional ? `whether ${part.id} is deployed` : undefined;
}

function entriesOfRoute(network: Network, table: Key, vpc: Key, route: Route): TableEntry<Route>[] {
  const unsure = unsureOf(route, table);
  if (route.destinations.length === 0) return unknownEntries(route, 'a destination that is not known');
  return route.destinations.flatMap((destination) => {
    // A route to a subnet that has no addresses in the plan takes none.
    const { value } = destination;
    if (!network.plan.rangeIn(value) && network.topology.subnetWithRange(vpc, rangeKeyOf(value))) return [];
    const fields = destination.family === 'prefix-list' ? listedIn(network, destination) : [destination.value];
    const entries =
      fields?.flatMap((field) => entriesFor(network, field, route, unsure)) ??
      unknownEntries(route, writtenText(destination.value));
    const version = network.topology.versionOf(destination);
    return entries.filter(({ range }) => range.prefixLength !== ANY_PREFIX || !version || range.version === version);
  });
}

function listedIn({ topology }: Network, { list }: Destination): readonly Field<string>[] | undefined {
  const part = topology.get('prefix-list', list);
  return part?.entries?.complete && !part.unmodelled?.length && !part.extensible ? part.entries.items : undefined;
}

function entriesFor<By extends NetworkPart>(
  { plan }: Network,
  field: Field<string>,
  by: By,
  unsure: string | undefined,
): TableEntry<By>[] {
  const range = plan.rangeIn(field);
  return range ? [{ range, by, written: writtenText(field), unsure }] : unknownEntries(by, writtenText(field));
}

function unknownEntries<By extends NetworkPart>(by: By, written: string): TableEntry<By>[] {
  return VERSIONS.map((version) => ({
    range: { addresses: allOf(version), version, prefixLength: ANY_PREFIX, own: true },
    by,
    written,
    unsure: `the destination of ${by.id}, which is not known`,
  }));
}

/** They may be narrower than any route to the world outside, but lose to a route for one of the network's VPCs. */
function learnedEntries({ plan }: Network, by: Propagation): TableEntry<Propagation>[] {
  const entry = { by, written: 'what it announces', unsure: `the routes that ${by.id} brings in`, learned: true };
  return VERSIONS.flatMap((version) => [
    { addresses: allOf(version).subtract(plan.declared), version, prefixLength: ANY_PREFIX, own: true },
    { addresses: allOf(version), version, prefixLength: VPC_PREFIX[version] - 0.5, own: true },
  ]).map((range) => ({ ...entry, range }));
}

function propagatedEntries(network: Network, by: Propagation, table: Key): TableEntry<Propagation>[] {
  const { topology, plan } = network;
  const link = topology.get('transit-link', by.from);
  // A firewall and a peered gateway are reached by static routes alone.
  if (link?.type === 'firewall' || link?.type === 'peering') return [];
  const attachment = topology.get('transit-attachment', by.from);
  if (!attachment) return learnedEntries(network, by);
  const unsure = unsureOf(by, table) ?? (attachment.conditional ? `whether ${attachment.id} is deployed` : undefined);
  const blocks = topology.where('block', 'vpc', attachment.vpc);
  const written = blocks.flatMap((block) => {
    const isSure = !block.conditional;
    return cidrOf(block.cidr)
      ? entriesFor(network, block.cidr!, by, isSure ? unsure : `whether ${block.id} is deployed`)
      : [];
  });
  const rest = plan.ofVpc(attachment.vpc).subtract(IpSet.of(written.map(({ range }) => range.addresses)));
  const unwritten = VERSIONS.filter((version) => rest.overlaps(allOf(version))).map((version) => {
    const lengths = written.flatMap(({ range }) => (range.version === version ? range.prefixLength : []));
    const prefixLength = lengths.length > 0 ? Math.min(...lengths) : VPC_PREFIX[version];
    const range = { addresses: rest.intersect(allOf(version)), version, prefixLength, own: true };
    return { range, by, written: `the IPv${version} range of ${attachment.id}`, unsure };
  });
  const entries = [...written.map((entry) => ({ ...entry, range: { ...entry.range, own: true } })), ...unwritten];
  return [
    ...entries.filter(({ range }) => range.version === 4 || attachment.carriesIpv6 !== false),
    ...learnedEntries(network, by).filter(({ range }) => !plan.holdsAll(attachment.vpc, range.version)),
  ];
}
