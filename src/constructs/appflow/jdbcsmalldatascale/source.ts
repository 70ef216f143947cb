import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { SourceBase } from '../core/source';
import type { ConnectionProps } from '../core/vertex';
import { tableName, type DatabaseTable } from '../custom/settings';

/** What a `JdbcSmallDataScaleSource` takes. */
export interface JdbcSmallDataScaleSourceProps extends ConnectionProps {
  /** The table. */
  readonly object: DatabaseTable;
}

/** Reads a table through JDBC. */
export class JdbcSmallDataScaleSource extends SourceBase {
  constructor(props: JdbcSmallDataScaleSourceProps) {
    requireProps('JdbcSmallDataScaleSource', props, 'object', 'profile');
    super(ConnectorType.custom('JDBCsmall'), props, { entityName: tableName(props.object) });
  }
}
