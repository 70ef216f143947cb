import type { Diagnostic } from '../../base/diagnostic';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { figure } from '../../base/wording';
import { sidOf, type StatefulRule } from '../../model/firewall/stateful-rule';
import { printRule } from '../suricata/print';
import { findReorderings } from './action-order';
import { closingOf } from './closing';
import { draftsFor, viewOf } from './first-match';
import { bySentence, footprintsOf, type Entry, isSentence, type Neighbour } from './footprints';
import { RuleWriter, type StatefulTarget } from './rule-writer';
import { SidAllocator } from './sids';
import { refusalsOf } from './stateful-refusals';
import { findStoppedAtSyn } from './stopped-at-syn';

export interface StatefulCompileOptions {
  /** @default 'strict' */
  readonly order?: 'strict' | 'action';
  /**
   * The policy's stateful default actions, such as `aws:drop_established`.
   * @default none
   */
  readonly defaultActions?: readonly string[];
  /**
   * The policy's stateful groups that come before this one, in order.
   * @default none
   */
  readonly before?: readonly Neighbour[];
  /** @default none */
  readonly after?: readonly Neighbour[];
  /**
   * Gives out the group's sids. It must know those that the entries have chosen: see `chosenSids`.
   * @default one that knows just those
   */
  readonly sids?: SidAllocator;
}

export interface CompiledRules {
  /** All the group's rules in order: those of `byEntry`, then `closing`. */
  readonly rules: readonly StatefulRule[];
  /** What each entry became. A hand-written rule is itself, and a sentence that is refused has no rules. */
  readonly byEntry: readonly (readonly StatefulRule[])[];
  /** What the default drop needs at the end of the group. */
  readonly closing: readonly StatefulRule[];
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Compiles the sentences among a group's entries, so that the first matching sentence decides each connection.
 *
 * @throws InputError if they grow to more rules than a run may have.
 */
export function compileToSuricata(
  entries: readonly Entry[],
  options: StatefulCompileOptions = {},
): CompiledRules & { readonly text: string } {
  const compiled = compile(entries, options, 'suricata');
  return { ...compiled, text: compiled.rules.map((rule) => `${printRule(rule)}\n`).join('') };
}

/** The same rules as `compileToSuricata` gives, with fields as short as a 5-tuple rule needs them. */
export function compileToFiveTuple(entries: readonly Entry[], options: StatefulCompileOptions = {}): CompiledRules {
  return compile(entries, options, 'five-tuple');
}

export function chosenSids(entries: readonly Entry[]): number[] {
  return entries.flatMap((entry) => (isSentence(entry) ? entry.sid?.value : sidOf(entry)) ?? []);
}

function compile(entries: readonly Entry[], options: StatefulCompileOptions, target: StatefulTarget): CompiledRules {
  const last = entries.findLast(isSentence);
  if (!last) {
    const rules = entries as readonly StatefulRule[];
    return { rules, byEntry: rules.map((rule) => [rule]), closing: [], diagnostics: [] };
  }
  const { order = 'strict', defaultActions = [], before = [], after = [] } = options;
  const groups = footprintsOf([...before, { kind: 'rules', entries }, ...after], before.length);
  const [footprints, own, later] = [groups.flat(), groups[before.length]!, groups.slice(before.length + 1).flat()];
  const policy = viewOf(footprints, before.length, order, defaultActions);
  const writer = new RuleWriter(target, options.sids ?? new SidAllocator(chosenSids(entries)));
  const diagnostics = order === 'action' ? findReorderings(footprints, own) : [];

  const sentences = bySentence(entries.filter(isSentence), own);
  const ofSentences = sentences.values();
  let count = 0;
  const byEntry = entries.map((entry) => {
    if (!isSentence(entry)) return [entry];
    const clauses = ofSentences.next().value!;
    const refusals = refusalsOf(
      entry,
      clauses.map(({ clause }) => clause),
      order,
    );
    diagnostics.push(...refusals);
    const rules = refusals.length > 0 ? [] : writer.write(clauses.flatMap((clause) => draftsFor(clause, policy)));
    if ((count += rules.length) <= LIMITS.items) return rules;
    const limit = figure(LIMITS.items);
    throw new InputError(`the sentences expand to more rules than the limit of ${limit}; split them`, entry.span);
  });

  const ending = later.some((footprint) => footprint.sentence) ? undefined : closingOf(policy, last, later);
  const closing = writer.write(ending?.drafts ?? []);
  // A sentence that is refused may be the pass that opens the window.
  const stopped = diagnostics.some(({ severity }) => severity === 'error')
    ? []
    : findStoppedAtSyn(footprints, sentences, policy);
  return {
    rules: [...byEntry.flat(), ...closing],
    byEntry,
    closing,
    diagnostics: [...diagnostics, ...writer.diagnostics, ...(ending?.diagnostics ?? []), ...stopped],
  };
}
