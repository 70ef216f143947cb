import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** What a `VeevaSource` takes. */
export interface VeevaSourceProps extends ObjectSourceProps {
  /**
   * The type of the documents to read.
   *
   * @default - none
   */
  readonly documentType?: string;

  /**
   * Whether every version of a document is read, and not only the latest.
   *
   * @default false
   */
  readonly includeAllVersions?: boolean;

  /**
   * Whether the renditions of documents are read.
   *
   * @default false
   */
  readonly includeRenditions?: boolean;

  /**
   * Whether the source files of documents are read.
   *
   * @default false
   */
  readonly includeSourceFiles?: boolean;
}

/** Reads records or documents from Veeva Vault. */
export class VeevaSource extends SourceBase {
  constructor(props: VeevaSourceProps) {
    requireProps('VeevaSource', props, 'object', 'profile');
    const { object, documentType, includeAllVersions, includeRenditions, includeSourceFiles } = props;
    super(ConnectorType.of('Veeva'), props, {
      object,
      documentType,
      includeAllVersions,
      includeRenditions,
      includeSourceFiles,
    });
  }
}
