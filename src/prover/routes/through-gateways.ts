/** A packet's way to and from the internet. */
import type { Gateway, Key, NatGateway, NetworkPart, Route } from '../../model/vpc/network';
import { rangeKeyOf } from '../../services/vpc/ranges';
import { NONE, type Diagram } from '../traffic/diagram';
import { GLOBAL_IPV6 } from './address-plan';
import { ASSUMED } from './assumed';
import { byAssociatedTable } from './moves';
import type { Survey } from './network';
import { unlessBlocked } from './public-access';
import type { Side } from './sites';
import type { Trail } from './trail';
import type { Onward, Outcome, Packets, Walker } from './walker';

/** Follows packets out by an internet gateway or an egress-only gateway. */
export function toInternet(walker: Walker, gateway: Gateway, vpc: Key, packets: Packets): Outcome {
  const { survey, space, senders, receivers } = walker;
  if (gateway.type === 'egress-only-gateway' && walker.way === 'reply') {
    return walker.drop(packets, 'asymmetry', gateway, 'gets the reply to a request that it has not seen');
  }
  const doubt = survey.topology.where('gateway-attachment', 'gateway', gateway.key).some((each) => each.vpc === vpc)
    ? undefined
    : survey.gap(gateway, `the attachment of ${gateway.id}, which is not declared here`);
  const leave = (leaving: Packets): Packets =>
    walker.past(leaving, gateway.type, gateway, 'sends it to the internet', { exit: gateway, via: 'unreferenced' });
  const ifSenderIsPublic =
    (onward: Onward): Onward =>
    (leaving) => {
      const refused = (): Outcome => walker.drop(leaving, 'gateway', gateway, 'has no public address for its sender');
      const fromAnotherVpc = (): Outcome =>
        walker.split(
          leaving,
          walker.inVersion(6),
          (ipv6) => walker.unknown(ipv6, survey.choice(gateway, `whether ${gateway.id} carries IPv6 from another VPC`)),
          (ipv4) => {
            if (ipv4.trail.transits > 0) survey.assumptions.add(ASSUMED.ownAddresses);
            return walker.drop(ipv4, 'gateway', gateway, 'has no public address for a sender in another VPC');
          },
        );
      const sent = (): Outcome =>
        doubt
          ? walker.unknown(leaving, doubt)
          : unlessBlocked(walker, vpc, gateway, 'out', leaving, () => onward(leave(leaving)));
      return walker.provided(
        senders.inVpc(vpc),
        () => walker.provided(publicIn(survey, senders, vpc), sent, refused),
        fromAnotherVpc,
      );
    };
  // The IPv6 address of a host in another VPC is public, so the internet delivers to it as to any other.
  const globalHosts = space.and(
    space.minus(receivers.all, receivers.internet),
    space.where(receivers.end, GLOBAL_IPV6.bounds),
  );
  return walker.split(
    packets,
    receivers.internet,
    ifSenderIsPublic((left) => walker.end(left, { type: 'arrived' })),
    (rest) =>
      walker.split(
        rest,
        globalHosts,
        ifSenderIsPublic((left) => fromInternet(walker, left)),
        (lost) => walker.drop(lost, 'route', gateway, 'gets it, but its destination is not on the internet'),
      ),
  );
}

/** Follows packets from the internet into the VPC of each host that they are meant for. */
export function fromInternet(walker: Walker, packets: Packets): Outcome {
  const { space, receivers } = walker;
  return walker.once('the internet', packets, () =>
    space.firstOf(
      [...receivers.byVpc].map(([vpc, [host]]) => {
        const goal = space.and(receivers.inVpc(vpc), packets.goal);
        return goal === NONE ? NONE : intoVpc(walker, vpc, host!.subnet, { ...packets, goal });
      }),
    ),
  );
}

function intoVpc(walker: Walker, vpc: Key, subnet: NetworkPart, packets: Packets): Outcome {
  const { survey, space, receivers, exit } = walker;
  const { topology } = survey;
  const part = topology.get('vpc', vpc);
  const attachments = topology.where('gateway-attachment', 'vpc', vpc);
  // A reply comes back by the gateway that its request has left by. Only an internet gateway lets a request in.
  const attachment =
    attachments.find(({ gateway }) => gateway === exit?.key) ??
    attachments.find(({ type }) => type === 'internet-gateway');
  const gateway = topology.get('gateway', attachment?.gateway);
  const noGateway = (lost: Packets): Outcome => walker.drop(lost, 'gateway', part ?? subnet, 'has no internet gateway');
  const enter: Onward = (entering) => {
    const doubt = survey.unmodelled(part, attachment, gateway);
    if (part && !attachment && !part.unmodelled?.length) return noGateway(entering);
    if (doubt || !gateway) {
      const cause = `the internet gateway of ${part?.id ?? `the VPC of ${subnet.id}`}, which is not declared here`;
      return walker.unknown(entering, doubt ?? survey.gap(attachment ?? subnet, cause));
    }
    const inside = walker.past(entering, gateway.type, gateway, 'lets it in', { via: 'unreferenced' });
    const byEdgeTable = (table: Key): Outcome => {
      survey.assumptions.add(ASSUMED.edgeAfterTranslation);
      return walker.vpcs.byTable(walker, table, { vpc, holder: gateway }, inside);
    };
    const outcome = unlessBlocked(walker, vpc, gateway, 'in', entering, () =>
      byAssociatedTable(walker, gateway, inside, byEdgeTable, () => walker.vpcs.deliver(walker, vpc, inside)),
    );
    if (!attachment!.conditional) return outcome;
    return space.anyOf(
      [outcome, noGateway(entering)],
      survey.gap(attachment!, `whether ${attachment!.id} is deployed`),
    );
  };
  return walker.split(packets, publicIn(survey, receivers, vpc), enter, (lost) =>
    walker.drop(lost, 'gateway', gateway ?? part ?? subnet, 'has no public address for its destination'),
  );
}

/** The connections of which one end is a host of this VPC that the internet can address. */
function publicIn(survey: Survey, side: Side, vpc: Key): Diagram {
  const { space } = survey;
  return survey.once(`public ${survey.numberOf(side)} ${vpc}`, () => {
    const sets = (side.byVpc.get(vpc) ?? []).map(({ part, addresses, isPublic }) => {
      const ipv6 = space.and(space.at(side.end, addresses.ipv6), space.where(side.end, GLOBAL_IPV6.bounds));
      if (isPublic === false) return ipv6;
      const ipv4 = space.at(side.end, addresses.ipv4);
      const doubt = isPublic ? undefined : survey.gap(part, `whether ${part.id} has a public address`);
      return space.or(ipv6, doubt ? space.and(ipv4, space.supposing(doubt)) : ipv4);
    });
    return space.firstOf(sets);
  });
}

/**
 * The reply to what a regional NAT gateway has sent. It has no address in a subnet, so a route for a subnet cannot take
 * its replies. AWS does not say how they get back by any way but straight from the internet gateway.
 */
export function toRegionalNat(walker: Walker, nat: NatGateway, { exit, firewalls }: Trail, goal: Diagram): Outcome {
  const { survey } = walker;
  const { topology } = survey;
  const packets = { goal, trail: survey.start };
  const isForSubnet = ({ destinations }: Route): boolean =>
    destinations.length === 1 && !!topology.subnetWithRange(nat.vpc!, rangeKeyOf(destinations[0]!.value));
  const unknown = (): Outcome =>
    walker.unknown(
      packets,
      survey.choice(nat, `the way back to the regional NAT gateway ${nat.id}, which AWS does not document`),
    );
  if (exit?.kind !== 'gateway' || firewalls.length > 0) return unknown();
  if (topology.where('gateway-attachment', 'gateway', exit.key).some(({ conditional }) => conditional)) {
    return unknown();
  }
  const direct = (): Outcome => walker.end(walker.past(packets, exit.type, exit, 'lets it in'), { type: 'arrived' });
  const byTable = (table: Key): Outcome => {
    const part = topology.get('route-table', table);
    return part && !survey.unmodelled(part) && topology.possiblyIn('route', table).every(isForSubnet)
      ? direct()
      : unknown();
  };
  return byAssociatedTable(walker, exit, packets, byTable, direct);
}
