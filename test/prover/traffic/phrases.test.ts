import { diff, explain, verify } from 'cdk-rulekit/analysis';
import fc from 'fast-check';
import { readSubject } from '../../../src/analysis/questions';
import { connectionsOf } from '../../../src/prover/firewall/traffic';
import { claimOf } from '../../../src/prover/questions/subject';
import { describeFlow, flowOf } from '../../../src/prover/traffic/flow';
import { phrasePartsOf } from '../../../src/prover/traffic/phrases';
import { Space } from '../../../src/prover/traffic/space';
import { search } from '../../../src/prover/traffic/witness';
import { claims, claimText } from '../../support/claim-cases';
import { rulesFile } from '../../support/stacks';

const EMPTY = { file: 'a.rules', text: 'alert ip any any -> any any (sid:1;)' };
const { context } = readSubject(EMPTY, {});
const isClaim = (text) => {
  try {
    return !!claimOf(text);
  } catch {
    return false;
  }
};
const texts = (hasFacts) => claims(hasFacts).map(claimText).filter(isClaim);

test('the phrases of a set parse back to its parts, which make up the set', () => {
  fc.assert(
    fc.property(fc.array(texts(false), { minLength: 1, maxLength: 3 }), texts(false), (added, removed) => {
      const space = new Space({ budget: 1e9 });
      const setOf = (text) => connectionsOf(claimOf(text), context, space);
      const set = space.minus(space.firstOf(added.map(setOf)), setOf(removed));
      const parts = [...phrasePartsOf(space, set)].filter((part) => search(space, part.set) !== 'empty');
      expect(search(space, space.minus(set, space.firstOf(parts.map((part) => part.set))))).toBe('empty');
      for (const { phrase, set: part } of parts) {
        const read = setOf(phrase);
        const differences = [space.minus(part, set), space.minus(read, part), space.minus(part, read)];
        expect([phrase, differences.map((each) => search(space, each))]).toEqual([
          expect.not.stringContaining('#'),
          ['empty', 'empty', 'empty'],
        ]);
        const flow = flowOf(search(space, part) as any);
        expect(explain(EMPTY, [describeFlow(flow)])[0].flow).toEqual(flow);
      }
    }),
    { numRuns: 60 },
  );
});

test('explain takes a counterexample from its phrase, with its country and category', () => {
  fc.assert(
    fc.property(texts(true), (blocks) => {
      let flow;
      try {
        flow = verify(EMPTY, [{ blocks }])[0].counterexample;
      } catch (error) {
        return expect(String(error)).toContain('describes no connection');
      }
      const phrase = describeFlow(flow);
      const { flow: again } = explain(EMPTY, [phrase])[0];
      expect(again).toEqual(flow);
    }),
    { numRuns: 100 },
  );
});

describe('explain reads the remarks of an example', () => {
  const web = {
    protocol: 'tcp',
    source: '10.0.0.1',
    sourcePort: 40000,
    destination: '192.0.2.1',
    destinationPort: 443,
  };
  const http = { host: 'a.test', method: 'GET', uri: '/', userAgent: 'curl/8.5.0' };

  test.each([
    { http: { ...http, method: 'POST', uri: '/a;b?c=d;' } },
    { http: { ...http, uri: '/admin', userAgent: 'Mozilla/5.0 (X11; Linux)' }, categories: [] },
    { http: { ...http, host: '[2001:db8::1]' } },
    { tls: { sni: 'a.test', split: true, ja3: 'a'.repeat(32), ja4: 't13d1516h2_8daaf6152771_02713d6af862' } },
    { tls: { sni: 'a.test.' } },
    { tls: { sni: 'A.test' }, categories: ['Command and Control', 'Malware'] },
  ])('%j', (request) => {
    const flow: any = { ...web, ...request };
    expect(explain(EMPTY, [describeFlow(flow)])[0].flow).toEqual(flow);
  });

  test('over a variable with no value too', () => {
    const policy = rulesFile(
      'drop http OUT (http.uri; content:"/admin"; startswith;)',
      'pass tls OUT (SNI)',
      'drop tls OUT (flow:established,to_server;)',
    );
    const verdictsOf = (phrase, remark) =>
      explain(policy, [phrase, `${phrase} # ${remark}`]).map((each) => each.verdict);
    expect(verdictsOf('http from $HOME_NET', 'GET /admin')).toEqual(['allow', 'block']);
    expect(verdictsOf('tls from $HOME_NET host a.example.com', 'ClientHello in two packets')).toEqual([
      'allow',
      'block',
    ]);
    expect(() => verdictsOf('tls from $HOME_NET host a.example.com', 'host b.test.')).toThrow(
      'describes no connection',
    );
  });

  test.each(['host unreachable', 'in the lab', 'GET /admin is refused'])("and takes '%s' for a comment", (comment) => {
    const [plain, commented] = explain(EMPTY, ['http host a.test', `http host a.test # ${comment}`]);
    expect(commented.flow).toEqual(plain.flow);
  });
});

test('an example over a variable with no value parses, and is as open as the claim', () => {
  const policy = rulesFile('drop tcp $LAB any -> any 23 (flow:to_server;)');
  const { reasons } = verify(policy, [{ blocks: 'tcp from $LAB' }])[0];
  const phrase = reasons.at(-1)!.message.replace('very likely allowed: ', '');
  expect([phrase, explain(policy, [phrase])[0].verdict]).toEqual([expect.stringContaining('from $LAB'), 'allow']);
});

describe('diff', () => {
  const listed = (before, after) => diff(before, after).changes.map(({ traffic }) => traffic);
  const added = (...lines) => listed(EMPTY, { file: 'a.fw', text: lines.join('\n') });

  test.each([
    'tls, http host any except .com, .org',
    'tls host <none>',
    'http host <ip>',
    'tls host ssm.*.amazonaws.com',
    'tls host .a.test except a.test',
    'tcp to any port 443 unless tls',
    'dns to any port 53 unless udp',
    'ip to any port 22',
    'ip unless tcp, udp, icmp',
    `tls host ${Array.from({ length: 20 }, (_, n) => `${String.fromCharCode(97 + n)}.test`).join(', ')}`,
  ])('prints the traffic of a new sentence as it was written: %s', (phrase) => {
    expect(added(`drop ${phrase}`)).toEqual([phrase.replace('.com, .org', '.org, .com')]);
  });

  test.each([
    [
      'drop tls ANY (tls.sni; content:"a.test"; nocase; endswith;)',
      "tls host any except <none>  # only a host that ends with 'a.test'",
    ],
    ['drop http ANY (http.uri; content:"/admin"; startswith;)', "http  # only where the uri starts with '/admin'"],
  ])('says in a remark what no phrase can: %s', (rule, phrase) => {
    expect(listed(EMPTY, rulesFile(rule))).toEqual([phrase]);
    expect(isClaim(phrase)).toBe(true);
  });
});
