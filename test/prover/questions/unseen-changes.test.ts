import { diff } from 'cdk-rulekit/analysis';
import { useScratchFolder, writeFiles } from '../../support/command';
import { MANAGED, rulesFile, stack, stateless, suricata } from '../../support/stacks';

useScratchFolder();

const REFERENCES = `
    dynamic "stateful_rule_group_reference" {
      for_each = aws_networkfirewall_rule_group.g
      content { resource_arn = stateful_rule_group_reference.value.arn }
    }`;

/** A module whose group and policy take what differs from locals in another file. */
const moduleWith = (content, { references = REFERENCES, others = '' } = {}) => `
variable "open" {}
variable "other" {}
${others}
resource "aws_networkfirewall_rule_group" "g" {
  for_each = toset(local.names)
  name     = each.key
  type     = "STATEFUL"
  capacity = 10
  rule_group {
    ${content}
  }
}
resource "aws_networkfirewall_firewall_policy" "p" {
  name = "p"
  firewall_policy {
    stateless_default_actions          = ["aws:forward_to_sfe"]
    stateless_fragment_default_actions = ["aws:forward_to_sfe"]
    ${references}
  }
}`;

function diffOf(main, before, after, options = {}) {
  const locals = ({ names = '["a"]', value = '0', note = '0' }) =>
    `locals {\n  names = ${names}\n  value = ${value}\n  note = ${note}\n}`;
  writeFiles({
    'old/main.tf': main,
    'old/locals.tf': locals(before),
    'new/main.tf': main,
    'new/locals.tf': locals(after),
  });
  return diff('old', 'new', options).equivalent;
}

const FROM_LOCAL = 'rules_source { rules_string = local.value }';
const rulesFor = (action) => `join("\\n", [for port in var.open : "${action} tcp any any -> any \${port} (sid:1;)"])`;
const telnet = (action) => `"${action} tcp any any -> any 23 (sid:1;)"`;

describe('what cannot be seen does not cancel out when another file changes it', () => {
  test.each([
    ['rules that come from another value', moduleWith(FROM_LOCAL), 'var.open', 'var.other'],
    [
      'a group that the policy may use',
      moduleWith(FROM_LOCAL, {
        references: `stateful_rule_group_reference { resource_arn = var.open ? aws_networkfirewall_rule_group.g["a"].arn : var.other }`,
      }),
      telnet('drop'),
      telnet('pass'),
    ],
    [
      'a prefix list behind a reference',
      moduleWith(
        `rules_source { rules_string = "drop ip any any -> @BAD any (sid:1;)" }
    reference_sets {
      ip_set_references {
        key = "BAD"
        ip_set_reference { reference_arn = aws_ec2_managed_prefix_list.bad.arn }
      }
    }`,
        {
          others: `resource "aws_ec2_managed_prefix_list" "bad" {
  name           = "bad"
  address_family = "IPv4"
  max_entries    = 1
  entry { cidr = local.value }
}`,
        },
      ),
      '"192.0.2.0/24"',
      '"198.51.100.0/24"',
    ],
  ])('%s', (_, main, before, after) => {
    expect(diffOf(main, { value: before }, { value: after })).toBe('unknown');
    expect(diffOf(main, { value: before }, { value: before, note: '1' })).toBe(true);
  });

  test('rules that a loop over an unknown list builds in another way', () => {
    expect(diffOf(moduleWith(FROM_LOCAL), { value: rulesFor('drop') }, { value: rulesFor('pass') })).toBe('unknown');
  });

  test('one of two groups that share their lines is removed', () => {
    const main = moduleWith('rules_source { rules_string = var.open[each.key] }');
    expect(diffOf(main, { names: '["a", "b"]' }, { names: '["a"]' })).toBe('unknown');
  });

  test.each([
    [
      'variables',
      `rules_source { rules_string = "drop ip any any -> $BAD any (sid:1;)" }
    rule_variables {
      dynamic "ip_sets" {
        for_each = var.open
        content {
          key = ip_sets.key
          ip_set { definition = [local.value] }
        }
      }
    }`,
    ],
    [
      'rules',
      `rules_source {
      dynamic "rules_source_list" {
        for_each = var.open
        content {
          generated_rules_type = "DENYLIST"
          target_types         = ["TLS_SNI"]
          targets              = [local.value]
        }
      }
    }`,
    ],
  ])('%s in blocks that cannot be listed cancel out only if no file has changed', (_, content) => {
    const main = moduleWith(content);
    expect(diffOf(main, { value: '"a"' }, { value: '"b"' })).toBe('unknown');
    expect(diffOf(main, { value: '"a"' }, { value: '"a"' })).toBe(true);
  });
});

test('a removed drop on raw bytes is named, with the proof that nothing is newly blocked', () => {
  const feed = ['evil', 'worse'].map((word) => `drop tcp any any -> any 25 (flow:to_server; content:"${word}";)`);
  const [both, one] = [rulesFile(...feed), rulesFile(feed[0])];
  expect(diff(both, one).reasons.slice(-2)).toMatchObject([
    { message: expect.stringContaining('sid 2 is only in the old policy'), line: 2 },
    { message: 'it is proved that nothing is newly blocked' },
  ]);
  expect(diff(one, both).reasons.at(-1)).toEqual({ message: 'it is proved that nothing is newly allowed' });
});

describe('a connection whose replies skip the stateful engine', () => {
  const statelessRules = [stateless('pass', { protocol: 6, sourcePort: 443 })];
  const evil = (ports) =>
    `drop tls 10.0.0.0/8 any -> any ${ports} (tls.sni; content:"evil.test"; flow:to_server; sid:1;)`;
  const policyOf = (...rules) => stack({ statelessRules, groups: rules.map((rule) => suricata(rule)) });

  test('may still be dropped by a rule, so to remove that is not proved to change nothing', () => {
    expect(diff(policyOf(evil(443)), policyOf()).equivalent).toBe('unknown');
    expect(diff(policyOf(evil('443:444')), policyOf(evil(443), evil(444))).equivalent).toBe(true);
  });

  test('depends on the stream exception policy', () => {
    const { file, text } = policyOf();
    const under = (name) => ({ file, text: text.replace('"RuleOrder"', `"StreamExceptionPolicy": "${name}", $&`) });
    const againstDefault = (name) => diff(policyOf(), under(name)).equivalent;
    expect(['CONTINUE', 'DROP'].map(againstDefault)).toEqual(['unknown', true]);
  });
});

test('a managed group does other things under another HOME_NET', () => {
  const serving = (range) => stack({ groups: [MANAGED], homeNet: [range] });
  expect(diff(serving('10.0.0.0/16'), serving('10.9.0.0/16')).equivalent).toBe('unknown');
});

test('imported rules cancel out beside a change elsewhere in the template', () => {
  const beside = (message) =>
    stack({
      groups: [
        { RulesString: { 'Fn::ImportValue': 'rules' } },
        suricata(`drop ip any any -> any any (msg:"${message}"; sid:1;)`),
      ],
    });
  expect(diff(beside('old'), beside('newer')).equivalent).toBe(true);
});

describe('in a network', () => {
  const networkWith = (rules) => `
variable "open" {}
resource "aws_vpc" "v" { cidr_block = "10.0.0.0/16" }
resource "aws_subnet" "s" {
  vpc_id     = aws_vpc.v.id
  cidr_block = "10.0.1.0/24"
}
resource "aws_instance" "i" {
  subnet_id              = aws_subnet.s.id
  vpc_security_group_ids = [aws_security_group.g.id]
}
resource "aws_security_group" "g" {
  vpc_id = aws_vpc.v.id
  ${rules}
}`;
  const match = (port) => `from_port = ${port}\nto_port = ${port}\nprotocol = "tcp"\ncidr_blocks = ["10.0.0.0/8"]`;
  const RULE =
    'resource "aws_security_group_rule" "r" {\ntype = "ingress"\nsecurity_group_id = aws_security_group.g.id';

  test.each([
    [
      'rules that cannot be listed',
      `dynamic "ingress" {\nfor_each = var.open\ncontent {\n${match('local.value')}\n}\n}`,
      '22',
      '23',
    ],
    [
      'the condition of a rule',
      `}\n${RULE}\ncount = local.value ? 1 : 0\n${match(22)}`,
      'var.open == 1',
      'var.open != 1',
    ],
  ])('a local may change %s', (_, rules, before, after) => {
    const compared = (value) => diffOf(networkWith(rules), { value: before }, { value }, { network: true });
    expect([after, before].map(compared)).toEqual(['unknown', true]);
  });

  test('but an unknown condition cancels out beside a change that it does not rest on', () => {
    const main = networkWith(`}\n${RULE}\ncount = var.open ? 1 : 0\n${match(22)}`);
    expect(diffOf(main, {}, { note: '1' }, { network: true })).toBe(true);
  });
});
