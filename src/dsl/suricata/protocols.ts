import type { Bounds } from '../../ip/intervals';

export const IP_PROTOCOL_NUMBERS: Bounds<number> = [0, 256];

export type Transport = 'tcp' | 'udp' | 'icmp' | 'sctp';

export type FlowDirection = 'to_server' | 'to_client';

/** What may stand as the protocol in a rule's header. */
export interface Protocol {
  readonly name: string;
  /** Absent when it stands for every IP protocol. */
  readonly transports?: readonly Transport[];
  /** The application protocols that it stands for. Absent for a network or transport protocol. */
  readonly applications?: readonly string[];
  /** Set where the rule looks only at single packets, or only at the reassembled stream. */
  readonly scope?: 'packet' | 'stream';
}

const OVER_TCP =
  'http1 http2 doh2 ftp ftp-data smtp imap pop3 tls ssh smb modbus dnp3 rfb mqtt pgsql telnet websocket rdp';
const OVER_UDP = 'ntp tftp ike quic dhcp bittorrent-dht mdns snmp';
const OVER_BOTH = 'dcerpc dns enip nfs krb5 sip ldap';

function applications(names: string, ...transports: Transport[]): Protocol[] {
  return names.split(' ').map((name) => ({ name, transports, applications: [name] }));
}

export const PROTOCOLS: ReadonlyMap<string, Protocol> = new Map(
  (
    [
      ...['ip', 'ipv4', 'ipv6', 'ip4', 'ip6', 'pkthdr'].map((name) => ({ name })),
      { name: 'tcp', transports: ['tcp'] },
      { name: 'udp', transports: ['udp'] },
      ...['icmp', 'icmpv4', 'icmpv6'].map((name): Protocol => ({ name, transports: ['icmp'] })),
      { name: 'sctp', transports: ['sctp'] },
      { name: 'tcp-pkt', transports: ['tcp'], scope: 'packet' },
      { name: 'tcp-stream', transports: ['tcp'], scope: 'stream' },
      { name: 'http', transports: ['tcp'], applications: ['http1', 'http2'] },
      ...applications(OVER_TCP, 'tcp'),
      ...applications(OVER_UDP, 'udp'),
      ...applications(OVER_BOTH, 'tcp', 'udp'),
      { name: 'ikev2', transports: ['udp'], applications: ['ike'] },
    ] satisfies Protocol[]
  ).map((protocol) => [protocol.name, protocol]),
);

/** The names that `app-layer-protocol`, `app-layer-event` and `frame` take, in lower case only. */
export const APPLICATION_NAMES: readonly string[] = [...PROTOCOLS.values()]
  .filter((protocol) => protocol.applications)
  .map(({ name }) => name);

export function isAppProtocol(name: string): boolean {
  return PROTOCOLS.get(name)?.applications !== undefined;
}

/** The name that sentences and the evaluator have for an application protocol. */
export function applicationName(name: string): string {
  return name === 'ssl' ? 'tls' : name === 'http1' ? 'http' : name;
}

/** What people write for a protocol that the engine has under another name. */
export const PROTOCOL_MEANT: ReadonlyMap<string, string> = new Map([
  ['https', 'tls'],
  ['ssl', 'tls'],
  ['kerberos', 'krb5'],
]);

export const ACTIONS: readonly string[] = 'pass drop reject alert rejectsrc rejectdst rejectboth config'.split(' ');

/** The engine reads no more bytes of a rule than this. */
export const LONGEST_RULE = 8191;

export const DIRECTIONS: readonly string[] = ['->', '<>', '=>'];

/** The steps of each parser that has more than a start and an end. A header may name one, as in `tls:server_hello`. */
const STEPS: Readonly<Record<string, string>> = {
  http1:
    'request_line request_headers request_body request_trailer ' +
    'response_line response_headers response_body response_trailer',
  smtp: 'request_data response_data',
  tls:
    'client_in_progress client_hello_done client_cert_done client_handshake_done client_finished ' +
    'server_in_progress server_hello server_cert_done server_hello_done server_handshake_done server_finished',
  ssh:
    'request_in_progress request_banner_wait_eol request_banner_done request_finished ' +
    'response_in_progress response_banner_wait_eol response_banner_done response_finished',
};

/** The hooks that may follow a protocol's name and a colon. */
export function hooksOf({ name, applications }: Protocol): string[] {
  if (!applications) return ['all', 'flow_start', 'pre_flow', 'pre_stream'];
  if (name === 'http') return [];
  return ['request_started', 'request_complete', 'response_started', 'response_complete'].concat(
    STEPS[name]?.split(' ') ?? [],
  );
}

/** What `app-layer-state` takes. Only two parsers have the names for a start and an end among their own states. */
export function statesOf(protocol: Protocol): string[] {
  return ['http1', 'smtp'].includes(protocol.name) ? hooksOf(protocol) : (STEPS[protocol.name]?.split(' ') ?? []);
}

/** The direction that a hook or a state belongs to, if it has one. */
export function sideOfHook(hook: string): FlowDirection | undefined {
  if (/^(request|client)_/.test(hook)) return 'to_server';
  return /^(response|server)_/.test(hook) ? 'to_client' : undefined;
}

/** The frames of each protocol, besides `stream`, which each of these has over TCP. */
export const FRAMES: Readonly<Record<string, string>> = {
  http: 'stream',
  http1: 'request response',
  http2: 'hdr data pdu',
  doh2: 'hdr data pdu',
  smtp: 'command_line data response_line',
  tls: 'pdu hdr data alert heartbeat ssl2.hdr ssl2.pdu',
  ssh: 'record.hdr record.data record.pdu',
  smb: 'nbss.pdu nbss.hdr nbss.data smb1.pdu smb1.hdr smb1.data smb2.pdu smb2.hdr smb2.data smb3.pdu smb3.hdr smb3.data',
  dcerpc: 'pdu hdr data',
  dns: 'pdu',
  mdns: 'pdu',
  enip: 'hdr data pdu cip enip.item',
  nfs: 'rpc.pdu rpc.hdr rpc.data rpc.creds nfs.pdu nfs.status nfs4.pdu nfs4.hdr nfs4.ops nfs4.status',
  sip: 'pdu request.line response.line request.headers response.headers request.body response.body',
  rfb: 'pdu',
  mqtt: 'pdu header data',
  telnet: 'pdu ctl data',
  websocket: 'header pdu data',
  ldap: 'pdu',
};
