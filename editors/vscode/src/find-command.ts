/** Chooses which `rulekit` to run. It does not import the editor, so that it can be tested without one. */
import { realpathSync, statSync } from 'node:fs';
import path from 'node:path';

export interface Surroundings {
  /** The setting `rulekit.path`, which may be empty. */
  readonly setting: string;
  /** The folders of the workspace. */
  readonly folders: readonly string[];
  /** The files that are open. */
  readonly files: readonly string[];
  readonly isTrusted: boolean;
  /** The value of `PATH`. */
  readonly searchPath: string;
}

export type Choice =
  | { readonly program: string }
  /** `isExpected` where nothing shows that the user meant to have the command here. */
  | { readonly problem: string; readonly isExpected: boolean };

const SCRIPT = 'node_modules/cdk-rulekit/dist/rulekit.js';
const NAMES = process.platform === 'win32' ? ['rulekit.exe', 'rulekit.cmd'] : ['rulekit'];

/**
 * The setting comes first, then the project's own package, whose findings are those of its CI, and then `PATH`.
 * Opening a folder must not run its code, so nothing in a workspace is chosen until the user trusts it.
 */
export function findCommand({ setting, folders, files, isTrusted, searchPath }: Surroundings): Choice {
  const isInWorkspace = (file: string): boolean => folders.some((folder) => isUnder(file, folder));
  const mayRun = (file: string): boolean =>
    isTrusted || !(isInWorkspace(file) || folders.some((folder) => isUnder(realpathSync(file), realPathOf(folder))));

  if (setting !== '') {
    const program = path.resolve(folders[0] ?? '', setting);
    if (!isFile(program)) return { problem: `rulekit.path names ${program}, which is not a file.`, isExpected: false };
    if (mayRun(program)) return { program: realpathSync(program) };
    return { problem: 'rulekit.path names a file in this workspace; trust the workspace to run it.', isExpected: true };
  }

  // Trust covers the workspace alone, so a file from elsewhere never leads to the package beside it.
  const starts = [...files.filter(isInWorkspace).map((file) => path.dirname(file)), ...folders];
  const own = starts
    .flatMap(withParents)
    .map((folder) => path.join(folder, SCRIPT))
    .find(isFile);
  if (own !== undefined && isTrusted) return { program: realpathSync(own) };

  const installed = searchPath
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .find((file) => isFile(file) && mayRun(file));
  if (installed !== undefined) return { program: realpathSync(installed) };

  const problem =
    own === undefined
      ? 'The rulekit command was not found. Install cdk-rulekit in this project or globally, or set rulekit.path.'
      : "Trust this workspace to run the project's own rulekit.";
  return { problem, isExpected: true };
}

function withParents(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...withParents(parent)];
}

function isUnder(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** A workspace may still list a folder that has been deleted. */
function realPathOf(folder: string): string {
  try {
    return realpathSync(folder);
  } catch {
    return folder;
  }
}
