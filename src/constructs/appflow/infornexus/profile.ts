import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential } from '../core/credentials';

export interface InforNexusConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://network.infornexus.com`. */
  readonly instanceUrl: string;
  readonly accessKeyId: Credential;
  readonly userId: Credential;
  readonly secretAccessKey: Credential;
  readonly dataKey: Credential;
}

/** A connection to Infor Nexus. */
export class InforNexusConnectorProfile extends ConnectorProfileBase {
  /** @internal */
  protected static override readonly _TYPE = ConnectorType.of('Infornexus');

  constructor(scope: Construct, id: string, props: InforNexusConnectorProfileProps) {
    requireProps(
      'InforNexusConnectorProfile',
      props,
      'instanceUrl',
      'accessKeyId',
      'userId',
      'secretAccessKey',
      'dataKey',
    );
    super(scope, id, props);
    this._configure({
      properties: { instanceUrl: props.instanceUrl },
      credentials: {
        accessKeyId: props.accessKeyId,
        userId: props.userId,
        secretAccessKey: props.secretAccessKey,
        datakey: props.dataKey,
      },
    });
  }
}
