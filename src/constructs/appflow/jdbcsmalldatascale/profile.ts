import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import { databaseAuth, type DatabaseProfileProps } from '../custom/settings';

/** The kind of database. */
export enum JdbcDriver {
  /** PostgreSQL. */
  POSTGRES = 'postgresql',
  /** MySQL. */
  MYSQL = 'mysql',
}

/** What a `JdbcSmallDataScaleConnectorProfile` takes. */
export interface JdbcSmallDataScaleConnectorProfileProps extends DatabaseProfileProps {
  /** The kind of database. */
  readonly driver: JdbcDriver;
  /** The port on which the database listens. */
  readonly port: number;
}

/** A connection to a small database, through JDBC. */
export class JdbcSmallDataScaleConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.custom('JDBCsmall');

  constructor(scope: Construct, id: string, props: JdbcSmallDataScaleConnectorProfileProps) {
    requireProps('JdbcSmallDataScaleConnectorProfile', props, 'driver', 'port', 'hostname', 'database', 'basicAuth');
    super(scope, id, props);
    this._configure(databaseAuth(props.driver, props.port, props));
  }
}
