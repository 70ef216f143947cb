import { lazily } from '../../base/memo';
import { KEYWORDS } from '../../dsl/suricata/keywords/table';
import { COUNTRY_CODES } from '../../model/firewall/countries';
import { ACTION_HELP, DIRECTION_HELP, keywordHelp, protocolHelp } from './rule-help';
import { SENTENCE_HELP } from './sentence-help';
import type { Role, Token } from './tokens';

const WORDS_OF_SENTENCES: readonly Role[] = ['action', 'clause', 'protocol', 'verdict'];

/** What a word means, in Markdown. It never holds the user's text. */
export function helpFor({ role, text, isInRule, option }: Omit<Token, 'span'>): string | undefined {
  const word = text.toLowerCase();
  if (role === 'country' || option?.keyword === 'geoip') return countryName(text);
  if (!isInRule) return WORDS_OF_SENTENCES.includes(role) || word.startsWith('<') ? SENTENCE_HELP.get(word) : undefined;
  if (role === 'action') return ACTION_HELP.get(word);
  if (role === 'protocol') return protocolHelp(word);
  if (role === 'direction') return DIRECTION_HELP.get(word);
  const keyword = KEYWORDS.get(role === 'option' ? word : (option?.keyword ?? ''));
  return keyword && keywordHelp(keyword);
}

const regions = lazily(() => new Intl.DisplayNames('en', { type: 'region' }));

export function countryName(code: string): string | undefined {
  if (!COUNTRY_CODES.has(code.toUpperCase())) return undefined;
  return regions().of(code.toUpperCase());
}
