import { lazily } from '../../base/memo';
import type { SourceText, Span } from '../../base/source';
import { createToken, EmbeddedActionsParser, Lexer, type IToken } from '../chevrotain';

const Name = createToken({ name: 'Name', pattern: /[^ \t#;]+/ });
/** A `;` with a name right after it parts two names, and is no comment. */
const Extra = createToken({ name: 'Extra', pattern: /(?:[ \t]+[^ \t#;]|;(?=[\w-]*\.\w))[^#;]*/ });
const Blank = createToken({ name: 'Blank', pattern: /[ \t]+/, group: Lexer.SKIPPED });
const Comment = createToken({ name: 'Comment', pattern: /[#;][^\r\n]*/ });
const TOKENS = [Name, Extra, Blank, Comment];

/** A line that is neither blank nor only a comment. */
export interface DomainLine {
  readonly name: Span;
  /** Whatever wrongly follows the name. The grammar takes it, so that every line parses. */
  readonly extra?: Span;
  readonly comment?: Span;
  /** With its indentation, but not its line end. */
  readonly span: Span;
}

class DomainGrammar extends EmbeddedActionsParser {
  public readonly line = this.RULE('line', (span: Span, offset: number): DomainLine => {
    const spanOf = ({ startOffset, image }: IToken): Span =>
      this.ACTION(() => {
        const start = offset + startOffset + image.length - image.replace(/^[ \t]+/, '').length;
        return { source: span.source, start, end: offset + startOffset + image.length };
      });
    return {
      name: spanOf(this.CONSUME(Name)),
      extra: this.OPTION1(() => spanOf(this.CONSUME(Extra))),
      comment: this.OPTION2(() => spanOf(this.CONSUME(Comment))),
      span,
    };
  });

  constructor() {
    super(TOKENS);
    this.performSelfAnalysis();
  }
}

const machinery = lazily(() => ({
  lexer: new Lexer(TOKENS, { positionTracking: 'onlyOffset' }),
  grammar: new DomainGrammar(),
}));

/** A line at a time, so that a large file never exists as tokens. */
export function* domainLines(source: SourceText): Generator<DomainLine> {
  const { lexer, grammar } = machinery();
  for (const { index, 0: line, 1: content = '' } of source.text.matchAll(/(?<![^\r\n])[ \t]*([^ \t\r\n#;][^\r\n]*)/g)) {
    const end = index + line.length;
    grammar.input = lexer.tokenize(content).tokens;
    yield grammar.line({ source, start: index, end }, end - content.length);
  }
}
