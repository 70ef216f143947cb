import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Marketo. */
export class MarketoSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Marketo'), props);
  }
}
