/**
 * Checks the links of the manual and of every README, and runs their code samples against the package in `dist`.
 * Each page has a folder of its own, in which its blocks are taken in order:
 *
 * - A block with `file=NAME` after its language is written there.
 * - Such a block in `.github/workflows` must pass actionlint, where that is on `PATH`.
 * - A `ts` block is a program, or a jest test if it calls `test(`. A CDK app in it is synthesized to `cdk.out`.
 * - In a `console` block, each `$ ` line must print exactly what follows it. `--update` writes that output in.
 *
 * The README speaks of a clone, so its folder starts with the examples.
 *
 * Usage: npm run test:docs -- [PAGE...] [--update] [--links]
 * With `--links`, only the links are checked, which needs no build.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { brokenLinksIn } from './doc-links';
import { codeBlocksOf, type CodeBlock } from './markdown';
import { ROOT } from './package';
import { CHECKOUT, Project, userEnvironment } from './project';

const { values, positionals } = parseArgs({
  options: { update: { type: 'boolean' }, links: { type: 'boolean' } },
  allowPositionals: true,
});
const manual = readdirSync(CHECKOUT.pathOf('docs')).map((name) => `docs/${name}`);
const sources = readdirSync(CHECKOUT.pathOf('src'), { recursive: true, encoding: 'utf8' }).map((name) => `src/${name}`);
const folderGuides = sources.filter((name) => path.basename(name) === 'README.md');
const pages = positionals.length > 0 ? positionals : ['README.md', ...manual, ...folderGuides];
let samples = 0;

function fail(place: string, message: string): void {
  console.error(`${place}: ${message.trimEnd()}\n`);
  process.exitCode = 1;
}

/** A project with a copy of the package, in a folder that lends it the checkout's other packages. */
function install(work: string): Project {
  symlinkSync(CHECKOUT.pathOf('node_modules'), path.join(work, 'node_modules'));
  const project = new Project(path.join(work, 'samples'));
  project.write('package.json', { private: true });
  for (const name of ['package.json', 'dist']) project.copy(name, `node_modules/cdk-rulekit/${name}`);
  symlinkSync('../cdk-rulekit/dist/rulekit.js', new Project(project.pathOf('node_modules/.bin')).pathOf('rulekit'));
  return project;
}

function programOf({ file, line }: CodeBlock): string {
  return file ?? `line-${line}.ts`;
}

function compile(project: Project): void {
  const files = pages.flatMap((page) =>
    codeBlocksOf(CHECKOUT.read(page))
      .filter(({ language }) => language === 'ts')
      .map((block) => {
        const file = `${page}/${programOf(block)}`;
        // The blank lines give an error the line number that it has on the page.
        project.write(file, '\n'.repeat(block.line) + block.text);
        return file;
      }),
  );
  if (files.length === 0) return;
  const environment = { target: 'es2022', lib: ['es2022'], module: 'node20', types: ['node', 'jest'] };
  project.write('tsconfig.json', { compilerOptions: { ...environment, strict: true, skipLibCheck: true }, files });
  try {
    project.run(process.execPath, [require.resolve('typescript/bin/tsc'), '--inlineSourceMap']);
  } catch (error) {
    fail('the samples do not compile', (error as Error).message);
  }
}

function runProgram(folder: Project, block: CodeBlock): void {
  const script = programOf(block).replace(/\.ts$/, '.js');
  if (/^\s*test(\.each)?\(/m.test(block.text)) {
    const config = JSON.stringify({ rootDir: folder.folder, testMatch: [`<rootDir>/${script}`], transform: {} });
    folder.run(process.execPath, [require.resolve('jest/bin/jest'), '--config', config]);
  } else {
    folder.run(process.execPath, ['--enable-source-maps', script], { env: { CDK_OUTDIR: 'cdk.out' } });
  }
}

function lintWorkflow(folder: Project, file: string): void {
  if (spawnSync('actionlint', ['-version']).error) console.log(`Skipping ${file}, because there is no actionlint.`);
  else folder.run('actionlint', [file]);
}

/** The block as it should read: each command, and what it prints. */
function transcriptOf({ text }: CodeBlock, folder: Project, bin: string): string {
  const commands = text.match(/^\$ (.*\\\n)*.*\n/gm);
  if (!commands) throw new Error("a console block needs a line that starts with '$ '");
  const env = userEnvironment();
  env.PATH = `${bin}${path.delimiter}${env.PATH}`;
  // A sample's `npx` must run what is installed here, and never fetch a package of that name.
  env.npm_config_yes = 'false';
  env.npm_config_offline = 'true';
  const outputOf = (command: string): string =>
    spawnSync('bash', ['-c', `exec 2>&1; ${command}`], { cwd: folder.folder, env, encoding: 'utf8' }).stdout;
  return commands.map((line) => line + outputOf(line.slice(2))).join('');
}

function runPage(project: Project, page: string): void {
  const folder = new Project(project.pathOf(page));
  if (page === 'README.md') folder.copy('examples');
  const original = CHECKOUT.read(page);
  let updated = original;
  for (const block of codeBlocksOf(original)) {
    try {
      if (block.file !== undefined) folder.write(block.file, block.text);
      if (block.file?.startsWith('.github/workflows/')) lintWorkflow(folder, block.file);
      if (block.language !== 'ts' && block.language !== 'console') continue;
      samples++;
      if (block.language === 'ts') {
        runProgram(folder, block);
        continue;
      }
      const transcript = transcriptOf(block, folder, project.pathOf('node_modules/.bin'));
      if (transcript === block.text) continue;
      if (!values.update) {
        throw new Error(`the output differs; if this is right, run \`npm run golden:update\`:\n${transcript}`);
      }
      const start = block.offset + updated.length - original.length;
      updated = updated.slice(0, start) + transcript + updated.slice(start + block.text.length);
    } catch (error) {
      fail(`${page}:${block.line}`, (error as Error).message);
    }
  }
  if (updated !== original) CHECKOUT.write(page, updated);
}

const code = positionals.length > 0 ? [] : sources.filter((name) => name.endsWith('.ts'));
for (const file of [...pages.filter((page) => page.endsWith('.md')), ...code]) {
  for (const { line, message } of brokenLinksIn(ROOT, file)) fail(`${file}:${line}`, message);
}
if (values.links) process.exit();

if (!CHECKOUT.has('dist/ip/index.js')) {
  console.error('the package is not built; run: npm run build');
  process.exit(2);
}
const work = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'rulekit-samples-')));
try {
  const project = install(work);
  compile(project);
  for (const page of pages) runPage(project, page);
  console.log(`Ran ${samples} samples on ${pages.length} pages.`);
} finally {
  rmSync(work, { recursive: true, force: true });
}
