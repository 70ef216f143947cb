import { Token } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { refusalAt, requireOneOf, requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import { oAuthCredentials, type BasicAuthSettings, type OAuthSettings } from '../core/credentials';

/** What a `SAPOdataConnectorProfile` takes. */
export interface SAPOdataConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://sap.example.com`. */
  readonly applicationHostUrl: string;

  /** The path of the catalog service. */
  readonly applicationServicePath: string;

  /** Three digits. */
  readonly clientNumber: string;

  /**
   * The port on which the host listens.
   *
   * @default 443
   */
  readonly portNumber?: number;

  /**
   * Two letters.
   *
   * @default - none
   */
  readonly logonLanguage?: string;

  /**
   * Signs in with a user name and password.
   *
   * @default - `oAuth` is used
   */
  readonly basicAuth?: BasicAuthSettings;

  /**
   * With both of its `endpoints`.
   *
   * @default - `basicAuth` is used
   */
  readonly oAuth?: OAuthSettings;

  /**
   * The scopes to ask for with `oAuth`.
   *
   * @default - none
   */
  readonly oAuthScopes?: string[];

  /**
   * Whether single sign-on is skipped.
   *
   * @default false
   */
  readonly disableSso?: boolean;

  /**
   * The endpoint service of a private connection.
   *
   * @default - none
   */
  readonly privateLinkServiceName?: string;
}

/** A connection to SAP, through OData. */
export class SAPOdataConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('SAPOData');

  constructor(scope: Construct, id: string, props: SAPOdataConnectorProfileProps) {
    requireProps('SAPOdataConnectorProfile', props, 'applicationHostUrl', 'applicationServicePath', 'clientNumber');
    super(scope, id, props);
    const { applicationHostUrl, applicationServicePath, clientNumber, portNumber = 443, basicAuth, oAuth } = props;
    requireOneOf(this, { basicAuth, oAuth });
    if (!/^\d{3}$/.test(clientNumber) && !Token.isUnresolved(clientNumber)) {
      throw refusalAt(this, "clientNumber must be three digits, such as '100'");
    }
    const endpoints = oAuth && requireProps('oAuth.endpoints', oAuth.endpoints!, 'token', 'authorization');
    this._configure({
      properties: {
        applicationHostUrl,
        applicationServicePath,
        clientNumber,
        portNumber,
        logonLanguage: props.logonLanguage,
        disableSso: props.disableSso,
        privateLinkServiceName: props.privateLinkServiceName,
        oAuthProperties: endpoints && {
          tokenUrl: endpoints.token,
          authCodeUrl: endpoints.authorization,
          oAuthScopes: props.oAuthScopes,
        },
      },
      credentials: oAuth ? { oAuthCredentials: oAuthCredentials(oAuth) } : { basicAuthCredentials: basicAuth },
    });
  }
}
