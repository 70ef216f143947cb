/** Follows the packets of one way, a request or a reply, from all their senders at once. */
import { groupBy } from '../../base/group-by';
import type { Key, NetworkPart, Route, Subnet } from '../../model/vpc/network';
import { NONE, type Diagram } from '../traffic/diagram';
import type { Survey } from './network';
import type { Host } from './sites';
import { fromInternet } from './through-gateways';
import type { Outcome, Packets, Walker } from './walker';

/** The targets that lead only to the internet or back into the VPC, or that are looked at by themselves. */
const NO_WAY_IN: readonly string[] = [
  'vpn-gateway',
  'internet-gateway',
  'egress-only-gateway',
  'nat-gateway',
  'transit-gateway',
  'peering',
];

/**
 * Labels connections with the trail of their packet.
 *
 * @param senders The addresses of the senders that matter, among the walker's.
 * @param goal The addresses that they send to.
 */
export function walkOneWay(walker: Walker, senders: Diagram, goal: Diagram): Outcome {
  const { survey, space } = walker;
  const side = walker.senders;
  const packets = { goal, trail: survey.start };
  const hosts =
    senders === side.all
      ? side.hosts
      : side.hosts.filter(({ subnet }) => space.and(side.inSubnet(subnet), senders) !== NONE);
  // Subnets whose packets fare alike have the very same outcome, so it is joined to their addresses only once.
  const alike = groupBy(hosts, (host) => fromHost(walker, host, packets));
  const from = (sites: Diagram, follow: () => Outcome): Outcome =>
    space.and(sites, senders) === NONE ? NONE : space.and(sites, follow());
  return space.firstOf([
    ...[...alike].map(([outcome, group]) => space.and(side.of(group), outcome)),
    from(side.internet, () => fromInternet(walker, packets)),
    from(side.outside, () => fromOutside(walker, packets)),
  ]);
}

/** A VPC that is not declared here may be any of the others, so nothing is known of the way between them. */
function fromHost(walker: Walker, { part, subnet, hasNoSubnet }: Host, packets: Packets): Outcome {
  const { survey, space, receivers } = walker;
  const isUndeclared = (vpc: Key): boolean => !survey.topology.get('vpc', vpc);
  const follow = (rest: Packets): Outcome =>
    hasNoSubnet
      ? walker.vpcs.byTable(walker, part.key, { vpc: subnet.vpc, holder: part }, rest)
      : walker.vpcs.fromSubnet(walker, subnet, rest);
  const strays = survey.once(`strays ${survey.numberOf(receivers)}`, () =>
    receivers.hosts.filter((host) => isUndeclared(host.subnet.vpc)),
  );
  if (!isUndeclared(subnet.vpc) && strays.length === 0) return follow(packets);
  const others = isUndeclared(subnet.vpc) ? receivers.hosts : strays;
  const unplaced = receivers.where(isUndeclared(subnet.vpc) ? 'hosts' : 'strays', () => others);
  const culprit: Subnet = isUndeclared(subnet.vpc) ? subnet : strays[0]!.subnet;
  const doubt =
    survey.unmodelled(culprit) ?? survey.gap(culprit, `the VPC of ${culprit.id}, which is not declared here`);
  return walker.split(
    packets,
    space.minus(unplaced, receivers.inVpc(subnet.vpc)),
    (lost) => walker.unknown(lost, doubt),
    follow,
  );
}

/** How another private network gets to a VPC is not known, but the filters of its subnets count all the same. */
function fromOutside(walker: Walker, packets: Packets): Outcome {
  const { survey, space, receivers } = walker;
  // The clients of a Client VPN go on from an address of the VPC, so no filter is known to stop them.
  const [clients] = survey.topology.all('client-vpn');
  if (clients) return walker.unknown(packets, survey.choice(clients, `what the Client VPN of ${clients.id} lets in`));
  const vpcs = [...receivers.byVpc].map(([vpc, [host]]) => {
    const inside = { ...packets, goal: space.and(receivers.inVpc(vpc), packets.goal) };
    if (inside.goal === NONE) return NONE;
    const part = survey.topology.get('vpc', vpc) ?? host!.subnet;
    const dropped = walker.drop(inside, 'route', part, 'has no link to a network that is not declared here');
    const link = wayInto(survey, vpc, part);
    if (!link) return dropped;
    const doubt = survey.choice(link, `what lies beyond ${link.id}`, 'inward');
    const entered = { ...inside, trail: survey.extend(inside.trail, { via: 'unknown', origin: doubt }) };
    return space.anyOf([walker.vpcs.deliver(walker, vpc, entered), walker.end(inside, { type: 'dropped' })], doubt);
  });
  const onward = { ...packets, goal: space.and(receivers.internet, packets.goal) };
  if (onward.goal === NONE) return space.firstOf(vpcs);
  const link = survey.topology
    .all('vpc')
    .map((vpc) => wayInto(survey, vpc.key, vpc))
    .find(Boolean);
  const outcome = link
    ? walker.unknown(onward, survey.choice(link, `what lies beyond ${link.id}`))
    : walker.end(onward, { type: 'dropped' });
  return space.firstOf([...vpcs, outcome]);
}

/** Something that may bring a VPC the packets of a network that is not declared here. */
function wayInto(survey: Survey, vpc: Key, named: NetworkPart): NetworkPart | undefined {
  const { topology } = survey;
  if (named.kind !== 'vpc' || named.unmodelled?.length) return named;
  // An appliance in a neighbour, such as a VPN server, may pass on what it gets from anywhere.
  const isOpenVpc = (key: Key): boolean => !topology.get('vpc', key) || !!routeOutOfSight(survey, key);
  const isOpen = (gateway: Key): boolean =>
    survey.once(
      `open ${gateway}`,
      () =>
        hasOtherAttachments(survey, gateway) ||
        topology.where('transit-attachment', 'gateway', gateway).some((each) => isOpenVpc(each.vpc)),
    );
  return (
    topology.where('gateway-attachment', 'vpc', vpc).find(({ type }) => type === 'vpn-gateway') ??
    routeOutOfSight(survey, vpc) ??
    topology.where('transit-attachment', 'vpc', vpc).find(({ gateway }) => isOpen(gateway)) ??
    topology.all('peering').find(({ vpcs }) => vpcs.includes(vpc) && vpcs.some(isOpenVpc))
  );
}

/** A route of a VPC to an appliance, or to a target that is not declared. What it leads to may also send packets back. */
function routeOutOfSight({ topology }: Survey, vpc: Key): Route | undefined {
  const routes = topology.where('route-table', 'vpc', vpc).flatMap(({ key }) => topology.where('route', 'table', key));
  return routes.find((route) => {
    const [target] = route.targets;
    const isFirewall = target?.pick ?? topology.get('endpoint', target?.key)?.type === 'firewall';
    const type = topology.targetTypeOf(route) ?? '';
    const isDeclared =
      type === 'peering'
        ? !!topology.get('peering', target?.key)
        : type !== 'transit-gateway' || topology.attachmentsOf(vpc, target!.key).length > 0;
    return !isFirewall && !(NO_WAY_IN.includes(type) && isDeclared);
  });
}

/** Whether a transit gateway has, or may have, an attachment of anything but a declared VPC or a firewall. */
function hasOtherAttachments({ topology }: Survey, gateway: Key): boolean {
  const isKnown = (key: Key | undefined): boolean =>
    key === undefined ||
    topology.get('transit-link', key)?.type === 'firewall' ||
    !!topology.get('vpc', topology.get('transit-attachment', key)?.vpc);
  const tables = topology.where('transit-table', 'gateway', gateway);
  const named = tables.flatMap(({ key }) => [
    ...topology.where('transit-route', 'table', key).map(({ attachment }) => attachment),
    ...topology.where('propagation', 'table', key).map(({ from }) => from),
    ...topology.where('association', 'table', key).map(({ subject }) => subject),
  ]);
  const part = topology.get('transit-gateway', gateway);
  return !part || [part, ...tables].some(({ unmodelled }) => unmodelled?.length) || !named.every(isKnown);
}
