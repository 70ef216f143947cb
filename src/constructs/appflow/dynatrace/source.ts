import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Dynatrace. */
export class DynatraceSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Dynatrace'), props);
  }
}
