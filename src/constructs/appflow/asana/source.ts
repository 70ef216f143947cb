import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Asana. */
export class AsanaSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('Asana'), props);
  }
}
