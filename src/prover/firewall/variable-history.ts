/**
 * The values that flowbits and flowints take in the course of a connection.
 *
 * The engine first matches all rules against a packet, and only then walks the matches to decide it. A rule makes its
 * changes as it matches, so it does that even when a pass ahead of it decides the packet. And a packet that is inspected
 * comes after packets that were all inspected. So a variable's history follows from the rules that change it alone.
 */
import { countWhile } from '../../base/search';
import type { Comparison, Variable, VariableChange, VariableTest } from '../../dsl/suricata/keywords/state';
import { stateUsesOf } from '../../dsl/suricata/keywords/state';
import { kindsWhere, STAGES, type Stage } from '../traffic/conversation';
import { ALL, NONE, type Diagram } from '../traffic/diagram';
import type { Space } from '../traffic/space';
import type { FlowVariables, ReaderPlace, Writer } from './flow-variables';
import type { PacketRule, PacketShape } from './rule';

/** The connections in which a variable has each value. In all others it is not set. */
type Values = ReadonlyMap<number, Diagram>;

/** One rule's turn to change a variable, on one packet. */
interface Turn {
  readonly moment: number;
  readonly stage: Stage;
  readonly rule: PacketRule;
  /** Absent if the model cannot tell exactly when the rule matches, or what it then does. */
  readonly changes?: readonly VariableChange[];
}

/** A variable after some of its turns. */
interface Snapshot {
  readonly values: Values;
  /** The connections in which something outside the model may have changed it, so that `values` says nothing. */
  readonly unsure: Diagram;
  /** The connections on which the rule of the last turn matched. */
  readonly touched: Diagram;
}

interface Timeline {
  readonly turns: readonly Turn[];
  /** The one at index i comes before the turn at index i. They are worked out only as far as they are needed. */
  readonly snapshots: Snapshot[];
}

/** Where a rule's tests hold, and where that cannot be told. */
export interface Recalled {
  readonly holds: Diagram;
  readonly unsure: Diagram;
}

/** More than any policy has rules. */
const POSITIONS = 2 ** 24;

/** For each packet the engine matches the rules on addresses alone, then those on the packet, then those on a message. */
const ROUNDS: Readonly<Partial<Record<PacketShape['type'], number>>> = { 'ip-only': 1, transaction: 3 };

const startOf = (stage: Stage): number => STAGES.indexOf(stage) * 4 * POSITIONS;
const endOf = (stage: Stage): number => startOf(stage) + 4 * POSITIONS;

/** A number that orders everything that the engine tries in a connection. */
function momentOf(stage: Stage, { type }: PacketShape, position: number): number {
  return startOf(stage) + (ROUNDS[type] ?? 2) * POSITIONS + position;
}

const TRACKED = kindsWhere(({ tracked }) => tracked);
const SPLIT = kindsWhere(({ split }) => !!split);

const COMPARISONS: Readonly<Record<Comparison, (value: number, operand: number) => boolean>> = {
  '==': (value, operand) => value === operand,
  '!=': (value, operand) => value !== operand,
  '<': (value, operand) => value < operand,
  '<=': (value, operand) => value <= operand,
  '>': (value, operand) => value > operand,
  '>=': (value, operand) => value >= operand,
};

/** The history of one policy's variables, for the connections that one matcher is about. */
export class VariableHistory {
  private readonly timelines = new Map<Variable, Timeline>();

  /** @param matches Gives the connections on whose packet a rule matches. It calls `recall` for a rule that tests. */
  constructor(
    private readonly space: Space,
    private readonly variables: FlowVariables,
    private readonly matches: (rule: PacketRule, stage: Stage) => Diagram,
  ) {}

  /** The result of a rule's tests when the engine tries it on the packet of this stage. */
  public recall(tests: readonly VariableTest[], shape: PacketShape, stage: Stage, { position }: ReaderPlace): Recalled {
    const { space } = this;
    const moment = momentOf(stage, shape, position);
    // Where the engine keeps no state, even the test that a variable is not set fails.
    let holds = space.where('kind', TRACKED);
    let unsure = NONE;
    for (const test of tests) {
      const results = test.anyOf.map((variable) => {
        const snapshot = this.snapshotAt(variable, moment);
        unsure = space.firstOf([unsure, snapshot.unsure, this.changedNear(variable, shape, stage)]);
        return this.passing(test, snapshot.values);
      });
      holds = space.and(space.firstOf(results), holds);
    }
    return { holds, unsure };
  }

  /** The connections in which a variable changes so near to a rule's test that it is not known which comes first. */
  private changedNear(variable: Variable, { type }: PacketShape, stage: Stage): Diagram {
    if (type === 'unknown') return this.touchedBetween(variable, startOf(stage), endOf(stage));
    if (type !== 'transaction') return NONE;
    // The engine may make the tests of such a rule on the first half of a ClientHello, and keep the result.
    const split = this.space.where('kind', SPLIT);
    if (split === NONE) return NONE;
    const messagesOfRequest = startOf('request') + ROUNDS.transaction! * POSITIONS;
    return this.space.and(split, this.touchedBetween(variable, endOf('partial'), messagesOfRequest));
  }

  private touchedBetween(variable: Variable, start: number, end: number): Diagram {
    this.snapshotAt(variable, end);
    const { turns, snapshots } = this.timelineOf(variable);
    const [first, last] = [turnsBefore(turns, start), turnsBefore(turns, end)];
    return this.space.firstOf(snapshots.slice(first + 1, last + 1).map(({ touched }) => touched));
  }

  private passing(test: VariableTest, values: Values): Diagram {
    const fits = (value: number): boolean => !('operand' in test) || COMPARISONS[test.is](value, test.operand);
    const fitting = this.space.firstOf([...values].flatMap(([value, set]) => (fits(value) ? set : [])));
    return test.is === 'unset' ? this.space.not(fitting) : fitting;
  }

  /** A turn asks only about earlier moments, so working one out never needs a snapshot that is still being made. */
  private snapshotAt(variable: Variable, moment: number): Snapshot {
    const { turns, snapshots } = this.timelineOf(variable);
    const count = turnsBefore(turns, moment);
    while (snapshots.length <= count) snapshots.push(this.after(turns[snapshots.length - 1]!, snapshots.at(-1)!));
    return snapshots[count]!;
  }

  private after({ stage, rule, changes }: Turn, { values, unsure }: Snapshot): Snapshot {
    const touched = this.matches(rule, stage);
    if (touched === NONE) return { values, unsure, touched };
    if (!changes) return { values, unsure: this.space.or(unsure, touched), touched };
    return {
      values: changes.reduce((before, change) => this.changed(before, change, touched), values),
      unsure,
      touched,
    };
  }

  private changed(before: Values, change: VariableChange, touched: Diagram): Values {
    const { space } = this;
    const after = new Map<number, Diagram>();
    const put = (value: number | undefined, set: Diagram): void => {
      if (value !== undefined && set !== NONE) after.set(value, space.or(after.get(value) ?? NONE, set));
    };
    space.spend(before.size);
    for (const [value, set] of before) {
      put(value, space.minus(set, touched));
      put(nextValue(value, change), space.and(set, touched));
    }
    put(nextValue(undefined, change), space.minus(touched, space.firstOf([...before.values()])));
    return after;
  }

  private timelineOf(variable: Variable): Timeline {
    let timeline = this.timelines.get(variable);
    if (!timeline) {
      const writers = this.variables.writersOf(variable);
      this.space.spend(writers.length * STAGES.length);
      const turns = writers.flatMap((writer) => turnsOf(writer, variable)).sort((a, b) => a.moment - b.moment);
      // A rule with an action such as `config` is not modelled at all.
      const isHidden =
        this.variables.unseenWritersOf(variable).length > 0 || writers.some(({ slot }) => slot.rules().length === 0);
      timeline = { turns, snapshots: [{ values: new Map(), unsure: isHidden ? ALL : NONE, touched: NONE }] };
      this.timelines.set(variable, timeline);
    }
    return timeline;
  }
}

function turnsOf({ slot, position }: Writer, variable: Variable): Turn[] {
  const [rule] = slot.rules();
  if (!rule) return [];
  const changes = exactChanges(rule, variable);
  if (changes) return STAGES.map((stage) => ({ moment: momentOf(stage, rule.shape, position), stage, rule, changes }));
  // Such a rule is taken to act as early as it could, on all that it might match.
  const widened = { ...rule, doubt: undefined, conditions: rule.conditions.filter(({ field }) => field === 'host') };
  return STAGES.map((stage) => ({ moment: startOf(stage), stage, rule: widened }));
}

function exactChanges({ written, shape, bothWays }: PacketRule, variable: Variable): VariableChange[] | undefined {
  const uses = stateUsesOf(written).filter(({ writes }) => writes.includes(variable));
  const changes = uses.flatMap(({ change }) => change ?? []);
  if (shape.type === 'unknown' || changes.length < uses.length) return undefined;
  // The engine makes two rules of one with `<>`, so a packet may match it twice.
  const counts = changes.some(({ operation }) => operation !== 'assign' && operation !== 'unset');
  return counts && bothWays ? undefined : changes;
}

function turnsBefore(turns: readonly Turn[], moment: number): number {
  return countWhile(turns, (turn) => turn.moment < moment);
}

/** Undefined stands for a variable that is not set. A flowint has 32 bits and no sign. */
function nextValue(value: number | undefined, { operation, operand }: VariableChange): number | undefined {
  switch (operation) {
    case 'assign':
      return operand;
    case 'unset':
      return undefined;
    case 'toggle':
      return value === undefined ? operand : undefined;
    case 'add':
      return ((value ?? 0) + operand) >>> 0;
    case 'subtract':
      return value === undefined ? undefined : (value - operand) >>> 0;
  }
}
