import { memoize } from '../../base/memo';
import { fitsInMemory } from '../../base/memory';
import { rank } from '../../ip/intervals';

/** A value of a dimension. One dimension never mixes types. */
export type Coordinate = number | bigint | string;

/**
 * A set of values as `[start, end, start, end, ...]`, ends excluded. If the last end is missing, it has no upper limit.
 */
export type Cuts = readonly Coordinate[];

/**
 * A decision diagram: a set of connections, each of which may carry a label, such as the rule that decides it.
 *
 * An inner node splits the values of its `level` at `cuts`; the child at index i holds from `cuts[i - 1]` up to
 * `cuts[i]`. Levels rise toward the leaves, neighbouring children differ and nodes are shared, so equal sets are the
 * same object and `===` compares them.
 */
export interface Diagram<L = never> {
  readonly id: number;
  readonly level: number;
  readonly cuts: Cuts;
  readonly children: readonly Diagram<L>[];
  readonly label?: L;
  /** Whether any leaf below has a label. */
  readonly labelled: boolean;
}

const LEAF_LEVEL = 2 ** 30 - 1;
export const NONE: Diagram = { id: 0, level: LEAF_LEVEL, cuts: [], children: [], label: undefined, labelled: false };
export const ALL: Diagram = { id: 1, level: LEAF_LEVEL, cuts: [], children: [], label: undefined, labelled: false };

/** The work or the memory allowed for one question is used up. Callers answer `unknown`. */
export class OutOfBudget extends Error {}

/** A merge recurses once for each level, and this limit keeps it well inside the call stack. */
const MAX_DEPTH = 1000;

/** What a node takes, with its entries in the tables and caches, and what each of its cuts adds. */
const BYTES = { node: 320, cut: 16 };
const BYTES_BETWEEN_CHECKS = 2 ** 23;

type AnyDiagram = Diagram<unknown>;

/**
 * The base cases of a set operation. It returns undefined when the operands' children have to be merged, and must
 * always give a result for two leaves.
 */
type Shortcut = (a: AnyDiagram, b: AnyDiagram) => AnyDiagram | undefined;

const AND: Shortcut = (a, b) =>
  a === NONE || b === NONE ? NONE : a.level === LEAF_LEVEL || a === b ? b : b === ALL && !a.labelled ? a : undefined;
const OR: Shortcut = (a, b) => (a === NONE ? b : b === NONE || a.level === LEAF_LEVEL || a === b ? a : undefined);
const MINUS: Shortcut = (a, b) => (b === NONE ? a : a === NONE || b.level === LEAF_LEVEL || a === b ? NONE : undefined);

/** Thrown by a merge that has reached `MAX_DEPTH`, with the operands that it could not take on. */
class TooDeep extends Error {
  constructor(public readonly operands: readonly [AnyDiagram, AnyDiagram]) {
    super();
  }
}

const pairKey = (a: AnyDiagram, b: AnyDiagram): string => `${a.id} ${b.id}`;

/**
 * Makes and combines diagrams, within a budget of work and of memory. It keeps every node that it has made until it is
 * itself let go. Diagrams from different instances must not be mixed.
 */
export class Diagrams {
  /** Every inner node, by its hash. When two hashes collide, the later node is stored under the next free number. */
  private readonly shared = new Map<number, AnyDiagram>();
  /**
   * A cache of recent merges, four entries each: operation, left operand, right operand and result. A newer merge may
   * overwrite an older one.
   */
  private results: unknown[] = [];
  private readonly leaves = new Map<unknown, AnyDiagram>();
  private readonly filtered = memoize((_keep: object) => new Map<AnyDiagram, AnyDiagram>());
  /** The parts of the current operation that lay too deep, and were merged on their own. */
  private deepResults?: Map<string, AnyDiagram>;
  private nextId = 2;
  private bytes = 0;
  private checkedBytes = 0;

  constructor(private budget: number) {}

  /** Every connection, with this label. */
  public leaf<L>(label: L): Diagram<L> {
    let leaf = this.leaves.get(label);
    if (!leaf) {
      this.leaves.set(
        label,
        (leaf = { id: this.nextId++, level: LEAF_LEVEL, cuts: [], children: [], label, labelled: true }),
      );
    }
    return leaf as Diagram<L>;
  }

  /** The connections whose value at this level is in the set or, if `inverted`, is not. */
  public of(level: number, cuts: Cuts, inverted = false): Diagram {
    const children = [inverted ? ALL : NONE, ...cuts.map((_, index) => ((index % 2 === 0) !== inverted ? ALL : NONE))];
    return this.node(level, cuts, children) as Diagram;
  }

  /** What is in both, with the labels of `b`. Quickest when `a` is the smaller. */
  public and<L>(a: AnyDiagram, b: Diagram<L>): Diagram<L> {
    return this.apply(AND, a, b) as Diagram<L>;
  }

  /** What is in either. Where both hold, the label of `a` wins. */
  public or<L>(a: Diagram<L>, b: Diagram<L>): Diagram<L> {
    return this.apply(OR, a, b) as Diagram<L>;
  }

  public minus<L>(a: Diagram<L>, b: AnyDiagram): Diagram<L> {
    return this.apply(MINUS, a, b) as Diagram<L>;
  }

  public not(a: AnyDiagram): Diagram {
    return this.minus(ALL, a);
  }

  public every(sets: readonly Diagram[]): Diagram {
    return sets.reduceRight((rest, set) => this.and(set, rest), ALL);
  }

  /** The union, in which the label of the earliest set wins. Merging by halves joins n small sets in O(n log n). */
  public firstOf<L>(sets: readonly Diagram<L>[], from = 0, to = sets.length): Diagram<L> {
    if (to - from <= 1) return to > from ? sets[from]! : NONE;
    const middle = (from + to) >> 1;
    return this.or(this.firstOf(sets, from, middle), this.firstOf(sets, middle, to));
  }

  /** The part whose labels pass the test. Results are cached for each `keep` function, so reuse one where you can. */
  public filter<L>(set: Diagram<L>, keep: (label: L) => boolean): Diagram<L> {
    const build = (node: AnyDiagram, children: readonly AnyDiagram[]): AnyDiagram =>
      node.level !== LEAF_LEVEL
        ? this.node(node.level, node.cuts, children)
        : node !== NONE && keep(node.label as L)
          ? node
          : NONE;
    return this.rebuild(set, build, this.filtered(keep)) as Diagram<L>;
  }

  /** The connections that are in the set whatever their values at the chosen levels. */
  public forAll(set: Diagram, chosen: (level: number) => boolean): Diagram {
    return this.rebuild(set, (node, children) => {
      if (node.level === LEAF_LEVEL) return node;
      return chosen(node.level) ? this.every(children as Diagram[]) : this.node(node.level, node.cuts, children);
    }) as Diagram;
  }

  /** The connections that are in the set for some values at the chosen levels. */
  public forSome(set: Diagram, chosen: (level: number) => boolean): Diagram {
    return this.rebuild(set, (node, children) => {
      if (node.level === LEAF_LEVEL) return node;
      return chosen(node.level) ? this.firstOf(children) : this.node(node.level, node.cuts, children);
    }) as Diagram;
  }

  /** Fixes one level at a value. The result no longer depends on that level. */
  public given(set: Diagram, level: number, value: Coordinate): Diagram {
    return this.rebuild(set, (node, children) => {
      if (node.level === LEAF_LEVEL) return node;
      return node.level === level ? children[rank(node.cuts, value)]! : this.node(node.level, node.cuts, children);
    }) as Diagram;
  }

  /** Counts work against the budget. */
  public spend(steps: number): void {
    this.budget -= steps;
    if (this.budget < 0) throw new OutOfBudget();
  }

  /** Makes a new diagram from the leaves up, and calls `build` once for each node. */
  private rebuild(
    root: AnyDiagram,
    build: (node: AnyDiagram, children: readonly AnyDiagram[]) => AnyDiagram,
    done = new Map<AnyDiagram, AnyDiagram>(),
  ): AnyDiagram {
    if (root.level === LEAF_LEVEL) return build(root, []);
    // It keeps its own stack, because a diagram may have a level for each of thousands of rules.
    for (const pending = [root]; pending.length > 0;) {
      const node = pending.at(-1)!;
      const waiting = pending.length;
      if (!done.has(node)) {
        for (const child of node.children) if (!done.has(child)) pending.push(child);
        if (pending.length > waiting) continue;
        const children = node.children.map((child) => done.get(child)!);
        done.set(node, build(node, children));
      }
      pending.pop();
    }
    return done.get(root)!;
  }

  private apply(shortcut: Shortcut, a: AnyDiagram, b: AnyDiagram): AnyDiagram {
    const plain = shortcut(a, b);
    if (plain) return plain;
    this.deepResults = undefined;
    try {
      return this.merge(shortcut, a, b, 0);
    } catch (error) {
      return this.applyInParts(shortcut, [[a, b], this.operandsOf(error)]);
    }
  }

  /** Where a merge would go too deep, the part below is merged first from an empty stack, and the rest tried again. */
  private applyInParts(shortcut: Shortcut, pending: TooDeep['operands'][]): AnyDiagram {
    for (;;) {
      const [left, right] = pending.at(-1)!;
      try {
        const result = this.merge(shortcut, left, right, 0);
        if (pending.length === 1) return result;
        pending.pop();
        (this.deepResults ??= new Map()).set(pairKey(left, right), result);
      } catch (error) {
        pending.push(this.operandsOf(error));
      }
    }
  }

  /** What a merge could not take on. The descent that led there is charged, and any other error is thrown on. */
  private operandsOf(error: unknown): TooDeep['operands'] {
    if (!(error instanceof TooDeep)) throw error;
    this.spend(2 * MAX_DEPTH);
    return error.operands;
  }

  /** Applies an operation by sweeping over the cuts of both operands at the topmost level that either one tests. */
  private merge(shortcut: Shortcut, a: AnyDiagram, b: AnyDiagram, depth: number): AnyDiagram {
    if (this.results.length < 2 * this.nextId) {
      this.results = new Array(Math.max(64, 2 ** Math.ceil(Math.log2(4 * this.nextId))));
    }
    const { results } = this;
    const slot = (mix(mix(shortcut === AND ? 1 : 2, a.id), b.id) << 2) & (results.length - 1);
    if (results[slot + 1] === a && results[slot + 2] === b && results[slot] === shortcut) {
      return results[slot + 3] as AnyDiagram;
    }
    if (depth > MAX_DEPTH) {
      const merged = this.deepResults?.get(pairKey(a, b));
      if (!merged) throw new TooDeep([a, b]);
      return merged;
    }

    const level = Math.min(a.level, b.level);
    const aCuts = a.level === level ? a.cuts : NONE.cuts;
    const bCuts = b.level === level ? b.cuts : NONE.cuts;
    const cuts: Coordinate[] = [];
    const children: AnyDiagram[] = [];
    for (let i = 0, j = 0, cut: Coordinate | undefined, last: AnyDiagram | undefined; ;) {
      const left = a.level === level ? a.children[i]! : a;
      const right = b.level === level ? b.children[j]! : b;
      const child = shortcut(left, right) ?? this.merge(shortcut, left, right, depth + 1);
      if (child !== last) {
        children.push((last = child));
        if (cut !== undefined) cuts.push(cut);
      }
      this.spend(1);
      // Where `a` is empty, so are the intersection and the difference, however finely `b` is cut.
      if (left === NONE && shortcut !== OR) j = i < aCuts.length ? rank(bCuts, aCuts[i]!) : bCuts.length;
      if (i === aCuts.length && j === bCuts.length) break;
      const fromA = i < aCuts.length;
      const fromB = j < bCuts.length;
      cut = !fromB || (fromA && aCuts[i]! <= bCuts[j]!) ? aCuts[i]! : bCuts[j]!;
      if (fromA && aCuts[i] === cut) i++;
      if (fromB && bCuts[j] === cut) j++;
    }
    const result = this.share(level, cuts, children);
    results[slot] = shortcut;
    results[slot + 1] = a;
    results[slot + 2] = b;
    results[slot + 3] = result;
    return result;
  }

  /** Makes a node, after joining neighbouring intervals that lead to the same child. */
  private node(level: number, cuts: Cuts, children: readonly AnyDiagram[]): AnyDiagram {
    this.spend(children.length);
    return this.share(
      level,
      cuts.filter((_, index) => children[index] !== children[index + 1]),
      children.filter((child, index) => index === 0 || child !== children[index - 1]),
    );
  }

  /** Finds or creates the one node with these parts. The caller must have joined equal neighbouring children. */
  private share(level: number, cuts: Cuts, children: readonly AnyDiagram[]): AnyDiagram {
    if (cuts.length === 0) return children[0]!;
    let hash = mix(level, children[0]!.id);
    for (let i = 0; i < cuts.length; i++) hash = mix(mix(hash, hashOf(cuts[i]!)), children[i + 1]!.id);
    for (let node = this.shared.get(hash); node; node = this.shared.get(++hash)) {
      if (node.level === level && same(node.children, children) && same(node.cuts, cuts)) return node;
    }
    this.bytes += BYTES.node + BYTES.cut * cuts.length;
    if (this.bytes > this.checkedBytes + BYTES_BETWEEN_CHECKS) {
      if (!fitsInMemory(this.bytes)) throw new OutOfBudget();
      this.checkedBytes = this.bytes;
    }
    // Arrays that grew by `push` have spare capacity. Copying them drops it, which halves the memory of a large
    // diagram.
    const labelled = children.some((child) => child.labelled);
    const node = {
      id: this.nextId++,
      level,
      cuts: cuts.slice(),
      children: children.slice(),
      label: undefined,
      labelled,
    };
    this.shared.set(hash, node);
    return node;
  }
}

function same(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Mixes a value into a hash. The result stays within 30 bits, which the runtime stores without allocating. */
function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

function hashOf(value: Coordinate): number {
  if (typeof value === 'number') return value;
  let hash = 0;
  if (typeof value === 'string') for (let i = 0; i < value.length; i++) hash = mix(hash, value.charCodeAt(i));
  else if (value <= 0xffffffffn) return Number(value) | 0;
  else for (let rest = value; rest > 0n; rest >>= 32n) hash = mix(hash, Number(rest & 0xffffffffn));
  return hash;
}

/** Whether a value is in a set. */
export function holds(cuts: Cuts, value: Coordinate): boolean {
  return rank(cuts, value) % 2 === 1;
}

export function isLeaf(diagram: AnyDiagram): boolean {
  return diagram.level === LEAF_LEVEL;
}

/** Every node of a diagram, once. */
export function nodesOf<L>(root: Diagram<L>): Set<Diagram<L>> {
  const nodes = new Set([root]);
  for (const node of nodes) for (const child of node.children) nodes.add(child);
  return nodes;
}

/** The distinct labels that the connections of a set carry. */
export function labelsOf<L>(set: Diagram<L>): L[] {
  return [...nodesOf(set)].flatMap((node) => node.label ?? []);
}

/**
 * How a set splits at a level: each part that is not empty, with the values that lead to it.
 * `domain` is all the values that the level has.
 */
export function branchesOf<L>(set: Diagram<L>, level: number, domain: Cuts): Map<Diagram<L>, Cuts> {
  if (set.level !== level) return new Map(set === NONE ? [] : [[set, domain]]);
  const branches = new Map<Diagram<L>, Coordinate[]>();
  for (let d = 0; d < domain.length; d += 2) {
    const last = domain[d + 1]!;
    for (let start = domain[d]!, i = rank(set.cuts, start); start < last; i++) {
      const end = i < set.cuts.length && set.cuts[i]! < last ? set.cuts[i]! : last;
      const child = set.children[i]!;
      if (branches.has(child)) branches.get(child)!.push(start, end);
      else if (child !== NONE) branches.set(child, [start, end]);
      start = end;
    }
  }
  return branches;
}
