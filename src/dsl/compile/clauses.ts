/** Cuts a sentence into the parts that one rule header can name: one protocol each, with what `unless` leaves of it. */
import type { Located } from '../../base/source';
import type { Sentence } from '../../model/firewall/sentence';
import { TRANSPORTS_OF } from '../sentences/vocabulary';

/** One protocol of a sentence. No connection belongs to two clauses of the same sentence. */
export interface Clause {
  readonly sentence: Sentence;
  /** The protocol of the sentence that it comes from. `ip unless tls` also has a clause for `tcp`. */
  readonly written: Located<string>;
  readonly protocol: string;
  /** For `dns`, when only one of its two transports is left. */
  readonly over?: string;
  /** What it does not match: IP protocols for `ip`, and applications for `tcp` and `udp`. */
  readonly without: readonly string[];
}

const ICMP = ['1', '58'];

/** The server ports on which the engine looks for a protocol. It knows the others by their first bytes. */
export const RECOGNISED_PORTS: Readonly<Record<string, readonly number[] | undefined>> = {
  dns: [53],
  quic: [80, 443],
  ntp: [123],
};

export function clausesOf(sentence: Sentence): Clause[] {
  const { protocol: only, protocols } = sentence.traffic;
  if (protocols.length === 1 && !sentence.unless) {
    return [{ sentence, written: only, protocol: only.value, without: [] }];
  }
  const named = protocols.map(({ value }) => value);
  const unless = sentence.unless?.flatMap(({ value }) => (value === 'icmp' ? ICMP : value)) ?? [];
  const applicationsOver = (transport: string): string[] =>
    unless.filter((name) => TRANSPORTS_OF[name]?.includes(transport));

  return protocols.flatMap((written): Clause[] => {
    const { value } = written;
    const clause = (protocol: string, without: readonly string[] = []): Clause => ({
      sentence,
      written,
      protocol,
      without,
    });
    if (value === 'ip') {
      const whole = unless.filter((name) => !TRANSPORTS_OF[name]);
      const partly = ['tcp', 'udp'].filter((name) => !whole.includes(name) && applicationsOver(name).length > 0);
      return [...partly.map((name) => clause(name, applicationsOver(name))), clause('ip', [...whole, ...partly])];
    }
    if (named.includes('ip') || unless.includes(value) || (ICMP.includes(value) && named.includes('icmp'))) return [];
    if (value === 'icmp') {
      const left = ICMP.filter((number) => !unless.includes(number));
      return left.length === ICMP.length ? [clause(value)] : left.map((number) => clause(number));
    }
    const transports = TRANSPORTS_OF[value];
    if (!transports) return [clause(value, applicationsOver(value))];
    const left = transports.filter((name) => !unless.includes(name) && !named.includes(name));
    return left.length === transports.length ? [clause(value)] : left.map((over) => ({ ...clause(value), over }));
  });
}

/**
 * Whether the clause matches connections of this kind.
 *
 * @param transport `tcp`, `udp` or the number of another IP protocol.
 * @param application Absent for bytes of no protocol that a sentence can name.
 */
export function takes({ protocol, over, without }: Clause, transport: string, application?: string): boolean {
  if (protocol === 'ip') return !without.includes(transport);
  if (protocol === 'icmp') return ICMP.includes(transport);
  if (protocol === transport) return application === undefined || !without.includes(application);
  return protocol === application && (over ?? transport) === transport;
}

/** Whether it matches every TCP connection, and so can act on the SYN. */
export function takesAllTcp(clause: Clause): boolean {
  return takes(clause, 'tcp') && (clause.protocol === 'ip' || clause.without.length === 0);
}

export function takesTls(clause: Clause): boolean {
  return takes(clause, 'tcp', 'tls');
}

export function isApplication({ protocol }: Clause): boolean {
  return TRANSPORTS_OF[protocol] !== undefined;
}

/** Whether it is `tcp` or `udp` less some applications. */
export function leavesOutApplications({ protocol, without }: Clause): boolean {
  return protocol !== 'ip' && without.length > 0;
}

/** Whether some of its connections run over the transport. */
export function runsOver(clause: Clause, transport: 'tcp' | 'udp'): boolean {
  const transports = TRANSPORTS_OF[clause.protocol];
  return transports
    ? transports.includes(transport) && (clause.over ?? transport) === transport
    : takes(clause, transport);
}

/** Whether it cannot tell its TCP connections from others before the handshake is over. */
export function waitsForHandshake(clause: Clause): boolean {
  return runsOver(clause, 'tcp') && !takesAllTcp(clause);
}

/** The IP protocols whose packets the engine pairs into connections. Of any other, each packet opens one. */
export function hasReplies({ protocol }: Clause): boolean {
  return !/^\d/.test(protocol) || [...ICMP, '132'].includes(protocol);
}

/** Whether it must see the name that the client asks for. */
export function readsName({ sentence: { traffic } }: Clause): boolean {
  return traffic.hosts.length > 0 || traffic.exceptHosts !== undefined || traffic.categories !== undefined;
}

const KINDS_WITH_PORTS = [
  ['tcp'],
  ['udp'],
  ...Object.entries(TRANSPORTS_OF).flatMap(([name, transports]) => transports!.map((transport) => [transport, name])),
] as [transport: string, application?: string][];

/** Whether some kind of connection belongs to both. */
export function shareProtocol(a: Clause, b: Clause): boolean {
  if (KINDS_WITH_PORTS.some((kind) => takes(a, ...kind) && takes(b, ...kind))) return true;
  if (namesPorts(a) || namesPorts(b)) return false;
  // -1 stands for a protocol number that neither clause names, which only `ip` matches.
  const numbers = [...ICMP, '-1', a.protocol, b.protocol].filter((name) => /\d$/.test(name));
  return numbers.some((number) => takes(a, number) && takes(b, number));
}

export function namesPorts({ sentence: { traffic } }: Clause): boolean {
  return traffic.from.ports.kind !== 'any' || traffic.to.ports.kind !== 'any';
}
