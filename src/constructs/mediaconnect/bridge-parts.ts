import type { CfnBridge } from 'aws-cdk-lib/aws-mediaconnect';
import { CfnBridgeOutput, CfnBridgeSource } from 'aws-cdk-lib/aws-mediaconnect';
import type { RemovalPolicy } from 'aws-cdk-lib/core';
import type { Construct, IConstruct } from 'constructs';
import type { ListState } from '../../signals/signal';
import { callerSpan } from '../core/caller';
import { generatedName } from '../core/generated-name';
import { refusalAt } from '../core/refusal';
import { followParent, MediaConnectResource, type ChildOptions } from './base';
import type { IBridge } from './bridge-base';
import {
  BridgeOutputConfiguration,
  renderNetworkOutput,
  type BridgeOutputOptions,
  type BridgeSourceConfiguration,
} from './bridge-configuration';
import { BridgeType, requireImportedType } from './bridge-type';
import { declareResource } from './declare';
import { checkProps } from './props';
import { NAME_LENGTHS } from './values';

const INLINE_OUTPUTS = 2;

/** The outputs that each new bridge holds in its own resource. */
export const inlineOutputs = new WeakMap<IConstruct, ListState<CfnBridge.BridgeOutputProperty>>();

/** For a `BridgeOutput`. */
export interface BridgeOutputProps extends BridgeOutputOptions {
  /** An egress bridge. */
  readonly bridge: IBridge;
}

/**
 * An output of an egress bridge. One that `addOutput` makes is written into the bridge while that has room, so that the
 * bridge is never created without an output. Any other is a resource of its own.
 */
export class BridgeOutput extends MediaConnectResource {
  /** The name of the output. */
  public readonly bridgeOutputName: string;

  constructor(scope: Construct, id: string, props: BridgeOutputProps) {
    checkProps('BridgeOutput', props, 'bridge');
    super(scope, id);
    const { bridge, name } = props;
    requireImportedType(bridge, BridgeType.EGRESS, 'a network output');
    this.bridgeOutputName = name;
    const inline = scope === bridge ? inlineOutputs.get(bridge) : undefined;
    if (inline && inline.get().length < INLINE_OUTPUTS) {
      inline.push(BridgeOutputConfiguration.network(props)._render());
      return;
    }
    const properties = { bridgeArn: bridge.bridgeArn, name, networkOutput: renderNetworkOutput(props) };
    declareResource(this, new CfnBridgeOutput(this, 'Resource', properties), callerSpan(), properties);
    followParent(this, bridge, {});
  }

  /** Throws for an output that is written into its bridge. */
  public override applyRemovalPolicy(policy: RemovalPolicy): void {
    if (!this.node.defaultChild) throw refusalAt(this, 'this output is a part of its bridge; apply the policy to that');
    super.applyRemovalPolicy(policy);
  }
}

/** For a `BridgeSource`. */
export interface BridgeSourceProps extends ChildOptions {
  /** It needs `sourceFailoverConfig`. */
  readonly bridge: IBridge;
  /** A network for an ingress bridge, and a flow for an egress bridge. */
  readonly source: BridgeSourceConfiguration;

  /**
   * Unique among the bridge's sources.
   *
   * @default - a generated name
   */
  readonly bridgeSourceName?: string;
}

/** The second source of a bridge, for failover. */
export class BridgeSource extends MediaConnectResource {
  /** What `primarySource` calls it. */
  public readonly bridgeSourceName: string;

  constructor(scope: Construct, id: string, props: BridgeSourceProps) {
    checkProps('BridgeSource', props, 'bridge', 'source');
    super(scope, id);
    this.bridgeSourceName = props.bridgeSourceName ?? generatedName(this, { maxLength: NAME_LENGTHS.bridge });
    const properties = props.source._bind(props.bridge, this.bridgeSourceName);
    declareResource(this, new CfnBridgeSource(this, 'Resource', properties), callerSpan(), properties);
    followParent(this, props.bridge, props);
  }
}
