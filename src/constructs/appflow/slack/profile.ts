import type { Construct } from 'constructs';
import { UNUSED_CREDENTIAL } from '../../../dsl/appflow/connectors';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential, OAuthClientSettings } from '../core/credentials';

/** What a `SlackConnectorProfile` takes. */
export interface SlackConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://example.slack.com`. */
  readonly instanceUrl: string;
  /** Signs in with OAuth 2.0. */
  readonly oAuth: OAuthClientSettings;
}

/** What a `SlackConnectorProfile` takes for a Slack app that is installed already. */
export interface SlackTokenProfileProps extends Omit<SlackConnectorProfileProps, 'oAuth'> {
  /** The access token that Slack gave when the app was installed is enough. */
  readonly oAuth: Partial<OAuthClientSettings> & { readonly accessToken: Credential };
}

/** A connection to Slack. */
export class SlackConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Slack');

  constructor(scope: Construct, id: string, props: SlackConnectorProfileProps | SlackTokenProfileProps) {
    requireProps('SlackConnectorProfile', props, 'instanceUrl', 'oAuth');
    super(scope, id, props);
    const { instanceUrl, oAuth } = props;
    if (oAuth.accessToken === undefined) requireProps('oAuth with no accessToken', oAuth, 'clientId', 'clientSecret');
    // CloudFormation requires a client even beside an access token.
    const { clientId = UNUSED_CREDENTIAL, clientSecret = UNUSED_CREDENTIAL } = oAuth;
    this._configure({ properties: { instanceUrl }, credentials: { ...oAuth, clientId, clientSecret } });
  }
}
