import { textOf } from '../../../src/base/source';
import { formatSentences } from '../../../src/dsl/sentences/format';
import { parseClaim, parseSentences, parseTraffic } from '../../../src/dsl/sentences/parse';
import { printClaim, printExpectation, printSentence } from '../../../src/dsl/sentences/print';
import { placesIn } from '../../../src/model/firewall/claim';
import { sentencesOf } from '../../support/sentences';
import { shapeOf } from '../../support/shape';

const values = (items) => items?.map(({ value }) => value);

test('the clauses of a sentence reach the model', () => {
  const [web, other] = sentencesOf(
    'pass TLS, http to any country any except ru port 443 host .A.com, <IP> except x.*.a.com category malware LOG',
    'reject tcp unless tls, ssh',
  );
  const { protocols, to, hosts, exceptHosts, categories } = web.traffic;
  expect(
    [protocols, to.countries!.members, to.countries!.exceptions, hosts, exceptHosts, categories].map(values),
  ).toEqual([['tls', 'http'], [], ['RU'], ['.a.com', '<ip>'], ['x.*.a.com'], ['Malware']]);
  expect([textOf(web.log!), values(other.unless)]).toEqual(['LOG', ['tls', 'ssh']]);
  expect(shapeOf(sentencesOf('drop tls to any country any host any'))).toEqual(shapeOf(sentencesOf('drop tls')));
});

test.each([
  'log',
  'unless',
  'country',
  'category',
  'or',
  'at',
  'if',
  'let',
  'raw',
  'expect',
  'include',
  'drop',
  'except',
])('a host may be called %s', (name) => {
  const [first, last] = sentencesOf(`pass tls host ${name} sid 1`, `pass tls host a,\n${name} log`);
  expect([values(first.traffic.hosts), values(last.traffic.hosts), !first.log, !last.log]).toEqual([
    [name],
    ['a', name],
    true,
    false,
  ]);
});

test('a country may be spelt like a keyword', () => {
  expect(values(sentencesOf('drop ip from any country TO, at to any')[0].traffic.from.countries!.members)).toEqual([
    'TO',
    'AT',
  ]);
});

test('a stray comma spoils its own line alone', () => {
  const { sentences, diagnostics } = parseSentences({ text: 'pass tls host a.com,\n# note\ndrop ip' });
  expect([sentences.items.map(printSentence), diagnostics.map(({ span }) => textOf(span))]).toEqual([
    ['drop ip'],
    [','],
  ]);
});

test('a raw rule keeps its place among the sentences, without its comment', () => {
  const rule = 'drop tcp any any -> any 25 (content:"a #b"; sid:9;)';
  const { entries, sentences } = parseSentences({ text: `pass udp\n RAW ${rule} # why,\ndrop ip` });
  expect(entries.items.map(({ span }) => textOf(span))).toEqual(['pass udp', rule, 'drop ip']);
  expect(sentences.items).toHaveLength(2);
});

test.each([
  ['drop ip to any geoip RU', 'syntax-error', 'geoip', "'country'"],
  ['drop ip to country RU', 'syntax-error', 'country', "'to any country ...'"],
  ['drop ip country RU', 'syntax-error', 'country', "'to any country ...'"],
  ['drop ip to any port 22 country RU', 'syntax-error', 'country', 'addresses, country, port'],
  ['drop ip to any country UK', 'unknown-country', 'UK', "'GB'"],
  ['drop ip to any country Germny', 'unknown-country', 'Germny', "'DE', for Germany"],
  ['drop ip to any country "North Korea"', 'unknown-country', '"North Korea"', "'KP'"],
  ['drop ip to any country DE except DE', 'empty-sentence', 'DE except DE', 'larger set'],
  ['drop tls category Command and Control', 'syntax-error', 'and', 'double quotes'],
  ['drop tls category "a;b"', 'invalid-sentence', '"a;b"', 'AWS lists'],
  ['drop tls category "Malware', 'syntax-error', '"Malware', 'end it with'],
  ['drop tls, dns category "Malware"', 'invalid-sentence', '"Malware"', 'tls, http'],
  ['drop tls, tcp host a.com', 'invalid-sentence', 'a.com', 'tls, http, dns, quic'],
  ['drop tcp, icmp to any port 1', 'invalid-sentence', '1', "leave out 'port'"],
  ['drop tcp, 6', 'invalid-sentence', '6', 'keep one'],
  ['drop tls http', 'syntax-error', 'http', 'a comma between protocols'],
  ['drop tls host s3-*.a.com', 'invalid-sentence', 's3-*.a.com', 'one whole label'],
  ['drop tls host .*.a.com', 'invalid-sentence', '.*.a.com', "'.a.com'"],
  ['drop tls host <addr>', 'invalid-sentence', '<addr>', '<ip> or <none>'],
  ['drop tls host a.com or b.com', 'syntax-error', 'or', 'a comma'],
  ['drop tls host x.b.a.com except x.*.a.com', 'empty-sentence', 'x.b.a.com except x.*.a.com', 'larger set'],
  ['drop tls unless tcp', 'empty-sentence', 'tls', 'wider protocol first'],
  ['drop udp unless tls', 'invalid-sentence', 'tls', 'leave it out'],
  ['drop tcp except tls', 'syntax-error', 'except', "'unless'"],
  ['drop tcp unless tls host a.com', 'syntax-error', 'host', 'protocols alone'],
  ['drop ip log', 'invalid-sentence', 'log', 'every drop is logged'],
  ['drop tcp at syn', 'syntax-error', 'at', "'expect'"],
  ['drop ip from App', 'invalid-sentence', 'App', '--network'],
  ['drop ip from "My VPC"', 'invalid-sentence', '"My VPC"', '--network'],
  ['expect pass tcp', 'invalid-sentence', 'pass', "'allow'"],
  ['expect allow tcp at syn', 'invalid-sentence', 'at syn', 'leave it out'],
  ['expect block tcp if clean at syn', 'syntax-error', 'at', '[at syn] [if clean]'],
  ['expect block tcp to 10.0.0.256', 'invalid-sentence', '10.0.0.256', '255'],
  ['raw drop tcp', 'syntax-error', 'raw drop tcp', 'all of it on this line'],
  ['include common.fw', 'syntax-error', 'common.fw', 'include "common.fw"'],
  ['include ".env"', 'invalid-include', '".env"', 'ends in .fw'],
  ['WEB = 80', 'syntax-error', 'WEB', "'let WEB = ...'"],
  ['let $WEB = 80', 'invalid-set', '$WEB', "'let WEB'"],
  ['let H = a.com,\n  b.com\u00a0', 'pasted-character', '\u00a0', 'plain space'],
])('%j is refused with a remedy', (text, code, wrong, help) => {
  const { entries, expectations, diagnostics } = parseSentences({ text });
  expect([entries.items, entries.complete, expectations]).toEqual([[], false, []]);
  expect(diagnostics.map((found) => [found.code, textOf(found.span), found.help])).toEqual([
    [code, wrong, expect.stringContaining(help)],
  ]);
});

test('a category that is not listed stands with a warning, since AWS adds some', () => {
  const { sentences, diagnostics } = parseSentences({ text: 'drop tls category "Phising"' });
  expect(sentences.items).toHaveLength(1);
  expect(diagnostics).toMatchObject([
    { code: 'unknown-category', severity: 'warning', help: 'did you mean "Phishing"?' },
  ]);
});

describe('a claim', () => {
  test.each([
    'expect allow tls from 10.0.0.0/8 to any port 443 host dl.example.org if clean',
    'expect block ip from $HOME_NET unless tls, http host any except .com or ntp or tcp to any port 22 at syn if clean',
    'expect inspect ip from App, Net/Vpc/private-1 except "My Db" to internet, "to", module.a.aws_subnet.b["x y"], c.d[0]',
  ])('prints as it was written: %s', (text) => {
    const { expectations, diagnostics } = parseSentences({ text });
    expect([expectations.map(printExpectation), diagnostics]).toEqual([[text], []]);
  });

  test("can use a file's sets", () => {
    const { sets } = parseSentences({ text: 'let M = a.com, b.com\nlet APPS = Web, "My Db"' });
    const { claim } = parseClaim({ text: 'ip from $APPS unless tls host $M' }, { sets, places: true });
    expect(values(claim!.unless[0].hosts)).toEqual(['a.com', 'b.com']);
    expect(placesIn(claim!).map(({ name }) => name)).toEqual(['Web', 'My Db']);
    expect(printClaim(claim!)).toBe('ip from $APPS unless tls host $M');
  });

  test('is ambiguous only if it uses a name that two files define differently', () => {
    const sets = ['let A = 1\nlet B = 2', 'let A = 1\nlet B = 3'].flatMap((text) => parseSentences({ text }).sets);
    const codes = (name) =>
      parseClaim({ text: `tcp to any port ${name}` }, { sets }).diagnostics.map(({ code }) => code);
    expect([codes('$A'), codes('$B')]).toEqual([[], ['invalid-set']]);
  });

  test('about a policy alone has no places', () => {
    const teaches = [{ severity: 'error', help: expect.stringContaining('--network') }];
    expect(parseClaim({ text: 'ip to internet' })).toMatchObject({ claim: undefined, diagnostics: teaches });
    expect(parseTraffic({ text: 'ip to internet' })).toMatchObject({ traffic: undefined, diagnostics: teaches });
  });
});

test('formatting keeps the breaks of a list, the comments among them, and signs that line up', () => {
  const lines = [
    ['INCLUDE   "a  b.fw"', 'include "a  b.fw"'],
    ['Let WEB     =80 ,443', 'let WEB     = 80, 443'],
    ['let  M=a.com ,b.com,  # two', 'let M = a.com, b.com,  # two'],
    ['    # more', '    # more'],
    ['    c.com EXCEPT  d.com', '    c.com except d.com'],
    ['PASS tls,HTTP from any host $M sid 1 LOG', 'pass tls, http host $M log sid 1'],
    ['raw  drop  tcp any any -> any 25 (sid:9;)  # mail', 'raw drop tcp any any -> any 25 (sid:9;)  # mail'],
    ['Expect  Block ip UNLESS ntp OR dns AT syn', 'expect block ip unless ntp or dns at syn'],
    ['let  BROKEN  80', 'let  BROKEN  80'],
  ];
  const [before, after] = [0, 1].map((column) => lines.map((pair) => pair[column]).join('\r\n'));
  expect(formatSentences({ text: before })).toBe(after);
});
