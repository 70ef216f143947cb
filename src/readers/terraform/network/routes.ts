/** A VPC's route tables, with their routes and associations. */
import { textAt, type Node } from '../../document/node';
import { asList, type Properties } from '../shape';
import { blocksIn, draftOf, ec2, forEachIn, given, inline, selfOf, shaped, TAGGED, twin } from './draft';
import type { Mapping, Mappings } from './draft';

const TARGETS: Properties = {
  GatewayId: 'gateway_id',
  EgressOnlyInternetGatewayId: 'egress_only_gateway_id',
  CarrierGatewayId: 'carrier_gateway_id',
  NatGatewayId: 'nat_gateway_id',
  NetworkInterfaceId: 'network_interface_id',
  VpcEndpointId: 'vpc_endpoint_id',
  TransitGatewayId: 'transit_gateway_id',
  VpcPeeringConnectionId: 'vpc_peering_connection_id',
  LocalGatewayId: 'local_gateway_id',
  CoreNetworkArn: 'core_network_arn',
};

const INLINE_ROUTE: Properties = {
  DestinationCidrBlock: 'cidr_block',
  DestinationIpv6CidrBlock: 'ipv6_cidr_block',
  DestinationPrefixListId: 'destination_prefix_list_id',
  ...TARGETS,
};

/** Such a route only adopts the one that every table has. */
function isLocal(route: Node): boolean {
  return textAt(route, 'gateway_id') === 'local';
}

/** Before version 5 the provider took an instance as a target. It also shows one beside a target that is its interface. */
function instanceOf(route: Node): Node | undefined {
  return Object.values(TARGETS).some((name) => given(route, name as string)) ? undefined : given(route, 'instance_id');
}

function table(vpcAttribute: string): Mapping {
  return (resource) => {
    const VpcId = given(resource.values(), 'vpc_id') ?? given(resource.values(), vpcAttribute);
    const own = draftOf(resource, ec2('RouteTable'), TAGGED, { VpcId });
    const routes = blocksIn(own, 'route').flatMap((route, index) => {
      if (isLocal(route)) return [];
      const properties = shaped(route, INLINE_ROUTE, { RouteTableId: selfOf(resource), InstanceId: instanceOf(route) });
      return inline(resource, ['route', index], ec2('Route'), properties);
    });
    const propagations = forEachIn(resource, 'propagating_vgws', ec2('VPNGatewayRoutePropagation'), (gateway) => ({
      RouteTableIds: asList(selfOf(resource))!,
      VpnGatewayId: gateway,
    }));
    return [own, ...routes, ...propagations];
  };
}

const ROUTE: Properties = {
  RouteTableId: 'route_table_id',
  DestinationCidrBlock: 'destination_cidr_block',
  DestinationIpv6CidrBlock: 'destination_ipv6_cidr_block',
  DestinationPrefixListId: 'destination_prefix_list_id',
  ...TARGETS,
};

const route: Mapping = (resource) => [
  draftOf(resource, ec2('Route'), ROUTE, { InstanceId: instanceOf(resource.values()) }),
];

const ofSubnet = twin(ec2('SubnetRouteTableAssociation'), { RouteTableId: 'route_table_id', SubnetId: 'subnet_id' });
const ofGateway = twin(ec2('GatewayRouteTableAssociation'), {
  RouteTableId: 'route_table_id',
  GatewayId: 'gateway_id',
});

export const ROUTE_MAPPINGS: Mappings = {
  aws_route_table: table('vpc_id'),
  // The ID of the table is an attribute of its VPC, and so leads to the VPC.
  aws_default_route_table: table('default_route_table_id'),
  aws_route: (resource) => (isLocal(resource.values()) ? [] : route(resource)),
  aws_route_table_association: (resource) => {
    const values = resource.values();
    return (given(values, 'gateway_id') && !given(values, 'subnet_id') ? ofGateway : ofSubnet)(resource);
  },
  // It becomes an association for each subnet that has none.
  aws_main_route_table_association: () => [],
  aws_vpn_gateway_route_propagation: twin(ec2('VPNGatewayRoutePropagation'), {
    RouteTableIds: ['route_table_id', asList],
    VpnGatewayId: 'vpn_gateway_id',
  }),
};
