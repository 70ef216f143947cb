/** The hub's own resources, none of which depends on a spoke. */
import { Stack } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { IpSet } from '../../ip/ip-set';
import { isZoneId } from '../../model/vpc/network';
import { refusalAt } from '../core/refusal';
import { Firewall } from '../networkfirewall/firewall';
import { IpAddressType, type FirewallOptions } from '../networkfirewall/firewall-props';
import { Ipv6Cidr, type ICidr } from './cidr-block';
import type { InspectionHubProps } from './hub-props';
import type { HubRanges } from './hub-ranges';
import { isVpcV2 } from './kinds';
import { requireDistinct, requireRange } from './layout-rules';
import { TransitGatewayAttachment, type ITransitGateway, type ITransitGatewayAttachment } from './transit-gateway';
import { TransitGatewayRouteTable } from './transit-table';
import { attachInspectionVpc, inspectionTables, reserveForAttachment, toTransit } from './transit-wiring';
import type { InspectionTables } from './transit-wiring';
import type { VpcV2 } from './vpc';
import { outThroughNat, Wiring } from './wiring';

interface HubCore extends InspectionTables {
  readonly firewall: Firewall;
  readonly fromOnPremises: TransitGatewayRouteTable;
}

export function buildHub(
  hub: Construct,
  props: InspectionHubProps,
  transitGateway: ITransitGateway,
  ranges: HubRanges,
): HubCore {
  requireLayout(hub, props, ranges.hasIpv6);
  const { vpc, firewallSubnets, attachmentSubnets = [], natSubnets = [], ...rest } = props;
  const { internalRanges: _ranges, availabilityZoneIds: _zones, transitGateway: _gateway, ...options } = rest;
  const ipv6 = ranges.hasIpv6;
  const own = vpc ? ownRangesOf(vpc, ipv6 && firewallSubnets !== undefined) : [];
  // A range that lies in the hub's own VPC holds no spoke, and the VPC's tables would refuse a route to it.
  const local = IpSet.of(vpc?._blocks.requests.flatMap(({ range }) => range?.cidr ?? []) ?? []);
  const summaries = ranges.cidrs.filter((cidr) => !local.contains(cidr));
  const ipv4 = summaries.flatMap((cidr) => (cidr.version === 4 ? String(cidr) : []));

  let firewall: Firewall;
  let entrance: ITransitGatewayAttachment;
  if (vpc && firewallSubnets) {
    for (const subnet of firewallSubnets) subnet._assume('reserved');
    const ipAddressType = ipv6 ? IpAddressType.DUALSTACK : undefined;
    firewall = new Firewall(hub, 'Firewall', {
      ...options,
      ipAddressType,
      vpc,
      subnetMappings: { subnets: firewallSubnets },
    });
    const wiring = new Wiring(vpc, firewall, firewallSubnets, ipv6 ? [4, 6] : [4]);
    entrance = attachInspectionVpc(hub, wiring, { transitGateway, attachmentSubnets, natSubnets, ranges: ipv4, ipv6 });
  } else {
    firewall = attachedFirewall(hub, props, options, transitGateway);
    entrance = TransitGatewayAttachment.fromAttachmentId(
      hub,
      'FirewallAttachment',
      firewall.transitGatewayAttachmentId!,
    );
  }

  const tables = inspectionTables(hub, transitGateway, entrance, own);
  // A VPN announces the routes of its table to the far side, which must not be given a default route.
  const fromOnPremises = new TransitGatewayRouteTable(hub, 'FromOnPremises', { transitGateway });
  for (const range of own) fromOnPremises.addBlackhole(range);
  for (const cidr of summaries) {
    fromOnPremises.addRoute(String(cidr), entrance);
    // A NAT gateway does not translate IPv6, so only that between the hub's own networks has anywhere to go.
    if (cidr.version === 6) tables.fromSpokes.addRoute(String(cidr), entrance);
  }
  if (vpc && own.some((range) => range instanceof Ipv6Cidr)) {
    for (const table of [tables.fromSpokes, fromOnPremises]) table.node.addDependency(vpc.ipv6BlocksAssociated);
  }

  if (vpc && !firewallSubnets) {
    const egress = new TransitGatewayAttachment(hub, 'Attachment', { transitGateway, vpc, subnets: attachmentSubnets });
    reserveForAttachment(attachmentSubnets);
    outThroughNat(attachmentSubnets, natSubnets);
    for (const nat of natSubnets) for (const range of ipv4) toTransit(nat, range, transitGateway);
    // Replies from the internet are inspected as what a spoke sends is.
    tables.fromSpokes.associate(egress);
    // With a default route, an internal address that no spoke has would circle between the NAT gateway and the firewall.
    // A blackhole for each summary would stop that, but would also beat a spoke or a site that has exactly that range.
    for (const cidr of IpSet.ALL_IPV4.subtract(ranges.all).toCidrs()) {
      tables.fromFirewall.addRoute(String(cidr), egress);
    }
  }
  return { firewall, fromOnPremises, ...tables };
}

function attachedFirewall(
  hub: Construct,
  props: InspectionHubProps,
  options: FirewallOptions,
  gateway: ITransitGateway,
): Firewall {
  const availabilityZoneIds = props.availabilityZoneIds ?? props.attachmentSubnets?.map(({ _zone }) => _zone) ?? [];
  if (availabilityZoneIds.length === 0 || !(props.availabilityZoneIds || availabilityZoneIds.every(isZoneId))) {
    throw refusalAt(
      hub,
      "a firewall on the gateway needs availabilityZoneIds, such as ['use1-az1']; or pass firewallSubnets",
    );
  }
  const transitGateway = { transitGatewayId: gateway.transitGatewayId, availabilityZoneIds };
  return new Firewall(hub, 'Firewall', { ...options, transitGateway });
}

function requireLayout(hub: Construct, props: InspectionHubProps, ipv6: boolean): void {
  const { vpc, firewallSubnets, attachmentSubnets = [], natSubnets = [] } = props;
  const all = [...(firewallSubnets ?? []), ...attachmentSubnets, ...natSubnets];
  if (!vpc) {
    if (all.length > 0 || firewallSubnets) throw refusalAt(hub, 'its subnets need their VPC; pass vpc');
    return;
  }
  if (!isVpcV2(vpc)) {
    throw refusalAt(hub, "the hub's own vpc must be a VpcV2; import another with VpcV2.fromVpcV2Attributes");
  }
  if (attachmentSubnets.length === 0) throw refusalAt(hub, 'its VPC needs attachmentSubnets, one in each zone');
  if (firewallSubnets?.length === 0) {
    throw refusalAt(hub, 'firewallSubnets is empty; give one in each zone, or leave it out');
  }
  if (firewallSubnets && props.availabilityZoneIds) {
    throw refusalAt(hub, 'give either firewallSubnets or availabilityZoneIds');
  }
  if (!firewallSubnets && natSubnets.length === 0) {
    throw refusalAt(hub, 'its VPC would hold nothing; give it firewallSubnets or natSubnets, or leave vpc out');
  }
  requireDistinct(vpc, all);
  requireRange(all, [4], 'the hub routes IPv4');
  if (ipv6 && firewallSubnets) requireRange([...firewallSubnets, ...attachmentSubnets], [6], 'internalRanges has IPv6');
  const apart = [vpc, ...all].find((each) => each.stack !== Stack.of(hub));
  if (apart) {
    throw refusalAt(apart, "the hub and its VPC refer to each other; declare or import this in the hub's stack");
  }
}

/** The blocks of the hub's VPC that the gateway could deliver to. Amazon's IPv6 is in no summary, and so has no route. */
function ownRangesOf(vpc: VpcV2, ipv6: boolean): (string | ICidr)[] {
  const reachable = vpc._blocks.requests.filter(
    ({ version, source }) => version === 4 || (ipv6 && source !== 'amazon'),
  );
  return reachable.map((request) => {
    const range = vpc._blocks.rangeOf(request);
    if (range !== undefined) return request.version === 6 ? new Ipv6Cidr(range) : range;
    throw refusalAt(
      vpc,
      'the hub must name each block of its VPC, and CloudFormation cannot tell one that a pool adds; write out its range',
    );
  });
}
