/** What Redshift and Snowflake share: AppFlow puts the records in a bucket, from which the warehouse copies them. */
import type { IConstruct } from 'constructs';
import { refusal } from '../../core/refusal';
import type { ApplicationDestinationProps } from './destination';
import { allowBucket } from './permissions';
import { bucketOf, type BucketProperties, type S3Location } from './vertex';

/** What the destinations that are warehouses take. */
export interface WarehouseDestinationProps extends ApplicationDestinationProps {
  /**
   * Where AppFlow puts the records for the warehouse to copy. Required with an imported profile.
   *
   * @default - that of the profile
   */
  readonly intermediateLocation?: S3Location;
}

export function intermediateLocationOf(props: WarehouseDestinationProps, ofProfile?: S3Location): S3Location {
  const location = props.intermediateLocation ?? ofProfile;
  if (location) return location;
  throw refusal('the bucket of an imported profile is not known; give the destination an intermediateLocation');
}

export function warehouseProperties(table: string, location: S3Location): object {
  const { bucketName, bucketPrefix } = bucketOf(location);
  return { object: table, intermediateBucketName: bucketName, bucketPrefix };
}

/** The bucket of a warehouse's profile, which AppFlow may use from the profile's creation, before any flow exists. */
export function bindProfileBucket(profile: IConstruct, location: S3Location): BucketProperties {
  const properties = bucketOf(location);
  allowBucket(profile, location.bucket, 'read', 'write');
  return properties;
}
