import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { OAuthSettings } from '../core/credentials';
import { oAuth2 } from '../custom/settings';

/** What a `SalesforceMarketingCloudConnectorProfile` takes. */
export interface SalesforceMarketingCloudConnectorProfileProps extends ConnectorProfileProps {
  /** The URL of your instance. */
  readonly instanceUrl: string;

  /** With `clientCredentials` and `endpoints`. */
  readonly oAuth: OAuthSettings;
}

/** A connection to Salesforce Marketing Cloud. */
export class SalesforceMarketingCloudConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.custom('SalesforceMarketingCloud');

  constructor(scope: Construct, id: string, props: SalesforceMarketingCloudConnectorProfileProps) {
    requireProps('SalesforceMarketingCloudConnectorProfile', props, 'instanceUrl', 'oAuth');
    super(scope, id, props);
    this._configure(oAuth2(props.oAuth, undefined, { instanceUrl: props.instanceUrl }));
  }
}
