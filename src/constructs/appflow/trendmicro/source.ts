import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Trend Micro. */
export class TrendmicroSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Trendmicro'), props);
  }
}
