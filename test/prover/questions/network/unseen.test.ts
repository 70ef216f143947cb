import { diff, verify } from '../../../../src/analysis';
import { useScratchFolder, writeFiles } from '../../../support/command';
import {
  attachment,
  ec2,
  group,
  holds,
  instance,
  internetGateway,
  proofOf,
  ref,
  route,
  subnet,
  tcp,
  templateOf,
  vpc,
} from '../../../support/network-templates';

const messagesOf = (list) => list.map(({ message }) => message).join('\n');

describe('in Terraform source', () => {
  useScratchFolder();
  const TWO_VPCS = `
    locals { vpcs = { prod = 1, dev = 2 } }
    resource "aws_vpc" "main" {
      for_each   = local.vpcs
      cidr_block = "10.\${each.value}.0.0/16"
      tags       = { Name = each.key }
    }
    resource "aws_subnet" "app" {
      for_each   = local.vpcs
      vpc_id     = aws_vpc.main[each.key].id
      cidr_block = "10.\${each.value}.0.0/24"
    }
    resource "aws_vpc_peering_connection" "main" {
      vpc_id      = aws_vpc.main["prod"].id
      peer_vpc_id = aws_vpc.main["dev"].id
      auto_accept = true
    }`;
  const routes = (each, table, type = 'aws_route') => `
    resource "${type}" "over" {
      for_each                  = ${each}
      route_table_id            = ${table}
      destination_cidr_block    = "10.0.0.0/8"
      vpc_peering_connection_id = aws_vpc_peering_connection.main.id
    }`;
  const remote = (argument) => `module "peering" {\n source = "example/vpc-peering/aws"\n ${argument}\n }`;
  const MAIN_TABLE = 'aws_vpc.main[each.key].main_route_table_id';

  function answerWith(more) {
    writeFiles({ 'main.tf': TWO_VPCS, 'more.tf': more });
    return verify('.', [{ blocks: 'ip from prod to dev' }], { network: true })[0];
  }

  test.each([
    ['nothing more', '', true],
    ['routes in the main tables', routes('local.vpcs', MAIN_TABLE), false],
    ['routes of a type that is not read', routes('local.vpcs', MAIN_TABLE, 'awscc_ec2_route'), 'unknown'],
    [
      'routes in tables that are looked up',
      `data "aws_route_tables" "all" {}${routes('toset(data.aws_route_tables.all.ids)', 'each.value')}`,
      'unknown',
    ],
    ['routes in tables that are named by ID', routes('toset(["rtb-0a", "rtb-0b"])', 'each.value'), 'unknown'],
    [
      'a remote module that is given the VPCs',
      remote('vpcs = [aws_vpc.main["prod"].id, aws_vpc.main["dev"].id]'),
      'unknown',
    ],
    ['a remote module that is given the subnets', remote('subnets = values(aws_subnet.app)[*].id'), 'unknown'],
  ])('two peered VPCs with %s', (_, more, isBlocked) => expect(answerWith(more).holds).toBe(isBlocked));

  test('an unknown answer says how to have the module read', () => {
    expect(messagesOf(answerWith(remote('vpcs = values(aws_vpc.main)[*].id')).reasons)).toContain(
      "run 'terraform get'",
    );
  });

  test('a change in what such a module is given is not proved to change nothing', () => {
    const given = (flag) => remote(`vpcs = values(aws_vpc.main)[*].id\n add_routes = ${flag}`);
    writeFiles({ 'a/main.tf': TWO_VPCS, 'a/more.tf': given(false), 'b/main.tf': TWO_VPCS, 'b/more.tf': given(true) });
    expect(diff('a', 'b', { network: true }).equivalent).toBe('unknown');
  });

  test('a proof names a module about networks that was not read', () => {
    const { holds: isProved, assumptions } = answerWith(remote('tag = "prod"'));
    expect([isProved, messagesOf(assumptions)]).toEqual([true, expect.stringContaining("module 'peering'")]);
  });
});

const BASE = { ...vpc('Vpc', '10.0.0.0/16'), ...subnet('App', 'Vpc', '10.0.0.0/24') };

describe('an office', () => {
  const CLAIM = 'blocks ip from 192.168.0.0/16 to App';

  test('has no way into a VPC that nothing links', () => expect(holds(templateOf(BASE), CLAIM)).toBe(true));

  test('may come in by a Client VPN', () => {
    const clients = ec2('Clients', 'ClientVpnTargetNetworkAssociation', {
      ClientVpnEndpointId: 'cvpn-endpoint-1',
      SubnetId: ref('App'),
    });
    expect(messagesOf(proofOf(templateOf(BASE, clients), CLAIM).reasons)).toContain('Client VPN');
  });

  test('may come in by an appliance in another VPC of the transit gateway', () => {
    const joined = {
      ...BASE,
      ...ec2('Transit', 'TransitGateway'),
      ...vpc('Edge', '10.1.0.0/16'),
      ...subnet('Link', 'Edge', '10.1.0.0/24'),
      ...attachment('Vpc', ['App']),
      ...attachment('Edge', ['Link']),
    };
    const tunnel = {
      ...ec2('Router', 'Instance', { ImageId: 'ami-1', SubnetId: ref('Link'), SourceDestCheck: false }),
      ...route('Link', '192.168.0.0/16', { InstanceId: ref('Router') }),
    };
    expect(holds(templateOf(joined), `${CLAIM} at syn`)).toBe(true);
    expect(holds(templateOf(joined, tunnel), `${CLAIM} at syn`)).toBe('unknown');
  });
});

describe('a public instance', () => {
  const PUBLIC = {
    ...BASE,
    ...subnet('App', 'Vpc', '10.0.0.0/24', 'a', { MapPublicIpOnLaunch: true }),
    ...internetGateway('Gateway', 'Vpc'),
    ...route('App', '0.0.0.0/0', { GatewayId: ref('Gateway') }),
    ...group('Shut', 'Vpc'),
    ...group('Open', 'Vpc', [tcp(80, { CidrIp: '0.0.0.0/0' })]),
  };

  test('with a second group refutes a claim about the members of its first', () => {
    const server = (...groups) => instance('Server', 'App', '', { SecurityGroupIds: groups.map(ref) });
    expect(holds(templateOf(PUBLIC, server('Shut')), 'blocks ip from internet to Shut')).toBe(true);
    expect(holds(templateOf(PUBLIC, server('Shut', 'Open')), 'blocks ip from internet to Shut')).toBe(false);
  });

  test('is proved apart from another VPC only by its private address, and the answer says so', () => {
    const network = templateOf(
      PUBLIC,
      instance('Server', 'App', 'Open'),
      vpc('Far', '10.1.0.0/16'),
      subnet('Jobs', 'Far', '10.1.0.0/24'),
    );
    const notesOn = (claim) => messagesOf(proofOf(network, claim).assumptions);
    expect(notesOn('blocks ip from Far to Server')).toContain('public IPv4 address');
    expect(notesOn('blocks ip from Far to Vpc')).toContain('public IPv4 address');
    expect(notesOn('blocks ip from Server to Far')).not.toContain('public IPv4 address');
  });
});

test("a gateway endpoint's addresses are not known, and can be left out", () => {
  const storage = ec2('Storage', 'VPCEndpoint', {
    VpcId: ref('Vpc'),
    ServiceName: 'com.amazonaws.eu-west-1.s3',
    RouteTableIds: [ref('AppTable')],
  });
  const open = { ...internetGateway('Gateway', 'Vpc'), ...route('App', '0.0.0.0/0', { GatewayId: ref('Gateway') }) };
  expect(holds(templateOf(BASE, storage), 'blocks ip from App to internet')).toBe('unknown');
  expect(holds(templateOf(BASE, storage), 'blocks ip from App to internet except Storage')).toBe(true);
  expect(holds(templateOf(BASE, storage, open), 'blocks ip from App to internet except Storage')).toBe(false);
  for (const misuse of [
    'to Storage',
    'to internet unless tcp to internet except Storage',
    'except Storage to internet',
  ]) {
    expect(() => holds(templateOf(BASE, storage), `blocks ip from App ${misuse}`)).toThrow('is a gateway endpoint');
  }
});

test.each(['Service', 'ASG'])("the CDK's %s goes by the name of its construct", (resource) => {
  const named = { Metadata: { 'aws:cdk:path': `Stack/Web/${resource}` } };
  const server = ec2('Server', 'Instance', { ImageId: 'ami-1', SubnetId: ref('App') }, named);
  expect(holds(templateOf(BASE, server), 'blocks ip from Web to internet')).toBe(true);
});
