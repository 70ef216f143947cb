import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase, type WritingDestinationProps } from '../core/destination';
import { tableName, type DatabaseTable } from '../custom/settings';

/** What a `JdbcSmallDataScaleDestination` takes. */
export interface JdbcSmallDataScaleDestinationProps extends WritingDestinationProps {
  /** The table. */
  readonly object: DatabaseTable;
}

/** Writes to a table through JDBC. */
export class JdbcSmallDataScaleDestination extends DestinationBase {
  constructor(props: JdbcSmallDataScaleDestinationProps) {
    requireProps('JdbcSmallDataScaleDestination', props, 'object', 'profile');
    super(ConnectorType.custom('JDBCsmall'), props, { entityName: tableName(props.object) });
  }
}
