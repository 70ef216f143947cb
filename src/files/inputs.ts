import { InputError } from '../base/errors';
import { checkSettings, mergeSettings, type Settings } from '../linter/settings';
import { namedTexts, sourceOfText, withModels, type ReadText, type TextInput } from '../linter/texts';
import type { ReadOptions } from '../model/read-options';
import { isFolderKind } from '../readers/folders';
import type { Loader } from '../readers/loader';
import { acknowledgementsFor } from './assembly-acknowledgements';
import { loadConfiguration, type Configuration } from './configuration';
import { diskLoader } from './disk-loader';
import { encode, PLAIN_UTF_8 } from './encoding';
import { findFiles, keyOf, type FoundFile } from './find-files';
import './heap';
import { rewriteFiles } from './rewrite-files';
import { STANDARD_INPUT } from './text-file';

/** The path of a file or a folder, `-` for standard input, or text. */
export type Input = string | TextInput;

/** What every function that reads files takes. */
export interface InputOptions extends ReadOptions {
  /**
   * The path of the configuration file, or `false` for none. The other options override it.
   * @default - the nearest `rulekit.config.json`, from the working folder up to the root of its repository
   */
  readonly config?: string | false;
}

export interface FoundInput extends FoundFile {
  readonly isOnDisk: boolean;
  readonly loader: Loader;
}

/** Its settings are the configuration for its path, overridden by the options. */
export type ReadInput = FoundInput & ReadText;

/** The text and kind of each input, with no rules parsed. */
export function findInputs(inputs: Input | readonly Input[], { config }: InputOptions): FoundInput[] {
  return find(inputs, loadConfiguration(config));
}

/**
 * A model for each input. Every command that reads policies starts here, so all honour the configuration file.
 *
 * @param defaults What holds where neither that file nor the options say otherwise.
 */
export function readInputs(
  inputs: Input | readonly Input[],
  options: InputOptions & Settings,
  defaults: Settings = {},
): ReadInput[] {
  const given = checkSettings(options);
  const configuration = loadConfiguration(options.config);
  return readFound(find(inputs, configuration), configuration, given, defaults);
}

/** The second half of `readInputs`, for a caller that finds the files and their configuration in its own way. */
export function readFound(
  found: readonly FoundInput[],
  configuration: Configuration,
  given: Settings = {},
  defaults: Settings = {},
): ReadInput[] {
  const byPath = new Map<string, Settings>();
  const settingsFor = (path: string): Settings => {
    if (!byPath.has(path)) byPath.set(path, mergeSettings([defaults, configuration.settingsFor(path), given]));
    return byPath.get(path)!;
  };
  const files = found.map((file) => ({
    ...file,
    settings: settingsFor(file.source.file),
    levelsIn: (path: string) => settingsFor(path).checks,
    isAcknowledged: acknowledgementsFor(file.source),
  }));
  return withModels(files);
}

function find(inputs: Input | readonly Input[], { isIgnored }: Configuration): FoundInput[] {
  const all = [inputs].flat();
  if (!all.every((input) => typeof input === 'string' || typeof input?.text === 'string')) {
    throw new InputError("an input is neither a path nor text; give a string, or { file: 'a.rules', text: '...' }");
  }
  const paths = all.filter((input) => typeof input === 'string');
  const texts = all.filter((input) => typeof input !== 'string').map(sourceOfText);
  const given = namedTexts(texts).map((text) => ({ ...text, encoding: PLAIN_UTF_8, isOnDisk: false }));
  // A text stands in for the file of its name that a folder holds.
  const replaced = new Set(given.map(keyOf));
  const onDisk = findFiles(paths, isIgnored)
    .filter((file) => replaced.size === 0 || !(file.optional || isFolderKind(file.kind)) || !replaced.has(keyOf(file)))
    .map((file) => ({ ...file, isOnDisk: file.source.file !== STANDARD_INPUT }));
  // The loader hands out the inputs' own texts, which is how one that is loaded is known again.
  const loader = diskLoader([...onDisk.flatMap(({ kind, source }) => (isFolderKind(kind) ? [] : source)), ...texts]);
  return [...onDisk, ...given].map((input) => ({ ...input, loader }));
}

/** Gives each input's file its new text, if that differs, in the encoding that it had. */
export function rewrite(results: readonly { readonly input: FoundInput; readonly text: string }[]): void {
  const changes = results.filter(({ input, text }) => text !== input.source.text);
  rewriteFiles(
    changes.map(({ input: { source, encoding, isOnDisk }, text }) => {
      if (!isOnDisk) throw new InputError(`cannot rewrite ${source.file}: it was not read from a file; give its path`);
      return { file: source.file, before: encode(source.text, encoding), after: encode(text, encoding) };
    }),
  );
}
