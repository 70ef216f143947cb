import type { Finding } from '../../../dsl/diagnostic';
import { hasPlaceholder } from '../../../dsl/model/field';
import { type RuleOption, valueSpan } from '../../../dsl/model/stateful-rule';
import { quote } from '../../../dsl/render';
import { textOf } from '../../../dsl/source';
import { closest } from '../../../dsl/suggest';
import { findPasted } from '../../../dsl/suricata/pasted';
import type { Target } from '../../check';
import type { Complaint } from '../arguments/argument';
import type { Keyword } from '../keywords/keyword';
import { FOREIGN_KEYWORDS, KEYWORDS } from '../keywords/table';
import { LONGEST_RULE, type Side } from '../protocols';
import { type EngineCode, Refusal, type Report } from './report';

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
  readonly side: Side | undefined;
}

/** True of any value that holds a placeholder or a pasted character, and of few others. */
const UNUSUAL = /[{\u0080-\uFFFF]|e\+289/;

/** Judges an option on its own. Reports what is only sloppy, and returns a refusal for what the engine refuses. */
export function readTerm(option: RuleOption, { target, fiveTuple }: Setting, report: Report): Term | Refusal {
  const keyword = KEYWORDS.get(option.keyword);
  if (!keyword || (keyword.awsOnly && target === 'suricata'))
    return pastedIn(option) ?? unknownKeyword(option, keyword);
  const value = option.value ?? '';
  const unusual = keyword.name !== 'metadata' && value !== '' && UNUSUAL.test(value);
  // A value that no rule can hold is reported by its length, and could make a grammar slow.
  if (keyword.awsOnly || value.length > LONGEST_RULE || (unusual && hasPlaceholder(value))) {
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
  const complaint = 'help' in term ? term : judge(keyword, term.text!, unusual);
  if (complaint && !complaint.sloppy) {
    return (
      pastedIn(option) ??
      new Refusal(keyword.name === 'pcre' ? 'invalid-pcre' : 'invalid-option', explain(option, complaint))
    );
  }
  const sloppy = complaint ?? (keyword.role === 'metadata' ? swallowedBy(option) : undefined);
  if (sloppy) report('sloppy-option', pastedIn(option)?.finding ?? explain(option, sloppy));
  if (keyword.file?.test(value) && target === 'suricata') {
    const message = `${quote(option.keyword)} needs a file that stock Suricata does not have`;
    const help = 'where you supply that file, switch this finding off';
    return new Refusal('missing-file', { span: valueSpan(option), message, help });
  }
  return complaint?.leftOut ? { ...(term as Term), keyword: { ...keyword, layer: undefined } } : (term as Term);
}

function judge({ argument, quotes }: Keyword, text: string, unusual: boolean): Complaint | undefined {
  if (text === '') return undefined;
  // JavaScript takes a no-break space for a blank, and the engine does not.
  return argument?.(unusual && quotes === 'none' ? text.replace(/[^\S \t]/g, '\uFFFD') : text);
}

const SIDE = /^(to_server|to_client)\s*(?:,\s*(?=\S)|$)/;

/** Takes off what the engine takes off before a keyword sees its value. */
function unwrap(option: RuleOption, keyword: Keyword, value: string): Term | Complaint {
  const name = option.keyword;
  const prefix = keyword.sided ? SIDE.exec(value) : null;
  const side = prefix?.[1] as Side | undefined;
  let text = prefix ? value.slice(prefix[0].length) : value;
  if (text === '') {
    if (keyword.value !== 'required') return { option, keyword, text, negated: false, side };
    return { message: `'${name}' needs a value`, help: `write it after a colon, as in '${name}:VALUE;'` };
  }
  if (!keyword.argument) {
    const help = keyword.role === 'buffer' ? `write '${name}; content:"TEXT";'` : `write '${name};'`;
    return { message: `'${name}' takes no value${keyword.sided ? ' but to_server or to_client' : ''}`, help };
  }
  const negated = keyword.negatable && text[0] === '!';
  if (negated) text = text.replace(/^![ \t]*/, '');
  if (text[0] === '"') {
    if (keyword.quotes === 'none') return { message: `'${name}' takes no quotes`, help: 'remove them' };
    if (!text.endsWith('"')) return unclosed(name, text);
    text = text.length > 1 ? text.slice(1, -1) : text;
  } else if (keyword.quotes === 'required') {
    const help = text[0] === '!' && !negated ? `remove the '!': ${name} cannot be negated` : `write ${name}:"TEXT"`;
    return { message: `the value of '${name}' must be in double quotes`, help };
  }
  if (text === '') return { message: `the value of '${name}' is empty`, help: 'give it one, or remove the option' };
  return { option, keyword, text, negated, side };
}

function unclosed(name: string, text: string): Complaint {
  const closing = text.lastIndexOf('"');
  if (closing === 0 || text[closing - 1] === '\\') {
    return {
      message: `the value of '${name}' has no closing quote`,
      help: "add it; a ';' inside the quotes is written '\\;'",
    };
  }
  const rest = text.slice(closing + 1).trim();
  const help =
    rest[0] === ',' ? "make each modifier an option of its own, with ';' between them" : "end the option with ';'";
  return { message: `${quote(rest)} follows the closing quote of '${name}'`, help };
}

const NEXT_OPTION = /(?:[\s"]|(?<=\d))([a-z][\w.-]+)(:|$)/g;

/** The keyword of the next option, where a missing semicolon has made that option part of this one's value. */
function swallowedKeyword({ value = '', keyword }: RuleOption, bareToo: boolean): string | undefined {
  // Only what follows the first quoted text can be another option.
  const rest = /^!?"/.test(value) ? value.replace(/^!?"(?:[^"\\]|\\.)*/, '') : value;
  if (!bareToo && (keyword === 'msg' ? rest.length < 2 : !rest.includes(':'))) return undefined;
  return [...rest.matchAll(NEXT_OPTION)].find(([, name, colon]) => {
    const next = KEYWORDS.get(name!);
    return next && (colon ? next.value !== 'none' : bareToo && next.value !== 'required');
  })?.[1];
}

function swallowedBy(option: RuleOption): Complaint | undefined {
  if (option.keyword !== 'metadata' && option.keyword !== 'reference') return undefined;
  const next =
    option.value!.includes(':') && !hasPlaceholder(option.value!) ? swallowedKeyword(option, false) : undefined;
  return next === undefined ? undefined : { help: '', sloppy: true };
}

function explain(option: RuleOption, complaint: Complaint): Finding {
  const span = valueSpan(option);
  const next = swallowedKeyword(option, !complaint.sloppy || option.keyword !== 'msg');
  if (next !== undefined) {
    const message = `a ';' is missing before '${next}', which becomes part of the value of '${option.keyword}'`;
    return { span, message, help: "end each option with ';'" };
  }
  const message = complaint.message ?? `${quote(option.value ?? '')} is not a valid value for '${option.keyword}'`;
  return { span, message, help: complaint.help };
}

function pastedIn(option: RuleOption): Refusal | undefined {
  // Between plain quotes any character may stand, so the cause is outside them.
  const mask = (text: string): string => text.replace(/"[^"]*"/g, (quoted) => ' '.repeat(quoted.length));
  const pasted = findPasted(mask(`${option.keyword}:${option.value ?? ''}`));
  if (!pasted) return undefined;
  const written = textOf(option);
  const at = findPasted(mask(written))?.offset;
  const { source, start, end } = option;
  const span = at === undefined ? { source, start, end } : { source, start: start + at, end: start + at + 1 };
  const curly = /^([^"\u2018-\u201F]*)[\u201C"]([^"\u2018-\u201F]*)[\u201D"]$/.exec(written);
  const fix = curly
    ? { span: { source, start, end }, text: `${curly[1]}"${curly[2]}"` }
    : at !== undefined && pasted.plain !== '"'
      ? { span, text: pasted.plain }
      : undefined;
  return new Refusal('pasted-character', { span, message: `the option holds ${pasted.name}`, help: pasted.help, fix });
}

function unknownKeyword(option: RuleOption, awsOnly: Keyword | undefined): Refusal {
  const name = option.keyword;
  const asWritten = textOf(option).toLowerCase().startsWith(name);
  const span = { source: option.source, start: option.start, end: asWritten ? option.start + name.length : option.end };
  const refusal = (message: string, help: string, code: EngineCode = 'unknown-keyword'): Refusal =>
    new Refusal(code, { span, message, help });
  if (awsOnly)
    return refusal(`only Network Firewall has the keyword '${name}'`, 'lint with --target aws, or remove it');

  const [, first = '', rest = ''] = /^([\w.-]*)(.*)$/s.exec(name)!;
  const start = rest === '' ? undefined : KEYWORDS.get(first);
  if (start?.value === 'none' || (start?.value === 'optional' && rest[0] === ' ')) {
    return refusal(`a ';' is missing after '${first}'`, "end each option with ';'", 'syntax-error');
  }
  if (start) return refusal(`a ':' is missing after '${first}'`, `write '${first}:VALUE;'`, 'syntax-error');
  const meant = FOREIGN_KEYWORDS.has(name) ? undefined : closest(name, KEYWORDS.keys());
  const help =
    FOREIGN_KEYWORDS.get(name) ?? (meant ? `did you mean '${meant}'?` : 'remove the option, or check its spelling');
  return refusal(`Suricata 8.0 has no keyword ${quote(name)}`, help);
}
