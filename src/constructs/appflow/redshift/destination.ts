import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { DestinationBase } from '../core/destination';
import { intermediateLocationOf, warehouseProperties, type WarehouseDestinationProps } from '../core/warehouse';
import { RedshiftConnectorProfile } from './profile';

/** A table in the profile's database. */
export interface RedshiftDestinationObject {
  /** The name of the table. */
  readonly table: string;

  /**
   * The schema that holds the table.
   *
   * @default 'public'
   */
  readonly schema?: string;
}

/** What a `RedshiftDestination` takes. */
export interface RedshiftDestinationProps extends WarehouseDestinationProps {
  /** The table. */
  readonly object: RedshiftDestinationObject;
}

/** Writes to a table in Amazon Redshift. */
export class RedshiftDestination extends DestinationBase {
  constructor(props: RedshiftDestinationProps) {
    requireProps('RedshiftDestination', props, 'object', 'profile');
    const { schema = 'public', table } = requireProps('the object of a RedshiftDestination', props.object, 'table');
    const own = props.profile instanceof RedshiftConnectorProfile ? props.profile : undefined;
    const location = intermediateLocationOf(props, own?.intermediateLocation);
    super(ConnectorType.of('Redshift'), props, warehouseProperties(`${schema}.${table}`, location), location);
  }
}
