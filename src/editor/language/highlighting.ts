import { SemanticTokensBuilder, type SemanticTokens } from 'vscode-languageserver';
import { lineAt, type Span } from '../../base/source';
import { positionAt } from '../positions';
import { kindInEditor, passagesOf } from './passages';
import { nameIn, type Role, type Token } from './tokens';

/** All are among the protocol's standard types, for which every theme has a colour. */
export const TOKEN_TYPES = [
  'keyword',
  'type',
  'variable',
  'number',
  'string',
  'operator',
  'function',
  'enumMember',
  'comment',
] as const;

type TokenType = (typeof TOKEN_TYPES)[number];

const TYPES: Readonly<Partial<Record<Role, TokenType>>> = {
  action: 'keyword',
  clause: 'keyword',
  verdict: 'keyword',
  protocol: 'type',
  direction: 'operator',
  option: 'function',
  host: 'string',
};

/** An editor asks after every edit, and all of a longer text would keep its other requests waiting. */
const MAX_LENGTH = 1 << 20;

/** The tokens of the lines that a stretch of text touches. */
export function highlight({ source, start: from, end: to }: Span): SemanticTokens | null {
  if (to - from > MAX_LENGTH) return null;
  const kind = kindInEditor(source);
  if (kind !== 'rules' && kind !== 'sentences') return null;
  const builder = new SemanticTokensBuilder();
  const add = ({ start, end }: Pick<Span, 'start' | 'end'>, type: TokenType): void => {
    // A rule may be continued in the middle of a word, and the protocol wants a token for each line.
    for (let at = start; at < end;) {
      const length = Math.min(end, lineAt(source, at).end) - at;
      const { line, character } = positionAt(source, at);
      if (length > 0) builder.push(line, character, length, TOKEN_TYPES.indexOf(type), 0);
      at += Math.max(1, length);
    }
  };
  const passages = passagesOf(source, kind).filter(({ span }) => span.end >= from && span.start <= to);
  let done = lineAt(source, Math.min(from, passages[0]?.span.start ?? from)).start;
  const addCommentsUpTo = (end: number): void => {
    const gap = source.text.slice(done, end);
    if (!gap.includes('#')) return;
    for (const { index, 0: text } of gap.matchAll(/#[^\r\n]*/g)) {
      add({ start: done + index, end: done + index + text.length }, 'comment');
    }
  };
  for (const passage of passages) {
    for (const token of passage.tokens()) {
      if (token.span.start < done) continue;
      addCommentsUpTo(token.span.start);
      add(token.span, typeOf(token));
      done = token.span.end;
    }
  }
  addCommentsUpTo(lineAt(source, to).end);
  return builder.build();
}

function typeOf(token: Token): TokenType {
  const { role, text } = token;
  if (nameIn(token) !== undefined || /^(?:@|\$\{)/.test(text)) return 'variable';
  if (text.startsWith('"')) return 'string';
  if (/^(?:any|<ip>|<none>)$/i.test(text)) return 'enumMember';
  if (TYPES[role]) return TYPES[role];
  if (/^[<>=]*[\d:][\da-f.:/<>-]*$/i.test(text) || (role === 'address' && text.includes(':'))) return 'number';
  if (role === 'member' && text.includes(':')) return 'number';
  return role === 'member' && text.includes('.') ? 'string' : 'enumMember';
}
