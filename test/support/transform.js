const { createHash } = require('node:crypto');
const path = require('node:path');
const esbuild = require('esbuild');

const CHEVROTAIN = path.join('src', 'dsl', 'chevrotain.ts');
const OPTIONS = { format: 'cjs', platform: 'node', target: 'node20', supported: { 'dynamic-import': false } };

/** Strips types for jest. Chevrotain is an ES module, so it is bundled here as it is in the package. */
module.exports = {
  process(source, file) {
    if (file.endsWith(CHEVROTAIN)) {
      const { outputFiles } = esbuild.buildSync({ ...OPTIONS, entryPoints: [file], bundle: true, write: false });
      return { code: outputFiles[0].text };
    }
    return esbuild.transformSync(source, { ...OPTIONS, loader: 'ts', sourcefile: file, sourcemap: 'both' });
  },
  getCacheKey: (source, file) => createHash('sha1').update([esbuild.version, file, source].join('\0')).digest('hex'),
};
