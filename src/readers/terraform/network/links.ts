/**
 * Finds what an ID names. The property says what kind of thing is wanted, so a reference to a VPC where a route table is
 * wanted means its main table, and one to a subnet where a VPC is wanted means the subnet's VPC.
 */
import { groupBy } from '../../../base/group-by';
import { itemsAt, membersAt, nodeAt, objectOf, textAt, type Node, type ObjectNode } from '../../document/node';
import { endpointIn } from '../endpoint-ids';
import { ec2, given, referenceTo, selfOf, type Draft, type TerraformResource } from './draft';

interface Kind {
  readonly types: readonly string[];
  /** The attribute by which a resource of another type names one. */
  readonly via?: string;
  /** By Terraform type, the attributes that name one which a resource comes with. */
  readonly comesWith?: Readonly<Record<string, readonly string[]>>;
}

const ofVpc = (...attributes: string[]): Kind['comesWith'] => ({ aws_vpc: attributes, aws_default_vpc: attributes });
const kind = (types: string, via?: string, comesWith?: Kind['comesWith']): Kind => ({
  types: types.split(' ').map((type) => (type.includes('::') ? type : ec2(type))),
  via,
  comesWith,
});

const VPC = kind('VPC', 'vpc_id');
const SUBNET = kind('Subnet', 'subnet_id');
const TABLE = kind('RouteTable', 'route_table_id', {
  ...ofVpc('default_route_table_id', 'main_route_table_id'),
  aws_nat_gateway: ['route_table_id'],
});
const GROUP = kind('SecurityGroup', 'security_group_id', ofVpc('default_security_group_id'));
const ACL = kind('NetworkAcl', 'network_acl_id', ofVpc('default_network_acl_id'));
const TRANSIT_GATEWAY = kind('TransitGateway', 'transit_gateway_id');
const TRANSIT_TABLE = kind('TransitGatewayRouteTable', 'transit_gateway_route_table_id', {
  aws_ec2_transit_gateway: ['association_default_route_table_id', 'propagation_default_route_table_id'],
});
const ATTACHMENT = kind(
  'TransitGatewayVpcAttachment TransitGatewayPeeringAttachment TransitGatewayConnect',
  'transit_gateway_attachment_id',
  { aws_vpn_connection: ['transit_gateway_attachment_id'], aws_networkfirewall_firewall: [] },
);
const ENDPOINT = kind('VPCEndpoint', 'vpc_endpoint_id', {
  aws_networkfirewall_firewall: [],
  aws_networkfirewall_vpc_endpoint_association: [],
});
const SCOPE = kind('IPAMScope', 'ipam_scope_id', {
  aws_vpc_ipam: ['public_default_scope_id', 'private_default_scope_id'],
});

/** By the name of each property that holds an ID or a list of them. */
const KINDS: ReadonlyMap<string, Kind> = new Map(
  Object.entries({
    'VpcId PeerVpcId': VPC,
    'SubnetId SubnetIds Subnets VPCZoneIdentifier': SUBNET,
    'RouteTableId RouteTableIds': TABLE,
    'GroupId GroupSet Groups SecurityGroups SecurityGroupIds VPCSecurityGroups VpcSecurityGroupIds': GROUP,
    'SourceSecurityGroupId DestinationSecurityGroupId': GROUP,
    NetworkAclId: ACL,
    'TransitGatewayId PeerTransitGatewayId': TRANSIT_GATEWAY,
    TransitGatewayRouteTableId: TRANSIT_TABLE,
    TransitGatewayAttachmentId: ATTACHMENT,
    VpcEndpointId: ENDPOINT,
    IpamScopeId: SCOPE,
    GatewayId: kind('InternetGateway VPNGateway', 'internet_gateway_id'),
    InternetGatewayId: kind('InternetGateway', 'internet_gateway_id'),
    VpnGatewayId: kind('VPNGateway', 'vpn_gateway_id'),
    EgressOnlyInternetGatewayId: kind('EgressOnlyInternetGateway'),
    CarrierGatewayId: kind('CarrierGateway'),
    NatGatewayId: kind('NatGateway', 'nat_gateway_id'),
    'AllocationId AllocationIds SecondaryAllocationIds': kind('EIP'),
    InstanceId: kind('Instance'),
    NetworkInterfaceId: kind('NetworkInterface', 'network_interface_id', {
      aws_instance: ['primary_network_interface_id'],
    }),
    VpcPeeringConnectionId: kind('VPCPeeringConnection', 'vpc_peering_connection_id'),
    'PrefixListId SourcePrefixListId DestinationPrefixListId': kind('PrefixList', 'prefix_list_id'),
    IpamId: kind('IPAM'),
    'IpamPoolId SourceIpamPoolId Ipv4IpamPoolId Ipv6IpamPoolId': kind('IPAMPool', 'ipam_pool_id'),
    LaunchTemplateId: kind('LaunchTemplate'),
    DBSubnetGroupName: kind('AWS::RDS::DBSubnetGroup', 'db_subnet_group_name'),
    CacheSubnetGroupName: kind('AWS::ElastiCache::SubnetGroup', 'subnet_group_name'),
    DBClusterIdentifier: kind('AWS::RDS::DBCluster'),
  }).flatMap(([names, each]) => names.split(' ').map((name) => [name, each] as const)),
);

/** The resources that are named by a name of the user's choice. */
const NAMED_BY: Readonly<Record<string, string>> = {
  aws_db_subnet_group: 'name',
  aws_elasticache_subnet_group: 'name',
  aws_rds_cluster: 'cluster_identifier',
};

/** The resources that take over what a VPC comes with. */
const ADOPTERS = new Map([
  [TABLE, 'aws_default_route_table'],
  [GROUP, 'aws_default_security_group'],
  [ACL, 'aws_default_network_acl'],
]);

/** A root module's variables and data sources name what exists before it is applied. */
const FROM_OUTSIDE = /^\$\{(?:module\.[^}]*\.)?data\.|^\$\{var\./;

/** References that lead further than this go round in a circle. */
const MAX_STEPS = 8;

/** What an ID names. `attribute` is set where a template would name it by `Fn::GetAtt`. */
export interface Target {
  readonly id: string;
  readonly attribute?: string;
  /** For a firewall's endpoint, when it is known which. */
  readonly subnet?: Node;
}

interface Holder {
  readonly resource: TerraformResource;
  /** Set for the ID of something that the resource comes with. */
  readonly attribute?: string;
  readonly subnet?: Node;
}

export class Links {
  /** By ID. It gains the tables that AWS makes by itself, when something names one. */
  public readonly drafts = new Map<string, Draft>();
  /** The types of which some reference names one, without telling which. */
  public readonly unresolved = new Set<string>();
  private readonly byAddress: ReadonlyMap<string, TerraformResource>;
  private readonly byType: ReadonlyMap<string, TerraformResource[]>;
  private readonly byText: ReadonlyMap<string, (Holder & { text: string })[]>;

  constructor(resources: readonly TerraformResource[]) {
    this.byAddress = new Map(resources.map((resource) => [resource.id, resource]));
    this.byType = groupBy(resources, ({ type }) => type);
    this.byText = groupBy(resources.flatMap(idsOf), ({ text }) => text);
  }

  public ofType(type: string): readonly TerraformResource[] {
    return this.byType.get(type) ?? [];
  }

  /** What a value would name as the given property. */
  public find(node: Node | undefined, property: string): Target | undefined {
    return this.follow(node, KINDS.get(property)!, 0);
  }

  /** Every declaration that a value names, of whatever kind. */
  public namedIn(node: Node): string[] {
    if (node.kind === 'array') return node.items.flatMap((item) => this.namedIn(item));
    if (node.kind === 'object') return [...node.members.values()].flatMap((member) => this.namedIn(member.node));
    return this.holdersOf(node).flatMap(({ resource, attribute }) => {
      const tables = [TABLE, TRANSIT_TABLE].filter(({ comesWith }) =>
        comesWith?.[resource.type]?.some((name) => name === attribute || ('text' in node && node.text.includes(name))),
      );
      return tables[0] ? this.broughtBy({ resource }, tables[0])!.id : resource.id;
    });
  }

  /** The properties of a draft, with each ID that names something here as a reference to it. */
  public linked(draft: Draft): ObjectNode {
    const link = (node: Node, property: string): Node => {
      if (node.kind === 'array') return { ...node, items: node.items.map((item) => link(item, property)) };
      if (node.kind === 'object') {
        const members = [...node.members].map(([key, each]) => [key, { ...each, node: link(each.node, key) }] as const);
        return { ...node, members: new Map(members) };
      }
      const wanted = KINDS.get(property);
      if (!wanted || node.kind === 'null') return node;
      const mentioned = this.mentionedBy(draft, node, wanted);
      const target = mentioned ?? this.follow(node, wanted, 0);
      if (target) {
        // An ID always has a value, but the expression that picks it may give none.
        const mayBeAbsent = node.kind === 'unknown' && node.mayBeAbsent && !mentioned;
        return { ...referenceTo(target.id, node.span, target.attribute), ...(mayBeAbsent && { mayBeAbsent }) };
      }
      if (node.kind === 'scalar') return node;
      if (!FROM_OUTSIDE.test(node.text)) for (const type of wanted.types) this.unresolved.add(type);
      return { ...node, refersTo: undefined };
    };
    return link(draft.properties, '') as ObjectNode;
  }

  /** The one resource of a kind that a plan lists for all the inline blocks of an attribute together. */
  private mentionedBy({ resource, inlineIn }: Draft, node: Node, wanted: Kind): Target | undefined {
    if (node.kind !== 'unknown' || node.refersTo !== undefined || inlineIn !== 'route') return undefined;
    const mentioned = resource.mentions?.(inlineIn)?.map((address) => this.byAddress.get(address ?? ''));
    if (!mentioned?.every((each) => each !== undefined)) return undefined;
    const fitting = mentioned.filter((each) => this.isOfKind(each, wanted) || wanted.comesWith?.[each.type]);
    const mayLeadToOne = mentioned.some(
      (each) => !fitting.includes(each) && wanted.via && given(each.values(), wanted.via),
    );
    return new Set(fitting).size === 1 && !mayLeadToOne ? this.follow(selfOf(fitting[0]!), wanted, 0) : undefined;
  }

  private isOfKind({ id: address }: TerraformResource, { types }: Kind): boolean {
    return types.includes(this.drafts.get(address)?.type ?? '');
  }

  private holdersOf(node: Node | undefined): readonly Holder[] {
    if (node?.kind !== 'scalar' && node?.kind !== 'unknown') return [];
    const resource = node.kind === 'unknown' ? this.byAddress.get(node.refersTo ?? '') : undefined;
    const position = endpointIn(node)?.mapping;
    if (resource && position !== undefined) {
      return [{ resource, subnet: given(itemsAt(resource.values(), 'subnet_mapping')[position], 'subnet_id') }];
    }
    return this.byText.get(node.text) ?? (resource ? [{ resource }] : []);
  }

  private follow(node: Node | undefined, wanted: Kind, steps: number): Target | undefined {
    const holders = this.holdersOf(node);
    const own = holders.find(({ resource, attribute }) => !attribute && this.isOfKind(resource, wanted));
    if (own) return { id: own.resource.id };
    const bringer = holders.find(({ resource }) => wanted.comesWith?.[resource.type]);
    if (bringer) return this.broughtBy(bringer, wanted, node);
    // A peering has two VPCs or gateways, and a plan does not tell which of them a reference is to.
    const isTwoEnded = (type: string): boolean => type.includes('peering') && [VPC, TRANSIT_GATEWAY].includes(wanted);
    const [holder] = holders;
    if (!holder || !wanted.via || steps > MAX_STEPS || node?.kind !== 'unknown' || isTwoEnded(holder.resource.type)) {
      return undefined;
    }
    return this.follow(given(holder.resource.values(), wanted.via), wanted, steps + 1);
  }

  private broughtBy({ resource, attribute, subnet }: Holder, wanted: Kind, node?: Node): Target | undefined {
    const { id, type } = resource;
    const adopter = this.ofType(ADOPTERS.get(wanted) ?? '').find(
      ({ id: address }) => this.find(nodeAt(this.drafts.get(address)?.properties, 'VpcId'), 'VpcId')?.id === id,
    );
    if (adopter) return { id: adopter.id };
    switch (wanted) {
      case TABLE:
        if (type === 'aws_nat_gateway') return { id, attribute: 'RouteTableId' };
        return this.madeByAws(resource, 'default_route_table_id', ec2('RouteTable'), 'VpcId');
      case TRANSIT_TABLE:
        return this.madeByAws(resource, 'association_default_route_table_id', wanted.types[0]!, 'TransitGatewayId');
      case GROUP:
        return { id, attribute: 'DefaultSecurityGroup' };
      case ACL:
        return { id, attribute: 'DefaultNetworkAcl' };
      case ATTACHMENT:
        return { id, attribute: 'TransitGatewayAttachmentId' };
      case ENDPOINT:
        return type === 'aws_networkfirewall_firewall' ? { id, attribute: 'EndpointIds', subnet } : { id };
      case SCOPE: {
        const scope = /(public|private)_default_scope_id/.exec(
          attribute ?? (node?.kind === 'unknown' ? node.text : ''),
        );
        return scope
          ? { id, attribute: scope[1] === 'public' ? 'PublicDefaultScopeId' : 'PrivateDefaultScopeId' }
          : undefined;
      }
      default:
        return { id };
    }
  }

  private madeByAws(resource: TerraformResource, attribute: string, type: string, owner: string): Target {
    const { id: address, span, conditional } = resource;
    const id = `${address}.${attribute}`;
    if (!this.drafts.has(id)) {
      const properties = objectOf({ [owner]: selfOf(resource) }, span);
      const { extensible } = this.drafts.get(address) ?? {};
      this.drafts.set(id, { id, type, resource, span, conditional, properties, extensible });
    }
    return { id };
  }
}

/** The texts that name a resource, or something that it comes with. */
function idsOf(resource: TerraformResource): (Holder & { text: string })[] {
  const { type, physicalId } = resource;
  const name = Object.hasOwn(NAMED_BY, type) ? textAt(resource.values(), NAMED_BY[type]!) : undefined;
  const own = [physicalId, name].flatMap((text) => (text ? { resource, text } : []));
  const attributes = physicalId ? [...new Set(KINDS.values())].flatMap(({ comesWith }) => comesWith?.[type] ?? []) : [];
  const brought = attributes.flatMap((attribute) => {
    const text = textAt(resource.values(), attribute);
    return text ? { resource, attribute, text } : [];
  });
  return [...own, ...brought, ...(physicalId && ENDPOINT.comesWith![type] ? firewallIdsOf(resource) : [])];
}

/** The endpoints and the attachment in the status of a deployed firewall. */
function firewallIdsOf(resource: TerraformResource): (Holder & { text: string })[] {
  const values = resource.values();
  const [status] = [...itemsAt(values, 'firewall_status'), ...itemsAt(values, 'vpc_endpoint_association_status')];
  const states = [...membersAt(status).values()].flatMap(({ node }) => itemsAt(node));
  return states
    .flatMap((state) => [state, ...itemsAt(state, 'attachment')])
    .flatMap((state) =>
      ['endpoint_id', 'attachment_id'].flatMap((attribute) => {
        const id = given(state, attribute);
        return id?.kind === 'scalar' ? { resource, attribute, text: id.text, subnet: given(state, 'subnet_id') } : [];
      }),
    );
}
