import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Microsoft Dynamics 365. */
export class MicrosoftDynamics365Source extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('MicrosoftDynamics365'), props);
  }
}
