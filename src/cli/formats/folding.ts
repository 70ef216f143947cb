/** Keeps one mistake that a policy makes hundreds of times from burying its other findings. */
import type { Diagnostic } from '../../base/diagnostic';
import { groupBy } from '../../base/group-by';
import { printable } from '../../base/render';
import { placeOf } from '../../base/source';
import { figure } from '../../base/wording';

/** Up to this many repeats are all shown, since a line that stands for them would save little. */
const MAX_UNFOLDED = 5;
const SHOWN_OF_MANY = 3;
const LISTED_PLACES = 10;

/** A finding to show, with the repeats of it that are left out after it. */
export interface Folded {
  readonly diagnostic: Diagnostic;
  readonly repeats: readonly Diagnostic[];
}

/** The findings in their order, with only the first few of each that is repeated many times. */
export function fold(diagnostics: readonly Diagnostic[]): Folded[] {
  const many = [...groupBy(diagnostics, patternOf).values()].filter((alike) => alike.length > MAX_UNFOLDED);
  const repeatsAfter = new Map(many.map((alike) => [alike[SHOWN_OF_MANY - 1]!, alike.slice(SHOWN_OF_MANY)]));
  const hidden = new Set([...repeatsAfter.values()].flat());
  return diagnostics
    .filter((diagnostic) => !hidden.has(diagnostic))
    .map((diagnostic) => ({ diagnostic, repeats: repeatsAfter.get(diagnostic) ?? [] }));
}

/** Equal for findings that differ only in the numbers, addresses, variables and quoted names that they are about. */
function patternOf({ severity, code, message }: Diagnostic): string {
  return `${severity} ${code} ${message.replace(/(?<!\w)'[^']*'|[^\s']*[\d$][^\s']*/g, '')}`;
}

/** Says how many findings are left out, and where the first of them are. */
export function repeatsLine(repeats: readonly Diagnostic[]): string {
  const places = repeats.slice(0, LISTED_PLACES).map(({ span }) => placeOf(span));
  const listed = places.flatMap(({ file, line }, index) => {
    const before = places[index - 1];
    return file !== before?.file ? `${file}:${line}` : line === before.line ? [] : `${line}`;
  });
  const where = printable(listed.join(', ')) + (repeats.length > places.length ? ', ...' : '');
  return `  and ${figure(repeats.length)} more like this, at ${where}; --no-fold shows each`;
}
