import type { CfnFlow } from 'aws-cdk-lib/aws-appflow';
import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase } from '../core/destination';
import type { IFlow } from '../core/flow-resource';
import { bucketOf, type S3Location } from '../core/vertex';
import { bindCatalog, type S3Catalog } from './catalog';
import { outputFormatOf, type S3OutputFormatting } from './formatting';

/** What an `S3Destination` takes. */
export interface S3DestinationProps extends S3Location {
  /**
   * How the files are written.
   *
   * @default - AppFlow's own
   */
  readonly formatting?: S3OutputFormatting;

  /**
   * Registers the files in the Glue Data Catalog.
   *
   * @default - the files are not catalogued
   */
  readonly catalog?: S3Catalog;
}

/** Writes files to a bucket. */
export class S3Destination extends DestinationBase {
  constructor(private readonly props: S3DestinationProps) {
    requireProps('S3Destination', props, 'bucket');
    if (props.catalog) requireProps('catalog', props.catalog, 'database', 'tablePrefix');
    super(
      ConnectorType.of('S3'),
      {},
      { ...bucketOf(props), s3OutputFormatConfig: props.formatting && outputFormatOf(props.formatting) },
      props,
    );
  }

  /** @internal */
  public override _bindCatalog(flow: IFlow): CfnFlow.MetadataCatalogConfigProperty | undefined {
    return this.props.catalog && bindCatalog(flow, this.props.catalog);
  }
}
