import { readWrittenFile } from '../../dsl/sentences/written-file';
import { diskLoader } from '../../files/disk-loader';
import type { TextInput } from '../../linter/texts';
import type { NamedSet } from '../../model/firewall/named-set';
import { recording, type FileText, type Loader } from '../../readers/loader';
import type { Owners } from '../owners';
import { realPathOf, shortPath, sourceInEditor } from '../positions';
import { kindInEditor } from './passages';

/** A file of sentences with all that it includes. They share their sets. */
export interface Scope {
  readonly files: readonly FileText[];
  readonly sets: readonly NamedSet[];
}

/** The texts as they stand at one request, and the scopes that they form. One file gives one source throughout. */
export class Scopes {
  public readonly loader: Loader;
  private readonly byRoot = new Map<FileText, Scope>();

  constructor(
    texts: readonly TextInput[],
    private readonly owners: Owners,
  ) {
    this.loader = diskLoader(texts.map(sourceInEditor));
  }

  public sourceOf(file: string): FileText | undefined {
    return this.loader.peek(shortPath(file)).source;
  }

  /** A file that several policies include is in the scope of each. A file of another kind is in none. */
  public around(source: FileText): Scope[] {
    if (kindInEditor(source) !== 'sentences') return [];
    const scopes = this.owners
      .of(realPathOf(source)!)
      .flatMap(({ file }) => this.sourceOf(file) ?? [])
      .filter((root) => kindInEditor(root) === 'sentences')
      .map((root) => this.scopeOf(root))
      .filter(({ files }) => files.includes(source));
    return scopes.length > 0 ? scopes : [this.scopeOf(source)];
  }

  private scopeOf(root: FileText): Scope {
    if (!this.byRoot.has(root)) {
      const files = new Set([root]);
      const { sets } = readWrittenFile(root, recording(this.loader, files));
      this.byRoot.set(root, { files: [...files], sets });
    }
    return this.byRoot.get(root)!;
  }
}
