/** From texts or a model to the policy that a question is about. One that the engine would not load is refused. */
import type { Diagnostic } from '../base/diagnostic';
import { FindingsError } from '../base/errors';
import { outermost } from '../base/source';
import { ENGINE_CHECKS } from '../checks/suricata';
import { modelOf, type Model } from '../model/model';
import type { Resource } from '../model/resource';
import {
  chooseDeployment,
  ownersIn,
  subjectOf,
  type AskedPolicy,
  type QuestionOptions,
} from '../prover/questions/subject';
import { referencesOf } from '../services/firewall/resources';
import { findingsIn, standingErrors, type Waivers } from './pipeline';
import { waiversOf, type ReadText } from './texts';

const SHOWN_ERRORS = 5;

/** A missing or repeated sid leaves no doubt of what a rule matches, so it stops no question. */
const LOADING_CHECKS = ENGINE_CHECKS.filter(
  ({ severity, code }) => severity === 'error' && code !== 'missing-sid' && code !== 'duplicate-sid',
);

/**
 * The policy that `rulekit verify` would ask about in these files.
 *
 * @throws InputError if they cannot be read or hold no such policy, or the engine would not load its rules.
 */
export function policyAmong(
  files: readonly ReadText[],
  { policy, ignoreManagedGroups, assumeClean }: QuestionOptions,
): AskedPolicy {
  const model = modelOf(...files.map((file) => file.model));
  const asked = policyInModel(
    model,
    { ...files[0]?.settings, policy, ignoreManagedGroups, assumeClean },
    waiversAmong(files),
  );
  return withOwnSets(
    asked,
    files.map((file) => file.model),
  );
}

/**
 * The policy with only its own named sets, where other files or constructs may use the same names for theirs.
 *
 * @param parts The models of the files or constructs. One that has no rules or policy offers its sets to all.
 */
export function withOwnSets(asked: AskedPolicy, parts: readonly Model[]): AskedPolicy {
  const owners = ownersIn(asked.deployment.policy);
  const resourcesIn = ({ ruleGroups, policies }: Model): Resource[] => [...ruleGroups, ...policies];
  const own = parts
    .filter((part) => resourcesIn(part).some(({ id }) => owners.has(id)))
    .flatMap(({ namedSets }) => namedSets);
  const names = new Set(own.map(({ name }) => name.value));
  const offered = parts.filter((part) => resourcesIn(part).length === 0).flatMap(({ namedSets }) => namedSets);
  return { ...asked, sets: [...new Set(own), ...offered.filter(({ name }) => !names.has(name.value))] };
}

/**
 * The policy that a model holds, or the one that the options name.
 *
 * @param shown Prepares an error for the message.
 * @throws InputError if there is no such policy, or the engine would not load its rules.
 */
export function policyInModel(
  model: Model,
  options: QuestionOptions,
  waiversFor: WaiversFor,
  shown: (error: Diagnostic) => Diagnostic = (error) => error,
): AskedPolicy {
  const refuseErrorsAmong = (found: readonly Diagnostic[]): void => refuseErrors(found, waiversFor, undefined, shown);
  // A file that could not be read may be the very one that holds the policy, so this comes before the search for it.
  refuseErrorsAmong(model.diagnostics);
  const deployment = chooseDeployment(model, options.policy);
  const ruleGroups = referencesOf(deployment.policy).flatMap(({ group }) => group.target ?? []);
  refuseErrorsAmong(loadingFindings(model, ruleGroups));
  return subjectOf(deployment, options, model.namedSets);
}

/** What would keep the engine from loading these groups. What a branch finds is a warning at most, so none is read. */
export function loadingFindings(model: Model, ruleGroups: Model['ruleGroups']): Diagnostic[] {
  return findingsIn({ ...model, ruleGroups, branches: [] }, { checks: LOADING_CHECKS });
}

/** @throws InputError if an error among the findings stands. */
export function refuseErrors(
  found: readonly Diagnostic[],
  waiversFor: WaiversFor,
  heading = 'the policy has errors, so it would never run; mend them first',
  shown: (error: Diagnostic) => Diagnostic = (error) => error,
): void {
  const errors = standingErrors(found, waiversFor).slice(0, SHOWN_ERRORS).map(shown);
  if (errors.length > 0) throw new FindingsError(errors, heading);
}

/** Gives all that may switch an error off. */
export type WaiversFor = (error: Diagnostic) => readonly Waivers[];

/** Each file speaks for its own findings, and any of them for one that is in none, such as in a flag. */
export function waiversAmong(files: readonly ReadText[]): WaiversFor {
  return ({ span }) => {
    const holder = files.find(({ source }) => source === outermost(span).source);
    return (holder ? [holder] : files).map(waiversOf);
  };
}
