import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Amplitude. */
export class AmplitudeSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Amplitude'), props);
  }
}
