import type { Code } from '../../base/codes';
import type { Diagnostic } from '../../base/diagnostic';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import type { RuleOption } from '../../model/firewall/stateful-rule';
import type { IToken, TokenType } from '../chevrotain';
import { TOKENS } from './grammar';
import { isBlank, type Line } from './lines';
import { hasOpenQuote } from './strings';

/** Offsets in a line: of the first character, and past the last. */
export type Offsets = readonly [start: number, end: number];

export const HEADER_FIELDS = 7;

const [CLOSING_PARENTHESIS, COLON, BACKSLASH] = [41, 58, 92];

/** A line with more is no rule at all, and a list of them would help no one. */
const MAX_FAULTS = 1000;

/** The same keyword is one string however often it is written, which saves memory and makes look-ups quick. */
const keywords = new Map<string, string>();
const KEYWORDS_KEPT = 4096;

function keywordOf(written: string): string {
  let keyword = keywords.get(written);
  if (keyword === undefined) {
    keyword = interned(written.toLowerCase());
    if (keywords.size < KEYWORDS_KEPT) keywords.set(interned(written), keyword);
  }
  return keyword;
}

/** The one copy that the runtime keeps of a property's name. Unlike a slice, it does not keep a whole file alive. */
function interned(text: string): string {
  return Object.keys({ [text]: 0 })[0]!;
}

/** Turns the parts of one line into tokens, and notes the faults that need not stop the parse. */
export class Scanner {
  public readonly tokens: IToken[] = [];
  public readonly diagnostics: Diagnostic[] = [];

  constructor(private readonly line: Line) {}

  /** The first seven fields, which blanks outside brackets part. Stops early at the parenthesis of the options. */
  public splitHeader(): Offsets[] {
    const text = this.line.masked;
    const fields: Offsets[] = [];
    let at = 0;
    while (fields.length < HEADER_FIELDS) {
      while (isBlank(text, at)) at++;
      const start = at;
      for (let depth = 0; at < text.length; at++) {
        const character = text[at];
        if (character === '[') depth++;
        else if (character === ']') depth--;
        else if (character === '(' || (depth <= 0 && isBlank(text, at))) break;
        if (depth > LIMITS.nesting) throw this.tooDeep(at);
      }
      if (at === start) break;
      fields.push([start, at]);
    }
    return fields;
  }

  public word([start, end]: Offsets): void {
    this.push(TOKENS.Word, start, end);
  }

  public set([start, end]: Offsets): void {
    const text = this.line.masked;
    let depth = 0;
    for (let at = start; at < end;) {
      const character = text[at]!;
      let next = at + 1;
      if (isBlank(text, at)) {
        while (next < end && isBlank(text, next)) next++;
        this.blank(at, next);
      } else if (character === '[') {
        if (++depth > LIMITS.nesting) throw this.tooDeep(at);
        this.push(TOKENS.Open, at, next);
      } else if (character === ']') {
        depth--;
        this.push(TOKENS.Close, at, next);
      } else if (character === ',') this.comma(at, start, end);
      else if (character === '!') {
        while (text[next] === '!') next++;
        if (next > at + 1) {
          this.sloppy(at + 1, next, "Suricata reads a run of '!' as one negation", "write one '!'", '');
        }
        this.push(TOKENS.Not, at, next);
      } else {
        while (next < end && !'[],!'.includes(text[next]!)) next++;
        while (isBlank(text, next - 1)) next--;
        this.push(TOKENS.Atom, at, next);
      }
      at = next;
    }
    this.push(TOKENS.FieldEnd, end, end);
  }

  /** Everything after the header. Undefined if a placeholder stands for whole options, which hides the rule. */
  public options(from: number): RuleOption[] | undefined {
    const options: RuleOption[] = [];
    const text = this.line.masked;
    let start = from;
    let end = text.length;
    while (start < end && (text[start] === '(' || isBlank(text, start))) start++;
    while (end > start && (text[end - 1] === ')' || isBlank(text, end - 1))) end--;
    let closed = end;
    let inQuotes = false;
    for (let at = start; at < end;) {
      while (isBlank(text, at)) at++;
      if (
        text.charCodeAt(at) === CLOSING_PARENTHESIS &&
        !(inQuotes ||= options.some(({ value = '' }) => hasOpenQuote(value)))
      ) {
        this.afterRule(at);
        closed = -1;
        break;
      }
      let stop = text.indexOf(';', at);
      while (stop > at && text.charCodeAt(stop - 1) === BACKSLASH) stop = text.indexOf(';', stop + 1);
      let last = stop < 0 ? end : stop;
      while (last > at && isBlank(text, last - 1)) last--;
      if (this.line.hasPlaceholder && this.hidesKeyword(at, last)) return undefined;
      if (last > at) options.push(this.option(at, last));
      else this.error(stop, stop + 1, "a ';' has no option before it", "remove this ';'", '');
      if (stop < 0) {
        this.unterminated(at, last);
        break;
      }
      at = stop + 1;
    }
    this.parentheses('(', from, start);
    if (closed >= 0 && text.endsWith(');')) this.swappedEnd();
    else if (closed >= 0) this.parentheses(')', closed, text.length);
    // An array that has grown keeps its spare room.
    return options.slice();
  }

  public error(start: number, end: number, message: string, help: string, fixed?: string): void {
    this.report('syntax-error', 'error', [start, end], message, help, fixed);
  }

  private sloppy(start: number, end: number, message: string, help: string, fixed?: string): void {
    this.report('sloppy-syntax', 'warning', [start, end], message, help, fixed);
  }

  private report(
    code: Code,
    severity: Diagnostic['severity'],
    [start, end]: Offsets,
    message: string,
    help: string,
    fixed: string | undefined,
  ): void {
    if (this.diagnostics.length >= MAX_FAULTS) return;
    const span = this.line.spanOf(start, end);
    const fix = fixed === undefined ? {} : { fix: { span, text: fixed } };
    this.diagnostics.push({ code, severity, span, message, help, ...fix });
  }

  private push(tokenType: TokenType, startOffset: number, end: number): void {
    const image = this.line.text.slice(startOffset, end);
    this.tokens.push({ image, startOffset, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! });
  }

  private option(start: number, end: number): RuleOption {
    const { line } = this;
    const { text } = line;
    let colon = start;
    while (colon < end && text.charCodeAt(colon) !== COLON) colon++;
    let keywordEnd = colon;
    while (keywordEnd > start && isBlank(text, keywordEnd - 1)) keywordEnd--;
    let valueStart = colon + 1;
    while (valueStart < end && isBlank(text, valueStart)) valueStart++;
    return {
      source: line.span.source,
      start: line.offsetOf(start),
      end: line.endOf(end),
      keyword: keywordOf(text.slice(start, keywordEnd)),
      value: colon < end ? text.slice(valueStart, end) : undefined,
    };
  }

  /** The engine skips the blanks before a member of a list, but takes those after it as part of it. */
  private blank(start: number, end: number): void {
    const next = this.line.masked[end];
    const previous = this.tokens.at(-1)?.tokenType;
    if (next === ']' || (next === ',' && previous === TOKENS.Atom)) {
      this.error(start, end, `Suricata takes no blank before '${next}' in a list`, 'remove the blank', '');
    }
  }

  private comma(at: number, start: number, end: number): void {
    const previous = this.tokens.at(-1)?.tokenType;
    const last = at + 1 === end || this.line.masked[at + 1] === ']';
    if (last && at > start && (previous === TOKENS.Atom || previous === TOKENS.Close)) {
      this.sloppy(at, at + 1, 'the list ends in a comma', 'add the member that is missing, or remove the comma', '');
    } else this.push(TOKENS.Comma, at, at + 1);
  }

  private hidesKeyword(start: number, end: number): boolean {
    const colon = this.line.masked.slice(start, end).indexOf(':');
    return this.line.holdsPlaceholder(start, colon < 0 ? end : start + colon);
  }

  private unterminated(start: number, end: number): void {
    if (this.line.holdsPlaceholder(end - 1, end)) return;
    const option = this.line.masked.slice(start, end);
    if (option.endsWith('\\')) {
      return this.error(end - 1, end, 'the rule is continued with a backslash, but no line follows', 'finish the rule');
    }
    const span = this.line.spanOf(end - 1, end);
    const whole = /^[\w.-]+(\s*:\s*([\w.,-]+|"[^"]*"))?$/.test(option) && this.line.masked.includes(')', end);
    this.diagnostics.push({
      code: 'syntax-error',
      severity: 'error',
      span: this.line.spanOf(start, end),
      message: "the last option does not end in ';'",
      help: "end every option with ';', the last one too",
      ...(whole ? { fix: { span: { ...span, start: span.end }, text: ';' } } : {}),
    });
  }

  private afterRule(parenthesis: number): void {
    const text = this.line.masked;
    const start = parenthesis + /^[)\s]*/.exec(text.slice(parenthesis))![0].length;
    if (this.line.holdsPlaceholder(start, start + 1)) return;
    if (text[start] === '#') {
      this.error(start, text.length, 'Suricata takes no comment after a rule', 'move it to a line of its own');
    } else if (text.slice(start) === ';') {
      this.error(start, text.length, "a ';' follows the end of the rule", "remove this ';'", '');
    } else {
      this.error(start, text.length, 'text follows the end of the rule', 'write one rule a line, and nothing after it');
    }
  }

  private swappedEnd(): void {
    const text = this.line.masked;
    // After anything else the parenthesis may be part of a name that other rules use.
    const fixed = /(:\s*\d+|")\);$/.test(text.slice(-32)) ? ';)' : undefined;
    const message = "the last ';' stands after the ')', which so becomes part of the last option";
    this.sloppy(text.length - 2, text.length, message, "end the rule in ';)'", fixed);
  }

  /** The engine skips any number of parentheses around the options, none included. */
  private parentheses(parenthesis: '(' | ')', start: number, end: number): void {
    const text = this.line.masked;
    const first = text.indexOf(parenthesis, start);
    const side = parenthesis === '(' ? 'opening' : 'closing';
    if (first < 0 || first >= end) {
      const message = `the options have no ${side} parenthesis`;
      if (!this.line.holdsPlaceholder(end - 1, end)) {
        this.sloppy(end, end, message, `add '${parenthesis}'`, parenthesis);
      }
      return;
    }
    const second = text.indexOf(parenthesis, first + 1);
    if (second >= 0 && second < end) {
      this.sloppy(second, second + 1, `the options have a second ${side} parenthesis`, 'remove it', '');
    }
  }

  private tooDeep(at: number): InputError {
    return new InputError(
      `lists are nested deeper than the limit of ${LIMITS.nesting} levels; flatten the list`,
      this.line.spanOf(at, at + 1),
    );
  }
}
