import { CfnFlowEntitlement } from 'aws-cdk-lib/aws-mediaconnect';
import type { IResource } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { callerSpan } from '../core/caller';
import { generatedName } from '../core/generated-name';
import { Access } from './access';
import { followParent, MediaConnectResource, type ChildOptions } from './base';
import { declareResource } from './declare';
import { renderEncryption, type StaticKeyEncryption } from './encryption';
import type { IFlow } from './flow-base';
import { Imported } from './imports';
import { checkProps } from './props';
import { NAME_LENGTHS, type State } from './values';

/** An entitlement, new or imported. */
export interface IFlowEntitlement extends IResource {
  /** What a subscriber needs to import it. @attribute */
  readonly entitlementArn: string;
}

/** For a `FlowEntitlement`. */
export interface FlowEntitlementProps extends ChildOptions {
  /** The flow to share. */
  readonly flow: IFlow;

  /** The IDs of the accounts that may use the flow as a source. */
  readonly subscribers: string[];

  /**
   * A new name replaces the entitlement, and so changes its ARN.
   *
   * @default - a name that changes when the fee does
   */
  readonly entitlementName?: string;

  /**
   * Subscribers do not see it.
   *
   * @default - the name
   */
  readonly description?: string;

  /**
   * Subscribers need the same key.
   *
   * @default - not encrypted
   */
  readonly encryption?: StaticKeyEncryption;

  /**
   * Whether subscribers get content.
   *
   * @default State.ENABLED
   */
  readonly entitlementStatus?: State;

  /**
   * The share of the transfer fee that the subscriber pays, from 0 to 100. A new share replaces the entitlement.
   *
   * @default 0
   */
  readonly dataTransferSubscriberFeePercent?: number;
}

/** Lets other accounts use a flow as the source of theirs. */
export class FlowEntitlement extends MediaConnectResource implements IFlowEntitlement {
  /** An entitlement that exists, most often in another account. */
  public static fromFlowEntitlementArn(scope: Construct, id: string, entitlementArn: string): IFlowEntitlement {
    class Import extends Imported {
      public readonly entitlementArn = entitlementArn;
    }
    return new Import(scope, id, entitlementArn, 'entitlement');
  }

  public readonly entitlementArn: string;

  constructor(scope: Construct, id: string, props: FlowEntitlementProps) {
    checkProps('FlowEntitlement', props, 'flow', 'subscribers');
    super(scope, id);
    const { flow, subscribers, entitlementStatus, dataTransferSubscriberFeePercent: fee } = props;
    const name = props.entitlementName ?? generatedName(this, { maxLength: NAME_LENGTHS.flow, immutable: [fee] });
    const access = new Access(this, flow.flowArn);
    const properties = {
      flowArn: flow.flowArn,
      name,
      description: props.description ?? name,
      subscribers,
      entitlementStatus,
      dataTransferSubscriberFeePercent: fee,
      // A key with no algorithm is the checks' to report.
      encryption: renderEncryption(props.encryption, access) as CfnFlowEntitlement.EncryptionProperty | undefined,
    };
    const resource = new CfnFlowEntitlement(this, 'Resource', properties);
    this.entitlementArn = resource.attrEntitlementArn;
    resource.node.addDependency(access);
    declareResource(this, resource, callerSpan(), properties);
    followParent(this, flow, props);
  }
}
