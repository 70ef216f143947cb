import { IpSet } from '../../ip/ip-set';
import type { Ending, Step, Walk } from './walk';

/** Something that traffic passes on its way. */
export interface Hop {
  /** Such as `nat-gateway`, `firewall`, `transit-gateway` or `internet-gateway`. */
  readonly type: string;
  /** Its construct path, or its ID if it is declared elsewhere. */
  readonly name: string;
  /** The path of the subnet that it stands in, for a NAT gateway, an appliance or an endpoint. */
  readonly subnet?: string;
}

/** The way that some destinations take. */
export interface EgressPath {
  readonly addresses: IpSet;
  readonly hops: readonly Hop[];
  /**
   * - `local`: a VPC of the app delivers it.
   * - `internet`: it leaves by an internet, egress-only or carrier gateway.
   * - `peer`: it goes to a peered VPC.
   * - `service`: a gateway endpoint takes it.
   * - `external`: it goes to a network that the app does not describe, as over a VPN.
   * - `dropped` or `unknown`: see `reason`.
   */
  readonly outcome: Ending;
  /** False when not all of the addresses are sure to go this way; `reason` tells why. */
  readonly certain: boolean;
  readonly reason?: string;
}

/** All that leaves by one gateway, peering connection or endpoint. */
export interface EgressExit {
  readonly gateway: Hop;
  /** Exactly these if `certain`, and otherwise at most these. */
  readonly addresses: IpSet;
  readonly certain: boolean;
}

const CAUSES = {
  'no-route': 'no route matches',
  loop: 'the routes form a loop',
  'private-nat': 'an internet gateway drops what comes from a private NAT gateway',
  'no-attachment': 'the transit gateway is not attached in this zone',
  'beyond-peer': 'a peered VPC passes nothing on',
};

const LEAVING: readonly Ending[] = ['internet', 'peer', 'service', 'external'];

/** Walks as users see them. Those that differ only in the routes that they matched are one. */
export function pathsOf(walks: readonly Walk[], nameOf: (key: string) => string): EgressPath[] {
  const hopOf = ({ type, key, part, subnet }: Step): Hop => ({
    type,
    name: part?.id ?? nameOf(key),
    ...(subnet && { subnet: subnet.id }),
  });
  const paths = new Map<string, EgressPath>();
  for (const { addresses, steps, ending, cause, doubt } of walks) {
    const reason = doubt ?? (cause && CAUSES[cause]);
    const path = { hops: steps.map(hopOf), outcome: ending, certain: doubt === undefined, ...(reason && { reason }) };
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
  const cidrs = addresses.toCidrs();
  const shown = cidrs.length > 4 ? `${cidrs.slice(0, 3).join(', ')} and ${cidrs.length - 3} more` : cidrs.join(', ');
  return (
    [shown, ...hops.map(({ type, name }) => `${type} ${name}`), outcome].join(' -> ') + (reason ? ` (${reason})` : '')
  );
}
