import type { Metric, MetricOptions } from 'aws-cdk-lib/aws-cloudwatch';
import type { BridgeReference, IBridgeRef } from 'aws-cdk-lib/aws-mediaconnect';
import type { IResource } from 'aws-cdk-lib/core';
import { refusal } from '../core/refusal';
import { MediaConnectResource } from './base';
import type { BridgeOutputOptions } from './bridge-configuration';
import { BridgeOutput } from './bridge-parts';
import { BridgeType } from './bridge-type';
import { BridgeGrants } from './grants';
import { mediaMetric } from './metrics';

/**
 * A bridge, new or imported. The names of its metrics begin with `IngressBridge` or `EgressBridge`, so the methods for
 * them throw on an import that was not given its type. CloudWatch has no metric for a bridge's state.
 */
export interface IBridge extends IResource, IBridgeRef {
  /** The ARN of the bridge. @attribute */
  readonly bridgeArn: string;
  /** The name of the bridge. @attribute */
  readonly bridgeName: string;
  /** As it was at deployment. Throws for an imported bridge. @attribute */
  readonly bridgeState: string;
  /** Absent for an import that was not given it. */
  readonly bridgeType?: BridgeType;
  /** Lets others start and stop it. */
  readonly grants: BridgeGrants;

  /** Adds a network output to an egress bridge. */
  addOutput(id: string, options: BridgeOutputOptions): BridgeOutput;

  /** Any metric of the bridge, by its name in CloudWatch, over one minute. */
  metric(metricName: string, props?: MetricOptions): Metric;
  /** The average of `BitRate`. */
  metricBitrate(props?: MetricOptions): Metric;
  /** The sum of `TotalPackets`. */
  metricTotalPackets(props?: MetricOptions): Metric;
  /** The sum of `NotRecoveredPackets`: those that were lost for good. */
  metricNotRecoveredPackets(props?: MetricOptions): Metric;
  /** The average of `PacketLossPercent`, recovered packets included. */
  metricPacketLossPercent(props?: MetricOptions): Metric;
  /** The sum of `FailoverSwitches`. */
  metricFailoverSwitches(props?: MetricOptions): Metric;
}

/** What new and imported bridges share. */
export abstract class BridgeBase extends MediaConnectResource implements IBridge {
  public abstract readonly bridgeArn: string;
  public abstract readonly bridgeName: string;
  public abstract readonly bridgeState: string;
  public abstract readonly bridgeType?: BridgeType;

  public get bridgeRef(): BridgeReference {
    return { bridgeArn: this.bridgeArn };
  }

  public get grants(): BridgeGrants {
    return new BridgeGrants(this.bridgeArn);
  }

  public addOutput(id: string, options: BridgeOutputOptions): BridgeOutput {
    if (this.bridgeType === BridgeType.INGRESS) {
      throw refusal(
        `${this.node.path} is an ingress bridge, and only an egress bridge has network outputs; make it the source of a flow instead`,
      );
    }
    return new BridgeOutput(this, id, { ...options, bridge: this });
  }

  public metric(metricName: string, props?: MetricOptions): Metric {
    return mediaMetric(this, { BridgeARN: this.bridgeArn }, metricName, props);
  }

  public metricBitrate(props?: MetricOptions): Metric {
    return this.metricOfType('BitRate', { statistic: 'Average', ...props });
  }

  public metricTotalPackets(props?: MetricOptions): Metric {
    return this.metricOfType('TotalPackets', { statistic: 'Sum', ...props });
  }

  public metricNotRecoveredPackets(props?: MetricOptions): Metric {
    return this.metricOfType('NotRecoveredPackets', { statistic: 'Sum', ...props });
  }

  public metricPacketLossPercent(props?: MetricOptions): Metric {
    return this.metricOfType('PacketLossPercent', { statistic: 'Average', ...props });
  }

  public metricFailoverSwitches(props?: MetricOptions): Metric {
    return this.metricOfType('FailoverSwitches', { statistic: 'Sum', ...props });
  }

  private metricOfType(suffix: string, props: MetricOptions): Metric {
    if (this.bridgeType) return this.metric(`${this.bridgeType}Bridge${suffix}`, props);
    throw refusal(
      `the metric's name depends on the type of ${this.node.path}; import it with Bridge.fromBridgeAttributes and give bridgeType`,
    );
  }
}
