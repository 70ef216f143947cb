import { stateUseOf, stateUsesOf, type StateUse } from '../../dsl/suricata/keywords/state';
import { known, type Field } from '../../model/field';
import { optionOf, sidOf, type StatefulRule } from '../../model/firewall/stateful-rule';
import type { PacketRule } from './rule';

/**
 * One position in the order in which the engine tries stateful rules. Its `PacketRule`s are built on first use, because
 * most of a large ruleset is alerts, which few callers need.
 */
export interface Slot {
  readonly action: PacketRule['action'];
  readonly written?: StatefulRule;
  /** What the written rule does with flowbits and the like. */
  readonly stateUses: readonly StateUse[];
  rules(): readonly PacketRule[];
  /** Like `rules`, but a `pcre` is left as a doubt, which saves loading the library that runs patterns. */
  sketch(): readonly PacketRule[];
}

export function slotOf(rule: PacketRule): Slot {
  const { action, written } = rule;
  return { action, written, stateUses: stateUsesOf(written), rules: () => [rule], sketch: () => [rule] };
}

interface Prioritised {
  readonly priority?: Field<number>;
}

export function hasPriorities(items: readonly Prioritised[]): boolean {
  return items.length < 2 || items.every(({ priority }) => known(priority) !== undefined);
}

/**
 * Sorts by priority, lowest first. If any priority is not known, the items stay in the order in which they are listed.
 */
export function byPriority<T extends Prioritised>(items: readonly T[]): readonly T[] {
  return hasPriorities(items) ? items.toSorted((a, b) => known(a.priority)! - known(b.priority)!) : items;
}

const ACTION_RANKS = { pass: 0, drop: 1, reject: 2, alert: 3, forward: 4 };
const DEFAULT_PRIORITY = 3;

/** Sorts as the engine does under action order: by action, then flowbits, flowint, `priority` and sid. */
export function inActionOrder(slots: readonly Slot[]): Slot[] {
  const ranked = slots.map((slot) => {
    const { action, written } = slot;
    return {
      slot,
      // A rule that cannot be seen may sort anywhere among those with its action. It goes first, where it has most
      // effect.
      rank:
        ACTION_RANKS[action] * 25 + (written ? 5 * stateRank(written, 'flowbits') + stateRank(written, 'flowint') : 0),
      priority: Number(written && optionOf(written, 'priority')?.value) || DEFAULT_PRIORITY,
      sid: (written && sidOf(written)) ?? 0,
    };
  });
  return ranked.sort((a, b) => a.rank - b.rank || a.priority - b.priority || a.sid - b.sid).map(({ slot }) => slot);
}

/**
 * Of the rules with a keyword, those that only change variables come first, then those that change and test them, and
 * those that only test them. The rules without it come last.
 */
function stateRank({ options }: StatefulRule, keyword: string): number {
  let writes = false;
  let reads = false;
  for (const option of options) {
    const use = option.keyword === keyword ? stateUseOf(option) : undefined;
    if (use?.writes.length) writes = true;
    else if (use) reads = true;
  }
  return writes ? (reads ? 2 : 1) : reads ? 3 : 4;
}
