import { listChecks } from 'cdk-rulekit/analysis';
import { CODES } from '../../src/base/codes';
import { rulekit, rulekitJson, useScratchFolder, writeFiles } from '../support/command';

useScratchFolder();

const checks = listChecks();

async function findingsOf({ file, text, args }, ...more) {
  writeFiles({ [file]: text });
  return (await rulekitJson('lint', file, ...args, ...more)).diagnostics;
}

test('codes are unique and kebab-case', () => {
  const codes = checks.map(({ code }) => code);
  expect(codes.filter((code, index) => codes.indexOf(code) !== index)).toEqual([]);
  expect(codes.filter((code) => !/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(code))).toEqual([]);
});

test('the codes that the source may use are those of the checks, in alphabetical order', () => {
  expect(CODES).toEqual(checks.map(({ code }) => code).sort());
});

// The examples that are CDK apps are run with the constructs' tests.
describe.each(checks.filter(({ bad }) => bad.file !== 'app.ts'))('$code', ({ code, bad, good }) => {
  test('the bad example draws it, with a remedy', async () => {
    const findings = await findingsOf(bad);
    expect(findings).toContainEqual(expect.objectContaining({ code, help: expect.stringMatching(/\w/) }));
    // A code with no check could not be looked up or switched off.
    expect(findings.filter((found) => !checks.some((check) => check.code === found.code))).toEqual([]);
  });

  test('the good example draws neither it nor an error', async () => {
    expect((await findingsOf(good)).filter((found) => found.code === code || found.severity === 'error')).toEqual([]);
  });

  test('--fix leaves nothing fixable in the bad example, and adds no error', async () => {
    const errorsOf = (findings) => findings.filter(({ severity }) => severity === 'error').map((found) => found.code);
    const before = await findingsOf(bad);
    const after = await findingsOf(bad, '--fix');
    expect(after.filter(({ fixable }) => fixable)).toEqual([]);
    expect(errorsOf(before)).toEqual(expect.arrayContaining(errorsOf(after)));
  });
});

test('the checks command lists every code and describes one', async () => {
  const { out } = await rulekit('checks');
  expect(checks.filter(({ code }) => !out.includes(`  ${code} `))).toEqual([]);
  expect((await rulekit('checks', 'duplicate-sid')).out).toMatch(/^duplicate-sid \(error\).*Bad \(.*Good \(/s);
  expect((await rulekit('checks', 'duplicate-sids')).err).toContain("did you mean 'duplicate-sid'?");
});
