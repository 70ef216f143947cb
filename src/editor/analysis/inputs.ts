/** Reads one input as `rulekit lint .` would, with the editor's texts in place of their files. */
import path from 'node:path';
import { InputError } from '../../base/errors';
import { printable } from '../../base/render';
import {
  configurationOf,
  loadConfiguration,
  nearestConfigurationFile,
  type Configuration,
} from '../../files/configuration';
import { diskLoader, identityOf } from '../../files/disk-loader';
import { fileInFolder } from '../../files/find-files';
import { assemblyEntries, filesUnder } from '../../files/folder';
import { readFound, type ReadInput } from '../../files/inputs';
import type { TextInput } from '../../linter/texts';
import { folderKindOf, isFolderKind } from '../../readers/folders';
import type { FileText, Loader } from '../../readers/loader';
import { realPathOf, shortPath, sourceInEditor } from '../positions';

/** What is checked in one go: a file, a Terraform module, an accelerator's folder or a cloud assembly. */
export interface Input {
  /** Equal for all the files of one input. */
  readonly key: string;
  /** The path of one of those files. */
  readonly file: string;
}

/** The files of an input, by their real paths. */
export interface Contents {
  readonly input: Input;
  /** Those that make it up. */
  readonly own: readonly string[];
  /** Those, and all that it includes, calls or loads. */
  readonly read: readonly string[];
}

export function inputOf(file: string): Input {
  const kind = folderKindOf(file);
  const whole = kind ? path.dirname(file) : assemblyAround(file);
  return { key: whole === undefined ? file : `${kind ?? 'assembly'} ${whole}`, file };
}

/** The stacks of a CDK app use each other's exports, so they are read together. */
function assemblyAround(file: string): string | undefined {
  const folder = path.dirname(file);
  return file.endsWith('.template.json') && assemblyEntries(folder)?.includes(path.basename(file)) ? folder : undefined;
}

/** The disk as the editor's user sees it. It keeps what it has read, so one serves one job. */
export class Disk {
  public readonly loader: Loader;
  private readonly asked = new Set<string>();

  constructor(texts: readonly TextInput[]) {
    const plain = diskLoader(texts.map(sourceInEditor));
    const noted =
      <T>(ask: (file: string) => T) =>
      (file: string): T => (this.asked.add(file), ask(file));
    this.loader = {
      ...plain,
      load: noted(plain.load),
      peek: noted(plain.peek),
      typeOf: noted(plain.typeOf),
      namesIn: noted(plain.namesIn),
    };
  }

  /** The real paths of the files and folders that were looked at, or looked for. Only they can change the result. */
  public get consulted(): string[] {
    return [...new Set([...this.asked].map(identityOf))];
  }

  /** @throws InputError if the configuration file is wrong. */
  public configurationFor(file: string): Configuration {
    const nearest = nearestConfigurationFile(path.dirname(file));
    if (nearest === false) return loadConfiguration(false);
    const { source, failure } = this.loader.peek(nearest);
    if (!source) throw new InputError(`cannot read ${printable(nearest)}: ${failure}`);
    return configurationOf(source);
  }

  /**
   * Gives nothing for a file that is ignored, about other things, or gone.
   *
   * @throws InputError where the command could not run.
   */
  public read({ file }: Input): ReadInput[] {
    // Nothing may have told of its removal, and it must not go on owning the files that it used to read.
    if (!this.loader.typeOf(shortPath(folderKindOf(file) ? path.dirname(file) : file))) return [];
    const configuration = this.configurationFor(file);
    const assembly = assemblyAround(file);
    const entries = assembly === undefined ? [file] : filesUnder(assembly, () => false);
    const found = entries
      .filter((entry) => !configuration.isIgnored(entry))
      .flatMap((entry) => fileInFolder(shortPath(entry), this.textOf(entry)) ?? [])
      .map((each) => ({ ...each, isOnDisk: false, loader: this.loader }));
    return readFound(found, configuration);
  }

  /** The loader's own copy of a text is used, because that is how a file that includes itself is known again. */
  private textOf(file: string): FileText | undefined {
    return folderKindOf(file) ? undefined : this.loader.peek(shortPath(file)).source;
  }
}

export function contentsOf(input: Input, files: readonly ReadInput[]): Contents {
  const loaded = files.flatMap(({ model }) => model.loaded);
  const own = files.flatMap(({ source, kind }) =>
    isFolderKind(kind)
      ? loaded.filter(({ file }) => folderKindOf(file!) && path.relative(source.file, path.dirname(file!)) === '')
      : source,
  );
  const pathsOf = (sources: typeof loaded): string[] => [...new Set(sources.map((source) => realPathOf(source)!))];
  return { input, own: pathsOf(own), read: pathsOf([...own, ...loaded]) };
}

/** What stops the reading of an input is reported by its check, so other jobs pass over it. */
export function orNothing<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
