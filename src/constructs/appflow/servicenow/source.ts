import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from ServiceNow. */
export class ServiceNowSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Servicenow'), props);
  }
}
