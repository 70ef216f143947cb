import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { OAuthSettings } from '../core/credentials';
import { oAuth2, MICROSOFT_TOKEN_URL } from '../custom/settings';

/** What a `MicrosoftDynamics365ConnectorProfile` takes. */
export interface MicrosoftDynamics365ConnectorProfileProps extends ConnectorProfileProps {
  /** Signs in with OAuth 2.0. */
  readonly oAuth: OAuthSettings;

  /** Such as `https://example.api.crm.dynamics.com`. */
  readonly instanceUrl: string;
}

/** A connection to Microsoft Dynamics 365. */
export class MicrosoftDynamics365ConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.custom('MicrosoftDynamics365');

  constructor(scope: Construct, id: string, props: MicrosoftDynamics365ConnectorProfileProps) {
    requireProps('MicrosoftDynamics365ConnectorProfile', props, 'oAuth', 'instanceUrl');
    super(scope, id, props);
    this._configure(oAuth2(props.oAuth, MICROSOFT_TOKEN_URL, { instanceUrl: props.instanceUrl }));
  }
}
