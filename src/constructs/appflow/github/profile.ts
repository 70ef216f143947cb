import type { Construct } from 'constructs';
import { requireOneOf } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential, OAuthSettings } from '../core/credentials';
import { customAuth, oAuth2 } from '../custom/settings';

/** A GitHub user with a token. */
export interface GitHubBasicAuthSettings {
  /** The user to sign in as. */
  readonly username: Credential;
  /** A personal access token of that user. */
  readonly personalAccessToken: Credential;
}

/** What a `GitHubConnectorProfile` takes. */
export interface GitHubConnectorProfileProps extends ConnectorProfileProps {
  /**
   * Signs in with OAuth 2.0.
   *
   * @default - `basicAuth` is used
   */
  readonly oAuth?: OAuthSettings;

  /**
   * Signs in with a personal access token.
   *
   * @default - `oAuth` is used
   */
  readonly basicAuth?: GitHubBasicAuthSettings;
}

/** A connection to GitHub. */
export class GitHubConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.custom('GitHub');

  constructor(scope: Construct, id: string, props: GitHubConnectorProfileProps) {
    super(scope, id, props);
    const { oAuth, basicAuth } = props;
    requireOneOf(this, { oAuth, basicAuth });
    this._configure(
      oAuth
        ? oAuth2(oAuth, 'https://github.com/login/oauth/access_token')
        : customAuth('BasicAuthPersonalAccessToken', { ...basicAuth }),
    );
  }
}
