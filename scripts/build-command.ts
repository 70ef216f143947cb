/**
 * Builds the command: `dist/rulekit.js`, and its parts in `dist/command`.
 *
 * Loading hundreds of small files would take longer than linting does, and so would parsing one bundle of everything.
 * So the source is bundled, and cut wherever it says `require('./module')` in place of an import:
 *
 *     const loadReader = (): typeof Reader => require('./terraform/reader');
 *
 * That module, and all that only it imports, goes into a file that is not read until the call is made. What several
 * parts import goes into a file that they share, so every module exists once.
 */
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { build, transform, type Metafile, type Plugin } from 'esbuild';
import { BUNDLE } from './bundle-options';

/** These are small or needed by every run, so the command holds them and does not spend time finding them. */
const BUNDLED = ['@noble/hashes', 'commander', 'fastest-levenshtein', 'picocolors'];

/** esbuild cuts a bundle only at `import()`, which the source cannot use because the library is synchronous. */
const cutAtRequire: Plugin = {
  name: 'cut-at-require',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, (file) => {
      const source = readFileSync(file.path, 'utf8');
      if (/^export (let|var) /m.test(source)) {
        throw new Error(`${file.path} exports a variable, which other parts would not see change; export a function`);
      }
      // A file that exports nothing would be taken for CommonJS, and all that it imports would be wrapped in functions.
      return { contents: `${source.replace(/\brequire(?=\(\s*'\.)/g, 'import')}\nexport {};`, loader: 'ts' };
    }),
};

/** Returns esbuild's account of which files went into which part. */
export async function buildCommand(folder: string): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    ...BUNDLE,
    entryPoints: { rulekit: 'src/cli/launcher.ts' },
    outdir: folder,
    chunkNames: 'command/[name]-[hash]',
    format: 'esm',
    splitting: true,
    metafile: true,
    write: false,
    plugins: [cutAtRequire],
    external: BUNDLE.external.filter((name) => !BUNDLED.includes(name)),
    // Node's modules for processes and cryptography are slow to load. Commander wants the first for subcommands that are
    // programs of their own, and the hashes want the second for random bytes. We use neither.
    alias: {
      'node:child_process': './scripts/empty-module.ts',
      '@noble/hashes/crypto': './node_modules/@noble/hashes/esm/crypto.js',
    },
  });
  rmSync(path.join(folder, 'command'), { recursive: true, force: true });
  mkdirSync(path.join(folder, 'command'), { recursive: true });
  await Promise.all(outputFiles.map(async (file) => writeFileSync(file.path, await toCommonJs(file.text, file.path))));
  chmodSync(path.join(folder, 'rulekit.js'), 0o755);
  return metafile;
}

/**
 * esbuild writes parts only as ES modules, which Node 20 cannot load synchronously. Its own conversion reaches every
 * imported name through two getters at each use, so the few forms of import and export that it writes are replaced here.
 * A name is copied once, when its part is loaded, which is why no module may export a `let`.
 */
async function toCommonJs(part: string, file: string): Promise<string> {
  const script = part
    .replace(/^import (\{[^}]*\}) from (".*");$/gm, (_, names: string, from: string) => {
      return `const ${names.replaceAll(' as ', ': ')} = require(${from});`;
    })
    .replace(/^import (?:\* as )?([\w$]+) from (".*");$/gm, 'const $1 = require($2);')
    .replace(/^import ([\w$]+), (\{[^}]*\}) from (".*");$/gm, (_, whole: string, names: string, from: string) => {
      return `const ${whole} = require(${from}), ${names.replaceAll(' as ', ': ')} = ${whole};`;
    })
    .replace(/^import (".*");$/gm, 'require($1);')
    .replace(/\b(?:import|__require)(?=\(")/g, 'require')
    .replace(/^export (\{[^}]*\});$/m, (_, names: string) => {
      return `module.exports = ${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')};`;
    });
  // Shorter text is read sooner. With no `format`, top-level names are kept, so a stack trace still names its functions.
  const { code } = await transform(script, { banner: '"use strict";', minify: true, target: 'node20' });
  // This throws if a form was missed, so that the build fails and not the run that first needs the part.
  compileFunction(code.replace(/^#!.*/, ''), [], { filename: path.basename(file) });
  return code;
}
