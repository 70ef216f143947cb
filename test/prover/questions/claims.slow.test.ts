import { diff, explain, lint, verify } from 'cdk-rulekit/analysis';
import fc from 'fast-check';
import {
  claims,
  claimText,
  flowsAround,
  isInClaim,
  isInTraffic,
  traffics,
  trafficText,
} from '../../support/claim-cases';
import { domains, rulesFile, stack } from '../../support/stacks';

const sentences = (...lines) => ({ file: 'a.fw', text: lines.join('\n') });
const one = (input, claim, options = {}) => verify(input, [claim], options)[0];
const DEFAULT_DROP = { defaultActions: ['aws:drop_established'], variables: { HOME_NET: '10.0.0.0/16' } };

describe('against a model that judges one connection at a time', () => {
  const FLOWS = flowsAround(true);
  const policies = fc.array(fc.record({ action: fc.constantFrom('pass', 'drop'), traffic: traffics(true) }), {
    maxLength: 3,
  });
  // The language refuses what is plainly empty, and what the engine cannot match.
  const REFUSED = /empty-sentence|inexpressible-sentence|describes no connection|geoip-with-category/;

  test('a proof holds of every connection, and a counterexample breaks the claim', () => {
    const seen = new Set<string>();
    fc.assert(
      fc.property(policies, fc.boolean(), claims(true), fc.boolean(), (rules, dropsRest, claim, allows) => {
        const policy = sentences(
          ...rules.map(({ action, traffic }) => `${action} ${trafficText(traffic)}`),
          dropsRest ? 'drop ip' : '',
        );
        const isAllowed = (flow) =>
          (rules.find(({ traffic }) => isInTraffic(traffic, flow))?.action ?? (dropsRest ? 'drop' : 'pass')) === 'pass';
        const breaks = (flow) => isInClaim(claim, flow) && isAllowed(flow) !== allows;
        let answer;
        try {
          answer = one(policy, { [allows ? 'allows' : 'blocks']: claimText(claim) });
        } catch (error) {
          if (!REFUSED.test(String(error))) throw error;
          if (/describes no/.test(String(error))) expect(FLOWS.find((flow) => isInClaim(claim, flow))).toBeUndefined();
          return;
        }
        seen.add(`${allows} ${answer.holds}`);
        if (answer.holds === true) expect(FLOWS.find(breaks)).toBeUndefined();
        else if (answer.holds === false) expect([answer.counterexample].filter(breaks)).toHaveLength(1);
        // Only a country or a category that the policy asks for may leave it open.
        else expect(policy.text).toMatch(/country|category/);
      }),
      { numRuns: 300 },
    );
    expect([...seen]).toEqual(expect.arrayContaining(['true true', 'true false', 'false true', 'false false']));
  });
});

describe('does nothing but these domains leave?', () => {
  const CLAIM = { blocks: 'ip from 10.0.0.0/16 unless tls, http host .pkg.test, ssm.*.amazonaws.com or ntp' };
  const holds = (...lines) => one(rulesFile('pass ntp ANY', ...lines), CLAIM, DEFAULT_DROP);
  const pattern = (text) => `pass tls OUT (tls.sni; content:"ssm"; nocase; pcre:"/${text}/i"; flow:to_server;)`;

  test.each([
    String.raw`^ssm\.[^.]+\.amazonaws\.com$`,
    String.raw`^ssm\.[a-z]{2}-[a-z]+-\d\.amazonaws\.com$`,
    String.raw`^ssm\.(eu|us)-west-[12]\.amazonaws\.com$`,
    String.raw`^(ssm|www)[0-9]*\.pkg\.test$`,
  ])('is proved of the pattern %s', (text) => expect(holds(pattern(text)).holds).toBe(true));

  test.each([
    String.raw`^ssm\..+\.amazonaws\.com$`,
    String.raw`^ssm\.[^.]+\.amazonaws.com$`,
    String.raw`^ssm\.[^.]+\.amazonaws\.com`,
    String.raw`ssm\.[^.]+\.amazonaws\.com$`,
  ])('is refuted by a name that the pattern %s lets out', (text) => {
    const { sni } = holds(pattern(text)).counterexample!.tls!;
    expect(sni).toMatch(new RegExp(text, 'i'));
    expect(sni).not.toMatch(/^ssm\.[^.]+\.amazonaws\.com$/i);
  });

  test('is refuted where a start and an ending stand for the star', () => {
    const rule = 'pass tls OUT (tls.sni; content:"ssm."; startswith; content:".amazonaws.com"; endswith;)';
    expect(holds(rule).holds).toBe(false);
  });

  test('is answered for a domain list', () => {
    const list = (...names) => stack({ groups: [domains('ALLOWLIST', names)], defaults: ['aws:drop_established'] });
    const answers = [list('.pkg.test', 'ssm.eu-west-1.amazonaws.com'), list('.amazonaws.com')].map((each) =>
      one(each, CLAIM, DEFAULT_DROP),
    );
    expect(answers.map(({ holds }) => holds)).toEqual([true, false]);
  });
});

test('a pattern for IPv4 addresses leaves IPv6 ones out of <ip>', () => {
  const rule = String.raw`drop http ANY (http.host; content:"."; pcre:"/^(?:\d{1,3}\.){3}\d{1,3}$/";)`;
  expect(one(rulesFile(rule), { blocks: 'http host <ip>' }).counterexample!.http!.host).toContain(':');
});

test("'at syn' asks about the first packet, of any protocol", () => {
  const policy = rulesFile(
    'drop tcp any any -> any 22 (flow:to_server;)',
    'drop tcp any any -> any 23 (flow:to_server,established;)',
    'drop udp any any -> any 22 (flow:to_server;)',
    'drop udp any 23 -> any any (flow:to_client;)',
  );
  const phrases = ['tcp, udp to any port 22', 'tcp to any port 23', 'udp to any port 23'];
  const holds = (suffix) => phrases.map((phrase) => one(policy, { blocks: phrase + suffix }).holds);
  expect([holds(''), holds(' at syn')]).toEqual([
    [true, true, true],
    [true, false, false],
  ]);
  expect(() => one(policy, { allows: 'tcp at syn' })).toThrow(/only a claim that traffic is blocked/);
});

describe('countries and categories', () => {
  const policy = sentences('drop ip to any country RU, KP', 'drop tls category "Malware"');

  test('the counterexample states the one that a rule leaves out', () => {
    expect(one(policy, { blocks: 'udp to any country RU, IR, KP' }).counterexample).toMatchObject({
      destinationCountry: 'IR',
    });
    expect(one(policy, { blocks: 'tls category "Malware", "Phishing"' }).counterexample).toMatchObject({
      categories: ['Phishing'],
    });
  });

  test("'if clean' neither refutes that a country is blocked nor proves that it is allowed", () => {
    const holds = (claim) => one(policy, claim, { assumeClean: true }).holds;
    expect(holds({ blocks: 'ip to any country RU' })).toBe(true);
    expect(holds({ blocks: 'tls category "Malware"' })).toBe(true);
    expect(holds({ allows: 'udp to any country RU' })).toBe(false);
    expect(holds({ allows: 'tls to any country DE' })).toBe(true);
  });

  test("'if clean' sets a whole sentence aside, and no window of another", () => {
    expect(one(sentences('drop ip to any country any except US'), { allows: 'tcp if clean' }).holds).toBe(true);
    const windowed = sentences('pass tls to any country US host a.test', 'drop ip');
    expect(one(windowed, { blocks: 'tls host b.test if clean' }).holds).toBe(true);
  });

  test('explain takes a connection that has them', () => {
    const phrases = [
      'udp to any country KP',
      'udp to any country any except RU, KP',
      'tls category "Malware"',
      'tls host a.test if clean',
    ];
    expect(explain(policy, phrases).map(({ verdict }) => verdict)).toEqual(['block', 'allow', 'block', 'allow']);
  });
});

test.each([
  [['pass tls host .a.test', 'drop tls host x.*.a.test'], 'unreachable-rule'],
  [['pass tls host x.*.a.test', 'pass tls host x.b.a.test'], 'redundant-rule'],
  [['drop tls host any except .a.test', 'pass tls host <none>, b.test'], 'unreachable-rule'],
  [['drop tls host <ip>', 'pass tls host 192.0.2.7'], 'unreachable-rule'],
  [['drop tls', 'drop http', 'pass tls, http host a.test'], 'unreachable-rule'],
  [['drop tcp unless tls', 'pass ssh'], 'unreachable-rule'],
  [['drop ip to any country RU, KP', 'pass tcp to any country RU'], 'unreachable-rule'],
  [['drop tls category "Malware", "Phishing"', 'drop tls category "Malware"'], 'redundant-rule'],
  [['drop ip to any country RU', 'pass tcp to any country RU, KP']],
  [['drop ip from any country RU', 'pass tcp to any country RU']],
  [['drop ip to any country RU', 'pass tcp']],
  [['drop tls host any except .a.test', 'pass tls host b.a.test']],
  [['drop tls host .a.test except b.a.test', 'pass tls host b.a.test']],
  [['drop tls host x.*.a.test', 'pass tls host x.b.c.a.test']],
  [['drop tls host any except <none>', 'pass tls']],
  [['drop tls', 'pass tls, http']],
  [['drop tcp unless tls', 'pass tls']],
])('the last of %j is dead or not', (lines, ...code) => {
  const dead = lint(sentences(...lines)).diagnostics.filter((found) =>
    /^(unreachable|redundant)-rule/.test(found.code),
  );
  expect(dead.map((found) => [found.code, found.line])).toEqual(code.map((each) => [each, lines.length]));
});

test('two spellings of a pattern are equivalent', () => {
  const rule = (text) => rulesFile(`drop tls ANY (tls.sni; pcre:"/${text}/";)`);
  expect(diff(rule(String.raw`^a+\.test$`), rule(String.raw`^aa*[.]test$`)).equivalent).toBe(true);
  expect(diff(rule(String.raw`^a+\.test$`), rule(String.raw`^a{1,9}\.test$`)).changes[0].example.tls).toEqual({
    sni: 'aaaaaaaaaa.test',
  });
});
