import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import { oAuthCredentials, type Credential, type OAuthClient } from '../core/credentials';

export interface MarketoOAuthFlow {
  readonly clientCredentials: OAuthClient;
}

export interface MarketoOAuthSettings {
  readonly flow: MarketoOAuthFlow;

  /** @default - none */
  readonly accessToken?: Credential;
}

export interface MarketoConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://123-ABC-456.mktorest.com`. */
  readonly instanceUrl: string;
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
