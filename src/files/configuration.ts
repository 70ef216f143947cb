import { existsSync } from 'node:fs';
import path from 'node:path';
import { mergeSettings, type Settings } from '../linter/settings';
import type { FileText } from '../readers/loader';
import { parseConfiguration } from './configuration-file';
import { readTextFile } from './text-file';

export const CONFIGURATION_NAME = 'rulekit.config.json';

/** What a configuration file says of each path. */
export interface Configuration {
  settingsFor(file: string): Settings;
  isIgnored(file: string): boolean;
}

const NONE: Configuration = { settingsFor: () => ({}), isIgnored: () => false };

/** Reads the named file, or the nearest one from the working folder up to the root of its repository. */
export function loadConfiguration(choice: string | false | undefined): Configuration {
  const file = choice ?? nearestConfigurationFile(process.cwd());
  return file === false ? NONE : configurationOf(readTextFile(file).source);
}

export function configurationOf(source: FileText): Configuration {
  const { settings, ignore, overrides } = parseConfiguration(source);
  const folder = path.dirname(source.file);
  const layers = overrides.map((override) => ({ ...override, matches: matcher(override.files, folder) }));
  return {
    settingsFor: (input) =>
      mergeSettings([settings, ...layers.filter(({ matches }) => matches(input)).map((layer) => layer.settings)]),
    isIgnored: matcher(ignore, folder),
  };
}

/** Looks from an absolute folder up to the root of its repository. */
export function nearestConfigurationFile(folder: string): string | false {
  const file = path.join(folder, CONFIGURATION_NAME);
  if (existsSync(file)) return path.relative('.', file);
  const parent = path.dirname(folder);
  return parent === folder || existsSync(path.join(folder, '.git')) ? false : nearestConfigurationFile(parent);
}

/** A pattern that matches a folder matches all that is in it. As in `.gitignore`, one with no `/` matches at any depth. */
function matcher(globs: readonly string[], folder: string): (file: string) => boolean {
  if (globs.length === 0) return () => false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only for a configuration that has patterns
  const picomatch = require('picomatch') as typeof import('picomatch');
  const anchored = globs.map((glob) => (glob.slice(0, -1).includes('/') ? glob : `**/${glob}`).replace(/\/+$/, ''));
  const matches = picomatch([...anchored, ...anchored.map((glob) => `${glob}/**`)], { dot: true });
  return (file) => matches(path.relative(folder, file).replaceAll(path.sep, '/'));
}
