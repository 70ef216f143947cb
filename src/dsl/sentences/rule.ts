import type { Diagnostic } from '../../base/diagnostic';
import { InputError, throwOnErrors } from '../../base/errors';
import { quote } from '../../base/render';
import { type Place, spanInCode } from '../../base/source';
import type { Sentence } from '../../model/firewall/sentence';
import type { StatefulRule } from '../../model/firewall/stateful-rule';
import { printRule } from '../suricata/print';
import {
  checkPortProtocols,
  wordsOf,
  type AddressesLike,
  type PortsLike,
  type PrefixListReference,
} from './given-values';
import { printSentence } from './print';
import { readWrittenFile } from './written-file';

/** One value or a list of them. A string may be the `$NAME` of a set or a variable, an `@REFERENCE` or a CDK token. */
export type OneOrMore<T> = T | readonly T[];

/** A bit of the TCP header. */
export type TcpFlagName = 'fin' | 'syn' | 'rst' | 'psh' | 'ack' | 'urg' | 'ece' | 'cwr';

/** A method of `RuleClauses`. */
export type RuleClause = 'from' | 'to' | 'port' | 'except' | 'host' | 'flags' | 'country' | 'category';

/**
 * A rule that can be narrowed further. Every protocol has `from`, `to`, `country` and `except`, and this one
 * also `Has` the clauses named. Of them all it offers those that may come `Next`; `Item` is what `except` then takes.
 *
 * @example
 * const outbound: RuleBuilder<'port' | 'host', 'host'> = Rule.pass().tls().from('10.0.0.0/16').to('any').port(443);
 */
export type RuleBuilder<
  Has extends RuleClause,
  Next extends RuleClause = 'from' | 'to' | 'host' | 'flags' | 'category',
  Item = AddressesLike,
> = Rule & Pick<RuleClauses<Has, Next, Item>, (Has | 'from' | 'to' | 'except' | 'country') & Next>;

/** The clauses of a sentence, in its order. Each returns a new rule. */
export interface RuleClauses<Has extends RuleClause, Next extends RuleClause, Item> {
  /** The side that opens the connection. */
  from(...addresses: OneOrMore<AddressesLike>[]): RuleBuilder<Has, Exclude<RuleClause, 'from'>>;
  /** The side that accepts the connection. */
  to(...addresses: OneOrMore<AddressesLike>[]): RuleBuilder<Has, Exclude<RuleClause, 'from' | 'to'>>;
  /** The countries of the side that was named last, as ISO 3166-1 codes such as `DE`. */
  country(...codes: OneOrMore<string>[]): RuleBuilder<Has, Exclude<Next, 'country'> | 'except', string>;
  /** The ports of the side that was named last: source ports after `from`, destination ports after `to`. */
  port(...ports: OneOrMore<PortsLike>[]): RuleBuilder<Has, Exclude<Next, 'port' | 'country'> | 'except', PortsLike>;
  /** Leaves these out of the addresses, countries, ports or hosts that were given last. */
  except(...items: OneOrMore<Item>[]): RuleBuilder<Has, Exclude<Next, 'except'>>;
  /**
   * The names asked for. A leading dot matches a name and its subdomains, and a star matches one label.
   * `<ip>` is an address in place of a name, `<none>` is no name at all, and `any` holds both.
   */
  host(...names: OneOrMore<string>[]): Rule & { readonly afterHost?: never };
  /** The categories into which AWS sorts the host, such as `Malware`. */
  category(...names: OneOrMore<string>[]): Rule;
  /**
   * For stateless rules: of the flags in `of`, exactly those in `set` are set.
   * @param of - all eight, when left out
   */
  flags(set: readonly TcpFlagName[], of?: readonly TcpFlagName[]): Rule;
}

/** A protocol that sentences have a name for. */
export type RuleProtocolName = 'ip' | 'tcp' | 'udp' | 'icmp' | 'tls' | 'http' | 'dns' | 'ssh' | 'quic' | 'ntp';

/** The protocols that can follow an action. */
export interface RuleProtocols {
  /** Every protocol; with a port, every protocol that has ports. */
  ip(): RuleBuilder<'port'>;
  /** TCP, whatever it carries. */
  tcp(): RuleBuilder<'port' | 'flags'>;
  /** UDP, whatever it carries. */
  udp(): RuleBuilder<'port'>;
  /** ICMP and ICMPv6. */
  icmp(): RuleBuilder<never>;
  /** TLS on any port. Its host is the SNI. */
  tls(): RuleBuilder<'port' | 'host' | 'category'>;
  /** Unencrypted HTTP/1 on any port. Its host is the Host header. */
  http(): RuleBuilder<'port' | 'host' | 'category'>;
  /** DNS on port 53, over UDP or TCP. Its host is the name in the query. */
  dns(): RuleBuilder<'port' | 'host'>;
  /** SSH on any port. */
  ssh(): RuleBuilder<'port'>;
  /** QUIC. Its host is the SNI. */
  quic(): RuleBuilder<'port' | 'host'>;
  /** NTP. */
  ntp(): RuleBuilder<'port'>;
  /** Several protocols, as in `protocols('tls', 'http')`. A clause that one of them lacks throws. */
  protocols(...protocols: OneOrMore<RuleProtocolName | number>[]): RuleBuilder<'port' | 'host' | 'category'>;
  /** An IP protocol by its number, such as 50 for ESP. */
  protocol(number: number): RuleBuilder<never>;
}

/**
 * One sentence, which never changes. A wrong value throws at the call that gives it.
 *
 * @example
 * Rule.pass().tls().from('10.0.0.0/16').host('.amazonaws.com');
 * Rule.parse('pass tls from 10.0.0.0/16 host .amazonaws.com');
 */
export class Rule {
  /** Reads one sentence. */
  public static parse(text: string): Rule {
    if (typeof text !== 'string') throw new InputError(`a sentence is a string, not ${quote(String(text))}`);
    return new Rule(text);
  }

  /** One Suricata rule, with Suricata's meaning. Unlike a group's own text, its header can use named sets. */
  public static raw(rule: string): Rule {
    if (typeof rule !== 'string') throw new InputError(`a rule is a string, not ${quote(String(rule))}`);
    return new Rule(`raw ${rule.trim()}`);
  }

  /** Allows the connection. */
  public static pass(): RuleProtocols {
    return protocolsAfter('pass');
  }

  /** Blocks the connection silently. */
  public static drop(): RuleProtocols {
    return protocolsAfter('drop');
  }

  /** Blocks the connection with a TCP reset. */
  public static reject(): Pick<RuleProtocols, 'tcp' | 'tls' | 'http' | 'ssh' | 'protocols'> {
    return protocolsAfter('reject');
  }

  /** Logs the connection, and leaves the decision to later rules. */
  public static alert(): RuleProtocols {
    return protocolsAfter('alert');
  }

  /** Hands the packet to the stateful engine. For stateless rules only. */
  public static forward(): Pick<RuleProtocols, 'ip' | 'tcp' | 'udp' | 'icmp' | 'protocol'> {
    return protocolsAfter('forward');
  }

  /**
   * A rule is kept as text, so that the builder and the parser cannot come to mean different things.
   * @internal
   */
  protected readonly _text: string;

  /** @internal */
  public _prefixLists: readonly PrefixListReference[] = [];

  /** Never called by users, who start from `parse` or an action. */
  protected constructor(text: string) {
    this._text = text;
    const { entries, sets, expectations, diagnostics } = readWrittenFile({ text });
    throwOnErrors(diagnostics);
    if (sets.length + expectations.length > 0) {
      throw new InputError("a rule is one sentence, not a 'let' or 'expect' line; give those to the policy");
    }
    if (entries.length !== 1) {
      throw new InputError(
        `a rule is one sentence, but the text has ${entries.length}; parse one line at a time, or give the group a .fw file`,
      );
    }
  }

  // Programs keep what `host` returns in the same list or variable as any other rule, so its type can have no method that
  // `Rule` lacks. These two are therefore on every rule, and their `this` lets the compiler offer them only after `host`.

  /** Leaves these names out of the hosts. */
  public except(
    this: { readonly afterHost?: never },
    ...names: OneOrMore<string>[]
  ): Rule & { readonly afterHost?: never } {
    return reopened(this as Rule).except(...names);
  }

  /** The categories into which AWS sorts the hosts, such as `Malware`. */
  public category(this: { readonly afterHost?: never }, ...names: OneOrMore<string>[]): Rule {
    return reopened(this as Rule).category(...names);
  }

  /** Leaves out the connections of these protocols, as in `Rule.reject().tcp().to('any').port(443).unless('tls')`. */
  public unless(...protocols: OneOrMore<RuleProtocolName | number>[]): Rule {
    return reopened(this).unless(...protocols);
  }

  /** The same rule with the text that the firewall logs for it. */
  public message(text: string): Rule {
    if (typeof text !== 'string') throw new InputError(`a message is a string, not ${quote(String(text))}`);
    return labelled(this, 'message', { message: { value: text, span: spanInCode(undefined) } });
  }

  /** The same rule with a sid of your choice, in place of one derived from its content. */
  public sid(sid: number): Rule {
    if (!Number.isInteger(sid)) throw new InputError(`a sid is a whole number, not ${quote(String(sid))}`);
    return labelled(this, 'sid', { sid: { value: sid, span: spanInCode(undefined) } });
  }

  /** The same pass, which also writes an alert. */
  public log(): Rule {
    return labelled(this, 'log', { log: spanInCode(undefined) });
  }

  /** The rule as a line of a `.fw` file. */
  public toString(): string {
    const { entry } = this._read();
    return 'traffic' in entry ? printSentence(entry) : `raw ${printRule(entry)}`;
  }

  /**
   * The rule and the warnings about it, placed at the user's line of code. Its named sets are not yet resolved.
   * @internal
   */
  public _read(addedAt?: Place): { entry: Sentence | StatefulRule; diagnostics: readonly Diagnostic[] } {
    const { entries, diagnostics } = readWrittenFile({ text: this._text, addedAt });
    return { entry: entries[0]!, diagnostics };
  }
}

function reopened(rule: Rule): OpenRule {
  return new OpenRule(String(rule), [], rule._prefixLists);
}

function labelled(rule: Rule, method: string, label: Partial<Sentence>): Rule {
  const { entry } = rule._read();
  if (!('traffic' in entry)) throw new InputError(`a raw rule has no ${method}(); say it in the rule's own options`);
  return Object.assign(Rule.parse(printSentence({ ...entry, ...label })), { _prefixLists: rule._prefixLists });
}

/** Has every clause. `RuleBuilder` hides those that make no sense, and the parser refuses them. */
class OpenRule extends Rule {
  public constructor(
    text: string,
    private readonly protocols: readonly string[],
    prefixLists: readonly PrefixListReference[] = [],
  ) {
    super(text);
    this._prefixLists = prefixLists;
  }

  public from(...addresses: OneOrMore<AddressesLike>[]): OpenRule {
    return this.with('from', addresses);
  }

  public to(...addresses: OneOrMore<AddressesLike>[]): OpenRule {
    return this.with('to', addresses);
  }

  public country(...codes: OneOrMore<string>[]): OpenRule {
    return this.with('country', codes);
  }

  public port(...ports: OneOrMore<PortsLike>[]): OpenRule {
    return this.with('port', ports);
  }

  public override except(...items: OneOrMore<AddressesLike | PortsLike>[]): OpenRule {
    return this.with('except', items);
  }

  public host(...names: OneOrMore<string>[]): OpenRule {
    return this.with('host', names);
  }

  public override category(...names: OneOrMore<string>[]): OpenRule {
    const isName = (name: unknown): boolean => typeof name === 'string' && !name.startsWith('$');
    const words = names
      .flat()
      .flatMap((name) => (isName(name) ? JSON.stringify(name) : wordsOf([name], 'category').words));
    return this.withWords('category', words, []);
  }

  public override unless(...protocols: OneOrMore<RuleProtocolName | number>[]): OpenRule {
    return this.with('unless', protocols);
  }

  public flags(set: readonly TcpFlagName[], of: readonly TcpFlagName[] = []): OpenRule {
    const rule = this.with('flags', [set?.length === 0 ? 'none' : set]);
    return of.length > 0 ? rule.with('of', [of]) : rule;
  }

  private with(keyword: string, values: readonly unknown[]): OpenRule {
    const { words, prefixLists } = wordsOf(values, keyword);
    checkPortProtocols(values, this.protocols, keyword);
    return this.withWords(keyword, words, prefixLists);
  }

  private withWords(keyword: string, words: readonly string[], added: readonly PrefixListReference[]): OpenRule {
    const text = `${this._text} ${keyword} ${listed(words, keyword)}`;
    return new OpenRule(text, this.protocols, [...this._prefixLists, ...added]);
  }
}

function listed(words: readonly string[], method: string): string {
  if (words.length > 0) return words.join(', ');
  throw new InputError(`${method}() was given an empty list; give it a value, or leave out the call or the rule`);
}

function protocolsAfter(action: string): RuleProtocols {
  const start = (...protocols: OneOrMore<string | number>[]): OpenRule => {
    const { words } = wordsOf(protocols, 'protocol');
    return new OpenRule(`${action} ${listed(words, 'protocols')}`, words);
  };
  return {
    ip: () => start('ip'),
    tcp: () => start('tcp'),
    udp: () => start('udp'),
    icmp: () => start('icmp'),
    tls: () => start('tls'),
    http: () => start('http'),
    dns: () => start('dns'),
    ssh: () => start('ssh'),
    quic: () => start('quic'),
    ntp: () => start('ntp'),
    protocols: start,
    protocol: (number) => start(number),
  };
}
