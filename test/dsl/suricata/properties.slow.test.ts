import fc from 'fast-check';
import { formatRules } from '../../../src/dsl/suricata/format';
import { parseRules } from '../../../src/dsl/suricata/parse';
import { printRule } from '../../../src/dsl/suricata/print';
import { decodeContent, encodeContent, encodeMessage } from '../../../src/dsl/suricata/strings';
import { hasPlaceholder } from '../../../src/model/field';
import { shapeOf } from '../../support/shape';
import { decodeMessage, resolveAddresses, engineDiagnostics, setOf } from '../../support/suricata';
import { CLEAN, ERRORS, WARNINGS } from '../../support/suricata-cases';

const PUNCTUATION = [...' \t"\\;:|()[],!$@#{}-/a1\u00A0\u201C'];
const RUNS = { numRuns: 1000 };

/** A rule of any kind with up to three characters changed. */
const editedRule = fc
  .tuple(
    fc.constantFrom(...CLEAN, ...Object.values({ ...WARNINGS, ...ERRORS }).flat()),
    fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', ...PUNCTUATION)), { maxLength: 3 }),
  )
  .map(([rule, edits]) =>
    edits.reduce(
      (text, [at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
      rule,
    ),
  );

const hostileText = fc.oneof(
  fc.string({ unit: 'grapheme', minLength: 1 }),
  fc.string({ unit: fc.constantFrom(...PUNCTUATION, '\n', '\r', '\0', '${', '"; sid:2;)', '\u2028'), minLength: 1 }),
);

const errorsIn = (text: string, target?: 'aws') =>
  engineDiagnostics(text, target).filter(({ severity }) => severity === 'error');

test('printing a rule and parsing it again gives the same model', () => {
  fc.assert(
    fc.property(editedRule, (text) => {
      const { rules, diagnostics } = parseRules({ text });
      fc.pre(rules.items.length === 1 && !diagnostics.some(({ severity }) => severity === 'error'));
      expect(shapeOf(parseRules({ text: printRule(rules.items[0]!) }).rules.items)).toEqual(shapeOf(rules.items));
    }),
    RUNS,
  );
});

test('formatting is idempotent, keeps every rule, and adds no error', () => {
  fc.assert(
    fc.property(fc.array(editedRule, { maxLength: 3 }), fc.constantFrom('\n', '\r\n'), (lines, end) => {
      const text = lines.join(end);
      const formatted = formatRules({ text });
      expect(formatRules({ text: formatted })).toBe(formatted);
      expect(shapeOf(parseRules({ text: formatted }).rules)).toEqual(shapeOf(parseRules({ text }).rules));
      expect(errorsIn(formatted).length).toBeLessThanOrEqual(errorsIn(text).length);
    }),
    RUNS,
  );
});

test('every finding lies inside the text and says what to change', () => {
  fc.assert(
    fc.property(editedRule, (text) => {
      for (const { span, message, help } of engineDiagnostics(text)) {
        expect([span.start >= 0, span.start <= span.end, span.end <= text.length]).toEqual([true, true, true]);
        expect(`${message}\n${help}`).toMatch(/^(?!.*undefined|.*NaN).+\n(?!.*undefined).+$/);
      }
    }),
    RUNS,
  );
});

test('hostile text stays inside its option', () => {
  fc.assert(
    fc.property(hostileText, (text) => {
      const rule = `alert tcp any any -> any any (msg:${encodeMessage(text)}; content:${encodeContent(text)}; sid:1;)`;
      const [{ options = [] } = {}, ...others] = parseRules({ text: rule }).rules.items;
      expect([options.map(({ keyword }) => keyword), others, errorsIn(rule)]).toEqual([
        ['msg', 'content', 'sid'],
        [],
        [],
      ]);
      if (hasPlaceholder(text)) return;
      expect(Buffer.from(decodeContent(options[1]!.value!)!.bytes, 'latin1').toString()).toBe(text);
      expect(decodeMessage(options[0]!.value!)).toBe(text.replace(/[\p{Cc}\u2028\u2029]/gu, ' '));
    }),
    RUNS,
  );
});

test('a placeholder in place of any field or value of a sound rule is no error', () => {
  const parts = /(?<=^|[ \t[,])[^\s[\],(]+(?=[^(]*\()|(?<=\(.*:)(?:\\;|[^;])+/g;
  for (const rule of CLEAN) {
    for (const { 0: part, index } of rule.matchAll(parts)) {
      const text = `${rule.slice(0, index)}\${Value}${rule.slice(index + part.length)}`;
      expect([text, errorsIn(text, 'aws').map(({ message }) => message)]).toEqual([text, []]);
    }
  }
});

test('a list of addresses is its plain members less its negated ones', () => {
  const block = fc.tuple(fc.nat(255), fc.nat(7), fc.boolean());
  fc.assert(
    fc.property(fc.array(block, { minLength: 1, maxLength: 6 }), (blocks) => {
      const text = blocks.map(([host, bits, negated]) => `${negated ? '!' : ''}10.0.0.${host}/${32 - bits}`).join(',');
      const set = resolveAddresses(setOf(`[${text}]`), () => undefined)!;
      const holds = (host: number, wanted: boolean) =>
        blocks.some(([member, bits, negated]) => negated === wanted && member >> bits === host >> bits);
      const onlyNegations = blocks.every(([, , negated]) => negated);
      const hosts = Array.from({ length: 256 }, (_, host) => host);
      expect(hosts.filter((host) => set.contains(`10.0.0.${host}`))).toEqual(
        hosts.filter((host) => (onlyNegations || holds(host, false)) && !holds(host, true)),
      );
    }),
  );
});
