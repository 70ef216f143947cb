import type { CfnRouterInput } from 'aws-cdk-lib/aws-mediaconnect';
import type { Duration } from 'aws-cdk-lib/core';
import { callerSpan } from '../core/caller';
import { requireCdkFor } from '../core/cdk-release';
import { millisecondsOf } from '../core/durations';
import type { Access } from './access';
import { traced } from './declare';
import { renderRouterSrt, renderTransit, type RouterSrtEncryption, type TransitEncryption } from './encryption';
import type { IFlow } from './flow-base';
import type { IFlowOutput } from './flow-output';
import { checkProps } from './props';
import {
  bindStandard,
  type ForwardErrorCorrection,
  type MediaLivePipeline,
  type RouterBinding,
  type WithoutConnectionProps,
} from './router';
import type { IRouterNetworkInterface } from './router-network-interface';

/** What router protocols that listen share. */
export interface RouterListenerProps {
  /** 3000 to 30000. */
  readonly port: number;
}

/** For `RouterInputProtocol.rtp`. */
export interface RtpInputProtocolProps extends RouterListenerProps {
  /**
   * Both ends must agree on it.
   *
   * @default ForwardErrorCorrection.DISABLED
   */
  readonly forwardErrorCorrection?: ForwardErrorCorrection;
}

/** For `RouterInputProtocol.rist`. */
export interface RistInputProtocolProps extends RouterListenerProps {
  /** 10 to 10,000 ms. */
  readonly recoveryLatency: Duration;
}

/** What SRT inputs share. */
export interface SrtInputProtocolProps {
  /** 10 to 10,000 ms. */
  readonly minimumLatency: Duration;
  /**
   * The sender's password.
   *
   * @default - not encrypted
   */
  readonly decryptionConfiguration?: RouterSrtEncryption;
}

/** For `RouterInputProtocol.srtListener`. */
export interface SrtListenerInputProtocolProps extends SrtInputProtocolProps, RouterListenerProps {}

/** For `RouterInputProtocol.srtCaller`. */
export interface SrtCallerInputProtocolProps extends SrtInputProtocolProps {
  /** Where the sender listens. */
  readonly sourceAddress: string;
  /** 1024 to 65535. */
  readonly sourcePort: number;
  /**
   * Tells this stream from others at the same port. Both ends must agree on it.
   *
   * @default - none
   */
  readonly streamId?: string;
}

type Protocol = CfnRouterInput.RouterInputProtocolConfigurationProperty;

/** How a router input receives from a network. */
export class RouterInputProtocol {
  /** The Real-time Transport Protocol. */
  public static rtp(props: RtpInputProtocolProps): RouterInputProtocol {
    const { port, forwardErrorCorrection } = checkProps('RouterInputProtocol.rtp', props, 'port');
    return new RouterInputProtocol(() => ({ rtp: { port, forwardErrorCorrection } }));
  }

  /** Reliable Internet Stream Transport, which has lost packets sent again. */
  public static rist(props: RistInputProtocolProps): RouterInputProtocol {
    const { port, recoveryLatency } = checkProps('RouterInputProtocol.rist', props, 'recoveryLatency', 'port');
    return new RouterInputProtocol(() => ({
      rist: { port, recoveryLatencyMilliseconds: millisecondsOf(recoveryLatency, 'recoveryLatency') },
    }));
  }

  /** SRT, where the sender calls the router. */
  public static srtListener(props: SrtListenerInputProtocolProps): RouterInputProtocol {
    checkProps('RouterInputProtocol.srtListener', props, 'minimumLatency', 'port');
    return new RouterInputProtocol((access) => ({ srtListener: { port: props.port, ...srt(props, access) } }));
  }

  /** SRT, where the router calls the sender. */
  public static srtCaller(props: SrtCallerInputProtocolProps): RouterInputProtocol {
    checkProps('RouterInputProtocol.srtCaller', props, 'sourceAddress', 'sourcePort', 'minimumLatency');
    const { sourceAddress, sourcePort, streamId } = props;
    return new RouterInputProtocol((access) => ({
      srtCaller: { sourceAddress, sourcePort, streamId, ...srt(props, access) },
    }));
  }

  private readonly span = callerSpan();

  private constructor(private readonly render: (access: Access) => Protocol) {}

  /** @internal */
  public _bind(access: Access): Protocol {
    return traced(this.span, this.render(access));
  }
}

function srt(
  props: SrtInputProtocolProps,
  access: Access,
): Omit<CfnRouterInput.SrtListenerRouterInputConfigurationProperty, 'port'> {
  return {
    minimumLatencyMilliseconds: millisecondsOf(props.minimumLatency, 'minimumLatency'),
    decryptionConfiguration: renderRouterSrt(props.decryptionConfiguration, access),
  };
}

/** One of the two sources of a failover input. */
export enum PrimarySource {
  FIRST_SOURCE = 0,
  SECOND_SOURCE = 1,
}

/** Which source a failover input prefers. */
export class SourcePriorityConfig {
  /** Neither. */
  public static none(): SourcePriorityConfig {
    return new SourcePriorityConfig();
  }

  /** This one, whenever it works. */
  public static primarySecondary(primarySource: PrimarySource): SourcePriorityConfig {
    return new SourcePriorityConfig(primarySource);
  }

  private constructor(
    /** Absent when neither is preferred. */
    public readonly primarySource?: PrimarySource,
  ) {}
}

/** For `RouterInputConfiguration.standard`. */
export interface StandardInputProps {
  /** In the same Region. */
  readonly networkInterface: IRouterNetworkInterface;
  /** How it receives. */
  readonly protocol: RouterInputProtocol;
}

/** What inputs with two senders share. */
export interface PairedInputProps {
  /** In the same Region. */
  readonly networkInterface: IRouterNetworkInterface;
  /** Exactly two, of the same protocol and on different ports. */
  readonly protocols: RouterInputProtocol[];
}

/** For `RouterInputConfiguration.failover`. */
export interface FailoverInputProps extends PairedInputProps {
  /**
   * Which sender is preferred.
   *
   * @default SourcePriorityConfig.none()
   */
  readonly sourcePriority?: SourcePriorityConfig;
}

/** For `RouterInputConfiguration.merge`. */
export interface MergeInputProps extends PairedInputProps {
  /** How long a lost packet is looked for in the other source. */
  readonly mergeRecoveryWindow: Duration;
}

/** What inputs from a flow or from MediaLive share. */
export interface TransitInputProps {
  /**
   * The key of the flow's or the channel's output.
   *
   * @default - a key that AWS manages
   */
  readonly sourceTransitDecryption?: TransitEncryption;
}

/** For `RouterInputConfiguration.mediaConnectFlow`. */
export interface FlowInputProps extends TransitInputProps {
  /** In the same zone as the input. */
  readonly flow: IFlow;
  /** An output of that flow, made with `OutputConfiguration.router()`. */
  readonly flowOutput: IFlowOutput;
}

/** For `RouterInputConfiguration.mediaLiveChannel`. */
export interface MediaLiveChannelInputProps extends TransitInputProps {
  /** A channel that has an output to the router. */
  readonly mediaLiveChannelArn: string;
  /** The name of that output. */
  readonly mediaLiveChannelOutputName: string;
  /** The pipeline to take. */
  readonly mediaLivePipelineId: MediaLivePipeline;
}

/** For the factories of `RouterInputConfiguration` that end in `WithoutConnection`. */
export interface UnconnectedInputProps extends TransitInputProps, WithoutConnectionProps {}

type Binding = RouterBinding<CfnRouterInput.RouterInputConfigurationProperty>;

/** Where a router input gets its content. */
export class RouterInputConfiguration {
  /** One sender on a network. */
  public static standard(props: StandardInputProps): RouterInputConfiguration {
    return new RouterInputConfiguration(bindStandard('RouterInputConfiguration.standard', props));
  }

  /** Two senders, of which one is used at a time. */
  public static failover(props: FailoverInputProps): RouterInputConfiguration {
    checkProps('RouterInputConfiguration.failover', props, 'networkInterface', 'protocols');
    const primarySourceIndex = props.sourcePriority?.primarySource;
    const sourcePriorityMode = primarySourceIndex === undefined ? 'NO_PRIORITY' : 'PRIMARY_SECONDARY';
    return new RouterInputConfiguration({
      networkInterface: props.networkInterface,
      render: (access) => ({ failover: { ...pair(props, access), sourcePriorityMode, primarySourceIndex } }),
    });
  }

  /** Two senders of identical streams, each of which repairs the other. With SRT, it needs aws-cdk-lib 2.278 or later. */
  public static merge(props: MergeInputProps): RouterInputConfiguration {
    checkProps('RouterInputConfiguration.merge', props, 'mergeRecoveryWindow', 'networkInterface', 'protocols');
    const mergeRecoveryWindowMilliseconds = millisecondsOf(props.mergeRecoveryWindow, 'mergeRecoveryWindow');
    return new RouterInputConfiguration({
      networkInterface: props.networkInterface,
      render(access) {
        const senders = pair(props, access);
        const usesSrt = senders.protocolConfigurations.some((each) => each.srtListener ?? each.srtCaller);
        if (usesSrt) requireCdkFor('a merge input over SRT');
        return { merge: { ...senders, mergeRecoveryWindowMilliseconds } };
      },
    });
  }

  /** A flow in the same zone. */
  public static mediaConnectFlow(props: FlowInputProps): RouterInputConfiguration {
    const { flow, flowOutput } = checkProps('RouterInputConfiguration.mediaConnectFlow', props, 'flow', 'flowOutput');
    const arns = { flowArn: flow.flowArn, flowOutputArn: flowOutput.flowOutputArn };
    return new RouterInputConfiguration({ flow, render: inTransit('mediaConnectFlow', props, arns) });
  }

  /** A flow that will be connected later. */
  public static mediaConnectFlowWithoutConnection(props: UnconnectedInputProps): RouterInputConfiguration {
    checkProps('RouterInputConfiguration.mediaConnectFlowWithoutConnection', props, 'availabilityZone');
    return new RouterInputConfiguration({
      zone: props.availabilityZone,
      render: inTransit('mediaConnectFlow', props),
    });
  }

  /** A pipeline of a MediaLive channel. */
  public static mediaLiveChannel(props: MediaLiveChannelInputProps): RouterInputConfiguration {
    const { mediaLiveChannelArn, mediaLiveChannelOutputName, mediaLivePipelineId } = checkProps(
      'RouterInputConfiguration.mediaLiveChannel',
      props,
      'mediaLiveChannelArn',
      'mediaLiveChannelOutputName',
      'mediaLivePipelineId',
    );
    const link = { mediaLiveChannelArn, mediaLiveChannelOutputName, mediaLivePipelineId };
    return new RouterInputConfiguration({ render: inTransit('mediaLiveChannel', props, link) });
  }

  /** A MediaLive channel that will be connected later. */
  public static mediaLiveChannelWithoutConnection(props: UnconnectedInputProps): RouterInputConfiguration {
    checkProps('RouterInputConfiguration.mediaLiveChannelWithoutConnection', props, 'availabilityZone');
    return new RouterInputConfiguration({ zone: props.availabilityZone, render: inTransit('mediaLiveChannel', props) });
  }

  private readonly span = callerSpan();

  private constructor(private readonly binding: Omit<Binding, 'span'>) {}

  /** @internal */
  public get _binding(): Binding {
    return { ...this.binding, span: this.span };
  }
}

function inTransit(
  key: 'mediaConnectFlow' | 'mediaLiveChannel',
  { sourceTransitDecryption }: TransitInputProps,
  link: object = {},
): Binding['render'] {
  return (access) => ({ [key]: { ...link, sourceTransitDecryption: renderTransit(sourceTransitDecryption, access) } });
}

function pair(
  { networkInterface, protocols }: PairedInputProps,
  access: Access,
): { networkInterfaceArn: string; protocolConfigurations: Protocol[] } {
  return {
    networkInterfaceArn: networkInterface.routerNetworkInterfaceArn,
    protocolConfigurations: protocols.map((protocol) => protocol._bind(access)),
  };
}
