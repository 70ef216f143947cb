/** Learns which files each input of a workspace reads, since a file that another reads is checked as a part of that. */
import { statOf } from '../../files/disk-loader';
import { filesUnder } from '../../files/folder';
import type { TextInput } from '../../linter/texts';
import { folderKindOf } from '../../readers/folders';
import { languageNamedBy } from '../../readers/kind';
import { shortPath } from '../positions';
import { contentsOf, Disk, inputOf, orNothing, type Contents } from './inputs';

export interface SurveyRequest {
  /** Folders to search, with all that is under them. */
  readonly folders: readonly string[];
  /** Files that have changed on disk. */
  readonly files: readonly string[];
  readonly texts: readonly TextInput[];
  /** Leaves Terraform out, which takes far longer to read. */
  readonly onlySentences?: boolean;
}

/** A workspace may be a whole home folder. Past this many files and folders, the search of one stops. */
const MAX_ENTRIES = 200_000;

/** Whether a file is of a kind that can read others. */
export function mayReadOthers(file: string): boolean {
  return folderKindOf(file) !== undefined || isSentenceFile(file);
}

function isSentenceFile(file: string): boolean {
  return languageNamedBy({ file })?.kind === 'sentences';
}

export function survey({ folders, files, texts, onlySentences }: SurveyRequest): Contents[] {
  const disk = new Disk(texts);
  const found = [...folders.flatMap(filesIn), ...files].filter(onlySentences ? isSentenceFile : mayReadOthers);
  const inputs = new Map(found.map(inputOf).map((input) => [input.key, input]));
  return [...inputs.values()].map((input) => {
    const { file } = input;
    // Reading sentences compiles them, which is time lost on a file that has no `include`.
    const isAlone = isSentenceFile(file) && !/\binclude\b/i.test(disk.loader.peek(shortPath(file)).source?.text ?? '');
    return contentsOf(input, isAlone ? [] : orNothing(() => disk.read(input)));
  });
}

/** Each subfolder is searched by itself, so that one which cannot be read hides only its own files. */
function filesIn(root: string): string[] {
  const files: string[] = [];
  const folders = [root];
  const visited = new Set<string>();
  let entries = 0;
  for (const folder of folders) {
    if (entries > MAX_ENTRIES) break;
    const isPutOff = (entry: string): boolean => (entries++, isFolder(entry) && folders.push(entry) > 0);
    files.push(...orNothing(() => filesUnder(folder, isPutOff, visited)).filter(mayReadOthers));
  }
  return files;
}

export function isFolder(entry: string): boolean {
  return statOf(entry)?.isDirectory() ?? false;
}
