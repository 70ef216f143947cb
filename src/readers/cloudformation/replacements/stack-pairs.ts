/** Tells which stack of a new version of some templates is which of the old. */
import { baseNameOf } from '../../../base/file-names';
import { outermost } from '../../../base/source';
import { membersAt } from '../../document/node';
import { lineOf, type Stack } from '../stacks';

/** The stacks to compare, each with a label that it shares only with its other version. */
export type Labels = ReadonlyMap<Stack, string>;

/**
 * A stack that only the new version has is left out, because it replaces nothing, and what the others import from it
 * must be as unknown as it is in the old version.
 *
 * @param isNewWhole Whether the new version is a folder, so that a stack which it lacks is gone.
 */
export function pairStacks(older: readonly Stack[], newer: readonly Stack[], isNewWhole: boolean): [Labels, Labels] {
  const [oldTops, newTops] = [older.filter(({ parent }) => !parent), newer.filter(({ parent }) => !parent)];
  const labels = new Map<Stack, string>();
  const likenesses = [sameName, sameFileName, sharedIds, () => Number(oldTops.length + newTops.length === 2)];
  for (const likeness of likenesses) {
    const unpaired = (stacks: readonly Stack[]): Stack[] => stacks.filter((stack) => !labels.has(stack));
    const pairs = unpaired(oldTops)
      .flatMap((before) => unpaired(newTops).map((after) => ({ before, after, score: likeness(before, after) })))
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
    for (const { before, after } of pairs) {
      if (labels.has(before) || labels.has(after) || areApart(before, after, isNewWhole)) continue;
      const label = `Stack${oldTops.indexOf(before)}`;
      labels.set(before, label).set(after, label);
    }
  }
  if (isNewWhole) oldTops.forEach((stack, index) => labels.set(stack, `Stack${index}`));

  const labelled = (stacks: readonly Stack[]): Labels =>
    new Map(
      stacks.flatMap((stack) => {
        const steps = lineOf(stack).map((each) => each.parent?.id ?? labels.get(each));
        return steps.includes(undefined) ? [] : [[stack, steps.reverse().join('-')] as const];
      }),
    );
  return [labelled(older), labelled(newer)];
}

/** An app may deploy stacks of one name to several accounts and Regions, so the same file counts for more. */
function sameName(before: Stack, after: Stack): number {
  return before.name === after.name ? 1 + sameFileName(before, after) : 0;
}

function sameFileName(...stacks: [Stack, Stack]): number {
  const [before, after] = stacks.map(({ root }) => baseNameOf(outermost(root.span).source.file ?? ''));
  return Number(before === after);
}

/** The CDK gives every stack its `CDKMetadata`, which therefore tells nothing. */
function sharedIds(before: Stack, after: Stack): number {
  const ids = membersAt(after.root, 'Resources');
  return [...membersAt(before.root, 'Resources').keys()].filter((id) => id !== 'CDKMetadata' && ids.has(id)).length;
}

/** A stack that its app now deploys under another name, or to another place, is a new one. */
function areApart({ assembly: before }: Stack, { assembly: after }: Stack, isNewWhole: boolean): boolean {
  const keys = ['stackName', 'account', 'region'] as const;
  return isNewWhole && keys.some((key) => before?.[key] && after?.[key] && before[key] !== after[key]);
}
