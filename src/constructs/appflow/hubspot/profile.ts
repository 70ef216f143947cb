import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { OAuthSettings } from '../core/credentials';
import { oAuth2 } from '../custom/settings';

/** What a `HubSpotConnectorProfile` takes. */
export interface HubSpotConnectorProfileProps extends ConnectorProfileProps {
  /** Signs in with OAuth 2.0. */
  readonly oAuth: OAuthSettings;
}

/** A connection to HubSpot. */
export class HubSpotConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.custom('HubSpot');

  constructor(scope: Construct, id: string, props: HubSpotConnectorProfileProps) {
    requireProps('HubSpotConnectorProfile', props, 'oAuth');
    super(scope, id, props);
    this._configure(oAuth2(props.oAuth, 'https://api.hubapi.com/oauth/v1/token'));
  }
}
