import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase, type WritingDestinationProps } from '../core/destination';
import { tableName, type DatabaseTable } from '../custom/settings';

/** What an `AmazonRdsForPostgreSqlDestination` takes. */
export interface AmazonRdsForPostgreSqlDestinationProps extends WritingDestinationProps {
  /** The table. */
  readonly object: DatabaseTable;
}

/** Writes to a table in Amazon RDS for PostgreSQL. */
export class AmazonRdsForPostgreSqlDestination extends DestinationBase {
  constructor(props: AmazonRdsForPostgreSqlDestinationProps) {
    requireProps('AmazonRdsForPostgreSqlDestination', props, 'object', 'profile');
    super(ConnectorType.custom('AmazonRDSPostgreSQL'), props, { entityName: tableName(props.object) });
  }
}
