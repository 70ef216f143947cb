import type { Metric, MetricOptions } from 'aws-cdk-lib/aws-cloudwatch';
import type { FlowReference, IFlowRef } from 'aws-cdk-lib/aws-mediaconnect';
import type { IResource } from 'aws-cdk-lib/core';
import { MediaConnectResource } from './base';
import { FlowOutput, type FlowOutputOptions, type IFlowOutput } from './flow-output';
import { FlowGrants } from './grants';
import { mediaMetric } from './metrics';
import type { OutputConfiguration } from './output-configuration';

/** A flow, new or imported. Its metrics are over one minute unless the options say otherwise. */
export interface IFlow extends IResource, IFlowRef {
  /** The ARN of the flow. @attribute */
  readonly flowArn: string;
  /** The name of the flow. @attribute */
  readonly flowName: string;
  /** The ARN of the flow's own source. Throws for an import that was not given it. @attribute */
  readonly sourceArn: string;
  /** Absent for an import that was not given it. @attribute */
  readonly flowAvailabilityZone?: string;
  /** Absent for an import that was not told. */
  readonly isFailoverEnabled?: boolean;
  /** Lets others start and stop it. */
  readonly grants: FlowGrants;

  /** Sends the flow's content to one more place. */
  addOutput(id: string, outputConfig: OutputConfiguration, options?: FlowOutputOptions): IFlowOutput;

  /** Any metric of the flow, by its name in CloudWatch. */
  metric(metricName: string, props?: MetricOptions): Metric;
  /** The average of `SourceBitRate`. */
  metricSourceBitrate(props?: MetricOptions): Metric;
  /** The sum of `SourceNotRecoveredPackets`: those that were lost for good. */
  metricSourceNotRecoveredPackets(props?: MetricOptions): Metric;
  /** The sum of `SourceTotalPackets`. */
  metricSourceTotalPackets(props?: MetricOptions): Metric;
  /** The average of `SourcePacketLossPercent`, recovered packets included. */
  metricSourcePacketLossPercent(props?: MetricOptions): Metric;
  /** The minimum of `SourceConnected`, which is 0 if the source was away. For SRT, Zixi and RIST. */
  metricSourceConnected(props?: MetricOptions): Metric;
  /** The maximum of `SourceSelected`, which is 1 while a source is in use. */
  metricFailoverSourceSelected(props?: MetricOptions): Metric;

  // These are optional only so that an implementation of your own need not have them. Every flow of this library does.

  /** The sum of `SourceDroppedPackets`: those that were lost, before any was recovered. */
  metricSourceDroppedPackets?(props?: MetricOptions): Metric;
  /** The sum of `SourceDisconnections`. */
  metricSourceDisconnections?(props?: MetricOptions): Metric;
  /** The average of `SourceRoundTripTime`, in milliseconds. For SRT, Zixi and RIST. */
  metricSourceRoundTripTime?(props?: MetricOptions): Metric;
  /** The average of `SourceJitter`, in milliseconds. */
  metricSourceJitter?(props?: MetricOptions): Metric;
}

/** What new and imported flows share. */
export abstract class FlowBase extends MediaConnectResource implements IFlow {
  public abstract readonly flowArn: string;
  public abstract readonly flowName: string;
  public abstract readonly sourceArn: string;

  public get flowRef(): FlowReference {
    return { flowArn: this.flowArn };
  }

  public get grants(): FlowGrants {
    return new FlowGrants(this.flowArn);
  }

  public addOutput(id: string, outputConfig: OutputConfiguration, options?: FlowOutputOptions): IFlowOutput {
    return new FlowOutput(this, id, { ...options, flow: this, output: outputConfig });
  }

  public metric(metricName: string, props?: MetricOptions): Metric {
    return mediaMetric(this, { FlowARN: this.flowArn }, metricName, props);
  }

  public metricSourceBitrate(props?: MetricOptions): Metric {
    return this.metric('SourceBitRate', { statistic: 'Average', ...props });
  }

  public metricSourceNotRecoveredPackets(props?: MetricOptions): Metric {
    return this.metric('SourceNotRecoveredPackets', { statistic: 'Sum', ...props });
  }

  public metricSourceTotalPackets(props?: MetricOptions): Metric {
    return this.metric('SourceTotalPackets', { statistic: 'Sum', ...props });
  }

  public metricSourcePacketLossPercent(props?: MetricOptions): Metric {
    return this.metric('SourcePacketLossPercent', { statistic: 'Average', ...props });
  }

  public metricSourceConnected(props?: MetricOptions): Metric {
    return this.metric('SourceConnected', { statistic: 'Minimum', ...props });
  }

  public metricFailoverSourceSelected(props?: MetricOptions): Metric {
    return this.metric('SourceSelected', { statistic: 'Maximum', ...props });
  }

  public metricSourceDroppedPackets(props?: MetricOptions): Metric {
    return this.metric('SourceDroppedPackets', { statistic: 'Sum', ...props });
  }

  public metricSourceDisconnections(props?: MetricOptions): Metric {
    return this.metric('SourceDisconnections', { statistic: 'Sum', ...props });
  }

  public metricSourceRoundTripTime(props?: MetricOptions): Metric {
    return this.metric('SourceRoundTripTime', { statistic: 'Average', ...props });
  }

  public metricSourceJitter(props?: MetricOptions): Metric {
    return this.metric('SourceJitter', { statistic: 'Average', ...props });
  }
}
