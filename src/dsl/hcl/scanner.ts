/**
 * Cuts HCL into tokens. What a character means depends on what is open around it: a line end matters in a body or an
 * object but not in brackets, and `}` may lead back into a string. So the scanner keeps a stack of what is open.
 */
import type { Finding } from '../../base/diagnostic';
import { lazily } from '../../base/memo';
import { quote } from '../../base/render';
import type { SourceText, Span } from '../../base/source';
import type { IToken, TokenType } from '../chevrotain';
import { T } from './tokens';
import { removeIndentation, stripEnd, stripStart, type Run } from './whitespace';

type Open = OpenBracket | OpenTemplate;

interface OpenBracket {
  /** `lines` is a body or an object, in which a line end separates items. */
  readonly kind: 'lines' | 'brackets' | 'interpolation';
  readonly token: IToken;
}

interface OpenTemplate {
  readonly kind: 'quoted' | 'heredoc' | 'file';
  readonly token: IToken;
  readonly marker?: string;
  readonly runs: (Run | undefined)[];
  stripsNext?: boolean;
}

const NAME_PATTERN = String.raw`[\p{ID_Start}_][\p{ID_Continue}-]*`;
// A pattern with Unicode properties takes milliseconds to build, and many modules need neither of these.
const anyName = lazily(() => new RegExp(`${NAME_PATTERN}(?:::${NAME_PATTERN})*`, 'uy'));
const heredocStart = lazily(() => new RegExp(String.raw`<<-?(${NAME_PATTERN})\r?\n`, 'uy'));
const NUMBER = /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const DIGITS = /\d+/y;
const DIRECTIVE = /%\{~?\s*(if|else|endif|for|endfor)(?![\w-])/y;
const LOOP_VARIABLE = /\s+[^\s=:,}\]{"]/y;
const QUOTED_TEXT = /[^"\\$%\r\n]*/y;
const LINE_TEXT = /[^$%\n]*/y;
const ESCAPE = /\\(?:[nrt"\\]|u[\da-fA-F]{4}|U[\da-fA-F]{8})/y;
const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

const DIRECTIVES: Readonly<Record<string, TokenType>> = {
  if: T.IfDirective,
  else: T.ElseDirective,
  endif: T.EndIfDirective,
  for: T.ForDirective,
  endfor: T.EndForDirective,
};

const LONG_SIGN = /\.\.\.|=>|[=!<>]=|&&|\|\|/y;
const SIGNS: ReadonlyMap<string, TokenType> = new Map([
  ...['==', '!=', '<=', '>=', '&&', '||', '<', '>', '+', '/', '%'].map((sign) => [sign, T.Operator] as const),
  ...Object.entries({ '...': T.Ellipsis, '=>': T.Arrow, '=': T.Equals, ':': T.Colon, ',': T.Comma, '.': T.Dot }),
  ...Object.entries({ '?': T.Question, '*': T.Star, '-': T.Minus, '!': T.Prefix }),
]);

const STRAY_HELP: readonly (readonly [RegExp, string])[] = [
  [/['`\u2018\u2019\u201c\u201d]/, 'write a string in straight double quotes'],
  [/;/, 'put each argument on a line of its own'],
  [/\$/, "'${' belongs inside a string; outside one, write the expression alone"],
  [/[&|]/, "write '&&' or '||'"],
  [/\r/, 'save the file with LF or CRLF line ends'],
  [/\s/, 'write an ordinary space'],
];

const isNameStart = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export class Scanner {
  /** Where the next token is looked for. */
  public at = 0;
  private readonly text: string;
  private tokens: IToken[] = [];
  private open: Open[] = [];
  private stopped = false;

  constructor(private readonly source: SourceText) {
    this.text = source.text;
  }

  /** The tokens of the next attribute or block at the top of a file, with its line end. None at the file's end. */
  public nextItem(): IToken[] {
    this.reset();
    if (this.at === 0 && this.text.startsWith('\ufeff')) this.at++;
    return this.scan();
  }

  /** The tokens of a text that is one template, between an opening and a closing that take no room. */
  public wholeTemplate(): IToken[] {
    this.reset();
    this.open.push({ kind: 'file', token: this.emit(T.OpenString, 0), runs: [] });
    return this.scan();
  }

  /** The tokens of a text that is one expression, in which no line end matters. */
  public wholeExpression(): IToken[] {
    this.reset();
    return this.scan(true);
  }

  private reset(): void {
    this.tokens = [];
    this.open = [];
    this.stopped = false;
  }

  private scan(isExpression = false): IToken[] {
    const { text, open } = this;
    while (!this.stopped) {
      const holder = open.length > 0 ? open[open.length - 1] : undefined;
      if (holder && 'runs' in holder) this.scanTemplate(holder);
      else if (this.at < text.length) this.scanToken(holder, isExpression);
      else if (holder) this.failUnclosed(holder);
      else {
        if (this.tokens.length > 0 && !isExpression) this.emit(T.LineEnd, 0);
        break;
      }
    }
    return this.tokens;
  }

  private scanToken(holder: OpenBracket | undefined, isExpression: boolean): void {
    const { text } = this;
    let code = text.charCodeAt(this.at);
    while (code === 32 || code === 9) code = text.charCodeAt(++this.at);
    if (isNameStart(code)) return this.scanName();
    // In `a.0.1` each number is an index.
    if (isDigit(code)) return void this.emit(T.Number, this.lengthOf(this.lastType() === T.Dot ? DIGITS : NUMBER));
    const next = text.charAt(this.at + 1);
    switch (text[this.at]) {
      case undefined:
        return;
      case '\r':
        if (next !== '\n') break;
        return this.endLine(holder, isExpression, 2);
      case '\n':
        return this.endLine(holder, isExpression, 1);
      case '#':
        return this.skipLine();
      case '/':
        if (next === '/') return this.skipLine();
        if (next === '*') return this.skipComment();
        break;
      case '"':
        return void this.open.push({ kind: 'quoted', token: this.emit(T.OpenString, 1), runs: [] });
      case '<':
        if (next === '<') return this.openHeredoc();
        break;
      case '{':
        return void this.open.push({ kind: 'lines', token: this.emit(T.OpenBrace, 1) });
      case '[':
        return void this.open.push({ kind: 'brackets', token: this.emit(T.OpenBracket, 1) });
      case '(':
        return void this.open.push({ kind: 'brackets', token: this.emit(T.OpenParenthesis, 1) });
      case '}':
        return this.close(T.CloseBrace);
      case ']':
        return this.close(T.CloseBracket);
      case ')':
        return this.close(T.CloseParenthesis);
      case '~':
        if (next !== '}' || holder?.kind !== 'interpolation') break;
        this.close(T.CloseBrace, 2);
        (this.open.at(-1) as OpenTemplate).stripsNext = true;
        return;
    }
    this.scanSign();
  }

  private scanName(): void {
    const { text, at } = this;
    let end = at + 1;
    let code = text.charCodeAt(end);
    while (isNameStart(code) || isDigit(code) || code === 45) code = text.charCodeAt(++end);
    // Nearly every name is ASCII and has no namespace, and the loop above is much quicker than the pattern.
    const token = this.emit(T.Name, code > 127 || code === 58 ? this.lengthOf(anyName()) : end - at);
    const holder = this.open.at(-1);
    if (token.image !== 'for' || holder?.token !== this.tokens.at(-2) || !holder) return;
    const opener = holder.token.tokenType;
    if ((opener !== T.OpenBrace && opener !== T.OpenBracket) || this.lengthOf(LOOP_VARIABLE) === 0) return;
    token.tokenType = T.For;
    token.tokenTypeIdx = T.For.tokenTypeIdx!;
    this.open[this.open.length - 1] = { kind: 'brackets', token: holder.token };
  }

  private scanSign(): void {
    const length = this.lengthOf(LONG_SIGN) || 1;
    const type = SIGNS.get(this.text.slice(this.at, this.at + length));
    if (type) return void this.emit(type, length);
    if (this.lengthOf(anyName()) > 0) return void this.emit(T.Name, this.lengthOf(anyName()));
    const character = String.fromCodePoint(this.text.codePointAt(this.at)!);
    const help = STRAY_HELP.find(([pattern]) => pattern.test(character))?.[1] ?? 'remove it, or put it in a string';
    this.fail(this.spanAhead(character.length), `${quote(character)} cannot stand outside a string`, help);
  }

  private endLine(holder: OpenBracket | undefined, isExpression: boolean, length: number): void {
    const last = this.lastType();
    const separates = holder ? holder.kind === 'lines' : !isExpression;
    if (separates && last && last !== T.LineEnd && last !== T.OpenBrace && last !== T.Comma) {
      this.emit(T.LineEnd, 0);
      this.stopped = !holder;
    }
    this.at += length;
  }

  private skipLine(): void {
    const end = this.text.indexOf('\n', this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  private skipComment(): void {
    const end = this.text.indexOf('*/', this.at + 2);
    if (end < 0) this.fail(this.spanAhead(2), 'this comment is not closed', "end it with '*/'");
    else this.at = end + 2;
  }

  private close(type: TokenType, length = 1): void {
    const closed = this.open.pop();
    this.emit(type, length);
    // The grammar will refuse this token, and what follows it would be misread.
    if (!closed || (closed.kind === 'interpolation' && type !== T.CloseBrace)) this.stopped = true;
  }

  private openHeredoc(): void {
    heredocStart().lastIndex = this.at;
    const match = heredocStart().exec(this.text);
    if (!match) {
      const help = "write '<<EOT' or '<<-EOT', with nothing after it on the line";
      return this.fail(this.spanAhead(2), 'this does not start a heredoc', help);
    }
    const token = this.emit(T.OpenString, match[0].trimEnd().length);
    this.at = match.index + match[0].length;
    this.open.push({ kind: 'heredoc', token, marker: match[1], runs: [] });
  }

  /** Scans one run of text, and whatever ends it. */
  private scanTemplate(template: OpenTemplate): void {
    const { text } = this;
    if (template.kind === 'heredoc' && text[this.at - 1] === '\n' && this.closeHeredoc(template)) return;
    const start = this.at;
    const run = this.scanRun(template.kind === 'quoted');
    if (this.stopped) return;
    if (run.length > 0) {
      if (template.stripsNext) stripStart(run);
      template.runs.push(run);
      this.tokens.push(tokenOf(T.Text, text.slice(start, this.at), start, run));
    }
    template.stripsNext = false;
    if (template.kind !== 'quoted' && run.length > 0 && text[this.at - 1] === '\n') return;
    const ending = text[this.at];
    if (ending === '$' || ending === '%') return this.openInterpolation(template);
    if (ending !== '"' && template.kind !== 'file') return this.failUnclosed(template);
    this.open.pop();
    this.emit(T.CloseString, ending === '"' ? 1 : 0);
    this.stopped = template.kind === 'file';
  }

  private scanRun(isQuoted: boolean): Run {
    const { text, source } = this;
    const run: Run = [];
    let start = this.at;
    const flush = (): void => {
      const end = this.at;
      if (end > start) run.push({ kind: 'text', text: text.slice(start, end), span: { source, start, end } });
    };
    const escape = (meaning: string, length: number): void => {
      flush();
      run.push({ kind: 'text', text: meaning, span: this.spanAhead(length) });
      start = this.at += length;
    };
    for (;;) {
      this.at += this.lengthOf(isQuoted ? QUOTED_TEXT : LINE_TEXT);
      const character = text[this.at];
      if (character === '\\') {
        const length = this.lengthOf(ESCAPE);
        const code = length > 2 ? parseInt(text.slice(this.at + 2, this.at + length), 16) : 0;
        if (length === 0 || code > 0x10ffff) {
          this.fail(this.spanAhead(2), 'this string has an invalid escape', 'write a backslash as \\\\');
          break;
        }
        escape(length > 2 ? String.fromCodePoint(code) : ESCAPED[text[this.at + 1]!]!, length);
      } else if (character !== '$' && character !== '%') {
        if (character === '\n' && !isQuoted) this.at++;
        break;
      } else if (text[this.at + 1] === '{') break;
      else if (text[this.at + 1] === character && text[this.at + 2] === '{') escape(`${character}{`, 3);
      else this.at++;
    }
    flush();
    return run;
  }

  private closeHeredoc(template: OpenTemplate): boolean {
    const lineEnd = this.text.indexOf('\n', this.at);
    const line = this.text.slice(this.at, lineEnd < 0 ? undefined : lineEnd);
    if (line.trim() !== template.marker) return false;
    if (template.token.image[2] === '-') removeIndentation(template.runs);
    this.open.pop();
    this.emit(T.CloseString, line.trimEnd().length);
    return true;
  }

  private openInterpolation(template: OpenTemplate): void {
    const strips = this.text[this.at + 2] === '~';
    const before = template.runs.at(-1);
    if (strips && before) stripEnd(before);
    template.runs.push(undefined);
    if (this.text[this.at] === '$') {
      return void this.open.push({ kind: 'interpolation', token: this.emit(T.OpenInterpolation, strips ? 3 : 2) });
    }
    DIRECTIVE.lastIndex = this.at;
    const match = DIRECTIVE.exec(this.text);
    if (match) this.open.push({ kind: 'interpolation', token: this.emit(DIRECTIVES[match[1]!]!, match[0].length) });
    else {
      const help = "write 'if', 'else', 'endif', 'for' or 'endfor' after it, or write '%%{' for the text itself";
      this.fail(this.spanAhead(2), "'%{' starts no directive here", help);
    }
  }

  private failUnclosed(open: Open): void {
    const { startOffset: start, image } = open.token;
    const span = { source: this.source, start, end: start + image.length };
    if (open.kind === 'quoted') {
      this.fail(span, 'this string is not closed on its line', 'close it, or use a heredoc for several lines');
    } else if (open.kind === 'heredoc') {
      this.fail(span, 'this heredoc is not closed', `end it with ${quote(open.marker!)} on a line of its own`);
    } else {
      const closer = image === '(' ? ')' : image === '[' ? ']' : '}';
      this.fail(span, `this ${quote(image)} is not closed`, `add the '${closer}' that it, or something in it, lacks`);
    }
  }

  private fail(span: Span, message: string, help: string): void {
    this.tokens.push(tokenOf(T.Invalid, '', this.at, { span, message, help } satisfies Finding));
    this.stopped = true;
  }

  private emit(type: TokenType, length: number): IToken {
    const token = tokenOf(type, this.text.slice(this.at, this.at + length), this.at, undefined);
    this.tokens.push(token);
    this.at += length;
    return token;
  }

  private lastType(): TokenType | undefined {
    return this.tokens.length > 0 ? this.tokens[this.tokens.length - 1]!.tokenType : undefined;
  }

  private lengthOf(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? pattern.lastIndex - this.at : 0;
  }

  private spanAhead(length: number): Span {
    return { source: this.source, start: this.at, end: Math.min(this.text.length, this.at + length) };
  }
}

function tokenOf(tokenType: TokenType, image: string, startOffset: number, payload: unknown): IToken {
  return { image, startOffset, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx!, payload };
}
