import { createHash } from 'node:crypto';
import { MathExpression, type Metric, type MetricOptions } from 'aws-cdk-lib/aws-cloudwatch';
import type { FirewallReference, IFirewallRef } from 'aws-cdk-lib/aws-networkfirewall';
import { Resource, type Duration, type IResource } from 'aws-cdk-lib/core';
import { metricOf } from '../core/metrics';
import { refusalAt, requireProps } from '../core/refusal';

/** The two engines of a firewall, as its metrics name them. */
export enum FirewallEngine {
  /** Judges each packet on its own, first. */
  STATELESS = 'Stateless',
  /** Judges the connections that are forwarded to it. */
  STATEFUL = 'Stateful',
}

export interface FirewallMetricOptions extends MetricOptions {
  /** AWS publishes each metric by zone. */
  readonly availabilityZone: string;

  /**
   * The engine whose packets are counted.
   *
   * @default - no such dimension
   */
  readonly engine?: FirewallEngine;

  /**
   * For `Packets`: the dimension value of a custom action.
   *
   * @default - no such dimension
   */
  readonly customAction?: string;
}

export interface FirewallTotalOptions {
  /**
   * The names of the zones to add up.
   *
   * @default - the zones of the firewall; required for an imported one
   */
  readonly availabilityZones?: string[];

  /**
   * The one engine to count.
   *
   * @default - each engine that adds to the total
   */
  readonly engine?: FirewallEngine;

  /**
   * The time over which each value is summed.
   *
   * @default - five minutes
   */
  readonly period?: Duration;

  /**
   * What a graph calls the total.
   *
   * @default - the name of the metric
   */
  readonly label?: string;
}

/** A firewall, new or imported. */
export interface IFirewall extends IResource, IFirewallRef {
  /** The ARN of the firewall. @attribute */
  readonly firewallArn: string;
  /** The name of the firewall. */
  readonly firewallName: string;

  /** One metric of one zone, summed over each period. AWS publishes nothing for a period in which it is zero. */
  metric(metricName: string, options: FirewallMetricOptions): Metric;
  /** The packets that reach the firewall, over all zones. */
  metricReceivedPackets(options?: FirewallTotalOptions): MathExpression;
  /** The bytes that reach the firewall, over all zones. */
  metricReceivedBytes(options?: FirewallTotalOptions): MathExpression;
  /** The packets that either engine lets through, over all zones. */
  metricPassedPackets(options?: FirewallTotalOptions): MathExpression;
  /** The packets that either engine drops by a rule or a default, over all zones. */
  metricDroppedPackets(options?: FirewallTotalOptions): MathExpression;
  /** The packets that a stateful rule rejects, over all zones. */
  metricRejectedPackets(options?: FirewallTotalOptions): MathExpression;
}

const { STATELESS, STATEFUL } = FirewallEngine;

/** What a new and an imported firewall share. */
export abstract class FirewallBase extends Resource implements IFirewall {
  public abstract readonly firewallArn: string;
  public abstract readonly firewallName: string;
  /** The names of the zones that have an endpoint. Empty when they are not known. */
  public abstract readonly availabilityZones: string[];
  public get firewallRef(): FirewallReference {
    return { firewallArn: this.firewallArn };
  }

  public metric(metricName: string, options: FirewallMetricOptions): Metric {
    const { availabilityZone, engine, customAction, ...rest } = requireProps('metric', options, 'availabilityZone');
    const dimensionsMap = {
      FirewallName: this.firewallName,
      AvailabilityZone: availabilityZone,
      ...(engine && { Engine: engine }),
      ...(customAction && { CustomAction: customAction }),
    };
    return metricOf(this, { namespace: 'AWS/NetworkFirewall', metricName, statistic: 'Sum', dimensionsMap }, rest);
  }

  // Every packet meets the stateless engine, so to add what the stateful one receives would count some twice.
  public metricReceivedPackets(options?: FirewallTotalOptions): MathExpression {
    return this.total('ReceivedPackets', [STATELESS], options);
  }

  public metricReceivedBytes(options?: FirewallTotalOptions): MathExpression {
    return this.total('ReceivedBytes', [STATELESS], options);
  }

  public metricPassedPackets(options?: FirewallTotalOptions): MathExpression {
    return this.total('PassedPackets', [STATELESS, STATEFUL], options);
  }

  public metricDroppedPackets(options?: FirewallTotalOptions): MathExpression {
    return this.total('DroppedPackets', [STATELESS, STATEFUL], options);
  }

  public metricRejectedPackets(options?: FirewallTotalOptions): MathExpression {
    return this.total('RejectedPackets', [STATEFUL], options);
  }

  /** CloudWatch does not add up over dimensions, so a metric with the firewall's name alone would have no data. */
  private total(metricName: string, engines: FirewallEngine[], options: FirewallTotalOptions = {}): MathExpression {
    const { availabilityZones = this.availabilityZones, engine: only, period, label = metricName } = options;
    if (availabilityZones.length === 0) {
      throw refusalAt(this, "the names of the firewall's zones are not known; pass availabilityZones");
    }
    const all = availabilityZones.flatMap((availabilityZone) =>
      (only ? [only] : engines).map((engine) => ({ availabilityZone, engine })),
    );
    // One graph may hold several totals, and an ID there must mean one metric.
    const identity = JSON.stringify(this.stack.resolve([this.node.path, metricName, all, String(period)]));
    const prefix = `fw${createHash('sha256').update(identity).digest('hex').slice(0, 8)}`;
    const parts = all.map((dimensions, index) => [`${prefix}_${index}`, this.metric(metricName, dimensions)] as const);
    return new MathExpression({
      expression: parts.map(([id]) => `FILL(${id}, 0)`).join(' + '),
      usingMetrics: Object.fromEntries(parts),
      period,
      label,
    });
  }
}
