/** Builds `dist`. With `--cli`, builds only the command. */
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildSync, type BuildOptions } from 'esbuild';
import { dependencies } from '../package.json';

const BUNDLE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  metafile: true,
  external: Object.keys(dependencies),
  supported: { 'dynamic-import': false },
} satisfies BuildOptions;

/** One file, because loading hundreds of small ones would take longer than linting does. */
function buildCommand(): void {
  const outfile = 'dist/rulekit.js';
  buildSync({ ...BUNDLE, entryPoints: ['src/cli/main.ts'], outfile });
  chmodSync(outfile, 0o755);
}

/** File by file, so that a class is one object whichever entry point reaches it. */
function buildLibrary(): void {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
    stdio: 'inherit',
  });
  const { metafile } = buildSync({
    ...BUNDLE,
    entryPoints: ['src/dsl/chevrotain.ts'],
    outfile: 'dist/dsl/chevrotain.js',
    // Without the paths of tsconfig.json, so that each package inside it is seen and its licence shipped.
    tsconfigRaw: {},
  });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(Object.keys(metafile.inputs)));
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
