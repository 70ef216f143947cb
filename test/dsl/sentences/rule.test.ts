import path from 'node:path';
import { InputError, Rule } from 'cdk-rulekit/dsl';
import { Cidr, IpSet, PortSet } from 'cdk-rulekit/ip';
import ts from 'typescript';
import { placeOf } from '../../../src/base/source';

test('the builder takes text, numbers, lists and the classes of cdk-rulekit/ip', () => {
  const rule = Rule.pass()
    .tcp()
    .from(IpSet.of(['10.0.0.0/24', '10.0.1.0/24']), '$HOME_NET')
    .except(Cidr.parse('10.0.0.0/28'))
    .to(['10.1.0.1', '@DATABASES'])
    .port(5432, { from: 8000, to: 8080 }, PortSet.of([1, 2]))
    .except(8008)
    .sid(5)
    .message('to the "database"')
    .sid(6);
  expect(String(rule)).toBe(
    'pass tcp from 10.0.0.0/23, $HOME_NET except 10.0.0.0/28 to 10.1.0.1, @DATABASES ' +
      'port 5432, 8000-8080, 1-2 except 8008 message "to the \\"database\\"" sid 6',
  );
  expect(String(Rule.forward().tcp().flags(['syn'], ['syn', 'ack']))).toBe('forward tcp flags syn of syn, ack');
  expect(String(Rule.drop().protocol(50))).toBe('drop 50');
});

test('the builder has every clause of a sentence', () => {
  const web = Rule.pass().protocols('tls', 'http').from('$PROD');
  const rules = [
    web.host('$MIRRORS', 'ssm.*.amazonaws.com').except('<ip>').message('m').log(),
    web.category('malware', 'Command and Control', '$MORE'),
    Rule.drop().quic().to('any').country('any').except('de', 'TO').port(443),
    Rule.reject().tcp().to('any').port(443).unless('tls'),
    Rule.pass().ntp(),
    Rule.raw(' drop tcp $PROD any -> any 25 (dsize:>1200;sid:9;)'),
  ];
  expect(rules.map(String)).toEqual([
    'pass tls, http from $PROD host $MIRRORS, ssm.*.amazonaws.com except <ip> log message "m"',
    'pass tls, http from $PROD category "Malware", "Command and Control", $MORE',
    'drop quic to any country any except DE, TO port 443',
    'reject tcp to any port 443 unless tls',
    'pass ntp',
    'raw drop tcp $PROD any -> any 25 (dsize:>1200; sid:9;)',
  ]);
  expect(rules.map((rule) => String(Rule.parse(String(rule))))).toEqual(rules.map(String));
});

test('a rule never changes', () => {
  const base = Rule.pass().tls().from('10.0.0.0/16');
  expect([base.host('a.com'), base.to('any').port(443), base].map(String)).toEqual([
    'pass tls from 10.0.0.0/16 host a.com',
    'pass tls from 10.0.0.0/16 to any port 443',
    'pass tls from 10.0.0.0/16',
  ]);
});

test.each<[string, () => unknown]>([
  ['an empty list', () => Rule.pass().tcp().from([])],
  ['an empty list', () => Rule.pass().tcp().to(IpSet.EMPTY)],
  ['an empty list', () => Rule.pass().tls().host()],
  [
    'was given undefined',
    () =>
      Rule.pass()
        .tls()
        .host(undefined as never),
  ],
  ['not one value', () => Rule.pass().tls().host('a.com sid 1')],
  ['not one value', () => Rule.pass().tcp().to('10.0.0.1#')],
  ['10.0.0.256', () => Rule.pass().tcp().to('10.0.0.256')],
  ['a whole number', () => Rule.drop().ip().sid(1.5)],
  [
    'a message is a string',
    () =>
      Rule.drop()
        .ip()
        .message(undefined as never),
  ],
  ['a sentence is a string', () => Rule.parse(undefined as never)],
  ['has 2', () => Rule.parse('drop ip\ndrop tcp')],
  ["only a pass takes 'log'", () => Rule.drop().ip().log()],
  ['an empty list', () => Rule.drop().protocols()],
  ['not a known category', () => Rule.drop().tls().category('a"; sid:1')],
  ['has 2', () => Rule.raw('drop ip any any -> any any (sid:1;)\npass ip')],
  ["the rule's own options", () => Rule.raw('drop ip any any -> any any (sid:1;)').sid(2)],
  ['give those to the policy', () => Rule.parse('let WEB = 80')],
  ['only a file can include', () => Rule.parse('include "a.fw"')],
  ['host', () => Rule.parse('drop udp # a comment').category('Malware')],
  ['has 0', () => Rule.parse('# nothing')],
])('a wrong value throws at once: %s', (message, build) => {
  expect(build).toThrow(InputError);
  expect(build).toThrow(message);
});

test("a sentence's spans lead to the line that added the rule", () => {
  const addedAt = { file: 'app.ts', line: 3, column: 9 };
  expect(placeOf(Rule.drop().ip().to('10.0.0.1')._read(addedAt).entry.traffic.to.addresses.span)).toBe(addedAt);
});

test('the types rule out nonsense, and nothing else', () => {
  const sound = [
    "Rule.pass().tls().from('a').except('b').port(1).except(2).to('c').except('d').port(3).host('e').message('f').sid(4)",
    "Rule.reject().tcp().to('a').port([1, 2]).flags(['syn'])",
    "Rule.drop().icmp().from('a').to('b')",
    "Rule.pass().tls().to('a').port(1) satisfies RuleBuilder<'port' | 'host', 'host'>",
    "Rule.pass().tls() satisfies RuleBuilder<'port' | 'host'>",
    "Rule.pass().protocols('tls', 'http').to('a').country('b').except('c').port(1).host('d').except('e').category('f').log()",
    "Rule.drop().ip().from({ vpcCidrBlock: 'a' }).to([{ ipv4CidrBlock: 'b' }]).unless('tcp', 50).message('c')",
    "Rule.drop().quic().host('a')",
    "[Rule.pass().tls().host('a')].concat(Rule.drop().ip(), Rule.parse('b'))[0]",
    "[Rule.pass().udp().to('a').port(1).except(2)].concat(Rule.parse('b'))[0]",
  ];
  const nonsense = [
    "Rule.pass().icmp().host('a')",
    "Rule.pass().tcp().host('a')",
    "Rule.pass().icmp().to('a').port(1)",
    "Rule.pass().protocol(50).to('a').port(1)",
    "Rule.pass().udp().flags(['syn'])",
    "Rule.pass().tcp().flags(['sin'])",
    'Rule.pass().tcp().port(1)',
    "Rule.pass().tcp().except('a')",
    "Rule.pass().tcp().to('a').from('b')",
    "Rule.pass().tcp().to('a').to('b')",
    "Rule.pass().tcp().to('a').port(1).port(2)",
    "Rule.pass().tcp().to('a').except(1)",
    "Rule.pass().tcp().country('a')",
    "Rule.pass().tcp().to('a').port(1).country('a')",
    "Rule.pass().dns().category('a')",
    "Rule.pass().ntp().host('a')",
    "Rule.pass().tcp().unless('tsl')",
    "Rule.pass().tls().host('a').except(1)",
    'Rule.reject().ip()',
    'Rule.forward().tls()',
    'Rule.pass()',
  ];
  const lines = [...sound, ...nonsense];
  const file = path.join(__dirname, 'sample.ts');
  const text = `${lines.map((line) => `(${line}) satisfies Rule;\n`).join('')}import { Rule, type RuleBuilder } from '../../../src/dsl';`;
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node20,
    lib: ['lib.es2023.d.ts'],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const readFile = host.readFile;
  host.readFile = (name) => (path.resolve(name) === file ? text : readFile(name));
  const program = ts.createProgram([file], options, host);
  const sample = program.getSourceFile(file)!;
  const refused = program
    .getSemanticDiagnostics(sample)
    .map(({ start }) => lines[sample.getLineAndCharacterOfPosition(start!).line]);
  expect(refused).toEqual(nonsense);
});

test.each([
  ['pass tcp to 10.0.0.1:443', "'10.0.0.1:443' is not an IP address"],
  ['pass tcp to any port 443\ndrop ip', 'parse one line at a time'],
])('a slip is named for what it is: %j', (text, message) => {
  expect(() => Rule.parse(text)).toThrow(message);
});
