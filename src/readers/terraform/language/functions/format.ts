/** `format` and `formatlist`, whose verbs are those of Go's `printf`. */
import { quote } from '../../../../base/render';
import type { Span } from '../../../../base/source';
import { asText } from '../convert';
import { checkLimit } from '../limits';
import { compareNumbers, printFixed } from '../number';
import { asBool } from '../operators';
import { Fault } from '../scope';
import { markedLike } from '../sensitive';
import { unknownFrom } from '../summary';
import { inserted, piecesBetween, sliceText, TextBuilder } from '../text';
import { familyOf, typeOf } from '../types';
import { isSequence, listValue, STRING, stringValue, type StringValue, type Text, type Value } from '../value';
import { bigIntegerIn, NOT_KNOWN, numberIn, stringIn, type Library } from './definition';
import { encodeJson } from './json';
import { charactersOf } from './strings';

const VERB = /%(?:%|([-+ 0#]*)(\d*)(?:\.(\d*))?(?:\[(\d+)\])?([a-zA-Z]?))/g;
const BASES: Readonly<Record<string, readonly [radix: number, prefix: string]>> = {
  d: [10, ''],
  b: [2, '0b'],
  o: [8, '0'],
  x: [16, '0x'],
  X: [16, '0X'],
};

interface Verb {
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  readonly letter: string;
}

function formatNumber(value: Value, { flags, width, precision, letter }: Verb): Text {
  const order = compareNumbers(numberIn(value), 0);
  let lead = order < 0 ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  let digits: string;
  if (letter === 'f') digits = printFixed(numberIn(value), precision ?? 6);
  else {
    const [radix, prefix] = BASES[letter]!;
    digits = bigIntegerIn(value)
      .toString(radix)
      .replace('-', '')
      .padStart(precision ?? 0, '0');
    if (letter === 'X') digits = digits.toUpperCase();
    if (flags.includes('#')) lead += prefix;
  }
  const fillsWithZeros = flags.includes('0') && !flags.includes('-') && (letter === 'f' || precision === undefined);
  const text = lead + digits.padStart(fillsWithZeros ? width - lead.length : 0, '0');
  return stringValue(flags.includes('-') ? text.padEnd(width) : text.padStart(width), value.span);
}

function formatOne(value: Value, verb: Verb, span: Span): Text {
  const { flags, width, precision, letter } = verb;
  checkLimit('digits', precision ?? 0, span);
  checkLimit('characters', width, span);
  if (!/^[vtsqdboxXfeEgG]$/.test(letter)) {
    throw new Fault(
      `${quote(`%${letter}`)} is not a verb`,
      "write '%s' for a string, '%d' for a number or '%%' for the sign",
    );
  }
  if (value.kind === 'unknown') {
    const isPlain = 'sv'.includes(letter) && flags === '' && width === 0 && precision === undefined;
    return isPlain ? value : unknownFrom('format', [value, stringValue(JSON.stringify(verb), span)], span, STRING);
  }
  if ('eEgG'.includes(letter)) throw NOT_KNOWN;
  if (letter === 'f' || letter in BASES) return formatNumber(value, verb);
  if (letter === 't') return asText(asBool(value));
  let text: Text;
  if (letter === 'v') {
    const isBare = !flags.includes('#') && (value.kind === 'string' || value.kind === 'number');
    text = isBare ? asText(value) : encodeJson(value, span);
    if (value.kind === 'number' && isBare) text = stringValue(withExponent(text.text), value.span);
  } else {
    text = stringIn(value);
    if (precision) text = sliceText(text, 0, [...charactersOf(text.text).slice(0, precision)].join('').length);
    if (letter === 'q') text = encodeJson(text, span);
  }
  if (width === 0) return text;
  const padding = (flags.includes('0') ? '0' : ' ').repeat(
    Math.max(0, width - charactersOf(stringIn(text).text).length),
  );
  const [before, after] = flags.includes('-') ? ['', padding] : [padding, ''];
  return new TextBuilder(span).write(before).add(text.pieces!).write(after).build();
}

/** `%v` writes a number from a million up, or below 0.0001, with an exponent. */
function withExponent(decimal: string): string {
  const [, sign, whole, decimals = ''] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(decimal)!;
  const all = whole! + decimals;
  const first = all.search(/[1-9]/);
  const exponent = whole!.length - 1 - first;
  if (first < 0 || (exponent >= -4 && exponent < 6)) return decimal;
  const digits = all.slice(first).replace(/0+$/, '');
  const power = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}e${power}`;
}

function format(pattern: StringValue, values: readonly Value[], span: Span): Text {
  const result = new TextBuilder(span);
  let [from, next, used] = [0, 0, 0];
  for (const { index, 0: whole, 1: flags, 2: width, 3: precision, 4: position, 5: letter } of pattern.text.matchAll(
    VERB,
  )) {
    result.add(piecesBetween(pattern, from, whole === '%%' ? index + 1 : index));
    from = index + whole.length;
    if (whole === '%%') continue;
    if (position) next = Number(position) - 1;
    const value = values[next++];
    if (!value) {
      throw new Fault(`there is no value for ${quote(whole)}`, "give one for each verb, or write '%%' for the sign");
    }
    used = Math.max(used, next);
    const verb = {
      flags: flags!,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      letter: letter!,
    };
    result.add(inserted(markedLike(value, formatOne(value, verb, span), span)));
  }
  if (used < values.length) {
    throw new Fault('it is given more values than its pattern uses', 'remove the others, or add verbs');
  }
  return result.add(piecesBetween(pattern, from, pattern.text.length)).build();
}

export const FORMATS: Library = {
  format: {
    takes: [1, Infinity],
    gives: STRING,
    run: ([pattern, ...values], { span }) => format(stringIn(pattern), values, span),
  },
  formatlist: {
    takes: [1, Infinity],
    order: 'keeps',
    gives: { kind: 'list', element: STRING },
    run([pattern, ...values], { span }) {
      if (values.some((value) => value.kind === 'unknown' && familyOf(typeOf(value)) !== 'primitive')) throw NOT_KNOWN;
      const [length = 1, another] = new Set(values.filter(isSequence).map(({ items }) => items.length));
      if (another !== undefined) throw new Fault('its lists differ in length', 'give lists of one length');
      const row = (index: number): Value[] => values.map((value) => (isSequence(value) ? value.items[index]! : value));
      return listValue(
        Array.from({ length }, (_, index) => format(stringIn(pattern), row(index), span)),
        span,
        STRING,
      );
    },
  },
};
