/** Builds `dist`. With `--cli`, builds only the command. */
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { buildCommand } from './build-command';
import { BUNDLE } from './bundle-options';
import { LICENCES_FILE, licencesOf } from './licences';
import { pruneDeclarations } from './prune-declarations';

/** File by file, so that a class is one object whichever entry point reaches it. */
function buildLibrary(): void {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
    stdio: 'inherit',
  });
  buildSync({ ...BUNDLE, entryPoints: ['src/dsl/chevrotain.ts'], outfile: 'dist/dsl/chevrotain.js' });
  pruneDeclarations();
}

if (!process.argv.includes('--cli')) {
  rmSync('dist', { recursive: true, force: true });
  buildLibrary();
}
// The command holds all that the library bundles.
void buildCommand('dist').then((bundle) => writeFileSync(`dist/${LICENCES_FILE}`, licencesOf(bundle)));
