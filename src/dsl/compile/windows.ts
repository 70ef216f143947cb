import { groupBy } from '../../base/group-by';
import { memoize } from '../../base/memo';
import { BoxIndex, type Interval } from './box-index';
import { type Clause, readsName } from './clauses';
import { inBoth, keyOfWhereabouts, mayShareCountry, type Whereabouts } from './countries';
import { type RuleDraft, ESTABLISHED, NOT_ESTABLISHED, TO_SERVER, WHOLE_HELLO } from './draft';
import type { RuleFootprint } from './footprints';
import { boxOf, covers, type Endpoints, intersection, isCovered, mayOverlap, type HeaderSpace } from './header-space';
import { hullWithin } from './hull';
import { MAX_WINDOWS, windowParts } from './window-parts';

/** A header space, with the position in the policy from which a search looks back. */
export type Query = Pick<RuleFootprint, 'space' | 'box' | 'position' | 'whereabouts'>;

/** The part of a drop's header space in which earlier rules need to see more of a connection, together with those rules. */
export interface Window {
  readonly endpoints: Endpoints;
  readonly waiting: readonly RuleFootprint[];
  /** Headers that leave out what lies between the waiting rules, which `endpoints` takes in. */
  parts(group: number): WindowPart[];
}

export interface WindowPart {
  readonly endpoints: Endpoints;
  /** The countries to which its waiting rules keep. */
  readonly whereabouts?: Whereabouts;
}

/** Finding more covering rules than this rarely changes the answer, and a wrong "no" costs only a spare rule. */
const MAX_COVERING = 32;

const FULL_BUDGET = {
  /**
   * How many more waiting rules are checked for an earlier sentence that has already decided their traffic. The check
   * only narrows a window, so it is safe to skip in a huge policy.
   */
  checksLeft: 5000,
  /** How many more times to check whether several sentences together cover a space. After that, one must cover it alone. */
  unionsLeft: 1000,
};

const keyOf = memoize(
  ({ space, mayPass, sentence, whereabouts }: RuleFootprint) =>
    `${mayPass} ${!sentence} ${keyOfWhereabouts(whereabouts)} ${space.map(({ bounds, names }) => `${bounds} ${names}`).join('|')}`,
);

function mayMeet(a: Query, b: Query): boolean {
  return mayOverlap(a.space, b.space) && mayShareCountry(a, b);
}

export function overlapsAny(index: BoxIndex<RuleFootprint>, query: Query): boolean {
  const { items, complete } = index.before(query, (footprint) => mayMeet(footprint, query), 1);
  return items.length > 0 || !complete;
}

/** Indexes the wanted footprints. Of several that are alike it keeps the first, since a list of hosts repeats one header many times. */
export function indexOf(
  footprints: readonly RuleFootprint[],
  isWanted: (footprint: RuleFootprint) => boolean,
): BoxIndex<RuleFootprint> {
  const seen = new Set<string>();
  return new BoxIndex(() =>
    footprints.filter((footprint) => {
      if (!isWanted(footprint)) return false;
      const key = keyOf(footprint);
      return !seen.has(key) && seen.add(key);
    }),
  );
}

/** Whether the rule is a clause that decides every connection in its header space of the kind that `takes` asks for. */
export function decides({ clause, whereabouts }: RuleFootprint, takes: (clause: Clause) => boolean): boolean {
  return (
    clause !== undefined &&
    clause.sentence.action.value !== 'alert' &&
    !whereabouts &&
    !readsName(clause) &&
    takes(clause)
  );
}

/** The rules of a policy that wait for one stage of a connection, and the sentences that end the wait. */
export class WaitingRules {
  private readonly waiting: BoxIndex<RuleFootprint>;
  private readonly deciders: BoxIndex<RuleFootprint>;
  private readonly budget: typeof FULL_BUDGET;

  /**
   * @param takes - a clause of which this holds decides the connection, so that nothing waits after it
   * @param earlier - the same for a shorter policy, whose work this one goes on with
   */
  constructor(
    footprints: readonly RuleFootprint[],
    waits: (footprint: RuleFootprint) => boolean,
    takes: (clause: Clause) => boolean,
    earlier?: WaitingRules,
  ) {
    this.budget = { ...(earlier?.budget ?? FULL_BUDGET) };
    // Only a rule that may allow a connection is a reason to let its start through. To wait for a drop or an alert would
    // open the handshakes of traffic that is blocked either way.
    this.waiting = indexOf(footprints, (footprint) => footprint.mayPass && waits(footprint));
    this.deciders = new BoxIndex(() => footprints.filter((footprint) => decides(footprint, takes)));
  }

  public overlaps(drop: Query): boolean {
    return overlapsAny(this.waiting, drop);
  }

  /** The window that a drop must open, or undefined if no earlier rule that `counts` still waits within the drop. */
  public windowIn(
    drop: Query,
    endpoints: Endpoints,
    counts: (footprint: RuleFootprint) => boolean = () => true,
  ): Window | undefined {
    const found = this.waiting.before(drop, (footprint) => counts(footprint) && mayMeet(footprint, drop));
    if (found.complete && found.items.length === 0) return undefined;
    const affordable = found.complete && found.items.length <= this.budget.checksLeft;
    if (!affordable && this.isDecided(drop)) return undefined;
    if (!found.complete) return { endpoints, waiting: found.items, parts: () => [{ endpoints }] };
    const isOpen = (space: HeaderSpace): boolean => {
      const shared = intersection(space, drop.space);
      return !this.isDecided({ space: shared, box: boxOf(shared), position: drop.position });
    };
    if (affordable) this.budget.checksLeft -= found.items.length;
    const waiting = affordable ? found.items.filter(({ space }) => isOpen(space)) : found.items;
    if (waiting.length === 0) return undefined;
    const parts = (group: number): WindowPart[] =>
      byCountry(waiting).flatMap((rules) =>
        windowParts(endpoints, drop.space, rules, group).map((part) => ({
          endpoints: part,
          whereabouts: rules[0]!.whereabouts,
        })),
      );
    return { endpoints: hullWithin(endpoints, drop.space, waiting), waiting, parts };
  }

  /** True only when it is certain that the earlier sentences and the `others` together cover the query. */
  public isDecided(query: Query, ...others: HeaderSpace[]): boolean {
    if (others.some((other) => covers(other, query.space))) return true;
    // A sentence that covers the box must hold its lowest corner, so searching for that one point skips most sentences.
    const corner = { position: query.position, box: query.box.map(([low]): Interval => [low, low]) };
    if (this.deciders.before(corner, ({ space }) => covers(space, query.space), 1).items.length > 0) return true;
    if (this.budget.unionsLeft === 0) return false;
    const { items } = this.deciders.before(query, ({ space }) => mayOverlap(space, query.space), MAX_COVERING);
    if (items.length > 0) this.budget.unionsLeft--;
    return isCovered(query.space, [...others, ...items.map(({ space }) => space)]);
  }
}

/** Sorts waiting rules by their countries. One that lies within a rule for all countries needs no window of its own. */
function byCountry(waiting: readonly RuleFootprint[]): (readonly RuleFootprint[])[] {
  const anywhere = waiting.filter(({ whereabouts }) => !whereabouts);
  if (anywhere.length === waiting.length) return [waiting];
  const some = anywhere.slice(0, MAX_WINDOWS);
  const needed = waiting.filter(
    ({ space, whereabouts }) => !whereabouts || !some.some((other) => covers(other.space, space)),
  );
  return [...groupBy(needed, ({ whereabouts }) => keyOfWhereabouts(whereabouts)).values()];
}

/**
 * The rules that drop a whole ClientHello and pass its first part. The pass matches the packet that completes the
 * ClientHello too, but the drop stands before it and has by then blocked the connection.
 */
export function helloDrafts(drop: RuleDraft, { endpoints }: Window): [drop: RuleDraft, pass: RuleDraft] {
  const tls = { ...drop, protocol: 'tls', endpoints };
  return [
    { ...tls, role: 'hello', options: [TO_SERVER, WHOLE_HELLO] },
    { ...tls, role: 'partial', action: 'pass', options: [ESTABLISHED], purpose: 'start of a split ClientHello' },
  ];
}

export function handshakeDrafts(drop: RuleDraft, part: WindowPart, withReply: boolean): RuleDraft[] {
  const where = { endpoints: part.endpoints, whereabouts: inBoth(drop.whereabouts, part.whereabouts) };
  const pass = { ...drop, ...where, action: 'pass', protocol: 'tcp', purpose: 'handshake for earlier rules' };
  const reply: RuleDraft = { ...pass, role: 'handshake-reply', options: [['flow', 'not_established,to_client']] };
  return [{ ...pass, role: 'handshake', options: [NOT_ESTABLISHED] }, ...(withReply ? [reply] : [])];
}
