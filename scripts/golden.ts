import { CHECKOUT } from './project';

const IS_UPDATING = process.env.UPDATE_GOLDEN === '1';

/**
 * Compares a text with the committed file or, under `npm run golden:update`, writes it there.
 *
 * @param file Named from the root of the checkout.
 * @param promise What may not change in it, for whoever has to judge a difference.
 * @returns What to tell them, if there is one.
 */
export function holdGolden(file: string, text: string, promise: string): string | undefined {
  const committed = CHECKOUT.has(file) ? CHECKOUT.read(file) : '';
  if (committed === text) return undefined;
  if (IS_UPDATING) {
    CHECKOUT.write(file, text);
    return undefined;
  }
  const [before, after] = [committed.split('\n'), text.split('\n')];
  let index = 0;
  while (before[index] === after[index]) index++;
  return [
    `${file}:${index + 1}: this is no longer what the code gives`,
    `  - ${before[index] ?? '(the end)'}`,
    `  + ${after[index] ?? '(the end)'}`,
    promise,
    'If the change is meant, run `npm run golden:update`, read the diff, and commit it.',
  ].join('\n');
}
