import type { IVpc, SubnetSelection } from 'aws-cdk-lib/aws-ec2';
import type { CfnFirewall } from 'aws-cdk-lib/aws-networkfirewall';
import type { CfnTag } from 'aws-cdk-lib/core';
import type { CloudWatchLogLocationProps, KinesisDataFirehoseLogLocationProps, S3LogLocationProps } from './logging';
import type { IFirewallPolicy } from './policy';

/** The IP versions of an endpoint, which its subnet must have. */
export enum IpAddressType {
  IPV4 = 'IPV4',
  IPV6 = 'IPV6',
  DUALSTACK = 'DUALSTACK',
}

/** What AWS can report on, to help with writing domain lists. */
export enum AnalysisType {
  TLS_SNI = 'TLS_SNI',
  HTTP_HOST = 'HTTP_HOST',
}

/** A firewall that is attached to a transit gateway, in place of subnets. */
export interface TransitGatewayPlacement {
  readonly transitGatewayId: string;
  /** Zone IDs such as `use1-az1`, each of them enabled on the gateway. */
  readonly availabilityZoneIds: string[];
}

/** A firewall that acts as a proxy, and does not keep the source address of traffic. */
export interface ProxyOptions {
  /** The NAT gateways through which it sends traffic out. */
  readonly natGatewayIds: string[];
  /** @default - left to AWS */
  readonly listeners?: CfnFirewall.ListenerPropertyProperty[];
}

/** What a firewall takes, wherever it is placed. */
export interface FirewallOptions {
  readonly policy: IFirewallPolicy;

  /** @default IpAddressType.IPV4 */
  readonly ipAddressType?: IpAddressType;

  /** @default - a name that changes when the VPC, the transit gateway, the IP address type or the proxy does */
  readonly firewallName?: string;

  /** @default - none */
  readonly description?: string;

  /**
   * Refuses deletion, by CloudFormation too.
   *
   * @default false
   */
  readonly deleteProtection?: boolean;

  /**
   * Refuses another policy, which includes one that CloudFormation makes to replace this one.
   *
   * @default false
   */
  readonly firewallPolicyChangeProtection?: boolean;

  /**
   * Refuses a change of subnets.
   *
   * @default false
   */
  readonly subnetChangeProtection?: boolean;

  /**
   * Refuses a change of zones, on a transit gateway.
   *
   * @default false
   */
  readonly availabilityZoneChangeProtection?: boolean;

  /** @default - none */
  readonly enabledAnalysisTypes?: AnalysisType[];

  /** @default - none; `addLogLocation` adds more */
  readonly loggingS3Buckets?: S3LogLocationProps[];

  /** @default - none; `addLogLocation` adds more */
  readonly loggingCloudWatchLogGroups?: CloudWatchLogLocationProps[];

  /** @default - none; `addLogLocation` adds more */
  readonly loggingKinesisDataStreams?: KinesisDataFirehoseLogLocationProps[];

  /**
   * Whether the console shows its dashboard, which queries the logs at a charge.
   *
   * @default false
   */
  readonly enableMonitoringDashboard?: boolean;

  /** @default - none */
  readonly tags?: CfnTag[];
}

export interface FirewallProps extends FirewallOptions {
  /**
   * The VPC of the firewall's endpoints.
   *
   * @default - none, which needs `transitGateway`
   */
  readonly vpc?: IVpc;

  /**
   * The subnets for the endpoints, one a zone. An endpoint cannot filter its own subnet, so give it one to itself.
   *
   * @default - one in each zone: private if the VPC has such subnets, else isolated, else public
   */
  readonly subnetMappings?: SubnetSelection;

  /** @default - none, which needs `vpc` */
  readonly transitGateway?: TransitGatewayPlacement;

  /**
   * Needs `vpc`.
   *
   * @default - traffic is routed through the firewall
   */
  readonly proxy?: ProxyOptions;
}
