import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Infor Nexus. */
export class InforNexusSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.of('Infornexus'), props);
  }
}
