import { InputError, throwOnErrors } from '../../base/errors';
import { printable, quote } from '../../base/render';
import { declaringFileOf, type Span } from '../../base/source';
import { parseClaim, parseTraffic } from '../../dsl/sentences/parse';
import type { Claim, ExpectedVerdict } from '../../model/firewall/claim';
import type { NamedSet } from '../../model/firewall/named-set';
import type { Policy } from '../../model/firewall/policy';
import type { Traffic } from '../../model/firewall/sentence';
import type { Model } from '../../model/model';
import type { ReadOptions } from '../../model/read-options';
import { isWrittenByAws } from '../../services/firewall/managed-groups';
import { referencesOf } from '../../services/firewall/resources';
import { ruleOrderOf } from '../../services/firewall/rule-order';
import {
  deploymentsOf,
  statefulGroupsOf,
  type Deployment,
  type FullPipeline,
  type Premises,
  type Spared,
} from '../firewall/deployment';
import type { RuleContext } from '../firewall/stateful-rule';

/** The policy that a question is about. */
export interface AskedPolicy {
  readonly deployment: Deployment;
  readonly pipeline: FullPipeline;
  /** What the variables of a traffic phrase mean. */
  readonly context: RuleContext;
  /** The named sets that a phrase can use. */
  readonly sets: readonly NamedSet[];
  readonly premises: Premises;
  /** Whether the pipeline has managed groups that AWS itself writes, of which it assumes some things. */
  readonly hasAwsGroups: boolean;
  /**
   * The same policy for traffic that no managed group, country or category blocks. One claim may ask for that.
   *
   * @param spared The countries and categories that block all the same.
   */
  ifClean(spared?: Spared): AskedPolicy;
}

/** Steps that one question may take: some seconds, and some hundreds of megabytes. */
export const PROOF_BUDGET = 25_000_000;

/** What a question may say of its policy, beside how the rules are read. */
export interface QuestionOptions extends ReadOptions, Premises {
  /** Which policy is meant, where there are several. */
  readonly policy?: string;
}

/**
 * A policy in the form that questions are asked of. The caller has made sure that the engine would load its rules.
 *
 * @throws InputError if the options describe a policy that AWS does not have.
 */
export function subjectOf(
  deployment: Deployment,
  options: QuestionOptions,
  sets: readonly NamedSet[] = [],
): AskedPolicy {
  const { policy } = deployment;
  const order = ruleOrderOf(policy) ?? 'strict';
  if (policy.bare && order === 'action' && policy.statefulDefaultActions.items.length > 0) {
    throw new InputError('only strict order has default actions; leave out the order or the actions');
  }
  // A phrase may use a group's variables only where there is no other group whose values could be meant.
  const stateful = statefulGroupsOf(policy);
  const { ignoreManagedGroups, assumeClean } = options;
  let clean: AskedPolicy | undefined;
  const cleanBut = (spared?: Spared): AskedPolicy => {
    const premises = { ignoreManagedGroups, assumeClean: true };
    return { ...asked, premises, pipeline: deployment.pipeline(order, premises, spared) };
  };
  const asked: AskedPolicy = {
    deployment,
    sets,
    premises: { ignoreManagedGroups, assumeClean },
    hasAwsGroups: !ignoreManagedGroups && policy.statefulGroups.items.some(({ group }) => isWrittenByAws(group)),
    ifClean: (spared) => (spared ? cleanBut(spared) : (clean ??= cleanBut())),
    pipeline: deployment.pipeline(order, options),
    context: deployment.contextOf(stateful.length === 1 ? stateful[0] : undefined, options),
  };
  return asked;
}

/**
 * The policy that a model holds, or the one with this ID or name.
 *
 * @throws InputError if there is none, or there are several.
 */
export function chooseDeployment(model: Model, id: string | undefined): Deployment {
  const all = deploymentsOf(model);
  if (all.length === 0) {
    throw new InputError('there is no firewall policy or rule group in the input; name a file that has one');
  }
  // A group that no policy uses stands in a policy of its own, which matters only if there is no real one.
  const declared = all.filter(({ policy }) => !policy.bare);
  const usual = declared.length > 0 ? declared : all;
  const named = id === undefined ? usual : all.filter(({ policy }) => policy.id === id || policy.name?.value === id);
  // A Terraform address is long, so that of a module stands for what is in it.
  const found = named.length > 0 ? named : usual.filter(({ policy }) => policy.id.startsWith(`${id}.`));
  if (found.length === 1) return found[0]!;
  const listed = found.length > 0 ? found : all;
  const choices = listed.slice(0, 20).map(({ policy }) => {
    const hasNamesake = listed.some((other) => other.policy !== policy && other.policy.id === policy.id);
    const file = hasNamesake ? declaringFileOf(policy.span) : undefined;
    return `'${printable(policy.id.slice(0, 300))}'${file === undefined ? '' : ` in ${printable(file)}`}`;
  });
  const problem = found.length === 0 ? `no policy is called ${quote(id!)}` : `the input holds ${found.length} policies`;
  throw new InputError(
    `${problem}; name one file, or choose with --policy or the 'policy' option: ${choices.join(', ')}`,
  );
}

/** The IDs of a policy and of its groups, any of which may own an expectation or a named set. */
export function ownersIn(policy: Policy): Set<string | undefined> {
  return new Set([policy.id, ...referencesOf(policy).flatMap(({ group }) => group.target?.id ?? [])]);
}

/** @throws InputError if it is not a traffic phrase. */
export function trafficOf(phrase: string, sets: readonly NamedSet[] = []): Traffic {
  const { traffic, diagnostics } = parseTraffic({ text: phrase, file: '<traffic>' }, { sets: setsFor(phrase, sets) });
  throwOnErrors(diagnostics);
  return traffic!;
}

/**
 * A traffic phrase that may go on with `unless`, `at syn` and `if clean`.
 *
 * @throws InputError if it is not one, or does not go with the verdict.
 */
export function claimOf(phrase: string, sets: readonly NamedSet[] = [], verdict?: ExpectedVerdict): Claim {
  const source = { text: phrase, file: '<traffic>' };
  const { claim, diagnostics } = parseClaim(source, { sets: setsFor(phrase, sets), verdict });
  throwOnErrors(diagnostics);
  return claim!;
}

/** A phrase that uses no set is not stopped by two files that define the same name. */
function setsFor(phrase: string, sets: readonly NamedSet[]): readonly NamedSet[] {
  return phrase.includes('$') ? sets : [];
}

/** The phrase describes no connection, so that any claim would be true of it. */
export class NoSuchTraffic extends InputError {
  public static readonly PROBLEM = 'the phrase describes no connection';

  constructor(
    public readonly help: string,
    span: Span,
  ) {
    super(`${NoSuchTraffic.PROBLEM}; ${help}`, span);
  }
}

export function noSuchTraffic(phrase: Traffic | Claim): NoSuchTraffic {
  const { from, to } = 'traffic' in phrase ? phrase.traffic : phrase;
  const needs = [
    ...('unless' in phrase && phrase.unless.length > 0 ? ["'unless' must leave some"] : []),
    ...((from.countries ?? to.countries) ? ['a private address has no country'] : []),
    'both ends need the same IP version, and dns is recognised on port 53 only, quic on 443 and 80, and ntp on 123',
  ];
  return new NoSuchTraffic(needs.join(', '), phrase.span);
}
