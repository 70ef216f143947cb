import { lazily } from '../../base/memo';
import type { Located } from '../../base/source';
import type { SetExpression } from '../../model/firewall/set-expression';
import type { StatefulRule } from '../../model/firewall/stateful-rule';
import { createToken, EmbeddedActionsParser, type IToken, Lexer, type TokenType } from '../chevrotain';
import type { Line } from './lines';

// The engine splits a rule by counting fields, not by what they look like, so `scan.ts` makes the tokens.
// The options that follow the header do not nest: `scan.ts` cuts them at each semicolon, as the engine does.
const scanned = (name: string): TokenType => createToken({ name, pattern: Lexer.NA });

export const TOKENS = {
  Word: scanned('Word'),
  Atom: scanned('Atom'),
  Not: scanned('Not'),
  Open: scanned('Open'),
  Close: scanned('Close'),
  Comma: scanned('Comma'),
  FieldEnd: scanned('FieldEnd'),
};

export type WrittenHeader = Omit<StatefulRule, 'options' | 'span' | 'sentence'>;

const endOf = (token: IToken): number => token.startOffset + token.image.length;

class HeaderGrammar extends EmbeddedActionsParser {
  public line!: Line;

  public readonly header = this.RULE('header', (): WrittenHeader => {
    const action = this.CONSUME1(TOKENS.Word);
    const protocol = this.CONSUME2(TOKENS.Word);
    const source = this.SUBRULE1(this.field);
    const sourcePort = this.SUBRULE2(this.field);
    const direction = this.CONSUME3(TOKENS.Word);
    const destination = this.SUBRULE3(this.field);
    const destinationPort = this.SUBRULE4(this.field);
    return this.ACTION(() => ({
      action: this.wordOf(action),
      protocol: this.wordOf(protocol),
      source,
      sourcePort,
      direction: this.wordOf(direction),
      destination,
      destinationPort,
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
        return this.ACTION(() => leafAt(this.line, atom.startOffset, atom.image));
      },
    },
    { ALT: (): SetExpression => this.SUBRULE(this.list) },
  ];

  constructor() {
    super(TOKENS, { maxLookahead: 1, skipValidations: true });
    this.performSelfAnalysis();
  }

  private wordOf({ startOffset, image }: IToken): Located<string> {
    return wordAt(this.line, startOffset, image);
  }
}

/** An action, a protocol or a direction, whose text stands at `start` in the line. */
export function wordAt(line: Line, start: number, text: string): Located<string> {
  const end = start + text.length;
  return { value: line.holdsPlaceholder(start, end) ? text : text.toLowerCase(), span: line.spanOf(start, end) };
}

/** One member of a set, whose text stands at `start` in the line. */
export function leafAt(line: Line, start: number, text: string): SetExpression {
  const end = start + text.length;
  const span = line.spanOf(start, end);
  if (line.holdsPlaceholder(start, end)) return { kind: 'unknown', text, span };
  if (text[0] === '$' && text.length > 1) return { kind: 'variable', name: text.slice(1), span };
  if (text[0] === '@' && text.length > 1) return { kind: 'reference', name: text.slice(1), span };
  return text.length === 3 && text.toLowerCase() === 'any' ? { kind: 'any', span } : { kind: 'literal', text, span };
}

const headerGrammar = lazily(() => new HeaderGrammar());

/** What was parsed, or the first token that does not fit and the one before it. */
export type Parsed<T> = { readonly value: T } | { readonly unexpected: IToken; readonly previous: IToken | undefined };

export function runGrammar(start: 'header', line: Line, tokens: IToken[]): Parsed<WrittenHeader>;
export function runGrammar(start: 'field', line: Line, tokens: IToken[]): Parsed<SetExpression>;
export function runGrammar(start: 'header' | 'field', line: Line, tokens: IToken[]): Parsed<unknown> {
  const grammar = headerGrammar();
  grammar.line = line;
  grammar.input = tokens;
  const value = grammar[start]();
  const unexpected = grammar.errors[0]?.token;
  return unexpected ? { unexpected, previous: tokens[tokens.indexOf(unexpected) - 1] } : { value };
}
