import type { Diagnostic, Finding } from '../../base/diagnostic';
import { quote } from '../../base/render';
import { closest } from '../../base/suggest';
import { findPasted, pastedError } from '../suricata/pasted';
import type { Word } from './grammar';
import { KEYWORDS } from './vocabulary';

export const VALIDATION_SHAPE = "write 'when FIELD is null|zero|negative|not numeric then ignore|terminate'";

const RELATIONS = 'use =, !=, <, <=, >, >=, between, in, not in or contains';
const VALUES = "write a 'string', a number, true, false or a time such as 2026-01-31T09:00:00Z";
const NO_PATTERNS = "AppFlow has no operator for a pattern, a prefix or a suffix; the nearest is 'contains'";

/** Words and signs of other languages, with what to do instead. */
const FOREIGN = new Map([
  ['&&', "write 'and'"],
  ['||', "write 'or'"],
  ['!', "write 'not'"],
  ['[', 'put a list in round brackets'],
  [';', "join conditions with 'and'"],
  ['/', "start a comment with '#', and write a date as 2026-01-31"],
  ...['like', 'matches', 'starts', 'startswith', 'ends', 'endswith', '~'].map((word) => [word, NO_PATTERNS] as const),
]);

/** Says why the grammar stopped at a word. */
export function explainSyntaxError(words: readonly Word[], unexpected: number): Diagnostic {
  return pastedIn(words) ?? { code: 'syntax-error', severity: 'error', ...explain(words, unexpected) };
}

/** A pasted character looks like the plain one, so no other message about the text would make sense. */
function pastedIn(words: readonly Word[]): Diagnostic | undefined {
  for (const { type, text, span } of words) {
    const pasted = type === 'Other' ? findPasted(text) : undefined;
    if (!pasted) continue;
    const error = pastedError(pasted, span, 'expression');
    // An expression has two kinds of quote, and which was meant cannot be told.
    return pasted.plain === '"'
      ? { ...error, help: `type a plain ' around a string, or " around a field's name` }
      : error;
  }
  return undefined;
}

function explain(words: readonly Word[], unexpected: number): Finding {
  const [found, previous] = [words[unexpected], words[unexpected - 1]];
  const { span } = found ?? previous!;
  const expected = (what: string, help: string): Finding => ({
    span,
    message: `expected ${what}${found ? `, not ${quote(found.text)}` : ` after ${quote(previous!.text)}`}`,
    help: FOREIGN.get(found?.text.toLowerCase() ?? '') ?? help,
  });

  const unclosed = words.find(({ type }) => type === 'Unclosed');
  if (unclosed) {
    const help = "close it; a quote within quotes is written twice, as in 'O''Brien'";
    return { span: { ...unclosed.span, end: unclosed.span.start + 1 }, message: 'this quote is never closed', help };
  }
  const wanted = wantedAt(words, unexpected);
  if (words[0]!.type === 'when' && wanted !== 'field') return expected('the form of a validation', VALIDATION_SHAPE);
  switch (wanted) {
    case 'field':
      return expected('the name of a field', helpForField(found));
    case 'type':
      return expected('a data type', 'write it as in Amount:currency');
    case 'relation':
      return expected('a comparison', helpForRelation(found, previous!));
    case 'value':
      return expected('a value', helpForValue(found));
    case 'list':
      return expected('a list', "write it as in Stage in ('Won', 'Lost')");
    case 'comma':
      return expected("',' or ')'", 'put commas between the values, and a bracket after the last');
    case 'null':
      return expected("'null'", `compare with '='; a validation starts with 'when'`);
    case 'and':
      return expected("'and'", 'write it as in Amount between 10 and 500');
    case 'end':
      if (!found) return expected("')'", 'close the bracket');
      if (found.type === 'Close') return { span, message: 'this bracket closes nothing', help: 'remove it' };
      if (found.type === 'Comma') {
        return expected("'and' or 'or'", "write 1000.5 for a number, or 'in (a, b)' for a list");
      }
      return expected("'and' or 'or'", "join conditions with 'and' or 'or'; the field comes first in each");
  }
}

type Wanted = 'field' | 'type' | 'relation' | 'value' | 'list' | 'comma' | 'null' | 'and' | 'end';

/** What may follow the words before an index, all of which the grammar has accepted. */
function wantedAt(words: readonly Word[], index: number): Wanted {
  const typeAt = (back: number): string | undefined => words[index - back]?.type;
  const isName = (back: number): boolean => typeAt(back) === 'Name' || typeAt(back) === 'Quoted';
  const wantsValue = (back: number): boolean =>
    ['Sign', 'contains', 'between', 'Comma'].includes(typeAt(back) ?? '') ||
    (typeAt(back) === 'Open' && typeAt(back + 1) === 'in') ||
    (typeAt(back) === 'and' && typeAt(back + 2) === 'between');
  const last = typeAt(1);
  if (wantsValue(1)) return 'value';
  if (last === 'is' || (last === 'not' && typeAt(2) === 'is')) return 'null';
  if (isName(1) || (last === 'not' && isName(2))) return 'relation';
  if (last === undefined || ['and', 'or', 'not', 'Open', 'when'].includes(last)) return 'field';
  if (last === 'Colon') return 'type';
  if (last === 'in') return 'list';
  if (typeAt(2) === 'between') return 'and';
  return typeAt(2) === 'Comma' || typeAt(2) === 'Open' ? 'comma' : 'end';
}

function helpForField(found: Word | undefined): string {
  if (!found) return 'finish the condition; in a file, each stays on one line';
  if (found.type === 'and' || found.type === 'or') return 'keep a filter on one line; separate lines must all hold';
  if (KEYWORDS.some((keyword) => keyword === found.type)) return `if that is its name, write "${found.text}"`;
  return 'the field comes first, as in Amount > 10; put an unusual name in double quotes';
}

function helpForRelation(found: Word | undefined, previous: Word): string {
  if (previous.type === 'not') return "after a field, 'not' goes with in, between or contains";
  if (!found || ['and', 'or', 'Close'].includes(found.type)) return `${RELATIONS}; for a boolean, write '= true'`;
  const meant = found.type === 'Name' ? closest(found.text, ['between', 'contains']) : undefined;
  return meant ? `did you mean '${meant}'?` : `${RELATIONS}; put a name with spaces or signs in double quotes`;
}

function helpForValue(found: Word | undefined): string {
  if (found?.type === 'null') {
    return "no filter tests for null; to leave such records out, write 'when FIELD is null then ignore'";
  }
  if (found?.type !== 'Name' && found?.type !== 'Quoted') return VALUES;
  return 'put a string in single quotes; AppFlow cannot compare with another field, or with the time of the run';
}
