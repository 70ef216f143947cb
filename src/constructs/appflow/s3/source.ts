import type { CfnFlow } from 'aws-cdk-lib/aws-appflow';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { refusal, requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import type { IFlow } from '../core/flow-resource';
import { allowBucket } from '../core/permissions';
import { SourceBase } from '../core/source';
import { bucketOf } from '../core/vertex';

/** The format of the files that a flow reads. */
export enum S3InputFileType {
  /** Comma-separated values. */
  CSV = 'CSV',
  /** JSON. */
  JSON = 'JSON',
}

/** How the files are read. */
export interface S3InputFormat {
  /** The format of the files. */
  readonly type: S3InputFileType;
}

/** What an `S3Source` takes. */
export interface S3SourceProps {
  /** In the account and Region of the flow. */
  readonly bucket: IBucket;

  /** The folder that holds the files, each of at most 125 MB. */
  readonly prefix: string;

  /**
   * How the files are read.
   *
   * @default - CSV
   */
  readonly format?: S3InputFormat;
}

/** Reads files from a bucket. */
export class S3Source extends SourceBase {
  constructor(private readonly props: S3SourceProps) {
    requireProps('S3Source', props, 'bucket');
    if (!props.prefix) throw refusal('an S3Source needs a prefix, because AppFlow reads only from a folder');
    super(
      ConnectorType.of('S3'),
      {},
      { ...bucketOf(props), s3InputFormatConfig: props.format && { s3InputFileType: props.format.type } },
    );
  }

  public override bind(flow: IFlow): CfnFlow.SourceFlowConfigProperty {
    allowBucket(flow, this.props.bucket, 'read');
    return super.bind(flow);
  }
}
