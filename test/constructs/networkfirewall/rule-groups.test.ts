import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { CfnParameter, Fn, Validations, type Stack } from 'aws-cdk-lib/core';
import * as NetFW from 'cdk-rulekit/networkfirewall';
import { Rule } from 'cdk-rulekit/networkfirewall';
import { annotations, codes, expectValidTemplate, findings, testStack, thisLine } from '../../support/cdk';
import { groupsOf, policyIn, sourceOf } from './support';

const THIS_FILE = 'test/constructs/networkfirewall/rule-groups.test.ts';
const folder = mkdtempSync(path.join(tmpdir(), 'rulekit-'));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(name: string, content: string | Buffer) {
  writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

const dropPort = (port: number, sid = port) => `drop tcp any any -> any ${port} (flow:to_server; sid:${sid};)`;
const dropPorts = (count: number) => Array.from({ length: count }, (_, index) => dropPort(index + 1)).join('\n');
const sidsIn = (value: unknown) => Array.from(JSON.stringify(value).matchAll(/sid:(\d+)/g), (match) => match[1]);
const parameter = (stack: Stack, id: string, type = 'String') => new CfnParameter(stack, id, { type });

describe('the smallest forms', () => {
  test('empty groups synthesize, with a warning each', () => {
    const stack = testStack();
    new NetFW.StatelessRuleGroup(stack, 'A');
    new NetFW.Stateful5TupleRuleGroup(stack, 'B', {});
    new NetFW.StatefulDomainListRuleGroup(stack, 'C', {});
    new NetFW.StatefulSuricataRuleGroup(stack, 'D', {});
    const stateful = { RulesSource: { RulesString: '' }, StatefulRuleOptions: { RuleOrder: 'DEFAULT_ACTION_ORDER' } };
    expect(groupsOf(stack).map(({ Capacity, RuleGroup }) => [Capacity, RuleGroup])).toEqual([
      [100, { RulesSource: { StatelessRulesAndCustomActions: { StatelessRules: [] } } }],
      ...Array(3).fill([100, stateful]),
    ]);
    expect(codes(stack, 'warning')).toEqual(Array(4).fill('empty-rule-group'));
    expectValidTemplate(stack);
  });

  test('a stateless rule with only an action covers both IP versions', () => {
    const stack = testStack();
    const rule = new NetFW.StatelessRule({ actions: [NetFW.StatelessStandardAction.DROP] });
    const group = new NetFW.StatelessRuleGroup(stack, 'Group', { rules: [{ rule, priority: 10 }] });
    const Sources = [{ AddressDefinition: '0.0.0.0/0' }, { AddressDefinition: '::/0' }];
    expect(sourceOf(stack).StatelessRulesAndCustomActions.StatelessRules).toEqual([
      { Priority: 10, RuleDefinition: { Actions: ['aws:drop'], MatchAttributes: { Sources } } },
    ]);
    expect(group.calculateCapacity()).toBe(2);
    expectValidTemplate(stack);
  });

  test('5-tuple rules with only an action get the defaults and different sids', () => {
    const stack = testStack();
    const rules = ['DROP', 'PASS', 'PASS'].map((action) => new NetFW.Stateful5TupleRule({ action }));
    new NetFW.Stateful5TupleRuleGroup(stack, 'Group', { capacity: 100, rules });
    const rendered = sourceOf(stack).StatefulRules;
    expect(rendered[0].Header).toEqual({
      ...{ Protocol: 'IP', Direction: 'ANY', Source: 'ANY', SourcePort: 'ANY' },
      ...{ Destination: 'ANY', DestinationPort: 'ANY' },
    });
    expect(new Set(rendered.map((rule: any) => rule.RuleOptions[0].Settings[0])).size).toBe(3);
    expectValidTemplate(stack);
  });

  test('indented Suricata text with a priority deploys under action order', () => {
    const stack = testStack();
    const lines = [1, 2].map(
      (n) => `drop tcp $HOME_NET any -> $EXTERNAL_NET ${n} (priority:1; flow:to_server; sid:${n};)`,
    );
    new NetFW.StatefulSuricataRuleGroup(stack, 'Group', { rules: lines.join('\n          ') });
    expect(sourceOf(stack).RulesString).toBe(lines.join('\n'));
  });
});

describe('capacity and names', () => {
  const groupWith = (count: number, props: NetFW.StatefulSuricataRuleGroupProps = {}) => {
    const stack = testStack();
    new NetFW.StatefulSuricataRuleGroup(stack, 'Group', props).addRules(dropPorts(count));
    return stack;
  };

  test('the name changes exactly when the capacity or the order does', () => {
    const strict = { ruleOrder: NetFW.StatefulRuleOptions.STRICT_ORDER };
    const groups = [groupWith(1), groupWith(100), groupWith(101), groupWith(1, strict)].flatMap(groupsOf);
    expect(groups.map(({ Capacity }) => Capacity)).toEqual([100, 100, 200, 100]);
    const names = groups.map(({ RuleGroupName }) => RuleGroupName);
    expect(names.map((name) => names.indexOf(name))).toEqual([0, 0, 2, 3]);
  });

  test('a fixed name wants a fixed capacity', () => {
    expect(codes(groupWith(1, { ruleGroupName: 'fixed' }))).toEqual(['fixed-name-derived-capacity']);
    expect(codes(groupWith(1, { ruleGroupName: 'fixed', capacity: 10 }))).toEqual([]);
  });

  test('too small a capacity and a bad name fail synthesis', () => {
    expect(() => groupsOf(groupWith(3, { capacity: 2 }))).toThrow('error[capacity-exceeded]');
    expect(() => groupsOf(groupWith(1, { capacity: 2, ruleGroupName: 'a_b' }))).toThrow('error[invalid-name]');
  });

  test('a capacity from a parameter is part of the name', () => {
    const stack = testStack();
    const capacity = parameter(stack, 'Units', 'Number').valueAsNumber;
    new NetFW.StatefulSuricataRuleGroup(stack, 'Group', { capacity, rules: dropPort(23) });
    expect(groupsOf(stack)[0].RuleGroupName).toEqual({ 'Fn::Join': ['', [expect.any(String), { Ref: 'Units' }]] });
  });

  test('rules that a deployment supplies draw a warning about capacity, and no error', () => {
    const stack = testStack();
    new NetFW.StatefulSuricataRuleGroup(stack, 'Group', { rules: parameter(stack, 'Rules').valueAsString });
    expect([sourceOf(stack).RulesString, codes(stack)]).toEqual([{ Ref: 'Rules' }, ['capacity-not-known']]);
  });
});

describe('sids', () => {
  const sidsOf = (rules: (stack: Stack) => (Rule | string)[]) => {
    const stack = testStack();
    new NetFW.StatefulSuricataRuleGroup(stack, 'Group', { rules: rules(stack) });
    return sidsIn(sourceOf(stack));
  };
  const from = (stack: Stack, id: string) => Rule.drop().udp().from(parameter(stack, id).valueAsString);
  const bare = '# telnet\ndrop tcp any any -> any 23 (flow:to_server;)';

  test('stay the same when rules are put before them, even rules that differ only in a token', () => {
    const before = sidsOf((stack) => [from(stack, 'B'), bare]);
    const after = sidsOf((stack) => [from(stack, 'A'), dropPort(1), from(stack, 'B'), bare]);
    expect(before).toHaveLength(2);
    expect(after.slice(2)).toEqual(before);
  });

  test.each([[{ keyword: 'sid:7' }], [{ keyword: 'sid', settings: ['7'] }]])('a chosen one is kept: %j', (option) => {
    const stack = testStack();
    const rule = new NetFW.Stateful5TupleRule({ action: 'DROP', ruleOptions: [option] });
    new NetFW.Stateful5TupleRuleGroup(stack, 'Group', { rules: [rule] });
    expect(sourceOf(stack).StatefulRules[0].RuleOptions).toHaveLength(1);
  });
});

describe('findings', () => {
  const gid = 'drop tcp any any -> any 23 (flow:to_server; gid:1; sid:1;)';

  test.each(['', 'true'])('name the line that added the rule (CDK_DEBUG=%j)', (debug) => {
    process.env.CDK_DEBUG = debug;
    const stack = testStack();
    const group = new NetFW.StatefulSuricataRuleGroup(stack, 'Group');
    policyIn(stack).addStatefulRuleGroup({ ruleGroup: group });
    const forward = Rule.forward().udp();
    const line = thisLine() + 1;
    group.addRule(gid);
    group.addRule(forward);
    delete process.env.CDK_DEBUG;
    expect(() => groupsOf(stack)).toThrow(new RegExp(`\\[Test/Group\\] ${THIS_FILE}:${line}:\\d+: error\\[gid-not`));
    expect(() => groupsOf(stack)).toThrow(new RegExp(`${THIS_FILE}:${line + 1}:\\d+: error\\[inexpressible-sentence`));
  });

  test('in a file name its line, and the line that added the file', () => {
    const stack = testStack();
    const file = fileOf('gid.rules', `# first\n\n${gid}\n`);
    const line = thisLine() + 1;
    NetFW.StatefulSuricataRuleGroup.fromFile(stack, 'Group', { path: file });
    expect(() => groupsOf(stack)).toThrow(`${file}:3:45: error[gid-not-allowed]`);
    expect(() => groupsOf(stack)).toThrow(`added at: ${THIS_FILE}:${line}:`);
  });

  test('include a word of a 5-tuple rule in lower case, but not one that a file had', () => {
    const group = new NetFW.Stateful5TupleRuleGroup(testStack(), 'Group', { files: [fileOf('a.rules', dropPort(23))] });
    expect(codes(group, 'error')).toEqual([]);
    group.addRule(new NetFW.Stateful5TupleRule({ action: 'DROP', protocol: 'udp' }));
    expect(codes(group, 'error')).toEqual(['invalid-five-tuple']);
  });

  test('show which of the rules in a list is wrong', () => {
    const stack = testStack();
    const tuples = ['TCP', 'UDP'].map((protocol) => new NetFW.Stateful5TupleRule({ action: 'REJECT', protocol }));
    new NetFW.Stateful5TupleRuleGroup(stack, 'A', { rules: tuples });
    const stateless = ['10.0.0.0/8', '10.0.0.1'].map(
      (cidr) => new NetFW.StatelessRule({ actions: ['aws:drop'], sources: [cidr] }),
    );
    new NetFW.StatelessRuleGroup(stack, 'B', { rules: stateless });
    expect(() => groupsOf(stack)).toThrow('| REJECT UDP ANY ANY ANY ANY ANY\n    |        ^^^\n');
    expect(() => groupsOf(stack)).toThrow('| the rule with priority 2\n');
  });

  test('are switched off by a comment or an acknowledgement', () => {
    const stack = testStack();
    new NetFW.StatefulSuricataRuleGroup(stack, 'A', { rules: `# rulekit-disable-next-line gid-not-allowed\n${gid}` });
    const acknowledged = new NetFW.StatefulSuricataRuleGroup(stack, 'B', { rules: gid });
    expect(codes(stack, 'error')).toEqual(['gid-not-allowed']);
    Validations.of(acknowledged).acknowledge({ id: 'rulekit::gid-not-allowed', reason: 'AWS takes it now' });
    expect(annotations(stack)).toEqual([]);
  });

  test('about a variable name the line that declared it', () => {
    const stack = testStack();
    const group = new NetFW.StatefulSuricataRuleGroup(stack, 'Group', { rules: dropPort(23) });
    const line = thisLine() + 1;
    group.addPortSet('WEB', ['80']);
    expect(findings(stack)).toMatchObject([{ code: 'unused-variable', line }]);
    expect(() => group.addPortSet('WEB', ['443'])).toThrow("already declares 'WEB'");
  });
});

describe('files', () => {
  const text = '# café\ndrop tcp any any -> any 23 (msg:"café"; flow:to_server; sid:1;)';
  const messy = `  ${text.replace('\n', '\r\n\r\n\t')}\r\n`;

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${messy}`)],
    ['UTF-16', Buffer.from(`\uFEFF${messy}`, 'utf16le')],
    ['Windows-1252', Buffer.from(messy, 'latin1')],
  ])('in %s give the template of a clean one', (_encoding, bytes) => {
    const stack = testStack();
    new NetFW.StatefulSuricataRuleGroup(stack, 'Group').addFile(fileOf('saved.rules', bytes));
    expect(sourceOf(stack).RulesString).toBe(text);
  });

  test('of sentences go into each kind of group', () => {
    const stack = testStack();
    const files = [fileOf('ports.fw', 'drop udp from 10.0.0.0/8 to any port 69\n')];
    new NetFW.StatefulSuricataRuleGroup(stack, 'A', { files });
    new NetFW.Stateful5TupleRuleGroup(stack, 'B', { files });
    new NetFW.StatelessRuleGroup(stack, 'C', { files });
    expect(sourceOf(stack, 0).RulesString).toMatch(/^drop udp 10.0.0.0\/8 any -> any 69 /);
    expect(sourceOf(stack, 1).StatefulRules).toMatchObject([{ Action: 'DROP', Header: { DestinationPort: '69' } }]);
    expect(sourceOf(stack, 2).StatelessRulesAndCustomActions.StatelessRules).toMatchObject([
      { RuleDefinition: { MatchAttributes: { Protocols: [17], DestinationPorts: [{ FromPort: 69, ToPort: 69 }] } } },
    ]);
    expectValidTemplate(stack);
  });

  test('that are missing or of another kind are refused at once', () => {
    const group = new NetFW.StatelessRuleGroup(testStack(), 'Group');
    expect(() => group.addFile(path.join(folder, 'absent.fw'))).toThrow('there is no such file');
    expect(() => group.addFile(fileOf('a.rules', dropPort(1)))).toThrow('holds Suricata rules, but Test/Group takes');
  });
});

describe('stateless groups', () => {
  test('a rule without a priority follows those before it, and takes no other rule’s', () => {
    const stack = testStack();
    const drop = (port: number) => Rule.drop().tcp().to('any').port(port);
    const rules = [drop(1), { priority: 10, rule: drop(2) }, drop(3), { priority: 11, rule: drop(4) }];
    new NetFW.StatelessRuleGroup(stack, 'Group', { rules });
    const rendered = sourceOf(stack).StatelessRulesAndCustomActions.StatelessRules;
    expect(rendered.map((rule: any) => rule.Priority)).toEqual([1, 10, 12, 11]);
  });

  test('an empty list of addresses is not widened to every address', () => {
    const rules = [new NetFW.StatelessRule({ actions: ['aws:pass'], sources: [] })];
    expect(codes(new NetFW.StatelessRuleGroup(testStack(), 'Group', { rules }), 'error')).toEqual([
      'stateless-without-address',
    ]);
  });

  test('custom actions, flags and tokens reach the template', () => {
    const stack = testStack();
    const actionDefinition = { publishMetricAction: { dimensions: [{ value: 'counted' }] } };
    const port = parameter(stack, 'Port', 'Number').valueAsNumber;
    const group = new NetFW.StatelessRuleGroup(stack, 'Group', {
      customActions: [{ actionName: 'Count', actionDefinition }],
    });
    group.addRule(
      Rule.drop().tcp().to(parameter(stack, 'Cidr').valueAsString).port(port).flags(['syn'], ['syn', 'ack']),
    );
    group.addRule(new NetFW.StatelessRule({ actions: ['aws:drop', 'Count'], sources: ['10.0.0.0/8'] }));
    expect(sourceOf(stack).StatelessRulesAndCustomActions.StatelessRules[0].RuleDefinition.MatchAttributes).toEqual({
      Destinations: [{ AddressDefinition: { Ref: 'Cidr' } }],
      DestinationPorts: [{ FromPort: { Ref: 'Port' }, ToPort: { Ref: 'Port' } }],
      Protocols: [6],
      TCPFlags: [{ Flags: ['SYN'], Masks: ['SYN', 'ACK'] }],
    });
    group.addRule(
      new NetFW.StatelessRule({ actions: ['aws:drop', 'Other'], destinationPorts: [{ fromPort: 1, toPort: 1 }] }),
    );
    expect(codes(stack, 'error').sort()).toEqual(['ports-without-protocol', 'undefined-action']);
  });
});

describe('domain lists', () => {
  const list = (type: string, targets?: string[]) =>
    new NetFW.StatefulDomainListRule({ type, targets, targetTypes: ['TLS_SNI'] });
  const groupOf = (...rules: (NetFW.StatefulDomainListRule | string)[]) => {
    const group = new NetFW.StatefulDomainListRuleGroup(testStack(), 'Group');
    for (const rule of rules) group.addRule(typeof rule === 'string' ? Rule.parse(rule) : rule);
    return group;
  };
  const OUT = 'from $HOME_NET to $EXTERNAL_NET';

  test('gather names from rules, calls and files', () => {
    const group = groupOf(list('DENYLIST', ['a.example']));
    group.addTargets('.b.example');
    group.addFile(fileOf('names.txt', '# more\r\nc.example\r\n'));
    expect(sourceOf(group.stack).RulesSourceList).toEqual({
      GeneratedRulesType: 'DENYLIST',
      TargetTypes: ['TLS_SNI'],
      Targets: ['a.example', '.b.example', 'c.example'],
    });
    expect(group.calculateCapacity()).toBe(5);
  });

  test('take sentences that one list can express', () => {
    const group = groupOf(`drop tls ${OUT} host a.example`, `drop http ${OUT} host a.example`);
    expect(sourceOf(group.stack).RulesSourceList).toEqual({
      GeneratedRulesType: 'DENYLIST',
      TargetTypes: ['TLS_SNI', 'HTTP_HOST'],
      Targets: ['a.example'],
    });
    expect(codes(group)).toEqual([]);
  });

  test.each([
    ['mixed-domain-list', [`drop tls ${OUT} host a.example`, `pass tls ${OUT} host b.example`]],
    ['mixed-domain-list', [`drop tls ${OUT} host a.example, b.example`, `drop http ${OUT} host a.example`]],
    ['inexpressible-sentence', ['drop tls to any port 443 host a.example']],
    ['domain-list-scope', ['drop tls host a.example']],
    ['empty-domain-list', [list('ALLOWLIST', [])]],
    ['empty-rule-group', [list('DENYLIST')]],
    ['duplicate-domain', [list('DENYLIST', ['a.example', 'a.example'])]],
    ['invalid-domain', [list('DENYLIST', ['*.example.com'])]],
  ])('draw %s', (code, rules) => {
    expect(codes(groupOf(...rules))).toContain(code);
  });

  test('names need a rule to say what they are for', () => {
    expect(() => groupOf().addTargets('a.example')).toThrow('first give it a rule');
  });
});

describe('a placeholder that is no token is an error', () => {
  test.each([
    Rule.parse('drop ip to ${cidr}'),
    Rule.parse('drop tls host .${zone}'),
    'drop tcp any any -> ${Cidr} 23 (flow:to_server; sid:1;)',
  ])('in %s', (rule) => {
    const stack = testStack();
    new NetFW.StatefulSuricataRuleGroup(stack, 'Group', { rules: [rule] });
    expect(codes(stack)).toEqual(['unfilled-placeholder']);
  });

  test('in a domain list', () => {
    const stack = testStack();
    const rule = new NetFW.StatefulDomainListRule({
      type: 'DENYLIST',
      targetTypes: ['TLS_SNI'],
      targets: ['.${zone}'],
    });
    new NetFW.StatefulDomainListRuleGroup(stack, 'Group', { rule });
    expect(codes(stack)).toEqual(['unfilled-placeholder']);
  });

  test('but not in a content, where it may be the very text to find', () => {
    const stack = testStack();
    const rules = 'drop http any any -> any any (flow:to_server; http.uri; content:"${jndi}"; sid:1;)';
    new NetFW.StatefulSuricataRuleGroup(stack, 'Group', { rules });
    expect(codes(stack)).toEqual([]);
  });
});

test('list tokens work in sentences, variables and domain lists', () => {
  const stack = testStack();
  const items = parameter(stack, 'Items', 'CommaDelimitedList').valueAsList;
  const joined = JSON.stringify(stack.resolve(Fn.join(',', items)));
  const group = new NetFW.StatefulSuricataRuleGroup(stack, 'A', {
    rules: [Rule.drop().udp().from(items).to('$PEERS')],
  });
  group.addIpSet('PEERS', [...items, '10.0.0.0/8']);
  new NetFW.Stateful5TupleRuleGroup(stack, 'B', {
    rules: [Rule.drop().udp().from(items), new NetFW.Stateful5TupleRule({ action: 'ALERT', source: `[${items}]` })],
  });
  const rule = new NetFW.StatefulDomainListRule({ type: 'DENYLIST', targetTypes: ['TLS_SNI'], targets: items });
  new NetFW.StatefulDomainListRuleGroup(stack, 'C', { rule, capacity: 50 });
  const [suricata, fiveTuple, domains] = groupsOf(stack).map(({ RuleGroup }) => RuleGroup);
  for (const value of [suricata.RulesSource, suricata.RuleVariables, fiveTuple]) {
    expect(JSON.stringify(value)).toContain(joined);
  }
  expect(domains.RulesSource.RulesSourceList.Targets).toEqual({ Ref: 'Items' });
  expect(codes(stack)).toEqual([]);
});
