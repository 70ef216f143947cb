/** Pairs the rules that two policies have in common, so that `diff` has only the others to look into. */
import { countWhile } from '../../base/search';
import { coversFlow } from '../firewall/matching';
import { blocks, type PacketRule } from '../firewall/rule';
import { fingerprintOf, type Doubt } from '../traffic/doubt';

/** One place in the walk of the policies that a question is about, with each policy's rule there if it has one. */
export type Row = readonly (PacketRule | undefined)[];

export const ruleOf = (row: Row): PacketRule => (row[0] ?? row[1])!;

export const isChanged = (row: Row): boolean => row.includes(undefined);

/** The fields that only name, place or log a rule. Every other field counts, so a new one cannot be overlooked. */
const DESCRIPTIVE = new Set(['name', 'span', 'sid', 'logs', 'origin', 'written', 'sentence']);

/** Gives equal numbers to rules, and to lists of rules, that decide alike whatever their messages, sids and places. */
export class Identities {
  private readonly byContent = new Map<unknown, number>();
  private readonly byObject = new Map<object, number>();

  public of(rule: object): number {
    return this.numberFor(this.contentOf(rule, DESCRIPTIVE));
  }

  private contentOf(value: object, ignored: ReadonlySet<string>): string {
    const fields = Object.entries(value instanceof Map || value instanceof Set ? [...value] : value);
    let content = '';
    for (const [field, part] of fields) {
      if (part !== undefined && !ignored.has(field)) content += `${field}:${this.ofPart(field, part)},`;
    }
    return content;
  }

  private ofPart(field: string, part: unknown): string {
    if (field === 'doubt') return JSON.stringify((part as Doubt).key ?? fingerprintOf(part as Doubt));
    if (typeof part === 'string') return JSON.stringify(part);
    if (typeof part === 'function') return `#${this.numberFor(part)}`;
    if (typeof part !== 'object' || part === null) return String(part);
    if (!this.byObject.has(part)) {
      this.byObject.set(part, 'shape' in part ? this.of(part) : this.numberFor(this.contentOf(part, PLACES)));
    }
    return `#${this.byObject.get(part)}`;
  }

  private numberFor(content: unknown): number {
    if (!this.byContent.has(content)) this.byContent.set(content, this.byContent.size);
    return this.byContent.get(content)!;
  }
}

const PLACES = new Set(['span']);

/** Neighbouring rules with the same value decide alike in any order. Undefined for a pass of unknown scope. */
export function sortOf(rule: PacketRule): string | undefined {
  if (rule.action !== 'pass') return blocks(rule) ? 'drop' : rule.action;
  const scope = coversFlow(rule.shape);
  return scope === undefined ? undefined : scope ? 'pass-flow' : 'pass-packet';
}

/** Divides a list into its longest runs of one sort. */
export function runsOf<T>(items: readonly T[], ruleIn: (item: T) => PacketRule): T[][] {
  const runs: T[][] = [];
  let sort: string | undefined;
  for (const item of items) {
    if (sort === undefined || sort !== sortOf(ruleIn(item))) runs.push([]);
    sort = sortOf(ruleIn(item));
    runs.at(-1)!.push(item);
  }
  return runs;
}

interface Identified {
  readonly rule: PacketRule;
  readonly identity: number;
}

/** The rules in an order that decides alike: neighbours of one sort are sorted, and repeats among them left out. */
function normalised(rules: readonly PacketRule[], identities: Identities): Identified[] {
  return runsOf(rules, (rule) => rule).flatMap((run) => {
    const distinct = new Map(run.map((rule) => [identities.of(rule), rule] as const).reverse());
    return [...distinct].sort(([a], [b]) => a - b).map(([identity, rule]) => ({ rule, identity }));
  });
}

/** Two lists of rules as rows, in which each list keeps an order that decides as its own does. */
export function align(before: readonly PacketRule[], after: readonly PacketRule[], identities: Identities): Row[] {
  const [left, right] = [normalised(before, identities), normalised(after, identities)];
  const places = new Map<number, number[]>();
  for (let index = right.length - 1; index >= 0; index--) {
    const { identity } = right[index]!;
    if (!places.get(identity)?.push(index)) places.set(identity, [index]);
  }
  const partners = left.map(({ identity }) => places.get(identity)?.pop());
  const common = longestRising(partners);
  const rows: Row[] = [];
  let next = 0;
  const addUpTo = (end: number): void => {
    while (next < end) rows.push([undefined, right[next++]!.rule]);
  };
  left.forEach(({ rule }, index) => {
    if (common.has(index)) addUpTo(partners[index]!);
    rows.push([rule, common.has(index) ? right[next++]!.rule : undefined]);
  });
  addUpTo(right.length);
  return rows;
}

/** The indexes of a longest rising subsequence, found by patience sorting. */
function longestRising(values: readonly (number | undefined)[]): Set<number> {
  const lastOfLength: number[] = [];
  const previous = new Map<number, number | undefined>();
  values.forEach((value, index) => {
    if (value === undefined) return;
    const low = countWhile(lastOfLength, (last) => values[last]! < value);
    previous.set(index, lastOfLength[low - 1]);
    lastOfLength[low] = index;
  });
  const chosen = new Set<number>();
  for (let index = lastOfLength.at(-1); index !== undefined; index = previous.get(index)) chosen.add(index);
  return chosen;
}
