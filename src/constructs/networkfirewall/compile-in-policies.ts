import { sharedSentencesDiffer } from '../../analysis/checks/constructs/shared-sentences-differ';
import { isSentence, type Entry, type Neighbour } from '../../dsl/compile/claims';
import { SidAllocator } from '../../dsl/compile/sids';
import { chosenSids, type CompiledRules, type StatefulCompileOptions } from '../../dsl/compile/stateful';
import type { Diagnostic } from '../../dsl/diagnostic';
import type { List } from '../../dsl/model/field';
import { optionOf, type StatefulRule } from '../../dsl/model/stateful-rule';
import { quote } from '../../dsl/render';
import type { Span } from '../../dsl/source';
import { printRule } from '../../dsl/suricata/print';
import { tokenIdentity } from '../core/token-identity';
import { StatefulRuleOptions } from './actions';
import type { Batch } from './batch';
import { ManagedRuleGroup } from './managed-rule-group';
import { StatefulRuleGroup, type Membership, type PolicyContext } from './stateful-rule-group';

export interface Compilation {
  readonly group: StatefulRuleGroup;
  readonly span: Span;
  readonly ruleOrder: string;
  readonly batches: readonly Batch[];
  readonly compile: (entries: readonly Entry[], options: StatefulCompileOptions) => CompiledRules;
}

export interface CompiledBatches {
  /** Every rule, each with a sid: those of `byBatch`, then `closing`. */
  readonly rules: List<StatefulRule>;
  readonly byBatch: readonly (readonly StatefulRule[])[];
  readonly closing: readonly StatefulRule[];
  readonly diagnostics: readonly Diagnostic[];
  /** Knows every sid of the rules. */
  readonly sids: SidAllocator;
}

/**
 * Compiles a group among the other groups of its policy, so that the first matching sentence of the whole policy decides.
 * The rules depend on the policy, so two policies can share the group only if both need the same ones.
 */
export function compileInPolicies(compilation: Compilation): CompiledBatches {
  const { group, span } = compilation;
  // Hand-written rules are the same in any policy.
  const [first, ...others] = group._hasSentences() ? new Set(group._policies.get()) : [];
  const compiled = compileIn(first, compilation);
  const diagnostics = [...compiled.diagnostics];
  for (const other of others) {
    const alternative = compileIn(other, compilation);
    for (const diagnostic of alternative.diagnostics) diagnostics.push(diagnostic);
    if (textOf(alternative) === textOf(compiled)) continue;
    diagnostics.push({
      code: sharedSentencesDiffer.code,
      severity: 'error',
      span,
      message: `the group's sentences need other rules in ${quote(other.path)} than in ${quote(first!.path)}`,
      help: 'give each policy a group of its own, made from the same sentences',
    });
  }
  return { ...compiled, diagnostics };
}

function compileIn(policy: PolicyContext | undefined, compilation: Compilation): CompiledBatches {
  const { group, span, ruleOrder, batches, compile } = compilation;
  const written = batches.flatMap((batch) => batch.entries);
  const sids = new SidAllocator(chosenSids(written), tokenIdentity);
  const members = policy?.groups.get() ?? [];
  const position = members.findIndex(({ ruleGroup }) => ruleGroup === group);
  const { rules, byEntry, closing, diagnostics } = compile(
    written.map((entry) => (isSentence(entry) ? entry : withSid(entry, sids))),
    {
      order: ruleOrder === StatefulRuleOptions.DEFAULT_ACTION_ORDER ? 'action' : 'strict',
      defaultActions: policy?.defaultActions,
      before: members.slice(0, position).map(neighbourOf),
      after: members.slice(position + 1).map(neighbourOf),
      sids,
    },
  );
  let next = 0;
  const complete =
    batches.every((batch) => batch.complete) && !diagnostics.some(({ severity }) => severity === 'error');
  return {
    rules: { items: rules, complete, span },
    byBatch: batches.map(({ entries }) => byEntry.slice(next, (next += entries.length)).flat()),
    closing,
    diagnostics: [...batches.flatMap((batch) => batch.diagnostics), ...diagnostics],
    sids,
  };
}

function neighbourOf({ ruleGroup, span }: Membership): Neighbour {
  if (ruleGroup instanceof StatefulRuleGroup) return ruleGroup._asNeighbour();
  const isManaged = ruleGroup instanceof ManagedRuleGroup || ruleGroup.env.account === 'aws-managed';
  return { kind: isManaged ? 'managed' : 'imported', span };
}

function withSid(rule: StatefulRule, sids: SidAllocator): StatefulRule {
  if (optionOf(rule, 'sid')) return rule;
  const sid = { ...rule.span, keyword: 'sid', value: String(sids.allocate(printRule(rule))) };
  return { ...rule, options: [...rule.options, sid] };
}

function textOf({ rules }: CompiledBatches): string {
  return rules.items.map(printRule).join('\n');
}
