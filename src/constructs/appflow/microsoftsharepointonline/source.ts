import { Fn } from 'aws-cdk-lib/core';
import { refusal, requireProps } from '../../core/refusal';
import { ConnectorType } from '../core/connector-type';
import { SourceBase } from '../core/source';
import type { ConnectionProps } from '../core/vertex';

/** The documents to read from a site. */
export interface MicrosoftSharepointOnlineObject {
  /** Such as `sites/example.sharepoint.com,SITE-ID,WEB-ID`. */
  readonly site: string;

  /** The paths of the drives or folders to read. */
  readonly entities: string[];
}

/** What a `MicrosoftSharepointOnlineSource` takes. */
export interface MicrosoftSharepointOnlineSourceProps extends ConnectionProps {
  /** The documents to read. */
  readonly object: MicrosoftSharepointOnlineObject;
}

/** Reads documents from Microsoft SharePoint Online. */
export class MicrosoftSharepointOnlineSource extends SourceBase {
  constructor(props: MicrosoftSharepointOnlineSourceProps) {
    requireProps('MicrosoftSharepointOnlineSource', props, 'object', 'profile');
    const { site, entities } = requireProps('the object in SharePoint', props.object, 'site', 'entities');
    if (entities.length === 0) {
      throw refusal('a SharePoint source reads no entities; name at least one drive or folder');
    }
    super(ConnectorType.custom('MicrosoftSharePointOnline'), props, {
      entityName: site,
      customProperties: { subEntities: `["${Fn.join('","', entities)}"]` },
    });
  }
}
