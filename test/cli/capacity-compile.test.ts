import { capacity, compile, lint } from 'cdk-rulekit/analysis';
import {
  dropRule,
  expectRefusal,
  ruleGroupResource,
  rulekit,
  rulekitJson,
  useScratchFolder,
  writeFiles,
} from '../support/command';

useScratchFolder();

describe('capacity', () => {
  const template = (declared) => ({
    Resources: {
      Group: ruleGroupResource('a', `${dropRule(1)}\n${dropRule(2)}`, declared),
      Policy: {
        Type: 'AWS::NetworkFirewall::FirewallPolicy',
        Properties: {
          FirewallPolicyName: 'p',
          FirewallPolicy: {
            StatelessDefaultActions: ['aws:forward_to_sfe'],
            StatelessFragmentDefaultActions: ['aws:forward_to_sfe'],
            StatefulRuleGroupReferences: [{ ResourceArn: { Ref: 'Group' } }],
          },
        },
      },
    },
  });

  test('shows the cost of each rule', async () => {
    writeFiles({
      'a.fw': 'forward tcp from 10.0.0.0/24, 10.0.2.0/24 to any port 80, 443, 8080\ndrop udp from 10.0.0.0/8',
    });
    expect((await rulekit('capacity', 'a.fw')).out).toBe(
      'rule group a.fw: needs 7; declare 100\n  a.fw:1:1  6\n  a.fw:2:1  1\n',
    );
  });

  test('a policy pays for what its groups declare', async () => {
    writeFiles({ 'stack.json': template(500) });
    expect(await rulekit('capacity', 'stack.json', '--summary')).toMatchObject({
      out: [
        'rule group Group (stack.json:3): needs 2; declares 500',
        'policy Policy (stack.json:16): stateful 500 of 30,000 used, 29,500 left',
        '  Group  500\n',
      ].join('\n'),
      status: 0,
    });
    const report = await rulekitJson('capacity', 'stack.json');
    expect(report).toMatchObject({
      ruleGroups: [{ id: 'Group', least: 2, most: 2, declared: 500, rules: [{ most: 1 }, { most: 1 }] }],
      policies: [{ id: 'Policy', stateful: { used: 500, headroom: 29_500 } }],
    });
    expect(capacity('stack.json')).toEqual(report);
  });

  test.each([
    ['stack.json', template(1), 'too little'],
    ['stack.json', template(30_001), '1 too many'],
    ['a.rules', `${dropRule(1)}\nbroken`, 'needs 1 or more'],
  ])('fails on what does not fit or cannot be counted (%#)', async (file, content, text) => {
    writeFiles({ [file]: content });
    expect(await rulekit('capacity', file)).toMatchObject({ out: expect.stringContaining(text), status: 1 });
  });
});

describe('compile', () => {
  const SENTENCE = 'drop tcp from 10.0.0.0/16 to any port 23\n';

  test('prints Suricata rules that lint without error, as the library returns them', async () => {
    writeFiles({ 'a.fw': `pass tls host .example.com\n${SENTENCE}` });
    const { out, status } = await rulekit('compile', 'a.fw');
    expect(status).toBe(0);
    expect(out).toBe(`${compile('a.fw').rules.join('\n')}\n`);
    expect(out).toContain('drop tcp 10.0.0.0/16 any -> any 23 (');
    expect(lint({ file: 'a.rules', text: out }, { order: 'strict' }).summary.errors).toBe(0);
    expect((await rulekit('compile', 'a.fw', '--default-action', 'aws:drop_strict')).out).not.toBe(out);
  });

  test('prints the other targets as AWS spells them', async () => {
    writeFiles({ 'a.fw': SENTENCE });
    expect(JSON.parse((await rulekit('compile', 'a.fw', '--to', 'five-tuple')).out)).toMatchObject([
      { Action: 'DROP', Header: { Source: '10.0.0.0/16', DestinationPort: '23' } },
    ]);
    expect(await rulekitJson('compile', 'a.fw', '--to', 'stateless')).toMatchObject({
      rules: [{ Priority: 1, RuleDefinition: { Actions: ['aws:drop'] } }],
      diagnostics: [],
    });
  });

  test('a warning goes to standard error, and the rules are still printed', async () => {
    writeFiles({ 'a.fw': SENTENCE.replace('0/16', '1/16') });
    const { out, err, status } = await rulekit('compile', 'a.fw');
    expect([status, out.split('\n').length, err.match(/host-bits-set/g)?.length]).toEqual([0, 2, 1]);
  });

  test.each([
    ['stateless', 'pass tls host example.com'],
    ['suricata', 'forward tcp'],
    ['suricata', '# rulekit-disable syntax-error\ndrop tcp to'],
    ['suricata', 'drop udp to any port 1 sid 5\ndrop udp to any port 2 sid 5'],
  ])('prints no rules to %s for %j', async (to, line) => {
    writeFiles({ 'a.fw': `${SENTENCE}${line}` });
    expect(await rulekit('compile', 'a.fw', '--to', to)).toEqual({
      out: '',
      err: expect.stringContaining('error['),
      status: 1,
    });
  });

  test('refuses other kinds of file, and a misspelt default action', async () => {
    writeFiles({ 'a.rules': dropRule(1), 'a.fw': SENTENCE });
    await expectRefusal(['compile', 'a.rules'], 'not a file of sentences');
    await expectRefusal(['compile', 'a.fw', '--default-action', 'aws:drop_strikt'], "did you mean 'aws:drop_strict'?");
  });
});
