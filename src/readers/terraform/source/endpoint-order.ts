/**
 * AWS chooses the order of a firewall's `sync_states`. An endpoint that is found by its zone or subnet is the same in
 * any order, and one that is taken by position is not. To tell which a route does, however it is written, the module
 * is evaluated a second time with the endpoints in another order.
 */
import type { Diagnostic } from '../../../base/diagnostic';
import type { Span } from '../../../base/source';
import { itemsAt, membersAt, type Node } from '../../document/node';
import { canonicalText, uniqueUnknown, unknownNamed } from '../../document/unknown';
import { endpointIn, endpointName } from '../endpoint-ids';
import { attributesOf } from './body';
import { ownedSpan } from './ownership';
import type { ResourceInstance } from './resource';

export class EndpointOrder {
  public readonly findings: Diagnostic[] = [];
  private shifted?: ReadonlyMap<string, ResourceInstance>;
  private shiftedRoutes?: ReadonlySet<string>;

  /** @param shiftedResources Gives the resources of the second evaluation. */
  constructor(private readonly shiftedResources: () => readonly ResourceInstance[]) {}

  /** An attribute's value, in which an endpoint that is taken by position is named by that, and not by its subnet. */
  public withoutPositions(resource: ResourceInstance, name: string, node: Node): Node {
    if (!holdsEndpoint(node)) return node;
    this.shifted ??= new Map(this.shiftedResources().map((each) => [each.address, each]));
    const twin = this.shifted.get(resource.address);
    const others = twin && attributesOf(twin);
    const picks: Span[] = [];
    const masked = mask(node, others?.get(name)?.node, picks);
    if (picks.length === 0) return node;
    // Routes that take their table or their destination from the same position only change places with each other.
    if (twin && placeOfRoute(twin) !== placeOfRoute(resource)) {
      this.shiftedRoutes ??= new Set(
        [...this.shifted.values()].filter(({ type }) => type === 'aws_route').map(wholeRoute),
      );
      return this.shiftedRoutes.has(wholeRoute(resource)) ? node : mask(node, undefined, []);
    }
    this.findings.push({
      code: 'endpoint-by-index',
      severity: 'warning',
      span: ownedSpan(resource, picks[0]!),
      message: 'sync_states has no defined order, so this may be the endpoint of another zone',
      help: 'pick by zone, from { for state in ….sync_states : state.availability_zone => state.attachment[0].endpoint_id }',
    });
    return masked;
  }
}

const placeOfRoute = (route: ResourceInstance): string => textOfAttributes(route, /^route_table_id$|^destination_/);
const wholeRoute = (route: ResourceInstance): string => textOfAttributes(route, /_id$|^destination_/);

function textOfAttributes(resource: ResourceInstance, names: RegExp): string {
  return [...attributesOf(resource)]
    .flatMap(([name, member]) => (names.test(name) ? canonicalText(member.node) : []))
    .join();
}

function holdsEndpoint(node: Node): boolean {
  if (node.kind === 'array') return node.items.some(holdsEndpoint);
  if (node.kind === 'object') return [...node.members.values()].some((member) => holdsEndpoint(member.node));
  return endpointIn(node) !== undefined;
}

function mask(node: Node, shifted: Node | undefined, picks: Span[]): Node {
  if (node.kind === 'array') {
    // Routes are a set, so one that has only moved is the same route.
    const others = new Set(itemsAt(shifted).map(canonicalText));
    const items = node.items.map((item, index) =>
      others.has(canonicalText(item)) ? item : mask(item, itemsAt(shifted)[index], picks),
    );
    return { ...node, items };
  }
  if (node.kind === 'object') {
    const members = [...node.members].map(
      ([key, member]) =>
        [key, { ...member, node: mask(member.node, membersAt(shifted).get(key)?.node, picks) }] as const,
    );
    return { ...node, members: new Map(members) };
  }
  const endpoint = endpointIn(node);
  if (!endpoint || canonicalText(node) === canonicalText(shifted)) return node;
  picks.push(node.span);
  // The first evaluation has the endpoints in the order of their subnets, and the second moves each forward by one.
  const [ours, theirs] = [endpoint.mapping, shifted && endpointIn(shifted)?.mapping];
  const index = ours !== undefined && (theirs === ours + 1 || theirs === 0) ? ours : undefined;
  const name = endpointName(endpoint.firewall, { index });
  return { ...(index === undefined ? uniqueUnknown : unknownNamed)(name, node.span), refersTo: endpoint.firewall };
}
