/** Which rules of a policy change each flowbit and flowint, and the link from a rule that tests one to those rules. */
import { memoize } from '../../base/memo';
import { digestOf } from '../../base/sha256';
import { ANY_VARIABLE, type Variable } from '../../dsl/suricata/keywords/state';
import { fingerprintOf } from '../traffic/doubt';
import { fingerprintOfHeader } from './policy-fingerprint';
import type { PacketRule } from './rule';
import { canonicalText } from './rule-doubt';
import type { Slot } from './walk-order';

/** A rule that changes a variable, with its position in the order in which the engine has sorted the rules. */
export interface Writer {
  readonly slot: Slot;
  readonly position: number;
}

/** Where a rule that tests variables stands in its policy. */
export interface ReaderPlace {
  readonly variables: FlowVariables;
  readonly position: number;
}

/** The groups of a policy whose rules cannot be seen. Each is given by a text that is equal for equal groups. */
export interface UnseenGroups {
  /** Those that AWS itself writes. They are taken to leave alone the variables that the user's rules have made up. */
  readonly byAws: readonly string[];
  /** These may change any variable. */
  readonly others: readonly string[];
}

/** AWS's signatures come from Emerging Threats, which starts the names of its bits in this way. */
const SIGNATURE_VARIABLE = /^\w+ et(pro)?[._]/i;

/** The variables of one policy under one rule order. */
export class FlowVariables {
  private index?: { readonly writers: Map<Variable, Writer[]>; readonly positions: Map<Slot, number> };

  /** @param sorted Gives every stateful rule in the engine's order. Most policies test no variable and never call it. */
  constructor(
    private readonly sorted: () => readonly Slot[],
    private readonly unseen: UnseenGroups,
  ) {}

  /** The rules that may change a variable, in order. */
  public writersOf(variable: Variable): Writer[] {
    const { writers } = this.indexed();
    return [...(writers.get(variable) ?? []), ...(writers.get(ANY_VARIABLE) ?? [])];
  }

  /** The unseen groups that may change a variable. */
  public unseenWritersOf(variable: Variable): string[] {
    const isOwn = this.indexed().writers.has(variable) && !SIGNATURE_VARIABLE.test(variable);
    return [...this.unseen.others, ...(isOwn ? [] : this.unseen.byAws)];
  }

  /** The slot, with its rules tied to this policy if they test a variable. A group's slots serve several policies. */
  public readonly linked = (slot: Slot): Slot =>
    slot.stateUses.some(({ test }) => test) ? this.linkedReader(slot) : slot;

  private readonly linkedReader = memoize((slot: Slot): Slot => {
    const link = (rule: PacketRule): PacketRule => {
      const doubt = rule.doubt!;
      const place = (): ReaderPlace => ({ variables: this, position: this.indexed().positions.get(slot)! });
      const fingerprint = (): string => `${fingerprintOf(doubt)} ${this.fingerprintOfWriters(slot)}`;
      return { ...rule, doubt: { ...doubt, fingerprint, parts: { ...doubt.parts!, place } } };
    };
    let rules: PacketRule[] | undefined;
    return {
      action: slot.action,
      written: slot.written,
      stateUses: slot.stateUses,
      rules: () => (rules ??= slot.rules().map(link)),
      sketch: () => slot.sketch().map(link),
    };
  });

  private indexed(): NonNullable<FlowVariables['index']> {
    if (this.index) return this.index;
    this.index = { writers: new Map(), positions: new Map() };
    const { writers, positions } = this.index;
    for (const [position, slot] of this.sorted().entries()) {
      const uses = slot.stateUses;
      if (uses.length > 0) positions.set(slot, position);
      for (const variable of new Set(uses.flatMap(({ writes }) => writes))) {
        if (!writers.has(variable)) writers.set(variable, []);
        writers.get(variable)!.push({ slot: this.linked(slot), position });
      }
    }
    return this.index;
  }

  /**
   * Equal for two rules only if their variables have the same history. That depends on the rules that change them, on
   * what those rules test in turn, and on the order of them all. No other rule matters, because a rule makes its changes
   * even when another one decides the packet.
   */
  private fingerprintOfWriters(reader: Slot): string {
    const readBy = ({ stateUses }: Slot): Variable[] => stateUses.flatMap(({ reads }) => reads);
    const variables = new Set(readBy(reader));
    const involved = new Map<number, Slot>();
    for (const variable of variables) {
      for (const { slot, position } of this.writersOf(variable)) {
        if (!involved.has(position)) for (const read of readBy(slot)) variables.add(read);
        involved.set(position, slot);
      }
    }
    const own = this.indexed().positions.get(reader)!;
    const writers = [...involved]
      .sort(([a], [b]) => a - b)
      .map(([position, slot]) => `${Math.sign(position - own)} ${fingerprintOfWriter(slot)}`);
    return digestOf([...writers, ...[...variables].flatMap((each) => this.unseenWritersOf(each))].join('\n'));
  }
}

/** A writer's text, with the values of the variables in its header and what else its match depends on. */
const fingerprintOfWriter = memoize((slot: Slot): string => {
  const meanings = slot.rules().map(({ header, doubt }) => {
    const unread = doubt?.parts ? doubt.parts.unread : doubt;
    return `${fingerprintOfHeader(header)} ${unread && fingerprintOf(unread)}`;
  });
  return digestOf(`${canonicalText(slot.written!, true)} ${meanings.join()}`);
});
