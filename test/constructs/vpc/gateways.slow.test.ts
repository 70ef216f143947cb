import { Template } from 'aws-cdk-lib/assertions';
import type { App } from 'aws-cdk-lib/core';
import { CfnParameter, Duration, Stack, Tags } from 'aws-cdk-lib/core';
import * as net from 'cdk-rulekit/vpc';
import { codes, expectValidTemplate, propertiesOf, TEST_ENV, testStack } from '../../support/cdk';
import { inspectedNetwork, policyOf, publicSubnetOf, subnetOf, vpcOf, ZONES } from '../../support/network';

let stack: Stack;
beforeEach(() => void (stack = testStack({ env: TEST_ENV })));

const of = (type: string, where = stack) => propertiesOf(where, `AWS::EC2::${type}`);
const tagsOf = ({ Tags = [] }: any) => Object.fromEntries(Tags.map(({ Key, Value }: any) => [Key, Value]));

describe('tags', () => {
  const groups = () =>
    of('Subnet')
      .map(tagsOf)
      .map((tags) => `${tags['aws-cdk:subnet-name']} ${tags['aws-cdk:subnet-type']}`);

  test("a lookup takes the firewall's and the attachment's subnets for isolated", () => {
    inspectedNetwork(stack, { layout: 'centralized', zones: [ZONES[0]], spokes: 1 });
    expect(groups().sort()).toEqual(['App00 Private', 'Inspection00 Isolated', 'Nat00 Public', 'Transit00 Isolated']);
    for (const type of ['Subnet', 'RouteTable', 'NatGateway', 'EIP', 'InternetGateway', 'TransitGatewayAttachment']) {
      expect(tagsOf(of(type)[0]).Name).toMatch(/^Test\/Vpc\//);
    }
  });

  test('a group of several kinds is split, and a tag that the user adds wins', () => {
    const vpc = vpcOf(stack);
    const [app, own] = ['App', 'Own'].map((id) => subnetOf(vpc, id, [], { subnetGroupName: 'All' }));
    const layout = net.FirewallLayout.distributed({ protectedSubnets: [app] });
    Tags.of(app).add('Name', 'mine');
    vpc.addFirewall('Firewall', { policy: policyOf(stack), subnets: [own], layout });
    expect(groups()).toEqual(['All Public', 'All-Firewall Isolated']);
    expect(tagsOf(of('Subnet')[0]).Name).toBe('mine');
  });
});

describe('a transit gateway', () => {
  function attach(scope: Stack, transitGateway: net.ITransitGateway, number: number) {
    const vpc = vpcOf(scope, `10.${number}.0.0/16`, [], `Vpc${number}`);
    const subnet = subnetOf(vpc, 'App', [net.Route.toTransitGateway({ destination: '10.0.0.0/8', transitGateway })]);
    return {
      subnet,
      attachment: new net.TransitGatewayAttachment(vpc, 'Link', { transitGateway, vpc, subnets: [subnet] }),
    };
  }

  test('has the options that it is given', () => {
    new net.TransitGateway(stack, 'Gateway', {
      defaultRouteTablePropagation: false,
      autoAcceptSharedAttachments: true,
      dnsSupport: false,
      encryptionSupport: true,
      transitGatewayCidrBlocks: ['192.0.2.0/24'],
    });
    expect(of('TransitGateway')[0]).toEqual({
      DefaultRouteTableAssociation: 'enable',
      DefaultRouteTablePropagation: 'disable',
      AutoAcceptSharedAttachments: 'enable',
      DnsSupport: 'disable',
      EncryptionSupport: 'enable',
      TransitGatewayCidrBlocks: ['192.0.2.0/24'],
      Tags: [{ Key: 'Name', Value: 'Test/Gateway' }],
    });
  });

  test('routes by its tables, and what names an attachment of a later stack is declared there', () => {
    const gateway = new net.TransitGateway(stack, 'Gateway', { defaultRouteTable: false });
    const later = new Stack(stack.node.root as App, 'Later', { env: TEST_ENV });
    const [first, second] = [attach(stack, gateway, 1), attach(later, gateway, 2)];
    const table = gateway.addRouteTable('Shared');
    for (const { attachment } of [first, second]) table.associate(attachment);
    table.propagate(first.attachment);
    table.addRoute('10.2.0.0/16', second.attachment);
    table.addBlackhole('10.2.0.128/25');
    const [reached, dropped] = ['10.2.0.5', '10.2.0.200'].map((to) => net.Egress.of(first.subnet).to(to)[0].outcome);
    expect(dropped).toBe('dropped');
    expect(reached).not.toBe('dropped');
    expect(of('TransitGatewayRoute')).toMatchObject([{ Blackhole: true }]);
    expect(of('TransitGatewayRoute', later)).toMatchObject([{ DestinationCidrBlock: '10.2.0.0/16' }]);
    expect(() => table.associate(first.attachment)).toThrow('already associated');
    expect(() => table.addBlackhole('10.2.0.128/25')).toThrow('already has a route');
  });

  test('takes imported tables and attachments, and no association from another account', () => {
    const table = net.TransitGatewayRouteTable.fromRouteTableId(stack, 'Table', 'tgw-rtb-0123456789abcdef0');
    const id = new CfnParameter(stack, 'VpnId').valueAsString;
    table.associate(net.TransitGatewayAttachment.fromAttachmentId(stack, 'Vpn', id));
    expect(codes(stack)).toEqual([]);
    const other = new Stack(stack.node.root as App, 'Other', { env: { ...TEST_ENV, account: '222222222222' } });
    const foreign = net.TransitGatewayAttachment.fromAttachmentId(other, 'Link', 'tgw-attach-0123456789abcdef0');
    expect(() => table.associate(foreign)).toThrow('only the account 111111111111 can route');
    table.associate(foreign, stack);
    expect(of('TransitGatewayRouteTableAssociation')).toHaveLength(2);
  });
});

describe('peering', () => {
  function ownerWith(peerRoleArn: () => string, props: object = { env: TEST_ENV }) {
    stack = testStack(props);
    const acceptorVpc = net.VpcV2.fromVpcV2Attributes(stack, 'Peer', { vpcId: 'vpc-1', vpcCidrBlock: '10.1.0.0/16' });
    new net.VPCPeeringConnection(stack, 'Link', {
      requestorVpc: vpcOf(stack),
      acceptorVpc,
      peerRoleArn: peerRoleArn(),
    });
    return of('VPCPeeringConnection')[0].PeerOwnerId;
  }

  test('the role tells the owner', () => {
    expect(ownerWith(() => 'arn:aws:iam::222222222222:role/Accept')).toBe('222222222222');
    expect(ownerWith(() => 'arn:aws:iam::111111111111:role/Accept')).toBeUndefined();
    expect(codes(stack)).toEqual([]);
  });

  test.each([
    ['a token for the role', () => new CfnParameter(stack, 'Role').valueAsString, { env: TEST_ENV }],
    ['a stack with no account', () => 'arn:aws:iam::111111111111:role/Accept', {}],
  ])('with %s the connection may be deployed within one account, so it gains no owner', (_, role, props) => {
    expect(ownerWith(role, props)).toBeUndefined();
    expect(codes(stack)).toEqual(['peer-owner-not-known']);
  });

  test("the acceptor's role is for one account and one VPC, and the other side can name it", () => {
    const other = new Stack(stack.node.root as App, 'Other', { env: { ...TEST_ENV, account: '222222222222' } });
    const acceptorVpc = vpcOf(other, '10.1.0.0/16');
    const peerRoleArn = acceptorVpc.createAcceptorVpcRole(TEST_ENV.account).roleArn;
    new net.VPCPeeringConnection(stack, 'Link', { requestorVpc: vpcOf(stack), acceptorVpc, peerRoleArn });
    const role = propertiesOf(other, 'AWS::IAM::Role').find(({ Policies }) => Policies);
    expect(JSON.stringify(role.AssumeRolePolicyDocument)).toContain(':iam::111111111111:root');
    expect(role.Policies[0].PolicyDocument.Statement[1].Condition.ArnEquals).toHaveProperty(['ec2:AccepterVpc']);
    expect(JSON.stringify(of('VPCPeeringConnection')[0].PeerRoleArn)).toContain(role.RoleName);
  });
});

describe('NAT gateways', () => {
  test('secondary addresses are written, and those of the wrong kind refused', () => {
    const subnet = publicSubnetOf(vpcOf(stack));
    const secondaryEips = [new net.ElasticIp(stack, 'Second')];
    new net.NatGateway(stack, 'Nat', { subnet, secondaryEips, maxDrainDuration: Duration.minutes(1) });
    expect(of('NatGateway')).toMatchObject([{ SecondaryAllocationIds: [{}], MaxDrainDurationSeconds: 60 }]);
    const connectivityType = net.NatConnectivityType.PRIVATE;
    expect(() => new net.NatGateway(stack, 'A', { subnet, connectivityType, secondaryEips })).toThrow('no Elastic IP');
    expect(() => new net.NatGateway(stack, 'B', { subnet, secondaryPrivateIpAddressCount: 1 })).toThrow('a private');
  });

  test('a regional one needs no subnet, and waits for the internet gateway that it brings', () => {
    const vpc = vpcOf(stack);
    const zones = [{ availabilityZone: 'use1-az1', eips: [new net.ElasticIp(stack, 'Eip')] }];
    const target = new net.RegionalNatGateway(stack, 'Nat', { vpc, zones });
    const subnet = subnetOf(vpc, 'App', [net.Route.to({ destination: '0.0.0.0/0', target })]);
    expect(net.Egress.of(subnet).to('8.8.8.8')).toMatchObject([{ outcome: 'internet', certain: true }]);
    const [{ Properties, DependsOn }] = Object.values(Template.fromStack(stack).findResources('AWS::EC2::NatGateway'));
    expect(Properties).toMatchObject({
      AvailabilityMode: 'regional',
      AvailabilityZoneAddresses: [{ AvailabilityZoneId: 'use1-az1' }],
    });
    expect(DependsOn).toEqual([expect.stringContaining('InternetGatewayAttachment')]);
    expect(codes(stack)).toEqual([]);
    expectValidTemplate(stack);
  });
});
