import { rank } from '../../ip/intervals';

/** A value of a dimension. One dimension never mixes types. */
export type Value = number | bigint | string;

/** A set of values as `[start, end, start, end, ...]`, ends excluded. Without a last end it runs on for ever. */
export type Cuts = readonly Value[];

/**
 * A decision diagram: a set of connections, each of which may carry a label. An inner node splits one dimension
 * at `cuts`; the child at index i holds from `cuts[i - 1]` up to `cuts[i]`. Levels rise toward the leaves, neighbouring
 * children differ and nodes are shared, so equal sets are the same object.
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

const LEAF = Infinity;
export const NONE: Diagram = { id: 0, level: LEAF, cuts: [], children: [], labelled: false };
export const ALL: Diagram = { id: 1, level: LEAF, cuts: [], children: [], labelled: false };

/** The work allowed for one question is used up. Callers answer `unknown`. */
export class OutOfBudget extends Error {}

/** Operations recurse once a level, and this keeps them well inside the stack. */
const MAX_DEPTH = 1500;
const ID_RANGE = 2 ** 26;

type Any = Diagram<unknown>;

/** Gives the result where it follows without looking deeper, which it must for two leaves. */
type Shortcut = (a: Any, b: Any) => Any | undefined;

const AND: Shortcut = (a, b) =>
  a === NONE || b === NONE ? NONE : a.level === LEAF || a === b ? b : b === ALL && !a.labelled ? a : undefined;
const OR: Shortcut = (a, b) => (a === NONE ? b : b === NONE || a.level === LEAF || a === b ? a : undefined);
const MINUS: Shortcut = (a, b) => (b === NONE ? a : a === NONE || b.level === LEAF || a === b ? NONE : undefined);

/** Makes and combines diagrams. Those of different instances must not be mixed. */
export class Diagrams {
  private readonly shared = new Map<string, Any>();
  private readonly leaves = new Map<unknown, Any>();
  private nextId = 2;

  constructor(private budget: number) {}

  /** Every connection, with this label. */
  public leaf<L>(label: L): Diagram<L> {
    let leaf = this.leaves.get(label);
    if (!leaf) this.leaves.set(label, (leaf = { ...NONE, id: this.nextId++, label, labelled: true }));
    return leaf as Diagram<L>;
  }

  /** The connections whose value at this level is in the set or, if `inverted`, is not. */
  public of(level: number, cuts: Cuts, inverted = false): Diagram {
    const children = [inverted ? ALL : NONE, ...cuts.map((_, index) => ((index % 2 === 0) !== inverted ? ALL : NONE))];
    return this.node(level, cuts, children) as Diagram;
  }

  /** What is in both, with the labels of `b`. Quickest when `a` is the smaller. */
  public and<L>(a: Any, b: Diagram<L>): Diagram<L> {
    return this.apply(AND, a, b) as Diagram<L>;
  }

  /** What is in either. Where both hold, the label of `a` wins. */
  public or<L>(a: Diagram<L>, b: Diagram<L>): Diagram<L> {
    return this.apply(OR, a, b) as Diagram<L>;
  }

  public minus<L>(a: Diagram<L>, b: Any): Diagram<L> {
    return this.apply(MINUS, a, b) as Diagram<L>;
  }

  public not(a: Any): Diagram {
    return this.minus(ALL, a);
  }

  public every(sets: readonly Diagram[]): Diagram {
    return sets.reduceRight((rest, set) => this.and(set, rest), ALL);
  }

  /** The union, in which the first label wins. Halving keeps n small sets at O(n log n). */
  public firstOf<L>(sets: readonly Diagram<L>[], from = 0, to = sets.length): Diagram<L> {
    if (to - from <= 1) return to > from ? sets[from]! : NONE;
    const middle = (from + to) >> 1;
    return this.or(this.firstOf(sets, from, middle), this.firstOf(sets, middle, to));
  }

  /** The part whose labels pass the test. */
  public filter<L>(set: Diagram<L>, keep: (label: L) => boolean): Diagram<L> {
    return this.rebuild(set, (node, children) =>
      node.level !== LEAF ? this.node(node.level, node.cuts, children) : node !== NONE && keep(node.label as L) ? node : NONE,
    ) as Diagram<L>;
  }

  /** The connections that are in the set whatever their values at the chosen levels. */
  public forAll(set: Diagram, chosen: (level: number) => boolean): Diagram {
    return this.rebuild(set, (node, children) => {
      if (node.level === LEAF) return node;
      return chosen(node.level) ? this.every(children as Diagram[]) : this.node(node.level, node.cuts, children);
    }) as Diagram;
  }

  /** The set as it is when one level has the given value. */
  public given(set: Diagram, level: number, value: Value): Diagram {
    return this.rebuild(set, (node, children) => {
      if (node.level === LEAF) return node;
      return node.level === level ? children[rank(node.cuts, value)]! : this.node(node.level, node.cuts, children);
    }) as Diagram;
  }

  /** Counts work against the budget. */
  public spend(steps: number): void {
    this.budget -= steps;
    if (this.budget < 0) throw new OutOfBudget();
  }

  private rebuild(root: Any, build: (node: Any, children: readonly Any[]) => Any): Any {
    if (root.level === LEAF) return build(root, []);
    const done = new Map<Any, Any>();
    const visit = (node: Any, depth: number): Any => {
      if (depth > MAX_DEPTH) throw new OutOfBudget();
      let result = done.get(node);
      if (!result) {
        const children: Any[] = [];
        for (const child of node.children) children.push(visit(child, depth + 1));
        done.set(node, (result = build(node, children)));
      }
      return result;
    };
    return visit(root, 0);
  }

  private apply(shortcut: Shortcut, a: Any, b: Any): Any {
    return shortcut(a, b) ?? this.merge(shortcut, a, b, new Map(), 0);
  }

  private merge(shortcut: Shortcut, a: Any, b: Any, done: Map<number, Any>, depth: number): Any {
    const key = a.id * ID_RANGE + b.id;
    const known = done.get(key);
    if (known) return known;
    if (depth > MAX_DEPTH) throw new OutOfBudget();

    const level = Math.min(a.level, b.level);
    const aCuts = a.level === level ? a.cuts : NONE.cuts;
    const bCuts = b.level === level ? b.cuts : NONE.cuts;
    const cuts: Value[] = [];
    const children: Any[] = [];
    for (let i = 0, j = 0; ; ) {
      const left = a.level === level ? a.children[i]! : a;
      const right = b.level === level ? b.children[j]! : b;
      children.push(shortcut(left, right) ?? this.merge(shortcut, left, right, done, depth + 1));
      // Where `a` is empty, so are the intersection and the difference, however finely `b` is cut.
      if (left === NONE && shortcut !== OR) j = i < aCuts.length ? rank(bCuts, aCuts[i]!) : bCuts.length;
      if (i === aCuts.length && j === bCuts.length) break;
      const next = j === bCuts.length || (i < aCuts.length && aCuts[i]! <= bCuts[j]!) ? aCuts[i]! : bCuts[j]!;
      if (aCuts[i] === next) i++;
      if (bCuts[j] === next) j++;
      cuts.push(next);
    }
    const result = this.node(level, cuts, children);
    done.set(key, result);
    return result;
  }

  private node(level: number, allCuts: Cuts, allChildren: readonly Any[]): Any {
    this.spend(allChildren.length);
    const cuts: Value[] = [];
    const children = [allChildren[0]!];
    for (let i = 1; i < allChildren.length; i++) {
      if (allChildren[i] === allChildren[i - 1]) continue;
      cuts.push(allCuts[i - 1]!);
      children.push(allChildren[i]!);
    }
    if (cuts.length === 0) return children[0]!;
    // Names are Latin-1, so the separator cannot stand in one.
    const key = `${level} ${children.map((child) => child.id).join()} ${cuts.join('\u0100')}`;
    let node = this.shared.get(key);
    if (!node) {
      node = { id: this.nextId++, level, cuts, children, labelled: children.some((child) => child.labelled) };
      this.shared.set(key, node);
    }
    return node;
  }
}

export function holds(cuts: Cuts, value: Value): boolean {
  return rank(cuts, value) % 2 === 1;
}

export function isLeaf(diagram: Any): boolean {
  return diagram.level === LEAF;
}

/** Every node of a diagram, once. */
export function nodesOf<L>(root: Diagram<L>): Set<Diagram<L>> {
  const nodes = new Set([root]);
  for (const node of nodes) for (const child of node.children) nodes.add(child);
  return nodes;
}

export function labelsOf<L>(set: Diagram<L>): L[] {
  return [...nodesOf(set)].flatMap((node) => node.label ?? []);
}

/**
 * How a set splits at a level: each part that is not empty, with the values that lead to it.
 * `domain` is all the values that the level has.
 */
export function branchesOf<L>(set: Diagram<L>, level: number, domain: Cuts): Map<Diagram<L>, Cuts> {
  if (set.level !== level) return new Map(set === NONE ? [] : [[set, domain]]);
  const branches = new Map<Diagram<L>, Value[]>();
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
