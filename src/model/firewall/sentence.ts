import type { Located, Span } from '../../base/source';
import type { SetExpression } from './set-expression';
import type { StatefulRule } from './stateful-rule';

/** Among hosts: an IP address in place of a name. */
export const ADDRESS_AS_HOST = '<ip>';

/** Among hosts: a request that names none. */
export const NO_HOST_NAME = '<none>';

/** Countries in capitals, as ISO 3166-1 has them: the members, less the exceptions. */
export interface Countries {
  /** Empty for `any except …`, which also holds an address that is in no country. */
  readonly members: readonly Located<string>[];
  readonly exceptions: readonly Located<string>[];
  readonly span: Span;
}

/**
 * One side of a connection. `a except b` is the list `[a, !b]`, and what is left out is `any`. A list is always flat,
 * however its named sets nest. Sentences that use the same set share its `items`, so key a cache on those.
 */
export interface Endpoint {
  /** In a claim, an item may be a place. */
  readonly addresses: SetExpression;
  /** The address must also be in one of these. Absent for any. */
  readonly countries?: Countries;
  readonly ports: SetExpression;
}

/**
 * A set of connections. Alone it is a question; with an action it is a sentence.
 *
 * Named sets are resolved into it. A member keeps the span where it was written, which may be in another file, and
 * the arrays of a set are shared by all that use it.
 */
export interface Traffic {
  /**
   * One or more, all different: `ip`, `tcp`, `udp`, `icmp`, `tls`, `http`, `dns`, `ssh`, `quic`, `ntp`, or the number
   * of another IP protocol. Every other part applies to each of them.
   */
  readonly protocols: readonly Located<string>[];
  /** The first of `protocols`. */
  readonly protocol: Located<string>;
  /** The side that opens the connection. */
  readonly from: Endpoint;
  readonly to: Endpoint;
  /**
   * Empty for any host, which includes `<ip>` and `<none>`. Each is one of those two, or a name in lower case. A leading
   * dot matches a name and its subdomains, and a label that is `*`, which is never the first, matches exactly one label.
   * A name may hold a placeholder.
   */
  readonly hosts: readonly Located<string>[];
  /** What is left out of `hosts`, in the same forms. Absent, and never empty, when nothing is. */
  readonly exceptHosts?: readonly Located<string>[];
  /** AWS must put the host in one of these, spelt as AWS spells them. Absent, and never empty, for any. */
  readonly categories?: readonly Located<string>[];
  /**
   * Present if it uses a named set: the same traffic with `$NAME` in the place of each. That is a variable among
   * addresses and ports, and the text `$NAME` elsewhere. It is what is printed, and what sids are derived from, so
   * that they stay when a set gains or loses members.
   */
  readonly written?: Traffic;
  readonly span: Span;
}

export type SentenceAction = 'pass' | 'drop' | 'reject' | 'alert' | 'forward';

export interface Sentence {
  readonly action: Located<SentenceAction>;
  readonly traffic: Traffic;
  /** It does not match connections of these protocols, each of which can be part of the traffic. Never empty. */
  readonly unless?: readonly Located<string>[];
  /** The word `log`, which makes a pass write an alert. */
  readonly log?: Span;
  readonly message?: Located<string>;
  readonly sid?: Located<number>;
  /** Upper-case TCP flags: of those in `masks` (all, when empty), exactly `flags` are set. */
  readonly tcpFlags?: Located<{ readonly flags: readonly string[]; readonly masks: readonly string[] }>;
  readonly span: Span;
}

/** One of the stateful rules that a sentence compiles to. */
export interface CompiledRule extends StatefulRule {
  readonly sentence: Sentence;
  /**
   * - `sentence`: it does what the sentence says.
   * - `other-packets`: it passes replies, a handshake or the start of a ClientHello, and decides no connection.
   * - `default-action`: it goes ahead of the policy's default drop or drops in its place. `sentence` only needs it.
   */
  readonly serves: 'sentence' | 'other-packets' | 'default-action';
}

export function isCompiled(rule: StatefulRule): rule is CompiledRule {
  return 'serves' in rule;
}
