/** How a reader reaches the files that its input names. Readers touch no disk: `files` or an editor supplies a loader. */
import { joinPath, normalPath } from '../base/file-names';
import type { SourceText } from '../base/source';

export interface FileText extends SourceText {
  readonly file: string;
  /** True if it was saved with UTF-8's byte-order mark. The text lacks the mark, but other programs may trip over it. */
  readonly hadMark?: boolean;
}

/** A file's text, or why there is none: a phrase with the cause and the remedy, to follow "cannot read X: ". */
export type Loaded =
  | { readonly source: FileText; readonly failure?: undefined }
  | { readonly source?: undefined; readonly failure: string };

/** Paths are spelt as the inputs' own are. Make one with `joinPath(folderOf(source.file), name)`. */
export interface Loader {
  /**
   * The file then belongs to the input that is being read: it is listed as read, and is not read again as an input of
   * its own. One file gives one `source` however its path is spelt, so a cycle can be found by comparing them.
   */
  load(path: string): Loaded;
  /** `load`, for a look at a file that may prove to be none of the input's business. */
  peek(path: string): Loaded;
  /** What is at a path, if anything. */
  typeOf(path: string): 'file' | 'folder' | undefined;
  /** The names of a folder's files and folders, sorted. Empty if there is no such folder. */
  namesIn(folder: string): readonly string[];
  absolute(path: string): string;
}

export const NO_SUCH_FILE = 'there is no such file or folder; check the path';

/** A loader that has these texts and nothing else, as in a browser. */
export function loaderOf(texts: readonly FileText[]): Loader {
  const byPath = new Map(texts.map((source) => [normalPath(source.file), source]));
  const namesIn = (folder: string): string[] => {
    const normal = normalPath(folder);
    const prefix = normal === '.' ? '' : normal.replace(/\/?$/, '/');
    const names = [...byPath.keys()]
      .filter((path) => path.startsWith(prefix))
      .map((path) => path.slice(prefix.length).split('/', 1)[0]!);
    return [...new Set(names)].filter((name) => name !== '' && name !== '..').sort();
  };
  const load = (path: string): Loaded => {
    const source = byPath.get(normalPath(path));
    return source ? { source } : { failure: NO_SUCH_FILE };
  };
  const typeOf: Loader['typeOf'] = (path) => {
    if (byPath.has(normalPath(path))) return 'file';
    return namesIn(path).length > 0 ? 'folder' : undefined;
  };
  return { load, peek: load, typeOf, namesIn, absolute: (path) => joinPath('/', path) };
}

/** The same loader, which also adds each file that it loads to a set. */
export function recording(loader: Loader, loaded: Set<FileText>): Loader {
  return {
    ...loader,
    load(path) {
      const result = loader.load(path);
      if (result.source) loaded.add(result.source);
      return result;
    },
  };
}
