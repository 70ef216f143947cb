/** What AWS does by itself, and Terraform can change but a template cannot. It is declared here one by one. */
import { groupBy } from '../../../base/group-by';
import { nodeAt, objectOf, textAt, type Node } from '../../document/node';
import { ec2, given, isOn, selfOf, type Draft, type TerraformResource } from './draft';
import type { Links } from './links';

/** The declaration that a linked property names. */
export function idIn({ properties }: Draft, property: string): string | undefined {
  const node = nodeAt(properties, property);
  return node?.kind === 'unknown' ? node.refersTo : undefined;
}

function ofType(links: Links, name: string): Draft[] {
  return [...links.drafts.values()].filter(({ type }) => type === ec2(name));
}

function implied(resource: TerraformResource, what: string, name: string, properties: Record<string, Node>): Draft {
  const { id: address, span, conditional } = resource;
  return {
    id: `${address}.${what}`,
    type: ec2(name),
    resource,
    span,
    conditional,
    properties: objectOf(properties, span),
  };
}

/** Gives each subnet that has no table or ACL of its own that of its VPC, where the configuration has changed that. */
export function subnetDefaults(links: Links): Draft[] {
  const chosen = links.ofType('aws_main_route_table_association');
  const byVpc = (type: string): [string | undefined, Node][] =>
    links.ofType(type).map((resource) => [idIn(links.drafts.get(resource.id)!, 'VpcId'), selfOf(resource)]);
  const mainTables = new Map([
    ...ofType(links, 'VPC').flatMap(({ id, resource }) =>
      // Where a table is wanted, a reference to a VPC means its main table.
      links.drafts.has(`${id}.default_route_table_id`) ? [[id, selfOf(resource)] as const] : [],
    ),
    ...byVpc('aws_default_route_table'),
    ...chosen.map(
      ({ values }) => [links.find(given(values(), 'vpc_id'), 'VpcId')?.id, given(values(), 'route_table_id')] as const,
    ),
  ]);
  const fill = (
    name: string,
    property: string,
    what: string,
    defaults: Map<string | undefined, Node | undefined>,
  ): Draft[] => {
    const associations = ofType(links, name);
    const taken = new Set(associations.map((association) => idIn(association, 'SubnetId')));
    // An association whose subnet cannot be told may be that of any.
    const isUnsure = taken.has(undefined) && links.unresolved.has(ec2('Subnet'));
    return ofType(links, 'Subnet').flatMap((subnet) => {
      const vpc = idIn(subnet, 'VpcId');
      const owner = vpc === undefined || taken.has(subnet.id) ? undefined : defaults.get(vpc);
      if (!owner) return [];
      const draft = implied(subnet.resource, what, name, { SubnetId: selfOf(subnet.resource), [property]: owner });
      return { ...draft, conditional: draft.conditional || isUnsure };
    });
  };
  return [
    ...fill('SubnetRouteTableAssociation', 'RouteTableId', 'main_route_table', mainTables),
    ...fill(
      'SubnetNetworkAclAssociation',
      'NetworkAclId',
      'default_network_acl',
      new Map(byVpc('aws_default_network_acl')),
    ),
  ];
}

/** Every type of attachment is associated with the default table, and those that have routes propagate them. */
const ATTACHMENTS = {
  association: ['vpc_attachment', 'connect', 'peering_attachment']
    .map((name) => `aws_ec2_transit_gateway_${name}`)
    .concat('aws_vpn_connection', 'aws_networkfirewall_firewall'),
  propagation: ['aws_ec2_transit_gateway_vpc_attachment', 'aws_ec2_transit_gateway_connect', 'aws_vpn_connection'],
};

const ACCEPTER = 'aws_ec2_transit_gateway_vpc_attachment_accepter';

export function transitDefaults(links: Links): Draft[] {
  return [...defaultsOf(links, 'association', 'Association'), ...defaultsOf(links, 'propagation', 'Propagation')];
}

function defaultsOf(links: Links, what: keyof typeof ATTACHMENTS, suffix: string): Draft[] {
  const name = `TransitGatewayRouteTable${suffix}`;
  const written = groupBy(ofType(links, name), (draft) => idIn(draft, 'TransitGatewayAttachmentId'));
  const isUnsure = written.has(undefined) && links.unresolved.has(ec2('TransitGatewayVpcAttachment'));
  const by = (type: string, attribute: string, property: string): Map<string | undefined, TerraformResource> =>
    new Map(links.ofType(type).map((each) => [links.find(given(each.values(), attribute), property)?.id, each]));
  const accepters = by(ACCEPTER, 'transit_gateway_attachment_id', 'TransitGatewayAttachmentId');
  const changes = by(`aws_ec2_transit_gateway_default_route_table_${what}`, 'transit_gateway_id', 'TransitGatewayId');
  const accepted = links.ofType(ACCEPTER).filter(({ id: address }) => links.drafts.has(address));
  return [...ATTACHMENTS[what].flatMap((type) => links.ofType(type)), ...accepted].flatMap((attachment) => {
    const { id: address, physicalId } = attachment;
    const gatewayId = links.find(given(attachment.values(), 'transit_gateway_id'), 'TransitGatewayId')?.id;
    const gateway = links.drafts.get(gatewayId ?? '')?.resource;
    if (!gateway || (what === 'association' && written.has(address))) return [];
    // Across accounts, only the gateway's owner can opt an attachment out.
    const chooser = accepters.get(address) ?? attachment;
    const change = changes.get(gatewayId);
    const switches = [
      change ? true : isOn(gateway.values(), `default_route_table_${what}`, true),
      isOn(chooser.values(), `transit_gateway_default_route_table_${what}`, true),
    ];
    if (switches.includes(false)) return [];
    const table = (change && given(change.values(), 'transit_gateway_route_table_id')) ?? selfOf(gateway);
    const tableId = links.find(table, 'TransitGatewayRouteTableId')?.id;
    if (written.get(address)?.some((draft) => idIn(draft, 'TransitGatewayRouteTableId') === tableId)) return [];
    const properties = { TransitGatewayRouteTableId: table, TransitGatewayAttachmentId: selfOf(attachment) };
    const draft = implied(attachment, `default_${what}`, name, properties);
    // A new default applies only to later attachments, and nothing tells which of the two Terraform makes first.
    const isRace = change !== undefined && physicalId === undefined;
    const mayBeReplaced = isUnsure && what === 'association';
    return { ...draft, conditional: draft.conditional || switches.includes(undefined) || isRace || mayBeReplaced };
  });
}

/** A peering connection carries nothing until it is accepted, which may be done elsewhere or never. */
export function doubtPendingPeerings(links: Links): void {
  const accepted = new Set(
    links
      .ofType('aws_vpc_peering_connection_accepter')
      .map(({ values }) => links.find(given(values(), 'vpc_peering_connection_id'), 'VpcPeeringConnectionId')?.id),
  );
  for (const { id: address, values } of links.ofType('aws_vpc_peering_connection')) {
    const isActive = isOn(values(), 'auto_accept', false) || textAt(values(), 'accept_status') === 'active';
    if (!isActive && !accepted.has(address)) links.drafts.get(address)!.conditional = true;
  }
}

/**
 * Terraform can adopt a table's local route and then point it at a middlebox, which no new route may do. Nothing tells
 * whether that has been done, so such a route is not taken as certain, and draws no error.
 */
export function doubtRetargetedLocalRoutes(links: Links): void {
  const edgeTables = new Set(ofType(links, 'GatewayRouteTableAssociation').map((draft) => idIn(draft, 'RouteTableId')));
  const mayBeEdge = edgeTables.has(undefined);
  const blocks = new Set(
    [...ofType(links, 'VPC'), ...ofType(links, 'VPCCidrBlock')].flatMap((draft) =>
      ['CidrBlock', 'Ipv6CidrBlock'].map(
        (name) => `${idIn(draft, 'VpcId') ?? draft.id} ${textAt(draft.properties, name)}`,
      ),
    ),
  );
  for (const route of ofType(links, 'Route')) {
    const table = links.drafts.get(idIn(route, 'RouteTableId') ?? '');
    const to = textAt(route.properties, 'DestinationCidrBlock') ?? textAt(route.properties, 'DestinationIpv6CidrBlock');
    if (!table || to === undefined || edgeTables.has(table.id) || !blocks.has(`${idIn(table, 'VpcId')} ${to}`)) {
      continue;
    }
    const toMiddlebox = ['VpcEndpointId', 'NetworkInterfaceId', 'NatGatewayId'].some((name) =>
      nodeAt(route.properties, name),
    );
    if (toMiddlebox || mayBeEdge) route.conditional = true;
  }
}
