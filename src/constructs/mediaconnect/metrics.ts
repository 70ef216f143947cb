import type { MetricOptions } from 'aws-cdk-lib/aws-cloudwatch';
import { Metric } from 'aws-cdk-lib/aws-cloudwatch';
import type { IResource } from 'aws-cdk-lib/core';
import { Duration } from 'aws-cdk-lib/core';
import { unlessToken } from './declare';

/** A metric over one minute. Dimensions in the options narrow it further, and never replace the resource's own. */
export function metricOf(
  resource: IResource,
  dimensions: Record<string, string>,
  metricName: string,
  options: MetricOptions = {},
): Metric {
  const { stack } = resource;
  const { region, account } = resource.env;
  return new Metric({
    namespace: 'AWS/MediaConnect',
    metricName,
    // An import may be elsewhere than its stack.
    region: region === stack.region ? undefined : unlessToken(region),
    account: account === stack.account ? undefined : unlessToken(account),
    ...options,
    period: options.period ?? Duration.minutes(1),
    dimensionsMap: { ...dimensions, ...options.dimensionsMap },
  }).attachTo(resource);
}
