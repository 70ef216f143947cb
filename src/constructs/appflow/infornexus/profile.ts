import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { ConnectorProfileBase, type ConnectorProfileProps } from '../core/connector-profile';
import { ConnectorType } from '../core/connector-type';
import type { Credential } from '../core/credentials';

/** What an `InforNexusConnectorProfile` takes. */
export interface InforNexusConnectorProfileProps extends ConnectorProfileProps {
  /** Such as `https://network.infornexus.com`. */
  readonly instanceUrl: string;
  /** The ID of the access key. */
  readonly accessKeyId: Credential;
  /** The user whose key it is. */
  readonly userId: Credential;
  /** The secret of the access key. */
  readonly secretAccessKey: Credential;
  /** The data key of the organization. */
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
