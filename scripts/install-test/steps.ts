/** What more than one trial does. */
import assert from 'node:assert/strict';
import type { LintReport } from 'cdk-rulekit/analysis';
import { codeBlocksOf } from '../markdown';
import { ENTRY_POINTS } from '../package';
import { CHECKOUT, Project } from '../project';

export const FIXTURES = 'scripts/install-test/fixtures';
export const OLDEST_TYPESCRIPT = 'typescript@5.9';

export const EVERY_ENTRY_POINT = ENTRY_POINTS.map(({ specifier }) => specifier);
export const WITHOUT_PEERS = ['ip', 'dsl', 'analysis', 'testing'].map((name) => `cdk-rulekit/${name}`);

/** The `module` that goes with each `moduleResolution`. */
const MODULES = { node10: 'commonjs', node16: 'node16', bundler: 'esnext' };

export function readmeExample(): string {
  const blocks = codeBlocksOf(CHECKOUT.read('README.md'));
  return blocks.find(({ language }) => language === 'ts')!.text;
}

/** For programs that a user has outside the project. */
export function toolsFor(project: Project): Project {
  return new Project(`${project.folder}-tools`);
}

export function assertNoPeers(project: Project): void {
  for (const name of ['aws-cdk-lib', 'constructs', 'fast-check']) {
    assert.ok(!project.has(`node_modules/${name}`), `${name} was installed`);
  }
}

export function lintStandardInput(project: Project): void {
  const input = 'drop tcp any any -> any 23 (flow:to_server; sid:1;)\n'.repeat(2);
  const output = project.runBin('rulekit', ['lint', '-', '--format', 'json'], { input, status: 1 });
  const { diagnostics } = JSON.parse(output) as LintReport;
  assert.ok(
    diagnostics.some(({ code, line }) => code === 'duplicate-sid' && line === 2),
    output,
  );
}

export function load(project: Project, specifiers: readonly string[]): void {
  project.copy(`${FIXTURES}/load.mjs`, 'load.mjs');
  project.run(process.execPath, ['load.mjs', ...specifiers]);
}

export function explainMissingPeers(project: Project): void {
  const errorOf = (code: string): string =>
    project.run(process.execPath, ['-e', `try { ${code} } catch (error) { console.log(error.message) }`]);
  for (const specifier of EVERY_ENTRY_POINT.filter((each) => !WITHOUT_PEERS.includes(each))) {
    assert.match(errorOf(`require('${specifier}')`), /npm install aws-cdk-lib constructs/);
  }
  assert.match(errorOf(`require('cdk-rulekit/testing').arbitraries.domain()`), /npm install --save-dev fast-check/);
}

/** Type-checks an import of each entry point, strictly. Unless told to skip them, that checks every declaration file. */
export function typeCheck(
  project: Project,
  specifiers: readonly string[],
  moduleResolution: keyof typeof MODULES,
  options: { types: string[]; skipLibCheck?: boolean },
): void {
  const files = moduleResolution === 'node16' ? ['types/entries.cts', 'types/entries.mts'] : ['types/entries.ts'];
  const text = specifiers.map((specifier, index) => `export * as entry${index} from '${specifier}';\n`).join('');
  for (const file of files) project.write(file, text);
  const modules = { module: MODULES[moduleResolution], moduleResolution };
  const compilerOptions = { strict: true, noEmit: true, target: 'es2022', lib: ['es2022'], ...modules, ...options };
  project.write('tsconfig.types.json', { compilerOptions, files });
  project.runBin('tsc', ['-p', 'tsconfig.types.json']);
}

export function lintAssembly(project: Project, folder: string): void {
  const output = project.runBin('rulekit', ['lint', folder, '--format', 'json']);
  const { summary } = JSON.parse(output) as LintReport;
  assert.ok(summary.rules > 0 && summary.errors === 0, output);
}
