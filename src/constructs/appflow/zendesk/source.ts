import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Zendesk. */
export class ZendeskSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Zendesk'), props);
  }
}
