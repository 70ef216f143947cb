import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Infor Nexus. */
export class InforNexusSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Infornexus'), props);
  }
}
