/** A spoke's own part in joining a hub: its attachment and its routes, whichever library made its VPC. */
import * as ec2 from 'aws-cdk-lib/aws-ec2';
import { Stack } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import { groupBy } from '../../base/group-by';
import type { IpVersion } from '../../ip/ip-address';
import { callerSpan } from '../core/caller';
import { refusalAt, requireProps } from '../core/refusal';
import { differ } from '../core/stacks';
import { zoneOf } from '../core/vpc-facts';
import { contentId, valueIdentity } from './declare';
import type { HubSpokeOptions } from './hub-props';
import type { HubRanges } from './hub-ranges';
import { showImport } from './imports';
import { isSubnetV2 } from './kinds';
import { madeAt, originOf } from './origins';
import { Route } from './route';
import { RouterType, type OwnRouter } from './router';
import { TransitGateway, TransitGatewayAttachment } from './transit-gateway';
import { requireRegion } from './transit-wiring';
import { ANYWHERE } from './wiring';

/** The hubs that each VPC has joined. */
const joined = new WeakMap<ec2.IVpc, Set<IConstruct>>();

/** A spoke that has been checked, and of which nothing is declared yet. */
export class PlannedSpoke {
  /** That of its attachment. */
  public readonly stack: Stack;
  /** Whether it sends IPv6 to the hub too. */
  public readonly ipv6: boolean;
  private readonly subnets: ec2.ISubnet[];

  constructor(
    hub: IConstruct & { readonly env: { readonly region: string } },
    private readonly id: string,
    private readonly options: HubSpokeOptions,
    ranges: HubRanges,
  ) {
    const { vpc, protectedSubnets } = requireProps('addSpoke', options, 'vpc', 'protectedSubnets');
    if (!Array.isArray(protectedSubnets) || protectedSubnets.length === 0) {
      throw refusalAt(vpc, 'protectedSubnets must be a list with a subnet in it, such as vpc.isolatedSubnets');
    }
    if (joined.get(vpc)?.has(hub)) throw refusalAt(vpc, 'this VPC is already a spoke of the hub; add it once');
    requireRegion(vpc, hub.env.region);
    for (const subnet of [...protectedSubnets, ...(options.attachmentSubnets ?? [])]) requireSubnetOf(vpc, subnet);
    if (options.ipv6 && !ranges.hasIpv6) {
      throw refusalAt(hub, `${id} cannot route IPv6; add an IPv6 range to internalRanges`);
    }
    this.ipv6 = options.ipv6 ?? (ranges.hasIpv6 && protectedSubnets.some((subnet) => has(subnet, 6)));
    this.subnets = options.attachmentSubnets ?? this.onePerZone();
    if (this.subnets.length === 0) {
      throw refusalAt(vpc, 'an attachment needs a subnet with IPv4 in each zone; pass attachmentSubnets');
    }
    this.stack = Stack.of(this.subnets[0]!);
    if (differ(vpc.env.account, this.stack.account)) {
      throw refusalAt(
        vpc,
        `only its owner can attach this VPC; import it in a stack of the account ${vpc.env.account}`,
      );
    }
    const lacking = this.ipv6 && this.subnets.find((subnet) => has(subnet, 6) === false);
    if (lacking) {
      throw refusalAt(lacking, 'an attachment that carries IPv6 needs dual-stack subnets; give this one an IPv6 range');
    }
    for (const subnet of protectedSubnets) {
      for (const version of this.versionsOf(subnet)) requireRoutable(subnet, version);
    }
    ranges.admitVpc(`the spoke ${id}`, vpc, this.ipv6);
    joined.set(vpc, (joined.get(vpc) ?? new Set()).add(hub));
  }

  /** @param transitGatewayId As the spoke's stack can name it. */
  public attach(transitGatewayId: string): TransitGatewayAttachment {
    const { vpc, protectedSubnets } = this.options;
    const scope = vpc.stack === this.stack ? vpc : this.stack;
    const attachment = new TransitGatewayAttachment(scope, `Spoke-${this.id}`, {
      transitGateway: TransitGateway.fromTransitGatewayId(scope, `Gateway-${this.id}`, transitGatewayId),
      vpc,
      subnets: this.subnets,
      ipv6Support: this.ipv6,
    });
    const routed = new Set<string>();
    for (const subnet of protectedSubnets) {
      for (const version of this.versionsOf(subnet)) {
        const route = `${subnet.routeTable.routeTableId} ${version}`;
        if (!routed.has(route)) addDefaultRoute(subnet, version, transitGatewayId, attachment);
        routed.add(route);
      }
    }
    return attachment;
  }

  private versionsOf(subnet: ec2.ISubnet): IpVersion[] {
    const versions = (this.ipv6 ? ([4, 6] as const) : ([4] as const)).filter((each) => has(subnet, each) !== false);
    if (versions.length > 0) return versions;
    throw refusalAt(
      subnet,
      'this subnet has only IPv6, which the spoke does not route; add an IPv6 range to internalRanges',
    );
  }

  private onePerZone(): ec2.ISubnet[] {
    const zoneIdentityOf = (subnet: ec2.ISubnet): string => {
      const zone = isSubnetV2(subnet) ? subnet._zone : zoneOf(subnet);
      if (zone !== undefined) return valueIdentity(subnet, zone);
      throw refusalAt(
        subnet,
        'the zone of this subnet is not known; import it with its zone, or pass attachmentSubnets',
      );
    };
    const usable = this.options.protectedSubnets.filter((subnet) => has(subnet, 4) !== false);
    return [...groupBy(usable, zoneIdentityOf).values()].map(
      (inZone) => inZone.find((subnet) => this.ipv6 && has(subnet, 6)) ?? inZone[0]!,
    );
  }
}

function resourceOf(subnet: ec2.ISubnet): ec2.CfnSubnet | undefined {
  const { defaultChild } = subnet.node;
  return defaultChild instanceof ec2.CfnSubnet ? defaultChild : undefined;
}

/** Undefined for an import of aws-cdk-lib, which does not tell. */
function has(subnet: ec2.ISubnet, version: IpVersion): boolean | undefined {
  if (isSubnetV2(subnet)) return subnet._ranges[version] !== undefined;
  const resource = resourceOf(subnet);
  if (!resource) return undefined;
  return version === 4
    ? resource.ipv6Native !== true
    : (resource.ipv6CidrBlock ?? resource.ipv6IpamPoolId) !== undefined;
}

function requireSubnetOf(vpc: ec2.IVpc, subnet: ec2.ISubnet): void {
  if (!subnet?.node) throw refusalAt(vpc, 'a spoke takes subnets, not their IDs; import each with its routeTableId');
  const home = isSubnetV2(subnet) ? subnet.vpc.vpcId : resourceOf(subnet)?.vpcId;
  if (typeof home === 'string' && valueIdentity(subnet, home) !== valueIdentity(subnet, vpc.vpcId)) {
    throw refusalAt(subnet, `the spoke needs a subnet of ${vpc.node.path} here`);
  }
}

function requireRoutable(subnet: ec2.ISubnet, version: IpVersion): void {
  if (!subnet.routeTable?.routeTableId) {
    throw refusalAt(subnet, 'the table of this subnet is not known; import it with its routeTableId');
  }
  const isDefault = (each: IConstruct): boolean =>
    each instanceof ec2.CfnRoute &&
    [each.destinationCidrBlock, each.destinationIpv6CidrBlock].includes(ANYWHERE[version]);
  if (!(isSubnetV2(subnet) ? subnet.routeTable : subnet).node.children.some(isDefault)) return;
  throw refusalAt(
    subnet,
    `this subnet already routes ${ANYWHERE[version]}, which must lead to the hub; remove that route, or in an ec2.Vpc use PRIVATE_ISOLATED subnets`,
  );
}

function addDefaultRoute(
  subnet: ec2.ISubnet,
  version: IpVersion,
  id: string,
  attachment: TransitGatewayAttachment,
): void {
  const destination = ANYWHERE[version];
  // A route is refused until the attachment is there.
  const ready = attachment.node.defaultChild as ec2.CfnTransitGatewayAttachment;
  if (isSubnetV2(subnet)) {
    const target: OwnRouter = {
      routerType: RouterType.TRANSIT_GATEWAY,
      routerTargetId: id,
      _targetIn: () => ({ type: 'transit-gateway', id, ready }),
    };
    return subnet.routeTable.addRoute(Route.to({ destination, target }));
  }
  const to = version === 4 ? { destinationCidrBlock: destination } : { destinationIpv6CidrBlock: destination };
  let route: ec2.CfnRoute;
  if (subnet instanceof ec2.Subnet) {
    // This way, what waits for the subnet's connectivity also waits for the route.
    const name = `HubRouteIpv${version}`;
    subnet.addRoute(name, {
      ...to,
      routerType: ec2.RouterType.TRANSIT_GATEWAY,
      routerId: id,
      enablesInternetConnectivity: true,
    });
    route = subnet.node.findChild(name) as ec2.CfnRoute;
  } else {
    const { routeTableId } = subnet.routeTable;
    showImport(attachment, 'RouteTable', routeTableId, { VpcId: ready.vpcId });
    const name = contentId(attachment, 'Route', routeTableId, destination);
    route = new ec2.CfnRoute(attachment, name, { ...to, routeTableId, transitGatewayId: id });
  }
  const { isProvisional } = originOf(ready)!;
  madeAt(route, { span: callerSpan(), owner: attachment, isProvisional }).node.addDependency(ready);
}
