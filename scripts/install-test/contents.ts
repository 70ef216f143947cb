import assert from 'node:assert/strict';
import { readFileSync, realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { dependencies, peerDependencies } from '../../package.json';
import { LICENCES_FILE } from '../licences';
import { ROOT } from '../package';
import { CHECKOUT, type Project } from '../project';
import type { Trial } from './trial';

const LICENCES = `dist/${LICENCES_FILE}`;
const REQUIRED = ['LICENSE', 'README.md', 'package.json', LICENCES];
const WANTED = /^(docs\/[\w-]+\.(md|svg)|dist\/.+\.(js|d\.ts))$/;

/** The imports, in the files with one ending, of packages other than the allowed ones. */
function strayImports(project: Project, ending: string, pattern: RegExp, allowed: readonly string[]): string[] {
  return project
    .filesUnder()
    .filter((file) => file.endsWith(ending))
    .flatMap((file) =>
      Array.from(project.read(file).matchAll(pattern), ([, specifier]) => specifier!)
        .filter((specifier) => !isBuiltin(specifier) && !allowed.includes(/^(@[^/]+\/)?[^/]*/.exec(specifier)![0]))
        .map((specifier) => `${file}: ${specifier}`),
    );
}

/** The tarball, unpacked. */
export const contents: Trial = {
  name: 'contents',
  install: (project, tarball) => void project.run('tar', ['-xzf', tarball, '--strip-components=1']),
  steps: {
    'it holds only the build, the manual and the licences'(project) {
      assert.deepEqual(
        project.filesUnder().filter((file) => !WANTED.test(file)),
        REQUIRED.toSorted(),
      );
    },
    'what is bundled has its licence'(project) {
      for (const name of ['chevrotain', 'commander']) assert.ok(project.read(LICENCES).includes(`${name}\n\n`), name);
    },
    'no file names a folder of the machine that built it'(project) {
      const folders = [ROOT, realpathSync(path.join(ROOT, 'node_modules')), path.join(os.tmpdir(), 'rulekit-')];
      // A bundler's comments name files by relative path, which leaves the checkout if node_modules is a link.
      const needles = [...folders, '// ../'];
      const names = (file: string): boolean => {
        const bytes = readFileSync(project.pathOf(file));
        return needles.some((needle) => bytes.includes(needle));
      };
      assert.deepEqual(project.filesUnder().filter(names), []);
    },
    'the code loads only declared dependencies'(project) {
      const declared = Object.keys({ ...dependencies, ...peerDependencies });
      assert.deepEqual(strayImports(project, '.js', /\brequire\(['"]([\w@][^'"]*)['"]\)/g, declared), []);
    },
    'the declarations name only peers'(project) {
      // The matchers add themselves to the types of jest's `expect`, where that is installed.
      const allowed = [...Object.keys(peerDependencies), 'expect'];
      const imports = /^(?!\s*\/?\*).*?(?:from |import[ (])['"]([\w@][^'"]*)['"]/gm;
      assert.deepEqual(strayImports(project, '.d.ts', imports, allowed), []);
    },
    'no lock file names a registry'() {
      for (const file of ['package-lock.json', 'editors/vscode/package-lock.json']) {
        assert.ok(!CHECKOUT.read(file).includes('"resolved":'), file);
      }
    },
  },
};
