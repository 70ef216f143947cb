import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Zendesk. */
export class ZendeskSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Zendesk'), props);
  }
}
