import { ANY_VARIABLE, stateUsesOf, type Variable } from '../../../dsl/suricata/keywords/state';
import type { PacketRule } from '../../../prover/firewall/rule';
import type { Slot } from '../../../prover/firewall/walk-order';

/**
 * Gives a test of whether a rule changes a flowbit, or the like, that another rule reads. The engine makes such a change
 * even when an earlier rule decides the packet, so the rule is needed although its action never applies.
 */
export function feedsOtherRules(slots: readonly Slot[]): (rule: PacketRule) => boolean {
  let readers: Map<Variable, Slot[]> | undefined;
  return ({ written }) => {
    const writes = stateUsesOf(written).flatMap((use) => use.writes);
    if (writes.length === 0) return false;
    readers ??= readersIn(slots);
    const variables = writes.includes(ANY_VARIABLE) ? [...readers.keys()] : [...writes, ANY_VARIABLE];
    return variables.some((variable) => readers!.get(variable)?.some((slot) => slot.written !== written));
  };
}

function readersIn(slots: readonly Slot[]): Map<Variable, Slot[]> {
  const readers = new Map<Variable, Slot[]>();
  const add = (variable: Variable, slot: Slot): void => {
    if (!readers.has(variable)) readers.set(variable, []);
    readers.get(variable)!.push(slot);
  };
  for (const slot of slots) {
    // A group that cannot be seen may read anything.
    if (!slot.written && slot.rules().some(({ origin }) => origin === 'unseen')) add(ANY_VARIABLE, slot);
    for (const { reads } of slot.stateUses) for (const variable of reads) add(variable, slot);
  }
  return readers;
}
