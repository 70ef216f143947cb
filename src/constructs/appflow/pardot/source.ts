import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Salesforce Pardot. */
export class PardotSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Pardot'), props);
  }
}
