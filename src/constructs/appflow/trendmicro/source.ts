import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Trend Micro. */
export class TrendmicroSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Trendmicro'), props);
  }
}
