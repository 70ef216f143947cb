import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import { bindSalesforceOAuth, type SalesforceOAuthSettings } from '../salesforce/oauth';

/** What a `PardotConnectorProfile` takes. */
export interface PardotConnectorProfileProps extends ConnectorProfileProps {
  /** The ID of the business unit, which starts with `0Uv`. */
  readonly businessUnitId: string;
  /** Signs in with OAuth 2.0. */
  readonly oAuth: SalesforceOAuthSettings;

  /**
   * The URL of your instance.
   *
   * @default - none
   */
  readonly instanceUrl?: string;

  /**
   * Whether the organization is a sandbox.
   *
   * @default false
   */
  readonly isSandbox?: boolean;
}

/** A connection to Salesforce Pardot. */
export class PardotConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Pardot');

  constructor(scope: Construct, id: string, props: PardotConnectorProfileProps) {
    requireProps('PardotConnectorProfile', props, 'businessUnitId', 'oAuth');
    super(scope, id, props);
    const { businessUnitId, instanceUrl, isSandbox } = props;
    this._configure({
      properties: { businessUnitId, instanceUrl, isSandboxEnvironment: isSandbox },
      credentials: bindSalesforceOAuth(this, props.oAuth),
    });
  }
}
