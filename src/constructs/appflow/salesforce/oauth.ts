import type { ISecret } from 'aws-cdk-lib/aws-secretsmanager';
import type { Construct } from 'constructs';
import { refusalAt } from '../../core/refusal';
import type { Credential } from '../core/credentials';
import { allowSecret } from '../core/permissions';

/** A connected app that renews its access token with a refresh token. */
export interface SalesforceOAuthRefreshTokenGrantFlow {
  /**
   * A refresh token that you have obtained.
   *
   * @default - none
   */
  readonly refreshToken?: Credential;

  /**
   * Holds `clientId` and `clientSecret` of the connected app. It needs a key of your own.
   *
   * @default - the connected app that AWS manages
   */
  readonly client?: ISecret;
}

/** How AppFlow gets new access tokens from Salesforce. */
export interface SalesforceOAuthFlow {
  /**
   * Renews with a refresh token.
   *
   * @default - none
   */
  readonly refreshTokenGrant?: SalesforceOAuthRefreshTokenGrantFlow;
}

/** OAuth for Salesforce and Pardot. */
export interface SalesforceOAuthSettings {
  /**
   * An access token that you have obtained.
   *
   * @default - none
   */
  readonly accessToken?: Credential;

  /**
   * How AppFlow gets new access tokens.
   *
   * @default - the access token is used until it expires
   */
  readonly flow?: SalesforceOAuthFlow;
}

/** The credentials of Salesforce and Pardot. Also lets AppFlow read the client's secret. */
export function bindSalesforceOAuth(profile: Construct, { accessToken, flow }: SalesforceOAuthSettings): object {
  const { refreshToken, client } = flow?.refreshTokenGrant ?? {};
  if (client !== undefined && client.secretArn === undefined) {
    throw refusalAt(profile, 'client must be the Secret itself, not its value, because AppFlow reads it by its ARN');
  }
  if (client) allowSecret(profile, client);
  return { accessToken, refreshToken, clientCredentialsArn: client?.secretArn };
}
