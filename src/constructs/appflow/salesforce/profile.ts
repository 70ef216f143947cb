import type { Construct } from 'constructs';
import { requireOneOf, requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential } from '../core/credentials';
import { bindSalesforceOAuth, type SalesforceOAuthSettings } from './oauth';

/** What a `SalesforceConnectorProfile` takes. */
export interface SalesforceConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://example.my.salesforce.com`. */
  readonly instanceUrl: string;

  /**
   * Signs in with OAuth 2.0.
   *
   * @default - `jwtToken` is used
   */
  readonly oAuth?: SalesforceOAuthSettings;

  /**
   * A signed token for the JWT bearer flow.
   *
   * @default - `oAuth` is used
   */
  readonly jwtToken?: Credential;

  /**
   * Whether the organization is a sandbox.
   *
   * @default false
   */
  readonly isSandbox?: boolean;

  /**
   * Whether a private connection also carries these calls.
   *
   * @default false
   */
  readonly usePrivateLinkForMetadataAndAuthorization?: boolean;
}

/** A connection to Salesforce. */
export class SalesforceConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Salesforce');

  constructor(scope: Construct, id: string, props: SalesforceConnectorProfileProps) {
    requireProps('SalesforceConnectorProfile', props, 'instanceUrl');
    super(scope, id, props);
    const { instanceUrl, oAuth, jwtToken, isSandbox, usePrivateLinkForMetadataAndAuthorization } = props;
    requireOneOf(this, { oAuth, jwtToken });
    this._configure({
      properties: { instanceUrl, isSandboxEnvironment: isSandbox, usePrivateLinkForMetadataAndAuthorization },
      credentials: oAuth ? bindSalesforceOAuth(this, oAuth) : { jwtToken, oAuth2GrantType: 'JWT_BEARER' },
    });
  }
}
