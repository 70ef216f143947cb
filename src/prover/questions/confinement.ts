/**
 * Answers a question about policies with as few of their rules as it can.
 *
 * A rule that asks about a text or carries a doubt can double a diagram, so such rules start out left out. Two checks
 * make up for that. A connection that is found without them counts only once all the rules have been run on it. And a
 * set is called empty only if it is also empty with stand-ins, which may do whatever the missing rules could. When
 * either check fails, the rules that made it fail are taken in, and the question is asked again.
 */
import { RuleMatcher } from '../firewall/matching';
import type { PacketRule } from '../firewall/rule';
import { run, type PacketOutcome, type Pipeline, type RunOptions } from '../firewall/run';
import type { Stage } from '../traffic/conversation';
import { ALL, isLeaf, NONE, OutOfBudget, type Diagram } from '../traffic/diagram';
import type { Doubt } from '../traffic/doubt';
import type { GivenFacts } from '../traffic/flow';
import { SIDES } from '../traffic/header';
import { DIMENSIONS, Space, textQuestionsOf, type Point } from '../traffic/space';
import { hostValue } from '../traffic/text-test';
import { search, type SearchResult } from '../traffic/witness';
import { isChanged, ruleOf, type Row } from './alignment';
import { mayMatchAt, Reach } from './reach';
import { StandIns, type StandIn } from './stand-ins';
import { PROOF_BUDGET } from './subject';

/** How soon rules are left out. Small policies never need it, so tests lower these to try it on them. */
export interface Thresholds {
  /** The steps allowed with all the rules. */
  readonly firstTry?: number;
  /** Up to this many changed rules are taken in from the start, so that each of them shows in the list of changes. */
  readonly changesTaken?: number;
}

/** One policy or two, and the connections that are asked about. */
export interface Scope extends Thresholds {
  readonly pipelines: readonly Pipeline[];
  /** Their stateful rules, side by side. */
  readonly rows: readonly Row[];
  /** Whether two doubts with one fingerprint are one doubt. */
  readonly comparing?: boolean;
  /** The countries and categories that all the connections have. */
  readonly facts?: GivenFacts;
  within(space: Space): Diagram;
  /** A set that holds every connection that can answer a question, where that is less than `within`. */
  touched?(space: Space): Diagram;
}

/** What each policy does to the connections that are asked about. */
export interface Runs {
  readonly space: Space;
  readonly within: Diagram;
  readonly outcomes: readonly (readonly PacketOutcome[])[];
}

/** Picks out some connections, such as those that break a claim. */
export type Question = (runs: Runs) => Diagram;

/** The steps that a question gets with all the rules, before it is asked with few: some, and more for each plain rule. */
const FIRST_TRY = { steps: 1_500_000, perPlainRule: 800 };

const CHANGES_TAKEN = 24;

/** The most rules that are taken in on the chance that they empty a set of which no example can be built. */
const MAX_GUESSES = 32;

/** The doubt about a rule's options that are outside the model, which leaves out its countries and flowbits. */
const unreadOf = ({ doubt }: PacketRule): Doubt | undefined => (doubt?.parts ? doubt.parts.unread : doubt);

const isCostly = (rule: PacketRule): boolean => rule.doubt !== undefined || textQuestionsOf(rule).length > 0;

/**
 * Gives a function that answers with all the rules, which describes sets exactly, and once that has taken too long,
 * with few. It throws `OutOfBudget` when that does too. All its answers share the budget and the diagrams.
 */
export function askerOf(scope: Scope, budget: number): Asker {
  const plain = scope.rows.filter((row) => !isCostly(ruleOf(row))).length;
  const steps = scope.firstTry ?? Math.min(budget, FIRST_TRY.steps + FIRST_TRY.perPlainRule * plain);
  let isLastTry = plain === scope.rows.length;
  let confinement: Confinement | undefined;
  return (answer) => {
    if (!isLastTry) {
      try {
        return answer((confinement ??= new Confinement(scope, steps, false)));
      } catch (error) {
        if (!(error instanceof OutOfBudget)) throw error;
        [isLastTry, confinement] = [true, undefined];
      }
    }
    return answer((confinement ??= new Confinement(scope, budget, true)));
  };
}

export type Asker = <T>(answer: (confinement: Confinement) => T) => T;

export class Confinement {
  public readonly space: Space;
  public readonly within: Diagram;
  private readonly matcher: RuleMatcher;
  private readonly reach: Reach;
  /** The rows that may match a connection that is asked about. */
  private readonly rows: readonly Row[];
  private readonly leftOut = new Set<Row>();
  private takenIn = 0;
  private cachedRuns?: Runs;
  private cachedWithStandIns = new Map<boolean, { standIns: StandIns; runs: Runs }>();

  constructor(
    private readonly scope: Scope,
    budget: number,
    leavesOut: boolean,
  ) {
    const { comparing, facts } = scope;
    const space = (this.space = new Space({ budget, comparing, facts, choosesClients: true }));
    space.arrange(
      scope.rows.map(ruleOf).map((rule) => (rule.doubt?.parts ? { ...rule, doubt: unreadOf(rule) } : rule)),
    );
    this.within = space.and(scope.within(space), scope.touched?.(space) ?? ALL);
    this.matcher = new RuleMatcher(space, this.within);
    this.reach = new Reach(space, this.within);
    const mayLeaveOut = (row: Row): boolean => leavesOut && isCostly(ruleOf(row));
    this.rows = scope.rows.filter((row) => !mayLeaveOut(row) || this.reach.of([ruleOf(row)]) !== NONE);
    const changes = this.rows.filter((row) => mayLeaveOut(row) && isChanged(row));
    for (const row of this.rows) if (mayLeaveOut(row)) this.leftOut.add(row);
    this.takeIn(changes.length <= (scope.changesTaken ?? CHANGES_TAKEN) ? changes : []);
  }

  /** The question's set by the rules that have been taken in. It is the true set if no rule is left out. */
  public known(question: Question): Diagram {
    return question((this.cachedRuns ??= this.runsOf(this.takenRows(), this.matcher)));
  }

  /** Runs the rules that have been taken in on some connections, and labels each decision with its rule. */
  public attributed(set: Diagram): Runs {
    return this.runsOf(this.takenRows(), new RuleMatcher(this.space, set), { attribute: true });
  }

  /** A connection that is in the true set however the unknowns turn out. That none is found proves nothing. */
  public findCertain(question: Question): SearchResult {
    for (;;) {
      const found = search(this.space, this.space.surely(this.known(question)));
      if (typeof found !== 'object') {
        if (!this.takeInWanted(question, true)) return found;
      } else if (this.isCertain(question, found)) return found;
      else if (!this.takeInMatching(found)) return 'undecided';
    }
  }

  /** A connection that is in the true set for some values of the unknowns. `empty` is a proof. */
  public findPossible(question: Question): SearchResult {
    for (let guessed = false; ;) {
      const found = search(this.space, this.known(question));
      if (found === 'empty') {
        if (!this.takeInWanted(question, false)) return found;
      } else if (found === 'undecided') {
        if (guessed || !this.takeIn(this.reaching([...this.leftOut], this.known(question), MAX_GUESSES))) return found;
        guessed = true;
      } else if (this.leftOut.size === 0 || question(this.runsAt(found)) !== NONE) return found;
      else if (!this.takeInMatching(found)) return 'undecided';
    }
  }

  /** Whether a connection that is surely in the known set is surely in the true one. */
  public isCertain(question: Question, point: Point): boolean {
    if (this.leftOut.size === 0) return true;
    const runs = this.runsAt(point);
    return runs.space.surely(question(runs)) !== NONE;
  }

  /** Whether the rules that are left out may add connections to the known set. */
  public mayHoldMore(question: Question): boolean {
    if (this.leftOut.size === 0) return false;
    return search(this.space, this.space.minus(this.bound(question), this.known(question))) !== 'empty';
  }

  /** Whether the rules that are left out may take connections from this part of the known set. */
  public mayHoldLess(question: Question, part: Diagram): boolean {
    return this.leftOut.size > 0 && this.space.minus(part, this.bound(question)) !== NONE;
  }

  /** Runs all the rules on one connection. */
  public runsAt({ values, texts, fingerprints }: Point, options?: RunOptions): Runs {
    const point = { values: { ...values, host: hostValue(texts.host ?? '') }, texts, fingerprints };
    const mayMatch = mayMatchAt(point);
    const rows = this.rows.filter((row) => mayMatch(ruleOf(row)));
    this.space.spend(5 * this.rows.length + 200 * rows.length);
    const space = new Space({ budget: PROOF_BUDGET, comparing: this.scope.comparing, facts: this.scope.facts, point });
    return this.runsOf(rows, new RuleMatcher(space, this.scope.within(space)), options);
  }

  /** Takes in some of the rules that may match a connection, those that rule out the most other connections first. */
  public takeInMatching(point: Point): boolean {
    const mayMatch = mayMatchAt(point);
    const narrowness = (row: Row): number => {
      const { header, conditions, doubt } = ruleOf(row);
      return (doubt ? 10 : 0) + (conditions.length > 0 ? 5 : 0) + SIDES.filter((side) => !header[side].any).length;
    };
    const matching = [...this.leftOut].filter((row) => mayMatch(ruleOf(row)));
    return this.takeIn(matching.sort((a, b) => narrowness(a) - narrowness(b)).slice(0, 2 + (this.takenIn >> 2)));
  }

  /** The question's set, in which each stand-in is an unknown. For some values of them it is the true set. */
  private bound(question: Question): Diagram {
    return question(this.withStandIns(false).runs);
  }

  /** Takes in some of the rules that may add to the known set. False proves that there are none. */
  private takeInWanted(question: Question, certain: boolean): boolean {
    if (this.leftOut.size === 0) return false;
    const { space } = this;
    const { standIns, runs } = this.withStandIns(certain);
    const bound = question(runs);
    const isStandIn = (level: number): boolean => standIns.at(space, level) !== undefined;
    const hopeful = certain ? space.and(space.surely(space.forSome(bound, isStandIn)), bound) : bound;
    const wanted = space.and(space.minus(hopeful, this.known(question)), space.possible());
    if (search(space, wanted) === 'empty') return false;
    // Doubling the number each time keeps the rounds few where a proof needs many rules.
    const count = 1 + this.takenIn;
    const needed = neededIn(wanted, (level) => standIns.at(space, level));
    const rows = needed.flatMap(({ members }) => this.reaching(members, wanted, count));
    return this.takeIn(rows.length > 0 ? rows : [...this.leftOut].slice(0, count));
  }

  /**
   * Runs the policies with stand-ins for the rules that are left out. A search for a `certain` connection needs none
   * for a rule outside the model: that may always fail to match, so no certain answer can rest on it.
   */
  private withStandIns(certain: boolean): { standIns: StandIns; runs: Runs } {
    if (!this.cachedWithStandIns.has(certain)) {
      const rows = this.rows.filter((row) => !(certain && this.leftOut.has(row) && unreadOf(ruleOf(row))));
      const standIns = new StandIns(rows, (row) => this.leftOut.has(row));
      const runs = this.runsOf(standIns.rows, standIns.matcher(this.space, this.within, this.reach));
      this.cachedWithStandIns.set(certain, { standIns, runs });
    }
    return this.cachedWithStandIns.get(certain)!;
  }

  /** The first rows, up to a count, that may match a connection with the addresses, ports and host of one in the set. */
  private reaching(rows: readonly Row[], set: Diagram, count: number): Row[] {
    const { space } = this;
    const region = space.forSome(set, (level) => level >= DIMENSIONS.length);
    const found: Row[] = [];
    for (const row of rows) {
      if (space.and(this.reach.of([ruleOf(row)]), region) !== NONE && found.push(row) === count) break;
    }
    return found;
  }

  private takeIn(rows: readonly Row[]): boolean {
    if (rows.length === 0) return false;
    for (const row of rows) this.leftOut.delete(row);
    this.takenIn += rows.length;
    this.cachedRuns = undefined;
    this.cachedWithStandIns.clear();
    return true;
  }

  private takenRows(): Row[] {
    return this.rows.filter((row) => !this.leftOut.has(row));
  }

  private runsOf(rows: readonly Row[], matcher: RuleMatcher, options?: RunOptions): Runs {
    const { space, within } = matcher;
    space.spend(10 * rows.length);
    const outcomes = this.scope.pipelines.map((pipeline, side) =>
      run({ ...pipeline, stateful: rows.flatMap((row) => row[side] ?? []) }, matcher, options),
    );
    return { space, within, outcomes };
  }
}

/** The stand-ins that match on one path through a set, which lets as few of them match as it can. */
function neededIn(set: Diagram, standInAt: (level: number) => StandIn | undefined): StandIn[] {
  const needed = new Set<StandIn>();
  for (let node = set; !isLeaf(node);) {
    const index = node.children.findIndex((child) => child !== NONE);
    const standIn = index > 0 ? standInAt(node.level) : undefined;
    if (standIn) needed.add(standIn);
    node = node.children[index]!;
  }
  return [...needed];
}

/** The connections of which one policy drops a packet, at any stage or at one of those given. */
export function droppedIn({ space, within, outcomes }: Runs, side: number, stages?: readonly Stage[]): Diagram {
  const chosen = outcomes[side]!.filter(({ stage }) => stages?.includes(stage) ?? true);
  return space.and(space.firstOf(chosen.map(({ dropped }) => dropped)), within);
}
