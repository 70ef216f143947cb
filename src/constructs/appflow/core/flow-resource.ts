import type { FlowReference, IFlowRef } from 'aws-cdk-lib/aws-appflow';
import type { Metric, MetricOptions } from 'aws-cdk-lib/aws-cloudwatch';
import { Rule, type OnEventOptions } from 'aws-cdk-lib/aws-events';
import { Resource, type IResource } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { environmentOf, nameInArn } from '../../core/arns';
import { metricOf } from '../../core/metrics';
import { FlowGrants } from './grants';

/** A flow, new or imported. */
export interface IFlow extends IResource, IFlowRef {
  /**
   * The ARN of the flow.
   *
   * @attribute
   */
  readonly flowArn: string;
  /**
   * The name of the flow.
   *
   * @attribute
   */
  readonly flowName: string;
  /** Permissions on the flow. */
  readonly grants: FlowGrants;

  /** A rule for every event of the flow. AppFlow sends them to the default bus, on a best-effort basis. */
  onEvent(id: string, options?: OnEventOptions): Rule;
  /** A rule for the start of each run. */
  onStarted(id: string, options?: OnEventOptions): Rule;
  /** A rule for the end of each run, whether or not it succeeded. */
  onFinished(id: string, options?: OnEventOptions): Rule;

  /** One of the flow's metrics, summed over each period. */
  metric(metricName: string, options?: MetricOptions): Metric;
  /** The number of runs that started. */
  metricFlowExecutionsStarted(options?: MetricOptions): Metric;
  /** The number of runs that succeeded. */
  metricFlowExecutionsSucceeded(options?: MetricOptions): Metric;
  /** The number of runs that failed. */
  metricFlowExecutionsFailed(options?: MetricOptions): Metric;
  /** The average length of a run, in milliseconds. */
  metricFlowExecutionTime(options?: MetricOptions): Metric;
  /** The number of records that the runs processed. */
  metricFlowExecutionRecordsProcessed(options?: MetricOptions): Metric;
}

/** What new and imported flows share. */
export abstract class FlowResource extends Resource implements IFlow {
  public abstract readonly flowArn: string;
  public abstract readonly flowName: string;

  public get flowRef(): FlowReference {
    return { flowArn: this.flowArn, flowName: this.flowName };
  }

  public get grants(): FlowGrants {
    return new FlowGrants(this.flowArn);
  }

  public onEvent(id: string, options: OnEventOptions = {}): Rule {
    const rule = new Rule(this, id, options);
    rule.addEventPattern({ source: ['aws.appflow'], detail: { 'flow-name': [this.flowName] } });
    rule.addTarget(options.target);
    return rule;
  }

  public onStarted(id: string, options?: OnEventOptions): Rule {
    return this._onReport('AppFlow Start Flow Run Report', id, options);
  }

  public onFinished(id: string, options?: OnEventOptions): Rule {
    return this._onReport('AppFlow End Flow Run Report', id, options);
  }

  public metric(metricName: string, options?: MetricOptions): Metric {
    return metricOf(
      this,
      { namespace: 'AWS/AppFlow', metricName, statistic: 'Sum', dimensionsMap: { FlowName: this.flowName } },
      options,
    );
  }

  public metricFlowExecutionsStarted(options?: MetricOptions): Metric {
    return this.metric('FlowExecutionsStarted', options);
  }

  public metricFlowExecutionsSucceeded(options?: MetricOptions): Metric {
    return this.metric('FlowExecutionsSucceeded', options);
  }

  public metricFlowExecutionsFailed(options?: MetricOptions): Metric {
    return this.metric('FlowExecutionsFailed', options);
  }

  public metricFlowExecutionTime(options?: MetricOptions): Metric {
    return this.metric('FlowExecutionTime', { statistic: 'Average', ...options });
  }

  public metricFlowExecutionRecordsProcessed(options?: MetricOptions): Metric {
    return this.metric('FlowExecutionRecordsProcessed', options);
  }

  /** @internal */
  protected _onReport(detailType: string, id: string, options: OnEventOptions | undefined): Rule {
    const rule = this.onEvent(id, options);
    rule.addEventPattern({ detailType: [detailType] });
    return rule;
  }
}

export class ImportedFlow extends FlowResource {
  public readonly flowName: string;

  constructor(
    scope: Construct,
    id: string,
    public readonly flowArn: string,
    flowName?: string,
  ) {
    super(scope, id, environmentOf(flowArn));
    this.flowName = flowName ?? nameInArn(this, flowArn);
  }
}
