/** A packet's way through a VPC: subnets, their tables, and what routes lead to. */
import { textOf } from '../../base/source';
import { mainTableKey } from '../../model/vpc/network';
import type {
  Endpoint,
  Key,
  NatGateway,
  NetworkPart,
  Propagation,
  Route,
  RouteTarget,
  Subnet,
} from '../../model/vpc/network';
import { PROTOCOL } from '../traffic/conversation';
import { ALL, NONE } from '../traffic/diagram';
import type { Doubt } from '../traffic/doubt';
import { ASSUMED } from './assumed';
import { kindsOver } from './filters';
import { acrossFirewall, byAssociatedTable, intoSubnet, unlessAddedTo } from './moves';
import type { Survey } from './network';
import { vpcTable, type TableEntry } from './tables';
import { toInternet } from './through-gateways';
import { toTransit } from './through-transit';
import type { Onward, Outcome, Packets, Position, VpcMoves, Walker } from './walker';

/** The most endpoints of which every order is tried. With more, each position may be any endpoint. */
const MAX_ORDERED = 4;

export const VPC_MOVES: VpcMoves = { fromSubnet, byTable, toTarget, deliver };

function fromSubnet(walker: Walker, subnet: Subnet, packets: Packets): Outcome {
  const { survey, receivers } = walker;
  return walker.once(subnet.key, packets, () => {
    const unmodelled = survey.unmodelled(subnet, survey.topology.get('vpc', subnet.vpc));
    if (unmodelled) return walker.unknown(packets, unmodelled);
    // Neither the ACL nor the table has a say in traffic within a subnet.
    return walker.split(
      packets,
      receivers.inSubnet(subnet),
      (within) => arrive(walker, subnet, within),
      (leaving) => walker.throughAcl(subnet, 'outbound', leaving, (passed) => bySubnetTable(walker, subnet, passed)),
    );
  });
}

function bySubnetTable(walker: Walker, subnet: Subnet, packets: Packets): Outcome {
  const { survey } = walker;
  const position = { vpc: subnet.vpc, holder: subnet };
  return byAssociatedTable(
    walker,
    subnet,
    packets,
    (table) => byTable(walker, table, position, packets),
    () => {
      if (walker.routesOnly || !survey.topology.get('vpc', subnet.vpc)) {
        return walker.unknown(
          packets,
          survey.gap(subnet, `the route table of ${subnet.id}, which is not declared here`),
        );
      }
      const main = mainTableKey(subnet.vpc);
      if (!survey.topology.get('route-table', main)) survey.assumptions.add(ASSUMED.mainTable);
      return byTable(walker, main, position, packets);
    },
  );
}

function byTable(walker: Walker, key: Key, position: Position, packets: Packets, unrouted?: Onward): Outcome {
  const { survey, space, receivers } = walker;
  const { vpc, holder } = position;
  const table = survey.topology.get('route-table', key);
  const isForeign = !table && key !== mainTableKey(vpc);
  const unmodelled = survey.unmodelled(table);
  if (unmodelled) return walker.unknown(packets, unmodelled);
  const named = table ?? {
    id: isForeign ? `the route table of ${holder.id}` : `the main table of ${survey.topology.get('vpc', vpc)!.id}`,
    span: holder.span,
  };
  const { inward, outward } = vpcTable(survey, key, vpc);
  const follow = ({ by, written }: TableEntry, taken: Packets): Outcome => {
    const routed = walker.past(taken, 'route', { id: named.id, span: by.span, key }, `routes ${written} by ${by.id}`);
    return walker.vpcs.toTarget(walker, by as Route | Propagation, position, routed);
  };
  const locally: Onward = (local) =>
    walker.vpcs.deliver(walker, vpc, walker.past(local, 'route', named, 'has the local route'));
  const noRoute: Onward = (lost) => walker.drop(lost, 'route', named, 'has no route for it');
  const outcome = walker.split(
    packets,
    survey.once(`local ${receivers.end} ${vpc}`, () => space.at(receivers.end, survey.plan.ofVpc(vpc))),
    (inside) => walker.lookUp(inward, inside, follow, locally),
    (outside) => toServices(walker, key, outside, (rest) => walker.lookUp(outward, rest, follow, unrouted ?? noRoute)),
  );
  if (isForeign) return unlessAddedTo(walker, packets, outcome, holder, `${named.id}, which is not declared here`);
  return table?.extensible ? unlessAddedTo(walker, packets, outcome, table) : outcome;
}

/** A gateway endpoint takes the public addresses of its service, which only AWS knows. */
function toServices(walker: Walker, table: Key, packets: Packets, onward: Onward): Outcome {
  const { survey, space, receivers } = walker;
  const gateways = survey.once('gateway endpoints', () =>
    survey.topology.all('endpoint').filter((endpoint) => endpoint.type === 'gateway' && !survey.leftOut?.has(endpoint)),
  );
  // A reply goes to a service only if its request came from there, and no service opens a connection.
  const mayTake = (endpoint: Endpoint): boolean => !!endpoint.inAnyTable || endpoint.tables.includes(table);
  const endpoints = walker.way === 'request' && receivers.internet !== NONE ? gateways.filter(mayTake) : [];
  const chain = endpoints.reduce<Onward>((otherwise, endpoint) => {
    const addresses = space.and(receivers.internet, space.supposing(serviceDoubt(survey, endpoint)));
    return (all) =>
      walker.split(
        all,
        addresses,
        (taken) => {
          const passed = walker.past(taken, 'endpoint', endpoint, 'takes it to its service', {
            exit: endpoint,
            via: 'unreferenced',
          });
          const { senders } = walker;
          return walker.provided(
            walker.routesOnly ? ALL : senders.inVpc(endpoint.settings?.vpc ?? ''),
            () => walker.end(passed, { type: 'arrived' }),
            () => walker.drop(taken, 'gateway', endpoint, 'serves only its own VPC'),
          );
        },
        otherwise,
      );
  }, onward);
  return chain(packets);
}

export function serviceDoubt(survey: Survey, endpoint: Endpoint): Doubt {
  return survey.choice(
    endpoint,
    `whether the address is one of the service behind ${endpoint.id}; name that endpoint after 'except' to leave it out`,
  );
}

function deliver(walker: Walker, vpc: Key, packets: Packets): Outcome {
  const { survey, space, receivers } = walker;
  return walker.once(`into ${vpc}`, packets, () => {
    const hosts = new Map(receivers.byVpc.get(vpc)?.map((host) => [host.subnet, host]));
    const outcomes = [...hosts].map(([subnet, host]) => {
      const goal = space.and(receivers.inSubnet(subnet), packets.goal);
      if (goal === NONE) return NONE;
      const unmodelled = survey.unmodelled(host.hasNoSubnet ? host.part : subnet);
      if (unmodelled) return walker.unknown({ ...packets, goal }, unmodelled);
      if (host.hasNoSubnet) {
        return walker.drop({ ...packets, goal }, 'route', host.part, 'has no subnet with that address');
      }
      return walker.throughAcl(subnet, 'inbound', { ...packets, goal }, (passed) => arrive(walker, subnet, passed));
    });
    const rest = { ...packets, goal: space.minus(packets.goal, receivers.inVpc(vpc)) };
    if (rest.goal === NONE) return space.firstOf(outcomes);
    const part = survey.topology.get('vpc', vpc);
    const holder = part ?? survey.topology.where('subnet', 'vpc', vpc)[0]!;
    const astray = part
      ? walker.drop(rest, 'route', part, 'takes it, but is not where its destination is')
      : walker.unknown(rest, survey.gap(holder, `the VPC of ${holder.id}, which is not declared here`));
    return space.firstOf([...outcomes, astray]);
  });
}

function arrive(walker: Walker, subnet: Subnet, packets: Packets): Outcome {
  return walker.end(walker.past(packets, 'subnet', subnet, 'delivers it'), { type: 'arrived' });
}

function toTarget(walker: Walker, route: Route | Propagation, position: Position, packets: Packets): Outcome {
  const { survey } = walker;
  const { topology } = survey;
  if (route.kind === 'propagation') {
    return walker.outOfSight(packets, survey.choice(route, `what lies beyond the VPN gateway of ${route.id}`));
  }
  const [target, ...others] = route.targets;
  const undeclared = (): Outcome =>
    walker.unknown(
      packets,
      survey.value(
        route,
        `the target of ${route.id}, which is not declared here`,
        [target?.key, target && textOf(target.span)],
        target?.span,
      ),
    );
  if (!target || others.length > 0) return walker.unknown(packets, survey.gap(route, `which target ${route.id} has`));
  const unmodelled = survey.unmodelled(route);
  if (unmodelled) return walker.unknown(packets, unmodelled);
  if (target.pick) return toPickedEndpoint(walker, target.pick, position, packets) ?? undeclared();

  const kinds = ['gateway', 'nat-gateway', 'endpoint', 'appliance', 'peering', 'transit-gateway'] as const;
  const part = kinds.map((kind) => topology.get(kind, target.key)).find(Boolean);
  if (!part) return undeclared();
  const outsideModel = survey.unmodelled(part);
  if (outsideModel) return walker.unknown(packets, outsideModel);
  const beyond = (type: string): Outcome =>
    walker.unknown(
      walker.past(packets, type, part, 'takes it out of sight'),
      survey.choice(part, `what lies beyond ${part.id}`),
    );
  switch (part.kind) {
    case 'gateway':
      if (part.type === 'vpn-gateway' || part.type === 'carrier-gateway') return beyond(part.type);
      return toInternet(walker, part, position.vpc, packets);
    case 'nat-gateway':
      return toNat(walker, part, position, packets) ?? undeclared();
    case 'endpoint':
      return part.type === 'firewall'
        ? (toFirewall(walker, part, position, packets) ?? undeclared())
        : beyond('endpoint');
    case 'appliance':
      if (!part.checksSource || walker.receivers.hosts.some((host) => host.subnet.key === part.subnet)) {
        return beyond(target.type);
      }
      return walker.drop(packets, 'gateway', part, 'has its source and destination check on, and so forwards nothing');
    case 'peering':
      return toPeer(walker, part, position.vpc, packets);
    case 'transit-gateway':
      return toTransit(walker, part, position, packets);
  }
}

function toFirewall(walker: Walker, endpoint: Endpoint, position: Position, packets: Packets): Outcome | undefined {
  const subnet = walker.survey.topology.get('subnet', endpoint.subnet);
  if (!subnet) return undefined;
  const unmodelled = walker.survey.unmodelled(endpoint);
  if (unmodelled) return walker.unknown(packets, unmodelled);
  return intoSubnet(walker, subnet, position, packets, (entered) =>
    acrossFirewall(walker, endpoint, endpoint.service, `inspects it in ${subnet.id}`, entered, (passed) =>
      fromSubnet(walker, subnet, passed),
    ),
  );
}

/** `EndpointIds` has no order, so each is tried. All the routes that pick from one list see the same one. */
function toPickedEndpoint(
  walker: Walker,
  pick: NonNullable<RouteTarget['pick']>,
  position: Position,
  packets: Packets,
): Outcome | undefined {
  const { survey, space } = walker;
  const firewall = survey.topology.get('firewall', pick.firewall);
  const endpoints = survey.topology
    .where('endpoint', 'service', pick.firewall)
    .filter(({ settings, id }) => !settings && id === firewall?.id);
  const outcomes = endpoints.map((endpoint) => toFirewall(walker, endpoint, position, packets));
  if (!firewall || pick.index >= endpoints.length || outcomes.includes(undefined)) return undefined;
  const cause = `the order of the EndpointIds of ${firewall.id}, which AWS chooses`;
  if (endpoints.length > MAX_ORDERED) {
    return space.anyOf(outcomes as Outcome[], survey.choice(firewall, cause, `${pick.index}`));
  }
  return space.anyOf(
    ordersOf(outcomes as Outcome[]).map((order) => order[pick.index]!),
    survey.choice(firewall, cause),
  );
}

function ordersOf<T>(items: readonly T[]): T[][] {
  if (items.length <= 1) return [[...items]];
  return items.flatMap((first, index) => ordersOf(items.toSpliced(index, 1)).map((rest) => [first, ...rest]));
}

function toNat(walker: Walker, nat: NatGateway, position: Position, packets: Packets): Outcome | undefined {
  const { survey, space } = walker;
  const subnet = survey.topology.get('subnet', nat.subnet);
  if (!subnet && nat.vpc === undefined) return undefined;
  const translate: Onward = (entered) => {
    // The reply to what a NAT gateway has sent is addressed to it, and so comes by the local route.
    if (walker.way === 'reply') {
      return walker.drop(entered, 'asymmetry', nat, 'gets the reply to a request that it has not seen');
    }
    const translated = walker.past(entered, 'nat-gateway', nat, 'gives it its own address and port', {
      via: 'unreferenced',
    });
    return walker.provided(
      space.where('kind', kindsOver(PROTOCOL.tcp, PROTOCOL.udp, PROTOCOL.icmp, PROTOCOL.icmpv6)),
      () =>
        walker.split(
          translated,
          walker.inVersion(4),
          (ipv4) => walker.end(ipv4, { type: 'translated', nat }),
          (ipv6) =>
            walker.unknown(ipv6, survey.choice(nat, `what ${nat.id} makes of IPv6, as NAT64 is outside the model`)),
        ),
      () => walker.drop(entered, 'gateway', nat, 'carries only TCP, UDP and ICMP'),
    );
  };
  return subnet ? intoSubnet(walker, subnet, position, packets, translate) : translate(packets);
}

/** Peering is not transitive: the peer takes its own addresses, with no look at a table, and drops the rest. */
function toPeer(walker: Walker, peering: NetworkPart, vpc: Key, packets: Packets): Outcome {
  const { survey, receivers, senders } = walker;
  const peer = survey.topology.get('vpc', survey.topology.peerOf(peering.key, vpc));
  const passed = walker.past(packets, 'peering', peering, `takes it to ${peer?.id ?? 'the peer'}`);
  if (!peer) return walker.unknown(passed, survey.choice(peering, `what lies beyond ${peering.id}`));
  const notTransitive: Onward = (lost) =>
    walker.drop(lost, 'route', peering, 'carries only the traffic between its two VPCs');
  return walker.provided(
    senders.inVpc(vpc),
    () =>
      walker.split(
        packets,
        receivers.inVpc(peer.key),
        ({ goal }) => deliver(walker, peer.key, { ...passed, goal }),
        notTransitive,
      ),
    () => notTransitive(packets),
  );
}
