import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import { oAuthCredentials, type Credential, type OAuthClient } from '../core/credentials';

/** How AppFlow gets new access tokens from Marketo. */
export interface MarketoOAuthFlow {
  /** Renews with the client's ID and secret alone. */
  readonly clientCredentials: OAuthClient;
}

/** OAuth for Marketo. */
export interface MarketoOAuthSettings {
  /** How AppFlow gets new access tokens. */
  readonly flow: MarketoOAuthFlow;

  /**
   * An access token that you have obtained.
   *
   * @default - none
   */
  readonly accessToken?: Credential;
}

/** What a `MarketoConnectorProfile` takes. */
export interface MarketoConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://123-ABC-456.mktorest.com`. */
  readonly instanceUrl: string;
  /** Signs in with OAuth 2.0. */
  readonly oAuth: MarketoOAuthSettings;
}

/** A connection to Marketo. */
export class MarketoConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Marketo');

  constructor(scope: Construct, id: string, props: MarketoConnectorProfileProps) {
    requireProps('MarketoConnectorProfile', props, 'instanceUrl', 'oAuth');
    super(scope, id, props);
    this._configure({ properties: { instanceUrl: props.instanceUrl }, credentials: oAuthCredentials(props.oAuth) });
  }
}
