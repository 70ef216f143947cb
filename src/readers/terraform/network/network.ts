/** Turns the network of one Terraform root into declarations. Source, plans and states all come through here. */
import { itemsAt, nodeAt, type Node } from '../../document/node';
import { canonicalText, uniqueUnknown } from '../../document/unknown';
import type { NetworkDeclaration } from '../../resources/network-declaration';
import type { Reference } from '../../resources/template';
import { endpointIn } from '../endpoint-ids';
import { ADDRESS_MAPPINGS } from './addresses';
import { copiesIn } from './copies';
import { doubtPendingPeerings, doubtRetargetedLocalRoutes, idIn, subnetDefaults, transitDefaults } from './defaults';
import { ec2, withProperties, type Draft, type Mapping, type TerraformResource } from './draft';
import { FILTER_MAPPINGS } from './filters';
import { GATEWAY_MAPPINGS } from './gateways';
import { Links } from './links';
import { ROUTE_MAPPINGS } from './routes';
import { TRANSIT_MAPPINGS } from './transit';
import { mayChangePaths } from './unmapped';
import { WORKLOAD_MAPPINGS } from './workloads';

const MAPPINGS: ReadonlyMap<string, Mapping> = new Map(
  Object.entries({
    ...ADDRESS_MAPPINGS,
    ...ROUTE_MAPPINGS,
    ...GATEWAY_MAPPINGS,
    ...TRANSIT_MAPPINGS,
    ...FILTER_MAPPINGS,
    ...WORKLOAD_MAPPINGS,
  }),
);

/** These are declared with the firewall's other resources. Routes name their endpoints and attachments. */
const FIREWALLS = ['aws_networkfirewall_firewall', 'aws_networkfirewall_vpc_endpoint_association'];

export function isMappedType(type: string): boolean {
  return MAPPINGS.has(type);
}

/** Whether `declareNetwork` needs the resources of a type. */
export function isNetworkType(type: string): boolean {
  return MAPPINGS.has(type) || FIREWALLS.includes(type) || mayChangePaths(type);
}

export interface Surroundings {
  /** The values of the root's outputs. Another root may add to what they name. */
  readonly outputs?: readonly Node[];
  /** The arguments of modules that were not read, which may add to what they name in the same apply. */
  readonly handedOver?: readonly Node[];
  /** The part of `handedOver` that modules and scripts are given. They can look up and change all that is in a VPC. */
  readonly givenToUnread?: readonly Node[];
  /** The resources that a plan changes or removes, as they were. */
  readonly earlier?: readonly TerraformResource[];
}

export interface DeclaredNetwork {
  readonly declarations: readonly NetworkDeclaration[];
  /** The addresses of the resources that an output, or something that was not read, is given. */
  readonly exposed: ReadonlySet<string>;
  /** The resources that can change a path, and that no declaration stands for. */
  readonly unmapped: readonly TerraformResource[];
}

export function declareNetwork(all: readonly TerraformResource[], surroundings: Surroundings = {}): DeclaredNetwork {
  const resources = all.filter(({ type }) => isNetworkType(type));
  const links = new Links(resources);
  const drafts = resources.flatMap(draftsOf);
  for (const draft of drafts) if (!draft.accepts && !draft.addsTo) links.drafts.set(draft.id, draft);
  for (const draft of drafts) if (draft.accepts) addIfOnlyAccepted(draft, draft.accepts, links);
  const picks = new Map(drafts.map((draft) => [draft.id, endpointPickedBy(draft, links)]));
  for (const draft of [...links.drafts.values()]) draft.properties = links.linked(withNatGateway(draft, links));

  const earlier = (surroundings.earlier ?? [])
    .flatMap(draftsOf)
    .map((each) => ({ ...each, properties: links.linked(each) }));
  for (const { id } of copiesIn([...links.drafts.values()], earlier)) links.drafts.delete(id);
  const unmapped = [
    ...resources.filter(({ type }) => !MAPPINGS.has(type) && !FIREWALLS.includes(type)),
    ...drafts.filter((draft) => draft.addsTo && !addToOwner(draft, links)).map(({ resource }) => resource),
  ];
  // To name a main table declares it, so this comes before the subnets are given theirs.
  const namedIn = (nodes: readonly Node[] = []): Set<string> => new Set(nodes.flatMap((node) => links.namedIn(node)));
  const during = namedIn([...(surroundings.handedOver ?? []), ...unmapped.map(({ values }) => values())]);
  const reroutable = reroutableAmong(namedIn(surroundings.givenToUnread), links);
  for (const draft of [...subnetDefaults(links), ...transitDefaults(links)]) {
    links.drafts.set(draft.id, { ...draft, properties: links.linked(draft) });
  }
  doubtPendingPeerings(links);
  doubtRetargetedLocalRoutes(links);

  const after = namedIn(surroundings.outputs);
  const declarations = [...links.drafts.values()].map((draft): NetworkDeclaration => {
    const { id, type, span, conditional, properties, resource } = draft;
    const isOpen = links.unresolved.has(type) || during.has(id);
    const extensible = isOpen ? 'during' : (draft.extensible ?? (after.has(id) ? 'after' : undefined));
    const { environment, region, account, extents, physicalId, name } = resource;
    const own = id === resource.id && { extents, physicalId, name };
    const place = { span, environment, region, account };
    return {
      id,
      type,
      ...place,
      ...own,
      conditional,
      condition: resource.condition,
      extensible,
      ...(reroutable.has(id) && {
        doubts: [{ cause: `what a module or a script that was not read does with ${id}`, span }],
      }),
      references: picks.get(id),
      properties: () => properties,
    };
  });
  return { declarations, unmapped, exposed: new Set([...during, ...after]) };
}

/** Those of some resources whose routes may all be changed: the VPCs, and the subnets that have no table of their own. */
function reroutableAmong(ids: ReadonlySet<string>, links: Links): Set<string> {
  const associations = [...links.drafts.values()].filter(({ type }) => type === ec2('SubnetRouteTableAssociation'));
  const associated = new Set(associations.map((draft) => idIn(draft, 'SubnetId')));
  const types = [ec2('VPC'), ec2('Subnet')];
  return new Set([...ids].filter((id) => types.includes(links.drafts.get(id)?.type ?? '') && !associated.has(id)));
}

function draftsOf(resource: TerraformResource): Draft[] {
  return MAPPINGS.get(resource.type)?.(resource) ?? [];
}

/** An accepter stands for a connection that is requested elsewhere. Only a state tells what that joins. */
function addIfOnlyAccepted(draft: Draft, property: string, links: Links): void {
  if (links.find(nodeAt(draft.properties, property), property)) return;
  const ends = draft.type === ec2('TransitGatewayVpcAttachment') ? ['SubnetIds'] : [];
  const missing = ends.filter((name) => !nodeAt(draft.properties, name));
  const unknowns = Object.fromEntries(missing.map((name) => [name, uniqueUnknown(`data.${name}`, draft.span)]));
  const Options = draft.resource.physicalId
    ? nodeAt(draft.properties, 'Options')
    : uniqueUnknown('Options', draft.span);
  const properties = withProperties(draft.properties, {
    ...unknowns,
    ...(ends[0] && { Options }),
    [property]: undefined,
  });
  links.drafts.set(draft.id, { ...draft, properties, extensible: 'during' });
}

/** EC2 takes a NAT gateway as a route's `gateway_id` too. */
function withNatGateway(draft: Draft, links: Links): Draft {
  const gateway = draft.type === ec2('Route') ? nodeAt(draft.properties, 'GatewayId') : undefined;
  if (!gateway || links.find(gateway, 'GatewayId') || !links.find(gateway, 'NatGatewayId')) return draft;
  return { ...draft, properties: withProperties(draft.properties, { GatewayId: undefined, NatGatewayId: gateway }) };
}

function endpointPickedBy({ id, type, properties }: Draft, links: Links): Reference[] {
  const endpoint = type === ec2('Route') ? nodeAt(properties, 'VpcEndpointId') : undefined;
  const target = links.find(endpoint, 'VpcEndpointId');
  if (!endpoint || target?.attribute !== 'EndpointIds') return [];
  const index = endpointIn(endpoint)?.index;
  const subnet = links.find(target.subnet, 'SubnetId')?.id;
  return [
    { id: target.id, attribute: target.attribute, holder: { id, type }, splitOn: [], chosen: false, subnet, index },
  ];
}

/** Puts an item in the list of its owner. False if the owner is declared elsewhere, or has no such list. */
function addToOwner(draft: Draft, links: Links): boolean {
  const [ownerProperty, list, itemProperty] = draft.addsTo!;
  const properties = links.linked(draft);
  const owner = links.drafts.get(idIn({ ...draft, properties }, ownerProperty) ?? '');
  const item = nodeAt(properties, itemProperty);
  if (!owner || !item || owner.type === ec2('Instance')) return false;
  const listed = nodeAt(owner.properties, list);
  const items = listed?.kind === 'unknown' ? [{ ...listed, mayBeAbsent: true }] : itemsAt(listed);
  if (items.some((other) => canonicalText(other) === canonicalText(item))) return true;
  const added = draft.conditional ? { ...uniqueUnknown(itemProperty, item.span), mayBeAbsent: true } : item;
  const node: Node = { kind: 'array', items: [...items, added], span: listed?.span ?? draft.span };
  owner.properties = withProperties(owner.properties, { [list]: node });
  return true;
}
