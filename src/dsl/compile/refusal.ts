import type { Diagnostic } from '../../base/diagnostic';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import type { Span } from '../../base/source';
import { figure } from '../../base/wording';
import type { Sentence } from '../../model/firewall/sentence';
import type { StatefulRule } from '../../model/firewall/stateful-rule';

/** What a target cannot express is refused, never approximated. */
export function inexpressible(span: Span, message: string, help: string): Diagnostic {
  return { code: 'inexpressible-sentence', severity: 'error', span, message, help };
}

/** For a target that holds no Suricata rules. */
export function refuseRawRules(entries: readonly (Sentence | StatefulRule)[], target: string): Diagnostic[] {
  const help = 'move it to a Suricata rule group';
  return entries.flatMap((entry) =>
    'traffic' in entry ? [] : inexpressible(entry.span, `${target} cannot hold a 'raw' rule`, help),
  );
}

/** @throws InputError if one sentence grows to more rules, or to more capacity, than a group can hold. */
export function enforceExpansionLimit(sentence: Sentence, units: number): void {
  if (units <= LIMITS.rulesPerSentence) return;
  const [count, limit] = [units, LIMITS.rulesPerSentence].map(figure);
  throw new InputError(
    `the sentence expands to ${count} units of capacity, past the limit of ${limit} for one sentence; shorten its lists`,
    sentence.span,
  );
}
