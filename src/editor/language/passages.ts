import type { SourceText } from '../../base/source';
import { folderKindOf } from '../../readers/folders';
import { kindInFolder, languageNamedBy, type Kind } from '../../readers/kind';
import { rulePassages } from './rule-tokens';
import { sentencePassages } from './sentence-tokens';
import type { Passage, Token } from './tokens';

/** A text's kind, by its name or else its content. The editor's own name for its language plays no part. */
export function kindInEditor(source: SourceText): Kind | undefined {
  return folderKindOf(source.file ?? '') ?? kindInFolder(source) ?? languageNamedBy(source)?.kind;
}

/** The rules or statements of a text. One of another kind has none. */
export function passagesOf(source: SourceText, kind = kindInEditor(source)): Passage[] {
  if (kind === 'rules') return rulePassages(source);
  return kind === 'sentences' ? sentencePassages(source) : [];
}

/** The token that holds an offset, or else ends at it. */
export function tokenAt(
  source: SourceText,
  offset: number,
  kind = kindInEditor(source),
): { token: Token; passage: Passage } | undefined {
  const holds = ({ span }: Passage | Token): boolean => span.start <= offset && offset <= span.end;
  const passage = passagesOf(source, kind).find(holds);
  const token = passage?.tokens().findLast(holds);
  return passage && token && { token, passage };
}
