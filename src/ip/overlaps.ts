import type { Cidr } from './cidr';
import type { IpRange } from './ip-range';

/**
 * Each pair of entries that share an address, lowest first. With one list, its entries are compared with each
 * other; with several, only entries of different lists are. The cost is that of sorting, plus the pairs.
 */
export function* overlappingPairs<T extends { readonly block: Cidr | IpRange }>(
  lists: readonly (readonly T[])[],
): Iterable<readonly [T, T]> {
  const entries = lists
    .flatMap((items, list) =>
      items.map((item) => ({ item, list, start: item.block.first.position, last: item.block.last.position })),
    )
    .sort((a, b) => (a.start < b.start ? -1 : a.start > b.start ? 1 : 0));
  // By list, the entries passed so far that may reach a later one.
  const open = new Map<number, typeof entries>();
  for (const entry of entries) {
    for (const [list, earlier] of open) {
      if (list === entry.list && lists.length > 1) continue;
      const reaching = earlier.filter(({ last }) => last >= entry.start);
      if (reaching.length > 0) open.set(list, reaching);
      else open.delete(list);
      for (const { item } of reaching) yield list <= entry.list ? [item, entry.item] : [entry.item, item];
    }
    const own = open.get(entry.list);
    if (own) own.push(entry);
    else open.set(entry.list, [entry]);
  }
}
