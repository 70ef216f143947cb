import type { Duration } from 'aws-cdk-lib/core';
import type { SrtPasswordEncryption, StaticKeyEncryption, TransitEncryption } from './encryption';
import type { MediaStreamConfiguration } from './media-stream';
import type { AllowedAddresses } from './values';
import type { VpcInterfaceConfig } from './vpc-interface';

/** What outputs to a network share. */
export interface OutputProps {
  /**
   * One of the flow's interfaces, for a receiver in a VPC.
   *
   * @default - the internet
   */
  readonly vpcInterfaceAttachment?: VpcInterfaceConfig;
}

/** What outputs that call their receiver share. */
export interface PushOutputProps extends OutputProps {
  /** The receiver's IP address. SRT and Zixi also take a domain name. */
  readonly destination: string;
  /** RTP-FEC also takes the ports 2 and 4 above, and RIST the next one. */
  readonly port: number;
}

/** For `OutputConfiguration.rtp`, `rtpFec` and `rist`. */
export interface RtpOutputProps extends PushOutputProps {
  /**
   * Evens out the gaps between packets. AWS advises 100 to 1,000 ms.
   *
   * @default - no smoothing
   */
  readonly smoothingLatency?: Duration;
}

/** What SRT outputs share. */
export interface SrtOutputProps extends OutputProps {
  /**
   * How long a lost packet is waited for, unless the receiver asks for longer: 10 to 15,000 ms.
   *
   * @default Duration.millis(2000)
   */
  readonly minLatency?: Duration;

  /**
   * The receiver needs the same password.
   *
   * @default - not encrypted
   */
  readonly encryption?: SrtPasswordEncryption;
}

/** For `OutputConfiguration.srtCaller`. */
export interface SrtCallerOutputProps extends SrtOutputProps, PushOutputProps {
  /**
   * Tells this stream from others at the same port. Both ends must agree on it.
   *
   * @default - none
   */
  readonly streamId?: string;
}

/** For `OutputConfiguration.srtListener`. */
export interface SrtListenerOutputProps extends SrtOutputProps {
  /** Where the flow listens. */
  readonly port: number;

  /**
   * The receivers that may call. It must fit in 3 CIDRs.
   *
   * @default - none, which draws a warning unless the output is in a VPC
   */
  readonly cidrAllowList?: AllowedAddresses;
}

/** What Zixi outputs share. */
export interface ZixiOutputProps extends OutputProps {
  /**
   * Tells this stream from others at the same port. Both ends must agree on it.
   *
   * @default - the name of the output
   */
  readonly streamId?: string;

  /**
   * How long a lost packet is waited for: up to 60,000 ms.
   *
   * @default Duration.millis(6000)
   */
  readonly maxLatency?: Duration;

  /**
   * The receiver needs the same key.
   *
   * @default - not encrypted
   */
  readonly encryption?: StaticKeyEncryption;
}

/** For `OutputConfiguration.zixiPush`. */
export interface ZixiPushOutputProps extends ZixiOutputProps, PushOutputProps {}

/** For `OutputConfiguration.zixiPull`. */
export interface ZixiPullOutputProps extends ZixiOutputProps {
  /** The ID of the Zixi receiver. */
  readonly remoteId: string;
  /** The receivers that may pull. It must fit in 3 CIDRs. */
  readonly cidrAllowList: AllowedAddresses;
}

/** For `OutputConfiguration.cdi`. */
export interface CdiOutputProps extends PushOutputProps {
  /** An EFA. */
  readonly vpcInterfaceAttachment: VpcInterfaceConfig;
  /** The streams that it sends. */
  readonly mediaStreamOutputConfigurations: MediaStreamConfiguration[];
}

/** The profile of the JPEG XS encoder. */
export enum EncoderProfile {
  MAIN = 'main',
  HIGH = 'high',
}

/** One path of a JPEG XS stream. */
export interface JpegXsDestination {
  /** The receiver's IP address. */
  readonly destinationIp: string;
  /** 1024 to 65535. */
  readonly destinationPort: number;
  /** The interface of the flow that reaches the receiver. */
  readonly vpcInterface: VpcInterfaceConfig;
}

/** How uncompressed video is encoded as JPEG XS. */
export interface JpegXsEncodingParameters {
  /** 3 to 10. */
  readonly compressionFactor: number;
  /**
   * The profile of the encoder.
   *
   * @default - chosen by AWS
   */
  readonly encoderProfile?: EncoderProfile;
}

/** A media stream that a JPEG XS output sends. */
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

/** For `OutputConfiguration.jpegXs`. */
export interface JpegXsOutputProps {
  /** The streams that it sends. */
  readonly mediaStreamOutputConfigurations: JpegXsOutputStream[];
}

/** For `OutputConfiguration.ndi`. */
export interface NdiOutputProps {
  /**
   * Ends the name under which the flow announces the output.
   *
   * @default - the name of the output
   */
  readonly ndiProgramName?: string;

  /**
   * A percentage of NDI's standard quality, from 100 to 200.
   *
   * @default - chosen by AWS
   */
  readonly ndiSpeedHqQuality?: number;
}

/** For `OutputConfiguration.router`. */
export interface OutputToRouterProps {
  /**
   * The router input needs the same key.
   *
   * @default - a key that AWS manages
   */
  readonly encryption?: TransitEncryption;
}
