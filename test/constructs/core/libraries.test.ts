import { CfnVPCCidrBlock, SecurityGroup, Subnet, Vpc } from 'aws-cdk-lib/aws-ec2';
import { Role } from 'aws-cdk-lib/aws-iam';
import { CfnBridgeOutput, CfnFlowVpcInterface } from 'aws-cdk-lib/aws-mediaconnect';
import { Bitrate, Fn, Validations } from 'aws-cdk-lib/core';
import { listChecks } from 'cdk-rulekit/analysis';
import * as appflow from 'cdk-rulekit/appflow';
import * as media from 'cdk-rulekit/mediaconnect';
import * as firewall from 'cdk-rulekit/networkfirewall';
import * as network from 'cdk-rulekit/vpc';
import { modelOfConstruct } from '../../../src/constructs/core/findings';
import { annotations, codes, findings, TEST_ENV, testStack, thisLine } from '../../support/cdk';

describe.each(listChecks().filter(({ bad }) => bad.file === 'app.ts'))('$code', ({ code, severity, bad, good }) => {
  function stackOf({ text }) {
    const stack = testStack();
    new Function('require', 'stack', text.replace(/^import (.*) from (.*);$/gm, 'const $1 = require($2);'))(
      require,
      stack,
    );
    return stack;
  }

  test('the bad example draws it, until it is acknowledged', () => {
    const stack = stackOf(bad);
    expect(findings(stack)).toContainEqual(
      expect.objectContaining({ code, severity, help: expect.stringMatching(/\w/) }),
    );
    Validations.of(stack).acknowledge({ id: `rulekit::${code}`, reason: 'Meant' });
    expect(annotations(stack).filter((text) => text.includes(code))).toEqual([]);
  });

  test('the good example draws neither it nor an error', () => {
    expect(findings(stackOf(good)).filter((found) => found.code === code || found.severity === 'error')).toEqual([]);
  });
});

describe('a caller with no compiler', () => {
  const classes = [appflow, media, firewall, network]
    .flatMap((library) => Object.entries(library))
    .filter(([name, value]) => typeof value === 'function' && !/Base$|Grants$|^Ipam(Pool|Scope)$/.test(name)) as [
    string,
    any,
  ][];
  const isConstruct = (Class) => 'isConstruct' in Class;
  const calls = classes.flatMap(([name, Class]) => [
    ...(isConstruct(Class) ? [[name, () => new Class(testStack(), 'It', {})]] : []),
    ...(/(Source|Destination|Location|.Rule|Encryption)$/.test(name) && !isConstruct(Class)
      ? [[name, () => new Class({})]]
      : []),
    ...Object.getOwnPropertyNames(
      /Configuration$|Protocol$|Layout$|^VpcInterface$|^MediaStream$/.test(name) ? Class : {},
    )
      .filter((key) => typeof Class[key] === 'function' && !/^from.*(Arn|Name)$/.test(key))
      .map((key) => [`${name}.${key}`, () => Class[key]({})]),
  ]) as [string, () => unknown][];

  test('is told what is missing, at the calling line', () => {
    const obscure = calls.flatMap(([name, call]) => {
      try {
        call();
        return [];
      } catch ({ message }: any) {
        return /libraries\.test\.ts:\d+:\d+: /.test(message) ? [] : `${name}: ${message}`;
      }
    });
    expect([calls.length > 150, obscure]).toEqual([true, []]);
  });

  test.each([
    ['Rule.parse', (stack) => new firewall.StatelessRuleGroup(stack, 'It').addRule('drop tcp' as any)],
    ['Route.to', (stack) => new network.RouteTable(stack, 'It', { routes: [{ destination: '0.0.0.0/0' } as any] })],
    ['from 0 to 32', () => network.IpAddresses.ipv4('10.0.0.0/33')],
    [
      'IpAddresses',
      (stack) =>
        new network.VpcV2(stack, 'It', {
          primaryAddressBlock: network.IpAddresses.ipv4('10.0.0.0/16'),
          secondaryAddressBlocks: ['10.1.0.0/16' as any],
        }),
    ],
  ])('is pointed from a wrong value to %s', (remedy, call) => {
    expect(() => call(testStack())).toThrow(new RegExp(`libraries\\.test\\.ts:\\d+:\\d+: .*${remedy}`));
  });

  test('gets the names of the props', () => {
    const [call, line] = [() => new firewall.VpcEndpointAssociation(testStack(), 'It', { vpc: {} } as any), thisLine()];
    expect(call).toThrow(new RegExp(`:${line}:\\d+: VpcEndpointAssociation needs firewall and subnet`));
  });
});

describe('an import', () => {
  const ARN = 'arn:aws:network-firewall:eu-west-1:111122223333:firewall/name';
  const methodsEndingIn = (ending: string) =>
    [appflow, media, firewall].flatMap((library) =>
      Object.entries<any>(library).flatMap(([name, Class]) => {
        const keys = [Class, Object.getPrototypeOf(Class)].flatMap((each) => Object.getOwnPropertyNames(each));
        const methods = keys.filter((key) => key.startsWith('from') && key.endsWith(ending));
        return methods.map((key) => ({
          name: `${name}.${key}`,
          call: (value) => Class[key](testStack(), 'It', value),
        }));
      }),
    );
  const unrefused = (ending: string, value: unknown) =>
    methodsEndingIn(ending).flatMap(({ name, call }) => {
      try {
        call(value);
        return name;
      } catch ({ message }: any) {
        return /libraries\.test\.ts:\d+:\d+: /.test(message) ? [] : `${name}: ${message}`;
      }
    });

  test.each([
    ['Arn', 'name'],
    ['Arn', undefined],
    ['Name', ARN],
    ['Name', undefined],
  ])('by %s refuses %s at the calling line, in every library', (ending, value) => {
    expect([methodsEndingIn(ending).length > 20, unrefused(ending, value)]).toEqual([true, []]);
  });

  test.each([
    [firewall.FirewallPolicy.fromFirewallPolicyArn, 'firewall-policy', 'firewallPolicy'],
    [firewall.StatelessRuleGroup.fromStatelessRuleGroupArn, 'stateless-rulegroup', 'ruleGroup'],
    [firewall.TLSInspectionConfiguration.fromConfigurationArn, 'tls-configuration', 'tlsInspectionConfiguration'],
  ])('%p takes its name and environment from the ARN', (from, kind, prefix) => {
    const arn = ARN.replace('firewall/', `${kind}/`);
    expect(from(testStack(), 'It', arn)).toMatchObject({
      [`${prefix}Arn`]: arn,
      [`${prefix}Name`]: 'name',
      env: { region: 'eu-west-1', account: '111122223333' },
    });
  });
});

describe('a firewall in an imported VPC', () => {
  const firewallIn = (vpc) =>
    new firewall.Firewall(vpc.stack, 'Firewall', {
      vpc,
      policy: firewall.FirewallPolicy.fromFirewallPolicyName(vpc.stack, 'Policy', 'policy'),
    });

  test('gives metrics while the lookup is pending', () => {
    const vpc = Vpc.fromLookup(testStack({ env: TEST_ENV }), 'Vpc', { vpcId: 'vpc-1' });
    expect(firewallIn(vpc).metricDroppedPackets().expression).toContain('FILL');
  });

  test('refuses subnets that a list token gives', () => {
    const attributes = {
      vpcId: 'vpc-1',
      availabilityZones: Fn.getAzs(),
      privateSubnetIds: Fn.split(',', Fn.importValue('Subnets')),
    };
    expect(() => firewallIn(Vpc.fromVpcAttributes(testStack(), 'Vpc', attributes))).toThrow(
      'pick each item with Fn.select',
    );
  });
});

describe('an L1 beside the constructs', () => {
  function flowWithOutputInVpc() {
    const stack = testStack();
    const source = media.SourceConfiguration.router();
    const [flow, other] = ['Flow', 'Other'].map((id) => new media.Flow(stack, id, { source }));
    const vpcInterfaceAttachment = media.VpcInterface.define({
      name: 'studio',
      role: Role.fromRoleName(stack, 'Role', 'media'),
      securityGroups: [SecurityGroup.fromSecurityGroupId(stack, 'Group', 'sg-1')],
      subnet: Subnet.fromSubnetId(stack, 'Subnet', 'subnet-1'),
    });
    flow!.addOutput(
      'Out',
      media.OutputConfiguration.rtp({ destination: '10.0.0.9', port: 5000, vpcInterfaceAttachment }),
    );
    const addInterface = ({ flowArn, node }) =>
      new CfnFlowVpcInterface(stack, `${node.id}Interface`, {
        flowArn,
        name: 'studio',
        roleArn: 'role',
        securityGroupIds: ['sg-1'],
        subnetId: 'subnet-1',
      });
    return { stack, flow: flow!, other: other!, addInterface };
  }

  test('can give a flow the interface that an output uses', () => {
    const { stack, flow, other, addInterface } = flowWithOutputInVpc();
    addInterface(other);
    expect(codes(stack, 'error')).toEqual(['unknown-vpc-interface']);
    addInterface(flow);
    expect(codes(stack, 'error')).toEqual([]);
  });

  test('can give a bridge its only output', () => {
    const { stack, flow } = flowWithOutputInVpc();
    const bridge = new media.Bridge(stack, 'Bridge', {
      gateway: new media.Gateway(stack, 'Gateway', { egressCidrBlocks: ['10.0.0.0/16'] }),
      config: media.BridgeConfiguration.egress({ maxBitrate: Bitrate.mbps(10), flowSources: [{ name: 'in', flow }] }),
    });
    expect(codes(bridge)).toEqual(['idle-bridge']);
    const networkOutput = { ipAddress: '10.0.0.9', networkName: 'studio', port: 5000, protocol: 'rtp', ttl: 64 };
    new CfnBridgeOutput(stack, 'Output', { bridgeArn: bridge.bridgeArn, name: 'out', networkOutput });
    expect(codes(bridge)).toEqual([]);
  });

  test("makes a firewall's default HOME_NET unknown by adding a block to its VPC", () => {
    const stack = testStack();
    const vpc = new Vpc(stack, 'Vpc', { natGateways: 0 });
    const policy = firewall.FirewallPolicy.fromFirewallPolicyName(stack, 'Policy', 'policy');
    const inVpc = new firewall.Firewall(stack, 'Firewall', { vpc, policy });
    const range = () => modelOfConstruct(inVpc).firewalls[0]!.vpcCidr?.value;
    expect(range()).toBe('10.0.0.0/16');
    new CfnVPCCidrBlock(stack, 'Block', { vpcId: vpc.vpcId, cidrBlock: '10.1.0.0/16' });
    expect(range()).toBeUndefined();
  });
});
