import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential } from '../core/credentials';

/** What a `SingularConnectorProfile` takes. */
export interface SingularConnectorProfileProps extends ConnectorProfileProps {
  /** The API key that the application issued. */
  readonly apiKey: Credential;
}

/** A connection to Singular. */
export class SingularConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Singular');

  constructor(scope: Construct, id: string, props: SingularConnectorProfileProps) {
    requireProps('SingularConnectorProfile', props, 'apiKey');
    super(scope, id, props);
    this._configure({ credentials: { apiKey: props.apiKey } });
  }
}
