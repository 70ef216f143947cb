import type { Bitrate, Duration } from 'aws-cdk-lib/core';
import type { IBridge } from './bridge-base';
import type { SrtPasswordEncryption, StaticKeyEncryption, TransitEncryption } from './encryption';
import type { IFlowEntitlement } from './flow-entitlement';
import type { MediaStreamConfiguration } from './media-stream';
import type { NetworkConfiguration, VpcInterfaceConfig } from './vpc-interface';

export interface SourceProps {
  /**
   * Unique in the flow. A new name for a flow's own source replaces the flow.
   *
   * @default - a generated name
   */
  readonly flowSourceName?: string;

  /** @default - none */
  readonly description?: string;
}

export interface StreamSourceProps extends SourceProps {
  /**
   * At least 100 kbps.
   *
   * @default - chosen by AWS
   */
  readonly maxBitrate?: Bitrate;
}

export interface RtpSourceProps extends StreamSourceProps {
  /** Where it listens. RTP-FEC also takes the ports 2 and 4 above, and RIST the next one. */
  readonly port: number;
  readonly network: NetworkConfiguration;
}

export interface RistSourceProps extends RtpSourceProps {
  /**
   * 1 to 15,000 ms.
   *
   * @default Duration.millis(2000)
   */
  readonly maxLatency?: Duration;
}

export interface SrtSourceProps extends StreamSourceProps {
  /**
   * 10 to 15,000 ms.
   *
   * @default Duration.millis(2000)
   */
  readonly minLatency?: Duration;

  /** @default - not encrypted */
  readonly decryption?: SrtPasswordEncryption;
}

export interface SrtListenerSourceProps extends SrtSourceProps, RtpSourceProps {}

export interface SrtCallerSourceProps extends SrtSourceProps {
  /** The IP address or domain name of the sender. */
  readonly sourceListenerAddress: string;
  readonly sourceListenerPort: number;

  /** @default - none */
  readonly streamId?: string;

  /**
   * A caller has no allow list, so the CIDR of a public network has no effect.
   *
   * @default - the internet
   */
  readonly network?: NetworkConfiguration;
}

export interface ZixiPushSourceProps extends SourceProps {
  /** A public source listens on 2088. In a VPC, AWS picks a port from 2090 to 2099. */
  readonly network: NetworkConfiguration;

  /** @default - the name of the source */
  readonly streamId?: string;

  /**
   * Up to 60,000 ms.
   *
   * @default Duration.millis(6000)
   */
  readonly maxLatency?: Duration;

  /** @default - not encrypted */
  readonly decryption?: StaticKeyEncryption;
}

export interface RouterSourceProps extends SourceProps {
  /** @default - a key that AWS manages */
  readonly decryption?: TransitEncryption;
}

export interface EntitlementSourceProps extends SourceProps {
  /** In the flow's Region. */
  readonly entitlement: IFlowEntitlement;

  /** @default - not encrypted */
  readonly decryption?: StaticKeyEncryption;
}

export interface GatewayBridgeSourceProps extends SourceProps {
  /** An ingress bridge. */
  readonly bridge: IBridge;

  /** @default - the internet */
  readonly vpcInterface?: VpcInterfaceConfig;
}

export interface UncompressedSourceProps extends SourceProps {
  /**
   * The buffer in which the media streams are brought into step.
   *
   * @default Duration.millis(100)
   */
  readonly maxSyncBuffer?: Duration;
}

export interface CdiSourceProps extends UncompressedSourceProps {
  readonly port: number;
  /** An EFA. */
  readonly vpcInterface: VpcInterfaceConfig;
  readonly mediaStreamSourceConfigurations: MediaStreamConfiguration[];
}

export interface JpegXsSourceStream extends MediaStreamConfiguration {
  readonly port: number;
  /** Two interfaces, one for each of the stream's redundant paths. */
  readonly inputInterface: VpcInterfaceConfig[];
}

export interface JpegXsSourceProps extends UncompressedSourceProps {
  readonly mediaStreamSourceConfigurations: JpegXsSourceStream[];
}

export interface NdiSourceProps extends SourceProps {
  /**
   * The sender, as the discovery server names it.
   *
   * @default - none is chosen yet
   */
  readonly sourceName?: string;
}
