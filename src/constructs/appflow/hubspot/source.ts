import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from HubSpot. */
export class HubSpotSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('HubSpot'), props);
  }
}
