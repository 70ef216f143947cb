import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential } from '../core/credentials';

export interface AmplitudeConnectorProfileProps extends ConnectorProfileProps {
  readonly apiKey: Credential;
  readonly secretKey: Credential;
}

/** A connection to Amplitude. */
export class AmplitudeConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Amplitude');

  constructor(scope: Construct, id: string, props: AmplitudeConnectorProfileProps) {
    requireProps('AmplitudeConnectorProfile', props, 'apiKey', 'secretKey');
    super(scope, id, props);
    this._configure({ credentials: { apiKey: props.apiKey, secretKey: props.secretKey } });
  }
}
