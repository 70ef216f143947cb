import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Google's Universal Analytics. */
export class GoogleAnalyticsSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Googleanalytics'), props);
  }
}
