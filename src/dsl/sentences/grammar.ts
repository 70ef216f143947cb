import { lazily } from '../../base/memo';
import type { Located, Span } from '../../base/source';
import { createToken, EmbeddedActionsParser, type IToken, Lexer, type TokenType } from '../chevrotain';

export type Word = Located<string>;

export interface SetSyntax {
  readonly members: readonly Word[];
  readonly exceptions: readonly Word[];
}

export interface EndpointSyntax {
  readonly addresses: SetSyntax;
  readonly countries: SetSyntax | undefined;
  readonly ports: SetSyntax | undefined;
}

export interface TrafficSyntax {
  readonly protocols: readonly Word[];
  readonly from: EndpointSyntax | undefined;
  readonly to: EndpointSyntax | undefined;
  readonly hosts: SetSyntax | undefined;
  readonly categories: readonly Word[] | undefined;
  readonly span: Span;
}

/** `message`, `sid`, `flags` or `log`, with what follows it. */
export interface ClauseSyntax {
  readonly keyword: Word;
  readonly values: readonly Word[];
  readonly masks: readonly Word[];
}

export interface SentenceSyntax {
  readonly action: Word;
  readonly traffic: TrafficSyntax;
  readonly unless: readonly Word[] | undefined;
  readonly clauses: readonly ClauseSyntax[];
}

export interface ClaimSyntax {
  readonly traffic: TrafficSyntax;
  readonly unless: readonly TrafficSyntax[];
  readonly atSyn: Span | undefined;
  readonly ifClean: Span | undefined;
  readonly span: Span;
}

export interface ExpectationSyntax {
  readonly verdict: Word;
  readonly claim: ClaimSyntax;
}

export interface DefinitionSyntax extends SetSyntax {
  readonly name: Word;
}

/** A host or a country may be named like one of these; an address, a port or a protocol may not. */
export const RESERVED = ['from', 'to', 'port', 'except', 'host', 'message', 'sid', 'flags', 'of'] as const;

/** Keywords only where no item can stand. Commas part the items of a list, so one token tells which it is. */
export const CONTEXTUAL = ['country', 'category', 'unless', 'log', 'or', 'at', 'syn', 'if', 'clean'] as const;

/** The words that start a clause of a sentence. */
export const KEYWORDS = [...RESERVED, 'country', 'category', 'unless', 'log'] as const;

/** Any word. */
const Name = createToken({ name: 'Name', pattern: Lexer.NA });
/** A word that is not reserved. */
const Value = createToken({ name: 'Value', pattern: Lexer.NA, categories: Name });
// A CDK list token starts with the character that starts a comment, and a Terraform address may hold a key in quotes.
const Plain = createToken({
  name: 'Plain',
  pattern: /(?:\["[^"\r\n]{0,256}"\]|[^ \t\r\n,"#=[]+|\[|#(?=\{Token\[))+/,
  categories: Value,
});
const Comma = createToken({ name: 'Comma', pattern: /,/ });
const Equals = createToken({ name: 'Equals', pattern: /=/ });
const Text = createToken({ name: 'Text', pattern: matchText, start_chars_hint: ['"'], line_breaks: false });
const OpenText = createToken({ name: 'OpenText', pattern: /"[^\r\n]*/ });
const Comment = createToken({ name: 'Comment', pattern: /#(?!\{Token\[)[^\r\n]*/, group: Lexer.SKIPPED });
const Blank = createToken({ name: 'Blank', pattern: /[ \t\r\n]+/, group: Lexer.SKIPPED });

function keywordToken(name: string, categories: TokenType): [string, TokenType] {
  return [name, createToken({ name, pattern: Lexer.NA, categories })];
}

const KEYWORD = Object.fromEntries([
  ...RESERVED.map((name) => keywordToken(name, Name)),
  ...CONTEXTUAL.map((name) => keywordToken(name, Value)),
]) as Record<(typeof RESERVED | typeof CONTEXTUAL)[number], TokenType>;

const KEYWORD_BY_NAME = new Map<string, TokenType>(Object.entries(KEYWORD));
const LONGEST_KEYWORD = Math.max(...[...KEYWORD_BY_NAME.keys()].map(({ length }) => length));

const TOKENS = [Blank, Comment, Comma, Equals, Text, OpenText, ...Object.values(KEYWORD), Plain, Value, Name];

/** A loop, because a regular expression would overflow the stack on a very long string. */
function matchText(text: string, start: number): [string] | null {
  if (text[start] !== '"') return null;
  for (let at = start + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === '"') return [text.slice(start, at + 1)];
    if (text[at] === '\n' || text[at] === '\r') break;
  }
  return null;
}

class SentenceParser extends EmbeddedActionsParser {
  /** What the tokens' offsets count from. Set before each parse. */
  public line!: Span;

  constructor() {
    super(TOKENS, { maxLookahead: 1 });
    this.performSelfAnalysis();
  }

  public readonly sentence = this.RULE('sentence', (): SentenceSyntax => {
    const action = this.word(this.CONSUME(Value));
    const traffic = this.SUBRULE(this.traffic);
    const unless = this.OPTION(() => {
      this.CONSUME(KEYWORD.unless);
      return this.SUBRULE(this.list);
    });
    const clauses: ClauseSyntax[] = [];
    this.MANY(() => clauses.push(this.SUBRULE(this.clause)));
    return { action, traffic, unless, clauses };
  });

  /** The caller picks this rule, `include` or `expectation` by the line's first word, so each skips that word. */
  public readonly definition = this.RULE('definition', (): DefinitionSyntax => {
    this.CONSUME(Value);
    const name = this.word(this.CONSUME(Name));
    this.CONSUME(Equals);
    const set = this.SUBRULE(this.nameSet);
    return this.ACTION(() => ({ name, ...set }));
  });

  public readonly include = this.RULE('include', (): Word => {
    this.CONSUME(Value);
    return this.word(this.CONSUME(Text));
  });

  public readonly expectation = this.RULE('expectation', (): ExpectationSyntax => {
    this.CONSUME(Value);
    const verdict = this.word(this.CONSUME1(Value));
    return { verdict, claim: this.SUBRULE(this.claim) };
  });

  public readonly claim = this.RULE('claim', (): ClaimSyntax => {
    const first = this.ACTION(() => this.LA(1));
    const traffic = this.SUBRULE(this.traffic);
    const unless: TrafficSyntax[] = [];
    this.OPTION(() => {
      this.CONSUME(KEYWORD.unless);
      this.AT_LEAST_ONE_SEP({ SEP: KEYWORD.or, DEF: () => unless.push(this.SUBRULE1(this.traffic)) });
    });
    const atSyn = this.OPTION1(() => {
      const at = this.CONSUME(KEYWORD.at);
      this.CONSUME(KEYWORD.syn);
      return this.spanFrom(at);
    });
    const ifClean = this.OPTION2(() => {
      const start = this.CONSUME(KEYWORD.if);
      this.CONSUME(KEYWORD.clean);
      return this.spanFrom(start);
    });
    return { traffic, unless, atSyn, ifClean, span: this.spanFrom(first) };
  });

  public readonly traffic = this.RULE('traffic', (): TrafficSyntax => {
    const first = this.ACTION(() => this.LA(1));
    const protocols = this.SUBRULE(this.list);
    const from = this.OPTION(() => {
      this.CONSUME(KEYWORD.from);
      return this.SUBRULE(this.endpoint);
    });
    const to = this.OPTION1(() => {
      this.CONSUME(KEYWORD.to);
      return this.SUBRULE1(this.endpoint);
    });
    const hosts = this.OPTION2(() => {
      this.CONSUME(KEYWORD.host);
      return this.SUBRULE(this.nameSet);
    });
    const categories = this.OPTION3(() => {
      this.CONSUME(KEYWORD.category);
      return this.SUBRULE(this.nameList);
    });
    return { protocols, from, to, hosts, categories, span: this.spanFrom(first) };
  });

  private readonly endpoint = this.RULE('endpoint', (): EndpointSyntax => {
    const addresses = this.SUBRULE(this.set);
    const countries = this.OPTION(() => {
      this.CONSUME(KEYWORD.country);
      return this.SUBRULE(this.nameSet);
    });
    const ports = this.OPTION1(() => {
      this.CONSUME(KEYWORD.port);
      return this.SUBRULE1(this.set);
    });
    return { addresses, countries, ports };
  });

  /** Addresses, places or ports. */
  private readonly set = this.RULE('set', (): SetSyntax => {
    const members = this.SUBRULE(this.itemList);
    const exceptions = this.OPTION(() => {
      this.CONSUME(KEYWORD.except);
      return this.SUBRULE1(this.itemList);
    });
    return { members, exceptions: exceptions ?? [] };
  });

  private readonly nameSet = this.RULE('nameSet', (): SetSyntax => {
    const members = this.SUBRULE(this.nameList);
    const exceptions = this.OPTION(() => {
      this.CONSUME(KEYWORD.except);
      return this.SUBRULE1(this.nameList);
    });
    return { members, exceptions: exceptions ?? [] };
  });

  private readonly list = this.RULE('list', (): Word[] => {
    const words: Word[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: Comma, DEF: () => words.push(this.word(this.CONSUME(Value))) });
    return words;
  });

  private readonly itemList = this.RULE('itemList', () => this.wordsOrTexts(Value));

  private readonly nameList = this.RULE('nameList', () => this.wordsOrTexts(Name));

  private wordsOrTexts(type: TokenType): Word[] {
    const words: Word[] = [];
    const forms = [{ ALT: () => this.CONSUME(type) }, { ALT: () => this.CONSUME(Text) }];
    this.AT_LEAST_ONE_SEP({ SEP: Comma, DEF: () => words.push(this.word(this.OR(forms))) });
    return words;
  }

  private readonly clause = this.RULE('clause', (): ClauseSyntax => {
    const single = (keyword: IToken, value: IToken): ClauseSyntax => ({
      keyword: this.word(keyword),
      values: [this.word(value)],
      masks: [],
    });
    return this.OR([
      { ALT: () => single(this.CONSUME(KEYWORD.message), this.CONSUME(Text)) },
      { ALT: () => single(this.CONSUME(KEYWORD.sid), this.CONSUME(Value)) },
      { ALT: () => this.SUBRULE(this.tcpFlags) },
      { ALT: () => ({ keyword: this.word(this.CONSUME(KEYWORD.log)), values: [], masks: [] }) },
    ]);
  });

  private readonly tcpFlags = this.RULE('tcpFlags', (): ClauseSyntax => {
    const keyword = this.word(this.CONSUME(KEYWORD.flags));
    const values = this.SUBRULE(this.list);
    const masks = this.OPTION(() => {
      this.CONSUME(KEYWORD.of);
      return this.SUBRULE1(this.list);
    });
    return { keyword, values, masks: masks ?? [] };
  });

  /** From a token to the last that was read. */
  private spanFrom(first: IToken): Span {
    return this.ACTION(() => spanOf(first, this.LA(0), this.line));
  }

  private word(token: IToken): Word {
    return this.ACTION(() => wordOf(token, this.line));
  }
}

function spanOf(first: IToken, last: IToken, { source, start }: Span): Span {
  return { source, start: start + first.startOffset, end: start + last.startOffset + last.image.length };
}

function wordOf(token: IToken, line: Span): Word {
  return { value: token.image, span: spanOf(token, token, line) };
}

/** Where the grammar stopped. `unexpected` indexes `words`, and equals their number where the line ends too early. */
export interface Stop {
  readonly words: readonly Word[];
  readonly unexpected: number;
}

/** `span` runs from the first word to the last. */
export type Outcome<T> = { readonly syntax: T; readonly span: Span } | Stop;

export interface Entries {
  sentence: SentenceSyntax;
  definition: DefinitionSyntax;
  include: Word;
  expectation: ExpectationSyntax;
  claim: ClaimSyntax;
  traffic: TrafficSyntax;
}

/** Built on first use, because most runs read no sentences. */
const machinery = lazily(() => ({
  lexer: new Lexer(TOKENS, { positionTracking: 'onlyOffset' }),
  parser: new SentenceParser(),
}));

function tokensOf(line: Span): IToken[] {
  const { tokens } = machinery().lexer.tokenize(line.source.text.slice(line.start, line.end));
  // Looking each word up is quicker than trying a pattern for every keyword.
  for (const token of tokens) {
    const type = token.image.length <= LONGEST_KEYWORD && KEYWORD_BY_NAME.get(token.image.toLowerCase());
    if (!type) continue;
    token.tokenType = type;
    token.tokenTypeIdx = type.tokenTypeIdx!;
  }
  return tokens;
}

/** The words, commas and quoted texts of a line. */
export function wordsIn(line: Span): Word[] {
  return tokensOf(line).map((token) => wordOf(token, line));
}

/** Parses one line, with those that continue it. Undefined when it is blank or a comment. */
export function runGrammar<E extends keyof Entries>(entry: E, line: Span): Outcome<Entries[E]> | undefined {
  const tokens = tokensOf(line);
  if (tokens.length === 0) return undefined;
  const { parser } = machinery();
  parser.line = line;
  parser.input = tokens;
  const syntax = parser[entry]() as Entries[E];
  const error = parser.errors[0];
  if (!error) return { syntax, span: spanOf(tokens[0]!, tokens.at(-1)!, line) };
  const index = tokens.indexOf(error.token);
  return { words: tokens.map((token) => wordOf(token, line)), unexpected: index < 0 ? tokens.length : index };
}
