import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential } from '../core/credentials';

/** What a `DatadogConnectorProfile` takes. */
export interface DatadogConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://api.datadoghq.com`. */
  readonly instanceUrl: string;
  /** The API key that the application issued. */
  readonly apiKey: Credential;
  /** The application key that goes with it. */
  readonly applicationKey: Credential;
}

/** A connection to Datadog. */
export class DatadogConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Datadog');

  constructor(scope: Construct, id: string, props: DatadogConnectorProfileProps) {
    requireProps('DatadogConnectorProfile', props, 'instanceUrl', 'apiKey', 'applicationKey');
    super(scope, id, props);
    this._configure({
      properties: { instanceUrl: props.instanceUrl },
      credentials: { apiKey: props.apiKey, applicationKey: props.applicationKey },
    });
  }
}
