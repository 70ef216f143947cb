import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Microsoft Dynamics 365. */
export class MicrosoftDynamics365Source extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('MicrosoftDynamics365'), props);
  }
}
