/** The files that `file`, `templatefile` and their kin read. */
import type { Diagnostic } from '../../../base/diagnostic';
import { joinPath } from '../../../base/file-names';
import { notRead } from '../../../base/unread';
import type { Loader } from '../../loader';
import type { FileLoader } from '../language/scope';

/** Links may lead in circles, so a listing gives up after this many names. */
const MAX_NAMES = 20_000;

/** Such a path is about the machine that runs Terraform, which need not be this one. */
const OUTSIDE = /^(?:~|[\\/]|[a-z]:)/i;

/** @param folder That of the root module, where every relative path starts. */
export function fileAccess(folder: string, loader: Loader, diagnostics: Diagnostic[]): FileLoader {
  const inRoot = `${loader.absolute(folder)}/`;
  // A path that begins with `path.cwd` is shown as the others are.
  const locate = (path: string): string =>
    joinPath(folder, path.startsWith(inRoot) ? `./${path.slice(inRoot.length)}` : path);
  const isOutside = (path: string): boolean => OUTSIDE.test(path) && !path.startsWith(inRoot);
  const typeOf = (path: string): ReturnType<Loader['typeOf']> =>
    path.startsWith('~') ? undefined : loader.typeOf(locate(path));
  return {
    read(path, span) {
      const type = typeOf(path);
      if (type !== 'file' && !isOutside(path)) return 'missing';
      const { source, failure } =
        type === 'file' ? loader.load(locate(path)) : { failure: 'it is not here; give a relative path' };
      if (source) return source;
      const [cause, remedy = 'make it readable'] = failure.split('; ');
      diagnostics.push(notRead(span, `the file that this names is not read: ${cause}`, remedy));
      return 'unknown';
    },
    passOver: (span, reason, help) => void diagnostics.push(notRead(span, reason, help)),
    absolute: (path) => loader.absolute(locate(path)),
    exists: (path) => (typeOf(path) === undefined && isOutside(path) ? undefined : typeOf(path) === 'file'),
    list(path, depth) {
      if (typeOf(path) === undefined && isOutside(path)) return undefined;
      const files: string[] = [];
      const waiting = [{ prefix: '', level: 1 }];
      for (const { prefix, level } of waiting) {
        const inside = joinPath(locate(path), prefix);
        for (const name of loader.namesIn(inside)) {
          const type = loader.typeOf(joinPath(inside, name));
          if (type === 'file') files.push(prefix + name);
          else if (type === 'folder' && level < depth) waiting.push({ prefix: `${prefix}${name}/`, level: level + 1 });
        }
        if (files.length + waiting.length > MAX_NAMES) return undefined;
      }
      return files;
    },
  };
}
