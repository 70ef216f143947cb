import { quote } from '../../../base/render';
import type { Complaint } from '../../../dsl/suricata/arguments/argument';
import { anything, type Keyword } from '../../../dsl/suricata/keywords/keyword';
import { KEYWORDS } from '../../../dsl/suricata/keywords/table';
import { LONGEST_RULE, type FlowDirection } from '../../../dsl/suricata/protocols';
import { hasPlaceholder } from '../../../model/field';
import { type RuleOption, valueSpan } from '../../../model/firewall/stateful-rule';
import type { Target } from '../../check';
import { Refusal, type Report } from './report';
import { findingAbout, pastedIn, swallowedBy, unclosed, unknownKeyword, unquoted } from './slips';

/** Who judges a rule, and in what form it is given. */
export interface Setting {
  readonly target: Target;
  readonly fiveTuple: boolean;
}

/** An option whose keyword is known and whose value is well formed. */
export interface Term {
  readonly option: RuleOption;
  readonly keyword: Keyword;
  /** The value without its side, negation and quotes. Undefined when it cannot be read, as with a placeholder. */
  readonly text: string | undefined;
  readonly negated: boolean;
  readonly side: FlowDirection | undefined;
}

/** Judges an option on its own. Reports what is only sloppy, and returns a refusal for what the engine refuses. */
export function readTerm(option: RuleOption, { target, fiveTuple }: Setting, report: Report): Term | Refusal {
  const keyword = KEYWORDS.get(option.keyword);
  if (!keyword || (keyword.awsOnly && target === 'suricata')) return pastedIn(option) ?? unknownKeyword(option);
  const value = option.value ?? '';
  // Most keywords that take no value are sticky buffers and modifiers, and there is nothing to judge.
  if (value === '' && keyword.value === 'none' && !keyword.awsOnly) {
    return { option, keyword, text: value, negated: false, side: undefined };
  }
  // An overlong value is not parsed: another check reports its length, and it could make a grammar slow.
  if (keyword.awsOnly || value.length > LONGEST_RULE || (keyword.name !== 'metadata' && hasPlaceholder(value))) {
    return { option, keyword, text: undefined, negated: keyword.negatable && value[0] === '!', side: undefined };
  }

  if (fiveTuple && target === 'aws' && keyword.quotes === 'required' && /^[^"]+$/.test(value)) {
    const message = `Suricata needs the value of '${option.keyword}' in double quotes, and AWS is not known to add them`;
    report('invalid-option', {
      span: valueSpan(option),
      message,
      help: 'put them in the setting',
      severity: 'warning',
    });
    return { option, keyword, text: undefined, negated: false, side: undefined };
  }

  const term = unwrap(option, keyword, value);
  const complaint = 'help' in term ? term : judge(keyword, term.text!);
  if (complaint && !complaint.sloppy) {
    return (
      pastedIn(option) ??
      new Refusal(keyword.name === 'pcre' ? 'invalid-pcre' : 'invalid-option', findingAbout(option, complaint))
    );
  }
  const sloppy = complaint ?? (keyword.role === 'metadata' ? swallowedBy(option) : undefined);
  if (sloppy) report('sloppy-option', pastedIn(option)?.finding ?? findingAbout(option, sloppy));
  if (keyword.file?.test(value) && target === 'suricata') {
    const message = `${quote(option.keyword)} needs a file that stock Suricata does not have`;
    const help = 'where you supply that file, switch this finding off';
    return new Refusal('missing-file', { span: valueSpan(option), message, help });
  }
  return complaint?.leftOut ? { ...(term as Term), keyword: { ...keyword, layer: undefined } } : (term as Term);
}

const NOT_ASCII = /[\u0080-\uFFFF]/;

function judge({ argument, quotes }: Keyword, text: string): Complaint | undefined {
  if (text === '' || !argument || argument === anything) return undefined;
  // JavaScript takes a no-break space for a blank, and the engine does not.
  return argument(quotes === 'none' && NOT_ASCII.test(text) ? text.replace(/[^\S \t]/g, '\uFFFD') : text);
}

const SIDE = /^(to_server|to_client)\s*(?:,\s*(?=\S)|$)/;

/** Strips the side, the `!` and the quotes from a value, as the engine does before the keyword's own parser sees it. */
function unwrap(option: RuleOption, keyword: Keyword, value: string): Term | Complaint {
  const name = option.keyword;
  const prefix = keyword.sided ? SIDE.exec(value) : null;
  const side = prefix?.[1] as FlowDirection | undefined;
  let text = prefix ? value.slice(prefix[0].length) : value;
  if (text === '') {
    if (keyword.value !== 'required') return { option, keyword, text, negated: false, side };
    return { message: `'${name}' needs a value`, help: `write it after a colon, as in '${name}:VALUE;'` };
  }
  if (!keyword.argument) {
    const content = /^"[^"]+"$/.test(text) ? text : '"TEXT"';
    const help = keyword.role === 'buffer' ? `write ${quote(`${name}; content:${content};`)}` : `write '${name};'`;
    return { message: `'${name}' takes no value${keyword.sided ? ' but to_server or to_client' : ''}`, help };
  }
  const negated = keyword.negatable && text.startsWith('!');
  if (negated) text = text.replace(/^![ \t]*/, '');
  if (text.startsWith('"')) {
    if (keyword.quotes === 'none') return { message: `'${name}' takes no quotes`, help: 'remove them' };
    if (!text.endsWith('"')) return unclosed(option, text);
    text = text.length > 1 ? text.slice(1, -1) : text;
  } else if (keyword.quotes === 'required') return unquoted(name, text);
  if (text === '') return { message: `the value of '${name}' is empty`, help: 'give it one, or remove the option' };
  return { option, keyword, text, negated, side };
}
