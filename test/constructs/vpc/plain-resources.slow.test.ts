import { Template } from 'aws-cdk-lib/assertions';
import * as ec2 from 'aws-cdk-lib/aws-ec2';
import * as iam from 'aws-cdk-lib/aws-iam';
import {
  Annotations,
  App,
  CfnCondition,
  CfnParameter,
  CfnResource,
  CustomResource,
  Fn,
  Lazy,
  Stack,
  Validations,
} from 'aws-cdk-lib/core';
import { Egress, Route, RouterType, RulekitValidationPlugin } from 'cdk-rulekit/vpc';
import { assertEgressInspected, judgeEgressInspected, judgeNoInternetPath } from '../../../src/testing/network';
import { codes, findings, TEST_ENV, thisLine } from '../../support/cdk';
import { inspectedNetwork, subnetOf, vpcOf, ZONES } from '../../support/network';

let app: App;
let stack: Stack;
beforeEach(() => {
  app = new App();
  stack = new Stack(app, 'Test', { env: TEST_ENV });
});

const resourceAt = (path: string) => app.node.findAll().find(({ node }) => node.path === `Test/${path}`) as CfnResource;
const refOf = (path: string) => resourceAt(`${path}/Resource`).ref;
const toInternet = { destinationCidrBlock: '0.0.0.0/1', gatewayId: 'igw-1' };

describe('a plain L1 that leads past the firewall', () => {
  let subnet: ReturnType<typeof subnetOf>;
  beforeEach(() => {
    [subnet] = inspectedNetwork(stack, { layout: 'centralized' }).protectedSubnets;
    assertEgressInspected(subnet);
  });
  const fromSpokes = () => ({ transitGatewayRouteTableId: refOf('Vpc/Firewall/FromSpokes') });

  test('a transit route that takes half the internet', () => {
    const exit = new ec2.Vpc(stack, 'Exit', {
      ipAddresses: ec2.IpAddresses.cidr('10.9.0.0/16'),
      availabilityZones: [ZONES[0]],
    });
    const attachment = new ec2.CfnTransitGatewayAttachment(stack, 'Attachment', {
      transitGatewayId: refOf('Vpc/Firewall/TransitGateway'),
      vpcId: exit.vpcId,
      subnetIds: [exit.privateSubnets[0].subnetId],
    });
    new ec2.CfnTransitGatewayRoute(stack, 'Half', {
      ...fromSpokes(),
      destinationCidrBlock: '0.0.0.0/1',
      transitGatewayAttachmentId: attachment.ref,
    });
    expect(() => assertEgressInspected(subnet)).toThrow('leaves without crossing a firewall');
    const hopsTo = (address: string) =>
      Egress.of(subnet)
        .to(address)[0]
        .hops.map(({ type }) => type);
    expect(hopsTo('8.8.8.8')).toEqual(['transit-gateway', 'nat-gateway', 'internet-gateway']);
    expect(hopsTo('200.0.0.1')).toContain('firewall');
  });

  test('a transit route to an attachment that is declared elsewhere', () => {
    new ec2.CfnTransitGatewayRoute(stack, 'Half', {
      ...fromSpokes(),
      destinationCidrBlock: '0.0.0.0/1',
      transitGatewayAttachmentId: 'tgw-attach-1',
    });
    expect(judgeEgressInspected(subnet).holds).toBe('unknown');
  });

  test('a propagation that joins two spokes', () => {
    new ec2.CfnTransitGatewayRouteTablePropagation(stack, 'Join', {
      ...fromSpokes(),
      transitGatewayAttachmentId: refOf('Spoke1/InspectionAttachment'),
    });
    expect(judgeEgressInspected(subnet).holds).toBe(false);
  });

  test("another table for the spoke's attachment", () => {
    new ec2.CfnTransitGatewayRouteTableAssociation(stack, 'Other', {
      transitGatewayRouteTableId: refOf('Vpc/Firewall/FromFirewall'),
      transitGatewayAttachmentId: refOf('Spoke0/InspectionAttachment'),
    });
    expect(judgeEgressInspected(subnet).holds).toBe('unknown');
  });

  test('another table for the subnet', () => {
    new ec2.CfnSubnetRouteTableAssociation(stack, 'Other', { subnetId: subnet.subnetId, routeTableId: 'rtb-1' });
    expect(judgeEgressInspected(subnet).holds).toBe('unknown');
  });

  test.each<[string, (table: string) => unknown]>([
    ['by its token', (routeTableId) => new ec2.CfnRoute(stack, 'Out', { routeTableId, ...toInternet })],
    [
      'in another stack',
      (routeTableId) =>
        new ec2.CfnRoute(new Stack(app, 'Other', { env: TEST_ENV }), 'Out', { routeTableId, ...toInternet }),
    ],
    [
      'by an export',
      (table) =>
        new ec2.CfnRoute(new Stack(app, 'Other'), 'Out', { routeTableId: stack.exportValue(table), ...toInternet }),
    ],
    [
      'by its logical ID',
      (table) => new ec2.CfnRoute(stack, 'Out', { routeTableId: Fn.ref(stack.resolve(table).Ref), ...toInternet }),
    ],
    [
      'by its logical ID in an Fn::Sub',
      (table) =>
        new ec2.CfnRoute(stack, 'Out', { routeTableId: Fn.sub(`\${${stack.resolve(table).Ref}}`), ...toInternet }),
    ],
    [
      'from a list',
      (table) => new ec2.CfnRoute(stack, 'Out', { routeTableId: Fn.select(1, ['rtb-1', table]), ...toInternet }),
    ],
    [
      'as a bare CfnResource',
      (RouteTableId) =>
        new CfnResource(stack, 'Out', {
          type: 'AWS::EC2::Route',
          properties: { RouteTableId, DestinationCidrBlock: '0.0.0.0/1', GatewayId: 'igw-1' },
        }),
    ],
  ])("a route in the subnet's table, %s", (_, add) => {
    add(subnet.routeTable.routeTableId);
    expect(judgeEgressInspected(subnet)).toMatchObject({
      holds: false,
      message: expect.stringContaining('internet-gateway igw-1 -> internet'),
    });
  });

  test('a route with a condition', () => {
    const route = new ec2.CfnRoute(stack, 'Out', { routeTableId: subnet.routeTable.routeTableId, ...toInternet });
    route.cfnOptions.condition = new CfnCondition(stack, 'Open');
    expect(judgeEgressInspected(subnet).holds).toBe('unknown');
  });

  test('a route whose table a condition chooses', () => {
    const routeTableId = Fn.conditionIf('Open', subnet.routeTable.routeTableId, 'rtb-1').toString();
    new ec2.CfnRoute(stack, 'Out', { routeTableId, ...toInternet });
    expect(judgeEgressInspected(subnet).holds).toBe('unknown');
  });

  test.each<[string, (id: string) => unknown]>([
    ['a route', (routeTableId) => new ec2.CfnRoute(stack, 'Out', { routeTableId, ...toInternet })],
    [
      'a transit route',
      (transitGatewayRouteTableId) =>
        new ec2.CfnTransitGatewayRoute(stack, 'Out', {
          transitGatewayRouteTableId,
          destinationCidrBlock: '0.0.0.0/1',
          transitGatewayAttachmentId: 'tgw-attach-1',
        }),
    ],
    [
      'a transit propagation',
      (transitGatewayRouteTableId) =>
        new ec2.CfnTransitGatewayRouteTablePropagation(stack, 'Out', {
          transitGatewayRouteTableId,
          transitGatewayAttachmentId: refOf('Spoke1/InspectionAttachment'),
        }),
    ],
    [
      'a VPN propagation',
      (id) => new ec2.CfnVPNGatewayRoutePropagation(stack, 'Out', { routeTableIds: [id], vpnGatewayId: 'vgw-1' }),
    ],
    [
      'a gateway endpoint',
      (id) => new ec2.CfnVPCEndpoint(stack, 'Out', { vpcId: 'vpc-1', serviceName: 's3', routeTableIds: [id] }),
    ],
    [
      'an association',
      (subnetId) => new ec2.CfnSubnetRouteTableAssociation(stack, 'Out', { subnetId, routeTableId: 'rtb-1' }),
    ],
  ])('%s, placed by a value that cannot be followed', (_, add) => {
    add('rtb-or-subnet-elsewhere');
    assertEgressInspected(subnet);
    stack.node.tryRemoveChild('Out');
    add(Fn.importValue('Shared'));
    expect(judgeEgressInspected(subnet).holds).not.toBe(true);
  });

  test('an override of our own route', () => {
    const route = subnet.routeTable.node.children.find((child) => child instanceof ec2.CfnRoute)!;
    route.addPropertyDeletionOverride('TransitGatewayId');
    route.addPropertyOverride('GatewayId', 'igw-1');
    expect(judgeEgressInspected(subnet).holds).toBe(false);
  });
});

describe('findings', () => {
  test('one about a plain L1 names its line, and fails the synthesis', () => {
    const { vpcId } = subnetOf(vpcOf(stack), 'App').vpc;
    const line = thisLine();
    new ec2.CfnSubnet(stack, 'Plain', { vpcId, cidrBlock: '10.0.0.0/25' });
    expect(findings(stack)).toMatchObject([
      { message: '10.0.0.0/25 of Test/Plain overlaps 10.0.0.0/24 of Test/Vpc/App', line: line + 1 },
    ]);
    expect(() => Template.fromStack(stack)).toThrow(`plain-resources.slow.test.ts:${line + 1}:`);
  });

  test("one about aws-cdk-lib's Vpc names its line, is reported once, and can be acknowledged there", () => {
    vpcOf(stack);
    const line = thisLine();
    const stock = new ec2.Vpc(stack, 'Stock', { ipAddresses: ec2.IpAddresses.cidr('172.17.0.0/16') });
    expect(findings(stack)).toMatchObject([{ code: 'discouraged-range', line: line + 1 }]);
    const plugin = new RulekitValidationPlugin();
    const validate = jest.spyOn(plugin, 'validate');
    Validations.of(app).addPlugins(plugin);
    app.synth();
    expect(validate.mock.results[0].value.violations).toEqual([]);
    Annotations.of(stock).acknowledgeWarning('rulekit::discouraged-range');
    expect(codes(stack)).toEqual([]);
  });

  test('a custom resource may add what a plain VPC lacks', () => {
    vpcOf(stack);
    const { ref: vpcId } = new ec2.CfnVPC(stack, 'Plain', { cidrBlock: '10.1.0.0/16' });
    new ec2.CfnSubnet(stack, 'Subnet', { vpcId, cidrBlock: '10.2.0.0/24' });
    expect(codes(stack)).toEqual(['subnet-outside-vpc']);
    new CustomResource(stack, 'Blocks', { serviceToken: 'arn', properties: { vpcId } });
    expect(codes(stack)).toEqual([]);
  });
});

test('an imported gateway keeps its kind and its name', () => {
  const target = {
    routerType: RouterType.INTERNET_GATEWAY,
    routerTargetId: new CfnParameter(stack, 'Igw').valueAsString,
  };
  const subnet = subnetOf(vpcOf(stack), 'App', [Route.to({ destination: '0.0.0.0/0', target })]);
  expect(Egress.of(subnet).to('8.8.8.8')).toMatchObject([{ outcome: 'internet', hops: [{ name: '<Igw>' }] }]);
});

test('to follow the routes settles no lazy value and freezes no policy', () => {
  const subnet = subnetOf(vpcOf(stack), 'App');
  let range = '192.168.0.0/16';
  const destinationCidrBlock = Lazy.string({ produce: () => range });
  new ec2.CfnRoute(stack, 'Out', { routeTableId: subnet.routeTable.routeTableId, ...toInternet, destinationCidrBlock });
  const statement = new iam.PolicyStatement({ principals: [new iam.AnyPrincipal()], actions: ['s3:GetObject'] });
  subnet.vpc.addGatewayEndpoint('S3', { service: ec2.GatewayVpcEndpointAwsService.S3 }).addToPolicy(statement);
  expect(Egress.of(subnet).to('8.8.8.8')[0].outcome).toBe('dropped');
  range = '0.0.0.0/0';
  statement.addResources('*');
  expect([stack.resolve(destinationCidrBlock), judgeNoInternetPath(subnet).holds]).toEqual([range, false]);
});
