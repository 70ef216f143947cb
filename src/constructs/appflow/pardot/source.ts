import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Salesforce Pardot. */
export class PardotSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Pardot'), props);
  }
}
