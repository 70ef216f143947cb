import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase, type WritingDestinationProps } from '../core/destination';

/** What a `HubSpotDestination` takes. */
export interface HubSpotDestinationProps extends WritingDestinationProps {
  /** The kind of record to write, under the application's name for it. */
  readonly object: string;
}

/** Writes to HubSpot. */
export class HubSpotDestination extends DestinationBase {
  constructor(props: HubSpotDestinationProps) {
    requireProps('HubSpotDestination', props, 'object', 'profile');
    super(ConnectorType.custom('HubSpot'), props, { entityName: props.object });
  }
}
