import { Template } from 'aws-cdk-lib/assertions';
import * as ec2 from 'aws-cdk-lib/aws-ec2';
import { App, Fn, Stack } from 'aws-cdk-lib/core';
import type { VpcV2 } from 'cdk-rulekit/vpc';
import {
  Egress,
  FirewallLayout,
  InspectionHub,
  IpAddresses,
  TransitGateway,
  VPCPeeringConnection,
} from 'cdk-rulekit/vpc';
import { assertEgressInspected } from '../../../src/testing/network';
import { codes, expectValidTemplate, propertiesOf, TEST_ENV, testStack, thisLine } from '../../support/cdk';
import { hubOf, IPV6_RANGE, OTHER_ENV, spokeOf } from '../../support/hub';
import { policyOf, subnetOf, vpcOf, ZONES } from '../../support/network';

const of = (stack: Stack, type: string) => propertiesOf(stack, `AWS::EC2::${type}`);
const typesIn = (stack: Stack) =>
  Object.values<any>(Template.fromStack(stack).toJSON().Resources).map(({ Type }) => Type);
const JOINS = ['AWS::EC2::TransitGatewayRouteTableAssociation', 'AWS::EC2::TransitGatewayRouteTablePropagation'];
const ATTACHMENT = 'tgw-attach-0123456789abcdef0';
const UNIT = 'arn:aws:organizations::999999999999:ou/o-abcdefghij/ou-ab12-abcdefgh';

describe('the hub', () => {
  test.each([{}, { nat: false }, { ipv6: true }, { attached: true }, { attached: true, nat: false, ipv6: true }])(
    '%j warns of nothing but IPv6 that cannot leave, and has its ranges as HOME_NET',
    (form) => {
      const { app, stack, hub } = hubOf(form);
      hub.addSpoke('One', spokeOf(stack, 1, { ipv6: form.ipv6 }));
      hub.addSpoke('Two', spokeOf(stack, 2, { kind: 'stock', place: 'account' }));
      expect(codes(app)).toEqual(form.ipv6 && form.nat !== false ? ['no-ipv6-egress'] : []);
      const [{ FirewallPolicy }] = propertiesOf(stack, 'AWS::NetworkFirewall::FirewallPolicy');
      const homeNet = ['10.0.0.0/8', ...(form.ipv6 ? [IPV6_RANGE] : [])];
      expect(FirewallPolicy.PolicyVariables.RuleVariables.HOME_NET.Definition).toEqual(homeNet);
      expectValidTemplate(stack);
    },
  );

  test('does not change when spokes are added, from IPAM or from a new account of a unit', () => {
    const templateWith = (count: number) => {
      const { stack, hub } = hubOf();
      hub.shareWith(UNIT);
      const forms = [{ kind: 'ipam' }, { kind: 'stock' }, { place: 'account' }] as const;
      forms.slice(0, count).forEach((form, index) => hub.addSpoke(`S${index}`, spokeOf(stack, index + 1, form)));
      return Template.fromStack(stack).toJSON();
    };
    expect(templateWith(3)).toEqual(templateWith(1));
  });

  test('a spoke reaches the internet only through the firewall, from any account', () => {
    const { stack, hub } = hubOf();
    const spoke = spokeOf(stack, 1, { place: 'account' });
    hub.addSpoke('Prod', spoke);
    assertEgressInspected(spoke.protectedSubnets[0]);
    expect(Egress.of(spoke.protectedSubnets[0]).to('10.0.0.9')).toMatchObject([{ outcome: 'dropped' }]);
  });

  test('with the firewall on the gateway, no internal address is routed to the NAT gateways', () => {
    const { stack } = hubOf({ attached: true });
    const outward = of(stack, 'TransitGatewayRoute').filter((route) =>
      /FromFirewall/.test(route.TransitGatewayRouteTableId.Ref),
    );
    expect(outward.map((route) => route.DestinationCidrBlock).join(' ')).toBe(
      '0.0.0.0/5 8.0.0.0/7 11.0.0.0/8 12.0.0.0/6 16.0.0.0/4 32.0.0.0/3 64.0.0.0/2 128.0.0.0/1',
    );
  });

  test.each([
    [{ internalRanges: [] }, 'internalRanges must be a list of ranges'],
    [{ internalRanges: ['0.0.0.0/0'] }, 'holds the whole internet'],
    [{ internalRanges: [Fn.importValue('Ranges')] }, 'write out each range'],
    [{ internalRanges: ['10.0.0.0/8', IPV6_RANGE] }, 'internalRanges has IPv6, which this subnet lacks'],
    [{ attachmentSubnets: undefined }, 'needs attachmentSubnets'],
    [{ firewallSubnets: undefined }, 'needs availabilityZoneIds'],
    [{ vpc: undefined }, 'pass vpc'],
    [{ transitGateway: new TransitGateway(testStack(), 'Open') }, 'its default table would join the spokes'],
  ])('bad props %# are refused', (more, message) => expect(() => hubOf({}, more)).toThrow(message));
});

describe('a spoke', () => {
  test('outside the ranges, or overlapping another, is refused at its line', () => {
    const { stack, hub } = hubOf();
    const add = (id: string, cidr: string) => {
      const vpc = vpcOf(stack, cidr, [], id);
      return () => hub.addSpoke(id, { vpc, protectedSubnets: [subnetOf(vpc, 'App')] });
    };
    const line = thisLine() - 2;
    add('First', '10.1.0.0/16')();
    expect(add('Far', '172.16.0.0/16')).toThrow(
      new RegExp(`hub.slow.test.ts:${line}:.*172.16.0.0/16, which is outside`),
    );
    expect(add('Same', '10.1.128.0/20')).toThrow(/overlaps 10.1.0.0\/16 of the spoke First \(.*hub.slow.test.ts/);
    expect(add('Own', '10.0.0.0/20')).toThrow("of the hub's VPC");
    expect(add('Two words', '10.2.0.0/16')).toThrow('use letters, digits and hyphens');
  });

  test('whose pool or IPv6 is outside the ranges is refused', () => {
    const { stack, hub } = hubOf({ ipv6: true }, { internalRanges: ['10.0.0.0/12', IPV6_RANGE] });
    expect(() => hub.addSpoke('Pooled', spokeOf(stack, 99, { kind: 'ipam' }))).toThrow(
      'the pool of the spoke Pooled has',
    );
    const vpc = vpcOf(stack, '10.1.0.0/16', [IpAddresses.amazonProvidedIpv6()]);
    const protectedSubnets = [subnetOf(vpc, 'App', [], { ipv6PrefixLength: 64 })];
    expect(() => hub.addSpoke('Dual', { vpc, protectedSubnets })).toThrow('Amazon chooses the IPv6 block');
    hub.addSpoke('Dual', { vpc, protectedSubnets, ipv6: false });
  });

  test('that has its own way out is refused with the remedy', () => {
    const { stack, hub } = hubOf();
    const vpc = new ec2.Vpc(stack, 'Stock', { ipAddresses: ec2.IpAddresses.cidr('10.1.0.0/16') });
    expect(() => hub.addSpoke('Prod', { vpc, protectedSubnets: vpc.privateSubnets })).toThrow('use PRIVATE_ISOLATED');
  });

  test('that has yet to be looked up lets the run finish, though the CDK gives all such VPCs the same IDs', () => {
    const { app, stack, hub, vpc: requestorVpc } = hubOf();
    for (const id of ['Prod', 'Dev']) {
      const vpc = ec2.Vpc.fromLookup(stack, id, { vpcName: id });
      hub.addSpoke(id, { vpc, protectedSubnets: vpc.privateSubnets });
      new VPCPeeringConnection(stack, `${id}Peering`, { requestorVpc: requestorVpc!, acceptorVpc: vpc });
    }
    expect(codes(app, 'error')).toEqual([]);
  });

  test('that is imported gets one route for each table, and leaves other paths certain', () => {
    const { app, stack, hub } = hubOf();
    const declared = spokeOf(stack, 1);
    hub.addSpoke('Declared', declared);
    const team = new Stack(app, 'Old', { env: TEST_ENV });
    const table = Fn.importValue('Table');
    const vpc = ec2.Vpc.fromVpcAttributes(team, 'Vpc', {
      vpcId: 'vpc-0123456789abcdef0',
      availabilityZones: ZONES.slice(0, 2),
      isolatedSubnetIds: ['subnet-0123456789abcdef0', 'subnet-0123456789abcdef1'],
      isolatedSubnetRouteTableIds: [table, table],
    });
    hub.addSpoke('Old', { vpc, protectedSubnets: vpc.isolatedSubnets });
    expect(of(team, 'Route')).toMatchObject([{ RouteTableId: { 'Fn::ImportValue': 'Table' } }]);
    assertEgressInspected(declared.protectedSubnets[0]);
  });

  test('of another account imports nothing, and is routed by a stack of the hub that follows its own', () => {
    const { app, stack, hub } = hubOf();
    const spoke = spokeOf(stack, 1, { kind: 'stock', place: 'account' });
    hub.addSpoke('Prod', spoke);
    const [team, routing] = [spoke.vpc.stack, app.node.findChild('Network-Hub-Prod') as Stack];
    expect(propertiesOf(stack, 'AWS::RAM::ResourceShare')).toMatchObject([{ Principals: [OTHER_ENV.account] }]);
    expect(JSON.stringify(Template.fromStack(team).toJSON())).not.toMatch(/ImportValue|Export|RouteTablePropagation/);
    expect([routing.account, typesIn(routing)]).toEqual([TEST_ENV.account, JOINS]);
    expect(team.dependencies.map(String)).toEqual(['Network']);
    expect(routing.dependencies.map(String).sort()).toEqual(['Network', 'Team1']);
    for (const [reader, source, id, account] of [
      [team, stack, of(team, 'TransitGatewayAttachment')[0].TransitGatewayId, OTHER_ENV.account],
      [
        routing,
        team,
        of(routing, 'TransitGatewayRouteTableAssociation')[0].TransitGatewayAttachmentId,
        TEST_ENV.account,
      ],
    ]) {
      const { StackName, OutputName, RoleArn } = id['Fn::GetStackOutput'];
      const [role] = propertiesOf(source, 'AWS::IAM::Role');
      expect(StackName).toBe(source.stackName);
      expect(Template.fromStack(source).toJSON().Outputs[OutputName].Export).toBeUndefined();
      expect(JSON.stringify(RoleArn)).toContain(`${source.account}:role/${role.RoleName}`);
      expect(JSON.stringify(role.AssumeRolePolicyDocument)).toContain(account);
      expectValidTemplate(reader);
    }
  });

  test('a unit is trusted by its path, and anything else than a principal is refused', () => {
    const { stack, hub } = hubOf();
    hub.shareWith(UNIT);
    expect(() => hub.shareWith('o-abcdefghij')).toThrow('the ARN of an organization or unit');
    expect(propertiesOf(stack, 'AWS::IAM::Role')[0].AssumeRolePolicyDocument.Statement).toMatchObject([
      { Condition: { 'ForAnyValue:StringLike': { 'aws:PrincipalOrgPaths': ['o-abcdefghij/*/ou-ab12-abcdefgh/*'] } } },
    ]);
  });

  test("of another app routes itself in the hub's account, and is otherwise accepted by the hub's app", () => {
    const join = (place: 'stack' | 'account') => {
      const spoke = spokeOf(new Stack(new App(), 'Unused'), 1, { place });
      InspectionHub.fromInspectionHubAttributes(spoke.vpc.stack, 'Hub', {
        transitGatewayId: 'tgw-0123456789abcdef0',
        internalRanges: ['10.0.0.0/8'],
        ownerAccountId: TEST_ENV.account,
        spokeRouteTableId: 'tgw-rtb-0123456789abcdef0',
        firewallRouteTableId: 'tgw-rtb-0123456789abcdef1',
      }).addSpoke('Prod', spoke);
      return spoke.vpc.stack;
    };
    expect(typesIn(join('stack'))).toEqual(expect.arrayContaining(JOINS));
    const foreign = join('account');
    expect(typesIn(foreign)).not.toContain(JOINS[0]);
    expect(Object.keys(Template.fromStack(foreign).toJSON().Outputs)).toEqual([
      expect.stringContaining('AttachmentId'),
    ]);
    const { app, hub } = hubOf();
    hub.acceptSpoke('Prod', { attachmentId: ATTACHMENT, ranges: ['10.1.0.0/16'] });
    expect(typesIn(app.node.findChild('Network-Hub-Prod') as Stack)).toEqual(JOINS);
  });

  test('of another app is told that its IPv6 does not reach the internet', () => {
    const stack = new Stack(new App(), 'Team', { env: OTHER_ENV });
    const attributes = { transitGatewayId: 'tgw-1', internalRanges: ['10.0.0.0/8', IPV6_RANGE] };
    const hub = InspectionHub.fromInspectionHubAttributes(stack, 'Hub', attributes);
    hub.addSpoke('One', spokeOf(stack, 1, { place: 'hub' }));
    expect(codes(stack)).toEqual([]);
    hub.addSpoke('Two', spokeOf(stack, 2, { place: 'hub', ipv6: true }));
    expect(codes(stack)).toEqual(['no-ipv6-egress']);
  });

  test('500 leave every stack small', () => {
    const { app, hub } = hubOf({ attached: true, nat: false });
    for (let number = 0; number < 500; number++) {
      const env = { ...TEST_ENV, account: String(300_000_000_000 + number) };
      const vpc = ec2.Vpc.fromVpcAttributes(new Stack(app, `Team${number}`, { env }), 'Vpc', {
        vpcId: `vpc-${number}`,
        vpcCidrBlock: `10.${number >> 4}.${(number % 16) * 16}.0/20`,
        availabilityZones: [ZONES[0]],
        isolatedSubnetIds: [`subnet-${number}`],
        isolatedSubnetRouteTableIds: [`rtb-${number}`],
      });
      hub.addSpoke(`S${number}`, { vpc, protectedSubnets: vpc.isolatedSubnets });
    }
    const sizes = app.node.children.map(
      (stack) => stack.node.findAll().filter((each) => 'cfnResourceType' in each).length,
    );
    expect([sizes.length, Math.max(...sizes) < 30]).toEqual([1001, true]);
    expect(codes(app)).toEqual([]);
  });
});

test('a network on premises has a table with no default route, and may announce a summary', () => {
  const { app, stack, hub } = hubOf({}, { internalRanges: ['10.0.0.0/8', '192.168.0.0/16'] });
  hub.addSpoke('Prod', spokeOf(stack, 1));
  hub.addOnPremises('Direct', { attachmentId: ATTACHMENT, ranges: ['10.0.0.0/8'] });
  hub.addOnPremises('Vpn', { attachmentId: `${ATTACHMENT}1`, ranges: ['192.168.0.0/24'], staticRoutes: true });
  expect(() => hub.addOnPremises('Far', { attachmentId: ATTACHMENT, ranges: ['172.16.0.0/12'] })).toThrow('outside');
  const routesOf = (table: string) =>
    of(stack, 'TransitGatewayRoute').flatMap((route) =>
      route.TransitGatewayRouteTableId.Ref.includes(table) && !route.Blackhole ? route.DestinationCidrBlock : [],
    );
  expect(routesOf('FromOnPremises')).toEqual(['10.0.0.0/8', '192.168.0.0/16']);
  expect(routesOf('FromFirewall')).toEqual(['192.168.0.0/24']);
  expect(of(stack, 'TransitGatewayRouteTablePropagation')).toMatchObject([{ TransitGatewayAttachmentId: ATTACHMENT }]);
  expect(codes(app)).toEqual([]);
});

test.each(['stock', 'ipam'] as const)('the centralized layout sends a %s spoke to the hub', (kind) => {
  const stack = hubOf({ attached: true, nat: false }).stack;
  const vpc: VpcV2 = vpcOf(new Stack(stack.node.root, 'Old', { env: TEST_ENV }));
  const insert = () =>
    vpc.addFirewall('Firewall', {
      policy: policyOf(vpc),
      subnets: [subnetOf(vpc, 'Own')],
      layout: FirewallLayout.centralized({
        spokes: [spokeOf(stack, 1, { kind }) as any],
        attachmentSubnets: [subnetOf(vpc, 'Transit')],
      }),
    });
  expect(insert).toThrow('use InspectionHub');
});
