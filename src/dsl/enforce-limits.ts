import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import type { SourceText } from '../base/source';
import { figure } from '../base/wording';
import { writtenLines } from './suricata/lines';

/** Throws `InputError` if a text of one item a line, in any language, is too large or has too many. */
export function enforceLimits(source: SourceText): void {
  const start = { source, start: 0, end: 0 };
  if (source.text.length > LIMITS.fileBytes) {
    throw new InputError(`the rules are larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB; split them`, start);
  }
  // Counting line ends is far quicker than telling rules from comments.
  let lines = 0;
  for (let at = 0; at >= 0 && lines <= LIMITS.items; lines++) at = source.text.indexOf('\n', at + 1);
  if (lines <= LIMITS.items && !source.text.includes('\r')) return;
  let count = 0;
  for (const { end } of writtenLines(source)) {
    if (source.text[end - 1] !== '\\' && ++count > LIMITS.items) {
      throw new InputError(`there are more rules than the limit of ${figure(LIMITS.items)}; split them`, start);
    }
  }
}
