import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from GitHub. */
export class GitHubSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('GitHub'), props);
  }
}
