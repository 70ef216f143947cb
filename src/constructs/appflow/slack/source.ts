import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Slack. */
export class SlackSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Slack'), props);
  }
}
