import type { Span } from '../../dsl/source';
import { itemsAt, membersAt, nodeAt, textAt, type Node } from '../document/node';
import { uniqueUnknown } from '../document/unknown';
import { pairBlocks, referentOf, type Module } from './configuration';

/** Where in a resource a value stands. */
export interface Position {
  readonly path: string;
  readonly module: Module;
  /** How the configuration sets it, when that can be told. */
  readonly expression: Node | undefined;
  /** For a value that the plan leaves out. */
  readonly span: Span;
}

/** Makes unknown each part of a value for which a mask, such as `after_unknown`, has `true`. */
export function withUnknowns(value: Node | undefined, mask: Node | undefined, at: Position): Node {
  const span = value?.span ?? at.span;
  if (textAt(mask) === 'true') {
    // What the configuration does not set, the provider computes, perhaps as nothing. A list's item is always there.
    const mayBeAbsent = at.expression === undefined && !at.path.endsWith(']');
    return { ...uniqueUnknown(at.path, span), mayBeAbsent, refersTo: referentOf(at.expression, at.module) };
  }
  if (mask?.kind === 'array' && value?.kind === 'array') {
    const expressions = pairBlocks(value.items, itemsAt(at.expression));
    const items = value.items.map((item, index) =>
      withUnknowns(item, mask.items[index], { ...at, path: `${at.path}[${index}]`, expression: expressions[index] }),
    );
    return { ...value, items };
  }
  if (mask?.kind !== 'object' || mask.members.size === 0 || value?.kind === 'unknown') {
    return value ?? { kind: 'null', span };
  }
  const members = new Map(membersAt(value));
  for (const [key, part] of mask.members) {
    const { keySpan, node } = members.get(key) ?? { keySpan: part.keySpan };
    const position = { ...at, path: `${at.path}.${key}`, expression: nodeAt(at.expression, key), span: part.keySpan };
    members.set(key, { keySpan, node: withUnknowns(node, part.node, position) });
  }
  return { kind: 'object', members, span };
}
