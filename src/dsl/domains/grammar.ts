import { createToken, EmbeddedActionsParser, Lexer, type IToken } from '../chevrotain';
import type { SourceText, Span } from '../source';

const LineEnd = createToken({ name: 'LineEnd', pattern: /[\r\n][\r\n \t]*/ });
const Blank = createToken({ name: 'Blank', pattern: /[ \t\f\v]+/, group: Lexer.SKIPPED });
const Word = createToken({ name: 'Word', pattern: /[^ \t\f\v\r\n#]+/ });
const Comment = createToken({ name: 'Comment', pattern: /#[^\r\n]*/ });
const TOKENS = [LineEnd, Blank, Word, Comment];

/** A line that is not blank. It should have one word, but takes any number so that every text parses. */
export interface DomainLine {
  readonly words: readonly Span[];
  readonly comment?: Span;
}

class DomainGrammar extends EmbeddedActionsParser {
  public readonly file = this.RULE('file', (source: SourceText): DomainLine[] => {
    const lines: DomainLine[] = [];
    this.MANY(() => {
      const line = this.SUBRULE(this.line, { ARGS: [source] });
      this.CONSUME(LineEnd);
      this.ACTION(() => (line.words.length > 0 || line.comment) && lines.push(line));
    });
    return lines;
  });

  private readonly line = this.RULE('line', (source: SourceText): DomainLine => {
    const spanOf = ({ startOffset: start, image }: IToken): Span => ({ source, start, end: start + image.length });
    const words: Span[] = [];
    this.MANY(() => words.push(spanOf(this.CONSUME(Word))));
    return { words, comment: this.OPTION(() => spanOf(this.CONSUME(Comment))) };
  });

  constructor() {
    super(TOKENS);
    this.performSelfAnalysis();
  }
}

let built: { lexer: Lexer; grammar: DomainGrammar } | undefined;

export function domainLines(source: SourceText): DomainLine[] {
  built ??= { lexer: new Lexer(TOKENS, { positionTracking: 'onlyOffset' }), grammar: new DomainGrammar() };
  const { lexer, grammar } = built;
  grammar.input = lexer.tokenize(`${source.text}\n`).tokens;
  const lines = grammar.file(source);
  grammar.input = [];
  return lines;
}
