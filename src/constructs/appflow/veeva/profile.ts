import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { BasicAuthSettings } from '../core/credentials';

/** What a `VeevaConnectorProfile` takes. */
export interface VeevaConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://example.veevavault.com`. */
  readonly instanceUrl: string;
  /** Signs in with a user name and password. */
  readonly basicAuth: BasicAuthSettings;
}

/** A connection to Veeva Vault. */
export class VeevaConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Veeva');

  constructor(scope: Construct, id: string, props: VeevaConnectorProfileProps) {
    requireProps('VeevaConnectorProfile', props, 'instanceUrl', 'basicAuth');
    super(scope, id, props);
    this._configure({ properties: { instanceUrl: props.instanceUrl }, credentials: props.basicAuth });
  }
}
