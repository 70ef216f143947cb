import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Singular. */
export class SingularSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Singular'), props);
  }
}
