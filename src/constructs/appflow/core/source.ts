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

export interface ObjectSourceProps extends ConnectionProps {
  /** The kind of record to read, under the application's name for it. */
  readonly object: string;
}

export abstract class SourceBase implements ISource {
  private readonly connection: Connection;

  /** @param properties The connector's own block, as `CfnFlow` takes it. */
  protected constructor(
    public readonly connectorType: ConnectorType,
    props: Partial<ConnectionProps>,
    private readonly properties: object,
  ) {
    this.connection = connectionOf(connectorType, props);
  }

  public bind(_flow: IFlow): CfnFlow.SourceFlowConfigProperty {
    return {
      ...this.connection,
      sourceConnectorProperties: { [this.connectorType._connector.l1Key]: this.properties },
    };
  }
}

/** A source that needs only the name of what to read. */
export abstract class ObjectSource extends SourceBase {
  protected constructor(type: ConnectorType, props: ObjectSourceProps) {
    requireProps(new.target.name, props, 'profile', 'object');
    super(type, props, { [type.isCustom ? 'entityName' : 'object']: props.object });
  }
}
