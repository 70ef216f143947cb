import type { Bitrate, Duration } from 'aws-cdk-lib/core';
import type { IBridge } from './bridge-base';
import type { SrtPasswordEncryption, StaticKeyEncryption, TransitEncryption } from './encryption';
import type { IFlowEntitlement } from './flow-entitlement';
import type { MediaStreamConfiguration } from './media-stream';
import type { NetworkConfiguration, VpcInterfaceConfig } from './vpc-interface';

/** What a source has whatever its protocol. */
export interface SourceProps {
  /**
   * Unique in the flow. A new name for a flow's own source replaces the flow.
   *
   * @default - a generated name
   */
  readonly flowSourceName?: string;

  /**
   * A note for the console.
   *
   * @default - none
   */
  readonly description?: string;
}

/** What RTP, RIST and SRT sources share. */
export interface StreamSourceProps extends SourceProps {
  /**
   * The most that the sender is expected to send: at least 100 kbps.
   *
   * @default - chosen by AWS
   */
  readonly maxBitrate?: Bitrate;
}

/** For `SourceConfiguration.rtp` and `rtpFec`. */
export interface RtpSourceProps extends StreamSourceProps {
  /** Where it listens. RTP-FEC also takes the ports 2 and 4 above, and RIST the next one. */
  readonly port: number;
  /** Who may send: one CIDR on the internet, or a VPC. */
  readonly network: NetworkConfiguration;
}

/** For `SourceConfiguration.rist`. */
export interface RistSourceProps extends RtpSourceProps {
  /**
   * How long a lost packet is waited for: 1 to 15,000 ms.
   *
   * @default Duration.millis(2000)
   */
  readonly maxLatency?: Duration;
}

/** What SRT sources share. */
export interface SrtSourceProps extends StreamSourceProps {
  /**
   * How long a lost packet is waited for, unless the sender asks for longer: 10 to 15,000 ms.
   *
   * @default Duration.millis(2000)
   */
  readonly minLatency?: Duration;

  /**
   * The sender's password.
   *
   * @default - not encrypted
   */
  readonly decryption?: SrtPasswordEncryption;
}

/** For `SourceConfiguration.srtListener`. */
export interface SrtListenerSourceProps extends SrtSourceProps, RtpSourceProps {}

/** For `SourceConfiguration.srtCaller`. */
export interface SrtCallerSourceProps extends SrtSourceProps {
  /** The IP address or domain name of the sender. */
  readonly sourceListenerAddress: string;
  /** Where the sender listens. */
  readonly sourceListenerPort: number;

  /**
   * Tells this stream from others at the same port. Both ends must agree on it.
   *
   * @default - none
   */
  readonly streamId?: string;

  /**
   * A caller has no allow list, so the CIDR of a public network has no effect.
   *
   * @default - the internet
   */
  readonly network?: NetworkConfiguration;
}

/** For `SourceConfiguration.zixiPush`. */
export interface ZixiPushSourceProps extends SourceProps {
  /** A public source listens on 2088. In a VPC, AWS picks a port from 2090 to 2099. */
  readonly network: NetworkConfiguration;

  /**
   * Tells this stream from others at the same port. Both ends must agree on it.
   *
   * @default - the name of the source
   */
  readonly streamId?: string;

  /**
   * How long a lost packet is waited for: up to 60,000 ms.
   *
   * @default Duration.millis(6000)
   */
  readonly maxLatency?: Duration;

  /**
   * The sender's key.
   *
   * @default - not encrypted
   */
  readonly decryption?: StaticKeyEncryption;
}

/** For `SourceConfiguration.router`. */
export interface RouterSourceProps extends SourceProps {
  /**
   * The key of the router output.
   *
   * @default - a key that AWS manages
   */
  readonly decryption?: TransitEncryption;
}

/** For `SourceConfiguration.entitlement`. */
export interface EntitlementSourceProps extends SourceProps {
  /** In the flow's Region. */
  readonly entitlement: IFlowEntitlement;

  /**
   * The key of the entitlement.
   *
   * @default - not encrypted
   */
  readonly decryption?: StaticKeyEncryption;
}

/** For `SourceConfiguration.gatewayBridge`. */
export interface GatewayBridgeSourceProps extends SourceProps {
  /** An ingress bridge. */
  readonly bridge: IBridge;

  /**
   * The interface of the flow through which the bridge sends.
   *
   * @default - the internet
   */
  readonly vpcInterface?: VpcInterfaceConfig;
}

/** What CDI and JPEG XS sources share. */
export interface UncompressedSourceProps extends SourceProps {
  /**
   * The buffer in which the media streams are brought into step.
   *
   * @default Duration.millis(100)
   */
  readonly maxSyncBuffer?: Duration;
}

/** For `SourceConfiguration.cdi`. */
export interface CdiSourceProps extends UncompressedSourceProps {
  /** 1024 to 65535, but not 2077, 2088 or 2090 to 2099. */
  readonly port: number;
  /** An EFA. */
  readonly vpcInterface: VpcInterfaceConfig;
  /** The streams that it brings. */
  readonly mediaStreamSourceConfigurations: MediaStreamConfiguration[];
}

/** A media stream that a JPEG XS source brings. */
export interface JpegXsSourceStream extends MediaStreamConfiguration {
  /** 1024 to 65535, but not 2077, 2088 or 2090 to 2099. */
  readonly port: number;
  /** Two interfaces, one for each of the stream's redundant paths. */
  readonly inputInterface: VpcInterfaceConfig[];
}

/** For `SourceConfiguration.jpegXs`. */
export interface JpegXsSourceProps extends UncompressedSourceProps {
  /** The streams that it brings. */
  readonly mediaStreamSourceConfigurations: JpegXsSourceStream[];
}

/** For `SourceConfiguration.ndi`. */
export interface NdiSourceProps extends SourceProps {
  /**
   * The sender, as the discovery server names it.
   *
   * @default - none is chosen yet
   */
  readonly sourceName?: string;
}
