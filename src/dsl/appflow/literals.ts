/** Numbers and times as text. Numbers never pass through floating point, which would round a long ID. */

export const NUMBER = /([+-]?)(?=\.?\d)(\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?/;
const WHOLE_NUMBER = new RegExp(`^${NUMBER.source}$`);

/** Past the range of a double. */
const LARGEST_EXPONENT = 400;

/** A number in plain decimals with no needless zeros, so that equal numbers have equal text. */
export function decimalOf(text: string): string | undefined {
  const [matched, sign, whole = '', fraction = '', exponent = '0'] = WHOLE_NUMBER.exec(text) ?? [];
  if (matched === undefined || Math.abs(Number(exponent)) > LARGEST_EXPONENT) return undefined;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const at = Math.max(0, point);
  let end = digits.length;
  while (end > at && digits[end - 1] === '0') end--;
  const plain = (digits.slice(0, at).replace(/^0+/, '') || '0') + (end > at ? `.${digits.slice(at, end)}` : '');
  return sign === '-' && plain !== '0' ? `-${plain}` : plain;
}

/** Orders two results of `decimalOf`. */
export function compareDecimals(first: string, second: string): number {
  const negative = first.startsWith('-');
  if (negative !== second.startsWith('-')) return negative ? -1 : 1;
  const wholeDigits = (text: string): number => (text.includes('.') ? text.indexOf('.') : text.length);
  const order = wholeDigits(first) - wholeDigits(second) || (first < second ? -1 : first > second ? 1 : 0);
  return negative ? -order : order;
}

const TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d{1,3})0*)?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;

/** The epoch milliseconds of an ISO 8601 date or time. One with no zone is in UTC, wherever the code runs. */
export function millisecondsOf(text: string): number | undefined {
  const [, date, clock = '00:00', seconds = '00', fraction = '', sign, hours = 0, minutes = 0] = TIME.exec(text) ?? [];
  const utc = `${date}T${clock}:${seconds}.${fraction.padEnd(3, '0')}Z`;
  const time = new Date(utc);
  // A day that its month lacks would roll over into the next.
  if (date === undefined || time.toJSON() !== utc) return undefined;
  return time.getTime() - (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}
