import type { ExpectedVerdict } from '../../model/firewall/claim';
import type { SentenceAction } from '../../model/firewall/sentence';

export const ACTIONS: readonly SentenceAction[] = ['pass', 'drop', 'reject', 'alert', 'forward'];

export const PROTOCOLS: readonly string[] = ['ip', 'tcp', 'udp', 'icmp', 'tls', 'http', 'dns', 'ssh', 'quic', 'ntp'];

/** Those whose request names a host: in the SNI, the Host header or the query. */
export const HOST_PROTOCOLS: readonly string[] = ['tls', 'http', 'dns'];

/** Those that may have a `host` clause. */
export const PROTOCOLS_WITH_HOSTS: readonly string[] = ['tls', 'http', 'dns', 'quic'];

/** Those whose hosts AWS sorts into categories. */
export const PROTOCOLS_WITH_CATEGORIES: readonly string[] = ['tls', 'http'];

/** What each application protocol runs over. */
export const TRANSPORTS_OF: Readonly<Record<string, readonly string[] | undefined>> = {
  tls: ['tcp'],
  http: ['tcp'],
  ssh: ['tcp'],
  dns: ['udp', 'tcp'],
  quic: ['udp'],
  ntp: ['udp'],
};

export const VERDICTS: readonly ExpectedVerdict[] = ['allow', 'block', 'inspect'];

/** The first words of the lines that are not sentences. */
export const LINE_KEYWORDS: readonly string[] = ['let', 'include', 'raw', 'expect'];

/** Those that AWS can answer with a reset. */
export const REJECTABLE_PROTOCOLS: readonly string[] = ['tcp', 'tls', 'http', 'ssh'];

export const HIGHEST_SID = 4_294_967_294;

export function hasPorts(protocol: string): boolean {
  return protocol !== 'icmp' && PROTOCOLS.includes(protocol);
}
