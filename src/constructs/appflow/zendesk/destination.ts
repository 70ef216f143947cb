import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase, type WritingDestinationProps } from '../core/destination';

/** What a `ZendeskDestination` takes. */
export interface ZendeskDestinationProps extends WritingDestinationProps {
  /** The kind of record to write, under the application's name for it. */
  readonly object: string;
}

/** Writes to Zendesk. */
export class ZendeskDestination extends DestinationBase {
  constructor(props: ZendeskDestinationProps) {
    requireProps('ZendeskDestination', props, 'object', 'profile');
    super(ConnectorType.of('Zendesk'), props, { object: props.object });
  }
}
