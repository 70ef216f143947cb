import { overlaps } from '../../../ip/intervals';
import { coversFlow, kindsByStage } from '../../../prover/firewall/matching';
import { decideAlike, outline, outlineKeyOf, type PacketRule } from '../../../prover/firewall/rule';
import type { Stage } from '../../../prover/traffic/conversation';
import { branchesOf, NONE, nodesOf, OutOfBudget, type Diagram, type Coordinate } from '../../../prover/traffic/diagram';
import type { Space } from '../../../prover/traffic/space';
import { DIMENSIONS, DOMAINS, levelOf } from '../../../prover/traffic/space';
import { search } from '../../../prover/traffic/witness';
import { LINT_BUDGET } from './each-policy';
import { lintSpace } from './examples';
import type { Preemption } from './preemption';
import { hostsOf, mayOverlap, RuleIndex, probeIn, type Probe } from './rule-index';
import { asksOnlyFacts, coversFacts } from './same-facts';
import { textsNamedBy } from './text-pieces';

/** A proof adds the rules that match one probe in each round. After this many rounds it adds all that may overlap. */
const MAX_ROUNDS = 6;

/** A space keeps every diagram that it has made, so it is replaced after this many proofs to free the memory. */
const PROOFS_PER_SPACE = 500;

/** The fixed cost of each round of a proof, so that very many small proofs use up the budget too. */
const PROOF_COST = 400;

/** A ruleset has thousands of alerts and they decide nothing, so the search among them ends after this many proofs. */
const MAX_ALERT_PROOFS = 25;

/** `withRivals` compares a dead rule with every earlier rule, which is slow, so only this many dead rules get it. */
const MAX_RIVAL_SEARCHES = 200;

/**
 * Takes rules in the order of evaluation and tells which can never act. Most rules are shown to be live by one probe
 * that no earlier rule matches. For the rest it tries to prove, with as few earlier rules as it can, that no traffic is
 * left for them.
 */
export class DeadRuleFinder {
  /** The live rules so far that have no doubt. A rule that might not match never counts as covering another. */
  private readonly certain = new RuleIndex();
  /** The live sentences with countries or categories, each of which can cover a later one that asks for the same. */
  private readonly factual = new RuleIndex();
  /**
   * The passes that may cover only one packet. Such a pass can hide that packet from a blocker, so that the connection
   * goes on and reaches a rule that seemed dead.
   */
  private readonly packetPasses: PacketRule[] = [];
  private readonly positions = new Map<PacketRule, number>();
  private readonly outlines = new Map<string, { blockers?: PacketRule[]; plainRules: number }>();
  /**
   * How many of the certain rules test no text. A failed proof about an outline is tried again only when this has
   * grown.
   */
  private plainRules = 0;
  private space = lintSpace();
  private proofs = 0;
  private deadRules = 0;
  private alertProofs = 0;
  private budget = 5 * LINT_BUDGET;

  constructor(private readonly engine: Preemption) {}

  /** Whether the limit on proofs left some alert unexamined that might be dead. */
  public get skippedAlerts(): boolean {
    return this.alertProofs > MAX_ALERT_PROOFS;
  }

  /** The earlier rules that together leave this one nothing, or undefined if it can act. */
  public next(rule: PacketRule): PacketRule[] | undefined {
    const enough = rule.origin === 'default' ? undefined : this.blockersOf(rule);
    const blockers = enough ? this.withRivals(rule, enough) : this.factualBlockerOf(rule);
    if (blockers || rule.action === 'alert') return blockers;
    this.positions.set(rule, this.positions.size);
    if (!rule.doubt) this.certain.add(rule);
    else if (asksOnlyFacts(rule)) this.factual.add(rule);
    if (!rule.doubt && rule.conditions.length === 0) this.plainRules++;
    const isStatefulPass = rule.action === 'pass' && rule.origin !== 'stateless' && rule.origin !== 'managed-group';
    if (isStatefulPass && !coversFlow(rule.shape)) this.packetPasses.push(rule);
    return undefined;
  }

  private factualBlockerOf(rule: PacketRule): PacketRule[] | undefined {
    const nearby = asksOnlyFacts(rule) ? this.factual.at(probeIn(rule), this.spend) : [];
    const blocker = nearby.find((earlier) => coversFacts(earlier, rule) && this.engine.covers(earlier, rule));
    return blocker && [blocker];
  }

  private blockersOf(rule: PacketRule): PacketRule[] | undefined {
    const nearby = this.certain.at(probeIn(rule), this.spend);
    const suspects = nearby.filter((earlier) => this.engine.mayPreempt(earlier, rule));
    if (suspects.length === 0) return undefined;
    const single = suspects.find((earlier) => this.engine.covers(earlier, rule));
    if (single) return [single];

    // Long lists repeat a header with other texts, and a header that is covered is covered for all of them.
    const key = `${outlineKeyOf(rule)} ${rule.action === 'alert'}`;
    const plain = nearby.filter(({ conditions }) => conditions.length === 0);
    let outlineProof = this.outlines.get(key);
    if (!outlineProof || (!outlineProof.blockers && outlineProof.plainRules !== this.plainRules)) {
      this.outlines.set(
        key,
        (outlineProof = { blockers: this.prove(outline(rule), new Set(plain)), plainRules: this.plainRules }),
      );
    }
    // Rulesets hold thousands of alerts on texts that no pass is about, so for those only host names are compared.
    const byText = suspects.some(
      (earlier) => earlier.conditions.length > 0 && (rule.action !== 'alert' || hostsOf(earlier)),
    );
    return outlineProof.blockers ?? (byText ? this.prove({ ...rule, doubt: undefined }, new Set(nearby)) : undefined);
  }

  /**
   * Adds the rivals: earlier rules that take some of the traffic before the blockers do. If a rival has another action,
   * the dead rule may be unreachable where it seemed only redundant, so the proof is run again with them.
   */
  private withRivals(rule: PacketRule, blockers: PacketRule[]): PacketRule[] {
    if (rule.action === 'alert' || ++this.deadRules > MAX_RIVAL_SEARCHES) return blockers;
    const earlier = this.certain.rules.slice(0, this.certain.rules.indexOf(blockers.at(-1)!));
    const rivals = this.overlapping(earlier, rule).filter((each) => !blockers.includes(each));
    if (rivals.every((rival) => blockers.every((blocker) => decideAlike(blocker, rival)))) return blockers;
    return this.prove({ ...rule, doubt: undefined }, new Set([...blockers, ...rivals])) ?? blockers;
  }

  /**
   * Returns the blockers if the rule is dead. It starts from the `considered` rules, and adds others only when they
   * match a connection that still reaches the rule, or may hide a packet from a blocker.
   */
  private prove(rule: PacketRule, considered: Set<PacketRule>): PacketRule[] | undefined {
    if (rule.action === 'alert' && ++this.alertProofs > MAX_ALERT_PROOFS) return undefined;
    if (++this.proofs % PROOFS_PER_SPACE === 0) this.space = lintSpace();
    const { space } = this;
    for (let round = 1; ; round++) {
      this.spend(PROOF_COST + 20 * considered.size);
      const earlier = [...considered].sort(this.byPosition);
      const { own, reached, findBlockers } = this.engine.coverageOf(rule, earlier, space);
      const remaining = space.and(reached, space.possible());
      const notYetConsidered = (rules: readonly PacketRule[]): PacketRule[] =>
        rules.filter((each) => !considered.has(each));

      // The next probe carries the texts that the remaining traffic may have: those that the rule asks for, and those
      // that an earlier rule negates.
      const texts = textsNamedBy([
        rule,
        ...earlier.filter(({ conditions }) => conditions.some(({ negated }) => negated)),
      ]);
      let more = remaining === NONE ? [] : notYetConsidered(this.certain.at(probeOf(remaining, texts), this.spend));
      if (more.length > 0 && round >= MAX_ROUNDS) more = notYetConsidered(this.overlapping(this.certain.rules, rule));
      if (more.length === 0) {
        if (!isEmpty(space, remaining) || space.and(own, space.possible()) === NONE) return undefined;
        const taken = findBlockers();
        const found = [...new Set(taken.map(({ blocker }) => blocker))].sort(this.byPosition);
        const endings = taken.filter(({ endsAt }) => endsAt);
        const mayHide = (pass: PacketRule): boolean =>
          endings.some(
            ({ blocker, endsAt }) => this.byPosition(pass, blocker) < 0 && sharePacket(pass, blocker, endsAt!),
          );
        more = endings.length > 0 ? notYetConsidered(this.overlapping(this.packetPasses, rule)).filter(mayHide) : [];
        if (more.length === 0) return found.length > 0 ? found : undefined;
      }
      for (const each of more) considered.add(each);
    }
  }

  private overlapping(rules: readonly PacketRule[], rule: PacketRule): PacketRule[] {
    this.spend(rules.length);
    return rules.filter((each) => mayOverlap(each, rule));
  }

  private readonly byPosition = (a: PacketRule, b: PacketRule): number =>
    this.positions.get(a)! - this.positions.get(b)!;

  private readonly spend = (steps: number): void => {
    this.budget -= steps;
    if (this.budget < 0) throw new OutOfBudget();
  };
}

function sharePacket(a: PacketRule, b: PacketRule, stage: Stage): boolean {
  return overlaps(kindsByStage(a.shape).get(stage) ?? [], kindsByStage(b.shape).get(stage) ?? []);
}

/**
 * A diagram other than `NONE` can be empty only if its text tests contradict each other, so only then is it searched.
 */
function isEmpty(space: Space, set: Diagram): boolean {
  if (set === NONE) return true;
  const aboutTexts = [...nodesOf(set)].some(({ level }) => space.predicates.get(level)?.about === 'text');
  return aboutTexts && search(space, set) === 'empty';
}

/** The lowest connection of a set that is not empty. */
function probeOf(set: Diagram, texts: readonly string[]): Probe {
  const values: Record<string, Coordinate> = {};
  let node = set;
  for (const dimension of DIMENSIONS) {
    const [child, cuts] = [...branchesOf(node, levelOf(dimension), DOMAINS[dimension])][0]!;
    [node, values[dimension]] = [child, cuts[0]!];
  }
  return { ...values, texts } as Probe;
}
