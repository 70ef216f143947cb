import * as ec2 from 'aws-cdk-lib/aws-ec2';
import * as ecs from 'aws-cdk-lib/aws-ecs';
import * as elb from 'aws-cdk-lib/aws-elasticloadbalancingv2';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import * as rds from 'aws-cdk-lib/aws-rds';
import { App, NestedStack, Stack } from 'aws-cdk-lib/core';
import {
  FirewallPolicy,
  Rule,
  StatefulSuricataRuleGroup,
  StatelessStandardAction,
} from '../../src/constructs/networkfirewall';
import { FirewallLayout, IpAddresses, VpcV2 } from '../../src/constructs/vpc';
import { assertCannotReach, assertReaches, assertTrafficInspected } from '../../src/testing';

const vpcIn = (stack: Stack, range: string) =>
  new ec2.Vpc(stack, 'Vpc', { ipAddresses: ec2.IpAddresses.cidr(range), maxAzs: 2, natGateways: 1 });

const instanceIn = (stack: Stack, vpc: ec2.IVpc, id = 'Server') =>
  new ec2.Instance(stack, id, {
    vpc,
    instanceType: new ec2.InstanceType('t3.micro'),
    machineImage: ec2.MachineImage.latestAmazonLinux2023(),
  });

const functionIn = (stack: Stack, id: string, vpc?: ec2.IVpc) =>
  new lambda.Function(stack, id, {
    vpc,
    runtime: lambda.Runtime.NODEJS_LATEST,
    handler: 'index.handler',
    code: lambda.Code.fromInline('exports.handler = () => {};'),
  });

describe('stock constructs in three stacks', () => {
  const app = new App({ context: { '@aws-cdk/aws-ec2:restrictDefaultSecurityGroup': true } });
  const [network, data, compute] = ['Network', 'Data', 'Compute'].map((id) => new Stack(app, id));
  const vpc = vpcIn(network, '10.0.0.0/16');
  const database = new rds.DatabaseInstance(data, 'Database', { vpc, engine: rds.DatabaseInstanceEngine.POSTGRES });
  const server = instanceIn(compute, vpc);
  const job = functionIn(new NestedStack(compute, 'Jobs'), 'Job', vpc);
  const taskDefinition = new ecs.FargateTaskDefinition(compute, 'Task');
  taskDefinition.addContainer('Web', {
    image: ecs.ContainerImage.fromRegistry('web'),
    portMappings: [{ containerPort: 8080 }],
  });
  const service = new ecs.FargateService(compute, 'Web', {
    cluster: new ecs.Cluster(compute, 'Cluster', { vpc }),
    taskDefinition,
  });
  const balancer = new elb.ApplicationLoadBalancer(compute, 'Balancer', { vpc, internetFacing: true });
  balancer.addListener('Http', { port: 80 }).addTargets('Web', { port: 8080, targets: [service] });
  server.connections.allowTo(database, ec2.Port.tcp(5432));

  test('an instance reaches the database on the port that was opened, and on no other', () => {
    expect(server).toReach(database, 'tcp port 5432');
    expect(server).not.toReach(database, 'ip unless tcp to any port 5432');
    expect(() => expect(server).toReach(database, 'tcp port 3306')).toThrow(/refuted[^]*security-group/);
  });

  test('a function in a nested stack reaches the internet, and not the database', () => {
    assertReaches(job, 'internet', 'tls port 443 host example.com');
    assertCannotReach([job, service], database);
  });

  test('the internet reaches a service only by way of its load balancer', () => {
    expect('internet').toReach(balancer, 'tcp port 80');
    expect(balancer).toReach(service, 'tcp port 8080');
    expect('internet').not.toReach([service, database, server]);
  });

  test('groups, subnets and addresses are ends too', () => {
    expect(server.connections.securityGroups).toReach(database, 'tcp port 5432');
    expect(vpc.privateSubnets).toReach('198.51.100.7', 'udp port 123');
    expect(job).toReach(vpc.vpcCidrBlock, 'icmp');
  });

  test('where only some connections work, the matcher fails both ways', () => {
    expect(() => expect(server).toReach(database, 'tcp')).toThrow('refuted: allows');
    expect(() => expect(server).not.toReach(database, 'tcp')).toThrow('refuted: blocks');
  });

  test('traffic that meets no firewall is not inspected', () => {
    expect(server).not.toHaveTrafficInspected('internet');
    expect(() => assertTrafficInspected(server, 'internet')).toThrow('without crossing a firewall');
  });

  test('a question that cannot be asked says why', () => {
    const ask = (from, to, traffic?, options?) => () => assertReaches(from, to, traffic, options);
    expect(ask(server, database)).toThrow('say which traffic');
    expect(ask(server, database, 'tcp to any port 22')).toThrow("leave out 'from' and 'to'");
    expect(ask(server, [], 'tcp')).toThrow('the destination is an empty list');
    expect(ask(server, undefined, 'tcp')).toThrow('the destination must be a construct');
    expect(ask('internet', '10.0.0.5', 'tcp')).toThrow('must be a construct, which tells what app');
    expect(ask(server, database, 'tcp', { clientPort: '1' })).toThrow("unknown option 'clientPort'");
    expect(ask(server, taskDefinition, 'tcp')).toThrow("'Compute/Task' has no place in a network");
    expect(ask(server, vpcIn(new Stack(), '10.1.0.0/16'), 'tcp')).toThrow('is in another app');
  });
});

function routeAll(stack: Stack, from: ec2.IVpc, destinationCidrBlock: string, target: object) {
  from.privateSubnets.forEach(({ routeTable: { routeTableId } }, index) => {
    new ec2.CfnRoute(stack, `To${destinationCidrBlock}From${index}`, { routeTableId, destinationCidrBlock, ...target });
  });
}

test('"prod cannot reach dev" turns red when the two are peered', () => {
  const app = new App();
  const [prod, dev] = [vpcIn(new Stack(app, 'Prod'), '10.1.0.0/16'), vpcIn(new Stack(app, 'Dev'), '10.2.0.0/16')];
  expect(prod).not.toReach(dev);

  const links = new Stack(app, 'Links');
  const peering = new ec2.CfnVPCPeeringConnection(links, 'Peering', { vpcId: prod.vpcId, peerVpcId: dev.vpcId });
  routeAll(links, prod, '10.2.0.0/16', { vpcPeeringConnectionId: peering.ref });
  // With no way back nothing connects, but a datagram arrives.
  expect(prod).not.toReach(dev);
  expect(() => expect(prod).not.toReach(dev, 'ip at syn')).toThrow('refuted');

  routeAll(links, dev, '10.1.0.0/16', { vpcPeeringConnectionId: peering.ref });
  expect(() => expect(prod).not.toReach(dev)).toThrow(/refuted: blocks ip from Prod\/Vpc to Dev\/Vpc[^]*Peering/);
  expect(() => assertCannotReach(Stack.of(prod), Stack.of(dev))).toThrow('refuted');
  expect(prod.privateSubnets).toReach(dev.privateSubnets, 'ip');
});

test('an answer that is unknown fails both ways, with its reason', () => {
  const stack = new Stack();
  const vpc = vpcIn(stack, '10.0.0.0/16');
  routeAll(stack, vpc, '192.168.0.0/16', { transitGatewayId: 'tgw-0123456789abcdef0' });
  const server = instanceIn(stack, vpc);
  const reason = /unknown: [^]*which is not declared here/;
  expect(() => expect(server).toReach('192.168.1.10', 'tcp port 445')).toThrow(reason);
  expect(() => expect(server).not.toReach('192.168.1.10', 'tcp port 445')).toThrow(reason);
  expect(() => expect(server).toHaveTrafficInspected('192.168.1.10')).toThrow(reason);
  expect(() => expect(server).not.toHaveTrafficInspected('192.168.1.10')).toThrow(reason);
});

test("an ACL must let replies back to the client's ports", () => {
  const stack = new Stack();
  const vpc = vpcIn(stack, '10.0.0.0/16');
  const acl = new ec2.NetworkAcl(stack, 'Acl', { vpc, subnetSelection: { subnets: vpc.privateSubnets } });
  const cidr = ec2.AclCidr.anyIpv4();
  acl.addEntry('Out', {
    ruleNumber: 100,
    cidr,
    traffic: ec2.AclTraffic.allTraffic(),
    direction: ec2.TrafficDirection.EGRESS,
  });
  acl.addEntry('Linux', { ruleNumber: 100, cidr, traffic: ec2.AclTraffic.tcpPortRange(32768, 61000) });
  const server = instanceIn(stack, vpc);
  expect(server).toReach('internet', 'tcp port 443', { clientPorts: '32768-61000' });
  expect(() => expect(server).toReach('internet', 'tcp port 443')).toThrow(/the reply is blocked at .*network-acl/);

  acl.addEntry('Others', { ruleNumber: 110, cidr, traffic: ec2.AclTraffic.tcpPortRange(1024, 65535) });
  expect(server).toReach('internet', 'tcp port 443');
});

test.each([
  ['IDs', () => ['usw2-az1', 'usw2-az2']],
  ['names', () => ['us-west-2a', 'us-west-2b']],
  ['positions', (stack: Stack) => stack.availabilityZones],
])("a firewall's rules decide what an instance reaches, in zones that are given by %s", (_, zonesOf) => {
  const stack = new Stack();
  const vpc = new VpcV2(stack, 'Vpc', { primaryAddressBlock: IpAddresses.ipv4('10.0.0.0/16') });
  const tier = (name: string) =>
    zonesOf(stack).map((zone, index) => vpc.addSubnet(`${name}${index}`, { availabilityZone: zone, prefixLength: 24 }));
  const rules = ['pass tls to any port 443 host dl.example.org', 'drop ip'].map((line) => Rule.parse(line));
  vpc.addFirewall('Firewall', {
    policy: new FirewallPolicy(stack, 'Policy', {
      statelessDefaultActions: [StatelessStandardAction.FORWARD],
      statelessFragmentDefaultActions: [StatelessStandardAction.FORWARD],
      statefulRuleGroups: [{ priority: 1, ruleGroup: new StatefulSuricataRuleGroup(stack, 'Egress', { rules }) }],
    }),
    subnets: tier('Inspection'),
    layout: FirewallLayout.firewallThenNat({ protectedSubnets: tier('App'), natSubnets: tier('Nat') }),
  });
  const server = instanceIn(stack, vpc);
  expect(server).toReach('internet', 'tls port 443 host dl.example.org');
  expect(server).not.toReach('internet', 'ip unless tls host dl.example.org');
  expect(server).toHaveTrafficInspected('internet');
});
