/** Gateways, Elastic IPs, endpoints and peering. */
import { objectOf } from '../../document/node';
import { blocks } from '../shape';
import { draftOf, ec2, given, inline, isUncertain, selfOf, shaped, TAGGED, twin } from './draft';
import type { Mapping, Mappings } from './draft';

const ATTACHMENT = ec2('VPCGatewayAttachment');

/** A gateway that may name its VPC itself. */
function attachable(type: string, property: string): Mapping {
  return (resource) => {
    const own = draftOf(resource, ec2(type), TAGGED);
    const VpcId = given(resource.values(), 'vpc_id');
    if (!VpcId) return [own];
    const properties = objectOf({ VpcId, [property]: selfOf(resource) }, resource.span);
    const attachment = inline(resource, ['vpc_id'], ATTACHMENT, properties);
    return [own, { ...attachment, conditional: resource.conditional || isUncertain(VpcId) }];
  };
}

const elasticIp: Mapping = (resource) => {
  const values = resource.values();
  const own = draftOf(resource, ec2('EIP'), {
    PublicIpv4Pool: 'public_ipv4_pool',
    IpamPoolId: 'ipam_pool_id',
    ...TAGGED,
  });
  const holder = shaped(values, { InstanceId: 'instance', NetworkInterfaceId: 'network_interface' });
  if (holder.members.size === 0) return [own];
  const properties = shaped(
    values,
    { InstanceId: 'instance', NetworkInterfaceId: 'network_interface', PrivateIpAddress: 'associate_with_private_ip' },
    { AllocationId: selfOf(resource) },
  );
  return [own, inline(resource, ['association_id'], ec2('EIPAssociation'), properties, resource.span)];
};

function addedToEndpoint(list: string, item: string, attribute: string): Mapping {
  return twin('', { VpcEndpointId: 'vpc_endpoint_id', [item]: attribute }, { addsTo: ['VpcEndpointId', list, item] });
}

const PEERING = { VpcId: 'vpc_id', PeerVpcId: 'peer_vpc_id', PeerRegion: 'peer_region', ...TAGGED };

export const GATEWAY_MAPPINGS: Mappings = {
  aws_internet_gateway: attachable('InternetGateway', 'InternetGatewayId'),
  aws_internet_gateway_attachment: twin(ATTACHMENT, { VpcId: 'vpc_id', InternetGatewayId: 'internet_gateway_id' }),
  aws_vpn_gateway: attachable('VPNGateway', 'VpnGatewayId'),
  aws_vpn_gateway_attachment: twin(ATTACHMENT, { VpcId: 'vpc_id', VpnGatewayId: 'vpn_gateway_id' }),
  aws_egress_only_internet_gateway: twin(ec2('EgressOnlyInternetGateway'), { VpcId: 'vpc_id', ...TAGGED }),
  aws_ec2_carrier_gateway: twin(ec2('CarrierGateway'), { VpcId: 'vpc_id', ...TAGGED }),
  aws_nat_gateway: twin(ec2('NatGateway'), {
    SubnetId: 'subnet_id',
    ConnectivityType: 'connectivity_type',
    AllocationId: 'allocation_id',
    SecondaryAllocationIds: 'secondary_allocation_ids',
    PrivateIpAddress: 'private_ip',
    AvailabilityMode: 'availability_mode',
    VpcId: 'vpc_id',
    AvailabilityZoneAddresses: [
      'availability_zone_address',
      blocks({
        AvailabilityZone: 'availability_zone',
        AvailabilityZoneId: 'availability_zone_id',
        AllocationIds: 'allocation_ids',
      }),
    ],
    ...TAGGED,
  }),
  aws_nat_gateway_eip_association: twin(
    '',
    { NatGatewayId: 'nat_gateway_id', AllocationId: 'allocation_id' },
    { addsTo: ['NatGatewayId', 'SecondaryAllocationIds', 'AllocationId'] },
  ),
  aws_eip: elasticIp,
  aws_eip_association: twin(ec2('EIPAssociation'), {
    AllocationId: 'allocation_id',
    InstanceId: 'instance_id',
    NetworkInterfaceId: 'network_interface_id',
    PrivateIpAddress: 'private_ip_address',
  }),
  aws_vpc_endpoint: twin(ec2('VPCEndpoint'), {
    VpcId: 'vpc_id',
    ServiceName: 'service_name',
    VpcEndpointType: 'vpc_endpoint_type',
    SubnetIds: 'subnet_ids',
    RouteTableIds: 'route_table_ids',
    SecurityGroupIds: 'security_group_ids',
    IpAddressType: 'ip_address_type',
    PrivateDnsEnabled: 'private_dns_enabled',
    ...TAGGED,
  }),
  aws_vpc_endpoint_route_table_association: addedToEndpoint('RouteTableIds', 'RouteTableId', 'route_table_id'),
  aws_vpc_endpoint_subnet_association: addedToEndpoint('SubnetIds', 'SubnetId', 'subnet_id'),
  aws_vpc_endpoint_security_group_association: addedToEndpoint('SecurityGroupIds', 'GroupId', 'security_group_id'),
  aws_vpc_peering_connection: twin(ec2('VPCPeeringConnection'), PEERING),
  aws_vpc_peering_connection_accepter: twin(
    ec2('VPCPeeringConnection'),
    { ...PEERING, VpcPeeringConnectionId: 'vpc_peering_connection_id' },
    { accepts: 'VpcPeeringConnectionId' },
  ),
  aws_ec2_client_vpn_network_association: twin(ec2('ClientVpnTargetNetworkAssociation'), {
    ClientVpnEndpointId: 'client_vpn_endpoint_id',
    SubnetId: 'subnet_id',
  }),
  aws_vpc_block_public_access_options: twin(ec2('VPCBlockPublicAccessOptions'), {
    InternetGatewayBlockMode: 'internet_gateway_block_mode',
  }),
  aws_vpc_block_public_access_exclusion: twin(ec2('VPCBlockPublicAccessExclusion'), {
    InternetGatewayExclusionMode: 'internet_gateway_exclusion_mode',
    VpcId: 'vpc_id',
    SubnetId: 'subnet_id',
  }),
};
