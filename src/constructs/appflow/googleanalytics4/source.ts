import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Google Analytics 4. */
export class GoogleAnalytics4Source extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('GoogleAnalytics4'), props);
  }
}
