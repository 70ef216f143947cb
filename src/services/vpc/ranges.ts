import { memoize } from '../../base/memo';
import { Cidr } from '../../ip/cidr';
import type { IpVersion } from '../../ip/ip-address';
import { IpSet } from '../../ip/ip-set';
import { known, writtenText, type Field } from '../../model/field';
import { isZoneId, type Subnet } from '../../model/vpc/network';

export const VERSIONS: readonly IpVersion[] = [4, 6];

export function allOf(version: IpVersion): IpSet {
  return version === 4 ? IpSet.ALL_IPV4 : IpSet.ALL_IPV6;
}

const parse = memoize((field: Field<string>): Cidr | undefined => {
  const text = known(field);
  const parsed = text === undefined ? undefined : Cidr.tryParse(text, { allowHostBits: true });
  return parsed?.ok ? parsed.value : undefined;
});

/** The range as EC2 takes it, with host bits cleared. Absent when it is unknown or malformed. */
export function cidrOf(field: Field<string> | undefined): Cidr | undefined {
  return field && parse(field);
}

/** Equal for two fields that are sure to hold the same value. */
export const rangeKeyOf = memoize((field: Field<string>): string => cidrOf(field)?.toString() ?? writtenText(field));

export function rangeOf(subnet: Subnet, version: IpVersion): Field<string> | undefined {
  return version === 4 ? subnet.ipv4 : subnet.ipv6;
}

const constants = new Map<string, Cidr>();

/** A well-known range, parsed on first use so that loading a check costs nothing. */
export function wellKnown(text: string): Cidr {
  if (!constants.has(text)) constants.set(text, Cidr.parse(text));
  return constants.get(text)!;
}

export const NAT64_PREFIX = '64:ff9b::/96';
export const PRIVATE_RANGES = ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16'];

/** The RFC 1918 range that holds all of a block. */
export function privateRangeOf(cidr: Cidr): string | undefined {
  return PRIVATE_RANGES.find((range) => wellKnown(range).contains(cidr));
}

const NOT_PUBLIC = [
  ...PRIVATE_RANGES,
  '100.64.0.0/10',
  '169.254.0.0/16',
  '127.0.0.0/8',
  '198.18.0.0/15',
  'fc00::/7',
  'fe80::/10',
];

/** The addresses that could be on the internet. */
export function publicPartOf(set: IpSet): IpSet {
  return set.subtract(NOT_PUBLIC.map(wellKnown));
}

export function largestIn(set: IpSet): Cidr | undefined {
  return set.toCidrs().sort((a, b) => a.prefixLength - b.prefixLength)[0];
}

/** Whether two subnets share a zone, or `undefined` if only a deployment can tell. */
export function inSameZone({ zone: first }: Subnet, { zone: second }: Subnet): boolean | undefined {
  if (!first || !second) return undefined;
  if (rangeKeyOf(first) === rangeKeyOf(second)) return true;
  const [one, other] = [known(first), known(second)];
  return one !== undefined && other !== undefined && isZoneId(one) === isZoneId(other) ? false : undefined;
}
