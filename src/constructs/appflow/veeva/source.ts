import { requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

export interface VeevaSourceProps extends ObjectSourceProps {
  /**
   * The type of the documents to read.
   *
   * @default - none
   */
  readonly documentType?: string;

  /** @default false */
  readonly includeAllVersions?: boolean;

  /** @default false */
  readonly includeRenditions?: boolean;

  /** @default false */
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
