import { parse } from 'yaml';
import type { Properties } from '../../../src/checks/example-template';
import { MEDIACONNECT_CHECKS } from '../../../src/checks/mediaconnect';
import * as ex from '../../../src/checks/mediaconnect/examples';
import { maybe, UNKNOWN } from '../../support/firewall-checks';
import { foundInMedia, mediaDiagnostics } from '../../support/media-checks';
import { slotsIn } from '../../support/mutate';

const { flow, output, cdiFlow, gateway, bridge, listener, backupSource, vpcInterface, WITH_FAILOVER, OFFICE } = ex;
const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));
const blocks = (count: number) => times(count, (index) => `10.0.${2 * index}.0/24`);
const input = (overrides: Properties) => [ex.routerInterface(), ex.routerInput(overrides)];
const inputOf = (protocol: Properties) => input(ex.standard(protocol));
const outputOf = (protocol: Properties) => {
  const { Properties } = ex.routerInput({ Tier: 'OUTPUT_20', ...ex.standard(protocol) }).Input as any;
  return [ex.routerInterface(), { Out: { Type: 'AWS::MediaConnect::RouterOutput', Properties } }];
};
const SRT = { MinimumLatencyMilliseconds: 200 };
const FAR = { DestinationAddress: '198.51.100.10' };
const KEY = { RoleArn: ex.ROLE, SecretArn: ex.SECRET };
const ZIXI = { Protocol: 'zixi-push', IngestPort: undefined };
const ndi = (count = 1) => ({
  FlowSize: 'LARGE',
  VpcInterfaces: [vpcInterface('studio')],
  NdiConfig: {
    NdiState: 'ENABLED',
    NdiDiscoveryServers: times(count, (index) => ({
      DiscoveryServerAddress: `10.0.0.${index}`,
      VpcInterfaceAdapter: 'studio',
    })),
  },
});
const NO_NETWORK = { IngestPort: undefined, WhitelistCidr: undefined };
const NDI_OUT = output({ ...ex.NO_DESTINATION, Protocol: 'ndi-speed-hq' });
const jpegXs = (DestinationPort: number, CompressionFactor = 5, id?: string) =>
  output(
    {
      ...ex.NO_DESTINATION,
      Protocol: 'st2110-jpegxs',
      MediaStreamOutputConfigurations: [
        {
          MediaStreamName: 'video',
          EncodingName: 'jxsv',
          EncodingParameters: { CompressionFactor },
          DestinationConfigurations: [{ DestinationIp: '10.0.0.5', DestinationPort, Interface: { Name: 'studio' } }],
        },
      ],
    },
    id,
  );
const egress = (count: number, Ttl = 64) => [
  flow(),
  gateway(),
  bridge({
    IngressGatewayBridge: undefined,
    EgressGatewayBridge: { MaxBitrate: 10_000_000 },
    Sources: [{ FlowSource: { Name: 'cloud', FlowArn: { Ref: 'Flow' } } }],
    Outputs: times(count, (index) => ({
      NetworkOutput: {
        Name: `o${index}`,
        NetworkName: 'lan-1',
        IpAddress: '10.9.9.9',
        Port: 5000 + index,
        Protocol: 'udp',
        Ttl,
      },
    })),
  }),
];

type Build = (value: any) => Properties[];

// Each row has the values that pass, then those just past them.
test.each<[string, string, unknown[], unknown[], Build]>([
  [
    'error media-latency-range',
    'RIST',
    [1, 15_000],
    [0, 15_001],
    (MaxLatency) => [flow({ Protocol: 'rist', MaxLatency })],
  ],
  [
    'error media-latency-range',
    'an SRT source',
    [10, 15_000],
    [9, 15_001],
    (MinLatency) => [flow({ Protocol: 'srt-listener', MinLatency })],
  ],
  [
    'error media-latency-range',
    'an SRT output',
    [10, 15_000],
    [9, 15_001],
    (MinLatency) => [output({ Protocol: 'srt-caller', MinLatency })],
  ],
  ['error media-latency-range', 'Zixi', [0, 60_000], [-1, 60_001], (MaxLatency) => [flow({ ...ZIXI, MaxLatency })]],
  [
    'error media-latency-range',
    'merging',
    [100, 15_000],
    [99, 15_001],
    (RecoveryWindow) => [
      flow({}, { SourceFailoverConfig: { State: 'ENABLED', FailoverMode: 'MERGE', RecoveryWindow } }),
    ],
  ],
  [
    'error media-latency-range',
    'a router',
    [10, 10_000],
    [9, 10_001],
    (RecoveryLatencyMilliseconds) => inputOf({ Rist: { Port: 5000, RecoveryLatencyMilliseconds } }),
  ],
  [
    'warning media-latency-range',
    'smoothing',
    [0, 1000],
    [-1, 1001],
    (SmoothingLatency) => [output({ SmoothingLatency })],
  ],
  ['warning media-latency-range', 'the sync buffer', [0, 250], [251], (MaxSyncBuffer) => [cdiFlow({ MaxSyncBuffer })]],
  ['error media-bitrate-range', 'a source', [100_000], [99_999], (MaxBitrate) => [flow({ MaxBitrate })]],
  [
    'error media-bitrate-range',
    'NDI',
    [10e6, 50e6],
    [10e6 - 1, 50e6 + 1],
    (VideoMaxBitrate) => [flow({}, { EncodingConfig: { VideoMaxBitrate } })],
  ],
  [
    'warning media-bitrate-range',
    'a bridge',
    [1e6, 100e6],
    [1e6 - 1, 100e6 + 1],
    (MaxBitrate) => [gateway(), bridge({ IngressGatewayBridge: { MaxBitrate, MaxOutputs: 1 } })],
  ],
  ['warning media-bitrate-range', 'a router', [1e6], [1e6 - 1], (MaximumBitrate) => input({ MaximumBitrate })],
  ...[20, 50, 100, 250, 500].map((mbps): any => [
    'error tier-exceeded',
    `INPUT_${mbps}`,
    [mbps * 1e6],
    [mbps * 1e6 + 1],
    (MaximumBitrate) => input({ Tier: `INPUT_${mbps}`, MaximumBitrate }),
  ]),
  [
    'error media-setting-range',
    'a threshold',
    [10, 60],
    [9, 61],
    (ThresholdSeconds) => [
      flow({}, { SourceMonitoringConfig: { VideoMonitoringSettings: [{ FrozenFrames: { ThresholdSeconds } }] } }),
    ],
  ],
  [
    'error media-setting-range',
    'the fee',
    [0, 100],
    [-1, 101],
    (DataTransferSubscriberFeePercent) => [ex.entitlement({ DataTransferSubscriberFeePercent })],
  ],
  ['error media-setting-range', 'compression', [3, 10], [2.9, 10.1], (factor) => [cdiFlow(), jpegXs(5000, factor)]],
  ['warning media-setting-range', 'a TTL', [1, 255], [0, 256], (ttl) => egress(1, ttl)],
  ['error media-port-range', 'CDI', [1024, 65_535], [1023, 65_536], (IngestPort) => [cdiFlow({ IngestPort })]],
  ['error media-port-range', 'JPEG XS', [1024], [1023], (port) => [cdiFlow(), jpegXs(port)]],
  ['error media-port-range', 'RTP', [65_535], [0, 65_536], (IngestPort) => [flow({ IngestPort })]],
  [
    'warning media-port-range',
    'RTP-FEC',
    [1024, 65_531],
    [1023, 65_532],
    (Port) => [output({ Protocol: 'rtp-fec', Port })],
  ],
  [
    'error media-port-range',
    'RTMP without TLS',
    [1024],
    [443],
    (Port) => [output({ Protocol: 'rtmp-push', Port, RtmpPushSettings: { ApplicationName: 'a', StreamName: 'b' } })],
  ],
  [
    'error media-port-range',
    'a router input',
    [3000, 30_000],
    [2999, 30_001],
    (Port) => inputOf({ SrtListener: { Port, ...SRT } }),
  ],
  [
    'error media-port-range',
    'a calling input',
    [1024, 65_535],
    [1023],
    (SourcePort) => inputOf({ SrtCaller: { SourceAddress: 'a.example', SourcePort, ...SRT } }),
  ],
  [
    'error media-port-range',
    'a listening output',
    [3000, 30_000],
    [2999, 30_001],
    (Port) => outputOf({ SrtListener: { Port, ...SRT } }),
  ],
  [
    'error media-port-range',
    'a router output of RTP',
    [1024, 65_531],
    [1023, 65_532],
    (DestinationPort) => outputOf({ Rtp: { ...FAR, DestinationPort } }),
  ],
  [
    'error media-port-range',
    'a router output of RIST',
    [65_535],
    [65_536],
    (DestinationPort) => outputOf({ Rist: { ...FAR, DestinationPort } }),
  ],
  ['error reserved-source-port', 'RTP', [2088, 2089, 2100], [2090, 2099], (IngestPort) => [flow({ IngestPort })]],
  [
    'error reserved-source-port',
    'RTP-FEC',
    [2085],
    [2086],
    (IngestPort) => [flow({ Protocol: 'rtp-fec', IngestPort })],
  ],
  ['error reserved-source-port', 'RIST', [2088], [2089], (IngestPort) => [flow({ Protocol: 'rist', IngestPort })]],
  ['error reserved-source-port', 'CDI', [2078], [2077, 2088], (IngestPort) => [cdiFlow({ IngestPort })]],
  [
    'warning reserved-source-port',
    'SRT',
    [2078],
    [2077, 2088],
    (IngestPort) => [flow({ Protocol: 'srt-listener', IngestPort })],
  ],
  [
    'error media-count',
    'outputs',
    [50],
    [51],
    (count) => [flow(), ...times(count, (index) => output({ Port: 5000 + index }, `O${index}`))],
  ],
  [
    'error media-count',
    'outputs at LARGE_4X',
    [10],
    [11],
    (count) => [cdiFlow(), ...times(count, (index) => jpegXs(5000 + index, 5, `O${index}`))],
  ],
  [
    'error media-count',
    'entitlements',
    [50],
    [51],
    (count) => [flow(), ...times(count, (index) => ex.entitlement({}, `E${index}`))],
  ],
  [
    'error media-count',
    'sources',
    [1],
    [2],
    (count) => [
      flow({}, WITH_FAILOVER),
      ...times(count, (index) => backupSource({ IngestPort: 6000 + index }, `B${index}`)),
    ],
  ],
  [
    'error media-count',
    'ENA interfaces',
    [2],
    [3],
    (count) => [flow({}, { VpcInterfaces: times(count, (index) => vpcInterface(`i${index}`)) })],
  ],
  [
    'error media-count',
    'EFA interfaces',
    [1],
    [2],
    (count) => [
      cdiFlow(
        {},
        {
          VpcInterfaces: ['studio', 'b']
            .slice(0, count)
            .map((name) => vpcInterface(name, { NetworkInterfaceType: 'efa' })),
        },
      ),
    ],
  ],
  [
    'error media-count',
    'bridges',
    [40],
    [41],
    (count) => [gateway(), ...times(count, (index) => bridge({}, `B${index}`))],
  ],
  ['error media-count', "a bridge's outputs", [2], [3], (count) => egress(count)],
  ['warning media-quota', 'flows', [20], [21], (count) => times(count, (index) => flow({}, {}, `F${index}`))],
  [
    'warning flow-overloaded',
    'monitoring',
    [10],
    [11],
    (count) => [
      flow({}, { SourceMonitoringConfig: { ThumbnailState: 'ENABLED' } }),
      ...times(count, (index) => output({ Port: 5000 + index }, `O${index}`)),
    ],
  ],
  [
    'warning flow-overloaded',
    'throughput',
    ['DISABLED'],
    ['ENABLED', undefined],
    (OutputStatus) => [flow({ MaxBitrate: 300e6 }), output(), output({ Port: 6000, OutputStatus }, 'B')],
  ],
  [
    'warning failover-mismatch',
    "the other mode's option",
    [{ FailoverMode: 'MERGE', RecoveryWindow: 200 }],
    [
      { FailoverMode: 'FAILOVER', RecoveryWindow: 200 },
      { FailoverMode: 'MERGE', SourcePriority: { PrimarySource: 'main' } },
    ],
    (options) => [flow({}, { SourceFailoverConfig: { State: 'ENABLED', ...options } })],
  ],
  [
    'warning allow-list-size',
    'a listener with no list',
    [{ VpcInterfaceName: 'studio' }],
    [undefined],
    (VpcInterfaceAttachment) => [listener(undefined, { VpcInterfaceAttachment })],
  ],
  ['error ndi-setup', 'servers', [1, 3], [0, 4], (count) => [flow({}, ndi(count))]],
  ['error allow-list-size', 'an output', [3], [4], (count) => [listener(blocks(count))]],
  [
    'error allow-list-size',
    'a router',
    [0, 10],
    [11],
    (count) => [
      ex.routerInterface({ Configuration: { Public: { AllowRules: blocks(count).map((Cidr) => ({ Cidr })) } } }),
    ],
  ],
  [
    'error security-group-count',
    'a router',
    [1, 5],
    [0, 6],
    (count) => [
      ex.routerInterface({ Configuration: { Vpc: { SubnetId: 's', SecurityGroupIds: times(count, String) } } }),
    ],
  ],
  ['error gateway-network-count', 'the schema', [1, 2], [0, 5], (count) => [gateway(blocks(count))]],
  ['warning gateway-network-count', 'the guide', [2], [3, 4], (count) => [gateway(blocks(count))]],
  [
    'warning overlapping-gateway-networks',
    'a part',
    ['10.0.2.0/24'],
    ['10.0.1.0/24'],
    (range) => [gateway(['10.0.0.0/23', range])],
  ],
  [
    'error not-multicast',
    'a source',
    ['224.0.0.0', '239.255.255.255'],
    ['223.255.255.255', '240.0.0.0'],
    (MulticastIp) => [gateway(), bridge({ Sources: [ex.networkSource({ MulticastIp })] })],
  ],
  [
    'error invalid-media-address',
    'RTP',
    ['198.51.100.1'],
    ['a.example', '198.51.100.256'],
    (Destination) => [output({ Destination })],
  ],
  [
    'error invalid-media-address',
    'SRT',
    ['a.example'],
    ['srt://a.example', '198.51.100'],
    (Destination) => [output({ Protocol: 'srt-caller', Destination })],
  ],
  ['error invalid-media-name', 'a router', [128], [0, 129], (length) => input({ Name: 'a'.repeat(length) })],
  [
    'warning invalid-media-name',
    'a gateway',
    [32],
    [33],
    (length) => [gateway(undefined, { Name: 'a'.repeat(length) })],
  ],
  [
    'error media-stream-mismatch',
    'a clock rate',
    [90_000],
    [48_000],
    (ClockRate) => [
      cdiFlow(
        {},
        { MediaStreams: [{ MediaStreamId: 1, MediaStreamName: 'video', MediaStreamType: 'video', ClockRate }] },
      ),
    ],
  ],
  [
    'error flow-size-mismatch',
    'RTP',
    ['MEDIUM', 'LARGE', undefined],
    ['LARGE_4X'],
    (FlowSize) => [flow({}, { FlowSize })],
  ],
  [
    'error flow-size-mismatch',
    'NDI',
    ['LARGE'],
    ['MEDIUM', undefined],
    (FlowSize) => [flow({}, { ...ndi(), FlowSize }), NDI_OUT],
  ],
  ['error flow-size-mismatch', 'CDI', ['LARGE_4X'], ['MEDIUM', 'LARGE'], (FlowSize) => [cdiFlow({}, { FlowSize })]],
  [
    'error second-source',
    'a protocol',
    ['rtp', 'rtp-fec'],
    ['rist'],
    (Protocol) => [flow({}, WITH_FAILOVER), backupSource({ Protocol })],
  ],
  [
    'error failover-mismatch',
    'a router source',
    ['FAILOVER'],
    ['MERGE'],
    (FailoverMode) => [
      flow(
        { ...NO_NETWORK, Protocol: undefined, RouterIntegrationState: 'ENABLED' },
        { SourceFailoverConfig: { State: 'ENABLED', FailoverMode } },
      ),
    ],
  ],
  [
    'error failover-mismatch',
    'CDI',
    ['DISABLED'],
    ['ENABLED'],
    (State) => [cdiFlow({}, { SourceFailoverConfig: { State } })],
  ],
  [
    'error encryption-mismatch',
    'Zixi',
    ['aes128'],
    [undefined],
    (Algorithm) => [flow({ ...ZIXI, Decryption: { ...KEY, Algorithm } })],
  ],
  [
    'warning encryption-mismatch',
    'a password with no key type',
    ['srt-password'],
    [undefined],
    (KeyType) => [flow({ Protocol: 'srt-listener', Decryption: { ...KEY, KeyType } })],
  ],
  [
    'warning missing-protocol-setting',
    'a listener with no port',
    [5000],
    [undefined],
    (IngestPort) => [flow({ Protocol: 'rtp-fec', IngestPort })],
  ],
  [
    'error missing-protocol-setting',
    'CDI with no port',
    [5000],
    [undefined],
    (IngestPort) => [cdiFlow({ IngestPort })],
  ],
  [
    'error encryption-mismatch',
    'a key with no secret',
    [ex.SECRET],
    [undefined],
    (SecretArn) => [flow({ ...ZIXI, Decryption: { ...KEY, Algorithm: 'aes128', SecretArn } })],
  ],
  [
    'error media-count',
    'sources of a flow that is elsewhere',
    [1],
    [2],
    (count) => times(count, (index) => backupSource({ IngestPort: 6000 + index }, `B${index}`)),
  ],
  [
    'error second-source',
    'an entitled backup of a flow that is elsewhere',
    [{}],
    [{ ...NO_NETWORK, Protocol: undefined, EntitlementArn: UNKNOWN }],
    (overrides) => [backupSource(overrides)],
  ],
  [
    'warning unknown-property',
    'a separate router source',
    [undefined],
    ['DISABLED'],
    (RouterIntegrationState) => [backupSource({ RouterIntegrationState })],
  ],
  [
    'error invalid-media-arn',
    'a reference',
    ['Flow'],
    ['Gateway'],
    (Ref) => [flow(), gateway(), output({ FlowArn: { Ref } })],
  ],
  [
    'error vpc-interface-type',
    'RTP',
    ['ena'],
    ['efa'],
    (NetworkInterfaceType) => [flow({}, { VpcInterfaces: [vpcInterface('a', { NetworkInterfaceType })] })],
  ],
  [
    'error output-collision',
    'Zixi push',
    ['b', undefined],
    ['a'],
    (StreamId) => [output({ Protocol: 'zixi-push', StreamId: 'a' }), output({ Protocol: 'zixi-push', StreamId }, 'B')],
  ],
  [
    'error output-collision',
    'Zixi pull',
    ['b'],
    ['a'],
    (id) =>
      ['a', id].map((RemoteId, index) =>
        listener([OFFICE], { Protocol: 'zixi-pull', Port: undefined, StreamId: 's', RemoteId }, `O${index}`),
      ),
  ],
  [
    'error output-collision',
    'listeners',
    [5001],
    [5000],
    (Port) => [listener([OFFICE]), listener([OFFICE], { Port }, 'B')],
  ],
  [
    'warning output-collision',
    'listeners for different peers',
    [5001],
    [5000],
    (Port) => [listener([OFFICE]), listener(blocks(1), { Port }, 'B')],
  ],
  [
    'warning source-port-collision',
    'a router',
    [5002],
    [5001],
    (port) => input(ex.merged(...[5000, port].map((Port) => ({ Rist: { Port, RecoveryLatencyMilliseconds: 200 } })))),
  ],
  [
    'error router-configuration',
    'a pair',
    [{ Rtp: { Port: 6000 } }],
    [{ SrtListener: { Port: 6000, ...SRT } }],
    (second) => input(ex.merged({ Rtp: { Port: 5000 } }, second)),
  ],
  [
    'error router-flow-link',
    'inputs of one output',
    [1],
    [2],
    (count) => [flow(), ex.outputToRouter(), ...times(count, (index) => ({ [`I${index}`]: ex.fromFlow().Input }))],
  ],
  [
    'error bridge-direction',
    'the kinds',
    [{}],
    [{ IngressGatewayBridge: undefined }, { EgressGatewayBridge: { MaxBitrate: 1e7 } }],
    (overrides) => [gateway(), bridge(overrides)],
  ],
])('%s for %s', (expected, _, passing, failing, build) => {
  for (const value of passing) expect([value, foundInMedia(...build(value))]).toEqual([value, []]);
  for (const value of failing) expect([value, foundInMedia(...build(value))]).toEqual([value, [expected]]);
});

test('an NDI source rules out an NDI output', () => {
  const source = flow({ ...NO_NETWORK, Protocol: 'ndi-speed-hq' }, { ...ndi(), EncodingConfig: {} });
  expect([foundInMedia(source), foundInMedia(source, NDI_OUT)]).toEqual([[], ['error ndi-setup']]);
});

test("a separate interface serves an output, but not the flow's own source", () => {
  const Vpc = {
    Type: 'AWS::MediaConnect::FlowVpcInterface',
    Properties: vpcInterface('studio', { FlowArn: { Ref: 'Flow' } }),
  };
  expect(foundInMedia({ Vpc }, flow(), output({ VpcInterfaceAttachment: { VpcInterfaceName: 'studio' } }))).toEqual([]);
  expect(foundInMedia({ Vpc }, flow({ WhitelistCidr: undefined, VpcInterfaceName: 'studio' }))).toEqual([
    'error unknown-vpc-interface',
  ]);
});

test('outputs that a condition decides are not taken to exist together', () => {
  const conditional = (id: string) => ({
    [id]: { ...(output({ Name: 'same' }, id)[id] as object), Condition: 'Maybe' },
  });
  expect(foundInMedia(flow(), conditional('A'), conditional('B'))).toEqual([]);
});

test('no unknown or conditional value in a good example draws an error', () => {
  const distinct = new Set(MEDIACONNECT_CHECKS.map(({ good }) => (good as { text: string }).text));
  for (const text of distinct) {
    const { Resources } = parse(text);
    for (const [holder, key] of Object.values<any>(Resources).flatMap(({ Properties }) => slotsIn(Properties))) {
      const value = holder[key];
      if (/^(Ref|Fn::)/.test(key) || value === 'Flow' || value === 'FlowArn') continue;
      for (const replacement of [UNKNOWN, maybe(value)]) {
        holder[key] = replacement;
        expect([key, foundInMedia(Resources).filter((found) => found.startsWith('error'))]).toEqual([key, []]);
      }
      holder[key] = value;
    }
  }
});

test('a key, passphrase or stream ID in the wrong place reaches no message', () => {
  const secret = 'hunter2';
  const zixi = (id: string) =>
    output({ Protocol: 'zixi-push', StreamId: secret, Encryption: { RoleArn: ex.ROLE, SecretArn: secret } }, id);
  const found = mediaDiagnostics(
    flow({ Protocol: 'srt-listener', Decryption: secret }),
    output({ Protocol: 'srt-caller', Destination: `srt://a.example?passphrase=${secret}` }),
    zixi('A'),
    zixi('B'),
    ...inputOf({ SrtListener: { Port: 5000, ...SRT, DecryptionConfiguration: { EncryptionKey: secret } } }),
  );
  expect(found).toHaveLength(6);
  expect(found.map(({ message, help }) => message + help).join()).not.toContain(secret);
});
