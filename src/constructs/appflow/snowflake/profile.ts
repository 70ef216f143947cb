import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { BasicAuthSettings } from '../core/credentials';
import type { S3Location } from '../core/vertex';
import { bindProfileBucket } from '../core/warehouse';

export interface SnowflakeConnectorProfileProps extends ConnectorProfileProps {
  readonly basicAuth: BasicAuthSettings;
  readonly account: string;
  readonly warehouse: string;
  readonly database: string;

  /** @default 'PUBLIC' */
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

  /** @default - none */
  readonly privateLinkServiceName?: string;
}

/** A connection to Snowflake. */
export class SnowflakeConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Snowflake');

  public readonly location: S3Location;
  public readonly database: string;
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
