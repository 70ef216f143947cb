import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential } from '../core/credentials';

/** What an `AmplitudeConnectorProfile` takes. */
export interface AmplitudeConnectorProfileProps extends ConnectorProfileProps {
  /** The API key that the application issued. */
  readonly apiKey: Credential;
  /** The secret key that goes with it. */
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
