/** Whatever is told of an expression that holds an unknown must be so once the unknown has its value. */
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { wholeOf } from '../../../../src/base/source';
import { unknownValue } from '../../../../src/readers/terraform/language/value';
import { evaluated, plain } from '../../../support/terraform-language';
import { expressions, FILES } from '../../../terraform/expressions';

const u = unknownValue('u', wholeOf({ text: '' }));

/** An argument or an item that is written out, and has no blank at either end, as an unknown is taken not to. */
const LITERAL = /(?<=[(,[] ?)(?:"[\w.,/-]*"|\d+|true|false|\[(?:"\w+"(?:, )?)*\])(?=[,)\]])/g;

/** A collection or a conditional gives its parts one type, which an unknown part does not show, so 1 fits "1". */
const textOf = (value) => String(plain(value)?.number ?? plain(value));

function fits(told, real): boolean {
  if (real.kind === 'unknown') return true;
  const isAmongReal = (item) => real.items?.some((other) => fits(item, other));
  if (told.kind === 'unknown') {
    const runs = told.pieces?.map(({ hole, text }) => (hole ? '[^]*' : text.replace(/\W/g, '\\$&')));
    return runs ? new RegExp(`^${runs.join('')}$`).test(textOf(real)) : (told.someItems ?? []).every(isAmongReal);
  }
  if (told.items) {
    const isInPlace = (item, index) => fits(item, real.items[index]);
    return told.items.length === real.items?.length && told.items.every(told.isUnordered ? isAmongReal : isInPlace);
  }
  if (!told.entries) return textOf(told) === textOf(real);
  const hasAll = [...told.entries].every(
    ([key, { value }]) => real.entries?.has(key) && fits(value, real.entries.get(key).value),
  );
  return hasAll && (told.other !== undefined || told.entries.size === real.entries?.size);
}

test('a value that is hidden causes no error, and changes nothing that is told of the result', () => {
  const wrong = [];
  let hidden = 0;
  for (const whole of fc.sample(expressions, Number(process.env.EXPRESSIONS ?? 1500))) {
    const real = evaluated(whole, {}, FILES);
    // A directive on an unknown is given a line of its own, whether or not it comes to write anything.
    if (real.problems.length > 0 || /%\{|templatefile/.test(whole)) continue;
    for (const { index, 0: literal } of [...whole.matchAll(LITERAL)].slice(0, 4)) {
      const text = `${whole.slice(0, index)}u${whole.slice(index + literal.length)}`;
      // An unknown in one branch of a conditional hides the type that it would give the other.
      if (whole.includes(' ? ') && !/^(?:true|false)$/.test(literal)) continue;
      // What looks like a literal may be a part of a string.
      const named = evaluated(text, { u: evaluated(literal).value }, FILES);
      if (named.problems.length > 0 || !isDeepStrictEqual(plain(real.value), plain(named.value))) continue;
      const { value, problems } = evaluated(text, { u }, FILES);
      hidden++;
      if (problems.length > 0 || !fits(value, real.value)) {
        wrong.push({ text, literal, told: problems[0]?.message ?? plain(value), real: plain(real.value) });
      }
    }
  }
  expect(wrong.map((each) => JSON.stringify(each))).toEqual([]);
  expect(hidden).toBeGreaterThan(500);
});
