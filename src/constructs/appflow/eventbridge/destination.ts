import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase, type ErrorHandlingConfiguration } from '../core/destination';

/** What an `EventBridgeDestination` takes. */
export interface EventBridgeDestinationProps {
  /** The name of the source, as `EventSources.salesforceEventSource` gives it. */
  readonly partnerBus: string;

  /**
   * Its location also takes events of over 256 KB.
   *
   * @default - AppFlow's own
   */
  readonly errorHandling?: ErrorHandlingConfiguration;
}

/** Sends the events of Salesforce to a partner event source, which the flow creates. */
export class EventBridgeDestination extends DestinationBase {
  constructor(props: EventBridgeDestinationProps) {
    requireProps('EventBridgeDestination', props, 'partnerBus');
    super(ConnectorType.of('EventBridge'), props, { object: props.partnerBus });
  }
}
