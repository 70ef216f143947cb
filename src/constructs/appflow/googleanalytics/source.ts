import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Google's Universal Analytics. */
export class GoogleAnalyticsSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Googleanalytics'), props);
  }
}
