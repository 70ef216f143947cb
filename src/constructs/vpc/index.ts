import '../../signals/require-cdk';

export { RulekitValidationPlugin } from '../core/validation-plugin';
export type { EgressExit, EgressHop, EgressOutcome, EgressPath } from '../../prover/routes/egress';
export { AzFilter, type AzFilterOptions } from './az-filter';
export { Ipv4Cidr, Ipv6Cidr, type ICidr } from './cidr-block';
export { Egress } from './egress';
export { GatewayVpcEndpoint, type GatewayVpcEndpointProps } from './endpoints';
export { FirewallLayout, type AddFirewallOptions, type Spoke } from './firewall-layout';
export type { CentralizedLayoutOptions, DistributedLayoutOptions, NatLayoutOptions } from './firewall-layout';
export { CarrierGateway, EgressOnlyInternetGateway, InternetGateway, VpnGatewayV2 } from './gateways';
export type { GatewayProps, VpcGateway, VpnGatewayV2Props } from './gateways';
export { InspectionHub } from './hub';
export type { HubAttachmentOptions, HubRoutingOptions, HubSpokeOptions, IInspectionHub } from './hub-props';
export type { InspectionHubAttributes, InspectionHubProps, OnPremisesOptions } from './hub-props';
export type { SubnetV2Attributes, VpcV2Attributes } from './imports';
export {
  IpAddresses,
  type AllocateSubnetsCidrOptions,
  type SubnetCidrConfiguration,
  type SubnetCidrRequest,
} from './ip-addresses';
export type { AmazonIpv6Options, IpamBlockOptions, Ipv6BlockOptions } from './ip-addresses';
export { AddressFamily, Ipam, IpamPool, IpamPoolPublicIpSource, IpamScope, IpamTier } from './ipam';
export type { IIpamPool, IpamProps, PoolOptions, ProvisionCidrOptions } from './ipam';
export { Domain, ElasticIp, NatConnectivityType, NatGateway, type ElasticIpProps, type NatGatewayProps } from './nat';
export { NatInstance, type NatInstanceProps } from './nat-instance';
export { VPCPeeringConnection, type VPCPeeringConnectionProps } from './peering';
export { RegionalNatGateway, type RegionalNatGatewayProps, type ZoneAddresses } from './regional-nat';
export { Route, type IRoute, type RouteDestination, type RouteProps, type RouteTarget } from './route';
export type { FirewallRouteOptions, NetworkInterfaceRouteOptions, PeerVpcRouteOptions } from './route';
export type { TransitGatewayRouteOptions } from './route';
export { RouteTable, type RouteTableOptions, type RouteTableProps } from './route-table';
export { RouterType, type IRouter } from './router';
export { SubnetV2, type SubnetOptions, type SubnetV2Props } from './subnet';
export type { SelectedSubnetsV2 } from './subnet-index';
export { TransitGateway, TransitGatewayAttachment } from './transit-gateway';
export type { ITransitGateway, TransitGatewayAttachmentProps, TransitGatewayProps } from './transit-gateway';
export type { ITransitGatewayAttachment } from './transit-gateway';
export { TransitGatewayRouteTable } from './transit-table';
export type { ITransitGatewayRouteTable, TransitGatewayRouteTableProps } from './transit-table';
export { VpcV2, type VpcV2Props } from './vpc';
