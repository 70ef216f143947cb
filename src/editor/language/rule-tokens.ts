import type { SourceText } from '../../base/source';
import { commentIn, ruleLines, type Line } from '../../dsl/suricata/lines';
import { Scanner } from '../../dsl/suricata/scan';
import { CATEGORY_KEYWORDS } from '../../model/firewall/categories';
import type { Passage, Role, Token } from './tokens';

const HEADER: readonly Role[] = ['action', 'protocol', 'address', 'port', 'direction', 'address', 'port'];

const ITEM = /[^\s,[\]!]+/g;
/** As to the engine, a semicolon ends an option even inside quotes, unless a backslash stands before it. */
const OPTION = /([^\s:;()]+)(?:(\s*:)((?:[^;\\]+|\\.?)*))?/g;
const PART_OF_VALUE = /".*"|".*|[^\s,|!"()]+/g;
/** A category may have blanks in its name. */
const CATEGORY = /[^\s,][^,]*/g;

export function rulePassages(source: SourceText): Passage[] {
  return [...ruleLines(source)].map((line) => ({ span: line.span, tokens: () => ruleTokens(line) }));
}

export function ruleTokens(line: Line): Token[] {
  const comment = commentIn(line.text);
  const code = comment < 0 ? line.masked : line.masked.slice(0, comment);
  const tokens: Token[] = [];
  const add = (role: Role, start: number, { length }: string, option?: Token['option']): void => {
    const end = start + length;
    tokens.push({ role, text: line.text.slice(start, end), span: line.spanOf(start, end), isInRule: true, option });
  };

  for (const [field, [start, end]] of new Scanner(line).splitHeader().entries()) {
    for (const { index, 0: item } of code.slice(start, end).matchAll(ITEM)) add(HEADER[field]!, start + index, item);
  }
  const opening = code.indexOf('(');
  if (opening < 0) return tokens;
  for (const { index, 1: written = '', 2: colon = '', 3: value = '' } of code.slice(opening).matchAll(OPTION)) {
    add('option', opening + index, written);
    const keyword = written.toLowerCase();
    const start = opening + index + written.length + colon.length;
    for (const { index: offset, 0: part } of value.matchAll(
      CATEGORY_KEYWORDS.includes(keyword) ? CATEGORY : PART_OF_VALUE,
    )) {
      add('value', start + offset, part, { keyword, value, offset });
    }
  }
  return tokens;
}
