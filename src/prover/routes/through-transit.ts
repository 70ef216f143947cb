/** A packet's way across transit gateways. */
import type { Key, Subnet, TransitAttachment, TransitGateway, TransitLink } from '../../model/vpc/network';
import { inSameZone } from '../../services/vpc/ranges';
import { ASSUMED } from './assumed';
import { acrossFirewall, byAssociatedTable, intoSubnet, unlessAddedTo } from './moves';
import { transitTable, type TableEntry } from './tables';
import type { Via } from './trail';
import type { Onward, Outcome, Packets, Position, Walker } from './walker';
import { applianceZones, sharesZone, zoneNameOf } from './zones';

/** A packet that has met this many transit tables is in a loop. The longest sound paths meet about six. */
const MAX_TRANSITS = 12;

/** Where a packet has come onto a transit gateway. Without a subnet, its zone is not known. */
interface Entrance {
  readonly gateway: TransitGateway;
  readonly subnet?: Subnet;
}

/** Follows packets that a VPC's table sends to a transit gateway. */
export function toTransit(walker: Walker, gateway: TransitGateway, position: Position, packets: Packets): Outcome {
  const { survey, space } = walker;
  const { topology } = survey;
  const { vpc, holder } = position;
  const [attachment, second] = topology.attachmentsOf(vpc, gateway.key);
  const subnets = attachment && topology.subnetsOfAttachment(attachment.key);
  const notKnown = (): Outcome =>
    walker.outOfSight(packets, survey.gap(holder, `how ${holder.id} is attached to ${gateway.id}, which is not known`));
  if (!attachment || second || holder.kind === 'gateway') return notKnown();
  const unmodelled = survey.unmodelled(attachment);
  if (unmodelled) return walker.unknown(packets, unmodelled);
  // Routes alone lead onto a gateway wherever it may be attached in their zone.
  if (
    walker.routesOnly &&
    holder.kind === 'subnet' &&
    !subnets?.every((subnet) => inSameZone(subnet, holder) === false)
  ) {
    return fromAttachment(walker, attachment, { gateway, subnet: holder }, packets);
  }
  if (!subnets) return notKnown();
  const by = (subnet: Subnet): Outcome =>
    intoSubnet(walker, subnet, position, packets, (entered) =>
      ifCarried(walker, attachment, entered, (carried) => {
        const via = viaAcross(carried.trail.via, gateway, attachment);
        const taken = walker.past(carried, 'transit-gateway', gateway, `takes it from ${attachment.id}`, { via });
        return fromAttachment(walker, attachment, { gateway, subnet }, taken);
      }),
    );
  if (holder.kind !== 'subnet') {
    return space.anyOf(subnets.map(by), survey.choice(holder, `the zone in which ${holder.id} handles it`));
  }
  const own = subnets.find((subnet) => subnet === holder || inSameZone(subnet, holder));
  if (own) return by(own);
  const perhaps = subnets.filter((subnet) => sharesZone(survey, subnet, holder) === undefined);
  const unattached = walker.drop(
    packets,
    'route',
    attachment,
    `has no subnet in the zone of ${holder.id}`,
    'no-attachment',
  );
  const doubt = survey.gap(holder, `whether ${attachment.id} has a subnet in the zone of ${holder.id}`);
  return space.anyOf([...perhaps.map(by), unattached], doubt);
}

/** Groups may name each other across a gateway only where it and both attachments allow that. */
function viaAcross(via: Via, ...parts: readonly (TransitGateway | TransitAttachment)[]): Via {
  const settings = parts.map(({ referencesGroups }) => referencesGroups);
  if (via === 'unreferenced' || settings.includes(false)) return 'unreferenced';
  return via === 'unknown' || settings.includes(undefined) ? 'unknown' : 'transit';
}

function ifCarried(walker: Walker, attachment: TransitAttachment, packets: Packets, onward: Onward): Outcome {
  if (attachment.carriesIpv6 || walker.routesOnly) return onward(packets);
  const refuse: Onward = (ipv6) =>
    attachment.carriesIpv6 === false
      ? walker.drop(ipv6, 'gateway', attachment, 'does not carry IPv6')
      : walker.unknown(ipv6, walker.survey.gap(attachment, `whether ${attachment.id} carries IPv6`));
  return walker.split(packets, walker.inVersion(6), refuse, onward);
}

function fromAttachment(
  walker: Walker,
  attachment: TransitAttachment | TransitLink,
  entrance: Entrance,
  packets: Packets,
): Outcome {
  const { survey } = walker;
  const { gateway } = entrance;
  const transits = packets.trail.transits + 1;
  if (transits > MAX_TRANSITS) {
    return walker.drop(packets, 'route', gateway, 'gets it again and again, so the routes form a loop', 'loop');
  }
  const counted = { ...packets, trail: survey.extend(packets.trail, { transits }) };
  const without = (): Outcome => {
    if (gateway.defaultAssociation === undefined || walker.routesOnly) {
      return walker.outOfSight(
        packets,
        survey.gap(gateway, `whether ${gateway.id} gives attachments its default table`),
      );
    }
    survey.assumptions.add(ASSUMED.transitDrop);
    return walker.drop(packets, 'route', attachment, 'is associated with no route table');
  };
  const by = (table: Key): Outcome => byTransitTable(walker, table, attachment, entrance, counted);
  return byAssociatedTable(walker, attachment, packets, by, without, gateway.key);
}

function byTransitTable(
  walker: Walker,
  key: Key,
  from: TransitAttachment | TransitLink,
  entrance: Entrance,
  packets: Packets,
): Outcome {
  const { survey } = walker;
  const table = survey.topology.get('transit-table', key);
  const { id, span } = table ?? { id: `the route table of ${from.id}`, span: from.span };
  const follow = ({ by, written, learned }: TableEntry, taken: Packets): Outcome => {
    const target = by.kind === 'transit-route' ? by.attachment : by.kind === 'propagation' ? by.from : undefined;
    const named = { id, span: by.span, key };
    const unmodelled = survey.unmodelled(by);
    if (unmodelled) return walker.unknown(taken, unmodelled);
    if (target === undefined) {
      return walker.drop(taken, 'route', named, `drops ${written} by the blackhole route ${by.id}`);
    }
    const routed = walker.past(taken, 'route', named, `routes ${written} by ${by.id}`);
    const attachment = survey.topology.get('transit-attachment', target);
    // A VPC propagates only its own addresses, although its table cannot tell them while its range is not known.
    if (attachment && learned && walker.routesOnly) return walker.vpcs.deliver(walker, attachment.vpc, routed);
    if (attachment) return toVpc(walker, attachment, entrance, routed);
    const link = survey.topology.get('transit-link', target);
    if (link && !walker.routesOnly) return toLink(walker, link, entrance, routed);
    return walker.outOfSight(routed, survey.gap(by, `the attachment that ${by.id} names, which is not declared here`));
  };
  const noRoute: Onward = (lost) => {
    survey.assumptions.add(ASSUMED.transitDrop);
    return walker.drop(lost, 'route', { id, span, key }, 'has no route for it');
  };
  // Of the entrance only the zone matters from here on, so all the spokes of one zone share one look at the table.
  const outcome = walker.once(`${key} ${zoneNameOf(entrance.subnet)}`, packets, () => {
    const unmodelled = survey.unmodelled(table);
    return unmodelled
      ? walker.unknown(packets, unmodelled)
      : walker.lookUp(transitTable(survey, key), packets, follow, noRoute);
  });
  if (!table) return unlessAddedTo(walker, packets, outcome, from, `${id}, which is not declared here`);
  return table.extensible ? unlessAddedTo(walker, packets, outcome, table) : outcome;
}

function toVpc(walker: Walker, attachment: TransitAttachment, entrance: Entrance, packets: Packets): Outcome {
  const { survey, space } = walker;
  const subnets = survey.topology.subnetsOfAttachment(attachment.key);
  const doubt = survey.unmodelled(attachment);
  if (doubt) return walker.unknown(packets, doubt);
  if (!subnets) {
    return walker.outOfSight(packets, survey.gap(attachment, `the subnets of ${attachment.id}, which are not known`));
  }
  return ifCarried(walker, attachment, packets, (carried) => {
    const via = viaAcross(carried.trail.via, attachment);
    const by = (subnet: Subnet): Outcome =>
      walker.vpcs.fromSubnet(
        walker,
        subnet,
        walker.past(carried, 'transit-attachment', attachment, `hands it to ${subnet.id}`, { via }),
      );
    const cause = `the zone that AWS picks for ${attachment.id}`;
    const keepingZone = (): Outcome => {
      const own = subnets.find((subnet) => entrance.subnet && inSameZone(subnet, entrance.subnet));
      return own ? by(own) : space.anyOf(subnets.map(by), survey.choice(attachment, cause, walker.way));
    };
    const byFlow = (): Outcome => {
      const zones = applianceZones(survey, subnets, [walker.senders, walker.receivers]);
      return space.anyOf(
        subnets.map((subnet, index) => space.and(zones[index]!, by(subnet))),
        survey.choice(attachment, cause),
      );
    };
    // Appliance mode picks a zone by both ends of a connection, and routes alone have no sender.
    if (walker.routesOnly) return keepingZone();
    if (attachment.applianceMode !== undefined) return attachment.applianceMode ? byFlow() : keepingZone();
    return space.anyOf(
      [byFlow(), keepingZone()],
      survey.gap(attachment, `whether ${attachment.id} is in appliance mode`),
    );
  });
}

function toLink(walker: Walker, link: TransitLink, { gateway }: Entrance, packets: Packets): Outcome {
  const { survey } = walker;
  const unmodelled = survey.unmodelled(link);
  if (unmodelled) return walker.unknown(packets, unmodelled);
  if (link.type === 'firewall') {
    survey.assumptions.add(ASSUMED.attachedFirewall);
    return acrossFirewall(walker, link, link.key, 'inspects it', packets, (passed) =>
      fromAttachment(walker, link, { gateway }, passed),
    );
  }
  const other = link.gateway === gateway.key ? link.peerGateway : link.gateway;
  const peer = link.type === 'peering' ? survey.topology.get('transit-gateway', other) : undefined;
  const passed = walker.past(
    packets,
    'transit-attachment',
    link,
    `takes it ${peer ? `to ${peer.id}` : 'out of sight'}`,
    { via: 'unreferenced' },
  );
  if (peer) return fromAttachment(walker, link, { gateway: peer }, passed);
  return walker.unknown(passed, survey.choice(link, `what lies beyond ${link.id}`));
}
