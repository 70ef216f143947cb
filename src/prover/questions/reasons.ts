import { textRegionOf, type Region } from '../../base/report';
import { OutOfBudget, type Diagram } from '../traffic/diagram';
import type { Doubt } from '../traffic/doubt';
import { exampleIn } from '../traffic/likely-example';
import type { Space } from '../traffic/space';

/** Why an answer, or a part of it, is not known. It has a place when something in the input is the cause. */
export interface Reason extends Partial<Region> {
  /** For a person to read. */
  readonly message: string;
}

/** Something that an answer depends on, and the place that brings it in. */
export type Cause = Pick<Doubt, 'cause' | 'span'>;

const MAX_REASONS = 10;

export function reasonsFor(causes: readonly Cause[]): Reason[] {
  const reasons = causes.map(({ cause, span }) => ({
    message: `it depends on ${inPlainWords(cause)}`,
    ...textRegionOf(span),
  }));
  const distinct = new Map(reasons.map((reason) => [`${reason.message} ${reason.file} ${reason.line}`, reason]));
  return [...distinct.values()].slice(0, MAX_REASONS);
}

/** A reader names a value of the wrong type by a serial number, and a function's result by a digest. No user wrote those. */
function inPlainWords(cause: string): string {
  return cause
    .replace(/^the rules of \$\{Invalid\.\d+[\w.:-]*\}$/, 'the rules of a group whose ARN has the wrong type')
    .replace(
      /(?:the value of )?('?)\$\{Invalid\.\d+[\w.:-]*\}\1(?:, which is not given)?/g,
      'a value of the wrong type',
    )
    .replace(/\$\{([a-z][a-z\d]*)\.[\da-f]{12}\}/gi, '$1(...)');
}

/** The unknowns that decide whether a set is empty, followed by a connection that may be in it, if one can be found. */
export function reasonsWithin(space: Space, set: Diagram, verdict: string): Reason[] {
  const reasons = reasonsFor(space.causesOf(set));
  const likely = exampleIn(space, set);
  if (likely) return [...reasons, { message: `very likely ${verdict}: ${likely}` }];
  const possible = exampleIn(space, space.not(space.despiteDoubts(space.not(set))));
  return possible ? [...reasons, { message: `possibly ${verdict}: ${possible}` }] : reasons;
}

/** The connection that `reasonsWithin` found, if one of the reasons has it. */
export function exampleAmong(
  reasons: readonly Reason[],
): { reason: Reason; phrase: string; isLikely: boolean } | undefined {
  for (const reason of reasons) {
    const [, sureness, phrase] = /^(very likely|possibly) [^:]*: (.*)$/s.exec(reason.message) ?? [];
    if (phrase) return { reason, phrase, isLikely: sureness === 'very likely' };
  }
  return undefined;
}

export const NO_EXAMPLE: Reason = {
  message: 'the rules may leave room for a counterexample, but it would need a request that could not be built',
};

/** The answer, or `otherwise` if it would take too much work. */
export function withinBudget<T>(answer: () => T, otherwise: (reasons: Reason[]) => T): T {
  try {
    return answer();
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
    return otherwise([{ message: 'the analysis ran out of its budget; ask about less traffic, or fewer rules' }]);
  }
}
