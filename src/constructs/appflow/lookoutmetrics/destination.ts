import { ConnectorType } from '../core/connector-type';
import { DestinationBase } from '../core/destination';

/** What a `LookoutMetricsDestination` takes. */
export interface LookoutMetricsDestinationProps {
  /**
   * The name of what is written.
   *
   * @default - none
   */
  readonly object?: string;
}

/** Writes to Amazon Lookout for Metrics. */
export class LookoutMetricsDestination extends DestinationBase {
  constructor(props: LookoutMetricsDestinationProps = {}) {
    super(ConnectorType.of('LookoutMetrics'), {}, { object: props.object });
  }
}
