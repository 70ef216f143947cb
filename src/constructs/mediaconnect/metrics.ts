import type { Metric, MetricOptions } from 'aws-cdk-lib/aws-cloudwatch';
import { Duration, type IResource } from 'aws-cdk-lib/core';
import { metricOf } from '../core/metrics';

/** A metric over one minute, unless the options say otherwise. */
export function mediaMetric(
  resource: IResource,
  dimensionsMap: Record<string, string>,
  metricName: string,
  options?: MetricOptions,
): Metric {
  return metricOf(
    resource,
    { namespace: 'AWS/MediaConnect', metricName, period: Duration.minutes(1), dimensionsMap },
    options,
  );
}
