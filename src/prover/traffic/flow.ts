import { IpAddress } from '../../ip/ip-address';
import { ADDRESS_AS_HOST, NO_HOST_NAME } from '../../model/firewall/sentence';
import { APPS, conversationOf, CONVERSATIONS, DHCP_PORTS, isRecognisedOn, PROTOCOL, type App } from './conversation';
import { holds } from './diagram';
import type { Header } from './header';
import { HTTP_DEFAULTS, textsOf } from './request-texts';
import type { Point } from './space';
import { hostValue } from './text-test';

/**
 * One connection. It has at most one of `tls`, `http`, `dns`, `ssh`, `quic` and `ntp`. With none, it carries bytes of no
 * known protocol.
 */
export interface Flow {
  /** `icmp` is an echo, in either IP version. Any other protocol goes by its number. */
  readonly protocol: 'tcp' | 'udp' | 'icmp' | number;
  /** The address of the side that opens the connection. */
  readonly source: string;
  /** @default 40000 */
  readonly sourcePort?: number;
  /** An address of the same IP version. */
  readonly destination: string;
  /** Required for TCP and UDP. */
  readonly destinationPort?: number;
  /** `split` sends the ClientHello in two packets. `ja3` and `ja4` are the client's fingerprints, unknown if left out. */
  readonly tls?: { readonly sni?: string; readonly split?: boolean; readonly ja3?: string; readonly ja4?: string };
  /** What is left out is `GET`, `/` and `curl/8.5.0`, with no Host header. */
  readonly http?: {
    readonly host?: string;
    readonly method?: string;
    readonly uri?: string;
    readonly userAgent?: string;
  };
  /** Recognised on port 53 only. */
  readonly dns?: { readonly query: string };
  /** An SSH client's greeting. */
  readonly ssh?: Record<string, never>;
  /** A client's first datagram, with its ClientHello. Recognised on UDP ports 443 and 80 only. */
  readonly quic?: { readonly sni?: string };
  /** A request for the time. Recognised on UDP port 123 only. */
  readonly ntp?: Record<string, never>;
  /**
   * The country of the source, as two capital letters.
   * @default - not known, except that a private address has none
   */
  readonly sourceCountry?: string;
  /**
   * The country of the destination, as two capital letters.
   * @default - not known, except that a private address has none
   */
  readonly destinationCountry?: string;
  /**
   * All of AWS's categories that the name and the URL are in.
   * @default - not known
   */
  readonly categories?: readonly string[];
}

/** What is said of a connection's countries and categories. The rest stays unknown. */
export type GivenFacts = Pick<Flow, 'sourceCountry' | 'destinationCountry' | 'categories'>;

export const CLIENT_PORT = 40000;

/** Methods by which the engine recognises HTTP from the request alone. */
export const HTTP_METHODS: readonly string[] =
  'GET POST PUT HEAD DELETE OPTIONS PATCH TRACE PROPFIND PROPPATCH MKCOL COPY MOVE LOCK UNLOCK REPORT'.split(' ');

/** A valid flow as the engine sees it, its texts normalised as its buffers are. */
export function pointOf(flow: Flow): Point {
  const [source, destination] = [IpAddress.parse(flow.source), IpAddress.parse(flow.destination)];
  const named = flow.protocol === 'icmp' && source.version === 6 ? 'icmpv6' : flow.protocol;
  const protocol = typeof named === 'number' ? named : PROTOCOL[named];
  const app = recognisedIn(flow);
  const conversation = CONVERSATIONS.find(
    (each) => each.protocol === protocol && each.app === app && !!each.split === !!flow.tls?.split,
  );
  const texts = app === carriedBy(flow) ? textsOf(flow) : {};
  const values = {
    kind: app ? conversation!.kinds[0]! : protocol,
    source: source.position,
    destination: destination.position,
    sourcePort: flow.sourcePort ?? CLIENT_PORT,
    destinationPort: flow.destinationPort ?? 0,
    host: hostValue(texts.host ?? ''),
  };
  return {
    values,
    texts: { ...texts, host: texts.host || undefined },
    fingerprints: { ja3: flow.tls?.ja3, ja4: flow.tls?.ja4 },
  };
}

function carriedBy(flow: Pick<Flow, (typeof APPS)[number]>): App | undefined {
  return APPS.find((name) => flow[name] !== undefined);
}

/** The protocol that the engine takes a flow for, which on some ports is not the one that it carries. */
function recognisedIn(flow: Flow): App | undefined {
  const { protocol, destinationPort: port = 0 } = flow;
  const carried = carriedBy(flow);
  if (carried && isRecognisedOn(carried, port)) return carried;
  if (protocol !== 'udp') return undefined;
  // A DNS or NTP message starts like the short header of QUIC, and is too short for DHCP.
  if (carried === 'dns' || carried === 'ntp') return isRecognisedOn('quic', port) ? 'quic' : undefined;
  return holds(DHCP_PORTS, port) ? 'other' : undefined;
}

/** The flow that a point stands for, as it is shown to users. */
export function flowOf({ values, texts, fingerprints }: Point): Flow {
  const kind = values.kind as number;
  const { protocol = kind, app, hasPorts, split } = conversationOf(kind);
  const names: Record<number, Flow['protocol']> = { 6: 'tcp', 17: 'udp', 1: 'icmp', 58: 'icmp' };
  const { host, ...request } = texts;
  const named = (key: string): Record<string, string> => (host === undefined ? {} : { [key]: host });
  return {
    protocol: names[protocol] ?? protocol,
    source: IpAddress.atPosition(values.source as bigint).toString(),
    ...(hasPorts && { sourcePort: values.sourcePort as number }),
    destination: IpAddress.atPosition(values.destination as bigint).toString(),
    ...(hasPorts && { destinationPort: values.destinationPort as number }),
    ...(app === 'tls' && { tls: { ...named('sni'), ...(split && { split }), ...fingerprints } }),
    ...(app === 'http' && { http: { ...named('host'), ...HTTP_DEFAULTS, ...request } }),
    ...(app === 'dns' && { dns: { query: host ?? '' } }),
    ...(app === 'ssh' && { ssh: {} }),
    ...(app === 'quic' && { quic: named('sni') }),
    ...(app === 'ntp' && { ntp: {} }),
  };
}

/** Whether a `host` clause can hold the name as it is. */
export function isWritableName(name: string): boolean {
  return name.length <= 253 && /^[\w-]{1,63}(\.[\w-]{1,63})*$/.test(name) && name.toLowerCase() !== 'any';
}

/** A phrase, and then as a comment what no phrase can say, so that it still parses. It may have remarks already. */
export function withRemarks(phrase: string, remarks: readonly string[]): string {
  return remarks.length === 0 ? phrase : `${phrase}${phrase.includes('  # ') ? ';' : '  #'} ${remarks.join('; ')}`;
}

/**
 * A flow as a phrase from which `explain` takes that flow again, with a remark for whatever a phrase cannot say.
 *
 * @param names What stands in for its values.
 */
export function describeFlow(connection: Flow, names: Readonly<Partial<Record<keyof Header, string>>> = {}): string {
  const flow = { ...connection, ...names };
  const { protocol, tls, http, dns, quic, sourceCountry, destinationCountry, categories } = flow;
  const app = carriedBy(flow);
  const host = hostOf(connection);
  const hasPorts = protocol === 'tcp' || protocol === 'udp' || protocol === PROTOCOL.sctp;
  const endpoint = (address: string, country?: string, port?: number | string): string =>
    `${address}${country ? ` country ${country}` : ''}${port === undefined || !hasPorts ? '' : ` port ${port}`}`;
  const isCategorised = (tls ?? http) && host && categories?.length;
  const words = [
    // A protocol that goes by its number takes no port.
    app ?? (protocol === PROTOCOL.sctp ? 'ip' : protocol),
    `from ${endpoint(flow.source, sourceCountry, flow.sourcePort === CLIENT_PORT ? undefined : flow.sourcePort)}`,
    `to ${endpoint(flow.destination, destinationCountry, flow.destinationPort)}`,
    ...((tls ?? quic ?? http ?? dns) ? hostClauseFor(host) : []),
    ...(isCategorised ? [`category ${categories.map((name) => `"${name}"`).join(', ')}`] : []),
    ...(dns && protocol === 'tcp' ? ['unless udp'] : protocol === PROTOCOL.sctp ? ['unless tcp, udp'] : []),
  ];
  return withRemarks(words.join(' '), remarksOn(connection));
}

/** What no phrase can say of a flow. `asTyped` reads these words back, so the two must change together. */
export function remarksOn(flow: Flow): string[] {
  const { tls, http, categories } = flow;
  const host = hostOf(flow);
  const { method = HTTP_DEFAULTS.method, uri = HTTP_DEFAULTS.uri, userAgent = HTTP_DEFAULTS.userAgent } = http ?? {};
  const remarks = [
    host && !isWritableName(host) && `host ${host}`,
    tls?.split && 'ClientHello in two packets',
    tls?.ja3 && `JA3 ${tls.ja3}`,
    tls?.ja4 && `JA4 ${tls.ja4}`,
    (method !== HTTP_DEFAULTS.method || uri !== HTTP_DEFAULTS.uri) && `${method} ${uri}`,
    userAgent !== HTTP_DEFAULTS.userAgent && `User-Agent ${userAgent}`,
    categories &&
      !((tls ?? http) && host && categories.length === 1) &&
      `in ${categories.join(' and ') || 'no category'}`,
  ];
  return remarks.filter(Boolean) as string[];
}

export function hostOf({ tls, quic, http, dns }: Flow): string | undefined {
  return tls?.sni ?? quic?.sni ?? http?.host ?? dns?.query;
}

function hostClauseFor(host: string | undefined): string[] {
  if (!host) return [`host ${NO_HOST_NAME}`];
  return isWritableName(host) ? [`host ${host}`] : /^\[[\da-f:]+\]$/.test(host) ? [`host ${ADDRESS_AS_HOST}`] : [];
}
