import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Singular. */
export class SingularSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Singular'), props);
  }
}
