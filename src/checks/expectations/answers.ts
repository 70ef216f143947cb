/** Proves each expectation of a model once, for the two checks that report on them. */
import type { Expectation } from '../../model/firewall/claim';
import type { Model } from '../../model/model';
import { deploymentsOf } from '../../prover/firewall/deployment';
import { answerExpectation, expectationsOf } from '../../prover/questions/expectations';
import { NoSuchTraffic, subjectOf, type AskedPolicy } from '../../prover/questions/subject';
import type { AnyVerification } from '../../prover/questions/verify';
import { ruleOrderOf } from '../../services/firewall/rule-order';
import type { CheckContext } from '../check';

export interface Answer {
  readonly expectation: Expectation;
  readonly policy: AskedPolicy;
  readonly outcome: AnyVerification | NoSuchTraffic;
}

const answers = new WeakMap<Model, Answer[]>();

export function answersIn(model: Model, context: CheckContext): Answer[] {
  if (!answers.has(model)) answers.set(model, model.expectations.length > 0 ? answerAll(model, context) : []);
  return answers.get(model)!;
}

function answerAll(declared: Model, { variables, settle }: CheckContext): Answer[] {
  const model = settle?.(declared) ?? declared;
  return deploymentsOf(model).flatMap((deployment) => {
    const { bare, statefulDefaultActions } = deployment.policy;
    const own = expectationsOf(model, deployment.policy);
    // No such policy exists, which is an error of its own.
    const isRefused = bare && ruleOrderOf(deployment.policy) === 'action' && statefulDefaultActions.items.length > 0;
    if (own.length === 0 || isRefused) return [];
    const policy = subjectOf(deployment, { variables });
    return own.map((expectation) => ({ expectation, policy, outcome: outcomeOf(policy, expectation) }));
  });
}

function outcomeOf(policy: AskedPolicy, expectation: Expectation): Answer['outcome'] {
  try {
    return answerExpectation(policy, expectation).verification;
  } catch (error) {
    if (error instanceof NoSuchTraffic) return error;
    throw error;
  }
}
