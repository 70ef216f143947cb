/**
 * For each firewall and network type, the properties that CloudFormation's schema marks as forcing a replacement. One
 * that ends in `?` does so only for some changes.
 * This file is generated: run `UPDATE_GOLDEN=1 npx jest test/readers/schemas/create-only`.
 */
export const CREATE_ONLY: Readonly<Record<string, string>> = {
  'AWS::EC2::CarrierGateway': 'VpcId',
  'AWS::EC2::ClientVpnAuthorizationRule':
    'AccessGroupId AuthorizeAllGroups ClientVpnEndpointId Description TargetNetworkCidr',
  'AWS::EC2::ClientVpnEndpoint':
    'AuthenticationOptions ClientCidrBlock EndpointIpAddressType TagSpecifications TrafficIpAddressType TransitGatewayConfiguration TransportProtocol',
  'AWS::EC2::ClientVpnRoute': 'ClientVpnEndpointId Description DestinationCidrBlock TargetVpcSubnetId',
  'AWS::EC2::ClientVpnTargetNetworkAssociation': 'AvailabilityZone AvailabilityZoneId ClientVpnEndpointId SubnetId',
  'AWS::EC2::CustomerGateway': 'BgpAsn BgpAsnExtended CertificateArn DeviceName IpAddress Type',
  'AWS::EC2::DHCPOptions':
    'DomainName DomainNameServers Ipv6AddressPreferredLeaseTime NetbiosNameServers NetbiosNodeType NtpServers',
  'AWS::EC2::EIP': 'Address IpamPoolId NetworkBorderGroup TransferAddress',
  'AWS::EC2::EIPAssociation': 'AllocationId EIP InstanceId NetworkInterfaceId PrivateIpAddress',
  'AWS::EC2::EgressOnlyInternetGateway': 'VpcId',
  'AWS::EC2::FlowLog':
    'DeliverCrossAccountRole DeliverLogsPermissionArn DestinationOptions LogDestination LogDestinationType LogFormat LogGroupName MaxAggregationInterval ResourceId ResourceType TagFieldSpecifications TrafficType',
  'AWS::EC2::GatewayRouteTableAssociation': 'GatewayId',
  'AWS::EC2::IPAM': '',
  'AWS::EC2::IPAMAllocation': 'Cidr Description IpamPoolId NetmaskLength',
  'AWS::EC2::IPAMPool':
    'AddressFamily AwsService IpamScopeId Locale PublicIpSource PubliclyAdvertisable SourceIpamPoolId SourceResource',
  'AWS::EC2::IPAMPoolCidr': 'Cidr IpamPoolId NetmaskLength',
  'AWS::EC2::IPAMPrefixListResolver': 'AddressFamily IpamId',
  'AWS::EC2::IPAMPrefixListResolverTarget': 'IpamPrefixListResolverId PrefixListId PrefixListRegion',
  'AWS::EC2::IPAMResourceDiscovery': '',
  'AWS::EC2::IPAMResourceDiscoveryAssociation': 'IpamId IpamResourceDiscoveryId',
  'AWS::EC2::IPAMScope': 'IpamId',
  'AWS::EC2::InternetGateway': '',
  'AWS::EC2::IpPoolRouteTableAssociation': 'PublicIpv4Pool RouteTableId',
  'AWS::EC2::LocalGatewayRoute': 'DestinationCidrBlock LocalGatewayRouteTableId',
  'AWS::EC2::LocalGatewayRouteTable': 'LocalGatewayId Mode',
  'AWS::EC2::LocalGatewayRouteTableVPCAssociation': 'LocalGatewayRouteTableId VpcId',
  'AWS::EC2::LocalGatewayRouteTableVirtualInterfaceGroupAssociation':
    'LocalGatewayRouteTableId LocalGatewayVirtualInterfaceGroupId',
  'AWS::EC2::LocalGatewayVirtualInterface':
    'LocalAddress LocalGatewayVirtualInterfaceGroupId OutpostLagId PeerAddress PeerBgpAsn PeerBgpAsnExtended Vlan',
  'AWS::EC2::LocalGatewayVirtualInterfaceGroup': 'LocalBgpAsn LocalBgpAsnExtended LocalGatewayId',
  'AWS::EC2::NatGateway': 'AllocationId AvailabilityMode ConnectivityType PrivateIpAddress SubnetId VpcId',
  'AWS::EC2::NetworkAcl': 'VpcId',
  'AWS::EC2::NetworkAclEntry': 'Egress NetworkAclId RuleNumber',
  'AWS::EC2::NetworkInterface':
    'InterfaceType PrivateIpAddress SubnetId ConnectionTrackingSpecification? EnablePrimaryIpv6? PrivateIpAddresses?',
  'AWS::EC2::NetworkInterfaceAttachment': 'DeviceIndex InstanceId NetworkInterfaceId',
  'AWS::EC2::NetworkInterfacePermission': 'AwsAccountId NetworkInterfaceId Permission',
  'AWS::EC2::PrefixList': '',
  'AWS::EC2::Route': 'DestinationCidrBlock DestinationIpv6CidrBlock DestinationPrefixListId RouteTableId',
  'AWS::EC2::RouteServer': 'AmazonSideAsn',
  'AWS::EC2::RouteServerAssociation': 'RouteServerId VpcId',
  'AWS::EC2::RouteServerEndpoint': 'RouteServerId SubnetId',
  'AWS::EC2::RouteServerPeer': 'BgpOptions PeerAddress RouteServerEndpointId',
  'AWS::EC2::RouteServerPropagation': 'RouteServerId RouteTableId',
  'AWS::EC2::RouteTable': 'VpcId',
  'AWS::EC2::SecurityGroup': 'GroupDescription GroupName VpcId',
  'AWS::EC2::SecurityGroupEgress':
    'CidrIp CidrIpv6 DestinationPrefixListId DestinationSecurityGroupId FromPort GroupId IpProtocol ToPort',
  'AWS::EC2::SecurityGroupIngress':
    'CidrIp CidrIpv6 FromPort GroupId GroupName IpProtocol SourcePrefixListId SourceSecurityGroupId SourceSecurityGroupName SourceSecurityGroupOwnerId ToPort',
  'AWS::EC2::SecurityGroupVpcAssociation': 'GroupId VpcId',
  'AWS::EC2::Subnet':
    'AvailabilityZone AvailabilityZoneId CidrBlock Ipv4IpamPoolId Ipv4NetmaskLength Ipv6IpamPoolId Ipv6Native Ipv6NetmaskLength OutpostArn VpcId Ipv6CidrBlock?',
  'AWS::EC2::SubnetCidrBlock': 'Ipv6CidrBlock Ipv6IpamPoolId Ipv6NetmaskLength SubnetId',
  'AWS::EC2::SubnetCidrReservation': 'Cidr Description ReservationType SubnetId',
  'AWS::EC2::SubnetNetworkAclAssociation': 'NetworkAclId SubnetId',
  'AWS::EC2::SubnetRouteTableAssociation': 'RouteTableId SubnetId',
  'AWS::EC2::TransitGateway': 'AmazonSideAsn MulticastSupport',
  'AWS::EC2::TransitGatewayAttachment': 'TransitGatewayId VpcId',
  'AWS::EC2::TransitGatewayAttachmentNatConfiguration': 'TransitGatewayAttachmentId',
  'AWS::EC2::TransitGatewayConnect': 'Options TransportTransitGatewayAttachmentId',
  'AWS::EC2::TransitGatewayConnectPeer': 'ConnectPeerConfiguration TransitGatewayAttachmentId',
  'AWS::EC2::TransitGatewayMeteringPolicy': 'TransitGatewayId',
  'AWS::EC2::TransitGatewayMeteringPolicyEntry':
    'DestinationCidrBlock DestinationPortRange DestinationTransitGatewayAttachmentId DestinationTransitGatewayAttachmentType MeteredAccount PolicyRuleNumber Protocol SourceCidrBlock SourcePortRange SourceTransitGatewayAttachmentId SourceTransitGatewayAttachmentType TransitGatewayMeteringPolicyId',
  'AWS::EC2::TransitGatewayMulticastDomain': 'TransitGatewayId',
  'AWS::EC2::TransitGatewayMulticastDomainAssociation':
    'SubnetId TransitGatewayAttachmentId TransitGatewayMulticastDomainId',
  'AWS::EC2::TransitGatewayMulticastGroupMember': 'GroupIpAddress NetworkInterfaceId TransitGatewayMulticastDomainId',
  'AWS::EC2::TransitGatewayMulticastGroupSource': 'GroupIpAddress NetworkInterfaceId TransitGatewayMulticastDomainId',
  'AWS::EC2::TransitGatewayNetworkFunctionAttachment': 'ServiceName TransitGatewayId',
  'AWS::EC2::TransitGatewayPeeringAttachment': 'PeerAccountId PeerRegion PeerTransitGatewayId TransitGatewayId',
  'AWS::EC2::TransitGatewayPolicyTable': 'TransitGatewayId',
  'AWS::EC2::TransitGatewayPolicyTableAssociation': 'TransitGatewayAttachmentId TransitGatewayPolicyTableId',
  'AWS::EC2::TransitGatewayPolicyTableEntry': 'PolicyRuleNumber TransitGatewayPolicyTableId',
  'AWS::EC2::TransitGatewayRoute':
    'Blackhole DestinationCidrBlock TransitGatewayAttachmentId TransitGatewayRouteTableId',
  'AWS::EC2::TransitGatewayRouteTable': 'TransitGatewayId',
  'AWS::EC2::TransitGatewayRouteTableAssociation': 'TransitGatewayAttachmentId TransitGatewayRouteTableId',
  'AWS::EC2::TransitGatewayRouteTablePropagation': 'TransitGatewayAttachmentId TransitGatewayRouteTableId',
  'AWS::EC2::TransitGatewayVpcAttachment': 'SubnetIds TransitGatewayId VpcId',
  'AWS::EC2::VPC': 'CidrBlock Ipv4IpamPoolId Ipv4NetmaskLength VpcEncryptionControl InstanceTenancy?',
  'AWS::EC2::VPCBlockPublicAccessExclusion': 'SubnetId VpcId',
  'AWS::EC2::VPCBlockPublicAccessOptions': '',
  'AWS::EC2::VPCCidrBlock':
    'AmazonProvidedIpv6CidrBlock CidrBlock Ipv4IpamPoolId Ipv4NetmaskLength Ipv6CidrBlock Ipv6CidrBlockNetworkBorderGroup Ipv6IpamPoolId Ipv6NetmaskLength Ipv6Pool VpcId',
  'AWS::EC2::VPCDHCPOptionsAssociation': 'DhcpOptionsId VpcId',
  'AWS::EC2::VPCEncryptionControl': 'VpcId',
  'AWS::EC2::VPCEndpoint':
    'DnsOptions.PrivateDnsPreference DnsOptions.PrivateDnsSpecifiedDomains ResourceConfigurationArn ServiceName ServiceNetworkArn ServiceRegion VpcEndpointType VpcId',
  'AWS::EC2::VPCEndpointConnectionNotification': 'ServiceId VPCEndpointId',
  'AWS::EC2::VPCEndpointService': '',
  'AWS::EC2::VPCEndpointServicePermissions': 'ServiceId',
  'AWS::EC2::VPCGatewayAttachment': 'VpcId',
  'AWS::EC2::VPCPeeringConnection': 'PeerOwnerId PeerRegion PeerVpcId VpcId',
  'AWS::EC2::VPNConcentrator': 'TransitGatewayId Type',
  'AWS::EC2::VPNConnection':
    'EnableAcceleration LocalIpv4NetworkCidr LocalIpv6NetworkCidr OutsideIpAddressType PreSharedKeyStorage RemoteIpv4NetworkCidr RemoteIpv6NetworkCidr StaticRoutesOnly TransportTransitGatewayAttachmentId TunnelInsideIpVersion Type VpnConcentratorId',
  'AWS::EC2::VPNConnectionRoute': 'DestinationCidrBlock VpnConnectionId',
  'AWS::EC2::VPNGateway': 'AmazonSideAsn Type',
  'AWS::EC2::VPNGatewayRoutePropagation': '',
  'AWS::NetworkFirewall::ContainerAssociation': 'ContainerAssociationName Type',
  'AWS::NetworkFirewall::Firewall': 'FirewallName NatGatewayMappings NoSourcePreservation VpcEndpoint VpcId',
  'AWS::NetworkFirewall::FirewallPolicy': 'FirewallPolicyName',
  'AWS::NetworkFirewall::LoggingConfiguration': 'FirewallArn FirewallName',
  'AWS::NetworkFirewall::RuleGroup': 'Capacity RuleGroupName Type',
  'AWS::NetworkFirewall::TLSInspectionConfiguration': 'TLSInspectionConfigurationName',
  'AWS::NetworkFirewall::VpcEndpointAssociation': 'Description FirewallArn SubnetMapping VpcId',
  'AWS::RAM::ResourceShare': 'ResourceShareConfiguration.RetainSharingOnAccountLeaveOrganization',
};
