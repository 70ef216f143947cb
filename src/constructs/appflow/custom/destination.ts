import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase, type WritingDestinationProps } from '../core/destination';

/** What a `CustomConnectorDestination` takes. */
export interface CustomConnectorDestinationProps extends WritingDestinationProps {
  /** The kind of record to write, under the application's name for it. */
  readonly object: string;

  /**
   * Settings that the connector defines.
   *
   * @default - none
   */
  readonly customProperties?: Record<string, string>;
}

/** Writes through any custom connector. */
export class CustomConnectorDestination extends DestinationBase {
  constructor(props: CustomConnectorDestinationProps) {
    requireProps('CustomConnectorDestination', props, 'object', 'profile');
    super(ConnectorType.custom(), props, { entityName: props.object, customProperties: props.customProperties });
  }
}
