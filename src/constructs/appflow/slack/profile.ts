import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { OAuthClientSettings } from '../core/credentials';

/** What a `SlackConnectorProfile` takes. */
export interface SlackConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://example.slack.com`. */
  readonly instanceUrl: string;
  /** Signs in with OAuth 2.0. */
  readonly oAuth: OAuthClientSettings;
}

/** A connection to Slack. */
export class SlackConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Slack');

  constructor(scope: Construct, id: string, props: SlackConnectorProfileProps) {
    requireProps('SlackConnectorProfile', props, 'instanceUrl', 'oAuth');
    super(scope, id, props);
    this._configure({ properties: { instanceUrl: props.instanceUrl }, credentials: props.oAuth });
  }
}
