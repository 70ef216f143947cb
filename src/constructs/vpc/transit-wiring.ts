/** The routes around a transit gateway that `InspectionHub` and `FirewallLayout.centralized` share. */
import type { IVpc } from 'aws-cdk-lib/aws-ec2';
import type { Construct } from 'constructs';
import { refusalAt } from '../core/refusal';
import { differ } from '../core/stacks';
import type { ICidr } from './cidr-block';
import { Route, type RouteDestination } from './route';
import type { SubnetV2 } from './subnet';
import { TransitGateway, TransitGatewayAttachment } from './transit-gateway';
import type { ITransitGateway, ITransitGatewayAttachment } from './transit-gateway';
import { TransitGatewayRouteTable } from './transit-table';
import { ANYWHERE, inZoneOf, outThroughNat, type Wiring } from './wiring';

/** The two tables that put a firewall between all the attachments of a gateway. */
export interface InspectionTables {
  /** Sends everything to the firewall. No spoke propagates here, or spokes would reach each other past it. */
  readonly fromSpokes: TransitGatewayRouteTable;
  /** Takes what the firewall has passed to its spoke. */
  readonly fromFirewall: TransitGatewayRouteTable;
}

export function requireNoDefaultTable(transitGateway: ITransitGateway): void {
  if (!(transitGateway instanceof TransitGateway && transitGateway.defaultRouteTable)) return;
  throw refusalAt(
    transitGateway,
    'its default table would join the spokes past the firewall; set defaultRouteTable to false',
  );
}

/** An attachment is in its gateway's Region. */
export function requireRegion(spoke: IVpc, region: string): void {
  if (!differ(spoke.env.region, region)) return;
  throw refusalAt(
    spoke,
    `this spoke is in ${spoke.env.region}, and a transit gateway in ${region} cannot attach it; give its Region a firewall of its own`,
  );
}

/** @param ownRanges Those of the firewall's VPC, whose local route would deliver them without inspection. */
export function inspectionTables(
  scope: Construct,
  transitGateway: ITransitGateway,
  firewall: ITransitGatewayAttachment,
  ownRanges: readonly (string | ICidr)[],
): InspectionTables {
  const fromSpokes = new TransitGatewayRouteTable(scope, 'FromSpokes', { transitGateway });
  const fromFirewall = new TransitGatewayRouteTable(scope, 'FromFirewall', { transitGateway });
  fromSpokes.addRoute(ANYWHERE[4], firewall);
  for (const range of ownRanges) fromSpokes.addBlackhole(range);
  fromFirewall.associate(firewall);
  return { fromSpokes, fromFirewall };
}

export function toTransit(subnet: SubnetV2, destination: RouteDestination, transitGateway: ITransitGateway): void {
  subnet.routeTable._ensureRoute(Route.toTransitGateway({ destination, transitGateway }));
}

/** Keeps workloads out of the subnets of an attachment, whose tables decide what the firewall sees. */
export function reserveForAttachment(subnets: readonly SubnetV2[]): void {
  for (const subnet of subnets) {
    subnet._assume('reserved');
    subnet._holds.set('Attachment');
  }
}

interface InspectionVpc {
  readonly transitGateway: ITransitGateway;
  readonly attachmentSubnets: SubnetV2[];
  readonly natSubnets: readonly SubnetV2[];
  /** The IPv4 ranges that lie behind the gateway. */
  readonly ranges: readonly string[];
  readonly ipv6: boolean;
}

/** Attaches the firewall's VPC, and routes each of its zones through that zone's endpoint, there and back. */
export function attachInspectionVpc(
  scope: Construct,
  wiring: Wiring,
  options: InspectionVpc,
): TransitGatewayAttachment {
  const { transitGateway, attachmentSubnets, natSubnets, ranges, ipv6 } = options;
  const attachment = new TransitGatewayAttachment(scope, 'Attachment', {
    transitGateway,
    vpc: wiring.vpc,
    subnets: attachmentSubnets,
    applianceMode: true,
    ipv6Support: ipv6,
  });
  reserveForAttachment(attachmentSubnets);
  for (const subnet of attachmentSubnets) {
    wiring.toFirewall(subnet, ANYWHERE[4]);
    if (ipv6) wiring.toFirewall(subnet, ANYWHERE[6]);
  }
  const hasNat = natSubnets.length > 0;
  for (const own of wiring.subnets) {
    inZoneOf(own, attachmentSubnets, 'attachmentSubnets');
    for (const range of hasNat ? ranges : [ANYWHERE[4]]) toTransit(own, range, transitGateway);
    if (ipv6) toTransit(own, ANYWHERE[6], transitGateway);
  }
  for (const nat of natSubnets) for (const range of ranges) wiring.toFirewall(nat, range);
  if (hasNat) outThroughNat(wiring.subnets, natSubnets);
  return attachment;
}
