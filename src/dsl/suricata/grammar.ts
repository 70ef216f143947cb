import { createToken, EmbeddedActionsParser, type IToken, Lexer, type TokenType } from '../chevrotain';
import type { SetExpression } from '../model/set-expression';
import type { RuleOption, StatefulRule } from '../model/stateful-rule';
import type { Located } from '../source';
import { isBlank, type Line } from './lines';

// The engine splits a rule by counting fields, not by what they look like, so `scan.ts` makes the tokens.
const scanned = (name: string): TokenType => createToken({ name, pattern: Lexer.NA });

export const TOKENS = {
  Word: scanned('Word'),
  Atom: scanned('Atom'),
  Not: scanned('Not'),
  Open: scanned('Open'),
  Close: scanned('Close'),
  Comma: scanned('Comma'),
  FieldEnd: scanned('FieldEnd'),
  Option: scanned('Option'),
};

/** The same keyword is one string however often it is written, which saves memory and makes look-ups quick. */
const keywords = new Map<string, string>();
const KEYWORDS_KEPT = 4096;

function keywordOf(written: string): string {
  let keyword = keywords.get(written);
  if (keyword === undefined) {
    keyword = written.toLowerCase();
    if (keywords.size < KEYWORDS_KEPT) keywords.set(written, keyword);
  }
  return keyword;
}

const endOf = (token: IToken): number => token.startOffset + token.image.length;

class RuleGrammar extends EmbeddedActionsParser {
  public line!: Line;

  public readonly rule = this.RULE('rule', (): StatefulRule => {
    const action = this.CONSUME1(TOKENS.Word);
    const protocol = this.CONSUME2(TOKENS.Word);
    const source = this.SUBRULE1(this.field);
    const sourcePort = this.SUBRULE2(this.field);
    const direction = this.CONSUME3(TOKENS.Word);
    const destination = this.SUBRULE3(this.field);
    const destinationPort = this.SUBRULE4(this.field);
    const options: RuleOption[] = [];
    this.MANY(() => {
      const token = this.CONSUME(TOKENS.Option);
      if (!this.RECORDING_PHASE) options.push(this.optionOf(token));
    });
    return this.ACTION(() => ({
      action: this.wordOf(action),
      protocol: this.wordOf(protocol),
      source,
      sourcePort,
      direction: this.wordOf(direction),
      destination,
      destinationPort,
      // An array that has grown keeps its spare room.
      options: options.slice(),
      span: this.line.span,
    }));
  });

  /** The engine also takes a list without its brackets. */
  public readonly field = this.RULE('field', (): SetExpression => {
    const items = this.SUBRULE(this.members);
    this.CONSUME(TOKENS.FieldEnd);
    return this.ACTION(() =>
      items.length === 1
        ? items[0]!
        : { kind: 'list', items, span: { ...items[0]!.span, end: items.at(-1)!.span.end } },
    );
  });

  private readonly members = this.RULE('members', (): SetExpression[] => {
    const items = [this.SUBRULE1(this.member)];
    this.MANY(() => {
      this.CONSUME(TOKENS.Comma);
      items.push(this.SUBRULE2(this.member));
    });
    return items;
  });

  private readonly member = this.RULE('member', (): SetExpression => {
    const not = this.OPTION(() => this.CONSUME(TOKENS.Not));
    const operand = this.OR(this.operands);
    return this.ACTION(() =>
      not ? { kind: 'not', operand, span: { ...operand.span, start: this.line.offsetOf(not.startOffset) } } : operand,
    );
  });

  private readonly list = this.RULE('list', (): SetExpression => {
    const open = this.CONSUME(TOKENS.Open);
    const items = this.OPTION(() => this.SUBRULE(this.members)) ?? [];
    const close = this.CONSUME(TOKENS.Close);
    return this.ACTION(() => ({ kind: 'list', items, span: this.line.spanOf(open.startOffset, endOf(close)) }));
  });

  private readonly operands = [
    {
      ALT: (): SetExpression => {
        const atom = this.CONSUME(TOKENS.Atom);
        return this.ACTION(() => this.leafOf(atom));
      },
    },
    { ALT: (): SetExpression => this.SUBRULE(this.list) },
  ];

  constructor() {
    super(TOKENS, { maxLookahead: 1, skipValidations: true });
    this.performSelfAnalysis();
  }

  private wordOf(token: IToken): Located<string> {
    const opaque = this.line.holdsPlaceholder(token.startOffset, endOf(token));
    return {
      value: opaque ? token.image : keywordOf(token.image),
      span: this.line.spanOf(token.startOffset, endOf(token)),
    };
  }

  private leafOf(token: IToken): SetExpression {
    const text = token.image;
    const span = this.line.spanOf(token.startOffset, endOf(token));
    if (this.line.holdsPlaceholder(token.startOffset, endOf(token))) return { kind: 'unknown', text, span };
    if (text[0] === '$' && text.length > 1) return { kind: 'variable', name: text.slice(1), span };
    if (text[0] === '@' && text.length > 1) return { kind: 'reference', name: text.slice(1), span };
    return text.length === 3 && text.toLowerCase() === 'any' ? { kind: 'any', span } : { kind: 'literal', text, span };
  }

  private optionOf(token: IToken): RuleOption {
    const { image, startOffset } = token;
    const colon = image.indexOf(':');
    let keywordEnd = colon < 0 ? image.length : colon;
    while (isBlank(image, keywordEnd - 1)) keywordEnd--;
    let valueStart = colon + 1;
    while (isBlank(image, valueStart)) valueStart++;
    return {
      source: this.line.span.source,
      start: this.line.offsetOf(startOffset),
      end: this.line.endOf(endOf(token)),
      keyword: keywordOf(image.slice(0, keywordEnd)),
      value: colon < 0 ? undefined : image.slice(valueStart),
    };
  }
}

let grammar: RuleGrammar | undefined;

/** What was parsed, or the first token that does not fit and the one before it. */
export type Parsed<T> = { readonly value: T } | { readonly unexpected: IToken; readonly previous: IToken | undefined };

export function runGrammar(start: 'rule', line: Line, tokens: IToken[]): Parsed<StatefulRule>;
export function runGrammar(start: 'field', line: Line, tokens: IToken[]): Parsed<SetExpression>;
export function runGrammar(start: 'rule' | 'field', line: Line, tokens: IToken[]): Parsed<unknown> {
  grammar ??= new RuleGrammar();
  grammar.line = line;
  grammar.input = tokens;
  const value = grammar[start]();
  const unexpected = grammar.errors[0]?.token;
  return unexpected ? { unexpected, previous: tokens[tokens.indexOf(unexpected) - 1] } : { value };
}
