/** The fixed words that can stand in a token's place. They come from the grammars and tables that judge a line. */
import { textOf, wholeOf } from '../../base/source';
import { KEYWORDS as CLAUSES, runGrammar } from '../../dsl/sentences/grammar';
import * as sentences from '../../dsl/sentences/vocabulary';
import { KEYWORDS } from '../../dsl/suricata/keywords/table';
import { PROTOCOLS } from '../../dsl/suricata/protocols';
import { CATEGORIES, CATEGORY_KEYWORDS } from '../../model/firewall/categories';
import { COUNTRY_CODES } from '../../model/firewall/countries';
import { ADDRESS_AS_HOST, NO_HOST_NAME } from '../../model/firewall/sentence';
import { TCP_FLAGS } from '../../model/firewall/stateless-rule';
import { ACTION_HELP, DIRECTION_HELP } from './rule-help';
import type { Passage, Role, Token } from './tokens';

/** Letters that make no word of any list, alone or after the start of one. */
export const PROBE = 'qqq';

const IN_RULES: Readonly<Partial<Record<Role, readonly string[]>>> = {
  action: [...ACTION_HELP.keys()],
  protocol: [...PROTOCOLS.keys()],
  address: ['any'],
  port: ['any'],
  direction: [...DIRECTION_HELP.keys()],
  option: [...new Set([...KEYWORDS.values()].map(({ name }) => name))],
};

const IN_SENTENCES: Readonly<Partial<Record<Role, readonly string[]>>> = {
  action: [...sentences.ACTIONS, ...sentences.LINE_KEYWORDS],
  verdict: sentences.VERDICTS,
  protocol: sentences.PROTOCOLS,
  address: ['any'],
  port: ['any'],
  host: ['any', ADDRESS_AS_HOST, NO_HOST_NAME],
  country: ['any', ...COUNTRY_CODES],
  category: CATEGORIES.map((category) => `"${category}"`),
  flag: [...Object.keys(TCP_FLAGS).map((flag) => flag.toLowerCase()), 'none'],
};

/** @param token The last of its passage. */
export function choicesFor(token: Token, passage: Passage): readonly string[] {
  if (token.option) return token.text.startsWith('"') ? [] : valuesFor(token.option);
  if (token.role === 'clause') return clausesFor(token, passage);
  return (token.isInRule ? IN_RULES : IN_SENTENCES)[token.role] ?? [];
}

function valuesFor({ keyword, value, offset }: NonNullable<Token['option']>): readonly string[] {
  const before = value.slice(0, offset).trimStart();
  if (CATEGORY_KEYWORDS.includes(keyword)) return CATEGORIES;
  if (keyword === 'geoip') return before === '' ? ['src', 'dst', 'any', 'both'] : [...COUNTRY_CODES];
  const { argument, negatable } = KEYWORDS.get(keyword) ?? {};
  const choicesAfter = (text: string): readonly string[] =>
    argument?.(`${negatable ? text.replace(/^!\s*/, '') : text}${PROBE}`)?.choices ?? [];
  const given = new Set(before.split(/[\s,|!]+/));
  return choicesAfter(before).filter((choice) => !given.has(choice));
}

/** The protocols that have each clause, where not all do. */
const PROTOCOLS_WITH: Readonly<Record<string, readonly string[] | undefined>> = {
  host: sentences.PROTOCOLS_WITH_HOSTS,
  category: sentences.PROTOCOLS_WITH_CATEGORIES,
  port: sentences.PROTOCOLS.filter(sentences.hasPorts),
  flags: ['tcp'],
};

/** The keywords with which the grammar gets past the cursor, and that suit the action and the protocols. */
function clausesFor(token: Token, passage: Passage): string[] {
  const tokens = passage.tokens();
  const words = tokens.map(({ text }) => text.toLowerCase());
  const entry = words[0] === 'let' ? 'definition' : words[0] === 'expect' ? 'expectation' : 'sentence';
  const before = textOf({ ...passage.span, end: token.span.start });
  const isTaken = (keyword: string): boolean => {
    const outcome = runGrammar(entry, wholeOf({ text: before + keyword }))!;
    return !('words' in outcome) || outcome.unexpected === outcome.words.length;
  };
  const phrase = Math.max(0, words.lastIndexOf('unless'), words.lastIndexOf('or'));
  const protocols = words.filter(
    (_, index) => tokens[index]!.role === 'protocol' && (entry === 'sentence' || index > phrase),
  );
  const suits = (keyword: string): boolean => {
    if (keyword === 'log') return words[0] === 'pass';
    if (keyword === 'at syn') return words[1] === 'block';
    return protocols.every((protocol) => PROTOCOLS_WITH[keyword]?.includes(protocol) ?? true);
  };
  const candidates = [...CLAUSES, 'or', 'at syn', 'if clean', 'syn', 'clean'];
  return words[0] === 'include' ? [] : candidates.filter((keyword) => suits(keyword) && isTaken(keyword));
}
