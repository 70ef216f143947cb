import type { CfnFlow } from 'aws-cdk-lib/aws-mediaconnect';
import { callerSpan } from '../core/caller';
import { traced } from './declare';
import { checkProps } from './props';

/** How a media stream is encoded. */
export enum Encoding {
  /** Video over CDI. */
  RAW = 'raw',
  /** Video over JPEG XS. */
  JXSV = 'jxsv',
  /** Audio. */
  PCM = 'pcm',
  /** Ancillary data. */
  SMPTE291 = 'smpte291',
}

/** The resolution of a video stream. */
export enum MediaVideoFormat {
  UHD_2160P = '2160p',
  HD_1080P = '1080p',
  HD_1080I = '1080i',
  HD_720P = '720p',
  SD_480P = '480p',
}

/** How colour is represented. */
export enum Colorimetry {
  BT601 = 'BT601',
  BT709 = 'BT709',
  BT2020 = 'BT2020',
  BT2100 = 'BT2100',
  ST2065_1 = 'ST2065-1',
  ST2065_3 = 'ST2065-3',
  XYZ = 'XYZ',
}

/** The range of a video's signal. */
export enum VideoRange {
  NARROW = 'NARROW',
  FULL = 'FULL',
  FULLPROTECT = 'FULLPROTECT',
}

/** How a video's lines are scanned. */
export enum ScanMode {
  PROGRESSIVE = 'progressive',
  INTERLACE = 'interlace',
  PROGRESSIVE_SEGMENTED_FRAME = 'progressive-segmented-frame',
}

/** The transfer characteristic system of a video. */
export enum Tcs {
  SDR = 'SDR',
  PQ = 'PQ',
  HLG = 'HLG',
  LINEAR = 'LINEAR',
  BT2100LINPQ = 'BT2100LINPQ',
  BT2100LINHLG = 'BT2100LINHLG',
  ST2065_1 = 'ST2065-1',
  ST428_1 = 'ST428-1',
  DENSITY = 'DENSITY',
}

/** The order of audio channels, by SMPTE ST 2110-30. */
export enum AudioStreamOrderOptions {
  MONO = 'SMPTE2110.(M)',
  DUAL_MONO = 'SMPTE2110.(DM)',
  STANDARD_STEREO = 'SMPTE2110.(ST)',
  LTRT_MATRIX_STEREO = 'SMPTE2110.(LtRt)',
  SURROUND_5_1 = 'SMPTE2110.(51)',
  SURROUND_7_1 = 'SMPTE2110.(71)',
  SURROUND_22_2 = 'SMPTE2110.(222)',
  ONE_SDI_AUDIO_GROUP = 'SMPTE2110.(SGRP)',
}

/** Frames a second, as an exact ratio. */
export class Framerate {
  /** 24000/1001. */
  public static readonly FPS_23_976 = Framerate.of(24_000, 1001);
  /** 24/1. */
  public static readonly FPS_24 = Framerate.of(24);
  /** 25/1. */
  public static readonly FPS_25 = Framerate.of(25);
  /** 30000/1001. */
  public static readonly FPS_29_97 = Framerate.of(30_000, 1001);
  /** 30/1. */
  public static readonly FPS_30 = Framerate.of(30);
  /** 50/1. */
  public static readonly FPS_50 = Framerate.of(50);
  /** 60000/1001. */
  public static readonly FPS_59_94 = Framerate.of(60_000, 1001);
  /** 60/1. */
  public static readonly FPS_60 = Framerate.of(60);

  /** So many frames in so many seconds. */
  public static of(frames: number, seconds = 1): Framerate {
    return new Framerate(seconds === 1 ? `${frames}` : `${frames}/${seconds}`);
  }

  private constructor(
    /** As the template has it. */
    public readonly value: string,
  ) {}
}

/** The shape of one pixel. */
export class PixelAspectRatio {
  /** 1:1. */
  public static readonly SQUARE = PixelAspectRatio.of(1, 1);

  /** A pixel of these proportions. */
  public static of(width: number, height: number): PixelAspectRatio {
    return new PixelAspectRatio(`${width}:${height}`);
  }

  private constructor(
    /** As the template has it. */
    public readonly value: string,
  ) {}
}

/** The format parameters of a video stream. */
export interface FmtpVideo {
  /**
   * Frames a second.
   *
   * @default - not stated
   */
  readonly exactFramerate?: Framerate;
  /**
   * The shape of one pixel.
   *
   * @default - not stated
   */
  readonly par?: PixelAspectRatio;
  /**
   * How colour is represented.
   *
   * @default - not stated
   */
  readonly colorimetry?: Colorimetry;
  /**
   * The range of the signal.
   *
   * @default - not stated
   */
  readonly videoRange?: VideoRange;
  /**
   * Progressive or interlaced.
   *
   * @default - not stated
   */
  readonly scanMode?: ScanMode;
  /**
   * The transfer characteristic system.
   *
   * @default - not stated
   */
  readonly tcs?: Tcs;
}

/** What every media stream has. */
export interface MediaStreamProps {
  /** Unique in a flow. */
  readonly mediaStreamId: number;
  /** Unique in a flow. */
  readonly mediaStreamName: string;
  /**
   * In Hz: 48,000 or 96,000 for audio, and 90,000 for the rest.
   *
   * @default - chosen by AWS
   */
  readonly clockRate?: number;
  /**
   * A note for the console.
   *
   * @default - none
   */
  readonly description?: string;
}

/** For `MediaStream.video`. */
export interface VideoStreamProps extends MediaStreamProps {
  /**
   * The resolution.
   *
   * @default - not stated
   */
  readonly videoFormat?: MediaVideoFormat;
  /**
   * Frame rate, colour and the like.
   *
   * @default - not stated
   */
  readonly fmtp?: FmtpVideo;
}

/** For `MediaStream.audio`. */
export interface AudioStreamProps extends MediaStreamProps {
  /**
   * Which channel is which.
   *
   * @default - not stated
   */
  readonly channelOrder?: AudioStreamOrderOptions;
  /**
   * The language, as the receiver names it.
   *
   * @default - not stated
   */
  readonly lang?: string;
}

/** One track of CDI or JPEG XS content. List it in the flow's `mediaStreams`, and give it to sources and outputs. */
export class MediaStream {
  /** A video track. */
  public static video(props: VideoStreamProps): MediaStream {
    checkProps('MediaStream.video', props, 'mediaStreamId', 'mediaStreamName');
    const { exactFramerate, par, colorimetry, videoRange: range, scanMode, tcs } = props.fmtp ?? {};
    const fmtp = { exactFramerate: exactFramerate?.value, par: par?.value, colorimetry, range, scanMode, tcs };
    return new MediaStream('video', props, { videoFormat: props.videoFormat, attributes: props.fmtp && { fmtp } });
  }

  /** An audio track. */
  public static audio(props: AudioStreamProps): MediaStream {
    checkProps('MediaStream.audio', props, 'mediaStreamId', 'mediaStreamName');
    const { channelOrder, lang } = props;
    const attributes = channelOrder || lang ? { lang, fmtp: channelOrder && { channelOrder } } : undefined;
    return new MediaStream('audio', props, { attributes });
  }

  /** Captions, time codes and the like. */
  public static ancillaryData(props: MediaStreamProps): MediaStream {
    checkProps('MediaStream.ancillaryData', props, 'mediaStreamId', 'mediaStreamName');
    return new MediaStream('ancillary-data', props, {});
  }

  /** What sources and outputs call it. */
  public readonly mediaStreamName: string;
  private readonly span = callerSpan();
  private readonly properties: CfnFlow.MediaStreamProperty;

  private constructor(mediaStreamType: string, props: MediaStreamProps, rest: Partial<CfnFlow.MediaStreamProperty>) {
    const { mediaStreamId, mediaStreamName, clockRate, description } = props;
    this.mediaStreamName = mediaStreamName;
    this.properties = { mediaStreamId, mediaStreamName, mediaStreamType, clockRate, description, ...rest };
  }

  /** @internal */
  public _render(): CfnFlow.MediaStreamProperty {
    return traced(this.span, this.properties);
  }

  /** @internal */
  public _encoding(ofVideo: Encoding): Encoding {
    const type = this.properties.mediaStreamType;
    return type === 'video' ? ofVideo : type === 'audio' ? Encoding.PCM : Encoding.SMPTE291;
  }
}

/** A media stream that a source or an output carries. */
export interface MediaStreamConfiguration {
  /** One of the flow's. */
  readonly mediaStream: MediaStream;
  /**
   * How it is encoded on the wire.
   *
   * @default - the one that the protocol has for this type of stream
   */
  readonly encoding?: Encoding;
}

export function renderCarried(
  carried: MediaStreamConfiguration,
  ofVideo: Encoding,
): { mediaStreamName: string; encodingName: string } {
  const { mediaStream, encoding } = checkProps('a media stream configuration', carried, 'mediaStream');
  return { mediaStreamName: mediaStream.mediaStreamName, encodingName: encoding ?? mediaStream._encoding(ofVideo) };
}
