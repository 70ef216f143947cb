import { symlinkSync } from 'node:fs';
import { capacity, diff, explain, lint, verify } from 'cdk-rulekit/analysis';
import { expectRefusal, rulekit, rulekitJson, useScratchFolder, writeFiles } from '../support/command';
import { drop, findings, GROUP, group, policy, verdictOn } from '../support/terraform-source';
import { lintTexts } from '../support/texts';

useScratchFolder();

const BAD = 'reject udp any any -> any 53 (flow:to_server; sid:1;)';

describe('where a finding stands', () => {
  test('in a heredoc, at its own line and column', () => {
    writeFiles({ 'fw.tf': group('g', `<<-R\n    ${drop(22)}\n    ${drop(23, 22)}\n  R`) });
    expect(lint('.').diagnostics).toMatchObject([
      { code: 'duplicate-sid', file: 'fw.tf', line: 7, column: 53, related: [{ line: 6 }] },
    ]);
  });

  test('in a loaded file, once, with the resource as a note', () => {
    writeFiles({ 'main.tf': group('g', 'file("rules/a.rules")'), 'rules/a.rules': `${drop(22)}\n${BAD}\n` });
    const { diagnostics, summary } = lint('.');
    expect(diagnostics).toMatchObject([
      { file: 'rules/a.rules', line: 2, column: 8, related: [{ message: `in ${GROUP}.g`, file: 'main.tf', line: 1 }] },
    ]);
    expect(summary).toMatchObject({
      files: 2,
      ruleGroups: 1,
      policies: 0,
      read: ['main.tf', 'rules/a.rules'],
      unread: [],
    });
  });

  test('in a JSON file that a template, a merge and a module lie between', () => {
    const rule = (port) => ({ from: '${office}', port });
    writeFiles({
      'live/main.tf': `module "fw" {
        source = "../modules/fw"
        rules  = merge(jsondecode(templatefile("rules.json", { office = "10.0.0.0/24" })), {})
      }`,
      'live/rules.json': { a: rule('22'), b: rule('99999') },
      'modules/fw/main.tf': `variable "rules" { type = map(object({ from = string, port = string })) }
        resource "${GROUP}" "g" {
          name     = "g"
          type     = "STATEFUL"
          capacity = 10
          rule_group {
            rules_source {
              dynamic "stateful_rule" {
                for_each = var.rules
                iterator = rule
                content {
                  action = upper("drop")
                  header {
                    protocol         = "TCP"
                    source           = rule.value.from
                    source_port      = "ANY"
                    direction        = "FORWARD"
                    destination      = "ANY"
                    destination_port = rule.value.port
                  }
                  rule_option {
                    keyword  = "sid"
                    settings = ["\${index(keys(var.rules), rule.key) + 1}; msg:\\"\${rule.key}\\""]
                  }
                }
              }
            }
          }
        }`,
    });
    const errors = lint('live').diagnostics.filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([
      { file: 'live/rules.json', line: 8, related: [{ message: `in module.fw.${GROUP}.g` }] },
    ]);
  });

  test('in a template, with the rule that it made', () => {
    writeFiles({
      'main.tf': group('g', 'templatefile("${path.cwd}/r.tftpl", { ports = [22, 23] })'),
      'r.tftpl': `%{ for p in ports ~}\n${drop('${p}', 1)}\n%{ endfor ~}\n`,
    });
    const [{ code, file, line, related }] = lint('.').diagnostics;
    expect([code, file, line]).toEqual(['duplicate-sid', 'r.tftpl', 2]);
    expect(related.at(-1).message).toBe(`in ${GROUP}.g, as the rule ${drop(23, 1)}`);
  });

  test('once for all the instances that draw it', () => {
    writeFiles({ 'main.tf': group('g', `"${BAD}"`, 'count = 3').replace('"g"\n', '"g${count.index}"\n') });
    const { diagnostics, summary } = lint('.');
    expect(diagnostics).toMatchObject([{ related: [{ message: `in ${GROUP}.g[0], and 2 more` }] }]);
    expect(summary.ruleGroups).toBe(3);
  });
});

describe('modules', () => {
  const library = `variable "rules" {}\n${group('g', 'var.rules')}\noutput "arn" { value = ${GROUP}.g.arn }`;
  const call = (name, source, more = '') =>
    `module "${name}" {\nsource = "${source}"\nrules = "${drop(22)}"\n${more}\n}\n`;

  test('a folder that another calls is no root of its own', () => {
    writeFiles({ 'a/main.tf': call('m', '../m'), 'b/main.tf': call('m', '../m', 'count = 2'), 'm/main.tf': library });
    expect(capacity('.').ruleGroups.map(({ id }) => id)).toEqual(
      ['m', 'm[0]', 'm[1]'].map((name) => `module.${name}.${GROUP}.g`),
    );
  });

  test('a policy finds its group through an output, and a named file stands for its folder', () => {
    writeFiles({ 'main.tf': call('m', './m'), 'policy.tf': policy('module.m.arn'), 'm/main.tf': library });
    expect([verdictOn(22, 'main.tf'), verdictOn(23, 'main.tf')]).toEqual(['block', 'allow']);
  });

  test("a module's address chooses the policy in it", () => {
    writeFiles({
      'main.tf': call('a', './m') + call('b', './m').replaceAll('22', '23'),
      'm/main.tf': `${library}\n${policy(`${GROUP}.g.arn`)}`,
    });
    expect(['module.a', 'module.b'].map((id) => verdictOn(22, '.', { policy: id }))).toEqual(['block', 'allow']);
  });

  test('one that is not downloaded is named, and leaves verdicts unknown', () => {
    writeFiles({ 'main.tf': call('m', 'git::https://user:t0ken@example.test/m') + policy('module.m.arn') });
    const report = lint('.');
    expect(findings()).toContain('warning not-read main.tf:1');
    expect(report.summary.unread).toEqual([{ file: 'main.tf', reason: expect.stringContaining('not downloaded') }]);
    expect(JSON.stringify(report)).not.toContain('t0ken');
    expect(verdictOn(22)).toBe('unknown');
  });

  test('one that is downloaded is read from .terraform', () => {
    writeFiles({
      'main.tf': call('m', 'acme/rules/aws') + policy('module.m.arn'),
      '.terraform/modules/modules.json': { Modules: [{ Key: 'm', Dir: '.terraform/modules/m' }] },
      '.terraform/modules/m/main.tf': library,
    });
    expect([verdictOn(22), lint('.').summary.unread]).toEqual(['block', []]);
  });

  test('a file path starts at the root module, and path.module at the module', () => {
    writeFiles({
      'root/main.tf': 'module "m" { source = "../m" }',
      'root/a.txt': drop(22),
      'm/a.txt': drop(23),
      'm/main.tf': group('g', 'join("\\n", [file("a.txt"), file("${path.module}/a.txt")])'),
    });
    expect([22, 23, 24].map((port) => verdictOn(port, 'root'))).toEqual(['block', 'block', 'allow']);
  });

  test('modules that call each other are a finding', () => {
    writeFiles({
      'a/main.tf': `module "b" { source = "../b" }\n${group('g', `"${drop(22)}"`)}`,
      'b/main.tf': 'module "a" { source = "../a" }',
    });
    expect(findings()).toEqual(['error terraform-evaluation b/main.tf:1']);
  });

  test('an argument that the module lacks is a finding, and not a silent default', () => {
    writeFiles({ 'main.tf': call('m', './m', 'rule = 1'), 'm/main.tf': library });
    expect(findings()).toEqual(['error terraform-evaluation main.tf:4']);
  });

  test('one that is linted alone is checked as far as it can be', () => {
    writeFiles({
      'main.tf': `variable "names" { type = set(string) }\nvariable "cidr" {}\nvariable "on" {}
${group('each', `"reject udp \${var.cidr} any -> any 53 (flow:to_server; sid:1;)"`, 'for_each = var.names')}
${group('one', `"${drop(22)}"`, 'count = var.on ? 1 : 0')}${policy(`${GROUP}.one[0].arn`)}`,
    });
    expect(findings().filter((each) => each.startsWith('error'))).toEqual(['error reject-not-supported main.tf:8']);
    expect(verdictOn(22)).toBe('block');
  });

  test('instances that an unknown switch may leave out are still checked', () => {
    writeFiles({
      'main.tf': `variable "on" {}\nlocals { groups = { for k, v in { a = "${BAD}" } : k => v if var.on } }
${group('g', 'each.value', 'for_each = local.groups')}${group('h', `"${BAD}"`, 'lifecycle { enabled = false }')}`,
    });
    expect(findings()).toEqual(['error reject-not-supported main.tf:2']);
  });

  test('empty defaults that are left to callers cause no error, unless the module is deployed as it is', () => {
    const variables = ['a', 'b', 'rules'].map((name) => `variable "${name}" { default = null }\n`).join('');
    writeFiles({
      'main.tf': group('g', 'var.rules') + group('h', `"${BAD}"`),
      'v.tf': `${variables}output "o" { value = 1 }`,
    });
    expect(findings()).toEqual(['error reject-not-supported main.tf:11']);
    writeFiles({ 'provider.tf': 'provider "aws" {}' });
    expect(findings()).toContain('error rules-source-count main.tf:1');
  });

  test('a folder about other things is passed over', () => {
    writeFiles({ 'main.tf': 'resource "aws_s3_bucket" "b" {}\nmodule "logs" { source = "acme/logs/aws" }' });
    expect(lint('.')).toMatchObject({ diagnostics: [], summary: { read: [], unread: [] } });
  });

  test('a folder that a link also leads to is read once', () => {
    writeFiles({ 'main.tf': call('m', './link'), 'm/main.tf': library });
    symlinkSync('m', 'link');
    expect(lint('.').summary.ruleGroups).toBe(1);
  });
});

describe('variables', () => {
  const main = `variable "port" {\ntype = number\ndefault = 1\n}\n${group('g', `"${drop('${var.port}', 1)}"`)}`;
  const blocked = (options = {}) => [1, 2, 3, 4, 5, 6].filter((port) => verdictOn(port, '.', options) === 'block');

  test('each source of a value beats the one before', () => {
    writeFiles({ 'main.tf': main });
    expect(blocked()).toEqual([1]);
    writeFiles({ 'terraform.tfvars': 'port = 2' });
    expect(blocked()).toEqual([2]);
    writeFiles({ 'a.auto.tfvars': 'port = 3' });
    expect(blocked()).toEqual([3]);
    writeFiles({ 'b.auto.tfvars.json': { port: 4 }, 'prod.tfvars': 'port = 5' });
    expect(blocked()).toEqual([4]);
    expect(blocked({ varFiles: ['prod.tfvars'] })).toEqual([5]);
    expect(blocked({ varFiles: ['prod.tfvars'], variables: { port: '6' } })).toEqual([6]);
  });

  test('one with no value is unknown', () => {
    writeFiles({ 'main.tf': main.replace('default = 1', '') });
    expect([verdictOn(1), findings()]).toEqual(['unknown', []]);
  });

  test('a variable file that Terraform does not load by itself is named', async () => {
    writeFiles({ 'main.tf': main, 'envs/prod.tfvars': 'port = 99999' });
    expect(findings()).toEqual(['warning not-read envs/prod.tfvars:1']);
    const { diagnostics } = await rulekitJson('lint', '.', '--var-file', 'envs/prod.tfvars');
    expect(diagnostics).toMatchObject([{ severity: 'error', file: 'envs/prod.tfvars' }]);
    await expectRefusal(['lint', '.', '--var-file', 'envs/dev.tfvars'], 'cannot read envs/dev.tfvars');
  });

  test('a flag gives a collection as an expression', async () => {
    writeFiles({
      'main.tf': `variable "the-ports" { type = list(number) }
${group('g', `join("\\n", [for p in var.the-ports : "${drop('${p}')}"])`)}`,
    });
    expect((await rulekit('verify', '.', '--var', 'the-ports=[22,23]', '--blocks', 'tcp to any port 23')).status).toBe(
      0,
    );
    await expectRefusal(['lint', '.', '--var', 'the-ports=22,23'], 'is not an expression');
  });

  test('the workspace comes from a flag or the configuration, as variable files do', async () => {
    writeFiles({ 'infra/main.tf': main.replace('var.port}', '{ prod = var.port }[terraform.workspace]}') });
    expect(findings()).toEqual(['warning terraform-evaluation infra/main.tf:9']);
    expect((await rulekitJson('lint', '.', '--workspace', 'prod')).diagnostics).toEqual([]);
    writeFiles({
      'p.tfvars': 'port = 3',
      'rulekit.config.json': { version: 1, workspace: 'prod', varFiles: ['p.tfvars'] },
    });
    expect(blocked()).toEqual([3]);
  });

  test.each(['n = "hunter3"', 'n = hunter3', 'n = "hunter3'])(
    'a sensitive value reaches no message: %s',
    async (line) => {
      writeFiles({
        'main.tf': `variable "s" {\nsensitive = true\n}\nvariable "n" {\nsensitive = true\ntype = number\n}
${group('g', `"drop tcp \${var.s} any -> any \${var.n} (sid:1; bogus;)"`)}`,
        'terraform.tfvars': `s = "hunter2"\n${line}\n`,
      });
      const { out, status } = await rulekit('lint', '.');
      expect([status, out.includes('hunter')]).toEqual([1, false]);
    },
  );
});

describe('files of a module', () => {
  test('JSON is a second syntax, dynamic blocks included', () => {
    const list = { generated_rules_type: 'DENYLIST', target_types: ['TLS_SNI'], targets: '${rules_source_list.value}' };
    const rules_source = { dynamic: { rules_source_list: { for_each: '${[var.names]}', content: list } } };
    writeFiles({
      'main.tf.json': {
        variable: { names: { type: 'list(string)', default: ['.bad.test', '.bad.test'] } },
        resource: { [GROUP]: { g: { name: 'g', type: 'STATEFUL', capacity: 10, rule_group: { rules_source } } } },
      },
    });
    expect(lint('.').summary).toMatchObject({ rules: 1, errors: 0 });
    const options = { variables: { HOME_NET: '10.0.0.0/8' } };
    expect(explain('.', ['tls from 10.0.0.1 to any port 443 host a.bad.test'], options)[0].verdict).toBe('block');
  });

  test('an override file merges last, and a .tofu file shadows its twin', () => {
    writeFiles({ 'main.tf': group('g', `"${BAD}"`), 'main.tofu': group('g', `"${drop(22)}"`) });
    expect([findings(), verdictOn(22)]).toEqual([[], 'block']);
    writeFiles({ 'a_override.tf': `resource "${GROUP}" "g" { rules = "${drop(23)}" }` });
    expect([verdictOn(22), verdictOn(23)]).toEqual(['allow', 'block']);
  });

  test.each([
    ['a syntax error', 'locals {\n  a = [1,, 2]\n}', 'error terraform-syntax a.tf:2'],
    ['a line end that is none', '# a\rlocals {\r  a = ""\r}\r', 'error terraform-syntax a.tf:1'],
    ['a cycle', 'locals {\n  a = local.b\n  b = local.a\n}', 'error terraform-evaluation a.tf:3'],
    ['a missing file', 'locals {\n  a = file("gone.rules")\n}', 'error file-not-found a.tf:2'],
    ['a name that is not declared', 'locals {\n  a = var.gone\n}', 'error terraform-evaluation a.tf:2'],
  ])('%s is a finding at its line, and the rest is still checked', (_, text, finding) => {
    writeFiles({ 'a.tf': text, 'b.tf': group('g', 'local.a') + group('h', `"${BAD}"`) });
    expect(findings()).toEqual([finding, 'error reject-not-supported b.tf:11']);
    expect(() => verify('.', [{ blocks: 'tcp' }], { policy: 'g' })).toThrow('a.tf');
  });

  test.each([
    ['capacity = 100', 'capacity = "ten"', 4],
    ['capacity = 100', 'capacity = null', 1],
    ['rules    = ""', 'rule_group {\nrules_source {\nrules_source_list { targets = ["a.test"] }\n}\n}', 7],
  ])('what the provider would refuse is a finding: %s as %j', (before, after, line) => {
    writeFiles({ 'main.tf': group('g', '""').replace(before, after) });
    expect(findings()).toContain(`error terraform-evaluation main.tf:${line}`);
  });

  test('what has no bearing on the network is not evaluated', () => {
    writeFiles({ 'main.tf': 'resource "aws_lambda_function" "f" { source_code_hash = file("built.zip") }' });
    expect(findings()).toEqual([]);
  });

  test.each(['r.tftpl', 'r.rules', 'r.txt'])('a template %s that nothing loads is not taken for rules', (name) => {
    writeFiles({ [name]: `%{ for p in ports ~}\n${drop('${p}')}\n%{ endfor ~}\n${drop(1)}\n${drop(2)}\n` });
    expect(findings()).toEqual([`warning not-read ${name}:1`]);
  });

  test("a link checker's list beside the module is no domain list", () => {
    const links = 'https://example.test/a\nhttps://example.test/b\n';
    writeFiles({ 'broken-links-list.txt': links, 'blocked-urls.txt': links });
    expect(lint('.').summary.read).toEqual(['blocked-urls.txt']);
  });

  test('a named file that a module loads is not read again', () => {
    writeFiles({ 'main.tf': group('g', 'jsondecode(file("d.json")).r'), 'd.json': { r: drop(22) } });
    expect(lint(['d.json', 'main.tf']).summary).toMatchObject({ ruleGroups: 1, read: ['main.tf', 'd.json'] });
  });

  test('given text stands in for a file, and needs no disk', () => {
    const main = { file: 'infra/main.tf', text: group('g', 'file("a.rules")') };
    const unsaved = { file: 'infra/a.rules', text: BAD };
    expect(lintTexts([main, unsaved]).map(({ code }) => code)).toEqual(['reject-not-supported']);
    writeFiles({ 'infra/main.tf': main.text, 'infra/a.rules': drop(22) });
    expect(lint(['infra', unsaved]).summary).toMatchObject({ ruleGroups: 1, errors: 1 });
  });

  test.each([
    ['count', group('g', '""', 'count = 1000000000'), 'instances'],
    ['a device', group('g', 'file("/dev/zero")'), undefined],
  ])('%s does not hold the command up', async (_, text, limit) => {
    writeFiles({ 'main.tf': text });
    if (limit) await expectRefusal(['lint', '.'], `limit of 50,000 ${limit}`);
    else expect(findings()).toEqual(['warning not-read main.tf:5']);
  });
});

describe('comments', () => {
  const off = 'rulekit-disable-next-line reject-not-supported';

  test.each([
    [
      'above an argument',
      { 'main.tf': group('g', `<<R\n${drop(2)}\n${BAD}\nR`).replace('  rules', `  // ${off}\n  rules`) },
    ],
    ['inside a heredoc', { 'main.tf': group('g', `<<-R\n  # ${off}\n  ${BAD}\n  R`) }],
    ['above the resource', { 'main.tf': `# ${off}\n${group('g', 'file("a.rules")')}`, 'a.rules': BAD }],
    ['in the loaded file', { 'main.tf': group('g', 'file("a.rules")'), 'a.rules': `# ${off}\n${BAD}` }],
    ['above the call', { 'main.tf': `// ${off}\nmodule "m" { source = "./m" }`, 'm/m.tf': group('g', `"${BAD}"`) }],
  ])('one %s switches a finding off', (_, files) => {
    writeFiles(files);
    expect(findings()).toEqual([]);
  });

  test('one reaches no other resource, and a misspelt one is reported', () => {
    writeFiles({ 'main.tf': `// ${off}, rejct\n${group('g', `"${BAD}"`)}${group('h', `"${BAD}"`)}` });
    expect(findings()).toEqual(['warning invalid-suppression main.tf:1', 'error reject-not-supported main.tf:12']);
  });

  test("the configuration's levels go by the file that holds the finding", () => {
    writeFiles({
      'main.tf': group('g', 'file("vendor/a.rules")') + group('h', `"${BAD}"`),
      'vendor/a.rules': BAD,
      'rulekit.config.json': {
        version: 1,
        overrides: [{ files: ['vendor'], checks: { 'reject-not-supported': 'off' } }],
      },
    });
    expect(findings()).toEqual(['error reject-not-supported main.tf:11']);
  });
});

test('diff takes what a data source gives to be the same only while its arguments are', () => {
  const side = (name) => `locals { name = "${name}" }\ndata "aws_ssm_parameter" "p" { name = local.name }
${group('g', '"drop tcp ${data.aws_ssm_parameter.p.value} any -> any 22 (flow:to_server; sid:1;)"')}`;
  writeFiles({ 'a/main.tf': side('one'), 'b/main.tf': side('one'), 'c/main.tf': side('two') });
  expect(diff('a', 'b').equivalent).toBe(true);
  expect(diff('a', 'c').equivalent).not.toBe(true);
});

describe('zones and endpoints', () => {
  const network = (endpoint, zone = 'count.index') => `data "aws_availability_zones" "all" {}
resource "aws_vpc" "v" { cidr_block = "10.0.0.0/16" }
resource "aws_subnet" "s" {
  count             = 2
  vpc_id            = aws_vpc.v.id
  cidr_block        = cidrsubnet(aws_vpc.v.cidr_block, 8, count.index)
  availability_zone = data.aws_availability_zones.all.names[${zone}]
}
resource "aws_networkfirewall_firewall" "f" {
  name                = "f"
  firewall_policy_arn = "arn:aws:network-firewall:eu-west-1:111122223333:firewall-policy/p"
  vpc_id              = aws_vpc.v.id
  dynamic "subnet_mapping" {
    for_each = aws_subnet.s[*].id
    content { subnet_id = subnet_mapping.value }
  }
}
locals { states = aws_networkfirewall_firewall.f.firewall_status[0].sync_states }
resource "aws_route_table" "t" {
  count  = 2
  vpc_id = aws_vpc.v.id
  route {
    cidr_block      = "0.0.0.0/0"
    vpc_endpoint_id = ${endpoint}
  }
}`;
  const BY_ZONE =
    '{ for s in local.states : s.availability_zone => s.attachment[0].endpoint_id }[aws_subnet.s[count.index].availability_zone]';
  const BY_SUBNET =
    'one([for s in local.states : s.attachment[0].endpoint_id if s.attachment[0].subnet_id == aws_subnet.s[count.index].id])';
  const BY_POSITION = 'flatten(local.states[*].attachment[*].endpoint_id)[count.index]';

  test.each([
    [BY_ZONE, []],
    [BY_SUBNET, []],
    [BY_POSITION, ['warning endpoint-by-index main.tf:24']],
  ])('an endpoint is picked by %s', (endpoint, expected) => {
    writeFiles({ 'main.tf': network(endpoint) });
    expect(findings().filter((each) => /^error|endpoint/.test(each))).toEqual(expected);
  });

  test('the zones can be given, for a module that counts them', async () => {
    writeFiles({
      'main.tf': network(BY_ZONE).replaceAll('= 2\n', '= length(data.aws_availability_zones.all.names)\n'),
    });
    const [{ blocks }] = await rulekitJson('cidr', 'map', '.', '--var', 'AWS::AvailabilityZones=eu-west-1b,eu-west-1a');
    expect(blocks[0].subnets).toMatchObject([
      { cidr: '10.0.0.0/24', zone: 'eu-west-1a' },
      { cidr: '10.0.1.0/24', zone: 'eu-west-1b' },
    ]);
  });

  test('two subnets that take the same zone from a data source share it', () => {
    writeFiles({ 'main.tf': network(BY_SUBNET, '0') });
    expect(findings().join()).toContain('subnets-share-zone');
  });
});

test("a resource is in its provider's Region, through an alias that a module is passed", () => {
  const files = (alias) => ({
    'main.tf': `provider "aws" { region = "eu-west-1" }
provider "aws" {\nalias = "same"\nregion = "eu-west-1"\n}
provider "aws" {\nalias = "far"\nregion = "us-east-1"\n}
module "m" {\nsource = "./m"\nproviders = { aws = aws.${alias} }\n}\n${policy('module.m.arn')}`,
    'm/main.tf': `${group('g', `"${drop(22)}"`)}output "arn" { value = ${GROUP}.g.arn }`,
  });
  writeFiles(files('same'));
  expect(findings().join()).not.toContain('region-mismatch');
  writeFiles(files('far'));
  expect(findings().join()).toContain('region-mismatch');
});
