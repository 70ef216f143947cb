import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import { oAuthCredentials, type OAuthSettings } from '../core/credentials';

/** What a `GoogleAnalyticsConnectorProfile` takes. */
export interface GoogleAnalyticsConnectorProfileProps extends ConnectorProfileProps {
  /** With a `refreshTokenGrant`. */
  readonly oAuth: OAuthSettings;
}

/** A connection to Google's Universal Analytics. */
export class GoogleAnalyticsConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Googleanalytics');

  constructor(scope: Construct, id: string, props: GoogleAnalyticsConnectorProfileProps) {
    requireProps('GoogleAnalyticsConnectorProfile', props, 'oAuth');
    requireProps('oAuth.flow', props.oAuth.flow ?? {}, 'refreshTokenGrant');
    super(scope, id, props);
    this._configure({ credentials: oAuthCredentials(props.oAuth) });
  }
}
