import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from ServiceNow. */
export class ServiceNowSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Servicenow'), props);
  }
}
