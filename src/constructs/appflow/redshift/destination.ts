import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { WarehouseDestination, type WarehouseDestinationProps } from '../core/warehouse-destination';
import { RedshiftConnectorProfile } from './profile';

export interface RedshiftDestinationObject {
  readonly table: string;

  /** @default 'public' */
  readonly schema?: string;
}

export interface RedshiftDestinationProps extends WarehouseDestinationProps {
  readonly object: RedshiftDestinationObject;
}

/** Writes to a table in Amazon Redshift. */
export class RedshiftDestination extends WarehouseDestination {
  constructor(props: RedshiftDestinationProps) {
    requireProps('RedshiftDestination', props, 'object', 'profile');
    const { schema = 'public', table } = props.object;
    const own = props.profile instanceof RedshiftConnectorProfile ? props.profile : undefined;
    super(ConnectorType.of('Redshift'), props, `${schema}.${table}`, own?.intermediateLocation);
  }
}
