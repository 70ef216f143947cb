/** Builds `dist`. With `--cli`, builds only the command. */
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildSync, type BuildOptions } from 'esbuild';
import { dependencies } from '../package.json';
import { pruneDeclarations } from './prune-declarations';

const BUNDLE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  metafile: true,
  // A bundle names its parts by path, which must not say where a linked node_modules really is.
  preserveSymlinks: true,
  external: Object.keys(dependencies),
  supported: { 'dynamic-import': false },
  // Without the paths of tsconfig.json, so that each package in a bundle is seen and its licence shipped.
  tsconfigRaw: { compilerOptions: { strict: true } },
} satisfies BuildOptions;

/** These are small or needed by every run, so the command holds them and does not spend time finding them. */
const ALWAYS_LOADED = ['commander', 'fastest-levenshtein', 'picocolors'];

/** One bundle, because loading hundreds of small files would take longer than linting does. */
function buildCommand(): void {
  const bundle = 'dist/command.js';
  const external = BUNDLE.external.filter((name) => !ALWAYS_LOADED.includes(name));
  const { metafile } = buildSync({
    ...BUNDLE,
    entryPoints: ['src/cli/main.ts'],
    outfile: bundle,
    external,
    minifyWhitespace: true,
    // Commander loads it for subcommands that are programs of their own. We have none, and it is slow to load.
    alias: { 'node:child_process': './scripts/empty-module.ts' },
  });
  // The command holds all that the library bundles.
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(Object.keys(metafile.inputs)));
  buildSync({ ...BUNDLE, entryPoints: ['src/cli/launcher.ts'], outfile: 'dist/rulekit.js' });
  chmodSync('dist/rulekit.js', 0o755);

  // V8 tells a stale cache only by the length of the source.
  for (const name of readdirSync('dist')) if (name.endsWith('.cache')) rmSync(path.join('dist', name));
  const [writer] = buildSync({ ...BUNDLE, entryPoints: ['scripts/write-code-cache.ts'], write: false }).outputFiles;
  // In a plain Node, because V8 refuses a cache that was made under other flags.
  execFileSync(process.execPath, ['-', bundle], { input: writer!.text, stdio: ['pipe', 'ignore', 'inherit'] });
}

/** File by file, so that a class is one object whichever entry point reaches it. */
function buildLibrary(): void {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
    stdio: 'inherit',
  });
  buildSync({ ...BUNDLE, entryPoints: ['src/dsl/chevrotain.ts'], outfile: 'dist/dsl/chevrotain.js' });
  pruneDeclarations();
}

function licencesOf(bundledFiles: readonly string[]): string {
  const folders = new Set(bundledFiles.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  return [...folders]
    .sort()
    .map((folder) => {
      const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
      if (licence === undefined) throw new Error(`${folder} is bundled but has no licence file`);
      return `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(path.join(folder, licence), 'utf8')}`;
    })
    .join(`\n${'-'.repeat(80)}\n`);
}

if (!process.argv.includes('--cli')) {
  rmSync('dist', { recursive: true, force: true });
  buildLibrary();
}
buildCommand();
