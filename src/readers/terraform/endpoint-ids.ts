/**
 * How source writes the ID of a firewall's endpoint, which it takes from `firewall_status`: as an unknown that
 * `refersTo` the firewall, and whose placeholder tells which of the firewall's endpoints it is.
 */
import type { Node } from '../document/node';

/** With neither member, it may be any of the firewall's endpoints. */
export interface WhichEndpoint {
  /** The position of its subnet among the firewall's subnet mappings, from 0. */
  readonly mapping?: number;
  /** Its position in `sync_states`, whose order AWS chooses. */
  readonly index?: number;
}

export function endpointName(firewall: string, { mapping, index }: WhichEndpoint): string {
  return `endpoint_id.${mapping ?? `at${index ?? ''}`}.${firewall}`;
}

/** The endpoint that a value is the ID of, if it is one. */
export function endpointIn(node: Node): (WhichEndpoint & { readonly firewall: string }) | undefined {
  if (node.kind !== 'unknown' || node.refersTo === undefined) return undefined;
  const [matches, isByIndex, digits] = /^\$\{endpoint_id\.(at)?(\d*)\./.exec(node.text) ?? [];
  if (!matches) return undefined;
  const position = digits ? Number(digits) : undefined;
  return { firewall: node.refersTo, ...(isByIndex ? { index: position } : { mapping: position }) };
}
