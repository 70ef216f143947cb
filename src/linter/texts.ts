/** From named texts to their models. `files` brings the texts that are on disk, and an editor its own. */
import type { Diagnostic } from '../base/diagnostic';
import { folderOf } from '../base/file-names';
import type { Model } from '../model/model';
import { folderKindOf, isFolderKind } from '../readers/folders';
import { kindOf, type Kind } from '../readers/kind';
import type { FileText, Loader } from '../readers/loader';
import { readTogether } from '../readers/read-source';
import type { Waivers } from './pipeline';
import type { Settings } from './settings';

/** Text in place of a file. The name appears in findings, and its ending helps to tell the kind. */
export interface TextInput {
  /** Such as `egress.rules`. */
  readonly file: string;
  /** What the file would hold. */
  readonly text: string;
}

/** A text whose kind is known, or a folder, which has its path as its `file` and no text. */
export interface NamedText {
  readonly source: FileText;
  readonly kind: Kind;
  /** True for a file that was met in a folder, which is passed over if it proves to be about something else. */
  readonly optional: boolean;
  /** For a file of the kind `other` that deserves a word: the warning that it was not read. */
  readonly unread?: Diagnostic;
}

/** A text, with all that applies to it from outside. */
export interface TextToRead extends NamedText {
  readonly settings: Settings;
  /** @default - it can load no other file */
  readonly loader?: Loader;
  /** For the files that it loads. */
  readonly levelsIn?: Waivers['levelsIn'];
  readonly isAcknowledged?: Waivers['isAcknowledged'];
}

export interface ReadText extends TextToRead {
  readonly model: Model;
}

export function sourceOfText({ file, text }: TextInput): FileText {
  return { file, text: text.replace(/^\uFEFF/, '') };
}

/** The inputs that texts make. Those that stand for their folder, as `.tf` files do, make one between them. */
export function namedTexts(sources: readonly FileText[]): NamedText[] {
  const folders = new Set<string>();
  return sources.flatMap((source): NamedText | [] => {
    const folder = folderNamedBy(source.file);
    if (!folder) return { source, kind: kindOf(source) ?? 'other', optional: false };
    const key = `${folder.kind} ${folder.source.file}`;
    if (folders.has(key)) return [];
    folders.add(key);
    return folder;
  });
}

/** The folder that a file stands for, if it stands for one. */
export function folderNamedBy(file: string): NamedText | undefined {
  const kind = folderKindOf(file);
  return kind && { source: { file: folderOf(file), text: '' }, kind, optional: false };
}

/** Gives each text its model, and leaves out those that are passed over. A policy in one may use a group in another. */
export function withModels<T extends TextToRead>(texts: readonly T[]): (T & ReadText)[] {
  const models = readTogether(texts.map((text) => ({ ...text, options: text.settings })));
  return texts.flatMap((text, index) => (models[index] ? [{ ...text, model: models[index] }] : []));
}

/** The files that were read for an input: its own text, and those that it loaded. */
export function filesReadFor({ source, kind, model }: ReadText): FileText[] {
  const own = kind === 'other' || isFolderKind(kind) || isOnlyNamed(model) ? [] : [source];
  return [...own, ...(model.loaded as readonly FileText[])];
}

/** Whether all that came of a document is the warning that it was not read. */
function isOnlyNamed(model: Model): boolean {
  const { diagnostics, loaded: _loaded, ...declared } = model;
  const isEmpty = Object.values(declared).every((list) => list.length === 0);
  return isEmpty && diagnostics.length > 0 && diagnostics.every(({ code }) => code === 'not-read');
}

export function waiversOf({ source, settings, model, levelsIn, isAcknowledged }: ReadText): Waivers {
  const levels = settings.checks;
  return { file: source, levels, levelsIn: model.loaded.length > 0 ? levelsIn : undefined, isAcknowledged };
}
