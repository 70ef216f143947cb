import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Datadog. */
export class DatadogSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Datadog'), props);
  }
}
