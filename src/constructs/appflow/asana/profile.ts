import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential } from '../core/credentials';
import { customAuth } from '../custom/settings';

/** What an `AsanaConnectorProfile` takes. */
export interface AsanaConnectorProfileProps extends ConnectorProfileProps {
  /** A personal access token. */
  readonly patToken: Credential;
}

/** A connection to Asana. */
export class AsanaConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.custom('Asana');

  constructor(scope: Construct, id: string, props: AsanaConnectorProfileProps) {
    requireProps('AsanaConnectorProfile', props, 'patToken');
    super(scope, id, props);
    this._configure(customAuth('PAT', { patToken: props.patToken }));
  }
}
