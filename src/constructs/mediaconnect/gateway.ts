import type { Metric, MetricOptions } from 'aws-cdk-lib/aws-cloudwatch';
import type { GatewayReference, IGatewayRef } from 'aws-cdk-lib/aws-mediaconnect';
import { CfnGateway } from 'aws-cdk-lib/aws-mediaconnect';
import type { IResource } from 'aws-cdk-lib/core';
import { RemovalPolicy, Token } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { IpSet, type IpSetLike } from '../../ip/ip-set';
import { blockOf, fewestCidrs } from '../../services/mediaconnect/allow-lists';
import { Signals } from '../../signals/signals';
import { callerSpan } from '../core/caller';
import { generatedName } from '../core/generated-name';
import { refusal } from '../core/refusal';
import { MediaConnectResource } from './base';
import { declareResource, traced } from './declare';
import { checkedArn, warnIfMisspelt } from './imports';
import { mediaMetric } from './metrics';
import { checkProps } from './props';
import { blocksIn, NAME_LENGTHS, renderBlocks, type AllowedAddresses } from './values';

/** A network of the data centre, on which bridges send and receive. */
export interface IGatewayNetwork {
  /** What a bridge's `networkName` calls it. */
  readonly name: string;
  /** A range that no other network of the gateway has. */
  readonly cidrBlock: string;
}

/** For the metrics of a gateway, which CloudWatch keeps for each of its instances. */
export interface GatewayMetricOptions extends MetricOptions {
  /** The ID of an instance that is registered with the gateway. */
  readonly instanceId: string;
}

/** A gateway, new or imported. Its metrics are over one minute unless the options say otherwise. */
export interface IGateway extends IResource, IGatewayRef {
  /** The ARN of the gateway. @attribute */
  readonly gatewayArn: string;

  /** Adds a network, which replaces a gateway that is deployed. Throws for an imported gateway. */
  addNetwork(network: IGatewayNetwork): IGatewayNetwork;

  /**
   * Whether the egress blocks hold all of an address, a CIDR, a range such as `10.0.0.5-10.0.0.20`, or a set.
   * Absent when the answer depends on a token, or the gateway is imported.
   */
  allowsEgress(addresses: IpSetLike): boolean | undefined;

  // These are optional only so that an implementation of your own need not have them. Every gateway of this library does.

  /** Any metric of an instance of the gateway, by its name in CloudWatch. */
  metric?(metricName: string, props: GatewayMetricOptions): Metric;
  /** The sum of `IngressBridgeTotalPackets` over the instance's bridges. */
  metricIngressBridgeTotalPackets?(props: GatewayMetricOptions): Metric;
  /** The sum of `IngressBridgeDroppedPackets` over the instance's bridges. */
  metricIngressBridgeDroppedPackets?(props: GatewayMetricOptions): Metric;
  /** The sum of `EgressBridgeTotalPackets` over the instance's bridges. */
  metricEgressBridgeTotalPackets?(props: GatewayMetricOptions): Metric;
  /** The sum of `EgressBridgeDroppedPackets` over the instance's bridges. */
  metricEgressBridgeDroppedPackets?(props: GatewayMetricOptions): Metric;
}

/** For a `Gateway`. */
export interface GatewayProps {
  /**
   * The addresses from which the gateway may feed flows or ask for their output.
   * It is an allow list, and need neither contain the networks nor avoid them.
   */
  readonly egressCidrBlocks: AllowedAddresses;

  /**
   * By synthesis there must be 1 or 2. CloudFormation takes up to 4, which draws a warning.
   *
   * @default - those that `addNetwork` adds
   */
  readonly networks?: IGatewayNetwork[];

  /**
   * Up to 32 letters, digits and hyphens.
   *
   * @default - a name that changes when the egress blocks or the networks do
   */
  readonly gatewayName?: string;

  /**
   * What happens when it leaves the stack or is replaced.
   *
   * @default RemovalPolicy.RETAIN, as for the bridges that run on it
   */
  readonly removalPolicy?: RemovalPolicy;
}

/** What new and imported gateways share. */
export abstract class GatewayBase extends MediaConnectResource implements IGateway {
  public abstract readonly gatewayArn: string;
  public abstract readonly gatewayRef: GatewayReference;

  public abstract addNetwork(network: IGatewayNetwork): IGatewayNetwork;
  public abstract allowsEgress(addresses: IpSetLike): boolean | undefined;

  public metric(metricName: string, props: GatewayMetricOptions): Metric {
    const { instanceId, ...options } = checkProps("a gateway's metric", props, 'instanceId');
    return mediaMetric(this, { GatewayARN: this.gatewayArn, InstanceId: instanceId }, metricName, options);
  }

  public metricIngressBridgeTotalPackets(props: GatewayMetricOptions): Metric {
    return this.metric('IngressBridgeTotalPackets', { statistic: 'Sum', ...props });
  }

  public metricIngressBridgeDroppedPackets(props: GatewayMetricOptions): Metric {
    return this.metric('IngressBridgeDroppedPackets', { statistic: 'Sum', ...props });
  }

  public metricEgressBridgeTotalPackets(props: GatewayMetricOptions): Metric {
    return this.metric('EgressBridgeTotalPackets', { statistic: 'Sum', ...props });
  }

  public metricEgressBridgeDroppedPackets(props: GatewayMetricOptions): Metric {
    return this.metric('EgressBridgeDroppedPackets', { statistic: 'Sum', ...props });
  }
}

/** Stands for MediaConnect's software in a data centre, on which bridges run. Every change replaces it. */
export class Gateway extends GatewayBase implements IGateway {
  /** A gateway that exists. */
  public static fromGatewayArn(scope: Construct, id: string, gatewayArn: string): IGateway {
    class Import extends GatewayBase implements IGateway {
      public readonly gatewayArn = gatewayArn;
      public readonly gatewayRef = { gatewayArn };

      public addNetwork(): never {
        throw refusal(
          `${this.node.path} is imported, and the networks of a gateway cannot change; declare a new Gateway`,
        );
      }

      public allowsEgress(): undefined {
        return undefined;
      }
    }
    const imported = new Import(scope, id, { environmentFromArn: checkedArn(gatewayArn, 'gateway') });
    warnIfMisspelt(imported, gatewayArn, 'gateway');
    return imported;
  }

  public readonly gatewayArn: string;
  public readonly gatewayRef: GatewayReference;
  /** A token when it is generated, because a later network changes it. */
  public readonly gatewayName: string;
  /** As it was at deployment. @attribute */
  public readonly gatewayState: string;

  private readonly networks = Signals.list<IGatewayNetwork>();
  private readonly egress: readonly string[];

  constructor(scope: Construct, id: string, props: GatewayProps) {
    checkProps('Gateway', props, 'egressCidrBlocks');
    super(scope, id);
    const written = blocksIn(props.egressCidrBlocks);
    this.egress = fewestCidrs(written);
    const generated = this.networks.map((networks) => {
      const immutable = [...this.egress, ...networks.flatMap(({ name, cidrBlock }) => [name, cidrBlock])];
      return generatedName(this, { maxLength: NAME_LENGTHS.gateway, immutable });
    });
    this.gatewayName = props.gatewayName ?? generated.asString();
    const properties = { name: this.gatewayName, egressCidrBlocks: written, networks: this.networks };
    const resource = new CfnGateway(this, 'Resource', { ...properties, egressCidrBlocks: renderBlocks(written) });
    this.gatewayArn = resource.attrGatewayArn;
    this.gatewayRef = { gatewayArn: this.gatewayArn };
    this.gatewayState = resource.attrGatewayState;
    declareResource(this, resource, callerSpan(), properties);
    this.applyRemovalPolicy(props.removalPolicy ?? RemovalPolicy.RETAIN);
    for (const network of props.networks ?? []) this.addNetwork(network);
  }

  public addNetwork(network: IGatewayNetwork): IGatewayNetwork {
    checkProps('Gateway.addNetwork', network, 'name', 'cidrBlock');
    this.networks.push(traced(callerSpan(), { name: network.name, cidrBlock: network.cidrBlock }));
    return network;
  }

  public allowsEgress(addresses: IpSetLike): boolean | undefined {
    if (typeof addresses === 'string' && Token.isUnresolved(addresses)) {
      return this.egress.includes(addresses) || undefined;
    }
    const blocks = this.egress.flatMap((text) => blockOf(text) ?? []);
    if (IpSet.of(blocks).contains(addresses)) return true;
    return blocks.length === this.egress.length ? false : undefined;
  }
}
