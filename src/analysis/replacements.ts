import type { ReadInput } from '../files/inputs';
import type { Replacement } from '../model/replacement';
import { loadDocumentReader, loadReplacementFinder } from '../readers/libraries';

/** What a deployment of the new inputs would replace or remove. Absent unless both hold CloudFormation templates. */
export function replacementsAmong(older: readonly ReadInput[], newer: readonly ReadInput[]): Replacement[] | undefined {
  const [before, after] = [older, newer].map((inputs) =>
    inputs.flatMap(({ model }) => model.linked).find(({ source }) => source),
  );
  if (!before || !after) return undefined;
  const { stackTemplatesOf } = loadDocumentReader();
  const isFolder = newer.some(({ optional }) => optional);
  return loadReplacementFinder().replacementsBetween(stackTemplatesOf(before), stackTemplatesOf(after), isFolder);
}
