import {
  dropRule,
  expectRefusal,
  rulekit,
  rulekitJson,
  ruleGroupResource,
  useScratchFolder,
  writeFiles,
} from '../support/command';

useScratchFolder();

const profile = (...lines: string[]) => `Resources:
  Profile:
    Type: AWS::AppFlow::ConnectorProfile
    Properties:
      ConnectorProfileConfig:
        ConnectorProfileCredentials:
          Snowflake:
${lines.map((line) => `            ${line}\n`).join('')}`;

test.each([
  ['a repeated key', 'a.yaml', profile('Password: hunter2', 'Password: hunter2')],
  ['a colon', 'a.yaml', profile('Password: hunter2: hunter2, "hunter2')],
  ['what looks like an alias', 'a.yaml', profile('ClientSecret: *hunter2')],
  ['what looks like a block', 'a.yaml', profile('ApiKey: |hunter2')],
  ['what looks like a tag', 'a.yaml', profile('AccessToken: !hunter2!a b')],
  ['what looks like a list', 'a.yaml', profile('Password: [hunter2]hunter2')],
  ['a bad escape on a later line', 'a.yaml', profile('Password:', '  "hunter2\\qhunter2"')],
  ['a fault far into a long value', 'a.yaml', profile(`RefreshToken: "${'hunter2'.repeat(99)}\\q"`)],
  ['a stray quote in JSON', 'a.json', '{"Resources": {\n"Password":"hunter2"hunter2",\n"a": 1}}'],
])('a credential with %s is not shown', async (_, file, text) => {
  writeFiles({ [file]: text });
  for (const format of ['pretty', 'json']) {
    const { out } = await rulekit('lint', file, '--format', format);
    expect(out).toMatch(/duplicate-key|document-syntax/);
    expect(out).not.toContain('unter');
  }
});

test.each([
  ['a.yaml', '```yaml\nResources: {}\n```\n', 'Markdown code fence'],
  ['a.json', Buffer.from('{"RulesString": "# \x95\x5c\x8e\xa6"}', 'latin1'), 'not in UTF-8'],
])('what broke %s is named', async (file, content, cause) => {
  writeFiles({ [file]: content });
  expect(await rulekit('lint', file)).toMatchObject({ out: expect.stringContaining(cause), status: 1 });
});

test('a resource whose logical ID sounds like a credential is shown', async () => {
  writeFiles({
    'a.yaml':
      'Resources:\n  DropToken:\n    Type: AWS::NetworkFirewall::RuleGroup\n    Properties: { Capacity: many }\n',
  });
  expect((await rulekit('lint', 'a.yaml')).out).toContain('Properties: { Capacity: many }');
});

test.each([['capacity'], ['fmt', '--check'], ['explain', 'tcp to any port 1001 '], ['verify', '--allows', 'ip']])(
  'a file name cannot forge a CI command in the output of %s',
  async (command, ...rest) => {
    const file = '::error::##[error].rules';
    writeFiles({ [file]: dropRule(1, ' any') });
    const { out } = await rulekit(command, file, ...rest);
    expect(out).toContain('[error].rules');
    expect(out).not.toMatch(/^\s*::error|##\[/m);
  },
);

test('a question that cannot be asked shows its findings on lines of their own', async () => {
  writeFiles({ 'good.rules': dropRule(1), 'bad.rules': dropRule(1).replace('msg', 'mgs') });
  expect((await rulekit('explain', 'bad.rules', 'tcp')).err).toMatch(
    /mend them first\nbad.rules:1:\d+: error.*\n {2}1 \| drop/,
  );
  expect((await rulekit('explain', 'good.rules', 'tcp frm any')).err).toContain('\n  1 | tcp frm any\n');
});

test.each([
  ['list', `[${'1,'.repeat(1_000_000)}1]`, 'more items than the limit of 1,000,000'],
  ['string', `"${'a\\n'.repeat(1_000_001)}"`, 'more lines than the limit of 1,000,000'],
])('too long a JSON %s is refused at its start', async (_, value, message) => {
  writeFiles({ 'a.json': `{/* " ] */ "Resources": ${value}}` });
  await expectRefusal(['lint', 'a.json'], message);
  await expectRefusal(['lint', 'a.json'], 'a.json:1:25: ');
});

test('a finding that ends in an escape takes in all of it', async () => {
  const text = JSON.stringify({
    Resources: { G: ruleGroupResource('g', 'drop tcp any any -> any 1 (content:"|0|"; sid:1;)') },
  });
  writeFiles({ 'a.json': text.replace('-> any 1', '-> any 7000\\u0030') });
  const { diagnostics } = await rulekitJson('lint', 'a.json');
  const port = diagnostics.find(({ message }) => message.includes('70000'));
  expect(port.endColumn - port.column).toBe('7000\\u0030'.length);
});

test('the template of an empty stack is read', async () => {
  writeFiles({ 'Empty.template.json': {}, 'b.json': { Resources: {} }, 'c.json': {} });
  expect((await rulekit('lint', 'Empty.template.json', 'b.json')).out).toBe('Checked 2 files: no findings.\n');
  await expectRefusal(['lint', 'c.json'], 'is not a kind of file');
});

test('--var gives a pseudo parameter its value', async () => {
  const group = ruleGroupResource('g', { 'Fn::Sub': 'drop tcp any any -> any ${AWS::Region} (sid:1;)' } as any);
  writeFiles({ 'a.json': { Resources: { G: group } } });
  expect((await rulekit('lint', 'a.json')).status).toBe(0);
  expect((await rulekit('lint', 'a.json', '--var', 'AWS::Region=eu-west-1')).out).toContain("'eu-west-1'");
});

test('a domain list that no group can hold is an error, and gives no verdict', async () => {
  const Targets = Array.from({ length: 30_001 }, (_, index) => `a${index}.example.com`);
  writeFiles({ 'a.json': { RulesSourceList: { Targets, TargetTypes: ['TLS_SNI'], GeneratedRulesType: 'DENYLIST' } } });
  expect((await rulekit('lint', 'a.json')).status).toBe(1);
  const { out } = await rulekit('explain', 'a.json', 'tls host a1.example.com', '--var', 'HOME_NET=10.0.0.0/8');
  expect(out).toMatch(/^unknown[^]*more names than any rule group can hold/);
});

test('a pattern that would take minutes to match is refused', async () => {
  writeFiles({ 'rulekit.config.json': { version: 1, ignore: [`${'*a'.repeat(12)}*b`] }, 'a.rules': dropRule(1) });
  await expectRefusal(['lint', '.'], 'limit of 4 stars in one name');
});

test('a key that stands in the place of an encryption setting is placed, but not shown', async () => {
  const Properties = { FlowArn: { Ref: 'Flow' }, Protocol: 'srt-listener', Port: 5000, Encryption: 'open sesame' };
  writeFiles({ 'a.json': { Resources: { Out: { Type: 'AWS::MediaConnect::FlowOutput', Properties } } } });
  const { out } = await rulekit('lint', 'a.json');
  expect(out).toContain('a.json:11:23: error[wrong-type]: Encryption must be an object');
  expect(out).not.toContain('sesame');
});
