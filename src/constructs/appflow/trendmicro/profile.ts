import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential } from '../core/credentials';

/** What a `TrendmicroConnectorProfile` takes. */
export interface TrendmicroConnectorProfileProps extends ConnectorProfileProps {
  /** The API secret key that the application issued. */
  readonly apiSecretKey: Credential;
}

/** A connection to Trend Micro. */
export class TrendmicroConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Trendmicro');

  constructor(scope: Construct, id: string, props: TrendmicroConnectorProfileProps) {
    requireProps('TrendmicroConnectorProfile', props, 'apiSecretKey');
    super(scope, id, props);
    this._configure({ credentials: { apiSecretKey: props.apiSecretKey } });
  }
}
