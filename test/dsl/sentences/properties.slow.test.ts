import { InputError, Rule } from 'cdk-rulekit/dsl';
import { arbitraries } from 'cdk-rulekit/testing';
import fc from 'fast-check';
import { BoxIndex } from '../../../src/dsl/compile/box-index';
import { compileToSuricata } from '../../../src/dsl/compile/stateful';
import { compileToStateless } from '../../../src/dsl/compile/stateless';
import { formatSentences } from '../../../src/dsl/sentences/format';
import { parseSentences } from '../../../src/dsl/sentences/parse';
import { printSentence } from '../../../src/dsl/sentences/print';
import { statelessRuleToAws } from '../../../src/dsl/stateless/to-aws';
import { parseRules } from '../../../src/dsl/suricata/parse';
import { IpSet } from '../../../src/ip/ip-set';
import { isCompiled } from '../../../src/model/firewall/sentence';
import { optionOf, sidOf } from '../../../src/model/firewall/stateful-rule';
import { flows, sentences } from '../../support/sentence-cases';
import { compiled, sentencesOf } from '../../support/sentences';
import { shapeOf } from '../../support/shape';
import { decodeMessage } from '../../support/suricata';

const line = sentences(true).map(({ text }) => text);
const hostile = fc
  .array(
    fc.oneof(
      fc.constantFrom(...'"\\;()|#\n\r\t,.$@{} a', '${', '#{Token[', ']}', 'sid:1;', ' sid 1', '\u2028'),
      fc.string({ unit: 'binary', maxLength: 2 }),
    ),
  )
  .map((parts) => parts.join(''));

test('print then parse gives the same sentence', () => {
  fc.assert(
    fc.property(line, hostile, (text, message) => {
      const [sentence] = sentencesOf(`${text} sid 3 message ${JSON.stringify(message)}`);
      expect(shapeOf(sentencesOf(printSentence(sentence)))).toEqual(shapeOf([sentence]));
    }),
  );
});

test('every clause survives printing, and a break after any comma survives formatting', () => {
  const rules = arbitraries.rule({
    protocols: ['ip', 'tcp', 'udp', 'icmp', 'tls', 'http', 'dns', 'ssh', 'quic', 'ntp'],
    extras: ['protocols', 'country', 'category', 'hostPatterns', 'unless', 'log'],
    sets: { addresses: ['NET'], ports: ['WEB'], hosts: ['NAMES'] },
  });
  const sets = ['let NET = 10.0.0.0/8', 'let WEB = 80, 443', 'let NAMES = .example.org, b.*.example'];
  const seen = new Set<string>();
  fc.assert(
    fc.property(rules, fc.infiniteStream(fc.boolean()), (rule, breaks) => {
      const [sentence] = sentencesOf(...sets, String(rule));
      expect(printSentence(sentence)).toBe(String(rule));
      const broken = String(rule).replaceAll(', ', () => (breaks.next().value ? ', # a, "b\r\n\r\n\t' : ', '));
      expect(shapeOf(sentencesOf(...sets, broken))).toEqual(shapeOf([sentence]));
      expect(formatSentences({ text: broken.replace(/^\w+ /, (action) => `${action.toUpperCase()} `) })).toBe(broken);
      for (const [word] of broken.matchAll(/country|category|unless|log|quic|<ip>|\*|\$\w+/g)) seen.add(word);
    }),
    { numRuns: 1000 },
  );
  expect(seen.size).toBe(10);
});

test('the builder gives the same sentence as the text', () => {
  fc.assert(
    fc.property(line, (text) => {
      const [start, ...clauses] = text.split(/ (?=from|to |port|except|host)/);
      const [action, protocol] = start.split(' ');
      const rule = clauses.reduce((built, clause) => {
        const [method, ...values] = clause.split(/,? /);
        return built[method](...values);
      }, Rule[action]()[protocol]());
      expect(shapeOf(rule._read().entry)).toEqual(shapeOf(sentencesOf(text)[0]));
    }),
  );
});

function onlyRuleOf(rule: Rule) {
  const { rules, diagnostics } = parseRules({ text: compileToSuricata([rule._read().entry]).text });
  expect([diagnostics, rules.items.length]).toEqual([[], 1]);
  return rules.items[0];
}

test('any message stays a message', () => {
  fc.assert(
    fc.property(hostile, (message) => {
      const rule = onlyRuleOf(Rule.drop().udp().message(message));
      expect(rule.options.map(({ keyword }) => keyword)).toEqual(['msg', 'flow', 'sid']);
      expect(decodeMessage(optionOf(rule, 'msg')!.value!)).toBe(message.replace(/[\p{Cc}\u2028\u2029]/gu, ' ') || ' ');
    }),
    { numRuns: 500 },
  );
});

test('any host is refused or stays a host', () => {
  const disguised = fc.oneof(
    hostile,
    ...['${X}', 'a.${Token[X]}', 'Xa.com'].map((frame) => hostile.map((text) => frame.replace('X', () => text))),
  );
  fc.assert(
    fc.property(disguised, (host) => {
      let rule: Rule;
      try {
        rule = Rule.pass().http().host(host);
      } catch (error) {
        return expect(error).toBeInstanceOf(InputError);
      }
      const { options } = onlyRuleOf(rule);
      expect(options.map(({ keyword }) => keyword).join()).toMatch(
        /^flow,http.host,(dotprefix,content|content,startswith),endswith,sid$/,
      );
    }),
    { numRuns: 500 },
  );
});

test('any text is parsed, compiled and formatted without a crash, and formatting settles at once', () => {
  const damaged = fc
    .tuple(line, fc.nat(60), fc.nat(8), hostile)
    .map(([text, at, cut, noise]) => text.slice(0, at) + noise.slice(0, 3) + text.slice(at + cut));
  fc.assert(
    fc.property(fc.array(fc.oneof(line, damaged), { maxLength: 5 }), (lines) => {
      const source = { text: lines.join('\r\n') };
      const { items } = parseSentences(source).sentences;
      compileToSuricata(items, { defaultActions: ['aws:drop_strict'] });
      compileToStateless(items);
      const text = formatSentences(source);
      expect(shapeOf(parseSentences({ text }).sentences)).toEqual(shapeOf(parseSentences(source).sentences));
      expect(formatSentences({ text })).toBe(text);
    }),
    { numRuns: 300 },
  );
});

test("adding sentences leaves every other sentence's sid as it was", () => {
  const known = sentences(false).map(({ text }) => text);
  const distinct = fc.uniqueArray(known, {
    minLength: 2,
    maxLength: 6,
    selector: (text) => printSentence(sentencesOf(text)[0]).split(' host ')[0],
  });
  fc.assert(
    fc.property(distinct, fc.nat(), (lines, pick) => {
      const index = pick % lines.length;
      const amongOthers = compiled(lines, { defaultActions: ['aws:drop_strict'] }).byEntry[index];
      const own = amongOthers.filter((rule) => isCompiled(rule) && rule.serves === 'sentence').map(sidOf);
      expect(own).toEqual(expect.arrayContaining(compiled([lines[index]]).rules.map(sidOf)));
    }),
  );
});

test('a stateless rule matches the first packet of just the flows that its sentence does', () => {
  const plain = sentences(false).filter(
    ({ text }) => /^(pass|drop) (ip|tcp|udp|icmp) /.test(text) && text.split('except').length < 3,
  );
  fc.assert(
    fc.property(plain, fc.array(flows(), { minLength: 20, maxLength: 20 }), (sentence, sample) => {
      const match = statelessRuleToAws(compileToStateless(sentencesOf(sentence.text)).rules[0]).RuleDefinition
        .MatchAttributes;
      const hasAddress = (list, address) =>
        list?.some((item) => IpSet.of(item.AddressDefinition).contains(address)) ?? true;
      const hasPort = (list, port) => list?.some(({ FromPort, ToPort }) => FromPort <= port && port <= ToPort) ?? true;
      for (const flow of sample) {
        const number = { tcp: 6, udp: 17, icmp: flow.source.includes(':') ? 58 : 1 }[flow.protocol];
        const matches =
          (match.Protocols?.includes(number) ?? true) &&
          hasAddress(match.Sources, flow.source) &&
          hasAddress(match.Destinations, flow.destination) &&
          hasPort(match.SourcePorts, flow.sourcePort) &&
          hasPort(match.DestinationPorts, flow.destinationPort);
        expect(matches).toBe(sentence.matches(flow));
      }
    }),
  );
});

test('the index of boxes finds what looking at every box finds', () => {
  const interval = fc.tuple(fc.nat(50), fc.nat(12)).map(([low, width]) => [BigInt(low), BigInt(low + width)] as const);
  fc.assert(
    fc.property(fc.array(fc.tuple(interval, interval), { maxLength: 80, size: 'max' }), (boxes) => {
      const items = boxes.map((box, position) => ({ box, position }));
      const index = new BoxIndex(items);
      for (const query of items) {
        const touching = items
          .slice(0, query.position)
          .filter(({ box }) =>
            box.every(([low, high], axis) => low <= query.box[axis][1] && query.box[axis][0] <= high),
          );
        expect(index.before(query, () => true)).toEqual({ items: touching, complete: true });
      }
    }),
    { numRuns: 30 },
  );
});
