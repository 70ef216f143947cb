import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { textOf, type SourceText, type Span } from '../../base/source';
import { figure } from '../../base/wording';
import { enforceLimits } from '../enforce-limits';
import { KEYWORDS } from './grammar';
import { ACTIONS, LINE_KEYWORDS } from './vocabulary';

/** The lines that are not empty, without their ends or a byte-order mark. */
export function linesOf(source: SourceText): Span[] {
  enforceLimits(source);
  const lines: Span[] = [];
  for (const { index, 0: text } of source.text.matchAll(/[^\r\n]+/g)) {
    lines.push(withinLimit({ source, start: index + (text.startsWith('\uFEFF') ? 1 : 0), end: index + text.length }));
  }
  return lines;
}

function withinLimit(line: Span): Span {
  if (line.end - line.start <= LIMITS.items) return line;
  if (textOf(line).split(/[,\s]+/, LIMITS.items + 1).length <= LIMITS.items) return line;
  const limit = figure(LIMITS.items);
  throw new InputError(`the sentence has more items than the limit of ${limit}; split it`, line);
}

/**
 * Matches a line that plainly starts a statement. Its first word alone does not tell, since a host may be called
 * `drop`, so the second word must be one that could not follow an item of a list.
 */
const NEW_STATEMENT = new RegExp(
  String.raw`^(?:${[...ACTIONS, ...LINE_KEYWORDS].join('|')})[ \t]+(?!(?:${KEYWORDS.join('|')}|or|at|if)\b)[\w"]`,
  'i',
);

/**
 * The statements of a text: each line that is not blank or a comment, with the lines that continue it. A line that
 * ends in a comma goes on, unless the next is plainly a statement, so that one stray comma spoils only one.
 */
export function statementsOf(source: SourceText): Span[] {
  const statements: Span[] = [];
  let isOpen = false;
  for (const line of linesOf(source)) {
    const code = codeOf(textOf(line));
    if (code === '') continue;
    if (isOpen && !NEW_STATEMENT.test(code)) statements.push({ ...statements.pop()!, end: line.end });
    else statements.push(line);
    isOpen = code.endsWith(',') && !/^raw\s/i.test(code);
  }
  return statements.map(withinLimit);
}

/** A line without its comment and the blanks around it. Other white space stays, to be reported. */
function codeOf(text: string): string {
  let end = text.includes('#') ? commentAt(text) : text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end).replace(/^[ \t]+/, '');
}

function commentAt(text: string): number {
  let isQuoted = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') isQuoted = !isQuoted;
    else if (isQuoted && text[at] === '\\') at++;
    else if (!isQuoted && text[at] === '#' && !text.startsWith('{Token[', at + 1)) return at;
  }
  return text.length;
}
