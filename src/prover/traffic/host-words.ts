/** Sets of hosts as the `host` clauses of phrases. */
import { quote } from '../../base/render';
import { ANY, covers, mayShareName } from '../../dsl/sentences/names';
import { NO_HOST_NAME } from '../../model/firewall/sentence';
import { ALL, branchesOf, holds, isLeaf, NONE, nodesOf, type Cuts, type Diagram } from './diagram';
import { isWritableName } from './flow';
import { levelOf, type Space } from './space';
import type { TextConstraint } from './text-solver';
import { AFTER_ENDING, AFTER_NAME, ALL_HOSTS, backwards, hostValue, NO_HOST, passesTest } from './text-test';

/** The hosts that are among the `members` and among each list of `alsoAmong`, less the `exceptions`. */
export interface HostWords {
  readonly set: Diagram;
  readonly members: readonly string[];
  readonly exceptions: readonly string[];
  readonly alsoAmong: readonly (readonly string[])[];
  /** What narrows the words to the set, where no item can. */
  readonly remarks: readonly string[];
}

/** A name or an ending. `word` is absent if a `host` clause cannot say it, as for an ending in the middle of a label. */
interface Item {
  readonly cuts: Cuts;
  readonly word?: string;
  readonly name?: string;
  readonly ending?: string;
}

/**
 * The hosts as disjoint clauses. A clause has one level of exceptions, so what lies inside an exception, such as one
 * name under an excepted domain, gets a clause of its own.
 */
export function* hostWordsFor(space: Space, hosts: Cuts): Generator<HostWords> {
  const setOf = (items: readonly Item[]): Diagram => space.firstOf(items.map(({ cuts }) => space.where('host', cuts)));
  for (let rest = space.where('host', hosts); rest !== NONE;) {
    const all = itemsAround(space, rest);
    const written = all.filter(({ word }) => word);
    const members = written.length > 0 ? written : all;
    const exceptions = itemsAround(space, space.minus(setOf(members), rest));
    const set = space.minus(setOf(members), setOf(exceptions));
    const odd = exceptions.filter(({ word }) => !word);
    yield {
      set,
      members: written.length > 0 ? written.map(({ word }) => word!) : [ANY],
      exceptions: [
        ...exceptions.flatMap(({ word, ending = '' }) => word ?? (isWritableName(ending) ? `.${ending}` : [])),
        ...(written.length > 0 ? [] : [NO_HOST_NAME]),
      ],
      alsoAmong: [],
      remarks: [
        ...(written.length > 0 ? [] : [`only a host that ${described(members)}`]),
        ...(odd.length > 0 ? [`no host that ${described(odd)}`] : []),
      ],
    };
    rest = space.minus(rest, set);
  }
}

const MAX_DESCRIBED = 12;

function described(items: readonly Item[]): string {
  const shown = items.slice(0, MAX_DESCRIBED);
  const words = shown.map(({ name, ending }) => (name ? `is ${quote(name)}` : `ends with ${quote(ending!)}`));
  return [...words, ...(items.length > shown.length ? [`fits one of ${items.length - shown.length} more`] : [])].join(
    ' or ',
  );
}

/**
 * The widest items that hold a set of hosts. Every cut comes from a name or an ending, so two look-ups tell what it is:
 * one for the name itself, and one for a longer name with that ending.
 */
function itemsAround(space: Space, set: Diagram): Item[] {
  const cuts = branchesOf(set, levelOf('host'), ALL_HOSTS).get(ALL) ?? [];
  space.spend(5 * cuts.length);
  if (holds(cuts, '\x01')) return [{ word: ANY, cuts: ALL_HOSTS }];
  const stems = new Set(cuts.map((cut) => (cut as string).replace(AFTER_ENDING, '').replace(AFTER_NAME, '')));
  const items = new Map<string, Item>();
  let widest: string | undefined;
  // In this order the names under an ending come straight after it.
  for (const stem of [...stems].sort()) {
    if (stem === '' || (widest && stem.startsWith(widest))) continue;
    const text = backwards(stem);
    if (holds(cuts, `${stem}\x01`)) {
      widest = stem;
      const domain = text.startsWith('.') && isWritableName(text.slice(1)) ? text.slice(1) : undefined;
      const own = domain ? [hostValue(domain), hostValue(domain) + AFTER_NAME] : [];
      if (domain) items.delete(domain);
      items.set(text, { ending: text, word: domain && text, cuts: [...own, stem, stem + AFTER_ENDING] });
    } else if (holds(cuts, stem)) {
      items.set(text, { name: text, word: isWritableName(text) ? text : undefined, cuts: [stem, stem + AFTER_NAME] });
    }
  }
  return [...items.values(), ...(holds(cuts, '') ? [{ word: NO_HOST_NAME, cuts: NO_HOST }] : [])];
}

/** Whether all that a set asks below the dimensions is whether the host is `<ip>`, or fits names with stars. */
export function asksOnlyShapes(space: Space, set: Diagram): boolean {
  return [...nodesOf(set)].every((node) => {
    const predicate = space.predicates.get(node.level);
    return isLeaf(node) || (predicate?.about === 'text' && predicate.test.item !== undefined);
  });
}

/** Splits a clause by the answers of a set that `asksOnlyShapes`, and puts each answer among its items. */
export function* withShapes(space: Space, hosts: HostWords, asking: Diagram): Generator<HostWords> {
  // It keeps its own stack, because a list may have thousands of names with stars.
  for (const pending = [{ node: asking, answers: [] as TextConstraint[], set: hosts.set }]; pending.length > 0;) {
    const { node, answers, set } = pending.pop()!;
    space.spend(20 + answers.length);
    const predicate = space.predicates.get(node.level);
    if (predicate?.about !== 'text') {
      const narrowed = node === NONE ? undefined : narrowedBy(hosts, answers);
      if (narrowed) yield { ...narrowed, set };
      continue;
    }
    for (const pass of [false, true]) {
      const answered = space.and(space.of(node.level, [1], !pass), set);
      const child = node.children[Number(pass)]!;
      pending.push({ node: child, answers: [...answers, { test: predicate.test, pass }], set: answered });
    }
  }
}

/**
 * The clause, narrowed to the hosts that pass and fail these tests. Returns undefined if that is sure to leave none.
 */
function narrowedBy(hosts: HostWords, answers: readonly TextConstraint[]): HostWords | undefined {
  const [passed, failed] = [true, false].map((wanted) =>
    answers.flatMap(({ test, pass }) => (pass === wanted ? test.item! : [])),
  ) as [string[], string[]];
  const fits = (name: string): boolean => answers.every(({ test, pass }) => passesTest(test, name) === pass);
  const members = hosts.members.filter((word) =>
    isWritableName(word) ? fits(word) : passed.every((item) => mayShareName(item, word)),
  );
  if (members.length === 0) return undefined;
  if (members.every(isWritableName)) return { ...hosts, members };
  const [first, ...others] = passed;
  const kept = first ? [first] : members;
  const exceptions = [...hosts.exceptions, ...failed].filter((word) => kept.some((own) => mayShareName(own, word)));
  const lists = first ? [members, ...others.map((item) => [item])] : [];
  const alsoAmong = lists.filter((list) => !list.some((word) => covers(word, first!)));
  return { ...hosts, members: kept, exceptions, alsoAmong };
}
