import { statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { folderNamedBy, type NamedText } from '../linter/texts';
import { isFolderKind } from '../readers/folders';
import { isTerraformTemplate, kindInFolder, kindOf, languageNamedBy, type Kind } from '../readers/kind';
import { loadDocumentReader } from '../readers/libraries';
import type { FileText } from '../readers/loader';
import { lookAlikeWarning, mayLookAlike } from '../readers/look-alikes';
import { identityOf } from './disk-loader';
import { PLAIN_UTF_8 } from './encoding';
import { filesUnder, type IsIgnored } from './folder';
import { accessing, readHead, readTextFile, type TextFile } from './text-file';

export type FoundFile = TextFile & NamedText;

/** The names that a template or plan commonly has. In a folder, a fault in such a file is not passed over. */
const DOCUMENT_NAME = /\.(json|ya?ml|template|tfstate)$/i;

/** Pictures, fonts and the like hold no configuration, and are slow to decode as text. */
const MEDIA_NAME = /\.(png|jpe?g|gif|webp|ico|mp[34]|mov|pdf|woff2?|[ot]tf|eot)$/i;

/** A larger file that is of no kind is data or a build's output, and not worth searching. */
const MAX_LOOK_ALIKE_BYTES = 2 * 1024 * 1024;

/**
 * The text and kind of each file that the paths lead to, once however many lead to it.
 * In a folder, unrelated files are passed over. A file that stands for its folder, as a `.tf` file does, gives that.
 *
 * @throws InputError if a named file cannot be read, or a limit is passed.
 */
export function findFiles(paths: readonly string[], isIgnored: IsIgnored = () => false): FoundFile[] {
  const found = new Map<string, FoundFile>();
  const passedOver: string[] = [];
  for (const given of paths) {
    if (given !== '-' && accessing(given, () => statSync(given)).isDirectory()) {
      for (const entry of filesUnder(given, isIgnored)) {
        if (MEDIA_NAME.test(entry)) continue;
        const file = fileInFolder(entry);
        if (!file) passedOver.push(entry);
        else if (!found.has(keyOf(file))) found.set(keyOf(file), file);
      }
    } else {
      const folder = folderFor(given);
      const identity = folder ? keyOf(folder) : identityOf(given);
      if (found.get(identity)?.optional !== false) found.set(identity, folder ?? namedFile(given));
    }
  }
  const hasAssembly = [...found.values()].some(({ source }) => source.file.endsWith('.template.json'));
  for (const file of passedOver.flatMap((entry) => lookAlikeIn(entry, hasAssembly) ?? [])) {
    if (!found.has(keyOf(file))) found.set(keyOf(file), file);
  }
  return [...found.values()];
}

/** A file that is of no kind, with its warning, if it looks like firewall or network configuration. */
function lookAlikeIn(entry: string, hasAssembly: boolean): FoundFile | undefined {
  try {
    if (!mayLookAlike(entry) || statSync(entry).size > MAX_LOOK_ALIKE_BYTES) return undefined;
    const file = readTextFile(entry);
    const unread = lookAlikeWarning(file.source, hasAssembly);
    return unread && { ...file, kind: 'other', optional: true, unread };
  } catch {
    // It was passed over for its name or its beginning, so a failure to read it is no reason to stop.
    return undefined;
  }
}

/** Equal for the same input. One folder may be an input of two kinds. */
export function keyOf({ source, kind }: NamedText): string {
  return isFolderKind(kind) ? `${kind} ${identityOf(source.file)}` : identityOf(source.file);
}

function folderFor(file: string): FoundFile | undefined {
  const folder = folderNamedBy(file);
  return folder && { ...folder, encoding: PLAIN_UTF_8 };
}

function namedFile(given: string): FoundFile {
  const file = readTextFile(given);
  return { ...file, kind: kindOf(file.source) ?? 'other', optional: false };
}

/**
 * What an entry of a folder is an input of, or `undefined` if it is about other things.
 *
 * @param unsaved The text that an editor has for it, in place of what is on disk.
 */
export function fileInFolder(entry: string, unsaved?: FileText): FoundFile | undefined {
  const folder = folderFor(entry);
  if (folder) return { ...folder, optional: true };
  const isNamedAsRules = languageNamedBy({ file: entry }) !== undefined;
  if (!isNamedAsRules && !unsaved && !isWorthReading(entry)) return undefined;
  const file = unsaved ? { source: unsaved, encoding: PLAIN_UTF_8 } : readTextFile(entry);
  const kind = kindInFolder(file.source);
  if (kind === undefined || isPassedOver(file.source, kind, isNamedAsRules)) return undefined;
  return { ...file, kind, optional: true };
}

function isPassedOver(source: FileText, kind: Kind, isNamedAsRules: boolean): boolean {
  if (isNamedAsRules) return isTerraformTemplate(source);
  return kind === 'document' && !(mayBeDocument(source.file) && loadDocumentReader().mayBeRelevant(source.text));
}

/** A page of prose may begin like YAML and quote a template. */
function mayBeDocument(entry: string): boolean {
  return DOCUMENT_NAME.test(entry) || /^(|\.txt|\.cfn|\.cf|\.plan|\.tfplan)$/.test(path.extname(entry));
}

/** Judges by a file's beginning, so that a large unrelated file is neither read nor refused. */
function isWorthReading(entry: string): boolean {
  try {
    const head = readHead(entry);
    const kind = kindInFolder(head);
    if (kind !== 'document') return kind !== undefined;
    if (!mayBeDocument(entry)) return false;
    return statSync(entry).size <= LIMITS.fileBytes || loadDocumentReader().mayBeRelevant(head.text);
  } catch (error) {
    if (error instanceof InputError && !DOCUMENT_NAME.test(entry)) return false;
    throw error;
  }
}
