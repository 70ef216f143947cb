import type { Diagnostic } from '../diagnostic';
import { LIMITS } from '../limits';
import type { Sentence } from '../model/sentence';
import type { Span } from '../source';

/** What a target cannot express is refused, never approximated. */
export function inexpressible(span: Span, message: string, help: string): Diagnostic {
  return { code: 'inexpressible-sentence', severity: 'error', span, message, help };
}

/** An error if one sentence grows to more rules, or to more capacity, than a group can hold. */
export function tooLarge(sentence: Sentence, units: number): Diagnostic | undefined {
  if (units <= LIMITS.rulesPerSentence) return undefined;
  const [count, limit] = [units, LIMITS.rulesPerSentence].map((number) => number.toLocaleString('en-US'));
  return {
    code: 'sentence-too-large',
    severity: 'error',
    span: sentence.span,
    message: `the sentence expands to ${count} units of capacity, past the limit of ${limit} for one sentence`,
    help: 'shorten its lists; a stateful rule can take long lists of addresses from an @REFERENCE',
  };
}
