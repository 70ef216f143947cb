import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase, type WritingDestinationProps } from '../core/destination';
import type { SalesforceDataTransferApi } from './data-transfer-api';

/** What a `SalesforceDestination` takes. */
export interface SalesforceDestinationProps extends WritingDestinationProps {
  /** The kind of record to write, under the application's name for it. */
  readonly object: string;

  /**
   * The API that moves the records.
   *
   * @default SalesforceDataTransferApi.AUTOMATIC
   */
  readonly dataTransferApi?: SalesforceDataTransferApi;
}

/** Writes to Salesforce. */
export class SalesforceDestination extends DestinationBase {
  constructor(props: SalesforceDestinationProps) {
    requireProps('SalesforceDestination', props, 'object', 'profile');
    super(ConnectorType.of('Salesforce'), props, { object: props.object, dataTransferApi: props.dataTransferApi });
  }
}
