import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Dynatrace. */
export class DynatraceSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Dynatrace'), props);
  }
}
