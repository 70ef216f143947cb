import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { OAuthClientSettings } from '../core/credentials';

/** What a `ZendeskConnectorProfile` takes. */
export interface ZendeskConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://example.zendesk.com`. */
  readonly instanceUrl: string;
  /** Signs in with OAuth 2.0. */
  readonly oAuth: OAuthClientSettings;
}

/** A connection to Zendesk. */
export class ZendeskConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Zendesk');

  constructor(scope: Construct, id: string, props: ZendeskConnectorProfileProps) {
    requireProps('ZendeskConnectorProfile', props, 'instanceUrl', 'oAuth');
    super(scope, id, props);
    this._configure({ properties: { instanceUrl: props.instanceUrl }, credentials: props.oAuth });
  }
}
