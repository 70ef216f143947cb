import { App, Stack } from 'aws-cdk-lib';
import { IpProtocol, Subnet, Vpc } from 'aws-cdk-lib/aws-ec2';
import { verify } from '../../../../src/analysis';
import { Egress } from '../../../../src/constructs/vpc';
import { assertNoInternetPath } from '../../../../src/testing';
import { expectRefusal, rulekit, rulekitJson, useScratchFolder, writeFiles } from '../../../support/command';
import {
  difference,
  ec2,
  endpointIn,
  explained,
  fateOf,
  firewall,
  group,
  holds,
  instance,
  ref,
  route,
  subnet,
  tcp,
  templateOf,
  vpc,
} from '../../../support/network-templates';

const tiers = (data = '10.0.2.0/24', ports = [5432]) => ({
  ...vpc('Vpc', '10.0.0.0/16'),
  ...subnet('Apps', 'Vpc', '10.0.1.0/24'),
  ...subnet('Data', 'Vpc', data),
  ...group('AppGroup', 'Vpc'),
  ...group('BatchGroup', 'Vpc'),
  ...group(
    'DbGroup',
    'Vpc',
    ports.map((port) => tcp(port, { SourceSecurityGroupId: ref('AppGroup') })),
  ),
  ...instance('App', 'Apps', 'AppGroup', { PrivateIpAddress: '10.0.1.5' }),
  ...instance('Batch', 'Apps', 'BatchGroup', { Tags: [{ Key: 'Name', Value: 'nightly job' }] }),
  ...instance('Db', 'Data', 'DbGroup'),
});
const NETWORK = templateOf(tiers());

describe('places', () => {
  test.each([
    ['allows tcp from App to Db port 5432', true],
    ['allows tcp from AppGroup to DbGroup port 5432', true],
    ['allows tcp from 10.0.1.5 to Db port 5432', true],
    ['allows tcp from App, Batch to Db port 5432', false],
    ['blocks ip from "nightly job" to Db', true],
    ['allows ip from Apps to Data', true],
    // A stranger in the subnet is kept out, but App is there too.
    ['allows tcp from Apps to Db port 5432', false],
    ['blocks ip from Apps to Db', false],
    ['blocks ip from Apps except App to Db', true],
    ['blocks ip to Db unless tcp from App to Db port 5432', true],
  ])('%s: %s', (claim, expected) => expect(holds(NETWORK, claim)).toBe(expected));

  test.each([
    [{ Engine: 'postgres' }, true],
    [{ Engine: 'postgres', Port: '5433' }, false],
    [{ Engine: ref('Unset') }, 'unknown'],
  ])("a rule on a database's own port is decided by %j", (Properties, expected) => {
    const opened = group('DbGroup', 'Vpc', [
      tcp({ 'Fn::GetAtt': ['Rds', 'Endpoint.Port'] }, { CidrIp: '10.0.0.0/16' }),
    ]);
    const network = templateOf(tiers(), opened, { Rds: { Type: 'AWS::RDS::DBInstance', Properties } });
    expect(holds(network, 'allows tcp from App to Db port 5432')).toBe(expected);
  });

  test('two VPCs with one range are told apart', () => {
    const twins = templateOf(tiers(), vpc('Twin', '10.0.0.0/16'), subnet('Copy', 'Twin', '10.0.2.0/24'));
    expect(holds(twins, 'blocks ip from Apps to Copy')).toBe(true);
    expect(holds(twins, 'allows ip from Apps to Data, Copy')).toBe(false);
    expect(() => explained(twins, 'tcp from App to 10.0.2.9')).toThrow('is in several subnets');
  });

  test('a mistaken name or an address with no host stops the question', () => {
    expect(() => holds(NETWORK, 'blocks ip from Btach to Db')).toThrow("did you mean 'Batch'");
    expect(() => holds(NETWORK, 'blocks ip from App to 10.0.200.1')).toThrow('describes no connection');
  });

  test("Amazon's resolver is not claimed to be blocked", () => {
    const network = templateOf(tiers('10.0.0.0/24'));
    expect(fateOf(network, 'udp from App to 10.0.0.2 port 53')).toBe('unknown');
  });

  test('each hop points at the line of its rule', () => {
    const { hops } = explained(NETWORK, 'tcp from App to Db port 5432');
    expect(hops!.map(({ type, id, direction }) => `${direction} ${type} ${id}`)).toEqual([
      'request security-group AppGroup',
      'request route AppsTable',
      'request subnet Data',
      'request security-group DbGroup',
      'reply route DataTable',
      'reply subnet Apps',
    ]);
    expect(
      NETWORK.text
        .split('\n')
        .slice(hops![3].rule!.line - 1, hops![3].rule!.line + 2)
        .join(),
    ).toContain('5432');
  });
});

describe('diff', () => {
  const phrasesOf = (changes) => changes.map(({ after, traffic }) => `${after} ${traffic}`);

  test('lists what newly reaches what, and what stopped it', () => {
    const { equivalent, changes } = difference(NETWORK, templateOf(tiers(undefined, [5432, 22])));
    expect([equivalent, phrasesOf(changes)]).toEqual([false, ['allow tcp from App to Db port 22']]);
    expect(changes[0].blockedBy).toEqual({ type: 'security-group', id: 'DbGroup', direction: 'request' });
  });

  test('matches places by ID, so new addresses alone change nothing', () => {
    expect(difference(NETWORK, templateOf(tiers('10.0.7.0/24'))).equivalent).toBe(true);
    expect(phrasesOf(difference(NETWORK, templateOf(tiers('10.0.7.0/24', []))).changes)).toEqual([
      'block tcp from App to Db port 5432',
    ]);
  });

  test('a value that is not known cancels out only while it is the same', () => {
    const from = (parameter, more = {}) =>
      templateOf(more, tiers(), group('DbGroup', 'Vpc', [tcp(22, { CidrIp: ref(parameter) })]));
    expect(difference(from('Unset'), from('Unset', ec2('Spare', 'EIP'))).equivalent).toBe(true);
    expect(difference(from('Unset'), from('Other')).equivalent).toBe('unknown');
  });

  test('says what is no longer inspected', () => {
    const guard = {
      ...tiers(),
      ...subnet('Guard', 'Vpc', '10.0.9.0/28'),
      ...firewall('Vpc', ['Guard'], 'alert tcp any any -> any 23 (sid:1;)'),
    };
    const inspected = templateOf(
      guard,
      route('Apps', '10.0.2.0/24', endpointIn('a')),
      route('Data', '10.0.1.0/24', endpointIn('a')),
    );
    expect(phrasesOf(difference(inspected, templateOf(guard)).uninspected)).toContain('allow ip from Apps to Data');
  });
});

describe('the command', () => {
  useScratchFolder();

  describe('for the change that adds the first network', () => {
    const compare = (before, after) => ['diff', before, after, '--network'];
    beforeEach(() => writeFiles({ 'old/README.md': 'Nothing yet.', 'new/network.json': NETWORK.text }));

    test('lists all that it allows, and says why', async () => {
      const { out, status } = await rulekit(...compare('old', 'new'));
      expect(status).toBe(1);
      expect(out).toMatch(/^newly allowed:\n(?: .*\n)* {2}tcp from App to Db port 5432\n/);
      expect(out).toContain('The old version has no subnet');
    });

    test('is not green even if it allows nothing', async () => {
      const closed = templateOf(vpc('Vpc', '10.0.0.0/16'), subnet('Apps', 'Vpc', '10.0.1.0/24'));
      writeFiles({ 'new/network.json': closed.text });
      expect((await rulekitJson(...compare('old', 'new'))).equivalent).toBe(false);
    });

    test('stops at a wrong path, and where the old network may only be unread', async () => {
      await expectRefusal(compare('odl', 'new'), 'cannot read odl');
      await expectRefusal(compare('new', 'old'), 'there is no subnet in the new version');
      await expectRefusal(compare('old', 'old'), 'there is no subnet in the new version');
      writeFiles({ 'old/main.tf': 'module "vpc" {\n  source = "terraform-aws-modules/vpc/aws"\n}\n' });
      await expectRefusal(compare('old', 'new'), "not all of it was read; old/main.tf: the module 'vpc'");
    });
  });

  test('checks the expect lines beside a network', async () => {
    writeFiles({
      [NETWORK.file]: NETWORK.text,
      'claims.fw': 'expect block ip from Batch to Db\nexpect inspect ip from App to Db\n',
    });
    const { out, status } = await rulekit('verify', '.', '--network');
    expect(out).toMatch(/^proved: blocks ip from Batch to Db {2}# claims.fw:1:1\nrefuted: inspects/);
    expect([status, out]).toEqual([1, expect.stringContaining('arrives without crossing a firewall')]);
    expect(await rulekitJson('verify', NETWORK.file, '--network', '--claims', 'claims.fw')).toMatchObject([
      { holds: true },
      { holds: false },
    ]);
  });

  test('refuses flags that are for the other sort of question', async () => {
    writeFiles({ [NETWORK.file]: NETWORK.text, 'a.fw': 'drop ip\n' });
    await expectRefusal(['verify', 'a.fw', '--inspects', 'ip'], 'add --network');
    await expectRefusal(['verify', 'a.fw', '--network', '--blocks', 'ip'], 'there is no subnet');
    await expectRefusal(['explain', NETWORK.file, '--network', '--policy', 'P', 'ip'], 'leave out the choice');
  });

  test('answers for Terraform source whose zones are not known', () => {
    const tier = (name, index) => `
      resource "aws_subnet" "${name}" {
        vpc_id            = aws_vpc.main.id
        cidr_block        = cidrsubnet(aws_vpc.main.cidr_block, 8, ${index})
        availability_zone = data.aws_availability_zones.all.names[${index}]
      }`;
    writeFiles({
      'main.tf': `
        data "aws_availability_zones" "all" {}
        resource "aws_vpc" "main" { cidr_block = "10.0.0.0/16" }
        resource "aws_internet_gateway" "main" { vpc_id = aws_vpc.main.id }
        ${tier('front', 0)}
        ${tier('back', 1)}
        resource "aws_route_table" "front" {
          vpc_id = aws_vpc.main.id
          route {
            cidr_block = "0.0.0.0/0"
            gateway_id = aws_internet_gateway.main.id
          }
        }
        resource "aws_route_table_association" "front" {
          subnet_id      = aws_subnet.front.id
          route_table_id = aws_route_table.front.id
        }`,
    });
    const claims = [
      { allows: 'ip from aws_subnet.front to internet' },
      { blocks: 'ip from aws_subnet.back to internet' },
    ];
    expect(verify('.', claims, { network: true }).map((answer) => answer.holds)).toEqual([true, true]);
  });
});

test('Egress and the route assertions take the subnets of an ec2.Vpc, and know nothing of an imported one', () => {
  const stack = new Stack(new App(), 'Net');
  const [subnetWithNat] = new Vpc(stack, 'Vpc', { ipProtocol: IpProtocol.DUAL_STACK }).privateSubnets;
  expect(Egress.of(subnetWithNat).to('2600::1')).toMatchObject([
    { hops: [{ type: 'egress-only-gateway' }], certain: true },
  ]);
  expect(
    Egress.of(subnetWithNat)
      .to('8.8.8.8')[0]
      .hops.map(({ type }) => type),
  ).toEqual(['nat-gateway', 'internet-gateway']);
  expect(() => assertNoInternetPath(subnetWithNat)).toThrow('has a path to the internet');
  const imported = Subnet.fromSubnetId(stack, 'Imported', 'subnet-1');
  expect(Egress.of(imported).to('8.8.8.8')).toMatchObject([{ outcome: 'unknown', certain: false }]);
  expect(() => assertNoInternetPath(imported)).toThrow(/may have a path[^]*is imported/);
});
