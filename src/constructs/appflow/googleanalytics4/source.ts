import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Google Analytics 4. */
export class GoogleAnalytics4Source extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('GoogleAnalytics4'), props);
  }
}
