import { ConnectorType } from '../core/connector-type';
import { DestinationBase } from '../core/destination';

export interface LookoutMetricsDestinationProps {
  /** @default - none */
  readonly object?: string;
}

/** Writes to Amazon Lookout for Metrics. */
export class LookoutMetricsDestination extends DestinationBase {
  constructor(props: LookoutMetricsDestinationProps = {}) {
    super(ConnectorType.of('LookoutMetrics'), {}, { object: props.object });
  }
}
