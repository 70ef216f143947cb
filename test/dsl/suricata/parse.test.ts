import { InputError } from '../../../src/base/errors';
import { placeOf, textOf, wholeOf } from '../../../src/base/source';
import { formatRules } from '../../../src/dsl/suricata/format';
import { parseRules, parseSetExpression } from '../../../src/dsl/suricata/parse';
import { printRule } from '../../../src/dsl/suricata/print';
import { shapeOf } from '../../support/shape';

const RULE = 'pass tls [10.0.0.0/8,!$LAB] any -> @SET 443 (msg:"a\\;b"; tls.sni; content:!"x"; sid:1;)';
const parse = (text: string) => parseRules({ text });
const printed = (text: string) => parse(text).rules.items.map(printRule);

test('a rule becomes its header, its options and their places', () => {
  const { rules, diagnostics } = parse(`${RULE}\n  ${RULE}`);
  expect(diagnostics).toEqual([]);
  expect(shapeOf(rules.items[0])).toMatchObject({
    action: { value: 'pass' },
    source: {
      kind: 'list',
      items: [
        { kind: 'literal', text: '10.0.0.0/8' },
        { kind: 'not', operand: { kind: 'variable', name: 'LAB' } },
      ],
    },
    sourcePort: { kind: 'any' },
    destination: { kind: 'reference', name: 'SET' },
    options: [{ keyword: 'msg', value: '"a\\;b"' }, { keyword: 'tls.sni' }, { value: '!"x"' }, { value: '1' }],
  });
  const { source, destinationPort, options } = rules.items[1]!;
  expect([source.span, destinationPort.span, options[2]!].map(textOf)).toEqual([
    '[10.0.0.0/8,!$LAB]',
    '443',
    'content:!"x"',
  ]);
  expect(placeOf(source.span)).toMatchObject({ line: 2, column: 12 });
});

test.each([
  ['CRLF', `# a\r\n\r\n${RULE}\r\n`],
  ['bare CR', `# a\r${RULE}\r`],
  ['indentation', `\t# a\n \t${RULE}  \n \n`],
  ['a byte-order mark', `\uFEFF${RULE}`],
  ['backslashes', RULE.replace(' any', '\\\n  any').replace('tls.sni', 'tls.\\ \r\n# a\nsni')],
])('%s changes nothing', (_name, text) => {
  expect(parse(text).diagnostics).toEqual([]);
  expect(printed(text)).toEqual([RULE]);
});

test('the options of a continued rule keep their own lines', () => {
  const [rule] = parse('pass ip any any -> any any ( \\\n  msg:"a"; \\\n  sid:1;)').rules.items;
  expect(rule!.options.map((option) => [placeOf(option).line, textOf(option)])).toEqual([
    [2, 'msg:"a"'],
    [3, 'sid:1'],
  ]);
});

test.each([
  ['with the parentheses on lines of their own', RULE.replace(' (', '\n(\n').replace(';)', ';\n)')],
  ['an option a line', RULE.replaceAll('; ', ';\n  # a\n  ')],
])('a rule that is spread without backslashes, %s, is one error', (_name, text) => {
  expect(parse(`${text}\n${RULE}`).diagnostics.map(({ help }) => help)).toEqual([
    expect.stringMatching(/^write the rule on one line/),
  ]);
  expect(printed(`${text}\n${RULE}`)).toEqual([RULE, RULE]);
  expect(formatRules({ text })).toBe(text);
});

test('a rule that only lacks its parenthesis does not take in the next', () => {
  expect(printed(`${RULE.slice(0, -1)}\n${RULE.replace('pass', 'pass:flow')}`)).toHaveLength(2);
});

test('parsing goes on after a bad rule, and the list says that it is incomplete', () => {
  const { rules, diagnostics } = parse(`drop tcp any -> any any (sid:2;)\nhello\n${RULE}`);
  expect(diagnostics.map(({ message }) => message)).toEqual([
    'the header has 3 of the 4 fields that come before the direction',
    'this line is not a rule',
  ]);
  expect(rules).toMatchObject({ complete: false, items: [{ action: { value: 'pass' } }] });
});

describe('placeholders', () => {
  test('keep their own punctuation and letter case', () => {
    const text =
      '${Act} tcp [${Token[A.1]},${a, b}] any -> #{Token[L.2]} -1.8881545897087626e+289 (msg:"${x;y}"; sid:${S};)';
    expect(printed(text)).toEqual([text]);
    expect(parse(text).rules.items[0]!.destination.kind).toBe('unknown');
  });

  test('are not made of braces in two options', () => {
    const [rule] = parse('alert ip any any -> any any (content:"${"; content:"}"; sid:1;)').rules.items;
    expect(rule!.options).toHaveLength(3);
  });

  test.each(['${Rules}', '#{Token[L.2]}', 'pass tcp ${Header} (sid:1;)', 'pass tcp any any -> any any (${Options})'])(
    'that hide the shape of a rule are no error: %s',
    (text) => {
      expect(parse(text)).toMatchObject({ rules: { items: [], complete: false }, diagnostics: [] });
    },
  );
});

test('a field may have blanks around it, but may not be empty', () => {
  const field = (text: string) => parseSetExpression(wholeOf({ text }), 'port');
  expect(shapeOf(field(' ANY '))).toEqual({ expression: { kind: 'any' }, diagnostics: [] });
  expect(field(' ').diagnostics[0]!.message).toBe('the port is empty');
  expect(field('[80').diagnostics[0]!.message).toBe('the list is never closed');
});

test('input past a limit is refused with the limit', () => {
  const nested = (depth: number) => `pass ip ${'['.repeat(depth)}any${']'.repeat(depth)} any -> any any (sid:1;)`;
  expect(parse(nested(64)).diagnostics).toEqual([]);
  expect(() => parse(nested(65))).toThrow(InputError);
  expect(() => parseSetExpression(wholeOf({ text: '['.repeat(3000) }), 'address')).toThrow('limit of 64 levels');
  expect(() => parse('x\n'.repeat(1_000_001))).toThrow('limit of 1,000,000');
});

test('formatting tidies rules, and keeps all else as it is', () => {
  const kept = [
    '# a  comment',
    '',
    'not  a rule',
    'pass  ip any any -> any any (sid:3)',
    'pass ip any any -> \\',
    'any any (sid:4;)',
  ];
  const text = ['  PASS  tcp [ 10.0.0.1, ::1] ANY ->  any 80,81 ( MSG: "a  b" ;sid:1;', ...kept].join('\r\n');
  expect(formatRules({ text })).toBe(
    ['  pass tcp [10.0.0.1,::1] any -> any [80,81] (msg:"a  b"; sid:1;)', ...kept].join('\r\n'),
  );
});
