import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from GitHub. */
export class GitHubSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('GitHub'), props);
  }
}
