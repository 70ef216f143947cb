import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { refusal } from '../../core/refusal';
import type { IConnectorProfile } from './connector-profile';
import type { ConnectorType } from './connector-type';

/** One end of a flow. */
export interface IVertex {
  /** The application that it is for. */
  readonly connectorType: ConnectorType;
}

/** A folder in a bucket. */
export interface S3Location {
  /** In the account and Region of the flow. */
  readonly bucket: IBucket;

  /**
   * The folder.
   *
   * @default - the top of the bucket
   */
  readonly prefix?: string;
}

/** How an application is reached. */
export interface ConnectionProps {
  /** The connection to use, which must be for this application. */
  readonly profile: IConnectorProfile;

  /**
   * The version of the application's API.
   *
   * @default - AppFlow's choice, or for a connector with a label, a version that is known to deploy
   */
  readonly apiVersion?: string;
}

export interface Connection {
  readonly connectorType: string;
  readonly connectorProfileName?: string;
  readonly apiVersion?: string;
}

/** The properties that sources and destinations have in common. Throws if the profile is for another connector. */
export function connectionOf(type: ConnectorType, { profile, apiVersion }: Partial<ConnectionProps>): Connection {
  if (profile && !profile.connectorType) {
    throw refusal('profile must be a connector profile; for a name, use fromConnectorProfileName of its class');
  }
  const own = profile?.connectorType ?? type;
  if (profile && (own.name !== type.name || (own.label && type.label && own.label !== type.label))) {
    throw refusal(`${profile.node.path} is a profile for ${own}, not for ${type}; give one for ${type}`);
  }
  return {
    connectorType: type.name,
    connectorProfileName: profile?.connectorProfileName,
    apiVersion: apiVersion ?? type._apiVersion ?? own._apiVersion,
  };
}

export interface BucketProperties {
  readonly bucketName: string;
  readonly bucketPrefix?: string;
}

export function bucketOf(location: S3Location): BucketProperties {
  if (typeof location?.bucket?.arnForObjects === 'function') {
    return { bucketName: location.bucket.bucketName, bucketPrefix: location.prefix };
  }
  throw refusal('a place in S3 is { bucket, prefix } with a Bucket; for a name, use Bucket.fromBucketName');
}
