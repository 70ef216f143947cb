import assert from 'node:assert/strict';
import { devDependencies } from '../../package.json';
import { identitiesOf, type Template } from '../identities';
import { CHECKOUT, type Project } from '../project';
import { FIXTURES, lintStandardInput, toolsFor } from './steps';
import type { Trial } from './trial';

/**
 * A folder for each release, with its examples and the programs of its manual as they were, and `identities.txt`,
 * which that release made of them. Nothing in it is ever edited.
 */
const RELEASES = 'test/golden/releases';

const PNPM = 'pnpm@12.30.1';
const PACKAGES = [
  'aws-cdk-lib',
  'constructs',
  'fast-check',
  'jest',
  'typescript',
  '@types/jest',
  '@types/node',
] as const;

/** The other files are tests, or are imported. */
const PROGRAM = /\/(app|\d+)\.js$/;

function compile(project: Project): void {
  const environment = { target: 'es2022', lib: ['es2022'], module: 'node20', types: ['node', 'jest'] };
  const compilerOptions = { ...environment, strict: true, skipLibCheck: true };
  project.write('tsconfig.json', { compilerOptions, include: ['releases'] });
  project.runBin('tsc', []);
}

function runPrograms(project: Project): void {
  project.copy(`${FIXTURES}/run-programs.js`, 'run-programs.js');
  const programs = project.filesUnder('releases').filter((file) => PROGRAM.test(file));
  project.run(process.execPath, ['run-programs.js', ...programs]);
}

function compareIdentities(project: Project): void {
  const files = project.filesUnder('releases');
  for (const release of new Set(files.map((file) => file.split('/')[1]))) {
    const lines = files
      .filter((file) => file.startsWith(`releases/${release}/`) && file.endsWith('.template.json'))
      .flatMap((file) => [`# ${file}`, ...identitiesOf(JSON.parse(project.read(file)) as Template)]);
    const [text, record] = [`${lines.join('\n')}\n`, `${RELEASES}/${release}/identities.txt`];
    if (!CHECKOUT.has(record)) {
      CHECKOUT.write(record, text);
      assert.fail(`${record} was missing, and is now written; commit it only if this tarball is of ${release}`);
    }
    assert.equal(text, CHECKOUT.read(record));
  }
}

/** What users wrote for earlier releases, on this tarball. It is installed with pnpm, which hides undeclared packages. */
export const released: Trial = {
  name: 'released',
  install(project, tarball) {
    const tools = toolsFor(project);
    tools.install(PNPM);
    project.write('package.json', { name: 'trial', private: true });
    const packages = PACKAGES.map((name) => `${name}@${devDependencies[name]}`);
    const flags = ['--ignore-scripts', '--store-dir', tools.pathOf('store')];
    project.run(tools.pathOf('node_modules/.bin/pnpm'), ['add', ...flags, tarball, ...packages]);
    project.copy(RELEASES, 'releases');
  },
  steps: {
    'rulekit lints standard input': lintStandardInput,
    'the examples and the programs of the manual compile unchanged': compile,
    'they run': runPrograms,
    'their tests pass': (project) => void project.runBin('jest', ['--runInBand', String.raw`\.test\.js$`]),
    'their logical IDs, names and sids are as released': compareIdentities,
  },
};
