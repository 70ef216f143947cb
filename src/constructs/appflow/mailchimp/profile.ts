import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential } from '../core/credentials';
import { customAuth } from '../custom/settings';

/** What a `MailchimpConnectorProfile` takes. */
export interface MailchimpConnectorProfileProps extends ConnectorProfileProps {
  /** The API key that the application issued. */
  readonly apiKey: Credential;

  /** Such as `https://us1.api.mailchimp.com`. */
  readonly instanceUrl: string;
}

/** A connection to Mailchimp. */
export class MailchimpConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.custom('Mailchimp');

  constructor(scope: Construct, id: string, props: MailchimpConnectorProfileProps) {
    requireProps('MailchimpConnectorProfile', props, 'apiKey', 'instanceUrl');
    super(scope, id, props);
    this._configure(customAuth('api_key', { api_key: props.apiKey }, { instanceUrl: props.instanceUrl }));
  }
}
