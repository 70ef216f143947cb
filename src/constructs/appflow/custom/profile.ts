import type { Construct } from 'constructs';
import { requireOneOf, requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { BasicAuthSettings, Credential, OAuthSettings } from '../core/credentials';
import { customAuth, oAuth2 } from './settings';

/** The keys with which a custom connector signs in. */
export interface ApiKeySettings {
  /** The API key that the application issued. */
  readonly apiKey: Credential;

  /**
   * The secret key that goes with it.
   *
   * @default - none
   */
  readonly apiSecretKey?: Credential;
}

/** A way to sign in that a custom connector defines. */
export interface CustomAuthSettings {
  /** The connector's name for this way to sign in. */
  readonly type: string;
  /** The values that it takes, under the connector's names for them. */
  readonly credentials: Record<string, Credential>;
}

/** What a `CustomConnectorProfile` takes. */
export interface CustomConnectorProfileProps extends ConnectorProfileProps {
  /** The label under which the connector is registered. */
  readonly label: string;

  /**
   * Settings that the connector defines.
   *
   * @default - none
   */
  readonly profileProperties?: Record<string, string>;

  /**
   * With its `endpoints`.
   *
   * @default - another way to sign in is used
   */
  readonly oAuth?: OAuthSettings;

  /**
   * Signs in with an API key.
   *
   * @default - another way to sign in is used
   */
  readonly apiKey?: ApiKeySettings;

  /**
   * Signs in with a user name and password.
   *
   * @default - another way to sign in is used
   */
  readonly basicAuth?: BasicAuthSettings;

  /**
   * Signs in in a way that the connector defines.
   *
   * @default - another way to sign in is used
   */
  readonly customAuth?: CustomAuthSettings;
}

/** A connection through any custom connector: one of your own, or one of AWS's that has no class here. */
export class CustomConnectorProfile extends ConnectorProfileBase {
  constructor(scope: Construct, id: string, props: CustomConnectorProfileProps) {
    requireProps('CustomConnectorProfile', props, 'label');
    super(scope, id, props, ConnectorType.custom(props.label));
    const { profileProperties, oAuth, apiKey, basicAuth, customAuth: custom } = props;
    requireOneOf(this, { oAuth, apiKey, basicAuth, customAuth: custom });
    if (oAuth) this._configure(oAuth2(oAuth, undefined, profileProperties));
    else if (custom) this._configure(customAuth(custom.type, custom.credentials, profileProperties));
    else {
      const credentials = apiKey
        ? { authenticationType: 'APIKEY', apiKey }
        : { authenticationType: 'BASIC', basic: basicAuth };
      this._configure({ properties: { profileProperties }, credentials });
    }
  }
}
