/**
 * The addresses of a network's subnets. A subnet whose range only a deployment will tell, as with IPAM or Amazon's IPv6,
 * is given a stand-in range from space that no network uses, so that its hosts can be routed like any others.
 */
import { outermost, type Span } from '../../base/source';
import { Cidr } from '../../ip/cidr';
import { IpAddress, type IpVersion } from '../../ip/ip-address';
import { IpSet } from '../../ip/ip-set';
import { writtenText, type Field } from '../../model/field';
import type { AddressBlock, Key, NetworkPart, Subnet } from '../../model/vpc/network';
import { allOf, cidrOf, publicPartOf, rangeOf, VERSIONS } from '../../services/vpc/ranges';
import type { Topology } from '../../services/vpc/topology';
import { uniqueNameOf } from './names';

/** What a route or a rule names. */
export interface Range {
  readonly addresses: IpSet;
  readonly version: IpVersion;
  readonly prefixLength: number;
  /** True when it is a range of the network itself, so that it is known which stand-ins it holds. */
  readonly own?: boolean;
}

export interface StandIn {
  readonly subnet: Subnet;
  readonly cidr: Cidr;
  /** The real range is somewhere in here. */
  readonly bound: IpSet;
}

function ipv6Block(first16Bits: bigint, prefixLength: number): Cidr {
  return Cidr.containing(IpAddress.of(6, first16Bits << 112n), prefixLength);
}

/** 2000::/3, the IPv6 addresses that the internet routes. */
export const GLOBAL_IPV6 = IpSet.of(ipv6Block(0x2000n, 3));

/** Stand-ins come from 240.0.0.0/4, which is reserved, and 3fff::/20, which is for documentation. */
export const STAND_IN_SPACE = { 4: Cidr.parse('240.0.0.0/4'), 6: ipv6Block(0x3fffn, 20) } as const;

/** The shortest prefixes that a VPC's block and a subnet usually have, which place their routes among the others. */
export const VPC_PREFIX = { 4: 16, 6: 44 } as const;
const SUBNET_PREFIX = { 4: 24, 6: 64 } as const;

/** The attributes that give a VPC's or a subnet's range, in CloudFormation and in Terraform. */
const RANGE_ATTRIBUTES = { 4: ['CidrBlock', 'cidr_block'], 6: ['Ipv6CidrBlocks[0]', 'ipv6_cidr_block'] } as const;

export class AddressPlan {
  public readonly standIns: StandIn[] = [];
  /** Every address of the network's VPCs and subnets. */
  public readonly declared: IpSet;
  private readonly subnets = new Map<Key, IpSet>();
  private readonly vpcs = new Map<Key, IpSet>();
  private readonly placeholders = new Map<string, { part: NetworkPart; range: Range }[]>();
  private readonly bounds = new Map<string, IpSet>();
  private readonly written: IpSet;

  /**
   * @param numbers The stand-ins that are given out. Two versions of a network share it, and so get the same ones. With
   * `false`, a range that is not known has no addresses in the plan.
   */
  constructor(
    private readonly topology: Topology,
    private readonly numbers: Map<string, number> | false,
  ) {
    const subnets = topology.all('subnet');
    const fields = [
      ...topology.all('block').map(({ cidr }) => cidr),
      ...subnets.flatMap(({ ipv4, ipv6 }) => [ipv4, ipv6]),
    ];
    this.written = IpSet.of(fields.flatMap((field) => cidrOf(field) ?? []));
    for (const subnet of subnets) {
      this.subnets.set(subnet.key, IpSet.of(VERSIONS.flatMap((version) => this.place(subnet, version) ?? [])));
    }
    for (const block of topology.all('block')) this.nameBlock(block);
    this.declared = this.written.union(this.standIns.map(({ cidr }) => cidr));
  }

  public ofSubnet(subnet: Subnet): IpSet {
    return this.subnets.get(subnet.key) ?? IpSet.EMPTY;
  }

  /** The addresses that are local to a VPC: its known blocks, and all its subnets. */
  public ofVpc(vpc: Key): IpSet {
    if (!this.vpcs.has(vpc)) {
      const blocks = this.topology.where('block', 'vpc', vpc).flatMap(({ cidr }) => cidrOf(cidr) ?? []);
      const subnets = this.topology.where('subnet', 'vpc', vpc).map((subnet) => this.ofSubnet(subnet));
      this.vpcs.set(vpc, IpSet.of([...blocks, ...subnets]));
    }
    return this.vpcs.get(vpc)!;
  }

  /** Whether every address that a host of a VPC can have in one IP version is in `ofVpc`. */
  public holdsAll(vpc: Key, version: IpVersion): boolean {
    return this.numbers ? this.topology.isSelfContained('vpc', vpc) : this.topology.spaceOf(vpc, version).complete;
  }

  /** The range in a field: one that is written out, or the placeholder of a block or a subnet. */
  public rangeIn(field: Field<string>): Range | undefined {
    const cidr = cidrOf(field);
    if (!cidr) return this.named(writtenText(field), field.span);
    return { addresses: IpSet.of(cidr), version: cidr.version, prefixLength: cidr.prefixLength };
  }

  /** The one range that a placeholder stands for. The parameters of two templates may share a name but not a value. */
  public named(placeholder: string, at: Span): Range | undefined {
    const all = this.placeholders.get(placeholder) ?? [];
    const own = all.filter(
      ({ part }) => part.format !== 'cloudformation' || outermost(part.span).source === outermost(at).source,
    );
    // An attribute has a dot in its name, and comes into another template by an export.
    const candidates = own.length > 0 || !placeholder.includes('.') ? own : all;
    const [first] = candidates;
    return candidates.every(({ range }) => range.addresses.equals(first!.range.addresses)) ? first?.range : undefined;
  }

  private place(subnet: Subnet, version: IpVersion): Cidr | undefined {
    const field = rangeOf(subnet, version);
    if (!field) return undefined;
    const cidr = cidrOf(field) ?? this.standInFor(subnet, version, writtenText(field));
    if (!cidr) return undefined;
    const range = { addresses: IpSet.of(cidr), version, prefixLength: cidr.prefixLength, own: true };
    this.name(subnet, [...(cidrOf(field) ? [] : [writtenText(field)]), ...attributesOf(subnet, version)], range);
    return cidr;
  }

  private standInFor(subnet: Subnet, version: IpVersion, written: string): Cidr | undefined {
    if (!this.numbers) return undefined;
    const bound = this.boundIn(subnet.vpc, version);
    const name = `${uniqueNameOf(this.topology, subnet)} ${version} ${written}`;
    if (!this.numbers.has(name)) this.numbers.set(name, this.numbers.size);
    const cidr = STAND_IN_SPACE[version].subnet(SUBNET_PREFIX[version], this.numbers.get(name)!);
    this.standIns.push({ subnet, cidr, bound });
    return cidr;
  }

  /** Where a subnet of this VPC can be. A block that is not known is taken to overlap no range that is written out. */
  private boundIn(vpc: Key, version: IpVersion): IpSet {
    const name = `${version} ${vpc}`;
    if (!this.bounds.has(name)) {
      const blocks = this.topology.blocksOf(vpc, version);
      const unknown = blocks.filter(({ cidr }) => !cidrOf(cidr)).map((block) => this.sourceOf(block));
      const anywhere = IpSet.of(blocks.length === 0 ? anyRange(version) : unknown).subtract(this.written);
      const bound = anywhere.union(this.topology.freeIn(vpc, version));
      this.bounds.set(name, bound.isEmpty ? allOf(version) : bound);
    }
    return this.bounds.get(name)!;
  }

  /** The addresses from which AWS takes a block: Amazon's own, or those of the nearest pool whose ranges are known. */
  private sourceOf({ source, pool, version }: AddressBlock): IpSet {
    if (source === 'amazon') return GLOBAL_IPV6;
    const seen = new Set<Key>();
    for (let key = pool; key !== undefined && !seen.has(key); key = this.topology.get('pool', key)?.parent) {
      seen.add(key);
      const ranges = this.topology.where('pool-range', 'pool', key).map(({ cidr }) => cidrOf(cidr));
      if (ranges.length > 0 && ranges.every((range) => range !== undefined)) return IpSet.of(ranges);
    }
    return anyRange(version);
  }

  /** Hosts are only in subnets, so a VPC's sole block is as good as known once its subnets have addresses. */
  private nameBlock(block: AddressBlock): void {
    const { vpc, version, cidr, primary } = block;
    const part = this.topology.get('vpc', vpc);
    const isSole = this.topology.blocksOf(vpc, version).length === 1;
    const written = cidrOf(cidr);
    if (!written && !(isSole && this.numbers)) return;
    const addresses = isSole ? this.ofVpc(vpc).intersect(allOf(version)) : IpSet.of(written!);
    const range = { addresses, version, prefixLength: written?.prefixLength ?? VPC_PREFIX[version], own: isSole };
    const attributes = part && (primary || isSole) ? attributesOf(part, version) : [];
    this.name(block, [...(cidr && !written ? [writtenText(cidr)] : []), ...attributes], range);
  }

  private name(part: NetworkPart, placeholders: readonly string[], range: Range): void {
    for (const text of placeholders) {
      if (!this.placeholders.get(text)?.push({ part, range })) this.placeholders.set(text, [{ part, range }]);
    }
  }
}

/** Where a range may be of which nothing is known. An IPv4 one is taken to be private, as the answer then says. */
function anyRange(version: IpVersion): IpSet {
  return version === 6 ? IpSet.ALL_IPV6 : IpSet.ALL_IPV4.subtract(publicPartOf(IpSet.ALL_IPV4));
}

function attributesOf({ id }: NetworkPart, version: IpVersion): string[] {
  return RANGE_ATTRIBUTES[version].map((attribute) => `\${${id}.${attribute}}`);
}
