/**
 * The words of rules and sentences, each with the part that it plays. The parsers give nothing for a line with an
 * error, and a line that is being typed nearly always has one, so these go by the words before each and refuse nothing.
 */
import type { Span } from '../../base/source';

export type Role =
  /** The first word of a line, or of a `raw` rule. */
  | 'action'
  | 'protocol'
  | 'address'
  | 'port'
  | 'direction'
  /** The keyword of a rule's option, or a part of its value. */
  | 'option'
  | 'value'
  /** A word of a sentence that starts a clause, such as `from`. */
  | 'clause'
  | 'verdict'
  | 'host'
  | 'country'
  | 'category'
  | 'flag'
  /** A message or a sid. */
  | 'literal'
  /** The name that a `let` defines, and an item of its set. */
  | 'name'
  | 'member'
  /** What an `include` names. */
  | 'path';

export interface Token {
  readonly role: Role;
  readonly text: string;
  readonly span: Span;
  /** True in a Suricata rule, `raw` or not. */
  readonly isInRule: boolean;
  /** For a `value`: the keyword of its option in lower case, the whole value, and where in that it starts. */
  readonly option?: { readonly keyword: string; readonly value: string; readonly offset: number };
}

/** A rule or a statement, with the lines that continue it. */
export interface Passage {
  readonly span: Span;
  tokens(): Token[];
}

const SET_ROLES: readonly Role[] = ['address', 'port', 'host', 'country', 'category', 'member'];

export function takesSets(role: Role): boolean {
  return SET_ROLES.includes(role);
}

/** The set or rule variable that a token defines or uses, without its `$`. */
export function nameIn({ role, text }: Token): string | undefined {
  if (role === 'name') return /^\w+$/.test(text) ? text : undefined;
  return takesSets(role) ? /^\$(\w+)$/.exec(text)?.[1] : undefined;
}
