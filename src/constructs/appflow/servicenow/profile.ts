import type { Construct } from 'constructs';
import { requireOneOf, requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import { oAuthCredentials, type BasicAuthSettings, type OAuthSettings } from '../core/credentials';

/** What a `ServiceNowConnectorProfile` takes. */
export interface ServiceNowConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://example.service-now.com`. */
  readonly instanceUrl: string;

  /**
   * Signs in with a user name and password.
   *
   * @default - `oAuth` is used
   */
  readonly basicAuth?: BasicAuthSettings;

  /**
   * Signs in with OAuth 2.0.
   *
   * @default - `basicAuth` is used
   */
  readonly oAuth?: OAuthSettings;
}

/** A connection to ServiceNow. */
export class ServiceNowConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Servicenow');

  constructor(scope: Construct, id: string, props: ServiceNowConnectorProfileProps) {
    requireProps('ServiceNowConnectorProfile', props, 'instanceUrl');
    super(scope, id, props);
    const { instanceUrl, basicAuth, oAuth } = props;
    requireOneOf(this, { basicAuth, oAuth });
    this._configure({
      properties: { instanceUrl },
      credentials: oAuth ? { oAuth2Credentials: oAuthCredentials(oAuth) } : basicAuth,
    });
  }
}
