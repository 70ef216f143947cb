import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential } from '../core/credentials';

/** What a `DynatraceConnectorProfile` takes. */
export interface DynatraceConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://example.live.dynatrace.com`. */
  readonly instanceUrl: string;
  /** The API token that the application issued. */
  readonly apiToken: Credential;
}

/** A connection to Dynatrace. */
export class DynatraceConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Dynatrace');

  constructor(scope: Construct, id: string, props: DynatraceConnectorProfileProps) {
    requireProps('DynatraceConnectorProfile', props, 'instanceUrl', 'apiToken');
    super(scope, id, props);
    this._configure({ properties: { instanceUrl: props.instanceUrl }, credentials: { apiToken: props.apiToken } });
  }
}
