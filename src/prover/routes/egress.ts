import { IpSet } from '../../ip/ip-set';
import type { RoutePath } from './route-paths';
import type { RouteHop } from './trail';

/** Something that traffic passes on its way. */
export interface EgressHop {
  /** Such as `nat-gateway`, `firewall`, `transit-gateway` or `internet-gateway`. */
  readonly type: string;
  /** Its construct path, or its ID if it is declared elsewhere. */
  readonly name: string;
  /** The path of the subnet that it stands in, for a NAT gateway, an appliance or an endpoint. */
  readonly subnet?: string;
}

/**
 * How a path ends.
 *
 * - `local`: a VPC of the app delivers it.
 * - `internet`: it leaves by an internet, egress-only or carrier gateway.
 * - `peer`: it goes to a peered VPC.
 * - `service`: a gateway endpoint takes it.
 * - `external`: it goes to a network that the app does not describe, as over a VPN.
 * - `dropped` or `unknown`: the path's `reason` tells why.
 */
export type EgressOutcome = 'local' | 'internet' | 'peer' | 'service' | 'external' | 'dropped' | 'unknown';

/** The way that some destinations take. */
export interface EgressPath {
  /** The destinations. */
  readonly addresses: IpSet;
  /** In the order that traffic passes them. */
  readonly hops: readonly EgressHop[];
  /** How it ends. */
  readonly outcome: EgressOutcome;
  /** False when not all of the addresses are sure to go this way; `reason` tells why. */
  readonly certain: boolean;
  /** Why it is dropped, or is not certain. */
  readonly reason?: string;
}

/** All that leaves by one gateway, peering connection or endpoint. */
export interface EgressExit {
  /** The last hop of the paths. */
  readonly gateway: EgressHop;
  /** Exactly these if `certain`, and otherwise at most these. */
  readonly addresses: IpSet;
  /** Whether all the paths to it are. */
  readonly certain: boolean;
}

const CAUSES = {
  'no-route': 'no route matches',
  loop: 'the routes form a loop',
  'private-nat': 'an internet gateway drops what comes from a private NAT gateway',
  'no-attachment': 'the transit gateway is not attached in this zone',
  'beyond-peer': 'a peered VPC passes nothing on',
};

const LEAVING: readonly EgressOutcome[] = ['internet', 'peer', 'service', 'external'];

/** The paths as users see them. Those that differ only in the routes that they matched become one. */
export function pathsOf(found: readonly RoutePath[], nameOf: (key: string) => string): EgressPath[] {
  const hopOf = ({ type, key, part, subnet }: RouteHop): EgressHop => ({
    type,
    name: part?.id ?? nameOf(key),
    ...(subnet && { subnet: subnet.id }),
  });
  const paths = new Map<string, EgressPath>();
  for (const { addresses, hops, ending, cause, doubt } of found) {
    const reason = doubt ?? (cause && CAUSES[cause]);
    const path = { hops: hops.map(hopOf), outcome: ending, certain: doubt === undefined, ...(reason && { reason }) };
    const key = JSON.stringify(path);
    paths.set(key, { addresses: addresses.union(paths.get(key)?.addresses ?? IpSet.EMPTY), ...path });
  }
  return [...paths.values()];
}

export function exitsOf(paths: readonly EgressPath[]): EgressExit[] {
  const exits = new Map<string, EgressExit>();
  for (const { hops, addresses, certain } of paths.filter(({ outcome }) => LEAVING.includes(outcome))) {
    const gateway = hops.at(-1)!;
    const earlier = exits.get(gateway.name) ?? { addresses: IpSet.EMPTY, certain: true };
    exits.set(gateway.name, {
      gateway,
      addresses: addresses.union(earlier.addresses),
      certain: certain && earlier.certain,
    });
  }
  return [...exits.values()];
}

/** One line, such as `8.8.8.8/32 -> nat-gateway Net/Nat -> internet-gateway Net/Igw -> internet`. */
export function describePath({ addresses, hops, outcome, reason }: EgressPath): string {
  const shown = [IpSet.ALL_IPV4, IpSet.ALL_IPV6].flatMap((all) => describeAddresses(addresses, all)).join('; ');
  return (
    [shown, ...hops.map(({ type, name }) => `${type} ${name}`), outcome].join(' -> ') + (reason ? ` (${reason})` : '')
  );
}

/**
 * Words the addresses of one IP version. A set that is most of them, as a default route takes, is given by its
 * exceptions.
 */
function describeAddresses(addresses: IpSet, all: IpSet): string[] {
  const [inside, outside] = [all.intersect(addresses).toCidrs(), all.subtract(addresses).toCidrs()];
  const list = (cidrs: readonly unknown[]): string =>
    cidrs.length > 4 ? `${cidrs.slice(0, 3).join(', ')} and ${cidrs.length - 3} more` : cidrs.join(', ');
  if (inside.length === 0) return [];
  const isMost = outside.length > 0 && outside.length < inside.length;
  return [isMost ? `${list(all.toCidrs())} except ${list(outside)}` : list(inside)];
}
