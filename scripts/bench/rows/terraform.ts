import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { rulekit, type Process, type Row, type Workspace } from '../row';

type Files = Record<string, string>;

/** A VPC with a firewall, and a rule group for each team: 3 resources for each team, and 5 more. */
const MODULE = `
variable "teams" { type = number }
locals {
  teams = { for index in range(var.teams) : format("team%04d", index) => index }
}
resource "aws_vpc" "main" { cidr_block = "10.0.0.0/16" }
resource "aws_subnet" "team" {
  for_each          = local.teams
  vpc_id            = aws_vpc.main.id
  cidr_block        = cidrsubnet(aws_vpc.main.cidr_block, 10, each.value)
  availability_zone = "eu-west-1a"
}
resource "aws_subnet" "firewall" {
  vpc_id            = aws_vpc.main.id
  cidr_block        = "10.0.255.0/24"
  availability_zone = "eu-west-1a"
}
resource "aws_route_table" "main" {
  vpc_id = aws_vpc.main.id
  route {
    cidr_block      = "0.0.0.0/0"
    vpc_endpoint_id = one(aws_networkfirewall_firewall.main.firewall_status[0].sync_states).attachment[0].endpoint_id
  }
}
resource "aws_route_table_association" "team" {
  for_each       = local.teams
  subnet_id      = aws_subnet.team[each.key].id
  route_table_id = aws_route_table.main.id
}
resource "aws_networkfirewall_rule_group" "team" {
  for_each = local.teams
  name     = each.key
  type     = "STATEFUL"
  capacity = 100
  rules = templatefile("\${path.module}/team.tftpl", {
    cidr  = aws_subnet.team[each.key].cidr_block
    ports = range(8000, 8010)
  })
}
resource "aws_networkfirewall_firewall_policy" "main" {
  name = "main"
  firewall_policy {
    stateless_default_actions          = ["aws:forward_to_sfe"]
    stateless_fragment_default_actions = ["aws:forward_to_sfe"]
    dynamic "stateful_rule_group_reference" {
      for_each = slice(values(aws_networkfirewall_rule_group.team), 0, 10)
      content { resource_arn = stateful_rule_group_reference.value.arn }
    }
  }
}
resource "aws_networkfirewall_firewall" "main" {
  name                = "main"
  vpc_id              = aws_vpc.main.id
  firewall_policy_arn = aws_networkfirewall_firewall_policy.main.arn
  subnet_mapping { subnet_id = aws_subnet.firewall.id }
}
`;

const TEMPLATE = `%{ for port in ports ~}
drop tcp \${cidr} any -> any \${port} (flow:to_server; sid:\${port};)
%{ endfor ~}
`;

const TEAMS = 39;

const moduleOf = (teams: number): Files => ({
  'main.tf': MODULE,
  'team.tftpl': TEMPLATE,
  'terraform.tfvars': `teams = ${teams}\n`,
});

export function rows({ scratch }: Workspace): Row[] {
  const write = (folder: string, files: Files): string => {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(scratch, folder, name)), { recursive: true });
      writeFileSync(path.join(scratch, folder, name), text);
    }
    return path.join(scratch, folder);
  };
  const lint = (folder: string, files: Files): Process => rulekit('lint', write(folder, files), '--format', 'json');
  const readsGroups = (count: number) => (output: string) => JSON.parse(output).summary.ruleGroups === count;
  const small = lint('module', moduleOf(TEAMS));
  const plan = mockedPlan(write('mocked', { ...moduleOf(TEAMS), 'plan.tftest.hcl': MOCKED_PLAN }));
  return [
    ...plan.map((peer) => ({
      work: 'lint a Terraform module of 122 resources',
      ours: { ...small, command: [...emptyEnvironment(scratch), ...small.command] },
      peerName: "Terraform's mocked plan",
      peer,
      maxRatio: 0.1,
      isRight: readsGroups(TEAMS),
    })),
    {
      work: 'lint that module with ten times the instances',
      ours: lint('large', moduleOf(10 * TEAMS)),
      peerName: 'as it was',
      peer: small,
      maxRatio: 12,
      isRight: readsGroups(10 * TEAMS),
    },
    {
      work: 'lint a repository of 1,400 .tf files',
      ours: lint('repository', repository()),
      peerName: 'node -e 0',
      peer: { command: [process.execPath, '-e', '0'] },
      maxRatio: 40,
      isRight: readsGroups(TEAMS),
    },
  ];
}

const MOCKED_PLAN = 'mock_provider "aws" {}\nrun "plan" {\n  command = plan\n}\n';

/** Terraform must find no credentials, and both sides of a row run in the same environment. */
function emptyEnvironment(home: string): string[] {
  const settings = [
    `PATH=${process.env.PATH}`,
    `HOME=${home}`,
    'CHECKPOINT_DISABLE=1',
    'AWS_EC2_METADATA_DISABLED=true',
  ];
  return ['env', '-i', ...settings];
}

/** Nothing where TERRAFORM_PLUGINS names no folder with the provider. No credentials or network can be reached. */
function mockedPlan(cwd: string): Process[] {
  const { TERRAFORM = 'terraform', TERRAFORM_PLUGINS } = process.env;
  if (!TERRAFORM_PLUGINS) {
    process.stderr.write("Set TERRAFORM_PLUGINS, as for test:terraform, to compare with Terraform's own plan.\n");
    return [];
  }
  const terraform = ['unshare', '--map-root-user', '--net', ...emptyEnvironment(cwd), TERRAFORM];
  const init = spawnSync(terraform[0]!, [...terraform.slice(1), 'init', `-plugin-dir=${TERRAFORM_PLUGINS}`], { cwd });
  if (init.status !== 0) throw new Error(`terraform init failed: ${init.error?.message ?? init.stderr.toString()}`);
  // Without these flags it prints only that the run passed, and no plan that a tool could check.
  return [{ command: [...terraform, 'test', '-json', '-verbose'], cwd }];
}

/** 140 root modules of ten files, about 2 KB each. One has the firewall, and one in four has a VPC of its own. */
function repository(): Files {
  const bucket = (name: string): string => `resource "aws_s3_bucket" "${name}" {
  for_each = toset(["logs", "data"])
  bucket   = "\${local.prefix}-${name}-\${each.key}"
  tags     = merge(local.tags, { Name = format("%s-%s", local.prefix, each.key), Owner = "platform" })
}
`;
  const network = (index: number): string => `resource "aws_vpc" "main" {
  cidr_block = "10.${index}.0.0/16"
  tags       = local.tags
}
resource "aws_subnet" "private" {
  count      = 3
  vpc_id     = aws_vpc.main.id
  cidr_block = cidrsubnet(aws_vpc.main.cidr_block, 8, count.index)
}
`;
  const files: Files = {};
  for (let root = 0; root < 140; root++) {
    const locals = `locals {\n  prefix = "team${root}"\n  tags   = { Team = local.prefix }\n}\n`;
    const own = root === 0 ? moduleOf(TEAMS) : { 'main.tf': root % 4 === 0 ? network(root) : bucket('main') };
    for (const [name, text] of Object.entries({ ...own, 'locals.tf': locals })) files[`team${root}/${name}`] = text;
    for (let file = 0; file < 8; file++) {
      files[`team${root}/buckets${file}.tf`] = Array.from({ length: 10 }, (_, at) => bucket(`b${file}x${at}`)).join(
        '\n',
      );
    }
  }
  return files;
}
