// Chevrotain is an ES module that is slow to load, so the build replaces this file with a CommonJS bundle of it.
// Its types must stay out of the public API, because users do not have the package.
export { createToken, EmbeddedActionsParser, EOF, Lexer, tokenMatcher } from 'chevrotain';
export type { IParserErrorMessageProvider, IRecognitionException, IToken, ParserMethod, TokenType } from 'chevrotain';
