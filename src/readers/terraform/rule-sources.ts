import { itemsAt, nodeAt, textAt, type Node } from '../document/node';
import { uniqueUnknown } from '../document/unknown';

/**
 * A rule group with only those of `rules` and `rule_group` that the provider sends. When `rules` is set, the provider
 * computes `rule_group` from it, which is then unknown or out of date, unless the configuration sets that too.
 *
 * @param change What a plan is to do with the group.
 */
export function withSentSources(resource: Node, change: Node | undefined, expressions: Node | undefined): Node {
  const rules = resource.kind === 'object' ? resource.members.get('rules') : undefined;
  if (resource.kind !== 'object' || !rules) return resource;
  const isNew = itemsAt(change, 'actions').some((action) => textAt(action) === 'create');
  const isSet = rules.node.kind !== 'null' && textAt(rules.node) !== '';
  // An update that removes `rules` sends it as an empty string, and leaves `rule_group` to the next one.
  const isRemoved = !isSet && !isNew && !!textAt(change, 'before', 'rules');
  if (!isSet && !isRemoved) return resource;
  if (isNew && rules.node.kind === 'scalar' && itemsAt(resource, 'rule_group').length > 0) return resource;
  const members = new Map(resource.members);
  members.delete('rule_group');
  // An update sends whichever of the two has changed, and no later plan tells which that was.
  if (isRemoved || nodeAt(expressions, 'rule_group')) {
    members.set('rules', { ...rules, node: uniqueUnknown('rules', rules.node.span) });
  }
  return { ...resource, members };
}
