import { type Argument, cached, type Complaint, expected, ignored, noneOf, words } from './argument';

/** A test on an unsigned number: `5`, `>5`, `!5`, `5-9` (both ends excluded) or `&0xf=1`. */
export interface Comparison {
  readonly operator: '=' | '!=' | '<' | '<=' | '>' | '>=' | 'range' | 'outside' | 'mask';
  readonly first: bigint;
  /** The end of a range or the value under a mask; otherwise the same as `first`. */
  readonly second: bigint;
  /** What follows the test. */
  readonly rest: string;
}

const NUMBER = String.raw`(0x[\da-fA-F]+|\d+(?:[kKmMgG][iI]?[bB])?)`;
const RANGE = new RegExp(String.raw`^(!?)${NUMBER} *(?:-|<>) *${NUMBER}`);
const MASK = new RegExp(String.raw`^& *${NUMBER} *!?= *${NUMBER}`);
const SINGLE = new RegExp(String.raw`^(!=|<=|>=|[!<>=])? *${NUMBER}`);

function valueOf(text: string): bigint {
  const unit = /^(\d+)([kmg])/i.exec(text);
  return unit ? BigInt(unit[1]!) << BigInt(10 * ('kmg'.indexOf(unit[2]!.toLowerCase()) + 1)) : BigInt(text);
}

export const readComparison = cached((written: string): Comparison | undefined => {
  const text = written.trimStart();
  const of = (operator: string, found: string, first: string, second = first): Comparison => ({
    operator: operator as Comparison['operator'],
    first: valueOf(first),
    second: valueOf(second),
    rest: text.slice(found.length),
  });
  const range = RANGE.exec(text);
  if (range) return of(range[1] ? 'outside' : 'range', range[0], range[2]!, range[3]);
  const mask = MASK.exec(text);
  if (mask) return of('mask', mask[0], mask[1]!, mask[2]);
  const single = SINGLE.exec(text);
  return single ? of(single[1] === '!' ? '!=' : (single[1] ?? '='), single[0], single[2]!) : undefined;
});

export const COMPARISON_FORM = "a number, a comparison such as '>5', or a range such as '5-9'";

/** The engine refuses a test that no number passes, and most that every number passes. */
export function judgeComparison({ operator, first, second }: Comparison, highest: bigint): Complaint | undefined {
  const help = `compare with a number from 0 to ${highest}`;
  if (first > highest || second > highest) return { message: `the number is above ${highest}`, help };
  if ((operator === 'range' || operator === 'outside') && first + 1n >= second) {
    return {
      message: `no number lies between ${first} and ${second}`,
      help: 'a range leaves out both its ends; put the lower one first, and widen it',
    };
  }
  if ((operator === '<' && first === 0n) || (operator === '>' && first === highest)) {
    return { message: 'no number passes this test', help };
  }
  if ((operator === '>=' && first === 0n) || (operator === '<=' && first === highest)) {
    return { message: 'every number passes this test', help: 'remove the option' };
  }
  if (operator !== 'mask' || (first & second) === second) return undefined;
  return { message: 'the value has bits that the mask lacks', help: 'widen the mask, or change the value' };
}

export function comparison(bits: 8 | 16 | 32 | 64): Argument {
  return cached((text) => {
    const test = readComparison(text);
    return test?.rest.trim() === '' ? judgeComparison(test, (1n << BigInt(bits)) - 1n) : expected(COMPARISON_FORM);
  });
}

/** A comparison, or one of the names in any letter case, with or without `!`. */
export function comparisonOrName(bits: 8 | 16 | 32, names: string): Argument {
  return (text) => {
    const name = text.replace(/^!/, '');
    if (words(names.toLowerCase()).includes(name.toLowerCase())) return undefined;
    return /^[a-z]/i.test(name) ? noneOf(name, names) : comparison(bits)(text);
  };
}

export function outside(value: number, lowest: number, highest: number): Complaint | undefined {
  return value >= lowest && value <= highest ? undefined : expected(`a number from ${lowest} to ${highest}`);
}

export function decimal(highest: number, pattern = /^\+?\d+$/): Argument {
  return (text) => outside(pattern.test(text) ? Number(/\d+/.exec(text)![0]) : NaN, 0, highest);
}

/** A number as C reads it when no base is given: `0x` starts hex, and `0` octal. */
export function readCNumber(text: string): { value: number; rest: string; octal: boolean } | undefined {
  const found = /^\s*([+-]?)(?:0[xX]([\da-fA-F]+)|(0[0-7]*)|(\d+))/.exec(text);
  if (!found) return undefined;
  const [whole, sign, hex, octal, digits] = found;
  const value = hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : Number(digits);
  return { value: sign === '-' ? 0 - value : value, rest: text.slice(whole.length), octal: !!octal && value > 7 };
}

const LONGEST_NUMBER = 23;

/** The decimal number that a value starts with. The engine passes over the rest. */
export function leadingDecimal(lowest: number, highest: number): Argument {
  return (text) => {
    // Every rule has a sid, and nearly every sid is only digits.
    if (/^\d{1,10}$/.test(text)) return outside(Number(text), lowest, highest);
    const digits = text.length > LONGEST_NUMBER ? 'none' : (/^\+?\d+/.exec(text)?.[0] ?? 'none');
    return outside(Number(digits), lowest, highest) ?? ignored(text.slice(digits.length), 'the number');
  };
}

export const UINT32_MAX = 0xffffffff;
