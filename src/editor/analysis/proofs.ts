/** What `rulekit verify` would say of each `expect` line of an input. */
import { InputError } from '../../base/errors';
import { printable } from '../../base/render';
import { answersIn, type Answer } from '../../checks/expectations/answers';
import { policyAmong } from '../../linter/asked-policy';
import type { ReadText } from '../../linter/texts';
import { describeReason } from '../../prover/questions/narrate';
import { NoSuchTraffic } from '../../prover/questions/subject';
import { describeFlow } from '../../prover/traffic/flow';
import { fileRangeOf, type FileRange } from '../positions';

export interface Proof extends FileRange {
  /** The policy or file that was asked, since several may include one line. */
  readonly policy: string;
  /** One line, such as `proved`. */
  readonly outcome: string;
  /** Why it is unknown, and what it rests on. */
  readonly details: readonly string[];
}

export function proofsIn(file: ReadText): Proof[] {
  const { model, settings } = file;
  if (model.expectations.length === 0 || settings.target === 'suricata') return [];
  // The checks have asked the same of this model, so nothing is proved twice.
  const answers = answersIn(model, { target: 'aws', variables: settings.variables });
  const idOf = ({ policy }: Answer): string => policy.deployment.policy.id;
  const refused = new Set([...new Set(answers.map(idOf))].filter((policy) => !wouldLoad(file, policy)));
  return answers.flatMap((answer) => {
    const [place, policy] = [fileRangeOf(answer.expectation.span), idOf(answer)];
    const { outcome, details } = refused.has(policy) ? REFUSED : wordsFor(answer);
    return place
      ? { ...place, policy: printable(policy), outcome: printable(outcome), details: details.map(printable) }
      : [];
  });
}

type Words = Pick<Proof, 'outcome' | 'details'>;

const REFUSED: Words = { outcome: 'not checked: the policy has errors', details: [] };

/** A line with an error is left out of the model, and what is proved of the rest may be false of the whole. */
function wouldLoad(file: ReadText, policy: string): boolean {
  try {
    policyAmong([file], { policy });
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function wordsFor({ outcome }: Answer): Words {
  if (outcome instanceof NoSuchTraffic) return { outcome: NoSuchTraffic.PROBLEM, details: [outcome.help] };
  const { holds, counterexample, reasons, assumptions } = outcome;
  const details = [
    ...reasons.map(describeReason),
    ...assumptions.map((assumption) => `assumed: ${describeReason(assumption)}`),
  ];
  if (counterexample) return { outcome: `refuted by ${describeFlow(counterexample)}`, details };
  return { outcome: holds === true ? 'proved' : 'unknown', details };
}
