import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { OAuthSettings } from '../core/credentials';
import { oAuth2, MICROSOFT_TOKEN_URL } from '../custom/settings';

/** What a `MicrosoftSharepointOnlineConnectorProfile` takes. */
export interface MicrosoftSharepointOnlineConnectorProfileProps extends ConnectorProfileProps {
  /** Signs in with OAuth 2.0. */
  readonly oAuth: OAuthSettings;
}

/** A connection to Microsoft SharePoint Online. */
export class MicrosoftSharepointOnlineConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.custom('MicrosoftSharePointOnline');

  constructor(scope: Construct, id: string, props: MicrosoftSharepointOnlineConnectorProfileProps) {
    requireProps('MicrosoftSharepointOnlineConnectorProfile', props, 'oAuth');
    super(scope, id, props);
    this._configure(oAuth2(props.oAuth, MICROSOFT_TOKEN_URL));
  }
}
