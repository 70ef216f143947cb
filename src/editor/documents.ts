/** The editor's open texts and folders. The editor names a file by a URI, and the rest of the server by its real path. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { identityOf } from '../files/disk-loader';
import type { TextInput } from '../linter/texts';

/** Where the texts that are no file, such as an untitled one or an old revision, are taken to be. */
const NOWHERE = path.resolve('/<unsaved>');

export class Documents {
  private readonly open = new Map<string, { readonly file: string; readonly document: TextDocument }>();
  private folders: readonly { readonly spelt: string; readonly real: string }[] = [];

  public setFolders(uris: readonly string[]): void {
    this.folders = uris.flatMap((uri) => {
      const spelt = localPathOf(uri);
      return spelt === undefined ? [] : { spelt, real: identityOf(spelt) };
    });
  }

  public get firstFolder(): string | undefined {
    return this.folders[0]?.real;
  }

  /** Notes that a text is open, and gives its path. */
  public add(document: TextDocument): string {
    const file = this.fileOf(document.uri);
    this.open.set(document.uri, { file, document });
    return file;
  }

  public remove(uri: string): void {
    this.open.delete(uri);
  }

  public get files(): string[] {
    return [...this.open.values()].map(({ file }) => file);
  }

  public get texts(): TextInput[] {
    return [...this.open.values()].map(({ file, document }) => ({ file, text: document.getText() }));
  }

  public documentAt(file: string): TextDocument | undefined {
    return [...this.open.values()].findLast((each) => each.file === file)?.document;
  }

  public fileOf(uri: string): string {
    const known = this.open.get(uri)?.file;
    if (known !== undefined) return known;
    const local = localPathOf(uri);
    if (local !== undefined) return identityOf(path.join(identityOf(path.dirname(local)), path.basename(local)));
    return path.join(NOWHERE, encodeURIComponent(uri).slice(0, 200), /([\w.-]*)(?:[?#].*)?$/s.exec(uri)![1]!);
  }

  /** Spelt as the editor spells it, which may be through a symbolic link. */
  public uriOf(file: string): string {
    const folder = this.folders.find(({ real }) => isInside(file, real));
    const spelt = folder ? path.join(folder.spelt, path.relative(folder.real, file)) : file;
    return this.documentAt(file)?.uri ?? pathToFileURL(spelt).href;
  }

  /** The folder whose inputs may read a file: its workspace folder, else its repository, else its own. */
  public rootOf(file: string): string {
    const own = path.dirname(file);
    return this.folders.find(({ real }) => isInside(file, real))?.real ?? repositoryOf(own) ?? own;
  }
}

function localPathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    // It has another scheme, or names another machine.
    return undefined;
  }
}

function isInside(file: string, folder: string): boolean {
  return file.startsWith(path.join(folder, path.sep));
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(path.join(folder, '.git'))) return folder;
  return path.dirname(folder) === folder ? undefined : repositoryOf(path.dirname(folder));
}
