import { Template } from 'aws-cdk-lib/assertions';
import * as ec2 from 'aws-cdk-lib/aws-ec2';
import { App, CfnParameter, Stack, Validations } from 'aws-cdk-lib/core';
import { RulekitValidationPlugin } from 'cdk-rulekit/networkfirewall';
import * as net from 'cdk-rulekit/vpc';
import { AddressFamily, Egress, FirewallLayout, IpAddresses, Route } from 'cdk-rulekit/vpc';
import { placeOf } from '../../../src/base/source';
import { NETWORK_CHECKS } from '../../../src/checks/vpc';
import { runChecks } from '../../../src/linter/run-checks';
import { readSource } from '../../../src/readers/read-source';
import {
  assertEgressInspected,
  assertNoInternetPath,
  judgeEgressInspected,
  judgeNoInternetPath,
} from '../../../src/testing/network';
import { codes, expectValidTemplate, findings, propertiesOf, TEST_ENV, testStack, thisLine } from '../../support/cdk';
import { inspectedNetwork, LAYOUTS, policyOf, publicSubnetOf, subnetOf, vpcOf, ZONES } from '../../support/network';

let stack: Stack;
beforeEach(() => void (stack = testStack(undefined)));

const NETWORK_CODES = NETWORK_CHECKS.map(({ code }) => code);
const networkCodes = (scope = stack) => codes(scope).filter((code) => NETWORK_CODES.includes(code));
const lint = (template: object) =>
  runChecks(readSource({ file: 'a.json', text: JSON.stringify(template) }), NETWORK_CHECKS, { target: 'aws' }).map(
    ({ code }) => code,
  );
const templateOf = () => Template.fromStack(stack).toJSON();

const v6 = (cidr: string) => IpAddresses.ipv6({ cidr, poolId: 'pool' });
const blocks = (primary: string, ...more: string[]) =>
  vpcOf(
    stack,
    primary,
    more.map((cidr) => (cidr.includes(':') ? v6(cidr) : IpAddresses.ipv4(cidr))),
  );
const subnets = (vpc: net.VpcV2, ...cidrs: string[]) =>
  cidrs.map((cidrBlock, index) => vpc.addSubnet(`S${index}`, { cidrBlock, availabilityZone: ZONES[0] }));
const routed = (...routes: net.IRoute[]) => subnetOf(blocks('10.0.0.0/16', '2001:db8::/56'), 'App', routes);
const toInterface = (destination: string) => Route.toNetworkInterface({ destination, networkInterfaceId: 'eni-1' });
const token = (id = 'Range') => new CfnParameter(stack, id, { default: '10.0.0.0/24' }).valueAsString;
const pool = (options: object = {}, ipam: object = {}) =>
  new net.Ipam(stack, 'Ipam', ipam).privateScope.addPool({
    addressFamily: AddressFamily.IP_V4,
    provisionedCidrs: ['10.2.0.0/16'],
    ...options,
  });
const fromPool = (ipamPool: net.IpamPool, ...lengths: number[]) =>
  vpcOf(
    stack,
    '10.0.0.0/16',
    lengths.map((netmaskLength) => IpAddresses.ipv4Ipam({ ipamPool, netmaskLength })),
  );
const peerWith = (vpc: ec2.IVpc, destination = '10.1.0.0/16') => routed(Route.toPeerVpc({ vpc, destination }));

test.each<[string, string, () => unknown]>([
  ['invalid-prefix-length', 'a /15 VPC', () => blocks('10.0.0.0/15')],
  ['invalid-prefix-length', 'a /29 secondary block', () => blocks('10.0.0.0/16', '10.1.0.0/29')],
  ['invalid-prefix-length', 'an IPv6 /64 VPC', () => blocks('10.0.0.0/16', '2001:db8::/64')],
  ['forbidden-range', 'loopback', () => blocks('127.0.0.0/16')],
  ['overlapping-blocks', 'a secondary block inside the primary', () => blocks('10.2.0.0/16', '10.2.8.0/24')],
  [
    'overlapping-subnets',
    'IPv6',
    () => subnets(blocks('10.0.0.0/16', '2001:db8::/56'), '2001:db8::/60', '2001:db8:0:1::/64'),
  ],
  ['subnet-outside-vpc', 'IPv6', () => subnets(blocks('10.0.0.0/16', '2001:db8::/56'), '2001:db8:1::/64')],
  [
    'invalid-nat-gateway',
    'a private one with an Elastic IP',
    () =>
      new net.NatGateway(stack, 'Nat', {
        subnet: routed(),
        allocationId: 'a',
        connectivityType: net.NatConnectivityType.PRIVATE,
      }),
  ],
  [
    'invalid-peering',
    'another account, and no role',
    () => {
      const elsewhere = new Stack(stack.node.root as App, 'Far', { env: { ...TEST_ENV, account: '222222222222' } });
      stack = new Stack(stack.node.root as App, 'Near', { env: TEST_ENV });
      peerWith(ec2.Vpc.fromVpcAttributes(elsewhere, 'Peer', { vpcId: 'vpc-1', availabilityZones: ZONES }));
    },
  ],
  ['invalid-prefix-length', 'a /29 subnet', () => subnets(blocks('10.0.0.0/16'), '10.0.0.0/29')],
  [
    'invalid-prefix-length',
    'an IPv6 /58 subnet',
    () => subnets(blocks('10.0.0.0/16', '2001:db8::/56'), '2001:db8::/58'),
  ],
  [
    'invalid-prefix-length pool-cannot-supply',
    'an IPv6 /64 from an IPv4 pool',
    () => vpcOf(stack, '10.0.0.0/16', [IpAddresses.ipv6Ipam({ ipamPool: pool(), netmaskLength: 64 })]),
  ],
  ['unsuitable-target', 'no Wavelength subnet', () => routed(Route.toCarrierGateway('0.0.0.0/0'))],
  [
    'restricted-range',
    'a pool of another private range',
    () => fromPool(pool({ provisionedCidrs: ['192.168.0.0/16'] }), 20),
  ],
  ['invalid-range', 'IPv6 as an IPv4 block', () => blocks('2001:db8::/56')],
  ['forbidden-range', 'multicast', () => blocks('10.0.0.0/16', '224.1.0.0/16')],
  ['restricted-range', 'another private range', () => blocks('10.0.0.0/16', '172.16.0.0/16')],
  ['restricted-range', 'private beside public', () => blocks('100.64.0.0/16', '10.1.0.0/16')],
  ['restricted-range', '10.0.0.0/16 beside 10.1.0.0/16', () => blocks('10.1.0.0/16', '10.0.0.0/16')],
  ['restricted-range', '172.31.0.0/16', () => blocks('172.16.0.0/16', '172.31.0.0/16')],
  ['restricted-range', '198.19.0.0/16', () => blocks('192.168.0.0/16', '198.19.0.0/16')],
  ['restricted-range', 'two private ranges beside a token', () => blocks(token(), '10.1.0.0/16', '192.168.0.0/16')],
  ['overlapping-blocks', 'IPv6', () => blocks('10.0.0.0/16', '2001:db8::/52', '2001:db8:0:100::/56')],
  ['overlapping-subnets', 'in a VPC that is a token', () => subnets(blocks(token()), '10.0.0.0/24', '10.0.0.128/25')],
  ['subnet-outside-vpc', 'across two blocks', () => subnets(blocks('10.2.0.0/17', '10.2.128.0/17'), '10.2.0.0/16')],
  ['subnet-outside-vpc', 'IPv6 with no block', () => subnets(blocks(token()), '2001:db8::/64')],
  [
    'duplicate-route',
    'two spellings',
    () => routed(Route.toInternetGateway('::/0'), Route.toEgressOnlyInternetGateway('0::/0')),
  ],
  ['route-inside-vpc', 'a whole block', () => routed(toInterface('10.0.0.0/16'))],
  ['route-inside-vpc', 'no subnet', () => routed(toInterface('10.0.8.0/24'))],
  ['route-inside-vpc', 'a subnet to a gateway', () => routed(Route.toInternetGateway('10.0.0.0/24'))],
  ['reserved-destination', 'IPv6', () => routed(toInterface('fd00:ec2::254/128'))],
  ['unsuitable-target', 'IPv4 to an egress-only gateway', () => routed(Route.toEgressOnlyInternetGateway('0.0.0.0/0'))],
  [
    'wrong-vpc',
    'no attachment',
    () => routed(Route.to({ destination: '0.0.0.0/0', target: new net.TransitGateway(stack, 'Hub') })),
  ],
  [
    'too-many-gateways',
    'two declared',
    () => [blocks('10.0.0.0/16')].map((vpc) => ['A', 'B'].map((id) => new net.InternetGateway(vpc, id))),
  ],
  ['invalid-nat-gateway', 'no internet gateway', () => new net.NatGateway(stack, 'Nat', { subnet: routed() })],
  [
    'overlapping-peers',
    'an unused IPv6 block',
    () => peerWith(vpcOf(stack, '10.1.0.0/16', [v6('2001:db8::/60')], 'Peer')),
  ],
  ['overlapping-peers', "aws-cdk-lib's Vpc", () => peerWith(new ec2.Vpc(stack, 'Peer'))],
  ['pool-cannot-supply', 'a pool that runs out', () => fromPool(pool(), 16, 24)],
  ['pool-cannot-supply', 'an empty pool', () => fromPool(pool({ provisionedCidrs: [] }), 24)],
  ['invalid-pool', 'private in the free tier', () => pool({}, { tier: net.IpamTier.FREE })],
  [
    'invalid-pool-range',
    'outside the parent',
    () => pool().addPool('Child', { addressFamily: AddressFamily.IP_V4, provisionedCidrs: ['10.3.0.0/20'] }),
  ],
])('%s: %s', (expected, _, build) => {
  build();
  expect(codes(stack, 'error').sort()).toEqual(expected.split(' '));
  expect(templateOf).toThrow(`error[${expected.split(' ')[0]}]`);
});

test.each<[string, () => unknown]>([
  [
    'shared and public space beside private',
    () => blocks('10.0.0.0/16', '100.64.0.0/16', '198.51.100.0/24', '10.1.0.0/16'),
  ],
  ['10.0.0.0/16 listed after 10.1.0.0/16', () => blocks('10.5.0.0/16', '10.1.0.0/16', '10.0.0.0/16')],
  ['two blocks of 172.16.0.0/12', () => blocks('172.16.0.0/16', '172.30.0.0/16')],
  ['shared space beside 198.19.0.0/16', () => blocks('198.19.0.0/16', '100.64.0.0/16')],
  [
    'subnets that touch, in two blocks',
    () => subnets(blocks('10.2.0.0/17', '10.2.128.0/17'), '10.2.127.0/24', '10.2.128.0/24'),
  ],
  ['an IPv6-only /44 subnet', () => subnets(blocks('10.0.0.0/16', '2001:db8::/44'), '2001:db8::/44')],
  ['a subnet as large as its VPC', () => subnets(blocks('10.0.0.0/28'), '10.0.0.0/28')],
  ['subnets that are tokens', () => subnets(blocks('10.0.0.0/16'), token('A'), token('B'), '10.0.0.0/24')],
  ['a subnet in a block from IPAM', () => subnets(fromPool(pool(), 17, 17), '10.2.0.0/24')],
  ['a route that is wider than the VPC', () => routed(Route.toVpnGateway('10.0.0.0/8'), toInterface('169.254.0.0/16'))],
  [
    'a subnet in a block that an L1 adds',
    () => {
      const vpc = blocks('10.0.0.0/16');
      const block = new ec2.CfnVPCCidrBlock(vpc, 'More', { vpcId: vpc.vpcId, cidrBlock: '10.1.0.0/16' });
      vpc.addSubnet('App', { availabilityZone: 'us-east-1a', cidrBlock: '10.1.0.0/24' }).node.addDependency(block);
    },
  ],
])('valid: %s', (_, build) => {
  build();
  expect([codes(stack), lint(templateOf())]).toEqual([[], []]);
});

test('the constructs count VPCs, Elastic IPs, scopes and prefix lists against the quotas', () => {
  const ipam = new net.Ipam(stack, 'Ipam');
  for (const index of [1, 2, 3, 4, 5, 6]) {
    new net.ElasticIp(vpcOf(stack, '10.0.0.0/16', [], `Vpc${index}`), 'Address');
    ipam.addScope(`Scope${index}`);
  }
  routed(Route.toVpnGateway(new ec2.PrefixList(stack, 'Offices', { maxEntries: 501 })));
  expect(
    findings(stack)
      .map(({ message }) => /needs (.*),/.exec(message)![1])
      .sort(),
  ).toEqual([
    '501 IPv4 routes in a table',
    '6 Elastic IPs in a Region',
    '6 scopes in an IPAM beside its first two',
    '7 VPCs in a Region',
  ]);
});

test('an overlap names both ranges, both lines and a range that fits', () => {
  const vpc = vpcOf(stack);
  const line = thisLine();
  vpc.addSubnet('App', { cidrBlock: '10.0.0.0/23', availabilityZone: ZONES[0] });
  vpc.addSubnet('Data', { cidrBlock: '10.0.1.0/24', availabilityZone: ZONES[0] });
  const [found] = findings(stack);
  expect(found).toMatchObject({
    message: '10.0.1.0/24 of Test/Vpc/Data overlaps 10.0.0.0/23 of Test/Vpc/App',
    line: line + 2,
  });
  expect([placeOf(found.related![0].span).line, found.help]).toEqual([
    line + 1,
    'use a free range, such as 10.0.2.0/24',
  ]);
});

test('the validation plugin does not repeat what the constructs report', () => {
  const subnet = publicSubnetOf(blocks('172.17.0.0/16'));
  const target = new net.NatGateway(stack, 'Nat', { subnet, connectivityType: net.NatConnectivityType.PRIVATE });
  subnetOf(subnet.vpc, 'App', [Route.to({ destination: '0.0.0.0/0', target }), Route.toVpnGateway('192.168.0.1/24')]);
  expect(codes(stack).sort()).toEqual(['discouraged-range', 'host-bits-set', 'private-nat-to-internet']);
  const plugin = new RulekitValidationPlugin();
  const validate = jest.spyOn(plugin, 'validate');
  Validations.of(stack.node.root).addPlugins(plugin);
  expect(lint(templateOf())).toEqual(['discouraged-range', 'private-nat-to-internet']);
  expect(validate.mock.results[0].value.violations).toEqual([]);
});

test.each<[string, ec2.VpcProps]>([
  ['by default', {}],
  ['dual stack', { ipProtocol: ec2.IpProtocol.DUAL_STACK, natGateways: 1 }],
  [
    'with VPN and endpoints',
    { vpnGateway: true, gatewayEndpoints: { S3: { service: ec2.GatewayVpcEndpointAwsService.S3 } } },
  ],
  [
    'with NAT instances',
    { natGatewayProvider: ec2.NatProvider.instanceV2({ instanceType: new ec2.InstanceType('t3.micro') }) },
  ],
  [
    'from IPAM',
    {
      ipAddresses: ec2.IpAddresses.awsIpamAllocation({
        ipv4IpamPoolId: 'p',
        ipv4NetmaskLength: 18,
        defaultSubnetIpv4NetmaskLength: 24,
      }),
    },
  ],
])("neither lint nor synthesis has anything to say of aws-cdk-lib's Vpc, %s", (_, props) => {
  new ec2.Vpc(stack, 'Vpc', props);
  vpcOf(stack, '10.1.0.0/16', [], 'Ours');
  expect([codes(stack), lint(templateOf())]).toEqual([[], []]);
});

describe('egress', () => {
  test('each gateway has its exact addresses', () => {
    const vpc = vpcOf(stack);
    const target = new net.NatGateway(vpc, 'Nat', { subnet: publicSubnetOf(vpc) });
    const app = subnetOf(vpc, 'App', [Route.to({ destination: '0.0.0.0/1', target }), Route.toVpnGateway('0.0.0.0/2')]);
    const egress = Egress.of(app);
    expect(
      egress.exits.map(({ gateway, addresses }) => [
        gateway.name,
        String(addresses.subtract('0.0.0.0/5')).slice(0, 23),
      ]),
    ).toEqual([
      ['Test/Vpc/DefaultVpnGateway', '8.0.0.0/7, 10.1.0.0/16,'],
      ['Test/Vpc/DefaultInternetGateway', '64.0.0.0/2'],
    ]);
    expect(egress.to('10.0.9.9')).toMatchObject([{ outcome: 'local', hops: [] }]);
    expect(egress.to('200.0.0.1')).toMatchObject([{ outcome: 'dropped', reason: 'no route matches' }]);
  });

  test('a proof is refused where the routes cannot be known', () => {
    const vpc = vpcOf(stack);
    assertNoInternetPath(subnetOf(vpc, 'Office', [Route.toVpnGateway('192.168.0.0/16')]));
    const [byToken, byL1, byVpn] = [
      subnetOf(vpc, 'Token', [Route.toInternetGateway(token())]),
      subnetOf(vpc, 'L1'),
      subnetOf(vpc, 'Vpn'),
    ];
    new ec2.CfnRoute(byL1, 'Out', {
      routeTableId: byL1.routeTable.routeTableId,
      destinationCidrBlock: '0.0.0.0/0',
      gatewayId: 'igw-1',
    });
    byVpn.routeTable.enableVpnGatewayRoutePropagation();
    expect([byToken, byL1, byVpn].map((subnet) => judgeNoInternetPath(subnet).holds)).toEqual([
      'unknown',
      false,
      'unknown',
    ]);
    expect(() => assertNoInternetPath(publicSubnetOf(vpc))).toThrow(
      'internet-gateway Test/Vpc/DefaultInternetGateway -> internet',
    );
  });

  test("an L1 counts even under an ID like those of the table's own routes", () => {
    const { routeTable } = routed();
    const { routeTableId } = routeTable;
    new ec2.CfnRoute(routeTable, 'Route-out', { routeTableId, destinationCidrBlock: '0.0.0.0/0', gatewayId: 'igw-1' });
    expect(judgeNoInternetPath(routeTable.node.scope!).holds).toBe(false);
  });

  test('a route that is changed through its L1 is not taken at its word', () => {
    const app = routed(Route.toVpnGateway('192.168.0.0/16'));
    app.routeTable.node.children.find((child) => child instanceof ec2.CfnRoute)!.destinationCidrBlock = '0.0.0.0/0';
    expect(judgeNoInternetPath(app).holds).toBe('unknown');
  });
});

describe('a firewall in the path', () => {
  const HOPS = {
    distributed: 'firewall internet-gateway',
    natThenFirewall: 'nat-gateway firewall internet-gateway',
    firewallThenNat: 'firewall nat-gateway internet-gateway',
    centralized: 'transit-gateway firewall nat-gateway internet-gateway',
  };

  test.each(LAYOUTS)('%s', (layout) => {
    const { protectedSubnets, subnets: own, firewall } = inspectedNetwork(stack, { layout });
    for (const subnet of protectedSubnets) {
      const [{ hops }] = Egress.of(subnet).to('8.8.8.8');
      expect(hops.map(({ type }) => type).join(' ')).toBe(HOPS[layout]);
      const endpoint = own.find(({ availabilityZone }) => availabilityZone === subnet.availabilityZone)!;
      expect(hops.find(({ type }) => type === 'firewall')!.subnet).toBe(endpoint.node.path);
      assertEgressInspected(subnet, { firewall });
    }
    const [{ FirewallPolicy }] = propertiesOf(stack, 'AWS::NetworkFirewall::FirewallPolicy');
    const spokes = layout === 'centralized' ? ['10.1.0.0/16', '10.2.0.0/16'] : [];
    expect(FirewallPolicy.PolicyVariables.RuleVariables.HOME_NET.Definition).toEqual(['10.0.0.0/16', ...spokes]);
    expect([networkCodes(), lint(templateOf())]).toEqual([[], []]);
    expectValidTemplate(stack);
  });

  test('dual stack, in zones given by ID', () => {
    const { protectedSubnets, vpc } = inspectedNetwork(stack, {
      layout: 'distributed',
      ipv6: true,
      zones: ['use1-az1', 'use1-az2'],
    });
    expect(Egress.of(protectedSubnets[0]).to('2001:db8::1')).toMatchObject([
      { hops: [{ type: 'firewall' }, {}], certain: true },
    ]);
    expect([vpc.publicSubnets.map(({ node }) => node.id), networkCodes()]).toEqual([['App00', 'App10'], []]);
    expectValidTemplate(stack);
  });

  test("a spoke's isolated subnets, and those of its attachment, need no way back", () => {
    const vpc = vpcOf(stack);
    const spokes = [1, 2].map((index) => {
      const spoke = vpcOf(stack, `10.${index}.0.0/16`, [], `Spoke${index}`);
      subnetOf(spoke, 'Data');
      return {
        vpc: spoke,
        protectedSubnets: [subnetOf(spoke, 'App')],
        attachmentSubnets: [subnetOf(spoke, 'Transit')],
      };
    });
    const layout = FirewallLayout.centralized({ spokes, attachmentSubnets: [subnetOf(vpc, 'Transit')] });
    vpc.addFirewall('Firewall', { policy: policyOf(stack), subnets: [subnetOf(vpc, 'Inspection')], layout });
    expect([networkCodes(), lint(templateOf())]).toEqual([[], []]);
  });

  test('spokes may be in another stack', () => {
    const app = new App();
    const [hub, spokes] = ['Hub', 'Spokes'].map((id) => new Stack(app, id, { env: TEST_ENV }));
    inspectedNetwork(hub, { layout: 'centralized' }, spokes);
    expect([hub, spokes].map((each) => [networkCodes(each), lint(Template.fromStack(each).toJSON())])).toEqual([
      [[], []],
      [[], []],
    ]);
  });

  test('IPv6 and gateway endpoints go past it, and that is noticed', () => {
    const [first, second] = inspectedNetwork(stack, { layout: 'firewallThenNat', ipv6: true }).protectedSubnets;
    first.routeTable.addRoute(Route.toEgressOnlyInternetGateway('::/0'));
    second.routeTable.addRoute(Route.toGatewayEndpoint(ec2.GatewayVpcEndpointAwsService.S3));
    expect(networkCodes()).toEqual(['firewall-bypassed']);
    expect([first, second].map((subnet) => judgeEgressInspected(subnet).holds)).toEqual([false, false]);
    expect(() => assertEgressInspected(second)).toThrow('pass allowGatewayEndpoints: true');
    assertEgressInspected(second, { allowGatewayEndpoints: true });
  });

  describe('IPv6 that is routed through it by hand', () => {
    function routedOutBy(exit: net.IRoute) {
      const network = inspectedNetwork(stack, { layout: 'firewallThenNat', ipv6: true, zones: [ZONES[0]] });
      const [subnet] = network.protectedSubnets;
      const toFirewall = (destination: string) =>
        Route.toFirewallEndpoint({ destination, firewall: network.firewall, availabilityZone: ZONES[0] });
      subnet.routeTable.addRoute(toFirewall('::/0'));
      network.subnets[0].routeTable.addRoute(exit);
      return { vpc: network.vpc, subnet, toFirewall };
    }

    test("comes back by an edge route to the subnet's own token", () => {
      const { vpc, subnet, toFirewall } = routedOutBy(Route.toInternetGateway('::/0'));
      new net.InternetGateway(vpc, 'Gateway').addEdgeRoute(toFirewall(subnet.ipv6CidrBlock!));
      expect(networkCodes()).toEqual([]);
      expect(propertiesOf(stack, 'AWS::EC2::Route')).toContainEqual(
        expect.objectContaining({ DestinationIpv6CidrBlock: stack.resolve(subnet.ipv6CidrBlock) }),
      );
    });

    test('cannot come back through an egress-only gateway', () => {
      routedOutBy(Route.toEgressOnlyInternetGateway('::/0'));
      const found = findings(stack).find(({ code }) => code === 'asymmetric-route');
      expect(found?.help).toContain('leave by an internet gateway');
    });
  });

  test('a default route is told by what it leaves out, in each IP version', () => {
    const routes = ['0.0.0.0/0', '::/0'].map((destination) => Route.toInternetGateway(destination));
    const subnet = subnetOf(blocks('10.0.0.0/16', '2001:db8::/56'), 'Web', routes, { ipv6PrefixLength: 64 });
    expect(String(Egress.of(subnet))).toContain(
      '0.0.0.0/0 except 10.0.0.0/16; ::/0 except 2001:db8::/56 -> internet-gateway',
    );
  });

  test.each([
    [{ account: '222222222222' }, 'cannot attach a spoke of account 222222222222'],
    [{ region: 'eu-west-1' }, 'this spoke is in eu-west-1'],
  ])('a spoke in %j is refused', (env, message) => {
    const app = new App();
    const hub = new Stack(app, 'Hub', { env: TEST_ENV });
    const spokes = new Stack(app, 'Spokes', { env: { ...TEST_ENV, ...env } });
    expect(() => inspectedNetwork(hub, { layout: 'centralized' }, spokes)).toThrow(message);
  });

  describe.each(LAYOUTS)('IPv6 never passes an IPv4 firewall unnoticed: %s', (layout) => {
    const protect = (options: object) => {
      const vpc = vpcOf(stack, '10.0.0.0/16', [IpAddresses.amazonProvidedIpv6()]);
      const home =
        layout === 'centralized' ? vpcOf(stack, '10.1.0.0/16', [IpAddresses.amazonProvidedIpv6()], 'Spoke') : vpc;
      const protectedSubnets = [subnetOf(home, 'App', [], { ipv6PrefixLength: 64, ...options })];
      const [subnets, natSubnets, attachmentSubnets] = ['Inspection', 'Nat', 'Transit'].map((id) => [
        subnetOf(vpc, id),
      ]);
      const spokes = [{ vpc: home, protectedSubnets }];
      const roles = { protectedSubnets, natSubnets, attachmentSubnets, spokes };
      vpc.addFirewall('Firewall', { policy: policyOf(stack), subnets, layout: FirewallLayout[layout](roles) });
      return protectedSubnets[0];
    };

    test('it has no way out at first', () => {
      expect(Egress.of(protect({})).to('2001:db8::1')).toMatchObject([{ outcome: 'dropped' }]);
      expect(networkCodes()).toEqual([]);
    });

    test.each<[string, (table: net.RouteTable) => unknown]>([
      ['an egress-only gateway', (table) => table.addRoute(Route.toEgressOnlyInternetGateway('::/0'))],
      ['a VPN', (table) => table.addRoute(Route.toVpnGateway('::/0'))],
      ['a prefix list', (table) => table.addRoute(Route.toEgressOnlyInternetGateway('pl-0123abcd'))],
      [
        'a table that also takes propagated routes',
        (table) => [table.enableVpnGatewayRoutePropagation(), table.addRoute(Route.toInternetGateway('2000::/3'))],
      ],
      [
        'an L1',
        (table) =>
          new ec2.CfnRoute(stack, 'Out', {
            routeTableId: table.routeTableId,
            destinationIpv6CidrBlock: '::/0',
            egressOnlyInternetGatewayId: 'eigw-1',
          }),
      ],
    ])('by %s', (_, open) => {
      open(protect({}).routeTable);
      expect(networkCodes()).toEqual(['firewall-bypassed']);
    });

    test('a subnet with nothing else is refused', () => {
      expect(() => protect({ prefixLength: undefined })).toThrow('sends only IPv4 through the firewall');
    });
  });

  test("two subnets that each use their own zone's endpoint are asymmetric", () => {
    const { protectedSubnets, firewall } = inspectedNetwork(stack, { layout: 'firewallThenNat' });
    for (const [index, { routeTable, availabilityZone }] of protectedSubnets.entries()) {
      routeTable.addRoute(
        Route.toFirewallEndpoint({
          destination: protectedSubnets[1 - index].ipv4CidrBlock,
          firewall,
          availabilityZone,
        }),
      );
    }
    expect(networkCodes()).toEqual(['asymmetric-route']);
  });

  test('a zone with no endpoint is refused', () => {
    const vpc = vpcOf(stack);
    const layout = FirewallLayout.distributed({
      protectedSubnets: [subnetOf(vpc, 'App', [], { availabilityZone: ZONES[1] })],
    });
    const options = { policy: policyOf(stack), subnets: [subnetOf(vpc, 'Inspection')], layout };
    expect(() => vpc.addFirewall('Firewall', options)).toThrow('exactly one in the zone of this subnet, us-east-1b');
  });
});

test.each([
  ['eu-west-1', ['eu-west-1a', 'euw1-az2', 'dummy1a'], ['us-east-1a', 'usw2-az1', 'a']],
  ['ap-southeast-2', ['apse2-az3', 'ap-southeast-2-per-1a', 'apse2-per1-az1'], ['apse1-az3']],
  ['ca-central-1', ['cac1-az4'], ['caw1-az1']],
  ['us-gov-west-1', ['usgw1-az1', 'us-gov-west-1a'], []],
])('the zones of a stack in %s', (region, own, foreign) => {
  const vpc = vpcOf(testStack({ env: { region } }));
  const warned = [...own, ...foreign].filter((availabilityZone) =>
    codes(subnetOf(vpc, availabilityZone, [], { availabilityZone })).includes('zone-outside-region'),
  );
  expect(warned).toEqual(foreign);
});
