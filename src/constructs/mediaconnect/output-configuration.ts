import type { CfnFlowOutput, CfnFlowOutputProps } from 'aws-cdk-lib/aws-mediaconnect';
import { callerSpan } from '../core/caller';
import { millisecondsOf } from '../core/durations';
import type { Access } from './access';
import { traced } from './declare';
import { renderEncryption, renderTransit, type EncryptionProps } from './encryption';
import { Encoding, renderCarried } from './media-stream';
import type {
  CdiOutputProps,
  JpegXsOutputProps,
  JpegXsOutputStream,
  NdiOutputProps,
  OutputToRouterProps,
  PushOutputProps,
  RtpOutputProps,
  SrtCallerOutputProps,
  SrtListenerOutputProps,
  ZixiOutputProps,
  ZixiPullOutputProps,
  ZixiPushOutputProps,
} from './output-props';
import { checkProps } from './props';
import { blocksIn } from './values';
import { attachmentTo } from './vpc-interface';

type Output = Omit<CfnFlowOutputProps, 'flowArn'>;

/** Where a flow sends its content. Each factory takes, and writes, only the settings of its own protocol. */
export class OutputConfiguration {
  /** The Real-time Transport Protocol. */
  public static rtp(props: RtpOutputProps): OutputConfiguration {
    checkProps('OutputConfiguration.rtp', props, 'destination', 'port');
    return new OutputConfiguration(props, smoothed('rtp', props));
  }

  /** RTP with forward error correction. */
  public static rtpFec(props: RtpOutputProps): OutputConfiguration {
    checkProps('OutputConfiguration.rtpFec', props, 'destination', 'port');
    return new OutputConfiguration(props, smoothed('rtp-fec', props));
  }

  /** Reliable Internet Stream Transport, which has lost packets sent again. */
  public static rist(props: RtpOutputProps): OutputConfiguration {
    checkProps('OutputConfiguration.rist', props, 'destination', 'port');
    return new OutputConfiguration(props, smoothed('rist', props));
  }

  /** SRT, where the flow calls the receiver. */
  public static srtCaller(props: SrtCallerOutputProps): OutputConfiguration {
    checkProps('OutputConfiguration.srtCaller', props, 'destination', 'port');
    const minLatency = millisecondsOf(props.minLatency, 'minLatency');
    return new OutputConfiguration(props, { ...pushing('srt-caller', props), minLatency, streamId: props.streamId });
  }

  /** SRT, where the receiver calls the flow. */
  public static srtListener(props: SrtListenerOutputProps): OutputConfiguration {
    checkProps('OutputConfiguration.srtListener', props, 'port');
    const minLatency = millisecondsOf(props.minLatency, 'minLatency');
    return new OutputConfiguration(props, { ...pulled('srt-listener', props), port: props.port, minLatency });
  }

  /** Zixi, where the flow pushes to the receiver. */
  public static zixiPush(props: ZixiPushOutputProps): OutputConfiguration {
    checkProps('OutputConfiguration.zixiPush', props, 'destination', 'port');
    return new OutputConfiguration(props, { ...pushing('zixi-push', props), ...zixi(props) });
  }

  /** Zixi, where the receiver pulls from port 2077 of the flow. */
  public static zixiPull(props: ZixiPullOutputProps): OutputConfiguration {
    checkProps('OutputConfiguration.zixiPull', props, 'remoteId', 'cidrAllowList');
    return new OutputConfiguration(props, { ...pulled('zixi-pull', props), ...zixi(props), remoteId: props.remoteId });
  }

  /** Uncompressed video in a VPC. The flow's size must be `LARGE_4X`. */
  public static cdi(props: CdiOutputProps): OutputConfiguration {
    checkProps(
      'OutputConfiguration.cdi',
      props,
      'mediaStreamOutputConfigurations',
      'destination',
      'port',
      'vpcInterfaceAttachment',
    );
    return new OutputConfiguration(props, {
      ...pushing('cdi', props),
      mediaStreamOutputConfigurations: props.mediaStreamOutputConfigurations.map((each) =>
        renderCarried(each, Encoding.RAW),
      ),
    });
  }

  /** SMPTE ST 2110 with JPEG XS, in a VPC. The flow's size must be `LARGE_4X`. */
  public static jpegXs(props: JpegXsOutputProps): OutputConfiguration {
    checkProps('OutputConfiguration.jpegXs', props, 'mediaStreamOutputConfigurations');
    return new OutputConfiguration(props, {
      protocol: 'st2110-jpegxs',
      mediaStreamOutputConfigurations: props.mediaStreamOutputConfigurations.map(renderJpegXsStream),
    });
  }

  /** NDI in a VPC. The flow's size must be `LARGE`, and it needs `ndiConfig`. */
  public static ndi(props: NdiOutputProps = {}): OutputConfiguration {
    const { ndiProgramName, ndiSpeedHqQuality } = props;
    return new OutputConfiguration(props, { protocol: 'ndi-speed-hq', ndiProgramName, ndiSpeedHqQuality });
  }

  /** One router input, which names this output with `RouterInputConfiguration.mediaConnectFlow`. */
  public static router(props: OutputToRouterProps = {}): OutputConfiguration {
    return new OutputConfiguration(props, { routerIntegrationState: 'ENABLED' });
  }

  private readonly span = callerSpan();
  /** Kept even where the protocol has none, so that a request for it is reported and never dropped. */
  private readonly encryption?: EncryptionProps;

  private constructor(
    props: object,
    private readonly settings: Output,
  ) {
    this.encryption = (props as { encryption?: EncryptionProps }).encryption;
  }

  /**
   * The settings of the protocol, on top of others.
   * @internal
   */
  public _bind(access: Access, others: CfnFlowOutputProps): CfnFlowOutputProps {
    const { encryption, settings } = this;
    const keys = settings.routerIntegrationState
      ? { routerIntegrationTransitEncryption: encryption && renderTransit(encryption, access) }
      : { encryption: renderEncryption(encryption, access, settings.protocol) };
    return traced(this.span, { ...settings, ...keys }, others);
  }
}

function pushing(protocol: string, { destination, port, vpcInterfaceAttachment }: PushOutputProps): Output {
  return { protocol, destination, port, vpcInterfaceAttachment: attachmentTo(vpcInterfaceAttachment) };
}

function pulled(protocol: string, props: SrtListenerOutputProps | ZixiPullOutputProps): Output {
  const { cidrAllowList, vpcInterfaceAttachment } = props;
  return {
    protocol,
    cidrAllowList: cidrAllowList && blocksIn(cidrAllowList),
    vpcInterfaceAttachment: attachmentTo(vpcInterfaceAttachment),
  };
}

function smoothed(protocol: string, props: RtpOutputProps): Output {
  return { ...pushing(protocol, props), smoothingLatency: millisecondsOf(props.smoothingLatency, 'smoothingLatency') };
}

function zixi({ streamId, maxLatency }: ZixiOutputProps): Output {
  return { streamId, maxLatency: millisecondsOf(maxLatency, 'maxLatency') };
}

function renderJpegXsStream(stream: JpegXsOutputStream): CfnFlowOutput.MediaStreamOutputConfigurationProperty {
  checkProps('a JPEG XS stream', stream, 'destinationConfigurations');
  const destinationConfigurations = stream.destinationConfigurations.map((destination) => {
    checkProps('a JPEG XS destination', destination, 'destinationIp', 'destinationPort', 'vpcInterface');
    const { destinationIp, destinationPort, vpcInterface } = destination;
    return { destinationIp, destinationPort, interface: { name: vpcInterface.name } };
  });
  const { encodingParameters } = stream;
  return { ...renderCarried(stream, Encoding.JXSV), encodingParameters, destinationConfigurations };
}
