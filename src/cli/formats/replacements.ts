/** The resources that a deployment would replace or remove, as `rulekit diff` prints them. */
import { groupBy } from '../../base/group-by';
import { printable } from '../../base/render';
import { formatPlace } from '../../base/source';
import type { Replacement } from '../../model/replacement';

/** A VPC takes hundreds of resources with it, and a comment on a pull request has a limit. */
const SHOWN_PER_HEADING = 50;

const HEADINGS = ['replaced', 'removed', 'may be replaced', 'may be removed'];

function headingOf({ action, certain }: Replacement): string {
  return `${certain ? '' : 'may be '}${action}d`;
}

/** The surest first, and of each kind those that are shown and the number of the rest. */
export function replacementSections(
  replacements: readonly Replacement[],
): { heading: string; shown: Replacement[]; more: number }[] {
  const groups = groupBy(replacements, headingOf);
  return HEADINGS.filter((heading) => groups.has(heading)).map((heading) => {
    const all = groups.get(heading)!;
    const shown = all.slice(0, SHOWN_PER_HEADING);
    return { heading, shown, more: all.length - shown.length };
  });
}

export function replacementLines(replacements: readonly Replacement[]): string[] {
  return replacementSections(replacements).flatMap(({ heading, shown, more }) => [
    `${heading}:`,
    ...shown.flatMap((each) => [
      `  ${printable(`${each.id} (${each.type}) at ${formatPlace(each)}`)}`,
      `    ${printable(each.message)}`,
    ]),
    ...(more > 0 ? [`  and ${more} more, which --format json lists`] : []),
  ]);
}
