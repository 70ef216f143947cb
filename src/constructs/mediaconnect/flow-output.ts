import { CfnFlowOutput } from 'aws-cdk-lib/aws-mediaconnect';
import type { IResource } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { callerSpan } from '../core/caller';
import { generatedName } from '../core/generated-name';
import { Access } from './access';
import { followParent, MediaConnectResource, type ChildOptions } from './base';
import { declareResource } from './declare';
import type { IFlow } from './flow-base';
import { Imported } from './imports';
import type { OutputConfiguration } from './output-configuration';
import { checkProps } from './props';
import { NAME_LENGTHS, renderBlocks, type State } from './values';

/** An output of a flow, new or imported. */
export interface IFlowOutput extends IResource {
  /** The ARN of the output. @attribute */
  readonly flowOutputArn: string;
}

/** What an output has whatever its protocol. */
export interface FlowOutputOptions extends ChildOptions {
  /**
   * Unique in the flow. A new name replaces the output.
   *
   * @default - a generated name
   */
  readonly flowOutputName?: string;

  /**
   * A note for the console.
   *
   * @default - none
   */
  readonly description?: string;

  /**
   * Whether it sends.
   *
   * @default State.ENABLED
   */
  readonly outputStatus?: State;
}

/** For a `FlowOutput`. */
export interface FlowOutputProps extends FlowOutputOptions {
  /** The flow whose content it sends. */
  readonly flow: IFlow;
  /** Its protocol and destination. */
  readonly output: OutputConfiguration;
}

/** Sends a flow's content to one place. `flow.addOutput` makes one too. */
export class FlowOutput extends MediaConnectResource implements IFlowOutput {
  /** An output that exists. */
  public static fromFlowOutputArn(scope: Construct, id: string, flowOutputArn: string): IFlowOutput {
    class Import extends Imported {
      public readonly flowOutputArn = flowOutputArn;
    }
    return new Import(scope, id, flowOutputArn, 'output');
  }

  public readonly flowOutputArn: string;

  constructor(scope: Construct, id: string, props: FlowOutputProps) {
    checkProps('FlowOutput', props, 'flow', 'output');
    super(scope, id);
    const { flow, description, outputStatus } = props;
    const access = new Access(this, flow.flowArn);
    const name = props.flowOutputName ?? generatedName(this, { maxLength: NAME_LENGTHS.flow });
    const properties = props.output._bind(access, { flowArn: flow.flowArn, name, description, outputStatus });
    const cidrAllowList = properties.cidrAllowList && renderBlocks(properties.cidrAllowList);
    const resource = new CfnFlowOutput(this, 'Resource', { ...properties, cidrAllowList });
    this.flowOutputArn = resource.attrOutputArn;
    resource.node.addDependency(access);
    declareResource(this, resource, callerSpan(), properties);
    followParent(this, flow, props);
  }
}
