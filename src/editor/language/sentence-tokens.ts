import { textOf, type SourceText, type Span } from '../../base/source';
import { KEYWORDS, wordsIn } from '../../dsl/sentences/grammar';
import { statementsOf } from '../../dsl/sentences/lines';
import { Line } from '../../dsl/suricata/lines';
import { ruleTokens } from './rule-tokens';
import type { Passage, Role, Token } from './tokens';

/** What the items after each keyword are. Those after `except` are of the kind before it. */
const ITEMS_AFTER: ReadonlyMap<string, Role> = new Map([
  ['from', 'address'],
  ['to', 'address'],
  ['port', 'port'],
  ['host', 'host'],
  ['country', 'country'],
  ['category', 'category'],
  ['unless', 'protocol'],
  ['or', 'protocol'],
  ['flags', 'flag'],
  ['of', 'flag'],
  ['message', 'literal'],
  ['sid', 'literal'],
]);

const ITEM_AFTER_FIRST_WORD: ReadonlyMap<string, Role> = new Map([
  ['let', 'name'],
  ['include', 'path'],
  ['expect', 'verdict'],
]);

/** Only these may be called like a keyword. Where another kind of item is due, a keyword shows that it was left out. */
const NAMES: readonly Role[] = ['host', 'country', 'category', 'name', 'member'];

export function sentencePassages(source: SourceText): Passage[] {
  return statementsOf(source).map((span) => ({ span, tokens: () => sentenceTokens(span) }));
}

function sentenceTokens(statement: Span): Token[] {
  const [first, ...rest] = wordsIn(statement);
  if (!first) return [];
  const tokens: Token[] = [{ role: 'action', text: first.value, span: first.span, isInRule: false }];
  if (first.value.toLowerCase() === 'raw') {
    const rule = { ...statement, start: first.span.end };
    return [...tokens, ...ruleTokens(new Line(textOf(rule), rule))];
  }
  let kind = ITEM_AFTER_FIRST_WORD.get(first.value.toLowerCase()) ?? 'protocol';
  let isItemDue = true;
  for (const { value: text, span } of rest) {
    const word = text.toLowerCase();
    if (word === ',' || word === '=') {
      if (word === '=') kind = 'member';
      isItemDue = true;
    } else if (isItemDue && (NAMES.includes(kind) || !KEYWORDS.some((keyword) => keyword === word))) {
      tokens.push({ role: kind, text, span, isInRule: false });
      isItemDue = kind === 'verdict';
      if (kind === 'verdict') kind = 'protocol';
    } else {
      tokens.push({ role: 'clause', text, span, isInRule: false });
      isItemDue = word === 'except' || ITEMS_AFTER.has(word);
      kind = ITEMS_AFTER.get(word) ?? kind;
    }
  }
  return tokens;
}
