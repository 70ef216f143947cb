import { mismatch } from '../convert';
import { checkLimit } from '../limits';
import { calculate, compareNumbers, floorOf, fromInteger, parseNumber, printNumber, type Numeric } from '../number';
import { asNumber, possibleOrders } from '../operators';
import { Fault } from '../scope';
import { listValue, NUMBER, numberValue, type NumberValue, type UnknownValue, type Value } from '../value';
import {
  type Arguments,
  type Definition,
  integerIn,
  known,
  type Library,
  numberIn,
  sequenceIn,
  stringIn,
} from './definition';

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const MAX_RANGE = 1024;

const negated = (value: Numeric): Numeric => calculate(0, '-', value);

const ofOne = (compute: (value: Numeric) => Numeric): Definition => ({
  takes: [1, 1],
  gives: NUMBER,
  run: ([value], { span }) => numberValue(compute(numberIn(value)), span),
});

const extreme = (side: number): Definition => ({
  takes: [1, Infinity],
  gives: NUMBER,
  run: (args) =>
    asNumber(args.reduce((best, each) => (compareNumbers(numberIn(each), numberIn(best)) === side ? each : best))),
});

/** Terraform works these out in doubles. */
const inDoubles = (compute: (a: number, b: number) => number): Definition => ({
  takes: [2, 2],
  gives: NUMBER,
  run([a, b], { span }) {
    const result = compute(Number(printNumber(numberIn(a))), Number(printNumber(numberIn(b))));
    return numberValue(known(parseNumber(String(result))), span);
  },
});

export const NUMBERS: Library = {
  abs: ofOne((value) => (compareNumbers(value, 0) < 0 ? negated(value) : value)),
  floor: ofOne(floorOf),
  ceil: ofOne((value) => negated(floorOf(negated(value)))),
  signum: ofOne((value) => compareNumbers(value, 0)),
  max: extreme(1),
  min: {
    ...extreme(-1),
    run(args, site) {
      // People take the lesser of the number of zones and the number that they want.
      const numbers = args.map(asNumber);
      const isNeverLess = (each: NumberValue | UnknownValue): boolean =>
        each.kind === 'unknown' && numbers.some((other) => !possibleOrders(each, other).includes(-1));
      return extreme(-1).run(numbers.filter((each) => !isNeverLess(each)) as readonly Value[] as Arguments, site);
    },
  },
  pow: inDoubles((base, exponent) => base ** exponent),
  log: inDoubles((value, base) => Math.log(value) / Math.log(base)),
  sum: {
    takes: [1, 1],
    gives: NUMBER,
    run([list], { span }) {
      const numbers = sequenceIn(list).items.map(numberIn);
      if (numbers.length === 0) throw new Fault('an empty list has no sum', 'add a zero with concat()');
      return numberValue(
        numbers.reduce((total, each) => calculate(total, '+', each)),
        span,
      );
    },
  },
  parseint: {
    takes: [2, 2],
    gives: NUMBER,
    run([written, radix], { span }) {
      if (written.kind === 'number') throw mismatch(written, 'a string');
      const [{ text }, base] = [stringIn(written), integerIn(radix)];
      if (base < 2 || base > DIGITS.length) throw mismatch(radix, 'a base from 2 to 62');
      checkLimit('digits', text.length, span);
      const digits = [...(base > 36 ? text : text.toLowerCase()).replace(/^[+-]/, '')].map((each) =>
        DIGITS.indexOf(each),
      );
      if (digits.length === 0 || digits.some((digit) => digit < 0 || digit >= base)) {
        throw mismatch(written, `a number in base ${base}`);
      }
      const size = digits.reduce((total, digit) => total * BigInt(base) + BigInt(digit), 0n);
      return numberValue(fromInteger(text.startsWith('-') ? -size : size), written.span);
    },
  },
  range: {
    takes: [1, 3],
    gives: { kind: 'list', element: NUMBER },
    run(args, { span }) {
      const numbers = args.map(numberIn);
      const [start, end] = numbers.length === 1 ? [0, numbers[0]!] : [numbers[0]!, numbers[1]!];
      const step = numbers[2] ?? (compareNumbers(end, start) < 0 ? -1 : 1);
      const direction = compareNumbers(step, 0);
      if (direction === 0 && compareNumbers(start, end) === 0) return listValue([], span, NUMBER);
      if (direction === 0 || compareNumbers(start, end) === direction) {
        throw new Fault(
          'the step does not lead from the start to the end',
          'give a step with the other sign, and not zero',
        );
      }
      const items: Value[] = [];
      for (let at = start; compareNumbers(end, at) === direction; at = calculate(at, '+', step)) {
        if (items.push(numberValue(at, span)) > MAX_RANGE) {
          throw new Fault('Terraform makes no range of more than 1,024 numbers', 'join several with concat()');
        }
      }
      return listValue(items, span, NUMBER);
    },
  },
};
