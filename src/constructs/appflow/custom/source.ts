import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** One of the APIs through which a custom connector can read. */
export interface CustomDataTransferApi {
  /** The connector's name for it. */
  readonly name: string;

  /** `SYNC`, `ASYNC` or `AUTOMATIC`. */
  readonly type: string;
}

/** What a `CustomConnectorSource` takes. */
export interface CustomConnectorSourceProps extends ObjectSourceProps {
  /**
   * Settings that the connector defines.
   *
   * @default - none
   */
  readonly customProperties?: Record<string, string>;

  /**
   * The API that moves the records.
   *
   * @default - the connector's own
   */
  readonly dataTransferApi?: CustomDataTransferApi;
}

/** Reads through any custom connector. */
export class CustomConnectorSource extends SourceBase {
  constructor(props: CustomConnectorSourceProps) {
    requireProps('CustomConnectorSource', props, 'object', 'profile');
    const { object, customProperties, dataTransferApi } = props;
    super(ConnectorType.custom(), props, { entityName: object, customProperties, dataTransferApi });
  }
}
