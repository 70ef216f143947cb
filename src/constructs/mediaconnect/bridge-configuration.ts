import type {
  CfnBridge,
  CfnBridgeOutput,
  CfnBridgeProps,
  CfnBridgeSource,
  CfnBridgeSourceProps,
} from 'aws-cdk-lib/aws-mediaconnect';
import type { Bitrate } from 'aws-cdk-lib/core';
import { callerSpan } from '../core/caller';
import type { IBridge } from './bridge-base';
import { BridgeType, requireImportedType } from './bridge-type';
import { traced } from './declare';
import type { IFlow } from './flow-base';
import { checkProps } from './props';
import { bpsOf } from './values';
import { attachmentTo, type VpcInterfaceConfig } from './vpc-interface';

/** What a bridge speaks on a network of its gateway. */
export enum BridgeProtocol {
  RTP = 'rtp',
  RTP_FEC = 'rtp-fec',
  UDP = 'udp',
}

/** Where a bridge meets a network of its gateway. */
export interface BridgeNetworkProps {
  /** A network of the bridge's gateway. */
  readonly networkName: string;
  /** What the equipment speaks. */
  readonly protocol: BridgeProtocol;
  /** The UDP port. */
  readonly port: number;
}

/** For `BridgeSourceConfiguration.network`. */
export interface BridgeNetworkSourceProps extends BridgeNetworkProps {
  /** The group to join, in `224.0.0.0/4`. */
  readonly multicastIp: string;

  /**
   * The one sender, for source-specific multicast.
   *
   * @default - any sender
   */
  readonly multicastSourceIp?: string;
}

/** A multicast group that an ingress bridge takes from. */
export interface BridgeNetworkSource extends BridgeNetworkSourceProps {
  /** Unique among the bridge's sources. */
  readonly name: string;
}

/** For `BridgeSourceConfiguration.flow`. */
export interface BridgeFlowSourceProps {
  /** The flow whose content the bridge takes. */
  readonly flow: IFlow;

  /**
   * One of that flow's interfaces.
   *
   * @default - the internet
   */
  readonly vpcInterface?: VpcInterfaceConfig;
}

/** A flow that an egress bridge takes from. */
export interface BridgeFlowSource extends BridgeFlowSourceProps {
  /** Unique among the bridge's sources. */
  readonly name: string;
}

/** Where an egress bridge sends. */
export interface BridgeOutputOptions extends BridgeNetworkProps {
  /** Unique among the bridge's outputs. */
  readonly name: string;

  /** A host or a multicast group. It need not lie in the network's range. */
  readonly ipAddress: string;

  /**
   * How many routers a packet may cross.
   *
   * @default 64
   */
  readonly ttl?: number;
}

/** For `BridgeConfiguration.ingress`. */
export interface IngressBridgeProps {
  /** The most that the sources are expected to send. */
  readonly maxBitrate: Bitrate;
  /** How many flows are expected to take from the bridge. */
  readonly maxOutputs: number;
  /** One, or two with `sourceFailoverConfig`. */
  readonly networkSources: BridgeNetworkSource[];
}

/** For `BridgeConfiguration.egress`. */
export interface EgressBridgeProps {
  /** The most that the sources are expected to send. */
  readonly maxBitrate: Bitrate;
  /** One, or two with `sourceFailoverConfig`. */
  readonly flowSources: BridgeFlowSource[];

  /**
   * Up to two.
   *
   * @default - those that `addOutput` adds
   */
  readonly networkOutputs?: BridgeOutputConfiguration[];
}

/** Where an egress bridge sends. */
export class BridgeOutputConfiguration {
  /** To an address on a network of the gateway. */
  public static network(props: BridgeOutputOptions): BridgeOutputConfiguration {
    const output = renderNetworkOutput(props);
    return new BridgeOutputConfiguration({ name: props.name, ...output });
  }

  private readonly span = callerSpan();

  private constructor(private readonly networkOutput: CfnBridge.BridgeNetworkOutputProperty) {}

  /** @internal */
  public _render(): CfnBridge.BridgeOutputProperty {
    return traced(this.span, { networkOutput: this.networkOutput });
  }
}

type BridgeSourceSettings = Pick<CfnBridgeSourceProps, 'networkSource' | 'flowSource'>;

/** Where a `BridgeSource` takes from. */
export class BridgeSourceConfiguration {
  /** A multicast group, for an ingress bridge. */
  public static network(props: BridgeNetworkSourceProps): BridgeSourceConfiguration {
    return new BridgeSourceConfiguration({ networkSource: renderNetworkSource(props) });
  }

  /** A flow, for an egress bridge. */
  public static flow(props: BridgeFlowSourceProps): BridgeSourceConfiguration {
    return new BridgeSourceConfiguration({ flowSource: renderFlowSource(props) });
  }

  private readonly span = callerSpan();

  private constructor(private readonly settings: BridgeSourceSettings) {}

  /** @internal */
  public _bind(bridge: IBridge, name: string): CfnBridgeSourceProps {
    if (this.settings.flowSource) requireImportedType(bridge, BridgeType.EGRESS, 'a flow source');
    else requireImportedType(bridge, BridgeType.INGRESS, 'a network source');
    return traced(this.span, this.settings, { bridgeArn: bridge.bridgeArn, name });
  }
}

type BridgeSettings = Pick<CfnBridgeProps, 'sources' | 'ingressGatewayBridge' | 'egressGatewayBridge'>;

/** Which way a bridge carries video. */
export class BridgeConfiguration {
  /** From multicast groups on premises to flows. */
  public static ingress(props: IngressBridgeProps): BridgeConfiguration {
    const { maxBitrate, maxOutputs, networkSources } = checkProps(
      'BridgeConfiguration.ingress',
      props,
      'maxBitrate',
      'maxOutputs',
      'networkSources',
    );
    return new BridgeConfiguration([], {
      ingressGatewayBridge: { maxBitrate: bpsOf(maxBitrate, 'maxBitrate'), maxOutputs },
      sources: networkSources.map((source) => ({
        networkSource: { name: nameOf(source), ...renderNetworkSource(source) },
      })),
    });
  }

  /** From flows to equipment on premises. */
  public static egress(props: EgressBridgeProps): BridgeConfiguration {
    const {
      maxBitrate,
      flowSources,
      networkOutputs = [],
    } = checkProps('BridgeConfiguration.egress', props, 'maxBitrate', 'flowSources');
    return new BridgeConfiguration([...networkOutputs], {
      egressGatewayBridge: { maxBitrate: bpsOf(maxBitrate, 'maxBitrate') },
      sources: flowSources.map((source) => ({ flowSource: { name: nameOf(source), ...renderFlowSource(source) } })),
    });
  }

  private readonly span = callerSpan();

  private constructor(
    private readonly outputs: readonly BridgeOutputConfiguration[],
    private readonly settings: BridgeSettings,
  ) {}

  /** @internal */
  public _bind<T extends object>(others: T): BridgeSettings & T {
    return traced(this.span, this.settings, others);
  }

  /** @internal */
  public _renderOutputs(): CfnBridge.BridgeOutputProperty[] {
    return this.outputs.map((output) => output._render());
  }
}

function nameOf(source: BridgeNetworkSource | BridgeFlowSource): string {
  return checkProps("a bridge's source", source, 'name').name;
}

function renderNetworkSource(props: BridgeNetworkSourceProps): CfnBridgeSource.BridgeNetworkSourceProperty {
  checkProps("a bridge's network source", props, 'multicastIp', 'networkName', 'protocol', 'port');
  const { networkName, protocol, port, multicastIp, multicastSourceIp } = props;
  const multicastSourceSettings = multicastSourceIp === undefined ? undefined : { multicastSourceIp };
  return { networkName, protocol, port, multicastIp, multicastSourceSettings };
}

function renderFlowSource(props: BridgeFlowSourceProps): CfnBridgeSource.BridgeFlowSourceProperty {
  const { flow, vpcInterface } = checkProps("a bridge's flow source", props, 'flow');
  return { flowArn: flow.flowArn, flowVpcInterfaceAttachment: attachmentTo(vpcInterface) };
}

export function renderNetworkOutput(props: BridgeOutputOptions): CfnBridgeOutput.BridgeNetworkOutputProperty {
  checkProps("a bridge's output", props, 'name', 'ipAddress', 'networkName', 'protocol', 'port');
  const { networkName, protocol, port, ipAddress, ttl = 64 } = props;
  return { networkName, protocol, port, ipAddress, ttl };
}
