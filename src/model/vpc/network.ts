import type { Span } from '../../base/source';
import type { IpVersion } from '../../ip/ip-address';
import type { Field, List } from '../field';
import type { Firewall } from '../firewall/firewall';
import type { FilterPart } from './filters';
import type { Key, Part } from './part';
import type { WorkloadPart } from './workloads';

export type { Key } from './part';

/** A part that adds routes to a table. */
interface InTable {
  /** True when its table is given by a value that cannot be followed, and so may be any table of the model. */
  readonly inAnyTable?: boolean;
}

export interface Vpc extends Part<'vpc'> {
  /** Whether both DNS support and DNS host names are on. Absent when it is not known. */
  readonly hasDns?: boolean;
}

/** One of a VPC's address ranges. */
export interface AddressBlock extends Part<'block'> {
  readonly vpc: Key;
  readonly primary: boolean;
  readonly version: IpVersion;
  /** `own` is a range that the user chose. */
  readonly source: 'own' | 'ipam' | 'amazon' | 'byoip';
  /** As written. Absent when AWS chooses it. */
  readonly cidr?: Field<string>;
  readonly netmaskLength?: Field<number>;
  readonly pool?: Key;
}

export interface Subnet extends Part<'subnet'> {
  readonly vpc: Key;
  readonly ipv4?: Field<string>;
  readonly ipv6?: Field<string>;
  /** A name or an ID. */
  readonly zone?: Field<string>;
  /** The two properties that can give the zone, as they are written. */
  readonly zoneName?: Field<string>;
  readonly zoneId?: Field<string>;
  /** The size of an IPv4 range that is asked of a pool, beside a range that is written out. */
  readonly rivalNetmaskLength?: Field<number>;
  readonly ipv6Native?: Field<boolean>;
  readonly assignsIpv6?: Field<boolean>;
  /** Whether an instance that does not say gets a public IPv4 address. It does not when this is absent. */
  readonly assignsPublicAddress?: Field<boolean>;
}

/** An IPv6 range that a resource of its own gives to a subnet. The subnet's `ipv6` has it too. */
export interface SubnetBlock extends Part<'subnet-block'> {
  readonly subnet: Key;
}

/** The table of a regional NAT gateway has the gateway's key. */
export interface RouteTable extends Part<'route-table'> {
  readonly vpc: Key;
}

/** Gives a table to a subnet, a gateway (an edge table) or a transit gateway attachment. */
export interface Association extends Part<'association'> {
  readonly table: Key;
  readonly subject: Key;
  readonly edge: boolean;
  readonly transit: boolean;
  /** True when its subject is given by a value that cannot be followed, and so may be any of its sort in the model. */
  readonly ofAnySubject?: boolean;
}

export interface Destination {
  readonly family: IpVersion | 'prefix-list';
  readonly value: Field<string>;
  /** The key of a prefix list. */
  readonly list?: Key;
}

export interface PrefixList extends Part<'prefix-list'> {
  readonly version?: IpVersion;
  /** This, and not what it holds, counts against the quota of a table that routes it. */
  readonly maxEntries?: Field<number>;
  /** Its ranges. Absent when they are not known. */
  readonly entries?: List<Field<string>>;
}

/** A `gateway` is an internet or a VPN gateway that is declared elsewhere. */
export type TargetType =
  | GatewayType
  | 'gateway'
  | 'nat-gateway'
  | 'instance'
  | 'network-interface'
  | 'endpoint'
  | 'transit-gateway'
  | 'peering'
  | 'local-gateway'
  | 'core-network'
  | 'odb-network';

export interface RouteTarget {
  readonly type: TargetType;
  readonly key: Key;
  readonly span: Span;
  /**
   * Set where an endpoint is picked by its position in a firewall's `EndpointIds`, which has no order: the firewall's
   * key, and the position. Equal positions are the same endpoint, and different ones are different endpoints.
   */
  readonly pick?: { readonly firewall: Key; readonly index: number };
}

/** A valid route has one destination and one target. */
export interface Route extends Part<'route'>, InTable {
  readonly table: Key;
  readonly destinations: readonly Destination[];
  readonly targets: readonly RouteTarget[];
}

export type GatewayType = 'internet-gateway' | 'egress-only-gateway' | 'vpn-gateway' | 'carrier-gateway';

export interface Gateway extends Part<'gateway'> {
  readonly type: GatewayType;
}

export interface GatewayAttachment extends Part<'gateway-attachment'> {
  readonly type: GatewayType;
  readonly gateway: Key;
  readonly vpc: Key;
}

/** Lets a VPN gateway, or an attachment of a transit gateway, add routes to a table. */
export interface Propagation extends Part<'propagation'>, InTable {
  readonly transit: boolean;
  readonly table: Key;
  readonly from: Key;
}

export interface NatGateway extends Part<'nat-gateway'> {
  /** Absent for a regional one. */
  readonly subnet?: Key;
  /** Present for a regional one, which has a route table of its own in place of a subnet. */
  readonly vpc?: Key;
  /** True when it is known to be zonal, and has no subnet. */
  readonly lacksSubnet?: boolean;
  /** `public` when absent. */
  readonly connectivity?: Field<string>;
  readonly allocation?: Field<string>;
  readonly secondaryAllocations?: number;
  /** Its private IPv4 address, where that is chosen. */
  readonly address?: Field<string>;
}

/** One of Amazon's addresses. Those from a pool count against no quota. */
export type ElasticIp = Part<'elastic-ip'>;

/** Gives an Elastic IP to an instance or a network interface. */
export interface AddressAssociation extends Part<'address-association'> {
  readonly holder: Key;
}

/** An instance or a network interface. */
export interface Appliance extends Part<'appliance'> {
  readonly subnet?: Key;
  /** Absent when it is not known. */
  readonly checksSource?: boolean;
  readonly interfaces?: number;
  /** Its primary private IPv4 address, where that is chosen. */
  readonly address?: Field<string>;
}

/** A VPC endpoint. A firewall has one in each of its subnets. */
export interface Endpoint extends Part<'endpoint'>, InTable {
  readonly type: 'firewall' | 'load-balancer' | 'interface' | 'gateway';
  /** For the first two types, which routes can point at. */
  readonly subnet?: Key;
  /** The key of the firewall, or the name of the service. */
  readonly service: string;
  /** For a gateway endpoint. */
  readonly tables: readonly Key[];
  /** Absent for a firewall's endpoint. */
  readonly settings?: EndpointSettings;
}

/** What a VPC endpoint is sure to be created with. */
export interface EndpointSettings {
  readonly vpc: Key;
  readonly subnets: readonly Key[];
  readonly hasSecurityGroups: boolean;
  readonly privateDns: boolean;
}

/** A firewall, whose key is the `service` of its endpoints. */
export interface FirewallPart extends Part<'firewall'> {
  /** Absent for one that is attached to a transit gateway. */
  readonly vpc?: Key;
  /** The firewall with its policy. It is read on demand, because its rules can be many. */
  readonly read: () => Firewall;
}

/** Lets the clients of a Client VPN into a subnet, where their packets are given an address of that subnet. */
export type ClientVpn = Part<'client-vpn'>;

export interface Peering extends Part<'peering'> {
  readonly vpcs: readonly [requester: Key, accepter: Key];
  /** True when the accepter is known to be in another account, and there is no role to accept with. */
  readonly lacksRole?: boolean;
}

/** The attachment of a VPC. */
export interface TransitAttachment extends Part<'transit-attachment'> {
  readonly gateway: Key;
  readonly vpc: Key;
  /** Absent unless all are known. */
  readonly subnets?: readonly Key[];
  /** Absent when it is not known. */
  readonly applianceMode?: boolean;
  /** Whether it carries IPv6. Absent when it is not known. */
  readonly carriesIpv6?: boolean;
  /** Whether groups in its VPC may name groups across the gateway, if that allows it too. Absent when it is not known. */
  readonly referencesGroups?: boolean;
}

/**
 * An attachment of anything but a VPC. A `firewall` has the firewall's key, is always in appliance mode, and hands
 * what it passes back to its own associated table. A `peering` has two gateways, and each has its own association.
 */
export interface TransitLink extends Part<'transit-link'> {
  readonly gateway: Key;
  readonly type: 'firewall' | 'peering' | 'vpn' | 'connect' | 'direct-connect' | 'cloud-wan';
  readonly peerGateway?: Key;
}

export interface TransitGateway extends Part<'transit-gateway'> {
  /** True when each new attachment is sure to be given the gateway's default table, and to keep it. */
  readonly associatesByDefault?: boolean;
  /**
   * The gateway's two settings, each absent when it is not known. The whole network holds what follows from them as
   * implied parts: the default table, and the associations and propagations of the attachments.
   */
  readonly defaultAssociation?: boolean;
  readonly defaultPropagation?: boolean;
  /** The tables that are named as the default ones, in place of the one that AWS creates. */
  readonly associationTable?: Key;
  readonly propagationTable?: Key;
  /** Whether groups may name groups across it. Absent when it is not known. */
  readonly referencesGroups?: boolean;
}

export interface TransitTable extends Part<'transit-table'> {
  readonly gateway: Key;
}

export interface TransitRoute extends Part<'transit-route'>, InTable {
  readonly table: Key;
  readonly destination: Field<string>;
  /** Absent for a blackhole. */
  readonly attachment?: Key;
  /** True when it is not a blackhole, and yet has no attachment. */
  readonly lacksTarget?: boolean;
}

export interface Ipam extends Part<'ipam'> {
  readonly tier?: Field<string>;
  /** Whether private pools may hold global IPv6 addresses. Absent when it is not known. */
  readonly privateGua?: boolean;
  /** Absent unless all are known. */
  readonly operatingRegions?: readonly string[];
}

/** A scope beside the two that an IPAM comes with. */
export interface IpamScope extends Part<'ipam-scope'> {
  readonly ipam: Key;
}

export interface Pool extends Part<'pool'> {
  readonly ipam?: Key;
  readonly scope?: 'public' | 'private';
  /** Equal for the pools of one scope. */
  readonly scopeId?: Key;
  readonly version?: IpVersion;
  readonly locale?: Field<string>;
  readonly parent?: Key;
  readonly publicIpSource?: Field<string>;
  readonly advertisable?: Field<boolean>;
  /** The prefix lengths that it hands out. */
  readonly minLength?: Field<number>;
  readonly maxLength?: Field<number>;
}

/** A range that is provisioned to a pool. */
export interface PoolRange extends Part<'pool-range'> {
  readonly pool: Key;
  readonly cidr?: Field<string>;
  readonly netmaskLength?: Field<number>;
}

/** A property that takes one kind of ID, and is given something else. It has the key of the resource that holds it. */
export interface WrongId extends Part<'wrong-id'> {
  readonly property: string;
  readonly valueSpan: Span;
  /** In words, such as `the ID of a NAT gateway`. */
  readonly given: string;
  readonly wanted: string;
  readonly remedy?: string;
}

/** Something that may change the part with the same key. The whole network has it in that part's `unmodelled` instead. */
export interface Doubt extends Part<'doubt'> {
  readonly cause: string;
}

export type NetworkPart =
  | Vpc
  | AddressBlock
  | Subnet
  | SubnetBlock
  | RouteTable
  | Association
  | Route
  | PrefixList
  | Gateway
  | GatewayAttachment
  | Propagation
  | NatGateway
  | ElasticIp
  | AddressAssociation
  | Appliance
  | Endpoint
  | FirewallPart
  | ClientVpn
  | Peering
  | TransitAttachment
  | TransitLink
  | TransitGateway
  | TransitTable
  | TransitRoute
  | Ipam
  | IpamScope
  | Pool
  | PoolRange
  | FilterPart
  | WorkloadPart
  | Doubt
  | WrongId;

export type PartOf<Kind extends NetworkPart['kind']> = Extract<NetworkPart, { kind: Kind }>;

/** The property of `AWS::EC2::Route` for each type of target. */
export const TARGET_PROPERTIES = {
  gateway: 'GatewayId',
  'egress-only-gateway': 'EgressOnlyInternetGatewayId',
  'carrier-gateway': 'CarrierGatewayId',
  'nat-gateway': 'NatGatewayId',
  instance: 'InstanceId',
  'network-interface': 'NetworkInterfaceId',
  endpoint: 'VpcEndpointId',
  'transit-gateway': 'TransitGatewayId',
  peering: 'VpcPeeringConnectionId',
  'local-gateway': 'LocalGatewayId',
  'core-network': 'CoreNetworkArn',
  'odb-network': 'OdbNetworkArn',
} as const;

/** Whether a zone is given by ID, as in `use1-az1` or `usw2-lax1-az1`, and not by name. */
export function isZoneId(zone: string): boolean {
  return /^[a-z]+\d+(-[a-z\d]+)*-(az|wlz)\d+$/.test(zone);
}

/** The key of the table that AWS creates with a transit gateway. */
export function defaultTransitTableKey(gateway: Key): Key {
  return `${gateway} default table`;
}

/** The key of the table that AWS creates with a VPC. The model holds it only where a format can add routes to it. */
export function mainTableKey(vpc: Key): Key {
  return `${vpc} main table`;
}
