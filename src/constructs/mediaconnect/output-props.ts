import type { Duration } from 'aws-cdk-lib/core';
import type { SrtPasswordEncryption, StaticKeyEncryption, TransitEncryption } from './encryption';
import type { MediaStreamConfiguration } from './media-stream';
import type { AllowedAddresses } from './values';
import type { VpcInterfaceConfig } from './vpc-interface';

export interface OutputProps {
  /**
   * One of the flow's interfaces, for a receiver in a VPC.
   *
   * @default - the internet
   */
  readonly vpcInterfaceAttachment?: VpcInterfaceConfig;
}

export interface PushOutputProps extends OutputProps {
  /** The receiver's IP address. SRT and Zixi also take a domain name. */
  readonly destination: string;
  /** RTP-FEC also takes the ports 2 and 4 above, and RIST the next one. */
  readonly port: number;
}

export interface RtpOutputProps extends PushOutputProps {
  /**
   * Evens out the gaps between packets. AWS advises 100 to 1,000 ms.
   *
   * @default - no smoothing
   */
  readonly smoothingLatency?: Duration;
}

export interface SrtOutputProps extends OutputProps {
  /**
   * 10 to 15,000 ms.
   *
   * @default Duration.millis(2000)
   */
  readonly minLatency?: Duration;

  /** @default - not encrypted */
  readonly encryption?: SrtPasswordEncryption;
}

export interface SrtCallerOutputProps extends SrtOutputProps, PushOutputProps {
  /** @default - none */
  readonly streamId?: string;
}

export interface SrtListenerOutputProps extends SrtOutputProps {
  readonly port: number;

  /**
   * The receivers that may call. It must fit in 3 CIDRs.
   *
   * @default - none, with a warning: AWS does not say who may then call
   */
  readonly cidrAllowList?: AllowedAddresses;
}

export interface ZixiOutputProps extends OutputProps {
  /** @default - the name of the output */
  readonly streamId?: string;

  /**
   * Up to 60,000 ms.
   *
   * @default Duration.millis(6000)
   */
  readonly maxLatency?: Duration;

  /** @default - not encrypted */
  readonly encryption?: StaticKeyEncryption;
}

export interface ZixiPushOutputProps extends ZixiOutputProps, PushOutputProps {}

export interface ZixiPullOutputProps extends ZixiOutputProps {
  /** The ID of the Zixi receiver. */
  readonly remoteId: string;
  /** The receivers that may pull. It must fit in 3 CIDRs. */
  readonly cidrAllowList: AllowedAddresses;
}

export interface CdiOutputProps extends PushOutputProps {
  /** An EFA. */
  readonly vpcInterfaceAttachment: VpcInterfaceConfig;
  readonly mediaStreamOutputConfigurations: MediaStreamConfiguration[];
}

/** The profile of the JPEG XS encoder. */
export enum EncoderProfile {
  MAIN = 'main',
  HIGH = 'high',
}

export interface JpegXsDestination {
  readonly destinationIp: string;
  readonly destinationPort: number;
  readonly vpcInterface: VpcInterfaceConfig;
}

export interface JpegXsEncodingParameters {
  /** 3 to 10. */
  readonly compressionFactor: number;
  /** @default - chosen by AWS */
  readonly encoderProfile?: EncoderProfile;
}

export interface JpegXsOutputStream extends MediaStreamConfiguration {
  /** One for each of the stream's redundant paths. */
  readonly destinationConfigurations: JpegXsDestination[];

  /**
   * For video that comes from a CDI source.
   *
   * @default - none
   */
  readonly encodingParameters?: JpegXsEncodingParameters;
}

export interface JpegXsOutputProps {
  readonly mediaStreamOutputConfigurations: JpegXsOutputStream[];
}

export interface NdiOutputProps {
  /** @default - the name of the output */
  readonly ndiProgramName?: string;

  /**
   * A percentage of NDI's standard quality, from 100 to 200.
   *
   * @default - chosen by AWS
   */
  readonly ndiSpeedHqQuality?: number;
}

export interface OutputToRouterProps {
  /** @default - a key that AWS manages */
  readonly encryption?: TransitEncryption;
}
