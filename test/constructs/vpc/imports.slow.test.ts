import * as ec2 from 'aws-cdk-lib/aws-ec2';
import { CfnParameter, Fn, type Stack } from 'aws-cdk-lib/core';
import { Egress, FirewallLayout, InternetGateway, Route, SubnetV2, VpcV2 } from 'cdk-rulekit/vpc';
import { codes, expectValidTemplate, propertiesOf, TEST_ENV, testStack } from '../../support/cdk';
import { policyOf, publicSubnetOf, subnetOf, vpcOf, ZONES } from '../../support/network';

let stack: Stack;
beforeEach(() => void (stack = testStack({ env: TEST_ENV })));

const of = (type: string) => propertiesOf(stack, `AWS::EC2::${type}`);
const id = (kind: string, number = 0) => `${kind}-0123456789abcdef${number}`;
const importedVpc = (more = {}) =>
  VpcV2.fromVpcV2Attributes(stack, 'Old', { vpcId: id('vpc'), vpcCidrBlock: '10.0.0.0/16', ...more });
const importedSubnet = (vpc: VpcV2, number: number, more = {}) =>
  SubnetV2.fromSubnetV2Attributes(stack, `Old${number}`, {
    vpc,
    subnetId: id('subnet', number),
    routeTableId: id('rtb', number),
    availabilityZone: ZONES[0],
    ipv4CidrBlock: `10.0.${number}.0/24`,
    ...more,
  });

test('a new subnet keeps clear of the ranges in use, and routes to the gateway that exists', () => {
  const vpc = importedVpc({ usedCidrBlocks: ['10.0.0.0/24'], internetGatewayId: id('igw') });
  importedSubnet(vpc, 1);
  expect(publicSubnetOf(vpc).ipv4CidrBlock).toBe('10.0.2.0/24');
  expect(of('Route')).toMatchObject([{ GatewayId: id('igw') }]);
  expect([...of('VPC'), ...of('InternetGateway')]).toEqual([]);
  expect(codes(stack)).toEqual([]);
});

test('a range is not guessed where those in use are not known', () => {
  expect(() => subnetOf(importedVpc(), 'New')).toThrow('the free ranges of an imported VPC are not known');
});

test('a route creates the gateway that the VPC lacks, and a second gateway is an error', () => {
  publicSubnetOf(importedVpc({ usedCidrBlocks: [] }));
  expect(of('VPCGatewayAttachment')).toMatchObject([{ VpcId: id('vpc') }]);
  stack = testStack();
  new InternetGateway(importedVpc({ internetGatewayId: id('igw') }), 'Second');
  expect(codes(stack)).toEqual(['too-many-gateways']);
});

test('a new subnet is checked against the imported ones, and may be in a secondary block', () => {
  const vpc = importedVpc({ secondaryCidrBlocks: ['10.1.0.0/16', '2001:db8::/56'] });
  importedSubnet(vpc, 1);
  vpc.addSubnet('Fine', { availabilityZone: ZONES[0], cidrBlock: '10.1.0.0/24', ipv6CidrBlock: '2001:db8::/64' });
  expect(codes(stack)).toEqual([]);
  vpc.addSubnet('Clash', { availabilityZone: ZONES[0], cidrBlock: '10.0.1.0/25' });
  expect(codes(stack)).toEqual(['overlapping-subnets']);
});

test('a firewall layout takes imported subnets', () => {
  const vpc = importedVpc({ internetGatewayId: id('igw') });
  const [app, inspection, nat] = [1, 2, 3].map((number) => importedSubnet(vpc, number));
  const layout = FirewallLayout.firewallThenNat({ protectedSubnets: [app], natSubnets: [nat] });
  vpc.addFirewall('Firewall', { policy: policyOf(stack), subnets: [inspection], layout });
  const hops = Egress.of(app)
    .to('8.8.8.8')
    .map((path) => path.hops.map(({ type }) => type));
  expect(hops).toContainEqual(['firewall', 'nat-gateway', 'internet-gateway']);
  expect(codes(stack)).toEqual([]);
  expectValidTemplate(stack);
});

test('a table whose ID is a token leaves the paths of other subnets certain', () => {
  const other = publicSubnetOf(vpcOf(stack, '10.9.0.0/16'));
  const vpc = importedVpc({ vpcId: Fn.importValue('Vpc'), vpnGatewayId: id('vgw') });
  const tokens = { subnetId: Fn.importValue('Subnet'), routeTableId: new CfnParameter(stack, 'Table').valueAsString };
  importedSubnet(vpc, 1, tokens).routeTable.addRoute(Route.toVpnGateway('8.0.0.0/8'));
  expect(Egress.of(other).to('8.8.8.8')).toMatchObject([{ certain: true }]);
  expect(vpc.vpnGatewayId).toBe(id('vgw'));
});

test('what the app declares can be imported too, and is then seen once', () => {
  const stock = new ec2.Vpc(stack, 'Stock', { maxAzs: 1, natGateways: 0 });
  const { subnetId, routeTable, ipv4CidrBlock, availabilityZone } = stock.isolatedSubnets[0];
  const vpc = importedVpc({ vpcId: stock.vpcId });
  importedSubnet(vpc, 1, { subnetId, routeTableId: routeTable.routeTableId, ipv4CidrBlock, availabilityZone });
  expect(codes(stack, 'error')).toEqual([]);
});
