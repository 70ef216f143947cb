import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import { databaseAuth, type DatabaseProfileProps } from '../custom/settings';

/** What an `AmazonRdsForPostgreSqlConnectorProfile` takes. */
export interface AmazonRdsForPostgreSqlConnectorProfileProps extends DatabaseProfileProps {
  /**
   * The port on which the database listens.
   *
   * @default 5432
   */
  readonly port?: number;
}

/** A connection to Amazon RDS for PostgreSQL. */
export class AmazonRdsForPostgreSqlConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.custom('AmazonRDSPostgreSQL');

  constructor(scope: Construct, id: string, props: AmazonRdsForPostgreSqlConnectorProfileProps) {
    requireProps('AmazonRdsForPostgreSqlConnectorProfile', props, 'hostname', 'database', 'basicAuth');
    super(scope, id, props);
    this._configure(databaseAuth('postgresql', props.port ?? 5432, props));
  }
}
