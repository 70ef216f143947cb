import { Match, Template } from 'aws-cdk-lib/assertions';
import { CfnInput } from 'aws-cdk-lib/aws-medialive';
import { Duration } from 'aws-cdk-lib/core';
import * as mc from 'cdk-rulekit/mediaconnect';
import { arn, mbps, ms, network, OFFICE, ON_LAN, toHost, type Scene } from './fixtures';

const { SourceConfiguration: Source, OutputConfiguration: Output } = mc;
const any = expect.anything();
const attribute = (name: string) => ({ 'Fn::GetAtt': [expect.any(String), name] });
const KEY = { RoleArn: attribute('Arn'), SecretArn: { Ref: expect.any(String) } };
const PASSWORD = { ...KEY, KeyType: 'srt-password' };
const STATIC_KEY = { ...KEY, KeyType: 'static-key', Algorithm: 'aes256' };
const AUTOMATIC = { EncryptionKeyType: 'AUTOMATIC', EncryptionKeyConfiguration: { Automatic: {} } };
const TRANSIT = { EncryptionKeyType: 'SECRETS_MANAGER', EncryptionKeyConfiguration: { SecretsManager: KEY } };
const ENTITLEMENT = arn('entitlement:1-1111:Shared');

const password = (s: Scene) => new mc.SrtPasswordEncryption({ secret: s.secret() });
const staticKey = (s: Scene) =>
  new mc.StaticKeyEncryption({ secret: s.secret(), algorithm: mc.EncryptionAlgorithm.AES256 });
const transit = (s: Scene) => new mc.TransitEncryption({ secret: s.secret() });
const routerKey = (s: Scene) => new mc.RouterSrtEncryption({ secret: s.secret() });

function uncompressed(s: Scene) {
  const efa = s.vpcInterface('efa', { networkInterfaceType: mc.NetworkInterface.EFA });
  const ena = s.vpcInterface('ena', { networkInterfaceType: mc.NetworkInterface.ENA });
  const mediaStream = mc.MediaStream.video({ mediaStreamId: 1, mediaStreamName: 'video' });
  const source = Source.cdi({ port: 5000, vpcInterface: efa, mediaStreamSourceConfigurations: [{ mediaStream }] });
  const props = { source, flowSize: mc.FlowSize.LARGE_4X, vpcInterfaces: [efa, ena], mediaStream: [mediaStream] };
  return { efa, ena, mediaStream, props };
}

function withNdi(s: Scene) {
  const vpcInterface = s.vpcInterface();
  const ndiDiscoveryServers = [{ discoveryServerAddress: '10.0.0.9', discoveryServerPort: 5960, vpcInterface }];
  return {
    flowSize: mc.FlowSize.LARGE,
    vpcInterfaces: [vpcInterface],
    ndiConfig: { machineName: 'cloud', ndiDiscoveryServers },
  };
}

/** A name, what to build, what the template must then hold, and the warnings that it draws. */
export type Scenario = [name: string, build: (s: Scene) => unknown, verify: (s: Scene) => void, warnings?: string[]];

const source = (
  name: string,
  make: (s: Scene) => Partial<mc.FlowProps>,
  expected: object,
  warnings?: string[],
): Scenario => [
  `source: ${name}`,
  (s) => s.flow(make(s)),
  (s) => expect(s.all('Flow').at(-1).Source).toEqual({ Name: any, ...expected }),
  warnings,
];
const output = (
  name: string,
  make: (s: Scene) => [mc.OutputConfiguration, Partial<mc.FlowProps>?],
  expected: object,
): Scenario => [
  `output: ${name}`,
  (s) => {
    const [configuration, props] = make(s);
    s.flow(props).addOutput('Out', configuration);
  },
  (s) => expect(s.all('FlowOutput')).toEqual([{ FlowArn: attribute('FlowArn'), Name: any, ...expected }]),
];
const router = (
  side: 'input' | 'output',
  name: string,
  make: (s: Scene) => unknown,
  Configuration: object,
  more = {},
): Scenario => [
  `router ${side}: ${name}`,
  (s) => s[side](make(s)),
  (s) =>
    expect(s.all(side === 'input' ? 'RouterInput' : 'RouterOutput')).toEqual([
      {
        Name: any,
        MaximumBitrate: 10_000_000,
        RoutingScope: 'REGIONAL',
        Tier: `${side.toUpperCase()}_20`,
        Configuration,
        ...more,
      },
    ]),
];
const standard = (side: 'input' | 'output', Protocol: string, make: (s: Scene) => any, ProtocolConfiguration: object) =>
  router(
    side,
    Protocol,
    (s) =>
      (side === 'input' ? mc.RouterInputConfiguration : mc.RouterOutputConfiguration).standard({
        networkInterface: s.internet(),
        protocol: make(s),
      }),
    { Standard: { NetworkInterfaceArn: attribute('Arn'), Protocol, ProtocolConfiguration } },
  );

const PUBLIC = { IngestPort: 5000, WhitelistCidr: OFFICE };
const HOST = { Destination: '198.51.100.10', Port: 5000 };
const VIDEO = { MediaStreamName: 'video' };
const LAN = { NetworkName: 'lan', Protocol: 'rtp', Port: 5000 };
const ZONE = { availabilityZone: 'us-east-1a' };
const IN_ZONE = { AvailabilityZone: 'us-east-1a' };

const SOURCES = [
  source(
    'RTP',
    () => ({
      source: Source.rtp({ flowSourceName: 'a', description: 'd', port: 5000, network, maxBitrate: mbps(1.1) }),
    }),
    { Name: 'a', Description: 'd', Protocol: 'rtp', ...PUBLIC, MaxBitrate: 1_100_000 },
  ),
  source(
    'RTP, given the setting of another protocol',
    () => ({ source: Source.rtp({ port: 5000, network, minLatency: ms(20) } as any) }),
    { Protocol: 'rtp', ...PUBLIC },
  ),
  source('RTP-FEC', () => ({ source: Source.rtpFec({ port: 5000, network }) }), { Protocol: 'rtp-fec', ...PUBLIC }),
  source(
    'SRT listener',
    (s) => ({
      source: Source.srtListener({ port: 5000, minLatency: Duration.seconds(2), network, decryption: password(s) }),
    }),
    { Protocol: 'srt-listener', ...PUBLIC, MinLatency: 2000, Decryption: PASSWORD },
  ),
  source(
    'SRT caller',
    () => ({
      source: Source.srtCaller({
        sourceListenerAddress: '198.51.100.10',
        sourceListenerPort: 5000,
        minLatency: ms(2000),
        streamId: 'x',
        network,
      }),
    }),
    {
      Protocol: 'srt-caller',
      SourceListenerAddress: '198.51.100.10',
      SourceListenerPort: 5000,
      MinLatency: 2000,
      StreamId: 'x',
    },
  ),
  source('RIST', () => ({ source: Source.rist({ port: 5000, maxLatency: ms(2000), network }) }), {
    Protocol: 'rist',
    ...PUBLIC,
    MaxLatency: 2000,
  }),
  source(
    'Zixi',
    (s) => ({ source: Source.zixiPush({ maxLatency: ms(2000), streamId: 'x', network, decryption: staticKey(s) }) }),
    { Protocol: 'zixi-push', ...PUBLIC, IngestPort: 2088, MaxLatency: 2000, StreamId: 'x', Decryption: STATIC_KEY },
  ),
  ...(
    [
      ['rist', { port: 5000 }, { Protocol: 'rist', IngestPort: 5000 }],
      ['zixiPush', {}, { Protocol: 'zixi-push' }],
      [
        'srtCaller',
        { sourceListenerAddress: 'encoder.example.com', sourceListenerPort: 5000 },
        { Protocol: 'srt-caller', SourceListenerAddress: 'encoder.example.com', SourceListenerPort: 5000 },
      ],
    ] as const
  ).map(([factory, props, expected]) =>
    source(
      `${factory} in a VPC`,
      (s) => {
        const vpcInterface = s.vpcInterface();
        return {
          source: Source[factory]({ ...props, network: mc.NetworkConfiguration.vpc(vpcInterface) } as any),
          vpcInterfaces: [vpcInterface],
        };
      },
      { ...expected, VpcInterfaceName: 'studio' },
    ),
  ),
  source('router', () => ({ source: Source.router() }), { RouterIntegrationState: 'ENABLED' }),
  source('router with a key', (s) => ({ source: Source.router({ decryption: transit(s) }) }), {
    RouterIntegrationState: 'ENABLED',
    RouterIntegrationTransitDecryption: TRANSIT,
  }),
  source(
    'entitlement',
    (s) => ({
      source: Source.entitlement({
        entitlement: mc.FlowEntitlement.fromFlowEntitlementArn(s.stack, 'Shared', ENTITLEMENT),
      }),
    }),
    { EntitlementArn: ENTITLEMENT },
  ),
  source(
    'gateway bridge',
    (s) => {
      const vpcInterface = s.vpcInterface();
      return { source: Source.gatewayBridge({ bridge: s.ingress(), vpcInterface }), vpcInterfaces: [vpcInterface] };
    },
    {
      GatewayBridgeSource: {
        BridgeArn: attribute('BridgeArn'),
        VpcInterfaceAttachment: { VpcInterfaceName: 'studio' },
      },
    },
  ),
  source('CDI', (s) => uncompressed(s).props, {
    Protocol: 'cdi',
    IngestPort: 5000,
    VpcInterfaceName: 'efa',
    MaxSyncBuffer: 100,
    MediaStreamSourceConfigurations: [{ ...VIDEO, EncodingName: 'raw' }],
  }),
  source(
    'JPEG XS',
    (s) => {
      const { efa, ena, mediaStream, props } = uncompressed(s);
      return {
        ...props,
        source: Source.jpegXs({
          maxSyncBuffer: ms(50),
          mediaStreamSourceConfigurations: [{ mediaStream, port: 5000, inputInterface: [efa, ena] }],
        }),
      };
    },
    {
      Protocol: 'st2110-jpegxs',
      MaxSyncBuffer: 50,
      MediaStreamSourceConfigurations: [
        {
          ...VIDEO,
          EncodingName: 'jxsv',
          InputConfigurations: ['efa', 'ena'].map((Name) => ({ InputPort: 5000, Interface: { Name } })),
        },
      ],
    },
  ),
  source(
    'NDI',
    (s) => ({
      ...withNdi(s),
      source: Source.ndi({ sourceName: 'camera' }),
      encodingConfig: { encodingProfile: mc.EncodingProfile.CONTRIBUTION_H264_DEFAULT, videoMaxBitrate: mbps(30) },
    }),
    { Protocol: 'ndi-speed-hq', NdiSourceSettings: { SourceName: 'camera' } },
  ),
];

const OUTPUTS = [
  ...(
    [
      ['rtp', 'rtp'],
      ['rtpFec', 'rtp-fec'],
      ['rist', 'rist'],
    ] as const
  ).map(([factory, Protocol]) =>
    output(Protocol, () => [Output[factory]({ ...toHost(5000), smoothingLatency: ms(100) })], {
      Protocol,
      ...HOST,
      SmoothingLatency: 100,
    }),
  ),
  output(
    'RTP in a VPC',
    (s) => {
      const vpcInterfaceAttachment = s.vpcInterface();
      return [Output.rtp({ ...toHost(5000), vpcInterfaceAttachment }), { vpcInterfaces: [vpcInterfaceAttachment] }];
    },
    { Protocol: 'rtp', ...HOST, VpcInterfaceAttachment: { VpcInterfaceName: 'studio' } },
  ),
  output('SRT caller', () => [Output.srtCaller({ ...toHost(5000), minLatency: ms(200), streamId: 'x' })], {
    Protocol: 'srt-caller',
    ...HOST,
    MinLatency: 200,
    StreamId: 'x',
  }),
  output(
    'SRT listener',
    (s) => [
      Output.srtListener({
        port: 6000,
        cidrAllowList: [OFFICE],
        minLatency: ms(200),
        encryption: { secret: s.secret() },
      }),
    ],
    { Protocol: 'srt-listener', Port: 6000, CidrAllowList: [OFFICE], MinLatency: 200, Encryption: PASSWORD },
  ),
  output(
    'Zixi push',
    (s) => [Output.zixiPush({ ...toHost(5000), streamId: 'x', maxLatency: ms(0), encryption: staticKey(s) })],
    { Protocol: 'zixi-push', ...HOST, StreamId: 'x', MaxLatency: 0, Encryption: STATIC_KEY },
  ),
  output('Zixi pull', () => [Output.zixiPull({ remoteId: 'r', cidrAllowList: [OFFICE] })], {
    Protocol: 'zixi-pull',
    RemoteId: 'r',
    CidrAllowList: [OFFICE],
  }),
  output(
    'CDI',
    (s) => {
      const { efa, mediaStream, props } = uncompressed(s);
      return [
        Output.cdi({
          ...toHost(5000),
          vpcInterfaceAttachment: efa,
          mediaStreamOutputConfigurations: [{ mediaStream }],
        }),
        props,
      ];
    },
    {
      Protocol: 'cdi',
      ...HOST,
      VpcInterfaceAttachment: { VpcInterfaceName: 'efa' },
      MediaStreamOutputConfigurations: [{ ...VIDEO, EncodingName: 'raw' }],
    },
  ),
  output(
    'JPEG XS',
    (s) => {
      const { ena, mediaStream, props } = uncompressed(s);
      const destinationConfigurations = [{ destinationIp: '10.0.0.5', destinationPort: 5000, vpcInterface: ena }];
      const encodingParameters = { compressionFactor: 6.5, encoderProfile: mc.EncoderProfile.HIGH };
      return [
        Output.jpegXs({
          mediaStreamOutputConfigurations: [{ mediaStream, destinationConfigurations, encodingParameters }],
        }),
        props,
      ];
    },
    {
      Protocol: 'st2110-jpegxs',
      MediaStreamOutputConfigurations: [
        {
          ...VIDEO,
          EncodingName: 'jxsv',
          EncodingParameters: { CompressionFactor: 6.5, EncoderProfile: 'high' },
          DestinationConfigurations: [{ DestinationIp: '10.0.0.5', DestinationPort: 5000, Interface: { Name: 'ena' } }],
        },
      ],
    },
  ),
  output('NDI', (s) => [Output.ndi({ ndiProgramName: 'p', ndiSpeedHqQuality: 150 }), withNdi(s)], {
    Protocol: 'ndi-speed-hq',
    NdiProgramName: 'p',
    NdiSpeedHqQuality: 150,
  }),
  output('router', () => [Output.router()], { RouterIntegrationState: 'ENABLED' }),
  output('router with a key', (s) => [Output.router({ encryption: transit(s) })], {
    RouterIntegrationState: 'ENABLED',
    RouterIntegrationTransitEncryption: TRANSIT,
  }),
];

const FLOWS: Scenario[] = [
  [
    'a flow with every option',
    (s) =>
      s.flow({
        ...withNdi(s),
        ...ZONE,
        flowName: 'live',
        sourceFailoverConfig: mc.FailoverConfig.merge({ recoveryWindow: ms(300) }),
        sourceMonitoringConfig: {
          thumbnailState: mc.State.ENABLED,
          silentAudio: {},
          blackFrames: { threshold: Duration.seconds(10) },
          frozenFrames: { state: mc.State.DISABLED },
        },
        maintenance: { maintenanceDay: mc.MaintenanceDay.TUESDAY, maintenanceStartHour: '02:00' },
      }),
    (s) =>
      expect(s.all('Flow')).toEqual([
        {
          Name: 'live',
          Source: any,
          FlowSize: 'LARGE',
          ...IN_ZONE,
          VpcInterfaces: [
            {
              Name: 'studio',
              RoleArn: attribute('Arn'),
              SecurityGroupIds: ['sg-0a1b2c3d4e5f60718'],
              SubnetId: 'subnet-0a1b2c3d4e5f60718',
            },
          ],
          NdiConfig: {
            NdiState: 'ENABLED',
            MachineName: 'cloud',
            NdiDiscoveryServers: [
              { DiscoveryServerAddress: '10.0.0.9', DiscoveryServerPort: 5960, VpcInterfaceAdapter: 'studio' },
            ],
          },
          SourceFailoverConfig: { State: 'ENABLED', FailoverMode: 'MERGE', RecoveryWindow: 300 },
          SourceMonitoringConfig: {
            ThumbnailState: 'ENABLED',
            ContentQualityAnalysisState: 'ENABLED',
            AudioMonitoringSettings: [{ SilentAudio: { State: 'ENABLED' } }],
            VideoMonitoringSettings: [
              { BlackFrames: { State: 'ENABLED', ThresholdSeconds: 10 }, FrozenFrames: { State: 'DISABLED' } },
            ],
          },
          Maintenance: { MaintenanceDay: 'Tuesday', MaintenanceStartHour: '02:00' },
        },
      ]),
  ],
  [
    'media streams, added later',
    (s) => {
      const flow = s.flow(uncompressed(s).props);
      const fmtp = {
        exactFramerate: mc.Framerate.FPS_59_94,
        par: mc.PixelAspectRatio.SQUARE,
        colorimetry: mc.Colorimetry.BT709,
        videoRange: mc.VideoRange.FULL,
        scanMode: mc.ScanMode.PROGRESSIVE,
        tcs: mc.Tcs.SDR,
      };
      flow.addMediaStream(
        mc.MediaStream.video({
          mediaStreamId: 2,
          mediaStreamName: 'b',
          videoFormat: mc.MediaVideoFormat.HD_1080P,
          fmtp,
        }),
      );
      flow.addMediaStream(
        mc.MediaStream.audio({
          mediaStreamId: 3,
          mediaStreamName: 'c',
          clockRate: 96_000,
          lang: 'en',
          channelOrder: mc.AudioStreamOrderOptions.MONO,
        }),
      );
      flow.addMediaStream(
        mc.MediaStream.ancillaryData({ mediaStreamId: 4, mediaStreamName: 'd', description: 'captions' }),
      );
    },
    (s) =>
      expect(s.all('Flow')[0].MediaStreams.slice(1)).toEqual([
        {
          MediaStreamId: 2,
          MediaStreamName: 'b',
          MediaStreamType: 'video',
          VideoFormat: '1080p',
          Attributes: {
            Fmtp: {
              ExactFramerate: '60000/1001',
              Par: '1:1',
              Colorimetry: 'BT709',
              Range: 'FULL',
              ScanMode: 'progressive',
              Tcs: 'SDR',
            },
          },
        },
        {
          MediaStreamId: 3,
          MediaStreamName: 'c',
          MediaStreamType: 'audio',
          ClockRate: 96_000,
          Attributes: { Lang: 'en', Fmtp: { ChannelOrder: 'SMPTE2110.(M)' } },
        },
        { MediaStreamId: 4, MediaStreamName: 'd', MediaStreamType: 'ancillary-data', Description: 'captions' },
      ]),
  ],
  [
    'existing network interfaces',
    (s) =>
      s.flow({
        vpcInterfaces: [
          mc.VpcInterface.fromNetworkInterfaces({
            name: 'old',
            ...s.inVpc(),
            networkInterfaceIds: ['eni-1234567890abcdef0'],
          }),
        ],
      }),
    (s) =>
      expect(s.all('Flow')[0].VpcInterfaces).toMatchObject([
        { Name: 'old', NetworkInterfaceIds: ['eni-1234567890abcdef0'] },
      ]),
    ['existing-interfaces-ignored'],
  ],
  [
    'a backup source on an imported flow, under its outer name',
    (s) =>
      new mc.FlowSource(s.stack, 'Backup', {
        flow: mc.Flow.fromFlowAttributes(s.stack, 'Flow', {
          flowArn: arn('flow:1-1111:Live'),
          sourceArn: arn('source:2-2222:Main'),
          isFailoverEnabled: true,
        }),
        flowSourceName: 'outer',
        source: Source.srtListener({ flowSourceName: 'inner', port: 5000, network }),
      }),
    (s) =>
      expect(s.all('FlowSource')).toEqual([
        { FlowArn: arn('flow:1-1111:Live'), Name: 'outer', Description: 'outer', Protocol: 'srt-listener', ...PUBLIC },
      ]),
  ],
  [
    'a separate output of an imported flow',
    (s) =>
      new mc.FlowOutput(s.stack, 'Out', {
        flow: mc.Flow.fromFlowArn(s.stack, 'Flow', arn('flow:1-1111:Live')),
        output: Output.rtp(toHost(5000)),
        flowOutputName: 'out',
        description: 'd',
        outputStatus: mc.State.DISABLED,
      }),
    (s) =>
      expect(s.all('FlowOutput')).toEqual([
        {
          FlowArn: arn('flow:1-1111:Live'),
          Name: 'out',
          Description: 'd',
          OutputStatus: 'DISABLED',
          Protocol: 'rtp',
          ...HOST,
        },
      ]),
  ],
  [
    'an entitlement',
    (s) =>
      new mc.FlowEntitlement(s.stack, 'Partner', {
        flow: s.flow(),
        entitlementName: 'partner',
        subscribers: ['111122223333'],
        description: 'd',
        encryption: staticKey(s),
        entitlementStatus: mc.State.DISABLED,
        dataTransferSubscriberFeePercent: 50,
      }),
    (s) =>
      expect(s.all('FlowEntitlement')).toEqual([
        {
          FlowArn: attribute('FlowArn'),
          Name: 'partner',
          Subscribers: ['111122223333'],
          Description: 'd',
          Encryption: STATIC_KEY,
          EntitlementStatus: 'DISABLED',
          DataTransferSubscriberFeePercent: 50,
        },
      ]),
  ],
];

const BRIDGES: Scenario[] = [
  [
    'a gateway with networks added later',
    (s) => {
      const gateway = s.gateway({ gatewayName: 'site' });
      gateway.addNetwork({ cidrBlock: '192.168.2.0/24', name: 'backup' });
      gateway.addNetwork({ cidrBlock: '192.168.3.0/24', name: 'test' });
    },
    (s) =>
      expect(s.all('Gateway')).toEqual([
        {
          Name: 'site',
          EgressCidrBlocks: ['10.0.0.0/16'],
          Networks: ['lan', 'backup', 'test'].map((Name, index) => ({ Name, CidrBlock: `192.168.${index + 1}.0/24` })),
        },
      ]),
    ['gateway-network-count'],
  ],
  [
    'an empty bridge on an imported gateway',
    (s) =>
      new mc.Bridge(s.stack, 'Bridge', {
        bridgeName: 'b',
        gateway: mc.Gateway.fromGatewayArn(s.stack, 'Gateway', arn('gateway:1-1111:Site')),
        config: mc.BridgeConfiguration.egress({ maxBitrate: mbps(10), flowSources: [], networkOutputs: [] }),
      }),
    (s) =>
      expect(s.all('Bridge')).toEqual([
        {
          Name: 'b',
          PlacementArn: arn('gateway:1-1111:Site'),
          EgressGatewayBridge: { MaxBitrate: 10_000_000 },
          Sources: [],
        },
      ]),
    ['idle-bridge', 'idle-bridge'],
  ],
  [
    'an ingress bridge with a second source',
    (s) =>
      new mc.BridgeSource(s.stack, 'Spare', {
        bridge: s.ingress({ sourceFailoverConfig: mc.FailoverConfig.failover({ primarySource: 'camera' }) }),
        bridgeSourceName: 'spare',
        source: mc.BridgeSourceConfiguration.network({
          ...ON_LAN,
          multicastIp: '239.0.0.0',
          multicastSourceIp: '192.168.1.9',
        }),
      }),
    (s) => {
      expect(s.all('Bridge')).toEqual([
        {
          Name: any,
          PlacementArn: attribute('GatewayArn'),
          IngressGatewayBridge: { MaxBitrate: 10_000_000, MaxOutputs: 2 },
          Sources: [{ NetworkSource: { Name: 'camera', MulticastIp: '224.1.1.1', ...LAN } }],
          SourceFailoverConfig: {
            State: 'ENABLED',
            FailoverMode: 'FAILOVER',
            SourcePriority: { PrimarySource: 'camera' },
          },
        },
      ]);
      expect(s.all('BridgeSource')).toEqual([
        {
          BridgeArn: attribute('BridgeArn'),
          Name: 'spare',
          NetworkSource: {
            ...LAN,
            MulticastIp: '239.0.0.0',
            MulticastSourceSettings: { MulticastSourceIp: '192.168.1.9' },
          },
        },
      ]);
    },
  ],
  [
    'an egress bridge through a VPC, with an output given and one added',
    (s) => {
      const vpcInterface = s.vpcInterface();
      const config = mc.BridgeConfiguration.egress({
        maxBitrate: mbps(10),
        flowSources: [{ name: 'cloud', flow: s.flow({ vpcInterfaces: [vpcInterface] }), vpcInterface }],
        networkOutputs: [mc.BridgeOutputConfiguration.network({ name: 'a', ipAddress: '10.9.9.9', ...ON_LAN, ttl: 8 })],
      });
      new mc.Bridge(s.stack, 'Bridge', { gateway: s.gateway(), config }).addOutput('B', {
        name: 'b',
        ipAddress: '225.1.2.3',
        ...ON_LAN,
        protocol: mc.BridgeProtocol.UDP,
      });
    },
    (s) => {
      expect(s.all('Bridge')[0].Sources).toEqual([
        {
          FlowSource: {
            Name: 'cloud',
            FlowArn: attribute('FlowArn'),
            FlowVpcInterfaceAttachment: { VpcInterfaceName: 'studio' },
          },
        },
      ]);
      expect(s.all('Bridge')[0].Outputs).toEqual([
        { NetworkOutput: { Name: 'a', IpAddress: '10.9.9.9', ...LAN, Ttl: 8 } },
        { NetworkOutput: { Name: 'b', IpAddress: '225.1.2.3', ...LAN, Protocol: 'udp', Ttl: 64 } },
      ]);
      expect(s.all('BridgeOutput')).toEqual([]);
    },
  ],
  [
    'an output and a source for an imported bridge',
    (s) => {
      const bridge = mc.Bridge.fromBridgeArn(s.stack, 'Bridge', arn('bridge:1-1111:Old'));
      bridge.addOutput('A', { name: 'a', ipAddress: '192.168.1.200', ...ON_LAN });
      new mc.BridgeSource(s.stack, 'Spare', { bridge, source: mc.BridgeSourceConfiguration.flow({ flow: s.flow() }) });
    },
    (s) => {
      expect(s.all('BridgeOutput')).toEqual([
        {
          BridgeArn: arn('bridge:1-1111:Old'),
          Name: 'a',
          NetworkOutput: { IpAddress: '192.168.1.200', ...LAN, Ttl: 64 },
        },
      ]);
      expect(s.all('BridgeSource')).toEqual([
        { BridgeArn: arn('bridge:1-1111:Old'), Name: any, FlowSource: { FlowArn: attribute('FlowArn') } },
      ]);
    },
  ],
];

const {
  RouterInputProtocol: In,
  RouterOutputProtocol: Out,
  RouterInputConfiguration: From,
  RouterOutputConfiguration: To,
} = mc;
const FEC = { forwardErrorCorrection: mc.ForwardErrorCorrection.ENABLED };
const LATENCY = { MinimumLatencyMilliseconds: 200 };
const FAR_END = { DestinationAddress: '198.51.100.10', DestinationPort: 5000 };
const pair = (s: Scene) => ({
  networkInterface: s.internet(),
  protocols: [In.rtp({ port: 5000 }), In.rtp({ port: 5001 })],
});
const PAIR = {
  NetworkInterfaceArn: attribute('Arn'),
  ProtocolConfigurations: [{ Rtp: { Port: 5000 } }, { Rtp: { Port: 5001 } }],
};

const ROUTERS: Scenario[] = [
  [
    'router interfaces',
    (s) => {
      s.internet();
      const configuration = mc.RouterNetworkConfiguration.vpc({
        securityGroups: s.securityGroups(),
        subnet: s.subnet(),
      });
      new mc.RouterNetworkInterface(s.stack, 'Private', {
        routerNetworkInterfaceName: 'private',
        regionName: 'us-east-1',
        configuration,
      });
    },
    (s) =>
      expect(s.all('RouterNetworkInterface')).toEqual([
        { Name: any, Configuration: { Public: { AllowRules: [{ Cidr: OFFICE }] } } },
        {
          Name: 'private',
          RegionName: 'us-east-1',
          Configuration: { Vpc: { SubnetId: 'subnet-0a1b2c3d4e5f60718', SecurityGroupIds: ['sg-0a1b2c3d4e5f60718'] } },
        },
      ]),
  ],
  [
    'a router input with every option',
    (s) =>
      s.input(From.mediaConnectFlowWithoutConnection(ZONE), {
        ...ZONE,
        routerInputName: 'in',
        tier: mc.RouterInputTier.INPUT_100,
        routingScope: mc.RoutingScope.GLOBAL,
        regionName: 'us-east-1',
        transitEncryption: transit(s),
        maintenanceConfiguration: { day: mc.MaintenanceDay.MONDAY, time: '02:00' },
      }),
    (s) =>
      Template.fromStack(s.stack).hasResourceProperties('AWS::MediaConnect::RouterInput', {
        ...IN_ZONE,
        Name: 'in',
        Tier: 'INPUT_100',
        RoutingScope: 'GLOBAL',
        RegionName: 'us-east-1',
        TransitEncryption: Match.objectLike({ EncryptionKeyType: 'SECRETS_MANAGER' }),
        MaintenanceConfiguration: { PreferredDayTime: { Day: 'MONDAY', Time: '02:00' } },
      }),
  ],
  standard('input', 'RTP', () => In.rtp({ port: 5000, ...FEC }), {
    Rtp: { Port: 5000, ForwardErrorCorrection: 'ENABLED' },
  }),
  standard('input', 'RIST', () => In.rist({ port: 5000, recoveryLatency: ms(200) }), {
    Rist: { Port: 5000, RecoveryLatencyMilliseconds: 200 },
  }),
  standard(
    'input',
    'SRT_LISTENER',
    (s) => In.srtListener({ port: 5000, minimumLatency: ms(200), decryptionConfiguration: routerKey(s) }),
    { SrtListener: { Port: 5000, ...LATENCY, DecryptionConfiguration: { EncryptionKey: KEY } } },
  ),
  standard(
    'input',
    'SRT_CALLER',
    () => In.srtCaller({ sourceAddress: '198.51.100.10', sourcePort: 5000, minimumLatency: ms(200), streamId: 'x' }),
    { SrtCaller: { SourceAddress: '198.51.100.10', SourcePort: 5000, ...LATENCY, StreamId: 'x' } },
  ),
  router('input', 'failover', (s) => From.failover(pair(s)), {
    Failover: { ...PAIR, SourcePriorityMode: 'NO_PRIORITY' },
  }),
  router(
    'input',
    'failover with a primary',
    (s) =>
      From.failover({
        ...pair(s),
        sourcePriority: mc.SourcePriorityConfig.primarySecondary(mc.PrimarySource.FIRST_SOURCE),
      }),
    { Failover: { ...PAIR, SourcePriorityMode: 'PRIMARY_SECONDARY', PrimarySourceIndex: 0 } },
  ),
  router('input', 'merge', (s) => From.merge({ ...pair(s), mergeRecoveryWindow: ms(500) }), {
    Merge: { ...PAIR, MergeRecoveryWindowMilliseconds: 500 },
  }),
  router(
    'input',
    'a flow',
    (s) => {
      const flow = s.flow();
      return From.mediaConnectFlow({ flow, flowOutput: flow.addOutput('Router', Output.router()) });
    },
    {
      MediaConnectFlow: {
        FlowArn: attribute('FlowArn'),
        FlowOutputArn: attribute('OutputArn'),
        SourceTransitDecryption: AUTOMATIC,
      },
    },
    { AvailabilityZone: attribute('FlowAvailabilityZone') },
  ),
  router(
    'input',
    'a flow to come',
    (s) => From.mediaConnectFlowWithoutConnection({ ...ZONE, sourceTransitDecryption: transit(s) }),
    { MediaConnectFlow: { SourceTransitDecryption: TRANSIT } },
    IN_ZONE,
  ),
  standard('output', 'RTP', () => Out.rtp({ destinationAddress: '198.51.100.10', port: 5000, ...FEC }), {
    Rtp: { ...FAR_END, ForwardErrorCorrection: 'ENABLED' },
  }),
  standard('output', 'RIST', () => Out.rist({ destinationAddress: '198.51.100.10', port: 5000 }), { Rist: FAR_END }),
  standard('output', 'SRT_LISTENER', () => Out.srtListener({ port: 9001, minimumLatency: ms(200) }), {
    SrtListener: { Port: 9001, ...LATENCY },
  }),
  standard(
    'output',
    'SRT_CALLER',
    (s) =>
      Out.srtCaller({
        destinationAddress: '198.51.100.10',
        destinationPort: 5000,
        minimumLatency: ms(200),
        streamId: 'x',
        encryptionConfiguration: routerKey(s),
      }),
    { SrtCaller: { ...FAR_END, ...LATENCY, StreamId: 'x', EncryptionConfiguration: { EncryptionKey: KEY } } },
  ),
  router(
    'output',
    'MediaLive',
    (s) =>
      To.mediaLiveInput({
        mediaLiveInputArn: new CfnInput(s.stack, 'Live').attrArn,
        mediaLivePipelineId: mc.MediaLivePipeline.PIPELINE_0,
      }),
    {
      MediaLiveInput: {
        MediaLiveInputArn: attribute('Arn'),
        MediaLivePipelineId: 'PIPELINE_0',
        DestinationTransitEncryption: AUTOMATIC,
      },
    },
  ),
  router(
    'output',
    'MediaLive to come',
    () => To.mediaLiveInputWithoutConnection(ZONE),
    { MediaLiveInput: { DestinationTransitEncryption: AUTOMATIC } },
    IN_ZONE,
  ),
  router(
    'output',
    'a flow',
    (s) => To.mediaConnectFlow({ flow: s.flow({ source: Source.router(), ...ZONE }) }),
    {
      MediaConnectFlow: {
        FlowArn: attribute('FlowArn'),
        FlowSourceArn: attribute('Source.SourceArn'),
        DestinationTransitEncryption: AUTOMATIC,
      },
    },
    IN_ZONE,
  ),
  router(
    'output',
    'a flow to come',
    (s) => To.mediaConnectFlowWithoutConnection({ ...ZONE, destinationTransitEncryption: transit(s) }),
    { MediaConnectFlow: { DestinationTransitEncryption: TRANSIT } },
    IN_ZONE,
  ),
];

export const SCENARIOS = [...SOURCES, ...OUTPUTS, ...FLOWS, ...BRIDGES, ...ROUTERS];
