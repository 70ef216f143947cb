/** Tells whether a deployment would see another value, from the two that the templates give. */
import { memoize } from '../../../base/memo';
import { PLACEHOLDER } from '../../../model/field';
import { nodeAt, type Node } from '../../document/node';
import { canonicalText } from '../../document/unknown';
import { isCertain } from '../functions';
import { isPiece } from '../text';

/** A resource or a parameter that a value is made from. */
interface Use {
  readonly id: string;
  /** False inside a function, which may give the same result from another argument. */
  readonly isDirect: boolean;
}

/** The value at a dotted path. Where an object on the way is unknown, that object stands for it. */
export function valueAt(properties: Node, path: string): Node | undefined {
  let node: Node | undefined = properties;
  for (const key of path.split('.')) {
    if (node?.kind !== 'unknown') node = nodeAt(node, key) ?? (node?.kind === 'object' ? node.rest : undefined);
  }
  return node;
}

export function isSame(before: Node | undefined, after: Node | undefined): boolean {
  return canonicalText(before) === canonicalText(after);
}

/**
 * Whether two values differ whatever their unknown parts turn out to be.
 *
 * @param isResource Tells the IDs of resources, no two of which have the same physical ID.
 */
export function surelyDiffer(
  before: Node | undefined,
  after: Node | undefined,
  isResource: (id: string) => boolean,
): boolean {
  if (!before || !after) return [before, after].some((node) => node && isCertain(node));
  if (before.kind === 'object' && after.kind === 'object') {
    const keys = [...before.members.keys(), ...after.members.keys()];
    return keys.some((key) => surelyDiffer(valueAt(before, key), valueAt(after, key), isResource));
  }
  if (before.kind === 'array' && after.kind === 'array') {
    // The order of most lists does not count, so only an item that is like no other tells.
    const lacksOne = (items: readonly Node[], others: readonly Node[]): boolean =>
      items.some((item) => isCertain(item) && others.every((other) => surelyDiffer(item, other, isResource)));
    return lacksOne(before.items, after.items) || lacksOne(after.items, before.items);
  }
  if (before.kind === 'unknown' && after.kind === 'unknown') {
    const ids = [before.refersTo, after.refersTo];
    return ids[0] !== ids[1] && ids.every((id) => id !== undefined && isResource(id));
  }
  if (!isPiece(before) || !isPiece(after)) return false;
  // Texts with the same unknown parts differ if what stands around those does.
  const [first, second] = [before, after].map(({ text }) => String(text.match(new RegExp(PLACEHOLDER, 'g'))));
  return first === second && before.text !== after.text;
}

/** Functions may share their arguments many times over, so each value is searched once. */
export const usesIn: (node: Node) => readonly Use[] = memoize((node: Node): readonly Use[] => {
  const inAll = (nodes: readonly Node[]): Use[] => [
    ...new Map(nodes.flatMap(usesIn).map((use) => [`${use.id} ${use.isDirect}`, use])).values(),
  ];
  if (node.kind === 'scalar') return inAll(node.unknowns ?? []);
  if (node.kind === 'array') return inAll(node.items);
  if (node.kind === 'object') return inAll([...node.members.values()].map((member) => member.node));
  if (node.kind !== 'unknown') return [];
  if (node.refersTo !== undefined) return [{ id: node.refersTo, isDirect: true }];
  return inAll(node.resultOf ? [node.resultOf.argument] : []).map(({ id }) => ({ id, isDirect: false }));
});
