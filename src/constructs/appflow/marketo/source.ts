import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Marketo. */
export class MarketoSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Marketo'), props);
  }
}
