import { refusal, requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase } from '../core/destination';
import { intermediateLocationOf, warehouseProperties, type WarehouseDestinationProps } from '../core/warehouse';
import { SnowflakeConnectorProfile } from './profile';

/** A table in Snowflake. */
export interface SnowflakeDestinationObject {
  /** The name of the table. */
  readonly table: string;

  /**
   * Required with an imported profile.
   *
   * @default - that of the profile
   */
  readonly database?: string;

  /**
   * The schema that holds the table.
   *
   * @default - that of the profile, or else 'PUBLIC'
   */
  readonly schema?: string;
}

/** What a `SnowflakeDestination` takes. */
export interface SnowflakeDestinationProps extends WarehouseDestinationProps {
  /** The table. */
  readonly object: SnowflakeDestinationObject;
}

/** Writes to a table in Snowflake. */
export class SnowflakeDestination extends DestinationBase {
  constructor(props: SnowflakeDestinationProps) {
    requireProps('SnowflakeDestination', props, 'object', 'profile');
    const own = props.profile instanceof SnowflakeConnectorProfile ? props.profile : undefined;
    const {
      database = own?.database,
      schema = own?.schema ?? 'PUBLIC',
      table,
    } = requireProps('the object of a SnowflakeDestination', props.object, 'table');
    if (database === undefined) {
      throw refusal("the database of an imported profile is not known; give the destination's object one");
    }
    const location = intermediateLocationOf(props, own?.location);
    super(
      ConnectorType.of('Snowflake'),
      props,
      warehouseProperties(`${database}.${schema}.${table}`, location),
      location,
    );
  }
}
