import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { findCommand } from '../../editors/vscode/src/find-command';
import { bin } from '../../package.json';
import { useScratchFolder, writeFiles } from '../support/command';

useScratchFolder();

const SCRIPT = `node_modules/cdk-rulekit/${bin.rulekit}`;

/** The program, by its path from the scratch folder, or else the problem. The workspace is `work`. */
function chosen({ setting = '', files = [], isTrusted = true, searchPath = [path.resolve('bin')] } = {}) {
  const choice = findCommand({
    setting,
    folders: [path.resolve('work')],
    files: files.map((file) => path.resolve(file)),
    isTrusted,
    searchPath: searchPath.join(path.delimiter),
  });
  return 'program' in choice ? path.relative('', choice.program) : choice;
}

test("the setting comes before the project's own package, and that before PATH", () => {
  expect(chosen()).toEqual({ problem: expect.stringContaining('Install cdk-rulekit'), isExpected: true });
  writeFiles({ 'bin/rulekit': '' });
  expect(chosen()).toBe('bin/rulekit');
  writeFiles({ [`work/${SCRIPT}`]: '', 'work/tools/rulekit': '' });
  expect(chosen()).toBe(`work/${SCRIPT}`);
  expect(chosen({ setting: 'tools/rulekit' })).toBe('work/tools/rulekit');
});

test('a setting that names nothing is a problem, though there is another command to run', () => {
  writeFiles({ 'bin/rulekit': '' });
  expect(chosen({ setting: 'gone' })).toEqual({ problem: expect.stringContaining('not a file'), isExpected: false });
});

test('the package is the nearest to an open file of the workspace, and may be above the workspace', () => {
  writeFiles({ [SCRIPT]: '', [`work/infra/${SCRIPT}`]: '', [`work-2/${SCRIPT}`]: '' });
  expect(chosen({ files: ['work/infra/rules/a.fw'] })).toBe(`work/infra/${SCRIPT}`);
  expect(chosen({ files: ['work-2/a.fw'] })).toBe(SCRIPT);
});

test('nothing in a workspace is chosen until it is trusted', () => {
  writeFiles({ [`work/${SCRIPT}`]: '', 'work/bin/rulekit': '', 'relative/rulekit': '', 'bin/rulekit': '' });
  mkdirSync('linked');
  symlinkSync(path.resolve('work', SCRIPT), 'linked/rulekit');
  const searchPath = ['relative', path.resolve('work/bin'), path.resolve('linked')];
  const asksForTrust = { problem: expect.stringMatching(/trust th/i), isExpected: true };
  expect(chosen({ isTrusted: false, searchPath })).toEqual(asksForTrust);
  expect(chosen({ isTrusted: false, setting: 'bin/rulekit' })).toEqual(asksForTrust);
  expect(chosen({ isTrusted: false, searchPath: [...searchPath, path.resolve('bin')] })).toBe('bin/rulekit');
});
