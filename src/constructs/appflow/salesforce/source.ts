import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';
import type { SalesforceDataTransferApi } from './data-transfer-api';

/** What a `SalesforceSource` takes. */
export interface SalesforceSourceProps extends ObjectSourceProps {
  /**
   * The API that moves the records.
   *
   * @default SalesforceDataTransferApi.AUTOMATIC
   */
  readonly dataTransferApi?: SalesforceDataTransferApi;

  /**
   * Whether fields that are added to the object later are read too.
   *
   * @default false
   */
  readonly enableDynamicFieldUpdate?: boolean;

  /**
   * Whether records in the recycle bin are read too.
   *
   * @default false
   */
  readonly includeDeletedRecords?: boolean;
}

/** Reads records or events from Salesforce. */
export class SalesforceSource extends SourceBase {
  constructor(props: SalesforceSourceProps) {
    requireProps('SalesforceSource', props, 'object', 'profile');
    const { object, dataTransferApi, enableDynamicFieldUpdate, includeDeletedRecords } = props;
    super(ConnectorType.of('Salesforce'), props, {
      object,
      dataTransferApi,
      enableDynamicFieldUpdate,
      includeDeletedRecords,
    });
  }
}
