import { readFileSync } from 'node:fs';
import { lint } from 'cdk-rulekit/analysis';
import { EXPRESSIONS, flowTemplate } from '../../support/appflow';
import { expectRefusal, rulekit, rulekitJson, useScratchFolder, writeFiles } from '../../support/command';
import { slotsIn } from '../../support/mutate';

useScratchFolder();

const findingsIn = (template: object) =>
  lint({ file: 'a.json', text: JSON.stringify(template) }, { config: false }).diagnostics;

test('the connector comes from the flag, or else from the configuration', async () => {
  const config = { version: 1, overrides: [{ files: ['s3'], connector: 's3' }] };
  writeFiles({
    'a.appflow': EXPRESSIONS,
    's3/b.appflow': EXPRESSIONS,
    'rulekit.config.json': config,
    'settings.ini': 'a = 1\n',
  });
  expect(await rulekitJson('lint', '.')).toMatchObject({
    diagnostics: [{ code: 'unsupported-operator', file: 's3/b.appflow', line: 4, column: 2 }],
    summary: { files: 2, rules: 10 },
  });
  expect((await rulekitJson('lint', '.', '--connector', 'hubspot')).diagnostics).toEqual([]);
  await expectRefusal(['lint', '.', '--connector', 'Salesfroce'], "did you mean 'Salesforce'?");
  await expectRefusal(['lint', '.', '--connector', 'Redshift'], 'not an AppFlow source connector');
});

test('a file is told by its content, goes on after a bad line, and can be formatted', async () => {
  writeFiles({ filters: 'a>5\nb = = 1\n# rulekit-disable-next-line filter-matches-nothing\nc between 2 and 1\na<3\n' });
  const { diagnostics } = await rulekitJson('lint', 'filters');
  expect(diagnostics.map(({ code, line }) => [code, line])).toEqual([
    ['syntax-error', 2],
    ['filter-matches-nothing', 5],
  ]);
  expect((await rulekit('fmt', 'filters')).status).toBe(0);
  expect(readFileSync('filters', 'utf8')).toMatch(/^a > 5\nb = = 1\n.*a < 3\n$/s);
});

test('an unknown value anywhere in a template causes no error', () => {
  expect(findingsIn(flowTemplate())).toEqual([]);
  const slots = (template) => Object.values<any>(template.Resources).flatMap(({ Properties }) => slotsIn(Properties));
  for (const index of slots(flowTemplate()).keys()) {
    for (const isOptional of [false, true]) {
      const template = flowTemplate();
      const [holder, key] = slots(template)[index]!;
      holder[key] = isOptional ? { 'Fn::If': ['C', holder[key], { Ref: 'AWS::NoValue' }] } : { 'Fn::ImportValue': 'x' };
      if (key !== 'Ref') {
        expect([key, findingsIn(template).filter(({ severity }) => severity === 'error')]).toEqual([key, []]);
      }
    }
  }
});

test.each([
  ["a in ('ab', 'cd') and a contains 'x'", true],
  ["a in ('ab', 'cd') and a contains 'd'", false],
  ["a contains 'x' and a contains 'y'", false],
  ["a = 'x' and a = 'X'", false],
  ['a > 1 and a < 2', false],
  ['a >= 10 and a <= 10.0 and a != 1e1', true],
  ['a != true and a != false', true],
  ['a > ${Low} and a < ${High}', false],
])('%s matches nothing: %s', (text, isEmpty) => {
  const { diagnostics } = lint({ file: 'a.appflow', text }, { config: false });
  expect(diagnostics.some(({ code }) => code === 'filter-matches-nothing')).toBe(isEmpty);
});

function findingsFrom(ConnectorType: unknown, key: string, block: object, TaskType = 'Map_all') {
  const template = flowTemplate();
  Object.assign(template.Resources.Flow.Properties, {
    SourceFlowConfig: { ConnectorType, ConnectorProfileName: 'other', SourceConnectorProperties: { [key]: block } },
    Tasks: [{ TaskType, SourceFields: ['a'], DestinationField: 'a' }],
  });
  return findingsIn(template).map(({ severity, message }) => `${severity}: ${message}`);
}

test.each([
  ['Salesforce', 'Salesforce', { Object: 'Account' }, 'error'],
  ['S3', 'S3', { BucketName: 'lake', BucketPrefix: 'in' }, 'warning'],
  [{ Ref: 'Type' }, 'S3', { BucketName: 'lake', BucketPrefix: 'in' }, 'warning'],
])('a flow from %j with mappings and no projection', (type, key, block, severity) => {
  expect(findingsFrom(type, key, block, 'Map')).toEqual([
    `${severity}: the flow has neither a projection nor a Map_all task`,
  ]);
});

test.each([
  ['S3', { BucketName: 'lake' }, 'BucketPrefix'],
  ['SAPOData', {}, 'ObjectPath'],
  ['CustomConnector', {}, 'EntityName'],
])('a source of %s with only %j lacks %s', (type, block, missing) => {
  expect(findingsFrom(type, type, block)).toEqual([`error: the ${type} source has no ${missing}`]);
});

test('a time written as text is given as the number that AppFlow takes', () => {
  const template = flowTemplate();
  const { TriggerConfig, Tasks } = template.Resources.Flow.Properties;
  TriggerConfig.TriggerProperties.ScheduleStartTime = '2026-01-01T00:00:00Z';
  Tasks[2].TaskProperties[0].Value = 'datetime';
  Tasks[2].TaskProperties[1].Value = '2026-01-01T00:00:00Z';
  expect(findingsIn(template)).toMatchObject([
    { code: 'wrong-time-unit', severity: 'error', help: 'write 1767225600' },
    { code: 'wrong-time-unit', severity: 'warning', help: 'write 1767225600000' },
  ]);
});

test('the values of NOT_EQUAL_TO are alternatives', () => {
  const template = flowTemplate();
  template.Resources.Flow.Properties.Tasks[1].ConnectorOperator.Salesforce = 'NOT_EQUAL_TO';
  expect(findingsIn(template)).toMatchObject([{ code: 'filter-matches-everything' }]);
});

test.each([undefined, 2])('a literal secret is never shown (indentation: %s)', async (indentation) => {
  const template = flowTemplate();
  const ConnectorProfileConfig = { ConnectorProfileCredentials: { Salesforce: { AccessToken: 'hunter2' } } };
  const { ConnectorProfileConfig: _, ...rest } = template.Resources.Profile.Properties;
  template.Resources.Profile.Properties = { ConnectorProfileConfig, ...rest, ConnectorProfileName: 'a b' };
  writeFiles({ 'a.json': JSON.stringify(template, undefined, indentation) });
  const { out } = await rulekit('lint', 'a.json');
  expect(out).toMatch(/a\.json:\d+:\d+: warning\[literal-secret\].*AccessToken/);
  expect(out).not.toContain('hunter');
});

test('a word where a number belongs is called that', () => {
  const template = JSON.parse(JSON.stringify(flowTemplate()).replace('"ScheduleOffset":60', '"ScheduleOffset":"1m"'));
  expect(findingsIn(template)).toMatchObject([{ message: 'ScheduleOffset is not a number' }]);
});
