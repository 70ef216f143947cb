import { refusal } from '../../core/refusal';
import type { ConnectorType } from './connector-type';
import { DestinationBase, type ApplicationDestinationProps } from './destination';
import type { S3Location } from './vertex';

export interface WarehouseDestinationProps extends ApplicationDestinationProps {
  /**
   * Required with an imported profile.
   *
   * @default - that of the profile
   */
  readonly intermediateLocation?: S3Location;
}

/** A warehouse that copies the records from a bucket. */
export abstract class WarehouseDestination extends DestinationBase {
  protected constructor(
    type: ConnectorType,
    props: WarehouseDestinationProps,
    object: string,
    ofProfile: S3Location | undefined,
  ) {
    const location = props.intermediateLocation ?? ofProfile;
    if (!location)
      throw refusal(
        `the bucket of ${props.profile.node.path} is not known; give the destination an intermediateLocation`,
      );
    super(
      type,
      props,
      { object, intermediateBucketName: location.bucket.bucketName, bucketPrefix: location.prefix },
      location,
    );
  }
}
