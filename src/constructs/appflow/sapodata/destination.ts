import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase, type WritingDestinationProps } from '../core/destination';
import { bucketOf, type S3Location } from '../core/vertex';

/** What happens to SAP's responses to the records that it takes. */
export interface SAPOdataSuccessResponseHandlingConfiguration {
  /** Where SAP's response to each record is written. */
  readonly location: S3Location;
}

/** What a `SAPOdataDestination` takes. */
export interface SAPOdataDestinationProps extends WritingDestinationProps {
  /** The path of an entity set. */
  readonly object: string;

  /**
   * Keeps SAP's responses.
   *
   * @default - the responses are not kept
   */
  readonly successResponseHandling?: SAPOdataSuccessResponseHandlingConfiguration;
}

/** Writes to SAP. */
export class SAPOdataDestination extends DestinationBase {
  constructor(props: SAPOdataDestinationProps) {
    requireProps('SAPOdataDestination', props, 'object', 'profile');
    const location = props.successResponseHandling?.location;
    super(
      ConnectorType.of('SAPOData'),
      props,
      { objectPath: props.object, successResponseHandlingConfig: location && bucketOf(location) },
      location,
    );
  }
}
