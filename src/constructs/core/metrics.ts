import { Metric, type MetricOptions, type MetricProps } from 'aws-cdk-lib/aws-cloudwatch';
import type { IResource } from 'aws-cdk-lib/core';
import { unlessToken } from './optional';

/** A metric of a resource, where that resource is. Dimensions in the options are added to those of `usual`. */
export function metricOf(resource: IResource, usual: MetricProps, options: MetricOptions = {}): Metric {
  const { stack } = resource;
  const { region, account } = resource.env;
  return new Metric({
    ...usual,
    // An import may be elsewhere than its stack.
    region: region === stack.region ? undefined : unlessToken(region),
    account: account === stack.account ? undefined : unlessToken(account),
    ...options,
    period: options.period ?? usual.period,
    dimensionsMap: { ...usual.dimensionsMap, ...options.dimensionsMap },
  }).attachTo(resource);
}
