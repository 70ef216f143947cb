import { placeOf, textOf } from '../../../src/base/source';
import { formatSentences } from '../../../src/dsl/sentences/format';
import { parseSentences, parseTraffic } from '../../../src/dsl/sentences/parse';
import { printSentence, printTraffic } from '../../../src/dsl/sentences/print';
import { sentencesOf } from '../../support/sentences';
import { shapeOf } from '../../support/shape';

test('a sentence gives every part, each with its span', () => {
  const [sentence] = sentencesOf(
    '  PASS tls from 10.0.0.0/16 except @LAB to any port 443,8000-8080 host .Example.com sid 7 message "a \\"b\\" # c" # why',
  );
  expect(shapeOf(sentence)).toEqual({
    action: { value: 'pass' },
    traffic: {
      protocol: { value: 'tls' },
      protocols: [{ value: 'tls' }],
      from: {
        addresses: {
          kind: 'list',
          items: [
            { kind: 'literal', text: '10.0.0.0/16' },
            { kind: 'not', operand: { kind: 'reference', name: 'LAB' } },
          ],
        },
        ports: { kind: 'any' },
      },
      to: {
        addresses: { kind: 'any' },
        ports: { kind: 'list', items: ['443', '8000:8080'].map((text) => ({ kind: 'literal', text })) },
      },
      hosts: [{ value: '.example.com' }],
    },
    sid: { value: 7 },
    message: { value: 'a "b" # c' },
  });
  expect(textOf(sentence.traffic.from.addresses.span)).toBe('10.0.0.0/16 except @LAB');
  expect(textOf(sentence.traffic.span)).toMatch(/^tls .*\.com$/);
  expect(textOf(sentence.span)).toMatch(/^PASS .* c"$/);
});

test.each([
  'drop ip',
  'drop 50 to 2001:db8::1-2001:db8::9',
  'pass tls host to, portal.example.com',
  'forward tcp from any port 1024-65535 flags syn of syn, ack',
  'drop tcp flags none',
  'pass tcp from ${Token[TOKEN.7]}, #{Token[TOKEN.8]} to ${Ip}/32 port -1.8881545897087626e+289:9000, $WEB',
  'pass tls host s3.${Token[AWS.Region.4]}.amazonaws.com',
])('%s prints as it was written', (text) => {
  expect(printSentence(sentencesOf(text)[0])).toBe(text);
});

test.each([
  ['allow tcp', 'invalid-sentence', 'allow', "did you mean 'pass'?"],
  ['tcp to any port 22', 'invalid-sentence', 'tcp', 'start with one of'],
  ['pass https', 'invalid-sentence', 'https', "did you mean 'tls'?"],
  ['pass tsl', 'invalid-sentence', 'tsl', "did you mean 'tls'?"],
  ['pass tcp \\', 'syntax-error', '\\', 'one line'],
  ['pass 256', 'invalid-sentence', '256', 'a number up to 255'],
  ['pass', 'syntax-error', 'pass', "'ip' matches every protocol"],
  ['pass from 10.0.0.1', 'syntax-error', 'from', "'ip' matches every protocol"],
  ['pass tcp form 10.0.0.1', 'syntax-error', 'form', "did you mean 'from'?"],
  ['pass tcp port 22', 'syntax-error', 'port', "'to any port ...'"],
  ['pass tcp to port 22', 'syntax-error', 'port', "'to any port ...'"],
  ['pass tcp to any port 22 23', 'syntax-error', '23', 'put a comma'],
  ['pass tcp to 10.9.0.4 5432', 'syntax-error', '5432', "write 'port 5432'"],
  ['pass tcp to any port 22,', 'syntax-error', ',', 'remove the comma'],
  ['pass tcp to any from any', 'syntax-error', 'from', 'in the order'],
  ['pass tcp message "open', 'syntax-error', '"open', 'end it with'],
  ['pass tcp // why', 'syntax-error', '//', "'#'"],
  ['pass tcp any any -> any 22 (sid:1;)', 'syntax-error', '->', '.rules file'],
  ['pass tcp\u00a0to any', 'pasted-character', '\u00a0', 'plain space'],
  ['pass tcp to 10.0.0.0/33', 'invalid-sentence', '10.0.0.0/33', '32'],
  ['pass tcp to 10.0.0.1:443', 'invalid-sentence', '10.0.0.1:443', '10.0.0.1 port 443'],
  ['pass tls to example.com', 'invalid-sentence', 'example.com', 'host example.com'],
  ['pass tcp to !10.0.0.1', 'invalid-sentence', '!10.0.0.1', 'any except 10.0.0.1'],
  ['pass tcp to any port 70000', 'invalid-sentence', '70000', '65535'],
  ['pass tcp to any port @WEB', 'invalid-sentence', '@WEB', '$WEB'],
  ['pass tcp to ${a;b}', 'invalid-sentence', '${a;b}', 'letters, digits'],
  ['pass icmp to any port 8', 'invalid-sentence', '8', "leave out 'port'"],
  ['pass tcp host a.com', 'invalid-sentence', 'a.com', 'tls, http, dns'],
  ['pass tls host *.a.com', 'invalid-sentence', '*.a.com', "'.a.com'"],
  ['pass tls host a.com.', 'invalid-sentence', 'a.com.', "'a.com'"],
  ['pass tls host https://a.com', 'invalid-sentence', 'https://a.com', 'scheme'],
  ['pass tls host .bücher.de', 'invalid-sentence', '.bücher.de', '.xn--bcher-kva.de'],
  ['pass tcp sid 0', 'invalid-sentence', '0', '4294967294'],
  ['pass tcp sid 1 SID 2', 'invalid-sentence', 'SID', 'keep one'],
  ['pass udp flags syn', 'invalid-sentence', 'flags syn', 'tcp'],
  ['pass tcp flags syn of ack', 'invalid-sentence', 'flags syn of ack', "add syn after 'of'"],
  ['pass tcp from $A except $A', 'empty-sentence', '$A except $A', 'larger set'],
  ['pass tcp to any port 22 except 1-100', 'empty-sentence', '22 except 1-100', 'larger set'],
  ['pass tcp from 10.0.0.1 to ::1', 'empty-sentence', '::1', 'one version'],
])('%s is refused with a remedy', (text, code, wrong, help) => {
  const { sentences, diagnostics } = parseSentences({ text });
  expect(sentences).toMatchObject({ items: [], complete: false });
  expect(diagnostics.map((found) => [found.code, textOf(found.span), found.help])).toEqual([
    [code, wrong, expect.stringContaining(help)],
  ]);
});

test('parsing goes on after a bad line, whatever ends the lines', () => {
  const { sentences, diagnostics } = parseSentences({ text: '\uFEFFdrop ip\r\npass\rpass tcp "\n\n# note\npass udp' });
  expect(sentences.items.map(printSentence)).toEqual(['drop ip', 'pass udp']);
  expect(diagnostics.map(({ span }) => placeOf(span).line)).toEqual([2, 3]);
});

test('host bits are a warning with a fix, and keep the sentence', () => {
  const { sentences, diagnostics } = parseSentences({ text: 'drop ip to 10.0.0.1/24' });
  expect(sentences.items).toHaveLength(1);
  expect(diagnostics).toMatchObject([{ code: 'host-bits-set', severity: 'warning', fix: { text: '10.0.0.0/24' } }]);
});

test('a sentence with more than a million items names the limit', () => {
  expect(() => parseSentences({ text: `drop tcp to any port ${'1,'.repeat(1_000_000)}1` })).toThrow('1,000,000');
});

describe('a phrase', () => {
  test('is a sentence without its action', () => {
    expect(printTraffic(parseTraffic({ text: ' 6 from any to any port 22\n' }).traffic!)).toBe('tcp to any port 22');
  });

  test.each([
    ['', 'no traffic is described'],
    ['pass tcp', 'without an action'],
    ['pass', 'not a protocol'],
    ['tcp\nudp', 'on one line'],
    ['tcp sid 1', 'not expected'],
  ])('%j is refused', (text, message) => {
    const { traffic, diagnostics } = parseTraffic({ text });
    expect([traffic, diagnostics]).toMatchObject([undefined, [{ message: expect.stringContaining(message) }]]);
  });
});

test('formatting keeps comments, indentation, line ends and lines with errors', () => {
  const text =
    '# head\r\n\tDROP  tcp from any to any port 22 ,23 sid 1 message "x"   # why\r\n\r\npass  tcp,\npass\tudp';
  expect(formatSentences({ text })).toBe(
    '# head\r\n\tdrop tcp to any port 22, 23 message "x" sid 1   # why\r\n\r\npass  tcp,\npass udp',
  );
});
