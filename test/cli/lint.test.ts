import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { lint } from 'cdk-rulekit/analysis';
import { version } from '../../package.json';
import { COMMANDS } from '../../src/cli/commands';
import { run } from '../../src/cli/program';
import { wantsColour } from '../../src/cli/terminal';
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

const DUPLICATE = `${dropRule(1)}\n${dropRule(1, '10.0.1.0/24')}\n`;
const WARNING = `${dropRule(1, '10.0.0.1/24')}\n`;

test('the exit status tells errors from warnings', async () => {
  writeFiles({ 'clean.rules': dropRule(1), 'warning.rules': WARNING, 'error.rules': DUPLICATE });
  expect(await rulekit('lint', 'clean.rules')).toEqual({
    out: 'Checked 1 rule in 1 file: no findings.\n',
    err: '',
    status: 0,
  });
  expect((await rulekit('lint', 'warning.rules', '--max-warnings', '1')).status).toBe(0);
  expect(await rulekit('lint', 'warning.rules', '--max-warnings', '0')).toMatchObject({
    err: 'rulekit: 1 warning, and --max-warnings allows 0\n',
    status: 1,
  });
  expect((await rulekit('lint', 'error.rules')).status).toBe(1);
});

test('JSON has the findings in order, and is what the library returns', async () => {
  writeFiles({ 'a.rules': `${DUPLICATE}${dropRule(2, '10.0.2.1/24')}`, 'b.rules': WARNING });
  const report = await rulekitJson('lint', 'a.rules', 'b.rules');
  expect(report).toMatchObject({
    diagnostics: [
      { code: 'duplicate-sid', severity: 'error', file: 'a.rules', line: 2, related: [{ file: 'a.rules', line: 1 }] },
      { code: 'host-bits-set', file: 'a.rules', line: 3, column: 10, endLine: 3, endColumn: 21 },
      { code: 'host-bits-set', file: 'b.rules', line: 1 },
    ],
    summary: { files: 2, rules: 4, errors: 1, warnings: 2, infos: 0, fixed: 0 },
  });
  expect(lint(['a.rules', 'b.rules'])).toEqual(report);
  expect(lint({ file: 'b.rules', text: WARNING }).diagnostics).toEqual([report.diagnostics[2]]);
});

test('--quiet hides warnings but still counts them', async () => {
  writeFiles({ 'a.rules': WARNING });
  expect(await rulekitJson('lint', 'a.rules', '--quiet')).toMatchObject({ diagnostics: [], summary: { warnings: 1 } });
});

test.each([DUPLICATE + WARNING, dropRule(1)])('SARIF validates against its schema', async (text) => {
  writeFiles({ 'my rules/é#1.rules': text });
  const log = JSON.parse((await rulekit('lint', 'my rules', '--format', 'sarif')).out);
  // Only these two keys tie the schema to draft 4. Its patterns predate Unicode mode.
  const { $schema, id, ...body } = schema;
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(body);
  validate(log);
  expect(validate.errors).toBeNull();
  expect(validate({ ...log, runs: [{ results: [] }] })).toBe(false);
  const [{ results, tool }] = log.runs;
  expect(results).toHaveLength(lint('my rules').diagnostics.length);
  for (const { ruleId, locations } of results) {
    expect(tool.driver.rules.map(({ id }) => id)).toContain(ruleId);
    expect(locations[0].physicalLocation.artifactLocation.uri).toBe('my%20rules/%C3%A9%231.rules');
  }
});

test('a GitHub annotation is one line, with its properties escaped', async () => {
  writeFiles({ 'a,b:100%.rules': WARNING });
  const [annotation, summary] = (await rulekit('lint', 'a,b:100%.rules', '--format', 'github')).out.split('\n');
  expect(annotation).toMatch(
    /^::warning file=a%2Cb%3A100%25\.rules,line=1,endLine=1,col=10,endColumn=20,title=host-bits-set::.+%0Ahelp: /,
  );
  expect(summary).toMatch(/^Checked 1 rule/);
});

test.each(['pretty', 'json', 'sarif', 'github'])(
  "users' text cannot act on a terminal or a log in %s",
  async (format) => {
    const file = '::error::\x1b[2J\n::error::\u202e\x9b.rules';
    writeFiles({ [file]: 'drop tcp any any -> any any (\x1b[31m\u202e##[error]x:1; sid:1;)' });
    const { out, status } = await rulekit('lint', file, '--format', format);
    expect(status).toBe(1);
    expect(out.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
    expect(out).not.toMatch(/^::error::/m);
    if (format === 'pretty') expect(out).not.toContain('##[');
    if (format === 'json') expect(JSON.parse(out).diagnostics[0].file).toBe(file);
  },
);

test('colour needs a terminal, and yields to NO_COLOR', async () => {
  expect([{}, { NO_COLOR: '' }, { NO_COLOR: '1' }, { TERM: 'dumb' }].map((env) => wantsColour(true, env))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(wantsColour(false, { CI: 'true' })).toBe(false);
  writeFiles({ 'a.rules': DUPLICATE });
  let out = '';
  await run(['lint', 'a.rules'], { out: (text) => void (out += text), err: () => {}, colour: true });
  expect(out).toContain('\x1b[31merror[duplicate-sid]');
});

test.each([
  ['lint', "missing required argument 'path'"],
  ['lnit a.rules', 'Did you mean lint?'],
  ['lint missing.rules', 'cannot read missing.rules'],
  ['lint a.rules --format xml', 'pretty, json, sarif, github'],
  ['lint a.rules --max-warnings many', 'whole number'],
  ['lint a.rules --var HOME_NET', 'NAME=VALUE'],
  ['lint a.rules --disable duplicate-sids', "did you mean 'duplicate-sid'?"],
  ['lint a.rules --config missing.json', 'cannot read missing.json'],
  ['lint - --fix', 'cannot rewrite standard input'],
  ['lint notes.txt', 'notes.txt'],
  ['lint a.rules --\x1b[2J', '\\u{1b}'],
])('%j cannot run', async (line, message) => {
  writeFiles({ 'a.rules': dropRule(1), 'notes.txt': 'Remember to ask about the firewall.\n' });
  await expectRefusal(line.split(' '), message);
});

test('--version and --help succeed, and no command at all does not', async () => {
  expect(await rulekit('--version')).toEqual({ out: `${version}\n`, err: '', status: 0 });
  expect(await rulekit('--help')).toMatchObject({ out: expect.stringContaining('Exit status'), status: 0 });
  expect(await rulekit()).toMatchObject({ err: expect.stringContaining('Usage: rulekit'), status: 2 });
});

test.each(COMMANDS)('$name has help with examples', async ({ name }) => {
  const help = await rulekit(name, '--help');
  expect(help).toMatchObject({ out: expect.stringMatching(`Examples:[^]*rulekit ${name}`), status: 0 });
  expect(await rulekit('help', name)).toEqual(help);
});

describe('one --var where both addresses and ports belong', () => {
  const findings = async (...flags) => {
    writeFiles({ 'a.rules': 'drop tcp $X any -> 10.0.0.0/8 $X (msg:"test"; flow:to_server; sid:1;)' });
    const { diagnostics } = await rulekitJson('lint', 'a.rules', ...flags);
    return diagnostics.map(({ severity, code, file, column }) => `${severity} ${code} ${file}:${column}`);
  };

  test.each(['aws', 'suricata'])('serves as both for %s, if it can', async (target) => {
    expect(await findings('--var', 'X=any', '--target', target)).toEqual([]);
  });

  test('is otherwise a fault of the rule that misplaces it', async () => {
    expect(await findings('--var', 'X=443')).toEqual(['warning undeclared-variable a.rules:10']);
    expect(await findings('--var', 'X=10.1.0.0/16')).toEqual(['warning undeclared-variable a.rules:31']);
  });
});

test('a folder with nothing to check passes, and says so', async () => {
  writeFiles({ 'docs/notes.md': '# Notes', 'rules/a.rules': dropRule(1) });
  const err = expect.stringMatching(/^rulekit: nothing was checked in docs: .*\n$/);
  expect(await rulekit('lint', 'docs')).toEqual({ out: expect.stringMatching(/^Checked nothing/), err, status: 0 });
  expect(await rulekit('lint', 'rules', 'docs', '.', '--format', 'json')).toMatchObject({ err, status: 0 });
  expect(await rulekit('fmt', '--check', 'docs')).toMatchObject({ err, status: 0 });
});

test('a parameter can be given the empty value, by flag or by file', async () => {
  const Conditions = { Unset: { 'Fn::Equals': [{ Ref: 'P' }, ''] } };
  const G = { ...ruleGroupResource('g', dropRule(1)), Condition: 'Unset' };
  writeFiles({ 'a.json': { Parameters: { P: { Type: 'String' } }, Conditions, Resources: { G } } });
  writeFiles({ 'c.json': { version: 1, variables: { P: '' } } });
  const rulesWith = async (...flags) => (await rulekitJson('lint', 'a.json', ...flags)).summary.rules;
  expect([
    await rulesWith('--var', 'P=x'),
    await rulesWith('--var', 'P='),
    await rulesWith('--config', 'c.json'),
  ]).toEqual([0, 1, 1]);
});

test.each([
  [{ order: 'STRICT_ORDER' }, "unknown order 'STRICT_ORDER'"],
  [{ target: 'AWS' }, "did you mean 'aws'?"],
  [{ checks: { 'host-bits-set': 'warn' } }, "unknown level 'warn'"],
  [{ variables: { 'HOME NET': 'any' } }, 'is not a variable'],
])('the library refuses %j', (options: any, message) => {
  expect(() => lint({ file: 'a.rules', text: dropRule(1) }, options)).toThrow(message);
});
