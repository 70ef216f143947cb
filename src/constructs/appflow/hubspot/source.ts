import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from HubSpot. */
export class HubSpotSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('HubSpot'), props);
  }
}
