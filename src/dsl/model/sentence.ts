import type { Located, Span } from '../source';
import type { SetExpression } from './set-expression';

/** One side of a connection. `a except b` is the list `[a, !b]`, and what is left out is `any`. */
export interface Endpoint {
  readonly addresses: SetExpression;
  readonly ports: SetExpression;
}

/** A set of connections. Alone it is a question; with an action it is a sentence. */
export interface Traffic {
  /** Lower case: `ip`, `tcp`, `udp`, `icmp`, `tls`, `http` and so on. */
  readonly protocol: Located<string>;
  /** The side that opens the connection. */
  readonly from: Endpoint;
  readonly to: Endpoint;
  /** Empty for any host. A leading dot matches a name and its subdomains. A name may hold a placeholder. */
  readonly hosts: readonly Located<string>[];
  readonly span: Span;
}

export type SentenceAction = 'pass' | 'drop' | 'reject' | 'alert' | 'forward';

export interface Sentence {
  readonly action: Located<SentenceAction>;
  readonly traffic: Traffic;
  readonly message?: Located<string>;
  readonly sid?: Located<number>;
  /** Upper-case TCP flags: of those in `masks` (all, when empty), exactly `flags` are set. */
  readonly tcpFlags?: Located<{ readonly flags: readonly string[]; readonly masks: readonly string[] }>;
  readonly span: Span;
}
