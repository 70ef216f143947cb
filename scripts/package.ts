/** What the scripts that examine the built package need to know about it. */
import path from 'node:path';
import { exports, name } from '../package.json';

export const ROOT = path.join(__dirname, '..');

export interface EntryPoint {
  /** Such as `vpc`. */
  readonly name: string;
  /** Such as `cdk-rulekit/vpc`. */
  readonly specifier: string;
  /** The absolute path of its declarations in `dist`. */
  readonly declarations: string;
}

export const ENTRY_POINTS: readonly EntryPoint[] = Object.entries(exports)
  .filter(([, file]) => file.endsWith('.js'))
  .map(([subpath, file]) => ({
    name: path.posix.basename(subpath),
    specifier: path.posix.join(name, subpath),
    declarations: path.join(ROOT, file.replace(/\.js$/, '.d.ts')),
  }));
