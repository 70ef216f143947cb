import { Template } from 'aws-cdk-lib/assertions';
import { Role } from 'aws-cdk-lib/aws-iam';
import { Key } from 'aws-cdk-lib/aws-kms';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import { App, Bitrate, CfnParameter, CfnResource, RemovalPolicy, Stack, Token, Validations } from 'aws-cdk-lib/core';
import { IpSet } from 'cdk-rulekit/ip';
import * as mc from 'cdk-rulekit/mediaconnect';
import fc from 'fast-check';
import { liveEventStack } from '../../../examples/mediaconnect/stack';
import { ALL_CHECKS } from '../../../src/checks/registry';
import { runChecks } from '../../../src/linter/run-checks';
import { readSource } from '../../../src/readers/read-source';
import { annotations, codes, expectValidTemplate, findings, propertiesOf, TEST_ENV, thisLine } from '../../support/cdk';
import { arn, mbps, ms, network, OFFICE, ON_LAN, rtp, scene, toHost, type Scene } from './fixtures';
import { SCENARIOS } from './scenarios';

const { SourceConfiguration: Source, OutputConfiguration: Output } = mc;
const resourcesOf = (stack: Stack): Record<string, any> => Template.fromStack(stack).toJSON().Resources;
const lint = (stack: Stack) => {
  const text = JSON.stringify(Template.fromStack(stack).toJSON());
  return runChecks(readSource({ file: 'stack.json', text }), ALL_CHECKS, { target: 'aws' }).map(({ code }) => code);
};
const keysIn = (value: unknown) =>
  JSON.stringify(value)
    .toLowerCase()
    .match(/"[^"]+":/g)!
    .sort();

test.each(SCENARIOS.map(([name, ...rest]) => [name, rest] as const))('%s', (_, [build, verify, warnings = []]) => {
  const s = scene();
  build(s);
  verify(s);
  expect([codes(s.stack), lint(s.stack)]).toEqual([warnings, warnings]);
  expectValidTemplate(s.stack);

  // An L1 drops a key that it does not know, without a word.
  const resources = resourcesOf(s.stack);
  for (const resource of s.stack.node.findAll().filter(CfnResource.isCfnResource)) {
    if (!resource.cfnResourceType.includes('MediaConnect')) continue;
    const { Properties } = resources[s.stack.resolve(resource.logicalId)];
    expect(keysIn(Properties)).toEqual(keysIn(s.stack.resolve((resource as any).cfnProperties)));
  }
});

test('the example has no finding, and its template is valid', () => {
  const stack = liveEventStack(new App());
  expect([annotations(stack), lint(stack)]).toEqual([[], []]);
  expectValidTemplate(stack);
});

test('generated names change exactly with what cannot change in place', () => {
  const namesOf = (type: string, ...builds: ((s: Scene) => unknown)[]) =>
    builds.map((build) => {
      const s = scene();
      build(s);
      return s.all(type)[0].Name;
    });
  const flows = namesOf(
    'Flow',
    (s) => s.flow(),
    (s) => s.flow({ source: rtp(6000) }),
    (s) => s.flow({ availabilityZone: 'us-east-1a' }),
    (s) => s.flow({ source: Source.router() }),
  );
  const gateways = namesOf(
    'Gateway',
    (s) => s.gateway(),
    (s) => s.gateway({ egressCidrBlocks: ['10.0.128.0/17', '10.0.0.0/17'] }),
    (s) => s.gateway({ egressCidrBlocks: [OFFICE] }),
    (s) => s.gateway().addNetwork({ name: 'b', cidrBlock: '10.1.0.0/16' }),
  );
  const byParameter = (s: Scene) =>
    s.gateway({ egressCidrBlocks: new CfnParameter(s.stack, 'Egress', { type: 'CommaDelimitedList' }).valueAsList });
  expect(new Set(namesOf('Gateway', byParameter, byParameter)).size).toBe(1);
  for (const names of [flows, gateways]) expect(names.map((name) => names.indexOf(name))).toEqual([0, 0, 2, 3]);

  const stack = new Stack(new App(), `Stack${'x'.repeat(100)}`);
  const id = `_Ü ${'y'.repeat(200)}.`;
  new mc.Gateway(stack, `${id}1`, { egressCidrBlocks: [OFFICE], networks: [{ name: 'a', cidrBlock: OFFICE }] });
  new mc.Flow(stack, `${id}2`, { source: Source.router() }).addOutput(id, Output.router());
  new mc.RouterNetworkInterface(stack, '__', {
    configuration: mc.RouterNetworkConfiguration.publicNetwork({ cidr: [] }),
  });
  expect(lint(stack)).toEqual([]);
});

describe('findings', () => {
  test('an output added later fails synthesis at its own line, with the line that it meets', () => {
    const { stack, flow } = scene();
    const live = flow();
    const line = thisLine();
    live.addOutput('A', Output.rtpFec(toHost(5000)));
    live.addOutput('B', Output.rist(toHost(5003)));
    expect(findings(live.node.findChild('B'))).toMatchObject([{ code: 'output-collision', line: line + 2 }]);
    expect(() => Template.fromStack(stack)).toThrow(
      new RegExp(`test.ts:${line + 2}:.*port 5004.*\n.*test.ts:${line + 1}:`),
    );
    Validations.of(live).acknowledge({ id: 'rulekit::output-collision', reason: 'a test' });
    expect(() => Template.fromStack(stack)).not.toThrow();
  });

  test('a value is reported at the factory that gave it, on each construct that uses it', () => {
    const s = scene();
    const line = thisLine();
    const source = Source.rist({ port: 5000, network, maxLatency: ms(15_001) });
    const gateway = s.gateway();
    gateway.addNetwork({ name: 'lan', cidrBlock: '10.0.0.0/8' });
    for (const flow of [s.flow({ source }), s.flow({ source })]) {
      expect(findings(flow)).toMatchObject([{ line: line + 1, message: expect.stringContaining('1 ms to 15,000 ms') }]);
    }
    expect(findings(gateway)).toMatchObject([{ code: 'duplicate-media-name', line: line + 3 }]);
  });

  test('the outputs of a flow are checked together across stacks and imports', () => {
    const { stack, flow } = scene();
    const live = flow();
    const other = new Stack(stack.node.root, 'Other');
    live.addOutput('A', Output.rtp(toHost(5000)));
    new mc.FlowOutput(other, 'B', { flow: live, output: Output.rtp(toHost(5000)) });
    for (const id of ['C', 'D']) {
      mc.Flow.fromFlowArn(other, id, arn('flow:1-1:a')).addOutput('Out', Output.rtp(toHost(5000)));
    }
    expect(codes(other)).toEqual(['output-collision', 'output-collision']);
  });

  const toRouter = (flow: mc.IFlow) =>
    mc.RouterInputConfiguration.mediaConnectFlow({ flow, flowOutput: flow.addOutput('R', Output.router()) });
  const standard = (networkInterface) =>
    mc.RouterInputConfiguration.standard({ networkInterface, protocol: mc.RouterInputProtocol.rtp({ port: 5000 }) });
  const imported = (s: Scene, bridgeType: mc.BridgeType) =>
    mc.Bridge.fromBridgeAttributes(s.stack, 'B', { bridgeArn: arn('bridge:1-1:a'), bridgeType });
  const aes = { algorithm: mc.EncryptionAlgorithm.AES128 };

  test.each<[string, string, (s: Scene) => unknown]>([
    [
      'error second-source',
      'no failover',
      (s) => new mc.FlowSource(s.stack, 'B', { flow: s.flow(), flowSourceName: 'b', source: rtp(6000) }),
    ],
    [
      'error unknown-vpc-interface',
      'an interface left off the flow',
      (s) => s.flow({ source: Source.rtp({ port: 5000, network: mc.NetworkConfiguration.vpc(s.vpcInterface()) }) }),
    ],
    [
      'error media-zone-mismatch',
      'a subnet elsewhere',
      (s) => s.flow({ availabilityZone: 'us-east-1b' }).addVpcInterface(s.vpcInterface()),
    ],
    [
      'error media-zone-mismatch',
      'a router input elsewhere',
      (s) => s.input(toRouter(s.flow({ availabilityZone: 'us-east-1b' })), { availabilityZone: 'us-east-1a' }),
    ],
    [
      'error media-zone-mismatch',
      "a router's subnet elsewhere",
      (s) => {
        const configuration = mc.RouterNetworkConfiguration.vpc({
          securityGroups: s.securityGroups(),
          subnet: s.subnet('us-east-1b'),
        });
        s.input(standard(new mc.RouterNetworkInterface(s.stack, 'Private', { configuration })), {
          availabilityZone: 'us-east-1a',
        });
      },
    ],
    [
      'error media-region-mismatch',
      'an interface elsewhere',
      (s) => s.input(standard(s.internet()), { regionName: 'eu-west-1' }),
    ],
    [
      'error media-region-mismatch',
      'a secret of another account',
      (s) => {
        const secret = Secret.fromSecretCompleteArn(
          s.stack,
          'S',
          'arn:aws:secretsmanager:us-east-1:444455556666:secret:a-AbCdEf',
        );
        s.flow({ source: Source.srtListener({ port: 5000, network, decryption: { secret } }) });
      },
    ],
    [
      'error router-flow-link',
      'an RTP source',
      (s) => s.output(mc.RouterOutputConfiguration.mediaConnectFlow({ flow: s.flow() })),
    ],
    [
      'error tier-exceeded',
      'more than any tier',
      (s) => s.input(standard(s.internet()), { maximumBitrate: mbps(501) }),
    ],
    [
      'error encryption-mismatch',
      'a key for SRT',
      (s) =>
        s.flow().addOutput(
          'A',
          Output.srtCaller({
            ...toHost(5000),
            encryption: new mc.StaticKeyEncryption({ secret: s.secret(), ...aes }),
          }),
        ),
    ],
    [
      'error encryption-mismatch',
      'a password for Zixi',
      (s) =>
        s.flow({
          source: Source.zixiPush({ network, decryption: new mc.SrtPasswordEncryption({ secret: s.secret() }) as any }),
        }),
    ],
    [
      'error encryption-mismatch',
      'a key for RTP',
      (s) =>
        s.flow().addOutput('A', Output.rtp({ ...toHost(5000), encryption: { secret: s.secret(), ...aes } } as any)),
    ],
    ['error gateway-network-count', 'no network', (s) => s.gateway({ networks: undefined })],
    ['error invalid-media-address', 'a malformed block', (s) => s.gateway({ egressCidrBlocks: ['10.0.0.0/33'] })],
    [
      'error unknown-gateway-network',
      'an output added later',
      (s) =>
        s
          .egress({ flow: s.flow() })
          .addOutput('A', { name: 'a', ipAddress: '10.0.0.1', ...ON_LAN, networkName: 'wan' }),
    ],
    [
      'error unknown-media-value',
      'a merging bridge',
      (s) => s.ingress({ sourceFailoverConfig: mc.FailoverConfig.merge() }),
    ],
    [
      'error allow-list-size',
      'a set of four CIDRs',
      (s) =>
        s
          .flow()
          .addOutput(
            'A',
            Output.srtListener({ port: 6000, cidrAllowList: IpSet.of('10.0.0.0/24').subtract('10.0.0.0/28') }),
          ),
    ],
    ['warning host-bits-set', 'host bits', (s) => s.gateway({ egressCidrBlocks: ['10.0.0.1/16'] })],
    ['warning redundant-allow-block', 'a block that merging removes', (s) => s.internet(['10.0.0.0/8', '10.1.0.0/16'])],
    ['warning open-allow-list', 'everyone', (s) => s.internet(IpSet.ALL_IPV4)],
    [
      'warning media-count',
      'a third output of a bridge',
      (s) => {
        const bridge = s.egress({ flow: s.flow() });
        for (const name of 'abc') bridge.addOutput(name, { name, ipAddress: '10.0.0.1', ...ON_LAN });
      },
    ],
  ])('%s for %s', (expected, _, build) => {
    const s = scene({ env: TEST_ENV });
    build(s);
    expect(findings(s.stack).map(({ severity, code }) => `${severity} ${code}`)).toEqual([expected]);
  });

  test.each<[RegExp, (s: Scene) => unknown]>([
    [
      /fromFlowAttributes/,
      (s) =>
        mc.RouterOutputConfiguration.mediaConnectFlow({ flow: mc.Flow.fromFlowArn(s.stack, 'F', arn('flow:1-1:a')) }),
    ],
    [/bridgeState/, (s) => mc.Bridge.fromBridgeArn(s.stack, 'B', arn('bridge:1-1:a')).bridgeState],
    [/bridgeType/, (s) => mc.Bridge.fromBridgeArn(s.stack, 'B', arn('bridge:1-1:a')).metricBitrate()],
    [
      /is imported/,
      (s) => mc.Gateway.fromGatewayArn(s.stack, 'G', arn('gateway:1-1:a')).addNetwork({ name: 'a', cidrBlock: OFFICE }),
    ],
    [/not the ARN of a MediaConnect flow/, (s) => mc.Flow.fromFlowArn(s.stack, 'F', arn('bridge:1-1:a'))],
    [/only an egress bridge/, (s) => s.ingress().addOutput('A', { name: 'a', ipAddress: '10.0.0.1', ...ON_LAN })],
    [/source needs an ingress bridge/, (s) => Source.gatewayBridge({ bridge: imported(s, mc.BridgeType.EGRESS) })],
    [
      /flow source needs an egress bridge/,
      (s) =>
        new mc.BridgeSource(s.stack, 'Spare', {
          bridge: imported(s, mc.BridgeType.INGRESS),
          source: mc.BridgeSourceConfiguration.flow({ flow: s.flow() }),
        }),
    ],
    [
      /a part of its bridge/,
      (s) =>
        s
          .egress({ flow: s.flow() })
          .addOutput('A', { name: 'a', ipAddress: '10.0.0.1', ...ON_LAN })
          .applyRemovalPolicy(RemovalPolicy.DESTROY),
    ],
    [/cannot be a router source/, (s) => new mc.FlowSource(s.stack, 'B', { flow: s.flow(), source: Source.router() })],
    [
      /needs failover/,
      (s) =>
        new mc.FlowSource(s.stack, 'B', {
          flow: mc.Flow.fromFlowAttributes(s.stack, 'F', { flowArn: arn('flow:1-1:a'), isFailoverEnabled: false }),
          source: rtp(),
        }),
    ],
    [
      /us-east-1b.*us-east-1a/,
      (s) =>
        s.input(mc.RouterInputConfiguration.mediaConnectFlowWithoutConnection({ availabilityZone: 'us-east-1a' }), {
          availabilityZone: 'us-east-1b',
        }),
    ],
    [
      /exactly 1 CIDR, but this needs 2/,
      () => mc.NetworkConfiguration.publicNetwork(IpSet.of(['10.0.0.0/24', '10.0.2.0/24'])),
    ],
    [/maxBitrate must be a Bitrate/, () => Source.rtp({ port: 5000, network, maxBitrate: 0 as any })],
    [
      /maximumBitrate must be .* Bitrate.bps\(N\) for a token/,
      (s) => s.input(standard(s.internet()), { maximumBitrate: mbps(Token.asNumber({ Ref: 'N' })) }),
    ],
    [
      /vpcInterfaceAttachment of OutputConfiguration.rtp must be what VpcInterface.define returns/,
      () => Output.rtp({ ...toHost(5000), vpcInterfaceAttachment: 'studio' as any }),
    ],
    [
      /flow of .* must be a Flow, or what Flow.fromFlowArn returns/,
      () => mc.RouterInputConfiguration.mediaConnectFlow({ flow: arn('flow:1-1:a'), flowOutput: 'b' } as any),
    ],
    [/network of SourceConfiguration.rtp must be/, () => Source.rtp({ port: 5000, network: OFFICE as any })],
    [/sourceFailoverConfig of Flow must be/, (s) => s.flow({ sourceFailoverConfig: { state: 'ENABLED' } as any })],
    [/flow source needs flow/, (s) => s.egress({} as any)],
    [/list of CIDRs as strings/, (s) => s.gateway({ egressCidrBlocks: [undefined] })],
    [/needs a name/, (s) => mc.VpcInterface.define(s.inVpc())],
    [
      /not the key itself$/,
      (s) => s.flow({ source: Source.srtListener({ port: 5000, network, decryption: { secret: 'hunter2' as any } }) }),
    ],
  ])('what no template can hold throws at once: %s', (message, build) => {
    expect(() => build(scene())).toThrow(message);
    expect(() => build(scene())).toThrow(/^\S+test\.ts:\d+|fixtures\.ts:\d+/);
  });

  test('settings that CloudFormation lacks, and misspelt router ARNs, are warnings', () => {
    const s = scene();
    s.ingress({ description: 'd', tags: { a: 'b' } });
    mc.RouterNetworkInterface.fromRouterNetworkInterfaceArn(s.stack, 'A', arn('router-network-interface:1-1111:a'));
    mc.RouterInput.fromRouterInputArn(s.stack, 'B', arn('router-input:1-1111:a'));
    mc.RouterOutput.fromRouterOutputArn(s.stack, 'C', arn('router-output:1-1111:a'));
    mc.RouterOutput.fromRouterOutputArn(s.stack, 'D', arn('routerOutput:0a1b2c3d4e5f'));
    expect(annotations(s.stack).map((text) => /\[(.*?)\]/.exec(text)![1])).toEqual([
      'ignored-bridge-setting',
      ...Array(3).fill('invalid-media-arn'),
    ]);
    expectValidTemplate(s.stack);
  });

  test('a token skips only the check that needs it', () => {
    const s = scene();
    const parameter = (id: string, type = 'String') => new CfnParameter(s.stack, id, { type });
    const [number, text, list] = [
      parameter('N', 'Number').valueAsNumber,
      parameter('T').valueAsString,
      parameter('L', 'CommaDelimitedList').valueAsList,
    ];
    const flow = s.flow({
      flowName: text,
      source: Source.rist({
        port: number,
        maxLatency: ms(number),
        maxBitrate: Bitrate.bps(number),
        network: mc.NetworkConfiguration.publicNetwork(text),
      }),
    });
    flow.addOutput('A', Output.rtp({ destination: text, port: number }));
    flow.addOutput('B', Output.srtListener({ port: 6000, cidrAllowList: list }));
    flow.addOutput('C', Output.srtListener({ port: 6001, cidrAllowList: [text, '10.0.0.0/9', '10.128.0.0/9'] }));
    s.ingress({ gateway: s.gateway({ egressCidrBlocks: list, networks: [{ name: text, cidrBlock: text }] }) });
    mc.Flow.fromFlowArn(s.stack, 'Imported', text).addOutput('A', Output.router());
    expect(codes(s.stack)).toEqual([]);
    expect(s.all('FlowOutput').map(({ CidrAllowList }) => CidrAllowList)).toEqual([
      undefined,
      { Ref: 'L' },
      ['10.0.0.0/8', { Ref: 'T' }],
      undefined,
    ]);
    expectValidTemplate(s.stack);

    flow.addOutput('D', Output.srtCaller({ destination: text, port: number, minLatency: ms(9) }));
    expect(codes(s.stack)).toEqual(['media-latency-range']);
  });
});

describe('allow lists', () => {
  const HOSTS = Array.from({ length: 256 }, (_, host) => host);
  const blocks = fc.array(
    fc.tuple(fc.nat(255), fc.nat(7)).map(([host, bits]) => ({ first: host - (host % 2 ** bits), size: 2 ** bits })),
    { minLength: 1 },
  );
  const covered = (list: { first: number; size: number }[]) =>
    HOSTS.filter((host) => list.some(({ first, size }) => first <= host && host < first + size));

  test('a rendered list covers exactly the set given, in the fewest CIDRs, and the gateway answers by it', () => {
    fc.assert(
      fc.property(fc.constantFrom('0.0.0', '128.0.0', '255.255.255'), blocks, fc.boolean(), (net, given, asSet) => {
        const texts = given.map(({ first, size }) => `${net}.${first}/${32 - Math.log2(size)}`);
        const s = scene();
        const gateway = s.gateway({ egressCidrBlocks: asSet ? IpSet.of(texts) : texts });
        const rendered = ((gateway.node.defaultChild as any).egressCidrBlocks as string[]).map((text) => {
          const [, prefix, first, length] = /^(.*)\.(\d+)\/(\d+)$/.exec(text)!;
          expect(prefix).toBe(net);
          return { first: Number(first), size: 2 ** (32 - Number(length)) };
        });
        const hosts = covered(given);
        expect(covered(rendered)).toEqual(hosts);
        expect(HOSTS.filter((host) => gateway.allowsEgress(`${net}.${host}`))).toEqual(hosts);
        const fewest = (first: number, size: number): number => {
          const inside = hosts.filter((host) => first <= host && host < first + size).length;
          return inside === 0 || inside === size
            ? Math.sign(inside)
            : fewest(first, size / 2) + fewest(first + size / 2, size / 2);
        };
        expect(rendered).toHaveLength(fewest(0, 256));
      }),
    );
  });

  test('the limit counts the merged list, and egress blocks need not relate to the networks', () => {
    const s = scene();
    const quarters = [0, 1, 2, 3].map((third) => `10.0.${third}.0/24`);
    s.flow({ source: Source.rtp({ port: 5000, network: mc.NetworkConfiguration.publicNetwork(quarters) }) }).addOutput(
      'A',
      Output.zixiPull({ remoteId: 'r', cidrAllowList: quarters }),
    );
    s.gateway({ egressCidrBlocks: ['192.168.1.0/24'] });
    expect([codes(s.stack), s.all('Flow')[0].Source.WhitelistCidr, s.all('FlowOutput')[0].CidrAllowList]).toEqual([
      [],
      '10.0.0.0/22',
      ['10.0.0.0/22'],
    ]);
  });

  test('a gateway answers for ranges, and does not guess past a token', () => {
    const s = scene();
    const asked = ['10.0.0.5-10.0.9.9', '10.0.0.0/15'];
    const token = new CfnParameter(s.stack, 'More').valueAsString;
    const gateways = [
      s.gateway(),
      s.gateway({ egressCidrBlocks: ['10.0.0.0/16', token] }),
      mc.Gateway.fromGatewayArn(s.stack, 'Old', arn('gateway:1-1:a')),
    ];
    expect(gateways.map((gateway) => asked.map((range) => gateway.allowsEgress(range)))).toEqual([
      [true, false],
      [true, undefined],
      [undefined, undefined],
    ]);
  });
});

describe('permissions', () => {
  const statements = (s: Scene) =>
    propertiesOf(s.stack, 'AWS::IAM::Policy').flatMap(({ PolicyDocument }) => PolicyDocument.Statement);
  const flowOf = (s: Scene) =>
    Object.values(resourcesOf(s.stack)).find(({ Type }) => Type === 'AWS::MediaConnect::Flow');
  const encrypted = (s: Scene, decryption) =>
    s.flow({ flowName: 'live', source: Source.srtListener({ port: 5000, network, decryption }) });

  test('a new role reads one secret for one flow, and the flow waits for its policy', () => {
    const s = scene({ env: TEST_ENV });
    encrypted(s, { secret: s.secret({ encryptionKey: new Key(s.stack, 'Key') }) });
    const [trust] = propertiesOf(s.stack, 'AWS::IAM::Role')[0].AssumeRolePolicyDocument.Statement;
    expect(trust).toMatchObject({
      Principal: { Service: 'mediaconnect.amazonaws.com' },
      Condition: { StringEquals: { 'aws:SourceAccount': TEST_ENV.account } },
    });
    expect(JSON.stringify(trust.Condition.ArnLike)).toContain(':mediaconnect:us-east-1:111111111111:flow:*:live');
    expect(statements(s).map(({ Action, Resource }) => [Action, Object.keys(Resource)])).toEqual([
      [
        ['GetSecretValue', 'DescribeSecret', 'GetResourcePolicy', 'ListSecretVersionIds'].map(
          (name) => `secretsmanager:${name}`,
        ),
        ['Ref'],
      ],
      ['kms:Decrypt', ['Fn::GetAtt']],
    ]);
    expect(flowOf(s).DependsOn).toEqual([expect.stringMatching(/^FlowSecretPolicy/)]);
  });

  test("the user's role is granted what it needs, and may itself be granted the flow", () => {
    const s = scene();
    const role = s.role();
    const flow = encrypted(s, { secret: Secret.fromSecretNameV2(s.stack, 'Named', 'srt'), role });
    flow.addVpcInterface(s.vpcInterface('studio', { role }));
    flow.grants.start(role);
    expect(flowOf(s).DependsOn).toEqual([
      expect.stringMatching(/^FlowSecretPolicy/),
      expect.stringMatching(/^FlowVpcInterfacePolicy/),
    ]);
    expect(JSON.stringify(statements(s))).toMatch(/StartFlow.*secret:srt-\?{6}.*ec2:CreateNetworkInterface/);
    expectValidTemplate(s.stack);
  });

  test('a role that may not change is left alone', () => {
    const s = scene();
    encrypted(s, { secret: s.secret(), role: Role.fromRoleName(s.stack, 'Fixed', 'fixed', { mutable: false }) });
    expect([statements(s), flowOf(s).DependsOn]).toEqual([[], undefined]);
    expectValidTemplate(s.stack);
  });

  test("grants use the service's actions on the one resource", () => {
    const s = scene();
    const role = s.role();
    const flow = mc.Flow.fromFlowArn(s.stack, 'F', arn('flow:1-1:a'));
    const input = mc.RouterInput.fromRouterInputArn(s.stack, 'I', arn('routerInput:0a1b2c3d4e5f'));
    const output = mc.RouterOutput.fromRouterOutputArn(s.stack, 'O', arn('routerOutput:0a1b2c3d4e5f'));
    for (const { grants } of [flow, input, output]) {
      for (const verb of ['start', 'stop', 'restart', 'takeInput']) grants[verb]?.(role);
    }
    flow.grants.actions(role, 'mediaconnect:UpdateFlow');
    mc.Bridge.fromBridgeArn(s.stack, 'B', arn('bridge:1-1:a')).grants.updateState(role);
    expect(
      statements(s).map(({ Action, Resource }) => `${Action.replace('mediaconnect:', '')} ${Resource.split(':')[5]}`),
    ).toEqual([
      ...['StartFlow flow', 'StopFlow flow'],
      ...['Start', 'Stop', 'Restart'].map((verb) => `${verb}RouterInput routerInput`),
      ...['Start', 'Stop', 'Restart'].map((verb) => `${verb}RouterOutput routerOutput`),
      ...['TakeRouterInput routerOutput', 'UpdateFlow flow', 'UpdateBridgeState bridge'],
    ]);
  });
});

test("metrics have the service's names, and an import's own Region", () => {
  const s = scene({ env: TEST_ENV });
  const flow = mc.Flow.fromFlowArn(s.stack, 'F', arn('flow:1-1:Live'));
  const bridge = mc.Bridge.fromBridgeAttributes(s.stack, 'B', {
    bridgeArn: arn('bridge:1-1:Old'),
    bridgeType: mc.BridgeType.EGRESS,
  });
  const input = mc.RouterInput.fromRouterInputArn(s.stack, 'I', arn('routerInput:0a1b2c3d4e5f'));
  const metrics = [
    flow.metricSourceBitrate(),
    flow.metricSourceNotRecoveredPackets(),
    flow.metricSourceTotalPackets(),
    flow.metricFailoverSourceSelected(),
    s.ingress().metricBitrate(),
    bridge.metricFailoverSwitches(),
    input.metricConnected(),
  ];
  expect(
    metrics.map(
      (metric) =>
        `${metric.metricName} ${metric.statistic} ${metric.period.toSeconds()} ${Object.keys(metric.dimensions!)}`,
    ),
  ).toEqual([
    'SourceBitRate Average 60 FlowARN',
    'SourceNotRecoveredPackets Sum 60 FlowARN',
    'SourceTotalPackets Sum 60 FlowARN',
    'SourceSelected Maximum 60 FlowARN',
    'IngressBridgeBitRate Average 60 BridgeARN',
    'EgressBridgeFailoverSwitches Sum 60 BridgeARN',
    'RouterInputConnected Minimum 60 RouterInputARN',
  ]);
  expect([metrics[0]!.namespace, metrics[0]!.region, flow.flowName, bridge.bridgeName]).toEqual([
    'AWS/MediaConnect',
    'us-west-2',
    'Live',
    'Old',
  ]);
});

test("children and generated roles follow their flow's removal policy, unless they have their own", () => {
  const policiesAfter = (change: (flow: mc.Flow) => void) => {
    const s = scene();
    const flow = s.flow();
    flow.addOutput(
      'A',
      Output.srtCaller({ ...toHost(5000), encryption: { secret: Secret.fromSecretNameV2(s.stack, 'S', 's') } }),
    );
    flow.addOutput('B', Output.router(), { removalPolicy: RemovalPolicy.DESTROY });
    change(flow);
    return Object.values(resourcesOf(s.stack)).map(
      ({ Type, DeletionPolicy }) => `${Type.split('::')[2]} ${DeletionPolicy}`,
    );
  };
  const all = (policy: string) => [
    ...['Flow', 'Role', 'Policy', 'FlowOutput'].map((type) => `${type} ${policy}`),
    'FlowOutput Delete',
  ];
  expect(policiesAfter(() => {})).toEqual(all('Retain'));
  expect(policiesAfter((flow) => flow.applyRemovalPolicy(RemovalPolicy.DESTROY))).toEqual(all('Delete'));
  expect(policiesAfter((flow) => flow.applyRemovalPolicy(RemovalPolicy.RETAIN))).toEqual(all('Retain'));
});
