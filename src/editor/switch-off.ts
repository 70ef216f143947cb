/** The quick fix that switches a finding off by a comment. */
import type { TextEdit } from 'vscode-languageserver';
import { lineAt, lineEndOf, textOf, type SourceText, type Span } from '../base/source';
import { DISABLE_NEXT_LINE, isHcl } from '../checks/comments/directives';
import { ruleLines } from '../dsl/suricata/lines';
import { looksLikeJson } from '../readers/document/syntax';
import { delimiterOf } from '../readers/lists/table';
import { kindInEditor } from './language/passages';
import { positionAt } from './positions';

/** Gives nothing where a comment cannot stand, or would become a part of some value. */
export function switchOff(source: SourceText, offset: number, code: string): TextEdit | undefined {
  const line = lineToComment(source, lineAt(source, offset));
  if (!line) return undefined;
  const lineEnd = lineEndOf(source.text);
  const at = positionAt(source, line.start);
  const indent = /^[ \t]*/.exec(textOf(line))![0];
  return { range: { start: at, end: at }, newText: `${indent}# ${DISABLE_NEXT_LINE} ${code}${lineEnd}` };
}

const RULE = /^\s*(?:pass|drop|reject|alert)\s.*(?:->|<>)/;
const KEY_OR_BLOCK = /^\s*(?:- +)?[\w-]+(?:\s*=|:\s|:$|\s+\{|\s+".*\{$)/;

function lineToComment(source: SourceText, line: Span): Span | undefined {
  const text = textOf(line);
  if (/^\s*(?:#|$)/.test(text) || looksLikeJson(source.text)) return undefined;
  const kind = kindInEditor(source);
  if (kind === 'rules') {
    const rule = [...ruleLines(source)].find(({ span }) => span.end >= line.start);
    return rule && lineAt(source, rule.span.start);
  }
  if (kind === 'sentences' || kind === 'appflow') return line;
  if (kind === 'domains') return delimiterOf(source) ? undefined : line;
  if (isHcl(source)) return (isInHeredoc(line) ? RULE : KEY_OR_BLOCK).test(text) ? line : undefined;
  if (!/\.ya?ml$/i.test(source.file ?? '')) return undefined;
  const parent = parentOf(line);
  if (/\|[+-]?\s*$/.test(parent)) return RULE.test(text) ? line : undefined;
  return KEY_OR_BLOCK.test(text) && !/>[+-]?\s*$/.test(parent) ? line : undefined;
}

function linesAbove({ source, start }: Span): string[] {
  return source.text.slice(0, start).split(/\r\n?|\n/);
}

function isInHeredoc(line: Span): boolean {
  let marker: string | undefined;
  for (const above of linesAbove(line)) {
    if (marker === undefined) marker = /<<-?([\w-]+)\s*$/.exec(above)?.[1];
    else if (above.trim() === marker) marker = undefined;
  }
  return marker !== undefined;
}

/** In YAML, the nearest line above that is indented less. */
function parentOf(line: Span): string {
  const indent = textOf(line).search(/\S/);
  return linesAbove(line).findLast((above) => /\S/.test(above) && above.search(/\S/) < indent) ?? '';
}
