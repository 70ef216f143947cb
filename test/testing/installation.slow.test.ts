/** The entry point as it is built, in projects that have only some of its optional peers. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { dependencies } from '../../package.json';

const ROOT = path.join(__dirname, '../..');
const TSC = require.resolve('typescript/bin/tsc');
const folder = mkdtempSync(path.join(tmpdir(), 'rulekit-'));
const built = path.join(folder, 'built');

function node(cwd: string, ...args: string[]): string {
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', env: {} });
  return stdout + stderr;
}

beforeAll(() => {
  const config = {
    extends: path.join(ROOT, 'tsconfig.build.json'),
    compilerOptions: {
      outDir: path.join(built, 'dist'),
      typeRoots: [path.join(ROOT, 'node_modules/@types')],
      noCheck: true,
    },
    include: [path.join(ROOT, 'src/testing')],
  };
  writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify(config));
  expect(node(folder, TSC)).toBe('');
  const outfile = path.join(built, 'dist/dsl/chevrotain.js');
  buildSync({ entryPoints: [path.join(ROOT, 'src/dsl/chevrotain.ts')], outfile, bundle: true, platform: 'node' });
  cpSync(path.join(ROOT, 'package.json'), path.join(built, 'package.json'));
});
afterAll(() => rmSync(folder, { recursive: true }));

function projectWith(packages: string[], file: string, text: string): string {
  const project = mkdtempSync(path.join(folder, 'project-'));
  cpSync(built, path.join(project, 'node_modules/cdk-rulekit'), { recursive: true });
  for (const name of [...Object.keys(dependencies), ...packages]) {
    const link = path.join(project, 'node_modules', name);
    mkdirSync(path.dirname(link), { recursive: true });
    symlinkSync(path.join(ROOT, 'node_modules', name), link, 'junction');
  }
  writeFileSync(path.join(project, file), text);
  return project;
}

test('assertions work with no CDK, fast-check or jest, and an arbitrary says what to install', () => {
  const script = `
    import { arbitraries, assertBlocks } from 'cdk-rulekit/testing';
    for (const step of [() => assertBlocks('drop udp', 'udp'), () => assertBlocks('drop udp', 'ip'), arbitraries.port]) {
      try { step(); console.log('fine'); } catch (error) { console.log(error.message.split('\\n')[0]); }
    }`;
  expect(node(projectWith([], 'use.mjs', script), 'use.mjs').split('\n')).toEqual([
    'fine',
    'refuted: blocks ip',
    expect.stringContaining('npm install --save-dev fast-check@4'),
    '',
  ]);
});

const MATCHING = `
  import { matchers } from 'cdk-rulekit/testing';
  expect.extend(matchers);
  expect('drop udp').not.toAllow('udp', { order: 'strict' });
  // @ts-expect-error
  expect('drop udp').toBlock(53);`;

test.each<[string, string[], string[], string]>([
  ['nothing', [], [], `import { assertBlocks } from 'cdk-rulekit/testing'; assertBlocks('drop udp', 'udp');`],
  ['@types/jest', ['@types/jest'], ['--types', 'jest', '--skipLibCheck'], MATCHING],
  [
    '@jest/globals and fast-check',
    ['@jest/globals', 'expect', 'fast-check'],
    ['--skipLibCheck'],
    `import { expect } from '@jest/globals'; ${MATCHING}
     import { arbitraries } from 'cdk-rulekit/testing';
     // @ts-expect-error
     arbitraries.port().map((port: string) => port);`,
  ],
])('the types work with %s installed', (_, packages, flags, text) => {
  const project = projectWith(packages, 'use.ts', text);
  const strict = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'node20', '--lib', 'es2022'];
  expect(node(project, TSC, ...strict, ...flags, 'use.ts')).toBe('');
});
