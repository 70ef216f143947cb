import type { Construct } from 'constructs';
import { requireOneOf } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential, OAuthSettings } from '../core/credentials';
import { customAuth, oAuth2 } from '../custom/settings';

export interface GitHubBasicAuthSettings {
  readonly username: Credential;
  readonly personalAccessToken: Credential;
}

export interface GitHubConnectorProfileProps extends ConnectorProfileProps {
  /** @default - `basicAuth` is used */
  readonly oAuth?: OAuthSettings;

  /** @default - `oAuth` is used */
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
