/** Policies whose rules ask for countries and share variables, and flows that carry any of the modelled protocols. */
import fc from 'fast-check';
import { flowCase } from './policy-cases';

/** The database of the engine tests. 203.0.113.9 is public, and has no country. */
export const COUNTRIES = { '198.51.100.0/24': 'RU', '192.0.2.0/25': 'US', '192.0.2.128/25': 'DE' };

const COUNTRY_OF = { '198.51.100.7': 'RU', '192.0.2.7': 'US', '192.0.2.200': 'DE' };

/** The flow with the countries that the database has for it. */
export function located(flow) {
  const [sourceCountry, destinationCountry] = [COUNTRY_OF[flow.source], COUNTRY_OF[flow.destination]];
  return { ...flow, ...(sourceCountry && { sourceCountry }), ...(destinationCountry && { destinationCountry }) };
}

const words = (text: string) => fc.constantFrom(...text.trim().split(/\s+/));
const optional = (arbitrary: fc.Arbitrary<string>) => fc.oneof(fc.constant(''), arbitrary);
const option = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

const datagram = fc
  .tuple(
    fc.constantFrom(
      ...[{}, { ntp: {} }, { quic: {} }, { dns: { query: 'example.com' } }],
      ...['example.com', 'a.example.com', 'A.Example.com', 'www.example.net'].map((sni) => ({ quic: { sni } })),
    ),
    fc.constantFrom(443, 443, 443, 123, 123, 80, 53, 67, 68, 8443),
  )
  .map(([payload, destinationPort]) => ({ protocol: 'udp', destinationPort, ...payload }));

/** Every kind of flow, between the addresses given. */
export function flowBetween(addresses: readonly string[], { split = false } = {}) {
  return fc
    .tuple(
      fc.shuffledSubarray([...addresses], { minLength: 2, maxLength: 2 }),
      fc.oneof({ weight: 3, arbitrary: flowCase({ split }) }, { weight: 1, arbitrary: datagram }),
    )
    .map(([[source, destination], flow]) => ({ ...flow, source, destination }));
}

export const ADDRESSES = ['10.0.1.5', '10.0.2.9', '192.168.0.7', ...Object.keys(COUNTRY_OF)];

export const countryOption = option(
  'geoip:',
  optional(words('src, dst, dst, any, both,')),
  words('RU RU US DE,RU US,DE,CN !US !RU,DE US,!DE'),
  ';',
);

const bit = words('aa aa bb cc');
const counter = words('one one two');
const comma = fc.constantFrom(',', ',', ', ');

const bitTest = option(
  'flowbits:',
  words('isset isset isnotset'),
  comma,
  fc.oneof(bit, words('aa bb aa|bb bb|cc')),
  ';',
);
const bitChange = option('flowbits:', words('set set set unset toggle'), comma, bit, ';');
const counterTest = option(
  'flowint:',
  counter,
  comma,
  fc.oneof(words('isset notset isnotset'), option(words('== != < <= > >='), comma, words('0 1 2 3 5'))),
  ';',
);
const counterChange = option('flowint:', counter, comma, words('+ + + - ='), comma, words('0 1 1 1 2'), ';');

const SUBJECTS = [
  ...['ip', 'ip', 'tcp', 'tcp', 'tcp', 'udp', 'icmp', 'tls', 'tls', 'http', 'dns', 'ssh'].map((name) => [name, '']),
  ['quic', ''],
  ['ntp', ''],
  ['tls', 'tls.sni; content:"example.com"; endswith; nocase;'],
  ['tls', 'tls.sni; content:!"www."; startswith;'],
  ['tls', 'ssl_state:client_hello;'],
  ['http', 'http.host; content:"example.com"; endswith;'],
  ['dns', 'dns.query; content:"example";'],
  ['quic', 'quic.sni; dotprefix; content:".example.com"; endswith; nocase;'],
  ['tcp', 'app-layer-protocol:!tls;'],
  ['ip', 'app-layer-protocol:http;'],
];

/** Rules on datagrams: by every application that AWS allows in a header, and by the name in QUIC. */
export const APPLICATION_SUBJECTS = [
  ...'udp ip quic quic quic ntp ntp dns dhcp tftp ikev2 krb5 ftp smtp imap smb dcerpc http2'
    .split(' ')
    .map((name) => [name, '']),
  ...'quic !quic ntp !ntp dhcp !dhcp failed !smtp'.split(' ').map((name) => ['ip', `app-layer-protocol:${name};`]),
  ['quic', 'quic.sni; content:"example.com"; startswith; endswith;'],
  ['quic', 'quic.sni; dotprefix; content:".example.com"; endswith; nocase;'],
  ['quic', 'quic.sni; content:!"www."; startswith;'],
  ['udp', 'quic.sni; content:".net"; endswith;'],
  ['quic', 'quic.sni; content:"a"; nocase; pcre:"/^a\\.example/i";'],
];

/** The text of a rule, without its sid. `extras` gives its last options. */
export function ruleWith(extras: fc.Arbitrary<string>, subjects = SUBJECTS) {
  const address = words('any any any $HOME_NET $EXTERNAL_NET');
  return fc
    .record({
      action: words('pass pass drop alert alert alert'),
      subject: fc.constantFrom(...subjects),
      header: option(address, ' any ', words('-> -> -> -> -> <>'), ' ', address),
      port: words('any any any 443'),
      flow: optional(words('to_server to_server to_client established not_established established,to_server')),
      extras,
    })
    .map(({ action, subject: [protocol, reads], header, port, flow, extras }) => {
      const state = flow && !(flow === 'to_client' && /\.(sni|host|query)/.test(reads)) ? `flow:${flow};` : '';
      const options = [reads, state, extras].filter(Boolean).join(' ');
      return `${action} ${protocol} ${header} ${protocol === 'icmp' ? 'any' : port} (${options}`;
    });
}

export const variableOptions = fc.oneof(
  option(bitChange),
  option(optional(bitTest), optional(bitChange)),
  option(bitTest, optional(bitChange)),
  option(counterChange),
  option(counterTest, optional(fc.oneof(counterChange, bitChange))),
);

/** Up to `most` rules with sids in no order. */
export function rulesOf(rule: fc.Arbitrary<string>, most: number) {
  const sids = Array.from({ length: most }, (_, index) => index + 1);
  return fc
    .tuple(fc.array(rule, { minLength: most / 2, maxLength: most }), fc.shuffledSubarray(sids, { minLength: most }))
    .map(([rules, order]) => rules.map((text, index) => `${text} sid:${order[index]};)`));
}

/**
 * Many small policies in one, each for a client of its own: some rules that change a bit, and a drop that tests it. The
 * packet that is dropped then shows exactly when the engine makes each change.
 */
export function timingCase(clients: number) {
  const rule = (action, extras) =>
    fc.tuple(fc.constantFrom(...SUBJECTS), optional(words('flow:to_server;')), extras).map(
      ([[protocol, reads], flow, last]) =>
        (client) =>
          `${action} ${protocol} ${client} any -> any any (${reads} ${flow} ${last}`,
    );
  const part = fc.record({
    writers: fc.array(rule('alert', option('flowbits:', words('set set toggle unset'), ',aa;')), {
      minLength: 3,
      maxLength: 5,
    }),
    reader: fc.oneof(
      rule('drop', words('flowbits:isset,aa; flowbits:isnotset,aa;')),
      fc.constant((client) => `drop ip ${client} any <> any any (flowbits:isset,aa;`),
    ),
    flows: fc.array(flowBetween(ADDRESSES, { split: true }), { minLength: 10, maxLength: 10 }),
  });
  return fc.array(part, { minLength: clients, maxLength: clients }).map((parts) => {
    const clientOf = (index) => `10.0.100.${index + 1}`;
    const writers = parts.flatMap((each, index) => each.writers.map((write) => write(clientOf(index))));
    const readers = parts.map(({ reader }, index) => reader(clientOf(index)));
    return [
      [...writers, ...readers].map((text, index) => `${text} sid:${index + 1};)`),
      parts.flatMap(({ flows }, index) => flows.map((flow) => ({ ...flow, source: clientOf(index) }))),
    ];
  });
}
