import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Datadog. */
export class DatadogSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Datadog'), props);
  }
}
