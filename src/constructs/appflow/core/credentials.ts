import type { IResolvable } from 'aws-cdk-lib/core';
import { refusal } from '../../core/refusal';

/** A `SecretValue` or another token. Plain text is accepted, with a warning where it is a secret. */
export type Credential = IResolvable | string;

/** A user name with its password. */
export interface BasicAuthSettings {
  /** The user to sign in as. */
  readonly username: Credential;
  /** That user's password. */
  readonly password: Credential;
}

/** An application that is registered with the OAuth provider. */
export interface OAuthClient {
  /** The ID that the provider gave the application. */
  readonly clientId: Credential;
  /** The secret that goes with that ID. */
  readonly clientSecret: Credential;
}

/** OAuth for an application that takes no refresh token. */
export interface OAuthClientSettings extends OAuthClient {
  /**
   * An access token that you have obtained.
   *
   * @default - none
   */
  readonly accessToken?: Credential;
}

/** A client that renews its access token with a refresh token. */
export interface RefreshTokenGrantFlow extends OAuthClient {
  /**
   * A refresh token that you have obtained.
   *
   * @default - none
   */
  readonly refreshToken?: Credential;
}

/** How AppFlow gets new access tokens. Give one. */
export interface OAuthFlow {
  /**
   * Renews with a refresh token.
   *
   * @default - none
   */
  readonly refreshTokenGrant?: RefreshTokenGrantFlow;

  /**
   * Renews with the client's ID and secret alone.
   *
   * @default - none
   */
  readonly clientCredentials?: OAuthClient;
}

/** The URLs of an OAuth provider. */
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
  readonly flow?: OAuthFlow;

  /**
   * The provider's URLs.
   *
   * @default - the application's own, where it has only one
   */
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
