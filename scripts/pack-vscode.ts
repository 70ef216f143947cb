/**
 * Packs `editors/vscode` as `rulekit-VERSION.vsix`, with the version of the package. The extension has a lock file of
 * its own, because its tools are too large to install for every contributor and every install from git.
 */
import { buildSync } from 'esbuild';
import manifest from '../editors/vscode/package.json';
import { version } from '../package.json';
import { BUNDLE } from './bundle-options';
import { LICENCES_FILE, licencesOf } from './licences';
import { CHECKOUT, Project, temporaryFolder } from './project';

const SOURCE = 'editors/vscode';
const COPIED = ['README.md', 'language-configuration.json', 'syntaxes'];

const extension = new Project(temporaryFolder('vscode'));

const { metafile } = buildSync({
  ...BUNDLE,
  entryPoints: [CHECKOUT.pathOf(SOURCE, 'src/extension.ts')],
  outfile: extension.pathOf(manifest.main),
  external: ['vscode'],
  minify: true,
  metafile: true,
});
for (const name of COPIED) extension.copy(`${SOURCE}/${name}`, name);
extension.copy('LICENSE');
extension.write(LICENCES_FILE, licencesOf(metafile));
extension.write('package.json', { ...manifest, version, devDependencies: undefined });

const target = CHECKOUT.pathOf(`${manifest.name}-${version}.vsix`);
const vsce = CHECKOUT.pathOf(SOURCE, 'node_modules/@vscode/vsce/vsce');
extension.run(process.execPath, [vsce, 'package', '--no-dependencies', '--allow-missing-repository', '--out', target]);
console.log(`Packed ${target}`);
