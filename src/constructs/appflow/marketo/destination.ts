import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase, type ApplicationDestinationProps } from '../core/destination';

/** What a `MarketoDestination` takes. */
export interface MarketoDestinationProps extends ApplicationDestinationProps {
  /** The kind of record to write, under the application's name for it. */
  readonly object: string;
}

/** Writes to Marketo. */
export class MarketoDestination extends DestinationBase {
  constructor(props: MarketoDestinationProps) {
    requireProps('MarketoDestination', props, 'object', 'profile');
    super(ConnectorType.of('Marketo'), props, { object: props.object });
  }
}
