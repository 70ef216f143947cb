import { AssertionError } from 'node:assert';

/** The answer to a claim, which an assertion, a matcher and its negation all rest on. */
export interface Outcome {
  readonly holds: boolean | 'unknown';
  /** Why it is false or unknown or, for whoever claimed the opposite, why it is true. */
  readonly message: string;
}

/** @param caller The public function, so that the stack starts at the user's line. */
export function insistOn({ holds, message }: Outcome, caller: (...args: never[]) => unknown): void {
  if (holds !== true) throw new AssertionError({ message, stackStartFn: caller });
}
