import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Asana. */
export class AsanaSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('Asana'), props);
  }
}
