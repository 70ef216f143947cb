import type { Metric, MetricOptions } from 'aws-cdk-lib/aws-cloudwatch';
import { CfnRouterOutput } from 'aws-cdk-lib/aws-mediaconnect';
import type { IResource } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { callerSpan } from '../core/caller';
import { MediaConnectResource } from './base';
import { declareResource } from './declare';
import { RouterOutputGrants } from './grants';
import { checkedArn, warnIfMisspelt } from './imports';
import { mediaMetric } from './metrics';
import { checkProps } from './props';
import { bindRouter, type RouterEndpointProps } from './router';
import type { RouterOutputConfiguration } from './router-output-configuration';

/** The most that a router output carries, in Mbps, which sets its price. */
export enum RouterOutputTier {
  OUTPUT_20 = 'OUTPUT_20',
  OUTPUT_50 = 'OUTPUT_50',
  OUTPUT_100 = 'OUTPUT_100',
  OUTPUT_250 = 'OUTPUT_250',
  OUTPUT_500 = 'OUTPUT_500',
}

/** A router output, new or imported. Its metrics are over one minute unless the options say otherwise. */
export interface IRouterOutput extends IResource {
  /** The ARN of the output. @attribute */
  readonly routerOutputArn: string;
  /** Lets others start and stop it, and choose its input. */
  readonly grants: RouterOutputGrants;

  // These are optional only so that an implementation of your own need not have them. Every output of this library does.

  /** Any metric of the output, by its name in CloudWatch. */
  metric?(metricName: string, props?: MetricOptions): Metric;
  /** The average of `RouterOutputBitRate`. */
  metricBitrate?(props?: MetricOptions): Metric;
  /** The sum of `RouterOutputTotalPackets`. */
  metricTotalPackets?(props?: MetricOptions): Metric;
  /** The minimum of `RouterOutputConnected`, which is 0 if an SRT receiver was away. */
  metricConnected?(props?: MetricOptions): Metric;
  /** The sum of `RouterOutputARQRequests`: packets that an SRT or RIST receiver asked for again. */
  metricArqRequests?(props?: MetricOptions): Metric;
}

/** For a `RouterOutput`. */
export interface RouterOutputProps extends RouterEndpointProps {
  /** Where it sends its content. */
  readonly configuration: RouterOutputConfiguration;

  /**
   * Up to 128 characters.
   *
   * @default - a name that changes when the zone, the Region or the network interface does
   */
  readonly routerOutputName?: string;

  /**
   * The most that it carries, which sets its price.
   *
   * @default - the smallest that carries `maximumBitrate`
   */
  readonly tier?: RouterOutputTier;
}

/** What new and imported router outputs share. */
export abstract class RouterOutputBase extends MediaConnectResource implements IRouterOutput {
  public abstract readonly routerOutputArn: string;
  public abstract readonly grants: RouterOutputGrants;

  public metric(metricName: string, props?: MetricOptions): Metric {
    return mediaMetric(this, { RouterOutputARN: this.routerOutputArn }, metricName, props);
  }

  public metricBitrate(props?: MetricOptions): Metric {
    return this.metric('RouterOutputBitRate', { statistic: 'Average', ...props });
  }

  public metricTotalPackets(props?: MetricOptions): Metric {
    return this.metric('RouterOutputTotalPackets', { statistic: 'Sum', ...props });
  }

  public metricConnected(props?: MetricOptions): Metric {
    return this.metric('RouterOutputConnected', { statistic: 'Minimum', ...props });
  }

  public metricArqRequests(props?: MetricOptions): Metric {
    return this.metric('RouterOutputARQRequests', { statistic: 'Sum', ...props });
  }
}

/** Sends a stream out of the router. The `TakeRouterInput` API chooses the stream; no template can. */
export class RouterOutput extends RouterOutputBase implements IRouterOutput {
  /** An output that exists. Its ARN ends in `routerOutput:ID`. */
  public static fromRouterOutputArn(scope: Construct, id: string, routerOutputArn: string): IRouterOutput {
    class Import extends RouterOutputBase {
      public readonly routerOutputArn = routerOutputArn;
      public readonly grants = new RouterOutputGrants(routerOutputArn);
    }
    const imported = new Import(scope, id, { environmentFromArn: checkedArn(routerOutputArn, 'routerOutput') });
    warnIfMisspelt(imported, routerOutputArn, 'routerOutput');
    return imported;
  }

  public readonly routerOutputArn: string;
  public readonly grants: RouterOutputGrants;
  /** The end of its ARN. @attribute */
  public readonly routerOutputId: string;
  /** The address from which it sends, or at which it listens. @attribute */
  public readonly ipAddress: string;

  constructor(scope: Construct, id: string, props: RouterOutputProps) {
    checkProps('RouterOutput', props, 'configuration', 'maximumBitrate');
    super(scope, id);
    const { routerOutputName: name, configuration } = props;
    const { access, properties } = bindRouter(this, 'router-output', { ...props, name }, configuration._binding);
    const resource = new CfnRouterOutput(this, 'Resource', properties);
    this.routerOutputArn = resource.attrArn;
    this.routerOutputId = resource.attrId;
    this.ipAddress = resource.attrIpAddress;
    this.grants = new RouterOutputGrants(this.routerOutputArn);
    resource.node.addDependency(access);
    declareResource(this, resource, callerSpan(), properties);
  }
}
