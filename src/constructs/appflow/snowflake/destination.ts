import { refusal, requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { WarehouseDestination, type WarehouseDestinationProps } from '../core/warehouse-destination';
import { SnowflakeConnectorProfile } from './profile';

export interface SnowflakeDestinationObject {
  readonly table: string;

  /**
   * Required with an imported profile.
   *
   * @default - that of the profile
   */
  readonly database?: string;

  /** @default - that of the profile, or else 'PUBLIC' */
  readonly schema?: string;
}

export interface SnowflakeDestinationProps extends WarehouseDestinationProps {
  readonly object: SnowflakeDestinationObject;
}

/** Writes to a table in Snowflake. */
export class SnowflakeDestination extends WarehouseDestination {
  constructor(props: SnowflakeDestinationProps) {
    requireProps('SnowflakeDestination', props, 'object', 'profile');
    const own = props.profile instanceof SnowflakeConnectorProfile ? props.profile : undefined;
    const { database = own?.database, schema = own?.schema ?? 'PUBLIC', table } = props.object;
    if (database === undefined)
      throw refusal(`the database of ${props.profile.node.path} is not known; give the destination's object one`);
    super(ConnectorType.of('Snowflake'), props, `${database}.${schema}.${table}`, own?.location);
  }
}
