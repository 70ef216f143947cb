import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** What a `SAPOdataSource` takes. */
export interface SAPOdataSourceProps extends ObjectSourceProps {
  /**
   * Records a request: up to 10,000 from an ODP provider, else up to 3,000.
   *
   * @default - AppFlow's own
   */
  readonly maxPageSize?: number;

  /**
   * Requests at a time, up to 10.
   *
   * @default - AppFlow's own
   */
  readonly maxParallelism?: number;
}

/** Reads from SAP. The object is the path of an entity set. */
export class SAPOdataSource extends SourceBase {
  constructor(props: SAPOdataSourceProps) {
    requireProps('SAPOdataSource', props, 'object', 'profile');
    const { object, maxPageSize, maxParallelism } = props;
    super(ConnectorType.of('SAPOData'), props, {
      objectPath: object,
      paginationConfig: maxPageSize === undefined ? undefined : { maxPageSize },
      parallelismConfig: maxParallelism === undefined ? undefined : { maxParallelism },
    });
  }
}
