import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Amplitude. */
export class AmplitudeSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Amplitude'), props);
  }
}
