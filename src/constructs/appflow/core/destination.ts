import type { CfnFlow } from 'aws-cdk-lib/aws-appflow';
import type { ConnectorType } from './connector-type';
import type { IFlow } from './flow-resource';
import { allowBucket } from './permissions';
import { bucketOf, connectionOf, type Connection, type ConnectionProps, type IVertex, type S3Location } from './vertex';
import type { WriteOperation } from './write-operation';

/** Where a flow writes. One destination can serve several flows. */
export interface IDestination extends IVertex {
  /** Called once by each flow that uses it. */
  bind(flow: IFlow): CfnFlow.DestinationFlowConfigProperty;
}

/** What happens to records that the destination refuses. */
export interface ErrorHandlingConfiguration {
  /**
   * Where they are written.
   *
   * @default - nowhere
   */
  readonly errorLocation?: S3Location;

  /**
   * Whether the first one ends the run.
   *
   * @default - AppFlow's choice
   */
  readonly failOnFirstError?: boolean;
}

/** What the destinations that have a profile take. */
export interface ApplicationDestinationProps extends ConnectionProps {
  /**
   * What happens to records that the destination refuses.
   *
   * @default - AppFlow's own
   */
  readonly errorHandling?: ErrorHandlingConfiguration;
}

/** What the destinations that can also change records take. */
export interface WritingDestinationProps extends ApplicationDestinationProps {
  /**
   * What is done with each record.
   *
   * @default - an insert
   */
  readonly operation?: WriteOperation;
}

/** What the destinations of all connectors share. */
export abstract class DestinationBase implements IDestination {
  public readonly connectorType: ConnectorType;
  private readonly connection: Connection;
  private readonly properties: object;
  private readonly locations: readonly (S3Location | undefined)[];

  /**
   * @param properties The connector's own block as `CfnFlow` takes it, less error handling and the write operation.
   * @param written Any other place in S3 to which AppFlow writes.
   * @internal
   */
  protected constructor(
    connectorType: ConnectorType,
    props: Partial<WritingDestinationProps>,
    properties: object,
    written?: S3Location,
  ) {
    const { errorHandling, operation } = props;
    const { errorLocation, failOnFirstError } = errorHandling ?? {};
    this.connectorType = connectorType;
    this.connection = connectionOf(connectorType, props);
    this.locations = [written, errorLocation];
    this.properties = {
      ...properties,
      ...(errorHandling && {
        errorHandlingConfig: { ...(errorLocation && bucketOf(errorLocation)), failOnFirstError },
      }),
      ...(operation && { writeOperationType: operation.type, idFieldNames: operation.ids }),
    };
  }

  public bind(flow: IFlow): CfnFlow.DestinationFlowConfigProperty {
    for (const location of this.locations) if (location) allowBucket(flow, location.bucket, 'write');
    return {
      ...this.connection,
      destinationConnectorProperties: { [this.connectorType._connector.l1Key]: this.properties },
    };
  }

  /** @internal */
  public _bindCatalog(_flow: IFlow): CfnFlow.MetadataCatalogConfigProperty | undefined {
    return undefined;
  }
}
