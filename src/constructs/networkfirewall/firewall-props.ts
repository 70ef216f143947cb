import type { IVpc, SubnetSelection } from 'aws-cdk-lib/aws-ec2';
import type { CfnTag } from 'aws-cdk-lib/core';
import type {
  CloudWatchLogLocationProps,
  ILogLocation,
  KinesisDataFirehoseLogLocationProps,
  S3LogLocationProps,
} from './logging';
import type { IFirewallPolicy } from './policy';

/** The IP versions of an endpoint, which its subnet must have. */
export enum IpAddressType {
  /** IPv4 alone. */
  IPV4 = 'IPV4',
  /** IPv6 alone. */
  IPV6 = 'IPV6',
  /** Both versions. */
  DUALSTACK = 'DUALSTACK',
}

/** What AWS can report on, to help with writing domain lists. */
export enum AnalysisType {
  /** The server names that TLS clients ask for. */
  TLS_SNI = 'TLS_SNI',
  /** The Host headers of unencrypted HTTP. */
  HTTP_HOST = 'HTTP_HOST',
}

/** A firewall that is attached to a transit gateway, in place of subnets. */
export interface TransitGatewayPlacement {
  /** The ID of the gateway, which cannot change in place. */
  readonly transitGatewayId: string;
  /** Zone IDs such as `use1-az1`, each of them enabled on the gateway. */
  readonly availabilityZoneIds: string[];
}

/** A firewall that acts as a proxy, and does not keep the source address of traffic. */
export interface ProxyOptions {
  /** The NAT gateways through which it sends traffic out. */
  readonly natGatewayIds: string[];
  /**
   * The ports and protocols on which the proxy takes connections.
   *
   * @default - left to AWS
   */
  readonly listeners?: { readonly port?: number; readonly type?: string }[];
}

/** What a firewall takes, wherever it is placed. */
export interface FirewallOptions {
  /** The rules that the firewall applies. */
  readonly policy: IFirewallPolicy;

  /**
   * The IP versions of each endpoint. They cannot change in place.
   *
   * @default IpAddressType.IPV4
   */
  readonly ipAddressType?: IpAddressType;

  /**
   * The name of the firewall.
   *
   * @default - a name that changes when the VPC, the transit gateway, the IP address type or the proxy does
   */
  readonly firewallName?: string;

  /**
   * Shown in the console. One line.
   *
   * @default - none
   */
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

  /**
   * The traffic of which AWS keeps figures for its reports.
   *
   * @default - none
   */
  readonly enabledAnalysisTypes?: AnalysisType[];

  /**
   * Where each kind of log goes. A location that is given a construct, as in `new S3LogLocation({ logType, bucket })`,
   * also grants what log delivery needs.
   *
   * @default - none; `addLogLocation` adds more
   */
  readonly loggingLocations?: ILogLocation[];

  /**
   * Logs to send to S3 buckets that are given by name, and so get no permissions.
   *
   * @default - none; `addLogLocation` adds more
   */
  readonly loggingS3Buckets?: S3LogLocationProps[];

  /**
   * Logs to send to CloudWatch Logs.
   *
   * @default - none; `addLogLocation` adds more
   */
  readonly loggingCloudWatchLogGroups?: CloudWatchLogLocationProps[];

  /**
   * Logs to send to Firehose.
   *
   * @default - none; `addLogLocation` adds more
   */
  readonly loggingKinesisDataStreams?: KinesisDataFirehoseLogLocationProps[];

  /**
   * Whether the console shows its dashboard, which queries the logs at a charge. Without a log location it has no effect.
   *
   * @default false
   */
  readonly enableMonitoringDashboard?: boolean;

  /**
   * Tags of this resource, beside any that `Tags.of` adds.
   *
   * @default - none
   */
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

  /**
   * The gateway to attach the firewall to, in place of a VPC.
   *
   * @default - none, which needs `vpc`
   */
  readonly transitGateway?: TransitGatewayPlacement;

  /**
   * Makes the firewall a proxy, in the form that the feature had in its preview. AWS has changed it since, so this draws
   * a warning. It needs `vpc`, and aws-cdk-lib 2.276 or later.
   *
   * @default - traffic is routed through the firewall
   */
  readonly proxy?: ProxyOptions;
}
