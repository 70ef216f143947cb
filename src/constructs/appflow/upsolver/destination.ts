import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase } from '../core/destination';
import { bucketOf, type S3Location } from '../core/vertex';
import { outputFormatOf, type S3OutputFormatting } from '../s3/formatting';

/** What an `UpsolverDestination` takes. */
export interface UpsolverDestinationProps extends S3Location {
  /**
   * How the files are written.
   *
   * @default - AppFlow's own
   */
  readonly formatting?: S3OutputFormatting;
}

/** Writes files for Upsolver to a bucket whose name starts with `upsolver-appflow`. */
export class UpsolverDestination extends DestinationBase {
  constructor(props: UpsolverDestinationProps) {
    requireProps('UpsolverDestination', props, 'bucket');
    const { fileType, aggregationConfig, prefixConfig = {} } = outputFormatOf(props.formatting ?? {});
    super(
      ConnectorType.of('Upsolver'),
      {},
      { ...bucketOf(props), s3OutputFormatConfig: { fileType, aggregationConfig, prefixConfig } },
      props,
    );
  }
}
