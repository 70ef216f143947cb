import { decodeContent, encodeContent, encodeMessage, splitPcre } from '../../../src/dsl/suricata/strings';

test.each([
  ['"a|0d 0A|b"', false, 'a\r\nb'],
  ['! "\\"\\;\\:\\\\x"', true, '";:\\x'],
  ['"\u00E9"', false, '\xC3\xA9'],
])('%s decodes to its bytes', (value, negated, bytes) => {
  expect(decodeContent(value)).toMatchObject({ negated, bytes });
});

test.each(['a', '""', '"|4|"', '"|41"', '"|zz|"', '"a\\.b"', '"a"b"'])('%s does not decode', (value) => {
  expect(decodeContent(value)).toBeUndefined();
});

test('placeholders pass through, unless they could end the option', () => {
  expect(encodeContent('a";${Token[T.1]}')).toBe('"a|22 3b|${Token[T.1]}"');
  expect(encodeContent('${";x}')).toBe('"${|22 3b|x}"');
  expect(encodeMessage('a\n"b";\\')).toBe('"a \\"b\\"\\;\\\\"');
});

test.each([
  ['!"/a\\/b/iR"', { negated: true, pattern: 'a\\/b', flags: 'iR' }],
  ['"/(a)/i, flow:name"', { negated: false, pattern: '(a)', flags: 'i' }],
  ['"/flow:a/"', { negated: false, pattern: 'flow:a', flags: '' }],
  ['"/a\\/"', undefined],
])('%s splits into pattern and flags', (value, parts) => {
  expect(splitPcre(value)).toEqual(parts);
});
