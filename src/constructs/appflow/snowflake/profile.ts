import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { BasicAuthSettings } from '../core/credentials';
import type { S3Location } from '../core/vertex';
import { bindProfileBucket } from '../core/warehouse';

/** What a `SnowflakeConnectorProfile` takes. */
export interface SnowflakeConnectorProfileProps extends ConnectorProfileProps {
  /** Signs in with a user name and password. */
  readonly basicAuth: BasicAuthSettings;
  /** The name of the Snowflake account. */
  readonly account: string;
  /** The warehouse that runs the copy. */
  readonly warehouse: string;
  /** The name of the database. */
  readonly database: string;

  /**
   * The schema that holds the stage.
   *
   * @default 'PUBLIC'
   */
  readonly schema?: string;

  /** The name of an external stage in that schema. */
  readonly stage: string;

  /** What the stage points to. */
  readonly location: S3Location;

  /**
   * The Region of the account.
   *
   * @default - that of the stack
   */
  readonly region?: string;

  /**
   * The endpoint service of a private connection.
   *
   * @default - none
   */
  readonly privateLinkServiceName?: string;
}

/** A connection to Snowflake. */
export class SnowflakeConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Snowflake');

  /** Where AppFlow puts the records for Snowflake to copy. */
  public readonly location: S3Location;
  /** The database of a destination that names none. */
  public readonly database: string;
  /** The schema of a destination that names none. */
  public readonly schema: string;

  constructor(scope: Construct, id: string, props: SnowflakeConnectorProfileProps) {
    requireProps(
      'SnowflakeConnectorProfile',
      props,
      'basicAuth',
      'account',
      'warehouse',
      'database',
      'stage',
      'location',
    );
    super(scope, id, props);
    const {
      account,
      warehouse,
      database,
      schema = 'PUBLIC',
      stage,
      location,
      region = this.stack.region,
      privateLinkServiceName,
    } = props;
    this.location = location;
    this.database = database;
    this.schema = schema;
    this._configure({
      properties: {
        ...bindProfileBucket(this, location),
        accountName: account,
        warehouse,
        stage: `${database}.${schema}.${stage}`,
        region,
        privateLinkServiceName,
      },
      credentials: props.basicAuth,
    });
  }
}
