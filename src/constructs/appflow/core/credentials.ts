import type { IResolvable } from 'aws-cdk-lib/core';
import { refusal } from '../../core/refusal';

/** A `SecretValue` or another token. Plain text is accepted, with a warning where it is a secret. */
export type Credential = IResolvable | string;

export interface BasicAuthSettings {
  readonly username: Credential;
  readonly password: Credential;
}

/** An application that is registered with the OAuth provider. */
export interface OAuthClient {
  readonly clientId: Credential;
  readonly clientSecret: Credential;
}

export interface OAuthClientSettings extends OAuthClient {
  /** @default - none */
  readonly accessToken?: Credential;
}

export interface RefreshTokenGrantFlow extends OAuthClient {
  /** @default - none */
  readonly refreshToken?: Credential;
}

/** How AppFlow gets new access tokens. Give one. */
export interface OAuthFlow {
  /** @default - none */
  readonly refreshTokenGrant?: RefreshTokenGrantFlow;

  /** @default - none */
  readonly clientCredentials?: OAuthClient;
}

export interface OAuthEndpoints {
  /** The URL that issues tokens. */
  readonly token: string;

  /**
   * The URL at which a user consents. Only SAP takes it.
   *
   * @default - none
   */
  readonly authorization?: string;
}

/** CloudFormation does not sign in to an application, so the tokens are yours to obtain. */
export interface OAuthSettings {
  /** @default - none */
  readonly accessToken?: Credential;

  /** @default - the access token is used until it expires */
  readonly flow?: OAuthFlow;

  /** @default - the application's own, where it has only one */
  readonly endpoints?: OAuthEndpoints;
}

/** The keys under which every connector takes OAuth credentials. */
export function oAuthCredentials({ accessToken, flow = {} }: OAuthSettings): Record<string, Credential | undefined> {
  const { refreshTokenGrant, clientCredentials } = flow;
  if (refreshTokenGrant && clientCredentials) {
    throw refusal('oAuth.flow has both refreshTokenGrant and clientCredentials; give one');
  }
  const { clientId, clientSecret } = refreshTokenGrant ?? clientCredentials ?? {};
  return { accessToken, clientId, clientSecret, refreshToken: refreshTokenGrant?.refreshToken };
}
