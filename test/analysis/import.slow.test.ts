import { diff, explain, format, importPolicy, lint } from 'cdk-rulekit/analysis';
import fc from 'fast-check';
import { ACCELERATOR } from '../support/accelerator';
import { bestPracticePolicy } from '../support/best-practice-cases';
import { expectRefusal, rulekit, rulekitJson, useScratchFolder, writeFiles } from '../support/command';
import { flowCase, inputOf, policyCase } from '../support/policy-cases';

useScratchFolder();

const HOME = { variables: { HOME_NET: '10.0.0.0/16' } };
const OUT = '$HOME_NET any -> any any';
const sni = (name) => `tls.sni; content:"${name}"; startswith; endswith; nocase;`;
const hostHeader = (name) => `http.host; content:"${name}"; startswith; endswith;`;
// The generated policies reject protocols that AWS cannot, and a raw rule keeps such a fault.
const errorsIn = (text) =>
  lint({ file: 'a.fw', text }, { order: 'strict' }).diagnostics.filter(
    ({ severity, code }) => severity === 'error' && code !== 'reject-not-supported',
  );

/** The lines that the rules become, without the opening note and blank lines. They must be proved equivalent. */
function imported(rules: string[], options = {}) {
  const { text, equivalent, reasons } = importPolicy({ file: 'a.rules', text: rules.join('\n') }, options);
  expect({ equivalent, text, reasons }).toMatchObject({ equivalent: true });
  return text.split('\n').slice(1).filter(Boolean);
}
const code = (lines: string[]) => lines.filter((line) => !line.startsWith('#'));

const groupOf = (name, RuleGroup, Type = 'STATEFUL') => ({
  Type: 'AWS::NetworkFirewall::RuleGroup',
  Properties: { RuleGroupName: name, Type, Capacity: 100, RuleGroup },
});
const rulesGroup = (name, RulesString, more = {}) => groupOf(name, { RulesSource: { RulesString }, ...more });
const statelessGroup = (Actions, MatchAttributes) => {
  const StatelessRules = [{ Priority: 1, RuleDefinition: { Actions, MatchAttributes } }];
  return groupOf('edge', { RulesSource: { StatelessRulesAndCustomActions: { StatelessRules } } }, 'STATELESS');
};

function template(groups: Record<string, any>, settings = {}, Parameters = {}) {
  const references = (type) =>
    Object.keys(groups)
      .filter((id) => groups[id].Properties.Type === type)
      .map((Ref, index) => ({ ResourceArn: { Ref }, ...(type === 'STATELESS' && { Priority: index + 1 }) }));
  const FirewallPolicy = {
    StatelessDefaultActions: ['aws:forward_to_sfe'],
    StatelessFragmentDefaultActions: ['aws:forward_to_sfe'],
    StatelessRuleGroupReferences: references('STATELESS'),
    StatefulRuleGroupReferences: references('STATEFUL'),
    ...settings,
  };
  const Policy = {
    Type: 'AWS::NetworkFirewall::FirewallPolicy',
    Properties: { FirewallPolicyName: 'p', FirewallPolicy },
  };
  return { file: 'stack.json', text: JSON.stringify({ Parameters, Resources: { ...groups, Policy } }, undefined, 1) };
}

describe('what a person would have written', () => {
  test('like rules merge, the handshake goes, and the default drop comes last', () => {
    const rules = [
      '# Let the handshake through',
      'pass tcp $HOME_NET any <> any any (flow:not_established; sid:1;)',
      '',
      '# Packages',
      `pass tls ${OUT} (${sni('a.test')} sid:2;)`,
      `pass http ${OUT} (${hostHeader('a.test')} sid:3;)`,
      `pass tls ${OUT} (tls.sni; dotprefix; content:".b.test"; endswith; nocase; sid:4;)`,
      `pass http ${OUT} (http.host; dotprefix; content:".b.test"; endswith; sid:5;)`,
      '# ticket 12',
      `reject tcp $HOME_NET any -> any 25 (msg:"no \\"mail\\""; flow:to_server; sid:6;)`,
    ];
    expect(imported(rules, { ...HOME, defaultActions: ['aws:drop_established'] })).toEqual([
      'let HOME_NET = 10.0.0.0/16',
      '# Packages',
      'pass tls, http from $HOME_NET host a.test, .b.test',
      '# ticket 12',
      'reject tcp from $HOME_NET to any port 25 message "no \\"mail\\"" sid 6',
      '# In place of the default action aws:drop_established.',
      'drop ip',
    ]);
  });

  test('the messages of silent passes become notes on their names', () => {
    const rules = ['a', 'b'].map(
      (name, at) => `pass tls ${OUT} (msg:"for ${name}"; ${sni(name + '.test')} sid:${at + 1};)`,
    );
    expect(imported(rules).slice(1, 3)).toEqual([
      'let ALLOWED_HOSTS = a.test,  # for a',
      '                    b.test  # for b',
    ]);
  });

  test.each([
    ['drop ip any any -> any any (geoip:dst,RU,KP; flow:to_server;', 'drop ip to any country RU, KP sid 1'],
    ['drop tls any any -> any any (aws_domain_category:Malware;', 'drop tls category "Malware" sid 1'],
    [
      'reject tcp any any -> any 443 (app-layer-protocol:!tls; flow:to_server;',
      'reject tcp to any port 443 unless tls sid 1',
    ],
    ['drop ip any any -> any any (ip_proto:47;', 'drop 47 sid 1'],
    [
      'drop udp any 1024: -> !10.0.0.0/8 !53 (flow:to_server;',
      'drop udp from any port 1024-65535 to 0.0.0.0/0 except 10.0.0.0/8 port any except 53 sid 1',
    ],
    [
      `drop tls any any -> any any (${sni('a.test').replace(':"', ':!"')}`,
      'drop tls host any except a.test, <none> sid 1',
    ],
    [
      'pass http any any -> any any (alert; http.host; content:".a.test"; endswith;',
      'pass http host .a.test except a.test log sid 1',
    ],
  ])('%s', (rule, sentence) => expect(imported([`${rule} sid:1;)`])).toEqual([sentence]));

  test.each([
    'drop tls any any -> any any (tls.sni; content:"a.test"; startswith; endswith; sid:1;)',
    'drop tls any any -> any any (tls.sni; content:"a.test, b.test"; startswith; endswith; nocase; sid:1;)',
    'drop tls any any -> any any (tls.sni; content:"any"; startswith; endswith; nocase; sid:1;)',
    'drop tcp $HOME_NET any -> any 25 (dsize:>1200; flow:to_server; sid:1;)',
  ])('what no sentence says stays raw: %s', (rule) => expect(imported([rule], HOME).at(-1)).toBe(`raw ${rule}`));

  test('an exception of one list takes no name from another', () => {
    const rules = [
      `pass http ${OUT} (http.host; content:".a.test"; endswith; sid:1;)`,
      `pass http ${OUT} (${hostHeader('a.test')} sid:2;)`,
    ];
    expect(code(imported(rules, { defaultActions: ['aws:drop_established'] })).join()).not.toContain('raw');
  });

  test('the flowbits that wait for a ClientHello go, and a split one is still allowed', () => {
    for (const text of fc.sample(bestPracticePolicy(), 3)) {
      const lines = imported([text], HOME);
      expect(lines.filter((line) => /refused|waiting|not_established/.test(line))).toEqual([]);
      const flows = ['example.com', 'pkg.test', 'cloud.example.net', 'files.example.org'].map((name) => ({
        ...{ protocol: 'tcp', source: '10.0.1.5', destination: '10.9.0.4', destinationPort: 443 },
        tls: { sni: name, split: true },
      })) as any;
      const verdicts = (input) => explain(input, flows, HOME).map(({ verdict }) => verdict);
      expect(verdicts({ file: 'a.fw', text: lines.join('\n') })).toEqual(verdicts({ file: 'a.rules', text }));
    }
  });
});

describe('rules that do not mean what they seem to', () => {
  test('a pass that takes the SYN goes ahead of an earlier drop by name', () => {
    const rules = [
      `drop tls any any -> any any (${sni('a.test')} sid:1;)`,
      'pass tcp any any <> 192.0.2.0/24 any (sid:2;)',
    ];
    expect(code(imported(rules))).toEqual([
      'pass tcp to 192.0.2.0/24',
      'pass tcp from 192.0.2.0/24',
      'drop tls host a.test sid 1',
    ]);
  });

  test('a drop with no direction gets a sentence for the replies, unless they are blocked anyway', () => {
    const rules = ['drop tcp any any -> any 23 (sid:1;)'];
    expect(imported(rules)).toEqual([
      'drop tcp to any port 23 sid 1',
      '# These connections were blocked because sid 1 matched their replies.',
      'drop tcp from any port 23',
    ]);
    expect(code(imported(rules, { defaultActions: ['aws:drop_strict'] }))).toEqual([
      'drop tcp to any port 23 sid 1',
      'drop ip',
    ]);
  });

  test('a pass whose handshake is dropped is not brought to life', () => {
    const lines = imported([`pass tls any any -> any any (${sni('a.test')} sid:1;)`], {
      defaultActions: ['aws:drop_strict'],
    });
    expect(lines[0]).toBe('# Never took effect: pass tls host a.test');
    expect(code(lines)).toEqual(['drop ip']);
  });

  test('a pass is cut down to the ports on which its handshake gets through', () => {
    const rules = [
      'pass tcp any any -> any 443 (flow:not_established,to_server; sid:1;)',
      `pass tls any any -> any any (${sni('a.test')} sid:2;)`,
      'drop ip any any -> any any (flow:to_server; sid:3;)',
    ];
    expect(code(imported(rules))).toEqual(['pass tls to any port 443 host a.test', 'drop ip sid 3']);
  });

  test('under action order a later pass wins, and priority and classtype go', () => {
    const rules = [
      'drop tcp any any -> any 22 (flow:to_server; sid:1;)',
      'drop http any any -> any any (http.uri; content:"/x"; priority:1; classtype:misc-attack; sid:2;)',
      'pass tcp 10.0.1.0/24 any -> any any (flow:to_server; sid:3;)',
    ];
    expect(code(imported(rules, { order: 'action' }))).toEqual([
      'pass tcp from 10.0.1.0/24',
      'drop tcp to any port 22 sid 1',
      'raw drop http any any -> any any (http.uri; content:"/x"; sid:2;)',
    ]);
  });

  test('where no order of sentences fits, only the rule in the way stays raw', () => {
    const rule = 'pass tcp any any -> any 80 (app-layer-protocol:!http; flow:to_server; sid:2;)';
    const rules = ['pass udp any any -> any 53 (flow:to_server; sid:1;)', rule];
    expect(code(imported(rules, { defaultActions: ['aws:drop_established'] }))).toEqual([
      'pass udp to any port 53',
      `raw ${rule}`,
      'drop ip',
    ]);
  });

  test('generated policies are proved, stand by themselves, and keep their verdicts', () => {
    const cases = fc.sample(fc.tuple(policyCase(), fc.array(flowCase(), { minLength: 10, maxLength: 10 })), 15);
    for (const [policy, flows] of cases as any) {
      const { file, options } = inputOf(policy) as any;
      const { text, equivalent } = importPolicy(file, options);
      const result = { file: 'a.fw', text };
      expect({ rules: file.text, equivalent, errors: errorsIn(text) }).toEqual({
        rules: file.text,
        equivalent: true,
        errors: [],
      });
      expect(format(result)[0].changed).toBe(false);
      const verdicts = (...given: [any, any, any?]) => explain(...given).map(({ verdict }) => verdict);
      expect(verdicts(result, flows)).toEqual(verdicts(file, flows, options));
    }
  });
});

describe('whole policies', () => {
  const withNet = (...Definition) => ({ RuleVariables: { IPSets: { NET: { Definition } } } });
  const dropFromNet = (port) => `drop tcp $NET any -> any ${port} (dsize:>9; flow:to_server; sid:1;)`;

  test('groups that give one name two values, and use one sid, each keep theirs', () => {
    const input = template({
      A: rulesGroup('first', dropFromNet(25), withNet('10.1.0.0/16')),
      B: rulesGroup('second', dropFromNet(26), withNet('10.2.0.0/16')),
    });
    const { text, equivalent } = importPolicy(input);
    expect(text).toContain('let NET = 10.1.0.0/16\n# In second this was $NET.\nlet NET_2 = 10.2.0.0/16');
    expect(text).toContain('# Rule group second\nraw drop tcp $NET_2 any -> any 26 (dsize:>9; flow:to_server; sid:2;)');
    expect([equivalent, diff(input, { file: 'a.fw', text }).equivalent]).toEqual([true, true]);
  });

  test('a value that is not known stays a rule variable, and the text says what to define', () => {
    const groups = {
      A: rulesGroup('a', 'drop ip $NET any -> @BAD any (flow:to_server; sid:1;)', {
        ...withNet({ Ref: 'Cidr' }),
        ReferenceSets: {
          IPSetReferences: { BAD: { ReferenceArn: 'arn:aws:ec2:us-east-1:111111111111:prefix-list/pl-1' } },
        },
      }),
    };
    const { text, equivalent } = importPolicy(template(groups, {}, { Cidr: { Type: 'String' } }));
    expect(text).toMatch(
      /must define \$NET as \$\{Cidr\}\.\n.*pl-1 as @BAD\.\n[^]*\ndrop ip from \$NET to @BAD sid 1\n$/,
    );
    expect(equivalent).toBe(true);
  });

  test('an allow list under action order keeps its name and its closing drop', () => {
    const Targets = ['a.test', '.b.test', 'c.test', 'd.test'];
    const RulesSourceList = { GeneratedRulesType: 'ALLOWLIST', TargetTypes: ['TLS_SNI', 'HTTP_HOST'], Targets };
    const { text, equivalent } = importPolicy(
      template({ A: groupOf('package-mirrors', { RulesSource: { RulesSourceList } }) }),
    );
    expect(code(text.split('\n').filter(Boolean))).toEqual([
      'let PACKAGE_MIRRORS = a.test, .b.test, c.test, d.test',
      'pass tls, http from $HOME_NET to $EXTERNAL_NET host $PACKAGE_MIRRORS',
      'drop tls, http from $HOME_NET to $EXTERNAL_NET',
    ]);
    expect(equivalent).toBe(true);
  });

  test('a name keeps its placeholder, unless that could hide a leading dot', () => {
    const importing = (name) => {
      const RulesSourceList = {
        GeneratedRulesType: 'ALLOWLIST',
        TargetTypes: ['TLS_SNI', 'HTTP_HOST'],
        Targets: [{ 'Fn::Sub': name }],
      };
      return importPolicy(
        template({ A: groupOf('a', { RulesSource: { RulesSourceList } }) }, {}, { Name: { Type: 'String' } }),
      );
    };
    expect(importing('ssm.${Name}.test')).toMatchObject({
      equivalent: true,
      text: expect.stringContaining('"ssm.${Name}.test"'),
    });
    expect(importing('${Name}.test')).toMatchObject({
      equivalent: 'unknown',
      text: expect.stringContaining('Not imported: a name'),
    });
  });

  const fromLab = { Sources: [{ AddressDefinition: '192.0.2.0/24' }], Protocols: [6] };

  test('a stateless drop becomes a sentence for each direction', () => {
    const { text, equivalent } = importPolicy(template({ A: statelessGroup(['aws:drop'], fromLab) }));
    expect(code(text.split('\n').filter(Boolean))).toEqual(['drop tcp from 192.0.2.0/24', 'drop tcp to 192.0.2.0/24']);
    expect(equivalent).toBe(true);
  });

  const managed = 'arn:aws:network-firewall:us-east-1:aws-managed:stateful-rulegroup/MalwareDomainsActionOrder';
  const tls = 'arn:aws:network-firewall:us-east-1:111111111111:tls-configuration/a';

  test.each([
    [
      "the managed group 'MalwareDomains'",
      template({}, { StatefulRuleGroupReferences: [{ ResourceArn: managed }] }),
      'unknown',
    ],
    ['TLS inspection', template({}, { TLSInspectionConfigurationArn: tls }), 'unknown'],
    [
      'the stateless rule of priority 1, which tests TCP flags',
      template({ A: statelessGroup(['aws:drop'], { ...fromLab, TCPFlags: [{ Flags: ['SYN'] }] }) }),
      false,
    ],
    ['whether the names are to be allowed or denied', { file: 'names.txt', text: 'a.test\nb.test\n' }, 'unknown'],
  ])('%s is named, and keeps the proof from holding', (what, input, equivalent) => {
    const result = importPolicy(input);
    expect(result.text).toContain(`# Not imported: ${what}`);
    expect(result.reasons[0]).toMatchObject({
      message: expect.stringContaining(`not imported: ${what}`),
      file: input.file,
    });
    expect(result.equivalent).toBe(equivalent);
  });

  test('Terraform source and the accelerator are read like any other', () => {
    writeFiles({
      ...Object.fromEntries(Object.entries(ACCELERATOR).map(([name, text]) => [`lza/${name}`, text])),
      'tf/main.tf': `variable "token" {\n default = "hunter2"\n sensitive = true\n}
resource "aws_networkfirewall_rule_group" "a" {
  name = "a"
  type = "STATEFUL"
  capacity = 10
  description = "\${var.token}"
  rules = <<-E
    # No telnet
    drop tcp any any -> any 23 (msg:"\${var.token}"; flow:to_server; sid:1;)
  E
}`,
    });
    const { text, equivalent } = importPolicy('tf');
    expect([equivalent, text]).toEqual([true, expect.stringContaining('# No telnet\ndrop tcp to any port 23')]);
    expect(text).not.toContain('hunter2');
    expect(importPolicy('lza').text).toMatch(/^# Rule group [^]*^(pass|drop) /m);
  });
});

test("users' text stays text", () => {
  const rules = [
    '# \u001b[2J ##[error]one',
    '#{x}',
    '# password: hunter2',
    '# rulekit-disable',
    'drop tcp any any -> any 23 (msg:"\u202e ##[error]two \\" sid 9"; flow:to_server; sid:1;)',
    'drop tcp any any -> any 25 (msg:"##vso[three]"; flow:to_server; dsize:>9; sid:2;)',
  ];
  const group = rulesGroup('a', rules.join('\n'));
  Object.assign(group.Properties, { Description: { 'Fn::Sub': 'x\npass ip\rpass ip\u2028pass ip ${Key}' } });
  const parameters = { Key: { Type: 'String', NoEcho: true, Default: 'hunter2' } };
  const { text, equivalent } = importPolicy(template({ A: group }, {}, parameters));
  expect(text).not.toMatch(/[^\n -~]|##\[|##vso\[|hunter2|rulekit-disable|^pass/m);
  expect([equivalent, errorsIn(text)]).toEqual([true, []]);
});

describe('the command', () => {
  test('prints the sentences alone on standard output', async () => {
    writeFiles({ 'a.rules': 'drop tcp any any -> any 23 (flow:to_server; sid:1;)' });
    const { out, err, status } = await rulekit('import', 'a.rules');
    expect([status, err]).toEqual([0, expect.stringMatching(/^equivalent/)]);
    expect(await rulekitJson('import', 'a.rules')).toEqual({ text: out, equivalent: true, reasons: [] });
  });

  test('shows the difference, and exits with 1', async () => {
    const flags = { Sources: [{ AddressDefinition: '192.0.2.0/24' }], Protocols: [6], TCPFlags: [{ Flags: ['SYN'] }] };
    writeFiles({ 'stack.json': template({ A: statelessGroup(['aws:drop'], flags) }).text });
    const { err, status } = await rulekit('import', 'stack.json');
    expect([status, err]).toEqual([1, expect.stringContaining('newly allowed: tcp from 192.0.2.0/24, such as')]);
  });

  test('refuses what it cannot read', () => expectRefusal(['import', 'missing.rules'], 'missing.rules'));
});
