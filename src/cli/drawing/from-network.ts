/**
 * Turns a network into a picture. A firewall endpoint or a NAT gateway is drawn as the subnet that holds it, because
 * that subnet's table routes what it passes. So every arrow is a route, and following arrows follows the packets.
 */
import { groupBy } from '../../base/group-by';
import { isKnown, known, writtenText, type Field } from '../../model/field';
import { mainTableKey, type Key, type NetworkPart, type Route, type Subnet } from '../../model/vpc/network';
import type { Topology } from '../../services/vpc/topology';
import type { Picture, PictureEdge, PictureNode } from './picture';

/** The key of the box for every public address. No part's key starts with a blank. */
export const INTERNET = ' internet';

const SHOWN_NAMES = 2;

export function pictureOf(topology: Topology): Picture {
  const gateways = [...gatewayNodes(topology)];
  const vpcKeys = new Set([
    ...topology.all('vpc').map(({ key }) => key),
    ...[...topology.all('subnet'), ...gateways].flatMap(({ vpc }) => vpc ?? []),
  ]);
  const vpcs = [...vpcKeys].map((key) => {
    const vpc = topology.get('vpc', key);
    const ranges = rangesIn(topology.where('block', 'vpc', key).map(({ cidr }) => cidr));
    return { key, lines: [vpc ? nameOf(vpc) : 'a VPC that is declared elsewhere', ...ranges] };
  });
  const zoneOf = zoneNamer();
  const nodes = new Map<Key, PictureNode>();
  const add = (node: PictureNode): void => void (nodes.has(node.key) || nodes.set(node.key, node));
  for (const subnet of topology.all('subnet')) add({ ...subnetNode(topology, subnet), zone: zoneOf(subnet) });
  for (const node of gateways) add(node);

  const routes = [...nodes.keys()].flatMap((from) => routesFrom(topology, from).map((route) => ({ from, route })));
  const arrows = routes.flatMap(({ from, route }) => {
    const to = nodeOfTarget(topology, route);
    if (to === undefined || to === from) return [];
    add({ key: to, kind: 'outside', lines: [topology.targetTypeOf(route)!.replaceAll('-', ' '), 'not drawn further'] });
    return { from, to, destinations: route.destinations.map(({ value }) => known(value) ?? '') };
  });
  const edges = [...groupBy(arrows, ({ from, to }) => `${from}\n${to}`).values()].map((alike): PictureEdge => {
    const destinations = [...new Set(alike.flatMap((arrow) => arrow.destinations))].filter(Boolean);
    return { from: alike[0]!.from, to: alike[0]!.to, label: someOf(destinations), kind: 'route' };
  });
  for (const link of linksOf(topology, nodes, edges)) edges.push(link);
  if (edges.some(({ to }) => to === INTERNET)) add({ key: INTERNET, kind: 'outside', lines: ['internet'] });
  return {
    vpcs,
    nodes: [...nodes.values()],
    edges: edges.filter(({ from, to }) => nodes.has(from) && nodes.has(to)),
    caption: [],
  };
}

/** The key of the box that stands for a route's target. */
function nodeOfTarget(topology: Topology, { targets: [target] }: Route): Key | undefined {
  // `local` gives a route back to the VPC, and local routes have no arrow.
  if (!target || (target.type === 'gateway' && target.key.endsWith('=local'))) return undefined;
  // `EndpointIds` has no order, so any of the firewall's endpoints is as true as another.
  const picked = target.pick && topology.where('endpoint', 'service', target.pick.firewall)[target.pick.index];
  return nodeOfPart(topology, picked?.key ?? target.key);
}

/** The key of the box that stands for a part: the subnet that holds it, or else its own. */
export function nodeOfPart(topology: Topology, key: Key): Key {
  const device = topology.get('nat-gateway', key) ?? topology.get('endpoint', key) ?? topology.get('appliance', key);
  return topology.get('subnet', device?.subnet)?.key ?? key;
}

function routesFrom(topology: Topology, key: Key): readonly Route[] {
  const subnet = topology.get('subnet', key);
  const tables = topology.where('association', 'subject', key).map(({ table }) => table);
  // A regional NAT gateway's table has the gateway's key.
  return (tables.length > 0 ? tables : [subnet ? mainTableKey(subnet.vpc) : key]).flatMap((table) =>
    topology.where('route', 'table', table),
  );
}

function subnetNode(topology: Topology, subnet: Subnet): PictureNode {
  const { key, vpc } = subnet;
  const hasFirewall = topology.where('endpoint', 'subnet', key).some(({ type }) => type === 'firewall');
  const hasNat = topology.where('nat-gateway', 'subnet', key).length > 0;
  const interfaces = new Set(topology.where('interface', 'subnet', key).map((each) => each.key));
  const workloads =
    interfaces.size === 0
      ? []
      : topology.all('workload').filter((each) => each.interfaces.some((one) => interfaces.has(one)));
  return {
    key,
    vpc,
    kind: hasFirewall ? 'firewall' : hasNat ? 'nat' : 'subnet',
    lines: [
      nameOf(subnet),
      ...rangesIn([subnet.ipv4, subnet.ipv6]),
      ...(hasFirewall ? ['firewall endpoint'] : []),
      ...(hasNat ? ['NAT gateway'] : []),
      ...(workloads.length > 0 ? [`holds ${someOf(workloads.map(nameOf))}`] : []),
    ],
  };
}

function* gatewayNodes(topology: Topology): Iterable<PictureNode> {
  const node = (part: NetworkPart, kind: PictureNode['kind'], what: string, vpc?: Key): PictureNode => ({
    key: part.key,
    kind,
    vpc,
    lines: [nameOf(part), what],
  });
  for (const gateway of topology.all('gateway')) {
    const vpc = topology.where('gateway-attachment', 'gateway', gateway.key)[0]?.vpc;
    yield node(gateway, 'gateway', gateway.type.replace(/-(?=gateway)/, ' ').replace('vpn', 'VPN'), vpc);
  }
  for (const nat of topology.all('nat-gateway')) if (nat.vpc) yield node(nat, 'nat', 'regional NAT gateway', nat.vpc);
  for (const gateway of topology.all('transit-gateway')) yield node(gateway, 'transit', 'transit gateway');
  for (const peering of topology.all('peering')) yield node(peering, 'transit', 'VPC peering');
  for (const link of topology.all('transit-link')) {
    if (link.type === 'firewall') yield node(link, 'firewall', 'firewall');
    else yield node(link, 'outside', `${link.type.replace('-', ' ').replace('vpn', 'VPN')} attachment`);
  }
}

/** What joins the boxes beside their own routes: attachments, and the way from a gateway to the internet. */
function* linksOf(
  topology: Topology,
  nodes: ReadonlyMap<Key, PictureNode>,
  routes: readonly PictureEdge[],
): Iterable<PictureEdge> {
  const link = (from: Key, to: Key, kind: PictureEdge['kind']): PictureEdge => ({ from, to, label: '', kind });
  const routesByStart = groupBy(routes, ({ from }) => from);
  const used = new Set(routes.map(({ from, to }) => `${nodes.get(from)?.vpc}\n${to}`));
  for (const { gateway, vpc, subnets = [] } of topology.all('transit-attachment')) {
    // Where an attachment's subnet sends traffic on, as in an inspection VPC, the way through is what matters.
    const onward = subnets.filter((subnet) => routesByStart.get(subnet)?.some(({ to }) => to !== gateway));
    for (const subnet of onward) yield link(gateway, subnet, 'route');
    if (onward.length === 0 && subnets[0] && !used.has(`${vpc}\n${gateway}`)) yield link(subnets[0], gateway, 'link');
  }
  for (const { key, gateway, peerGateway, type } of topology.all('transit-link')) {
    yield link(gateway, key, type === 'firewall' ? 'both-ways' : 'link');
    if (peerGateway) yield link(key, peerGateway, 'link');
  }
  for (const { key, type } of topology.all('gateway')) {
    if (type === 'internet-gateway') yield link(key, INTERNET, 'both-ways');
    if (type === 'egress-only-gateway') yield link(key, INTERNET, 'route');
  }
}

/** Zones that only a deployment names are numbered as they are met. */
function zoneNamer(): (subnet: Subnet) => string | undefined {
  const numbers = new Map<string, number>();
  return ({ zone }) => {
    if (!zone || isKnown(zone)) return known(zone) || undefined;
    if (!numbers.has(writtenText(zone))) numbers.set(writtenText(zone), numbers.size + 1);
    return `zone ${numbers.get(writtenText(zone))}`;
  };
}

/** The end of a CDK path says more than its logical ID, and is shorter than the `Name` tag that the CDK writes. */
function nameOf({ id, names }: NetworkPart): string {
  const steps = names?.path?.split('/').filter((step) => step !== 'Subnet');
  return steps?.at(-1) ?? id.replace(/^(?:module\.([^.]+)\.)*aws_\w+\./, (_, module) => (module ? `${module}.` : ''));
}

function rangesIn(ranges: readonly (Field<string> | undefined)[]): string[] {
  return ranges.flatMap((range) => known(range) ?? []);
}

function someOf(names: readonly string[]): string {
  const rest = names.length - SHOWN_NAMES;
  return rest > 1 ? `${names.slice(0, SHOWN_NAMES).join(', ')} and ${rest} more` : names.join(', ');
}
