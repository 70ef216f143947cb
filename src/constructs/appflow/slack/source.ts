import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Slack. */
export class SlackSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Slack'), props);
  }
}
