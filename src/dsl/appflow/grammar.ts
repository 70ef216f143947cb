import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { lazily } from '../../base/memo';
import { textOf, type Span } from '../../base/source';
import { PLACEHOLDER } from '../../model/field';
import {
  createToken,
  EmbeddedActionsParser,
  type IToken,
  Lexer,
  type ParserMethod,
  type TokenType,
} from '../chevrotain';
import { NUMBER } from './literals';
import { KEYWORDS, NAME } from './vocabulary';

/** A token. `type` is a keyword, or the name of one of the token types below. */
export interface Word {
  readonly type: string;
  readonly text: string;
  readonly span: Span;
}

export interface FieldSyntax {
  readonly name: Word;
  readonly dataType: Word | undefined;
}

export interface TestSyntax {
  readonly negated: boolean;
  readonly relation: Word;
  readonly values: readonly Word[];
  readonly last: Word;
}

export type ConditionSyntax =
  | { readonly kind: 'comparison'; readonly field: FieldSyntax; readonly test: TestSyntax }
  | { readonly kind: 'not'; readonly nots: readonly Word[]; readonly operand: ConditionSyntax }
  | { readonly kind: 'group'; readonly open: Word; readonly operand: ConditionSyntax; readonly close: Word }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly ConditionSyntax[] };

export interface ValidationSyntax {
  readonly when: Word;
  readonly field: FieldSyntax;
  readonly defect: readonly Word[];
  readonly action: Word;
}

export type Outcome =
  | { readonly syntax: ConditionSyntax | ValidationSyntax[]; readonly words: readonly Word[] }
  /** `unexpected` indexes `words`, and equals their number where the text ends too early. */
  | { readonly unexpected: number; readonly words: readonly Word[] };

function createTokens(): TokenType[] {
  const token = (name: string, pattern: RegExp, ...categories: TokenType[]): TokenType =>
    createToken({ name, pattern, categories });
  const skipped = (name: string, pattern: RegExp): TokenType => createToken({ name, pattern, group: Lexer.SKIPPED });
  const Value = token('Value', Lexer.NA);
  const Identifier = token('Identifier', Lexer.NA);
  const DefectWord = token('DefectWord', Lexer.NA);
  const Name = token('Name', NAME, Identifier, DefectWord);
  const roles: Record<string, TokenType[]> = { true: [Value], false: [Value], not: [DefectWord], null: [DefectWord] };
  const keywords = KEYWORDS.map((name) =>
    createToken({ name, pattern: new RegExp(name, 'i'), longer_alt: Name, categories: roles[name] ?? [] }),
  );
  return [
    skipped('Blank', /[ \t\r\n]+/),
    // A CDK list token starts with the character that starts a comment.
    token('Token', PLACEHOLDER, Value),
    skipped('Comment', /#[^\r\n]*/),
    token('String', /(?:'[^']*')+/, Value),
    token('Quoted', /(?:"[^"]*")+|(?:`[^`]*`)+/, Identifier),
    token('Unclosed', /['"`][^]*/),
    // Wider than a valid time, so that a wrong one is reported whole.
    token('Time', /\d{4}-\d+-\d+(?:(?:[Tt]| (?=\d+:))[\w:.+-]*)?/, Value),
    token('Number', NUMBER, Value),
    token('Sign', /<=|>=|<>|!=|==?|<|>/),
    token('Open', /\(/),
    token('Close', /\)/),
    token('Comma', /,/),
    token('Colon', /:/),
    ...keywords,
    Name,
    token('Other', /&&|\|\||[\uD800-\uDBFF][\uDC00-\uDFFF]|[^]/),
    Value,
    Identifier,
    DefectWord,
  ];
}

class ExpressionParser extends EmbeddedActionsParser {
  /** The words of the tokens. Set before each parse. */
  public words = new Map<IToken, Word>();
  private readonly types: ReadonlyMap<string, TokenType>;

  constructor(tokens: TokenType[]) {
    super(tokens, { maxLookahead: 1 });
    this.types = new Map(tokens.map((type) => [type.name, type]));
    this.performSelfAnalysis();
  }

  public readonly filter = this.RULE('filter', (): ConditionSyntax => this.joined('or', this.conjunction));

  private readonly conjunction = this.RULE('conjunction', (): ConditionSyntax => this.joined('and', this.negation));

  private readonly negation = this.RULE('negation', (): ConditionSyntax => {
    const nots: Word[] = [];
    this.MANY(() => nots.push(this.take('not')));
    const operand = this.OR<ConditionSyntax>([
      {
        ALT: () => ({
          kind: 'group',
          open: this.take('Open'),
          operand: this.SUBRULE(this.filter),
          close: this.take('Close'),
        }),
      },
      { ALT: () => ({ kind: 'comparison', field: this.SUBRULE(this.field), test: this.SUBRULE(this.test) }) },
    ]);
    return nots.length > 0 ? { kind: 'not', nots, operand } : operand;
  });

  private readonly field = this.RULE('field', (): FieldSyntax => {
    const name = this.take('Identifier');
    const dataType = this.OPTION(() => {
      this.take('Colon');
      return this.take('Identifier', 1);
    });
    return { name, dataType };
  });

  private readonly test = this.RULE('test', (): TestSyntax =>
    this.OR<TestSyntax>([
      { ALT: () => testOf(this.take('Sign'), [this.take('Value')]) },
      {
        ALT: () => {
          const relation = this.take('is');
          const negated = this.OPTION(() => this.take('not')) !== undefined;
          return { negated, relation, values: [], last: this.take('null') };
        },
      },
      {
        ALT: () => {
          const negated = this.OPTION1(() => this.take('not', 1)) !== undefined;
          return { ...this.SUBRULE(this.wordedTest), negated };
        },
      },
    ]),
  );

  private readonly wordedTest = this.RULE('wordedTest', (): TestSyntax =>
    this.OR<TestSyntax>([
      { ALT: () => testOf(this.take('contains'), [this.take('Value')]) },
      {
        ALT: () => {
          const [relation, lower] = [this.take('between'), this.take('Value', 1)];
          this.take('and');
          return testOf(relation, [lower, this.take('Value', 2)]);
        },
      },
      {
        ALT: () => {
          const relation = this.take('in');
          const values: Word[] = [];
          this.take('Open');
          this.AT_LEAST_ONE_SEP({ SEP: this.types.get('Comma')!, DEF: () => values.push(this.take('Value', 3)) });
          return { ...testOf(relation, values), last: this.take('Close') };
        },
      },
    ]),
  );

  public readonly validations = this.RULE('validations', (): ValidationSyntax[] => {
    const all: ValidationSyntax[] = [];
    this.AT_LEAST_ONE(() => {
      const [when, field] = [this.take('when'), this.SUBRULE(this.field)];
      const defect: Word[] = [];
      this.take('is');
      this.AT_LEAST_ONE1(() => defect.push(this.take('DefectWord')));
      this.take('then');
      all.push({ when, field, defect, action: this.take('Name') });
    });
    return all;
  });

  private joined(kind: 'and' | 'or', rule: ParserMethod<[], ConditionSyntax>): ConditionSyntax {
    const operands: ConditionSyntax[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: this.types.get(kind)!, DEF: () => operands.push(this.SUBRULE(rule)) });
    return operands.length === 1 ? operands[0]! : { kind, operands };
  }

  /** Chevrotain tells the uses of one token type within a rule apart by a number. */
  private take(type: string, use = 0): Word {
    return this.words.get(this.consume(use, this.types.get(type)!))!;
  }
}

function testOf(relation: Word, values: readonly Word[]): TestSyntax {
  return { negated: false, relation, values, last: values.at(-1)! };
}

export function tooDeep(span: Span): InputError {
  return new InputError(`the expression is nested deeper than the limit of ${LIMITS.nesting} levels; flatten it`, span);
}

/** Built on first use, because most runs read no expression. */
const machinery = lazily(() => {
  const types = createTokens();
  return { lexer: new Lexer(types, { positionTracking: 'onlyOffset' }), parser: new ExpressionParser(types) };
});

/**
 * Parses a text as a filter or as validations, whichever it starts like. Undefined when it is blank or a comment.
 *
 * @throws InputError past a limit on length or nesting.
 */
export function runGrammar(text: Span): Outcome | undefined {
  if (text.end - text.start > LIMITS.items) {
    throw new InputError('the expression is longer than the limit of 1,000,000 characters; split it', text);
  }
  const { lexer, parser } = machinery();
  const { tokens } = lexer.tokenize(textOf(text));
  if (tokens.length === 0) return undefined;
  let depth = 0;
  const words = tokens.map(({ tokenType: { name: type }, image, startOffset }, index): Word => {
    const start = text.start + startOffset;
    const span = { source: text.source, start, end: start + image.length };
    depth += type === 'Open' ? 1 : type === 'Close' ? -1 : 0;
    // The brackets of a list do not nest.
    if (type === 'Open' && depth > LIMITS.nesting && tokens[index - 1]!.tokenType.name !== 'in') throw tooDeep(span);
    return { type, text: image, span };
  });
  parser.words = new Map(tokens.map((token, index) => [token, words[index]!]));
  parser.input = tokens;
  const syntax = words[0]!.type === 'when' ? parser.validations() : parser.filter();
  const error = parser.errors[0];
  if (!error) return { syntax, words };
  const index = tokens.indexOf(error.token);
  return { unexpected: index < 0 ? tokens.length : index, words };
}
