import type { CfnBridge } from 'aws-cdk-lib/aws-mediaconnect';
import { CfnBridgeOutput, CfnBridgeSource } from 'aws-cdk-lib/aws-mediaconnect';
import type { Construct, IConstruct } from 'constructs';
import type { ListState } from '../../signals/signal';
import { callerSpan } from '../core/caller';
import { generatedName } from '../core/generated-name';
import { followParent, MediaConnectResource, type ChildOptions } from './base';
import type { IBridge } from './bridge-base';
import type { BridgeSourceConfiguration } from './bridge-configuration';
import { BridgeOutputConfiguration, renderNetworkOutput, type BridgeOutputOptions } from './bridge-configuration';
import { declareResource } from './declare';
import { checkProps } from './props';
import { NAME_LENGTHS } from './values';

const INLINE_OUTPUTS = 2;

/** The outputs that each new bridge holds in its own resource. */
export const inlineOutputs = new WeakMap<IConstruct, ListState<CfnBridge.BridgeOutputProperty>>();

export interface BridgeOutputProps extends BridgeOutputOptions {
  /** An egress bridge. */
  readonly bridge: IBridge;
}

/**
 * An output of an egress bridge. One that `addOutput` makes is written into the bridge while that has room, so that the
 * bridge is never created without an output. Any other is a resource of its own.
 */
export class BridgeOutput extends MediaConnectResource {
  public readonly bridgeOutputName: string;

  constructor(scope: Construct, id: string, props: BridgeOutputProps) {
    checkProps('BridgeOutput', props, 'bridge');
    super(scope, id);
    const { bridge, name } = props;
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
}

export interface BridgeSourceProps extends ChildOptions {
  /** It needs `sourceFailoverConfig`. */
  readonly bridge: IBridge;
  readonly source: BridgeSourceConfiguration;

  /** @default - a generated name */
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
    const properties = props.source._bind({ bridgeArn: props.bridge.bridgeArn, name: this.bridgeSourceName });
    declareResource(this, new CfnBridgeSource(this, 'Resource', properties), callerSpan(), properties);
    followParent(this, props.bridge, props);
  }
}
