/** What is drawn for a random network, and the names and addresses that follow from it. */

/** The resources of a template, by logical ID. */
export type Resources = Record<string, { Type: string; Properties: Record<string, unknown>; DependsOn?: string }>;

/** What a VPC's instances cross on their way to the internet gateway. */
export const EXITS = ['nothing', 'nat', 'firewall', 'firewall-then-nat', 'nat-then-firewall'] as const;

/** The jobs of subnets. A `Link` subnet holds a transit gateway attachment. */
export const TIERS = ['App', 'Nat', 'Guard', 'Link'] as const;
export type Tier = (typeof TIERS)[number];

/** None holds port 443 or a client's port, so random rules about them leave a network sound. */
export const SIDE_PORTS = [
  [22, 22],
  [53, 53],
  [22, 80],
] as const;

/** A random rule of a security group, an ACL or a firewall. */
export interface Match {
  readonly protocol: 'tcp' | 'udp' | 'icmp';
  readonly ports: readonly [number, number];
  /** Chooses among the ranges of the network. */
  readonly range: number;
  readonly allows: boolean;
  readonly isOutbound: boolean;
}

export interface VpcPlan {
  readonly exit: (typeof EXITS)[number];
  /** From where the instances take HTTPS. */
  readonly admits: 'anywhere' | 'internal' | 'groups';
  readonly limitsEgress: boolean;
  readonly groupRules: readonly Match[];
  readonly tiersWithAcl: readonly Tier[];
  readonly aclEntries: readonly Match[];
  readonly firewallRules: readonly Match[];
  /** Whether ACLs and the firewall stop what no rule names. */
  readonly deniesTheRest: boolean;
}

export interface NetworkPlan {
  readonly topology: 'peering' | 'transit' | 'hub';
  readonly ipv6: boolean;
  readonly zones: readonly string[];
  readonly vpcs: readonly VpcPlan[];
  /** The inspection VPC, for the topology that has one. */
  readonly hub: VpcPlan;
  readonly hasDefaultTransitTable: boolean;
}

/** In the order of their ranges: `Prod` is 10.1.0.0/16. */
const VPC_NAMES = ['Prod', 'Dev', 'Shared', 'Hub'];

/** An IPv4 range, and the IPv6 one that goes with it. */
export type Ranges = readonly [string, string];

export const ANYWHERE: Ranges = ['0.0.0.0/0', '::/0'];
export const INTERNAL: Ranges = ['10.0.0.0/8', '2001:db8::/44'];

export function vpcRanges(vpc: string): Ranges {
  const number = VPC_NAMES.indexOf(vpc) + 1;
  return [`10.${number}.0.0/16`, `2001:db8:${number}::/56`];
}

/** The addresses of a subnet that end in `host`. */
export function addressesIn(vpc: string, tier: Tier, zone: string, host: number): Ranges {
  const [number, subnet] = [VPC_NAMES.indexOf(vpc) + 1, (TIERS.indexOf(tier) + 1) * 10 + (zone === 'A' ? 0 : 1)];
  return [`10.${number}.${subnet}.${host}`, `2001:db8:${number}:${subnet}::${host || ''}`];
}

export function subnetRanges(vpc: string, tier: Tier, zone: string): Ranges {
  const [ipv4, ipv6] = addressesIn(vpc, tier, zone, 0);
  return [`${ipv4}/24`, `${ipv6}/64`];
}

export const zoneName = (zone: string): string => `eu-west-1${zone.toLowerCase()}`;
export const isIpv6 = (range: string): boolean => range.includes(':');
export const ref = (id: string): object => ({ Ref: id });

/** A template that is being written. */
export class Draft {
  public readonly resources: Resources = {};
  /** The VPCs that have instances. */
  public readonly spokes: readonly string[];

  constructor(public readonly plan: NetworkPlan) {
    this.spokes = VPC_NAMES.slice(0, plan.vpcs.length);
  }

  /** @param type A type in full, or the last part of one of EC2's. */
  public add(id: string, type: string, properties: Record<string, unknown>, dependsOn?: string): void {
    const Type = type.includes('::') ? type : `AWS::EC2::${type}`;
    this.resources[id] = { Type, Properties: properties, ...(dependsOn && { DependsOn: dependsOn }) };
  }

  /** Those of the ranges whose IP version the network has. */
  public inUse(ranges: readonly string[]): string[] {
    return ranges.filter((range) => this.plan.ipv6 || !isIpv6(range));
  }

  public rangeOf({ range }: Match): string {
    const ofSpokes = this.spokes.flatMap((vpc) => [...vpcRanges(vpc), ...subnetRanges(vpc, 'App', 'A')]);
    const ranges = this.inUse([...ANYWHERE, ...INTERNAL, ...ANYWHERE, ...ofSpokes]);
    return ranges[range % ranges.length]!;
  }
}
