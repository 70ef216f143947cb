import type { CfnFlow } from 'aws-cdk-lib/aws-appflow';
import { requireProps } from '../../core/refusal';
import type { ConnectorType } from './connector-type';
import type { IFlow } from './flow-resource';
import { connectionOf, type Connection, type ConnectionProps, type IVertex } from './vertex';

/** Where a flow reads. One source can serve several flows. */
export interface ISource extends IVertex {
  /** Called once by each flow that uses it. */
  bind(flow: IFlow): CfnFlow.SourceFlowConfigProperty;
}

/** What a source takes that needs only the name of what to read. */
export interface ObjectSourceProps extends ConnectionProps {
  /** The kind of record to read, under the application's name for it. */
  readonly object: string;
}

/** What the sources of all connectors share. */
export abstract class SourceBase implements ISource {
  public readonly connectorType: ConnectorType;
  private readonly connection: Connection;
  private readonly properties: object;

  /**
   * @param properties The connector's own block, as `CfnFlow` takes it. By default, only the name of what to read.
   * @internal
   */
  protected constructor(
    type: ConnectorType,
    props: Partial<ConnectionProps> & { object?: unknown },
    properties?: object,
  ) {
    if (!properties) requireProps(new.target.name, props, 'profile', 'object');
    this.connectorType = type;
    this.connection = connectionOf(type, props);
    this.properties = properties ?? { [type.isCustom ? 'entityName' : 'object']: props.object };
  }

  public bind(_flow: IFlow): CfnFlow.SourceFlowConfigProperty {
    return {
      ...this.connection,
      sourceConnectorProperties: { [this.connectorType._connector.l1Key]: this.properties },
    };
  }
}
