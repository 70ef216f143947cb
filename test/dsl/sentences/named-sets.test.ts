import fc from 'fast-check';
import { placeOf, textOf } from '../../../src/base/source';
import { parseSentences } from '../../../src/dsl/sentences/parse';
import { printSentence } from '../../../src/dsl/sentences/print';
import { addressesOf, portsOf } from '../../../src/dsl/sentences/sets';
import { printRule } from '../../../src/dsl/suricata/print';
import { leavesOf } from '../../../src/model/firewall/set-expression';
import { sentencesOf } from '../../support/sentences';

const found = (...lines: string[]) =>
  parseSentences({ text: lines.join('\n') }).diagnostics.map(
    ({ code, severity, span }) => `${severity} ${code} ${textOf(span)}`,
  );

test('members keep their own spans, and the sentence the names that it used', () => {
  const text = 'pass tls from $PROD, $HOME_NET to any country $NEAR port $WEB host $M category $BAD';
  const [sentence] = sentencesOf(
    text,
    'let PROD = 10.1.0.0/16,\n  10.3.0.0/16',
    'let WEB = 443',
    'let M = a.com',
    'let NEAR = de',
    'let BAD = "Malware", Spam',
  );
  const { from, to, hosts, categories } = sentence.traffic;
  const members = [...leavesOf(from.addresses), to.ports, ...hosts, ...to.countries!.members, ...categories!];
  expect(members.map(({ span }) => `${placeOf(span).line} ${textOf(span)}`)).toEqual([
    '2 10.1.0.0/16',
    '3 10.3.0.0/16',
    '1 $HOME_NET',
    '4 443',
    '5 a.com',
    '6 de',
    '7 "Malware"',
    '7 Spam',
  ]);
  expect(printSentence(sentence)).toBe(text);
});

describe('sets that nest', () => {
  /** Each set is made of plain items and of earlier sets. The model is a test of membership that follows the text. */
  const definitions = (items: string[]) => {
    const list = (minLength) => fc.array(fc.oneof(fc.constantFrom(...items), fc.nat(9)), { minLength, maxLength: 3 });
    return fc
      .array(fc.tuple(list(1), list(0)), { minLength: 1, maxLength: 4 })
      .map((sets) =>
        sets.map((lists, index) =>
          lists.map((each) =>
            each.map((item) => (typeof item === 'string' ? item : index > 0 ? `$S${item % index}` : items[0])),
          ),
        ),
      );
  };
  const check = (items, points, matches, clause, holds) => {
    let resolved = 0;
    fc.assert(
      fc.property(definitions(items), (sets) => {
        const lets = sets.map(
          ([held, left], index) => `let S${index} = ${held}${left.length > 0 ? ` except ${left}` : ''}`,
        );
        const text = [...lets, `drop tls ${clause} $S${sets.length - 1}`].join('\n');
        const { sentences, diagnostics } = parseSentences({ text });
        const has = (item, point) => {
          if (item[0] !== '$') return item === 'any' || matches(item, point);
          const [held, left] = sets[Number(item.slice(2))];
          return held.some((each) => has(each, point)) && !left.some((each) => has(each, point));
        };
        for (const { code, message } of diagnostics) {
          expect(`${code} ${message}`).toMatch(/^unused|^empty|'except' of its own/);
        }
        if (sentences.items.length === 0) return;
        resolved++;
        const { traffic } = sentences.items[0];
        expect(points.filter((point) => holds(traffic, point))).toEqual(
          points.filter((point) => has(`$S${sets.length - 1}`, point)),
        );
      }),
      { numRuns: 600 },
    );
    expect(resolved).toBeGreaterThan(100);
  };
  const numbers = Array.from({ length: 17 }, (_, index) => index);
  const inRange = (item, point) => {
    const [low, high = low] = item.replaceAll('10.0.0.', '').split('-').map(Number);
    return low <= point && point <= high;
  };
  const ranges = ['0-15', '1-9', '4-6', '5', '8-12', '14'];

  test('hold just the ports that they say', () => {
    check([...ranges, 'any'], numbers, inRange, 'to any port', ({ to }, port) =>
      portsOf(to.ports).atMost.contains(port),
    );
  });

  test('hold just the addresses that they say', () => {
    const items = ranges.map((range) => range.replace(/\d+/g, '10.0.0.$&'));
    check([...items, 'any'], numbers, inRange, 'to', ({ to }, host) =>
      addressesOf(to.addresses).atMost.contains(`10.0.0.${host}`),
    );
  });

  test('hold just the hosts that they say, or are refused', () => {
    const matches = (item, host) =>
      new RegExp(`^${item.replaceAll('.', '\\.').replace(/^\\\./, '(.+\\.)?').replace('*', '[^.]+')}$`).test(host);
    const items = ['.com', '.a.com', 'a.com', 'x.a.com', 'x.*.com', '.x.*.com', '.org', 'b.org', '<none>', 'any'];
    const points = [
      'com',
      'a.com',
      'x.a.com',
      'y.a.com',
      'x.b.com',
      'y.x.b.com',
      'y.x.a.com',
      'b.org',
      'c.org',
      'net',
      '<none>',
    ];
    check(items, points, matches, 'host', ({ hosts, exceptHosts = [] }, host) => {
      const isIn = (list) => list.some(({ value }) => value === 'any' || matches(value, host));
      return (hosts.length === 0 || isIn(hosts)) && !isIn(exceptHosts);
    });
  });
});

test('a raw rule gets the members in its header, with no negation that the engine would read its own way', () => {
  const text =
    'let N = 10.0.0.0/15 except 10.0.0.0/16\nlet P = 1, 2-3\nraw drop tcp !$N any -> $HOME_NET [$P,9] (sid:1;)';
  expect(parseSentences({ text }).entries.items.map((rule) => printRule(rule as never))).toEqual([
    'drop tcp !10.1.0.0/16 any -> $HOME_NET [[1,2:3],9] (sid:1;)',
  ]);
});

test.each([
  [['let WEB = 80', 'drop tls host $WEB'], ['error invalid-set $WEB']],
  [['let M = a.com', 'drop tls to $M'], ['error invalid-set $M']],
  [['let WEB = 80, a.com', 'drop tcp to any port $WEB', 'drop udp to any port $WEB'], ['error invalid-sentence a.com']],
  [['let IDLE = 10.0.0.256'], ['error invalid-sentence 10.0.0.256']],
  [['let N = 10.0.0.1/24', 'drop ip to $N'], ['warning host-bits-set 10.0.0.1/24']],
  [['let A = 1', 'let A = 2', 'drop tcp to any port $A'], ['error invalid-set A']],
  [['let A = $B', 'let B = $A', 'drop ip to $A'], ['error invalid-set $A']],
  [['let A = 1 except 1-2'], ['error empty-sentence 1 except 1-2']],
  [['let A = ::1', 'drop ip from $A to 10.0.0.1'], ['error empty-sentence 10.0.0.1']],
  [['let A 80', 'drop tcp to any port $A', 'drop tls host $A'], ['error syntax-error 80']],
  [['let A = .com except a.com', 'drop tls host any except $A'], ['error invalid-set $A']],
  [['let A = $HOME_NET except 10.0.9.0/24', 'drop ip from $A, 10.0.9.1'], ['error invalid-set $A']],
  [['let A = $HOME_NET except 10.0.9.0/24', 'drop ip from $A, 10.0.8.1'], []],
  [['drop tls host $M'], ['error undefined-set $M']],
  [['include "absent.fw"', 'drop tls host $M'], ['error invalid-include "absent.fw"']],
  [['let PROD = 10.0.0.0/8', 'drop ip from $PRDO'], ['warning undefined-set $PRDO']],
  [['let NET1 = 10.0.0.0/8', 'drop ip from $NET1 to $NET2'], []],
  [['let IDLE = 22', 'drop ip'], ['warning unused-set IDLE']],
  [['let IDLE = 22'], []],
  [['let A = 22', 'drop ip', 'expect block tcp to any port $A'], []],
])('%j draws %j', (lines, expected) => {
  expect(found(...lines)).toEqual(expected);
});

test('the sentences that use a set share it', () => {
  const list = (item) => Array.from({ length: 1000 }, (_, index) => item(index)).join(',\n');
  const all = sentencesOf(
    `let H = ${list((index) => `h${index}.example`)}`,
    `let N = ${list((index) => `10.${index >> 8}.${index & 255}.1`)}`,
    'let MORE = a.example, b.example',
    ...Array.from({ length: 300 }, (_, port) => `pass tls from $N to any port ${port} host $H, $MORE`),
  );
  expect(all[0].traffic.hosts).toHaveLength(1002);
  expect(new Set(all.map(({ traffic }) => traffic.hosts)).size).toBe(1);
  expect(new Set(all.map(({ traffic }) => (traffic.from.addresses as any).items)).size).toBe(1);
});

describe('growth', () => {
  const chain = (length, use) => [
    'let S0 = 1, 2',
    ...Array.from({ length }, (_, index) => `let S${index + 1} = ${use(`$S${index}`)}`),
    `drop tcp to any port $S${length}`,
  ];

  test('sets that each use the last one twice do not double', () => {
    expect(leavesOf(sentencesOf(...chain(60, (name) => `${name}, ${name}`))[0].traffic.to.ports)).toHaveLength(2);
  });

  test('a chain past the limit on nesting names it', () => {
    expect(() => sentencesOf(...chain(10_000, (name) => name))).toThrow('limit of 64');
  });

  test('joining large sets over and over names the limit', () => {
    const names = Array.from({ length: 20_000 }, (_, index) => `h${index}.example`);
    const lines = names.slice(0, 2000).map((name) => `drop tls host $H, x.${name}`);
    expect(() => sentencesOf(`let H = ${names}`, ...lines)).toThrow('limit of 20,000,000');
  });
});

test('an address can be a host in a set, as it can in a sentence, but a range cannot', () => {
  const codesFor = (members) =>
    parseSentences({ text: `let META = ${members}\ndrop http host $META` }).diagnostics.map(({ code }) => code);
  expect(['169.254.169.254', '169.254.169.254, a.test', '169.254.0.0/16'].map(codesFor)).toEqual([
    [],
    [],
    ['invalid-set'],
  ]);
});
