import type { CfnFlow } from 'aws-cdk-lib/aws-mediaconnect';
import type { Bitrate, Duration, RemovalPolicy } from 'aws-cdk-lib/core';
import { secondsOf } from '../core/durations';
import type { FailoverConfig } from './failover';
import type { MediaStream } from './media-stream';
import { checkProps } from './props';
import type { SourceConfiguration } from './source-configuration';
import { bpsOf, State, type MaintenanceDay } from './values';
import type { VpcInterfaceConfig } from './vpc-interface';

/** What a flow can carry. */
export enum FlowSize {
  /** Transport streams, to 50 outputs. */
  MEDIUM = 'MEDIUM',
  /** Transport streams and NDI, to 50 outputs. */
  LARGE = 'LARGE',
  /** Only CDI and JPEG XS, to 10 outputs. It cannot be resized. */
  LARGE_4X = 'LARGE_4X',
}

/** When AWS may restart a flow. */
export interface MaintenanceWindow {
  /** The day of the week, in UTC. */
  readonly maintenanceDay: MaintenanceDay;
  /** In UTC and on the hour, such as `02:00`. */
  readonly maintenanceStartHour: string;
}

/** One fault of the content to watch for. */
export interface MonitoringMetric {
  /**
   * Whether it is watched for.
   *
   * @default State.ENABLED
   */
  readonly state?: State;

  /**
   * How long the fault lasts before an alert: 10 to 60 seconds.
   *
   * @default Duration.seconds(30)
   */
  readonly threshold?: Duration;
}

/** All of it turns itself off on a flow with more than 10 outputs. */
export interface SourceMonitoringConfig {
  /**
   * Whether pictures of the source are made.
   *
   * @default State.DISABLED
   */
  readonly thumbnailState?: State;
  /**
   * The switch for all three faults below.
   *
   * @default - enabled if one of the faults below is given
   */
  readonly contentQualityAnalysisState?: State;
  /**
   * Alerts when the sound stops.
   *
   * @default - not watched for
   */
  readonly silentAudio?: MonitoringMetric;
  /**
   * Alerts when the picture goes black.
   *
   * @default - not watched for
   */
  readonly blackFrames?: MonitoringMetric;
  /**
   * Alerts when the picture stands still.
   *
   * @default - not watched for
   */
  readonly frozenFrames?: MonitoringMetric;
}

/** A server through which NDI senders and receivers find each other. */
export interface NdiDiscoveryServerConfig {
  /** Its address in the VPC. */
  readonly discoveryServerAddress: string;
  /**
   * The port on which it listens.
   *
   * @default 5959
   */
  readonly discoveryServerPort?: number;
  /** The interface of the flow that reaches the server. */
  readonly vpcInterface: VpcInterfaceConfig;
}

/** How a flow takes part in an NDI network. */
export interface NdiConfig {
  /**
   * An NDI source or output needs it enabled.
   *
   * @default State.ENABLED
   */
  readonly ndiState?: State;

  /**
   * 1 to 3 while NDI is enabled.
   *
   * @default - none
   */
  readonly ndiDiscoveryServers?: NdiDiscoveryServerConfig[];

  /**
   * Begins the names under which the flow announces its outputs.
   *
   * @default - chosen by AWS
   */
  readonly machineName?: string;
}

/** How an NDI source is encoded into a transport stream. */
export enum EncodingProfile {
  CONTRIBUTION_H264_DEFAULT = 'CONTRIBUTION_H264_DEFAULT',
  DISTRIBUTION_H264_DEFAULT = 'DISTRIBUTION_H264_DEFAULT',
}

/** How an NDI source is encoded for the flow's outputs. */
export interface EncodingConfig {
  /**
   * Contribution for further processing, or distribution to viewers.
   *
   * @default - chosen by AWS
   */
  readonly encodingProfile?: EncodingProfile;

  /**
   * 10 to 50 Mbps.
   *
   * @default Bitrate.mbps(20)
   */
  readonly videoMaxBitrate?: Bitrate;
}

/** For a `Flow`. */
export interface FlowProps {
  /** Where it gets its content. */
  readonly source: SourceConfiguration;

  /**
   * Letters, digits, hyphens and underscores. A new name replaces the flow.
   *
   * @default - a name that changes when the zone or the source's name does
   */
  readonly flowName?: string;

  /**
   * It must suit the source and every output.
   *
   * @default FlowSize.MEDIUM
   */
  readonly flowSize?: FlowSize;

  /**
   * A new zone replaces the flow.
   *
   * @default - that of a source in a VPC, or else any
   */
  readonly availabilityZone?: string;

  /**
   * Every interface that a source, an output, an NDI server or a bridge uses: up to 2 ENA and 1 EFA.
   *
   * @default - none
   */
  readonly vpcInterfaces?: VpcInterfaceConfig[];

  /**
   * How a `FlowSource` backs up the flow's own source.
   *
   * @default - no second source can be added
   */
  readonly sourceFailoverConfig?: FailoverConfig;

  /**
   * Thumbnails, and alerts on faults of the content.
   *
   * @default - no monitoring
   */
  readonly sourceMonitoringConfig?: SourceMonitoringConfig;

  /**
   * Needs the size `LARGE`.
   *
   * @default - no NDI
   */
  readonly ndiConfig?: NdiConfig;

  /**
   * For an NDI source.
   *
   * @default - none
   */
  readonly encodingConfig?: EncodingConfig;

  /**
   * When AWS may restart it.
   *
   * @default - chosen by AWS
   */
  readonly maintenance?: MaintenanceWindow;

  /**
   * Every stream that a CDI or JPEG XS source or output carries.
   *
   * @default - none
   */
  readonly mediaStreams?: MediaStream[];

  /**
   * The same as `mediaStreams`. The flow has the streams of both.
   *
   * @default - none
   */
  readonly mediaStream?: MediaStream[];

  /**
   * Also holds for the flow's outputs, sources, entitlements and generated roles.
   *
   * @default RemovalPolicy.RETAIN
   */
  readonly removalPolicy?: RemovalPolicy;
}

export function renderMonitoring(config: SourceMonitoringConfig): CfnFlow.SourceMonitoringConfigProperty {
  const [silentAudio, blackFrames, frozenFrames] = [config.silentAudio, config.blackFrames, config.frozenFrames].map(
    (metric) =>
      metric && { state: metric.state ?? State.ENABLED, thresholdSeconds: secondsOf(metric.threshold, 'threshold') },
  );
  const watches = [silentAudio, blackFrames, frozenFrames].some((metric) => metric?.state === State.ENABLED);
  return {
    thumbnailState: config.thumbnailState,
    contentQualityAnalysisState: config.contentQualityAnalysisState ?? (watches ? State.ENABLED : undefined),
    audioMonitoringSettings: silentAudio && [{ silentAudio }],
    videoMonitoringSettings: (blackFrames ?? frozenFrames) && [{ blackFrames, frozenFrames }],
  };
}

export function renderNdi(config: NdiConfig): CfnFlow.NdiConfigProperty {
  const { ndiState = State.ENABLED, machineName, ndiDiscoveryServers } = checkProps('ndiConfig', config);
  return { ndiState, machineName, ndiDiscoveryServers: ndiDiscoveryServers?.map(renderDiscoveryServer) };
}

function renderDiscoveryServer(server: NdiDiscoveryServerConfig): CfnFlow.NdiDiscoveryServerConfigProperty {
  checkProps('an NDI discovery server', server, 'discoveryServerAddress', 'vpcInterface');
  const { discoveryServerAddress, discoveryServerPort, vpcInterface } = server;
  return { discoveryServerAddress, discoveryServerPort, vpcInterfaceAdapter: vpcInterface.name };
}

export function renderEncoding({ encodingProfile, videoMaxBitrate }: EncodingConfig): CfnFlow.EncodingConfigProperty {
  return { encodingProfile, videoMaxBitrate: bpsOf(videoMaxBitrate, 'videoMaxBitrate') };
}
