/** What Terraform source leaves open must give no proof and no error, and what it settles must not be left open. */
import { diff, lint, verify } from 'cdk-rulekit/analysis';
import { expectRefusal, useScratchFolder, writeFiles } from '../support/command';
import { drop, findings, GROUP, group, policy, verdictOn } from '../support/terraform-source';

useScratchFolder();

const DROPS_SSH = `"${drop(22)}"`;
const all = (options = {}) => lint('.', options).diagnostics.map(({ severity, code }) => `${severity} ${code}`);

describe('an instance that may not exist', () => {
  test.each([
    ['count = var.on ? 1 : 0', `try(${GROUP}.g[0].arn, ${GROUP}.h.arn)`],
    ['count = var.on ? 1 : 0', `try(element(${GROUP}.g, 0).arn, ${GROUP}.h.arn)`],
    ['count = var.on ? 1 : 0', `can(${GROUP}.g[0].arn) ? ${GROUP}.g[0].arn : ${GROUP}.h.arn`],
    ['for_each = var.on ? { a = 1 } : {}', `try(${GROUP}.g["a"].arn, ${GROUP}.h.arn)`],
    ['for_each = var.on ? { a = 1 } : {}', `lookup(${GROUP}.g, "a", ${GROUP}.h).arn`],
    ['lifecycle { enabled = var.on }', `try(${GROUP}.g.arn, ${GROUP}.h.arn)`],
  ])('with %s, gives no verdict through %s', (repetition, arn) => {
    writeFiles({
      'main.tf': `variable "on" {}\n${group('g', DROPS_SSH, repetition)}${group('h', `"${drop(23)}"`)}${policy(arn)}`,
    });
    expect(verdictOn(22)).toBe('unknown');
  });

  test('is there for what cannot do without it', () => {
    writeFiles({
      'main.tf': `variable "on" {}\n${group('g', DROPS_SSH, 'count = var.on ? 1 : 0')}${policy(`${GROUP}.g[0].arn`)}`,
    });
    expect(verdictOn(22)).toBe('block');
  });
});

test('the first of a set of ARNs is none in particular', () => {
  const first = `tolist(toset([${GROUP}.a.arn, ${GROUP}.b.arn]))[0]`;
  writeFiles({ 'main.tf': group('a', DROPS_SSH) + group('b', `"${drop(23)}"`) + policy(first) });
  expect([verdictOn(22), verdictOn(23)]).toEqual(['unknown', 'unknown']);
});

describe('diff, of a module that is not downloaded', () => {
  const caller = (rules) => `module "m" {\nsource = "x/firewall/aws"\nrules = ${rules}\n}\n${policy('module.m.arn')}`;

  test('sees a change in a file that it is given', () => {
    const main = caller('file("a.rules")');
    writeFiles({ 'a/main.tf': main, 'a/a.rules': drop(22), 'b/main.tf': main, 'b/a.rules': drop(23) });
    expect(diff('a/main.tf', 'b/main.tf').equivalent).toBe('unknown');
  });

  test("sees a change in another module's output that it is given", () => {
    const side = (name, port) => ({
      [`${name}/main.tf`]: `module "r" { source = "./r" }\n${caller('module.r.text')}`,
      [`${name}/r/main.tf`]: `output "text" { value = "${drop(port)}" }`,
    });
    writeFiles({ ...side('a', 22), ...side('b', 22), ...side('c', 23) });
    expect([diff('a', 'b').equivalent, diff('a', 'c').equivalent]).toEqual([true, 'unknown']);
  });
});

describe('a data source', () => {
  const VPC = `resource "aws_vpc" "v" { cidr_block = "10.0.0.0/16" }\n`;
  const from = (source) => group('g', `"drop tcp \${${source}} any -> any 22 (flow:to_server; sid:1;)"`);

  test('gives more tags than it looks for', () => {
    writeFiles({ 'main.tf': `data "aws_vpc" "d" { tags = { Name = "a" } }\n${from('data.aws_vpc.d.tags["Range"]')}` });
    expect([findings(), verdictOn(22)]).toEqual([[], 'unknown']);
  });

  test('that is given the ID of a resource has its arguments', () => {
    writeFiles({ 'main.tf': `${VPC}data "aws_vpc" "d" { id = aws_vpc.v.id }\n${from('data.aws_vpc.d.cidr_block')}` });
    expect(verdictOn(22)).toBe('block');
  });

  const routedBy = (search) => `${VPC}resource "aws_subnet" "s" {
      vpc_id = aws_vpc.v.id
      cidr_block = "10.0.0.0/24"
    }
    resource "aws_route_table" "t" { vpc_id = aws_vpc.v.id }
    resource "aws_route_table_association" "a" {
      subnet_id = aws_subnet.s.id
      route_table_id = aws_route_table.t.id
    }
    resource "aws_internet_gateway" "i" { vpc_id = aws_vpc.v.id }
    ${search}`;
  const lookedUp = (by, gateway = 'aws_internet_gateway.i.id') => `data "aws_route_table" "d" { ${by} }
    resource "aws_route" "r" {
      route_table_id = data.aws_route_table.d.id
      destination_cidr_block = "0.0.0.0/0"
      gateway_id = ${gateway}
    }`;
  const BY_COMMAND = `resource "terraform_data" "r" {
      provisioner "local-exec" { command = "aws ec2 create-route --route-table-id \${aws_route_table.t.id}" }
    }`;

  test.each([
    ['tags = { Name = "older" }', lookedUp('tags = { Name = "older" }', '"igw-0123456789abcdef0"'), true],
    ["a tag, with a route to the module's own gateway", lookedUp('tags = { Name = "older" }'), 'unknown'],
    ['subnet_id = aws_subnet.s.id', lookedUp('subnet_id = aws_subnet.s.id'), 'unknown'],
    ['depends_on = [aws_route_table.t]', lookedUp('depends_on = [aws_route_table.t]'), 'unknown'],
    ['route_table_id = aws_route_table.t.id', lookedUp('route_table_id = aws_route_table.t.id'), false],
    ['a provisioner', BY_COMMAND, 'unknown'],
  ])('or a command may reach a table of the same module: %s', (_, search, holds) => {
    writeFiles({ 'main.tf': routedBy(search) });
    expect(verify('.', [{ blocks: 'tcp from aws_subnet.s to internet' }], { network: true })[0].holds).toBe(holds);
  });
});

describe('endpoints', () => {
  const network = ({ zone = 'availability_zone = data.aws_availability_zones.z.names[count.index]', route }) => `
    data "aws_availability_zones" "z" {}
    resource "aws_vpc" "v" { cidr_block = "10.0.0.0/16" }
    ${['fw', 'app']
      .map(
        (name, tier) => `resource "aws_subnet" "${name}" {
      count = 2
      vpc_id = aws_vpc.v.id
      cidr_block = "10.0.\${${tier * 2} + count.index}.0/24"
      ${zone}
    }
    resource "aws_route_table" "${name}" {
      count = 2
      vpc_id = aws_vpc.v.id
    }
    resource "aws_route_table_association" "${name}" {
      count = 2
      subnet_id = aws_subnet.${name}[count.index].id
      route_table_id = aws_route_table.${name}[count.index].id
    }`,
      )
      .join('\n')}
    resource "aws_internet_gateway" "i" { vpc_id = aws_vpc.v.id }
    resource "aws_route" "out" {
      count = 2
      route_table_id = aws_route_table.fw[count.index].id
      destination_cidr_block = "0.0.0.0/0"
      gateway_id = aws_internet_gateway.i.id
    }
    ${group('g', DROPS_SSH)}${policy(`${GROUP}.g.arn`)}
    resource "aws_networkfirewall_firewall" "f" {
      name = "f"
      firewall_policy_arn = aws_networkfirewall_firewall_policy.p.arn
      vpc_id = aws_vpc.v.id
      dynamic "subnet_mapping" {
        for_each = toset(aws_subnet.fw[*].id)
        content { subnet_id = subnet_mapping.value }
      }
    }
    data "aws_networkfirewall_firewall" "f" { name = aws_networkfirewall_firewall.f.name }
    locals {
      states = tolist(data.aws_networkfirewall_firewall.f.firewall_status[0].sync_states)
      endpoints = { for s in local.states : s.availability_zone => s.attachment[0].endpoint_id }
      tables = zipmap(aws_subnet.app[*].availability_zone, aws_route_table.app[*].id)
    }
    resource "aws_route" "in" {
      count = 2
      destination_cidr_block = "0.0.0.0/0"
      ${route}
    }`;
  const OWN_TABLE = 'route_table_id = aws_route_table.app[count.index].id';
  const BY_ZONE = `${OWN_TABLE}\nvpc_endpoint_id = local.endpoints[aws_subnet.app[count.index].availability_zone]`;
  const BY_POSITION = 'vpc_endpoint_id = local.states[count.index].attachment[0].endpoint_id';

  test.each([
    ['by zone', { route: BY_ZONE }, false],
    [
      'by the name of a zone whose ID is given',
      { route: BY_ZONE, zone: 'availability_zone_id = "use1-az${count.index + 1}"' },
      false,
    ],
    ['by position', { route: `${OWN_TABLE}\n${BY_POSITION}` }, true],
    [
      'by position, as the table is',
      { route: `route_table_id = local.tables[local.states[count.index].availability_zone]\n${BY_POSITION}` },
      false,
    ],
  ])('are followed when they are taken %s', (_, settings, isWarned) => {
    writeFiles({ 'main.tf': network(settings) });
    expect(all().includes('warning endpoint-by-index')).toBe(isWarned);
    const claim = 'tcp from 10.0.2.0/23 to internet port 22 at syn';
    expect(verify('.', [{ blocks: claim }], { network: true })[0]).toMatchObject({ holds: true });
  });

  test("a firewall's own attachment to a transit gateway is followed", () => {
    writeFiles({
      'main.tf': `resource "aws_ec2_transit_gateway" "t" {}
      resource "aws_ec2_transit_gateway_route_table" "t" { transit_gateway_id = aws_ec2_transit_gateway.t.id }
      resource "aws_networkfirewall_firewall" "f" {
        name = "f"
        firewall_policy_arn = "arn:aws:network-firewall:eu-west-1:111122223333:firewall-policy/p"
        transit_gateway_id = aws_ec2_transit_gateway.t.id
        availability_zone_mapping { availability_zone_id = "euw1-az1" }
      }
      resource "aws_ec2_transit_gateway_route_table_association" "a" {
        count = 2
        transit_gateway_route_table_id = aws_ec2_transit_gateway_route_table.t.id
        transit_gateway_attachment_id = aws_networkfirewall_firewall.f.firewall_status[0].transit_gateway_attachment_sync_states[0].attachment_id
      }`,
    });
    expect(lint('.').diagnostics.map(({ code }) => code)).toContain('duplicate-association');
  });
});

describe('what goes unchecked is named', () => {
  const unread = (options = {}) => lint('.', options).summary.unread.map(({ reason }) => reason);

  test('a firewall that a default switches off', () => {
    writeFiles({ 'main.tf': `variable "on" { default = false }\n${group('g', DROPS_SSH, 'count = var.on ? 1 : 0')}` });
    expect(unread()).toEqual([expect.stringContaining("while 'on' has its default")]);
    expect([unread({ variables: { on: 'true' } }), unread({ variables: { on: 'false' } })]).toEqual([[], []]);
  });

  test('subnets that are counted by the zones', () => {
    writeFiles({
      'main.tf': `data "aws_availability_zones" "z" {}
      resource "aws_subnet" "s" { count = length(data.aws_availability_zones.z.names) }`,
    });
    expect(lint('.').diagnostics).toMatchObject([
      { severity: 'info', help: expect.stringContaining('AWS::AvailabilityZones=') },
    ]);
  });

  test.each([
    ['[rules]', 1],
    ['[tags["rules"]]', 0],
  ])('rules under ignore_changes = %s', (ignored, count) => {
    writeFiles({ 'main.tf': group('g', DROPS_SSH, `lifecycle { ignore_changes = ${ignored} }`) });
    expect(unread()).toHaveLength(count);
  });

  test('a policy of Firewall Manager', () => {
    writeFiles({
      'a/main.tf': 'resource "aws_fms_policy" "p" {\nsecurity_service_policy_data { type = "NETWORK_FIREWALL" }\n}',
    });
    expect(findings()).toEqual(['warning not-read a/main.tf:1']);
  });

  test("an environment's variable file, some folders down", () => {
    writeFiles({ 'main.tf': `variable "r" {}\n${group('g', 'var.r')}`, 'envs/prod/eu/terraform.tfvars': 'r = "#"' });
    expect(findings()).toEqual(['warning not-read envs/prod/eu/terraform.tfvars:1']);
  });
});

describe("a group's variables", () => {
  const sets = (name, kind = 'ip') => `${kind}_sets {\nkey = "${name}"\n${kind}_set { definition = ["10.0.0.0/8"] }\n}`;
  const using = (blocks) =>
    group(
      'g',
      'null',
      `rule_group {\n${blocks}
    rules_source { rules_string = "drop tcp $A any -> $B 22 (flow:to_server; sid:1;)" }\n}`,
    );

  test('cannot stand in two blocks, of which only one would be read', () => {
    writeFiles({ 'main.tf': using(`rule_variables {\n${sets('A')}\n}\nrule_variables {\n${sets('B')}\n}`) });
    expect(lint('.').diagnostics.map(({ message }) => message)).toContain(
      'rule_group has more than one rule_variables, which the provider refuses',
    );
  });

  test('may be of a kind that a later provider adds', () => {
    writeFiles({ 'main.tf': using(`rule_variables {\n${sets('A')}\n${sets('B', 'context')}\n}`) });
    expect(all()).toEqual(['warning unknown-property']);
  });
});

test('a file is found by its absolute path, and a value through terraform_data', () => {
  writeFiles({
    'a/main.tf': `resource "terraform_data" "d" { input = file("\${abspath(path.module)}/r.txt") }\n${group('g', 'terraform_data.d.output')}`,
    'a/r.txt': drop(22),
  });
  expect([verdictOn(22), lint('.').summary.read]).toEqual(['block', ['a/main.tf', 'a/r.txt']]);
});

test('a module that needs values is taken to be called, however few its empty defaults', () => {
  writeFiles({
    'main.tf': `variable "name" {}\nvariable "size" { default = null }\n${group('g', DROPS_SSH).replace('100', 'var.size')}`,
  });
  expect(all()).toEqual(['info terraform-evaluation']);
});

test('a route to an instance has a target, as it did before version 5 of the provider', () => {
  writeFiles({
    'main.tf': `resource "aws_route" "r" {
    route_table_id = "rtb-0123456789abcdef0"
    destination_cidr_block = "0.0.0.0/0"
    instance_id = "i-0123456789abcdef0"
  }`,
  });
  expect(findings()).toEqual([]);
});

test("advice names Terraform's arguments", () => {
  writeFiles({ 'main.tf': `resource "aws_nat_gateway" "NatId" { subnet_id = "vpc-0123456789abcdef0" }` });
  expect(lint('.').diagnostics.map(({ message, help }) => `${message}; ${help}`)).toEqual([
    'aws_nat_gateway.NatId is public, but has no Elastic IP; give it an allocation_id',
    expect.stringMatching(/^subnet_id of aws_nat_gateway.NatId takes/),
  ]);
});

test('namesakes in two root modules are told apart by their files', async () => {
  const root = `module "m" { source = "../m" }`;
  const subnet = 'resource "aws_subnet" "s" { cidr_block = "10.0.0.0/24" }';
  writeFiles({ 'dev/main.tf': root, 'prod/main.tf': root, 'm/main.tf': group('g', DROPS_SSH) + subnet });
  await expectRefusal(['verify', '.', '--blocks', 'tcp'], `in dev/main.tf, 'module.m.${GROUP}.g' in prod/main.tf`);
  const claim = 'tcp from module.m.aws_subnet.s to internet';
  await expectRefusal(['verify', '.', '--network', '--blocks', claim], 'prod/main.tf');
});

test.each([
  ['names with CRLF', 'split("\\n", file("list"))', 'a.test\r\n', 'LF line ends'],
  ['a table with semicolons', 'csvdecode(file("list"))[*].name', 'name;owner\na.test;web\n', 'with commas'],
])('a file that Terraform misreads, such as %s, draws advice on how to save it', (_, targets, list, advice) => {
  const source = `rules_source_list {\ngenerated_rules_type = "DENYLIST"\ntarget_types = ["TLS_SNI"]\ntargets = ${targets}\n}`;
  writeFiles({ 'main.tf': group('g', 'null', `rule_group {\nrules_source {\n${source}\n}\n}`), list });
  expect(lint('.').diagnostics.map(({ help }) => help)).toContainEqual(expect.stringContaining(advice));
});

test.each([
  ['Azure/vnet/azurerm', 0],
  ['terraform-google-modules/network/google//modules/subnets', 0],
  ['terraform-aws-modules/vpc/aws', 1],
])('only a network on AWS is missed when its module is not downloaded: %s', (source, unread) => {
  writeFiles({ 'a/main.tf': `module "network" { source = "${source}" }` });
  expect(lint('.').summary.unread).toHaveLength(unread);
});

describe('a file that Terraform does not read as it was meant', () => {
  const told = (rules, files) => {
    writeFiles({ 'main.tf': group('g', rules), ...files });
    return lint('main.tf')
      .diagnostics.filter(({ file }) => file !== 'main.tf')
      .map(({ severity, file, line, message }) => `${severity} ${file}:${line} ${message}`);
  };
  const FROM_CSV = `join("\\n", [for row in csvdecode(file("a.csv")) : "${drop('${row.port}')}"])`;
  const CAUSE = 'csvdecode(): a carriage return alone does not end a line, so';

  test.each([
    ['port,why\r22,ssh\r', [`warning a.csv:1 ${CAUSE} Terraform finds no rows here`]],
    ['port\r"22"\r', [`error a.csv:1 ${CAUSE} a quote is out of place`]],
    ['"port"\r"22"\r', [`error a.csv:1 ${CAUSE} a quote is out of place`]],
    ['port,why\n22,ssh\r23,telnet\n', [`error a.csv:2 ${CAUSE} this line has 3 fields, but the header has 2`]],
    ['port,why\n22,ssh\r23\n', [`warning a.csv:2 ${CAUSE} Terraform keeps this one in its field`]],
    ['port,why\r\n22,"a\rb"\r\n23,c\r', []],
  ])('the CSV %j', (text, expected) => {
    expect(told(FROM_CSV, { 'a.csv': text })).toEqual(expected);
  });

  test.each(['[\n// ssh\n"a"]', '["a",\n"b" /* ssh */]', '{\n# ssh\n}', '[]\n// ssh', '[\n"a"// ssh\n]'])(
    'the JSON %j',
    (text) => {
      expect(told('join("\\n", jsondecode(file("a.json")))', { 'a.json': text })).toEqual([
        'error a.json:2 jsondecode(): invalid JSON: it cannot hold a comment',
      ]);
    },
  );
});

test('an empty default is no error where a variable file that is passed over replaces it', () => {
  const subnet = (name) => `variable "${name}" { default = "" }
    resource "aws_subnet" "${name}" {
      vpc_id     = "vpc-0123456789abcdef0"
      cidr_block = var.${name}
    }\n`;
  writeFiles({ 'main.tf': `provider "aws" {}\n${subnet('a')}${subnet('b')}`, 'prod.tfvars': 'a = "10.0.0.0/24"' });
  expect(findings().sort()).toEqual(['error invalid-subnet main.tf:8', 'warning not-read prod.tfvars:1']);
  expect(all()).toContain('info invalid-subnet');
  expect(all({ varFiles: ['prod.tfvars'] })).toEqual(['error invalid-subnet']);
});
