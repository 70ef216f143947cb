/** Every way in which rulekit is run must agree on which findings stand. */
import { App, CfnCondition, CfnParameter, CfnResource, Fn, Stack, Validations } from 'aws-cdk-lib/core';
import { capacity, lint, verify } from 'cdk-rulekit/analysis';
import { RulekitValidationPlugin, StatefulSuricataRuleGroup } from 'cdk-rulekit/networkfirewall';
import { assertBlocks } from 'cdk-rulekit/testing';
import { Construct } from 'constructs';
import { claimOf } from '../../src/prover/questions/subject';
import { verifyClaim } from '../../src/prover/questions/verify';
import { read } from '../../src/testing/subjects/read';
import { findings } from '../support/cdk';
import { dropRule, ruleGroupResource, useScratchFolder, writeFiles } from '../support/command';
import { lintTexts, policyInTexts } from '../support/texts';

useScratchFolder();

const TRAFFIC = 'tcp from 10.0.0.1 to any port 1001';
const [ERROR, WARNING] = ['error unknown-keyword', 'warning host-bits-set'];
const [SLOPPY, BROKEN] = [dropRule(1, '10.0.0.1/24'), dropRule(2).replace('sid:', 'no_such_keyword; sid:')];
const RULES = `${SLOPPY}\n${BROKEN}`;
const CODES = ['host-bits-set', 'unknown-keyword'];

const named = (found) =>
  found.flatMap(({ code, severity }) => (CODES.includes(code) ? `${severity} ${code}` : [])).sort();

/** Whether a question is refused because the engine would not load the rules. */
function isRefused(ask) {
  try {
    ask();
  } catch (error) {
    if (/would never run/.test(error.message)) return true;
    // A matcher that has asked its question may still fail on the answer.
    if (error.name !== 'AssertionError') throw error;
  }
  return false;
}

/** An app with one rule group, made by rulekit's construct or as a plain resource. */
function appWith(kind, rules, acknowledgedAt?) {
  const app = new App({ outdir: kind });
  const stack = new Stack(app, 'Stack');
  const parent = new Construct(stack, 'Parent');
  const { Type, Properties } = ruleGroupResource('group', rules);
  const group =
    kind === 'construct'
      ? new StatefulSuricataRuleGroup(parent, 'Group', { rules })
      : new CfnResource(parent, 'Group', { type: Type, properties: Properties });
  const scope = { stack, parent, group, sibling: new Construct(stack, 'Sibling') }[acknowledgedAt];
  if (scope) Validations.of(scope).acknowledge({ id: 'rulekit::unknown-keyword', reason: 'AWS has added it' });
  return { app, stack };
}

function fromPlugin(app) {
  const templatePaths = app.synth({ force: true }).stacks.map((stack) => stack.templateFullPath);
  const { violations } = new RulekitValidationPlugin().validate({ appConstruct: app, templatePaths } as any);
  return violations.map(({ ruleName, severity }) => ({ code: ruleName, severity }));
}

describe.each([
  ['nothing is switched off', RULES, undefined, [ERROR, WARNING]],
  [
    'a comment is above the rule',
    `${SLOPPY}\n# rulekit-disable-next-line unknown-keyword\n${BROKEN}`,
    undefined,
    [WARNING],
  ],
  [
    'a comment is above another rule',
    `# rulekit-disable-next-line unknown-keyword\n${RULES}`,
    undefined,
    [ERROR, WARNING],
  ],
  ['a comment speaks for the whole text', `${RULES}\n# rulekit-disable ${CODES}`, undefined, []],
  ['the group acknowledges the error', RULES, 'group', [WARNING]],
  ['its parent does', RULES, 'parent', [WARNING]],
  ['its stack does', RULES, 'stack', [WARNING]],
  ['only its sibling does', RULES, 'sibling', [ERROR, WARNING]],
])('when %s', (_, rules, acknowledgedAt, expected) => {
  test('the same findings stand everywhere', () => {
    const [own, plain] = ['construct', 'plain'].map((kind) => appWith(kind, rules, acknowledgedAt));
    const found = {
      constructs: findings(own.stack),
      plugin: fromPlugin(plain.app),
      command: lint('plain').diagnostics,
      'matcher on a construct': read(own.stack).findings(),
      'matcher on a plain resource': read(plain.stack).findings(),
      'matcher on a path': read('plain').findings(),
    };
    for (const [way, each] of Object.entries(found)) expect([way, named(each)]).toEqual([way, expected]);
  });

  test('a question is refused exactly if the error stands', () => {
    const [own, plain] = ['construct', 'plain'].map((kind) => appWith(kind, rules, acknowledgedAt));
    plain.app.synth();
    const questions = {
      command: () => verify('plain', [{ blocks: TRAFFIC }]),
      'matcher on a construct': () => assertBlocks(own.stack, TRAFFIC),
      'matcher on a plain resource': () => assertBlocks(plain.stack, TRAFFIC),
    };
    for (const [way, ask] of Object.entries(questions)) {
      expect([way, isRefused(ask)]).toEqual([way, expected.includes(ERROR)]);
    }
  });
});

test.each([
  [{ 'unknown-keyword': 'off' }, [WARNING], false],
  [{ 'unknown-keyword': 'info' }, ['info unknown-keyword', WARNING], true],
  [{ 'unknown-keyword': 'off', 'host-bits-set': 'error' }, ['error host-bits-set'], false],
])('the levels %j hold everywhere, and only `off` changes whether rules load', (checks: any, expected, refused) => {
  const texts = [{ file: 'a.rules', text: RULES }];
  const { stack } = appWith('construct', RULES);
  expect(named(lintTexts(texts, { checks }))).toEqual(expected);
  expect(named(lint(texts, { checks }).diagnostics)).toEqual(expected);
  expect(named(read(stack, { checks }).findings())).toEqual(expected);
  expect(isRefused(() => policyInTexts(texts, { checks }))).toBe(refused);
  expect(isRefused(() => read(stack, { checks }).policy())).toBe(refused);
});

test('a check that is off for one file still stops a question about another', () => {
  const overrides = [{ files: ['vendor.rules'], checks: { 'unknown-keyword': 'off' } }];
  writeFiles({ 'rulekit.config.json': { version: 1, overrides }, 'all/vendor.rules': RULES, 'all/own.rules': RULES });
  const errors = lint('all').diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ file }) => file)).toEqual(['all/own.rules']);
  expect(isRefused(() => verify('all', [{ blocks: TRAFFIC }], { policy: 'all/own.rules' }))).toBe(true);
  expect(isRefused(() => verify('all', [{ blocks: TRAFFIC }], { policy: 'all/vendor.rules' }))).toBe(false);
});

test('an acknowledged error in reading is not reported by capacity either', () => {
  const { app, stack } = appWith('plain', 'drop tcp any any');
  const codes = () => {
    app.synth({ force: true });
    return [lint('plain'), capacity('plain')].map(({ diagnostics }) =>
      diagnostics.some(({ code }) => code === 'syntax-error'),
    );
  };
  expect(codes()).toEqual([true, true]);
  Validations.of(stack).acknowledge({ id: 'rulekit::syntax-error', reason: 'AWS takes it' });
  expect(codes()).toEqual([false, false]);
});

test('an error in a branch is a warning everywhere, and stops no question', () => {
  const { app, stack } = appWith('plain', Fn.conditionIf('IsNew', BROKEN, dropRule(2)).toString());
  new CfnCondition(stack, 'IsNew', { expression: Fn.conditionEquals(new CfnParameter(stack, 'Age'), 'new') });
  for (const found of [fromPlugin(app), lint('plain').diagnostics, read(stack).findings()]) {
    expect(named(found)).toEqual(['warning unknown-keyword']);
  }
  expect(verify('plain', [{ blocks: TRAFFIC }])).toMatchObject([{ holds: 'unknown' }]);
});

describe('texts that are in no file', () => {
  test('draw their findings text by text, and one in a setting once', () => {
    const texts = ['b.rules', 'a.rules'].map((file) => ({ file, text: `${RULES}\n${dropRule(3, '$OFFICE')}` }));
    const found = lintTexts(texts, { variables: { OFFICE: '10.9.0.1/24' } }).filter(({ code }) => CODES.includes(code));
    expect(found.map(({ span }) => /^[ab]\./.exec(span.source.file)?.[0] ?? 'setting')).toEqual([
      'setting',
      'b.',
      'b.',
      'a.',
      'a.',
    ]);
  });

  test('give a policy that answers questions', () => {
    const policy = policyInTexts([{ file: 'a.fw', text: 'drop tcp to any port 22' }]);
    const isBlocked = (port) => verifyClaim(policy, claimOf(`tcp to any port ${port}`), 'block').holds;
    expect([isBlocked(22), isBlocked(23)]).toEqual([true, false]);
  });

  test('refuse a misspelt setting', () => {
    expect(() => lintTexts([], { checks: { 'host-bit-set': 'off' } })).toThrow("did you mean 'host-bits-set'?");
  });
});
