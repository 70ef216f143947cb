import { SubnetType } from 'aws-cdk-lib/aws-ec2';
import type { IpVersion } from '../../ip/ip-address';
import { VERSIONS } from '../../services/vpc/ranges';
import { refusal, refusalAt, requireProps } from '../core/refusal';
import { differ } from '../core/stacks';
import { Firewall } from '../networkfirewall/firewall';
import { IpAddressType, type FirewallOptions } from '../networkfirewall/firewall-props';
import { FirewallPolicy } from '../networkfirewall/policy';
import { Ipv6Cidr } from './cidr-block';
import { isVpcV2 } from './kinds';
import { requireDistinct, requireRange, warnOfImportedPolicy } from './layout-rules';
import { Route } from './route';
import type { SubnetV2 } from './subnet';
import { TransitGateway, TransitGatewayAttachment, type ITransitGateway } from './transit-gateway';
import {
  attachInspectionVpc,
  inspectionTables,
  requireNoDefaultTable,
  requireRegion,
  toTransit,
} from './transit-wiring';
import type { VpcV2 } from './vpc';
import { ANYWHERE, inZoneOf, outThroughNat, toNat, Wiring } from './wiring';

/** What `addFirewall` takes. */
export interface AddFirewallOptions extends FirewallOptions {
  /** One in each zone, for the endpoints alone. The VPC then leaves them out of its lists by type. */
  readonly subnets: SubnetV2[];
  /** Where it stands in the path of traffic. */
  readonly layout: FirewallLayout;
}

/** The subnets of the distributed layout. */
export interface DistributedLayoutOptions {
  /** The subnets whose traffic is inspected. */
  readonly protectedSubnets: SubnetV2[];
}

/** The subnets of a layout with NAT gateways. */
export interface NatLayoutOptions extends DistributedLayoutOptions {
  /** One in each zone. Each gets a public NAT gateway unless it has one. */
  readonly natSubnets: SubnetV2[];
}

/** A VPC whose traffic goes through the firewall of another. */
export interface Spoke extends DistributedLayoutOptions {
  /** The spoke itself. */
  readonly vpc: VpcV2;
  /** One in each zone, for its attachment. @default - the first protected subnet of each zone */
  readonly attachmentSubnets?: SubnetV2[];
}

/** The VPCs and subnets of the centralized layout. */
export interface CentralizedLayoutOptions {
  /** The VPCs whose traffic is inspected, in any stacks of the firewall's account and Region. */
  readonly spokes: Spoke[];
  /** One in each zone of the firewall's VPC, for the attachment alone. */
  readonly attachmentSubnets: SubnetV2[];
  /** One in each zone. Each gets a public NAT gateway unless it has one. @default - no way to the internet */
  readonly natSubnets?: SubnetV2[];
  /** Its default association and propagation must be off. @default - a new one */
  readonly transitGateway?: ITransitGateway;
}

const VERSIONS_OF: Record<IpAddressType, readonly IpVersion[]> = {
  [IpAddressType.IPV4]: [4],
  [IpAddressType.IPV6]: [6],
  [IpAddressType.DUALSTACK]: [4, 6],
};

/** Where a firewall stands in the path of traffic. Every layout keeps a flow and its reply on one endpoint. */
export class FirewallLayout {
  /** Between the internet gateway and subnets with public addresses. It takes IPv6 too if the firewall's subnets have it. */
  public static distributed(options: DistributedLayoutOptions): FirewallLayout {
    const { protectedSubnets } = requireProps('FirewallLayout.distributed', options, 'protectedSubnets');
    return new FirewallLayout(VERSIONS, protectedSubnets, [], (wiring) => behindGateway(wiring, protectedSubnets));
  }

  /** Between the NAT gateways and the internet gateway. It routes IPv4, and rules see only the NAT gateway's address. */
  public static natThenFirewall(options: NatLayoutOptions): FirewallLayout {
    const { protectedSubnets, natSubnets } = requireProps(
      'FirewallLayout.natThenFirewall',
      options,
      'natSubnets',
      'protectedSubnets',
    );
    return new FirewallLayout([4], [...protectedSubnets, ...natSubnets], [], (wiring) => {
      behindGateway(wiring, natSubnets);
      for (const subnet of protectedSubnets) toNat(subnet, natSubnets);
    });
  }

  /** Between private subnets and their NAT gateways. It routes IPv4, and rules see the client's address. */
  public static firewallThenNat(options: NatLayoutOptions): FirewallLayout {
    const { protectedSubnets, natSubnets } = requireProps(
      'FirewallLayout.firewallThenNat',
      options,
      'natSubnets',
      'protectedSubnets',
    );
    return new FirewallLayout([4], [...protectedSubnets, ...natSubnets], [], (wiring) => {
      for (const subnet of protectedSubnets) {
        const nat = inZoneOf(subnet, natSubnets, 'natSubnets');
        wiring.toFirewall(subnet, ANYWHERE[4]);
        wiring.toFirewall(nat, subnet.ipv4CidrBlock);
        // The route above also takes what a load balancer beside the NAT gateway sends, whose replies must match.
        wiring.toFirewall(subnet, nat.ipv4CidrBlock);
      }
      outThroughNat(wiring.subnets, natSubnets);
    });
  }

  /**
   * In a VPC of its own, which a transit gateway sends all IPv4 that leaves the spokes, to each other or the internet.
   * It suits a few `VpcV2`s of one account. `InspectionHub` takes any number of any VPCs.
   */
  public static centralized(options: CentralizedLayoutOptions): FirewallLayout {
    requireProps('FirewallLayout.centralized', options, 'spokes', 'attachmentSubnets');
    for (const spoke of options.spokes) {
      const { vpc } = requireProps('A spoke', spoke, 'vpc', 'protectedSubnets');
      if (!isVpcV2(vpc)) {
        throw refusal('a spoke of this layout must be a VpcV2; use InspectionHub, which takes any IVpc');
      }
    }
    const own = [...options.attachmentSubnets, ...(options.natSubnets ?? [])];
    return new FirewallLayout([4], own, options.spokes, (wiring) => throughTransit(wiring, options));
  }

  private constructor(
    /** What it can route for the subnets that it protects. @internal */
    public readonly _versions: readonly IpVersion[],
    /** Its subnets in the firewall's VPC. @internal */
    public readonly _subnets: readonly SubnetV2[],
    /** @internal */
    public readonly _spokes: readonly Spoke[],
    /** @internal */
    public readonly _wire: (wiring: Wiring) => void,
  ) {}
}

export function insertFirewall(vpc: VpcV2, id: string, options: AddFirewallOptions): Firewall {
  const { subnets, layout, ...props } = options;
  if (!(layout instanceof FirewallLayout)) throw refusalAt(vpc, 'make the layout with a method of FirewallLayout');
  const groups = [{ vpc, protectedSubnets: [...subnets, ...layout._subnets] }, ...layout._spokes];
  for (const group of groups) requireDistinct(group.vpc, group.protectedSubnets);
  for (const spoke of layout._spokes) requireSameEnvironment(spoke.vpc, vpc);
  const ipAddressType = props.ipAddressType ?? addressTypeOf(subnets);
  const versions = VERSIONS_OF[ipAddressType ?? IpAddressType.IPV4];
  for (const version of versions) requireRange(subnets, [version], `the firewall's endpoints take IPv${version}`);
  // A subnet that got no route would look protected, and its own routes would pass the firewall unnoticed.
  const routed = versions.filter((version) => layout._versions.includes(version));
  if (routed.length === 0) {
    throw refusalAt(vpc, "this layout routes only IPv4; give the firewall's subnets IPv4 ranges");
  }
  const others = [...layout._subnets, ...layout._spokes.flatMap(({ protectedSubnets }) => protectedSubnets)];
  requireRange(others, routed, `the layout sends only IPv${routed[0]} through the firewall`);

  for (const subnet of subnets) subnet._assume('reserved');
  const firewall = new Firewall(vpc, id, { ...props, ipAddressType, vpc, subnetMappings: { subnets } });
  layout._wire(new Wiring(vpc, firewall, subnets, versions));

  const homeNet = groups.flatMap(rangesOf);
  if (versions.includes(6)) homeNet.push(...layout._subnets.flatMap(({ ipv6CidrBlock }) => ipv6CidrBlock ?? []));
  if (props.policy instanceof FirewallPolicy) {
    for (const spoke of layout._spokes) if (props.policy.stack !== spoke.vpc.stack) requireNameable(spoke.vpc, vpc);
    props.policy.addHomeNet(...homeNet);
    if (versions.includes(6)) props.policy.node.addDependency(vpc.ipv6BlocksAssociated);
  } else if (homeNet.length > 1) {
    warnOfImportedPolicy(firewall, 'layout', homeNet);
  }
  return firewall;
}

/** What all of the firewall's subnets have. Absent for IPv4 alone, which is AWS's default. */
function addressTypeOf(subnets: readonly SubnetV2[]): IpAddressType | undefined {
  const allHave = (version: IpVersion): boolean =>
    subnets.length > 0 && subnets.every(({ _ranges }) => _ranges[version]);
  if (!allHave(6)) return undefined;
  return allHave(4) ? IpAddressType.DUALSTACK : IpAddressType.IPV6;
}

function rangesOf({ vpc, protectedSubnets }: Spoke): string[] {
  return vpc._blocks.ipv4RangesCovering(protectedSubnets.flatMap(({ _ranges }) => _ranges[4] ?? []));
}

/** Only the gateway's owner can join an attachment to a table, as a spoke's stack does here. */
function requireSameEnvironment(spoke: VpcV2, hub: VpcV2): void {
  requireRegion(spoke, hub.env.region);
  if (!differ(spoke.env.account, hub.env.account)) return;
  throw refusalAt(
    spoke,
    `the layout cannot attach a spoke of account ${spoke.env.account} to a transit gateway of ${hub.env.account}; ` +
      'use InspectionHub, which shares the gateway',
  );
}

/** The firewall's stack would name the spoke's range, and the spoke's stack the gateway, so neither could be first. */
function requireNameable(spoke: VpcV2, hub: VpcV2): void {
  if (spoke.stack === hub.stack || spoke._blocks.requests[0]!.range) return;
  throw refusalAt(
    spoke,
    "a pool chooses this spoke's range, which the firewall's stack cannot wait for; use InspectionHub",
  );
}

function behindGateway(wiring: Wiring, subnets: readonly SubnetV2[]): void {
  const edge = wiring.vpc._gateways['internet-gateway'].edgeTable();
  for (const subnet of subnets) subnet._assume(SubnetType.PUBLIC);
  for (const version of wiring.versions) {
    for (const own of wiring.subnets) own.routeTable._ensureRoute(Route.toInternetGateway(ANYWHERE[version]));
    for (const subnet of subnets) {
      const range = subnet._ranges[version];
      if (!range) continue;
      wiring.toFirewall(subnet, ANYWHERE[version]);
      edge._ensureRoute(wiring.endpointRoute(subnet, version === 4 ? range.text : new Ipv6Cidr(range.text)));
    }
  }
}

function throughTransit(wiring: Wiring, options: CentralizedLayoutOptions): void {
  const { vpc, firewall } = wiring;
  const { spokes, attachmentSubnets, natSubnets = [] } = options;
  const transitGateway =
    options.transitGateway ?? new TransitGateway(firewall, 'TransitGateway', { defaultRouteTable: false });
  requireNoDefaultTable(transitGateway);
  if (natSubnets.length > 0) for (const spoke of spokes) requireNameable(spoke.vpc, vpc);
  const ranges = spokes.flatMap(rangesOf);
  const hub = attachInspectionVpc(firewall, wiring, {
    transitGateway,
    attachmentSubnets,
    natSubnets,
    ranges,
    ipv6: false,
  });
  const { fromSpokes, fromFirewall } = inspectionTables(firewall, transitGateway, hub, vpc._blocks.ipv4Ranges);
  for (const spoke of spokes) {
    const subnets =
      spoke.attachmentSubnets ?? spoke.vpc.selectSubnets({ subnets: spoke.protectedSubnets, onePerAz: true }).subnets;
    const attachment = new TransitGatewayAttachment(spoke.vpc, 'InspectionAttachment', {
      transitGateway,
      vpc: spoke.vpc,
      subnets,
    });
    fromSpokes.associate(attachment);
    fromFirewall.propagate(attachment);
    for (const subnet of spoke.protectedSubnets) toTransit(subnet, ANYWHERE[4], transitGateway);
  }
}
