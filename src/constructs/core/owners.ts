import type { Model } from '../../dsl/model/model';
import { outermost, type SourceText, type Span } from '../../dsl/source';

/**
 * For each source text in the models, the owner of the first model that holds it.
 * A link to a resource of another model is not followed, so a group's rules belong to the group and not to its policy.
 */
export function ownersOfSources<Owner>(models: ReadonlyMap<Owner, Model>): Map<SourceText, Owner> {
  const owners = new Map<SourceText, Owner>();
  const resourcesOf = (model: Model): object[] => Object.values(model).flat();
  const seen = new Set<object>([...models.values()].flatMap(resourcesOf));
  for (const [owner, model] of models) {
    const pending = resourcesOf(model);
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (isSpan(node)) {
        const { source } = outermost(node);
        if (!owners.has(source)) owners.set(source, owner);
        continue;
      }
      for (const child of Object.values(node)) {
        if (typeof child !== 'object' || child === null || seen.has(child)) continue;
        if (!isSpan(child)) seen.add(child);
        pending.push(child);
      }
    }
  }
  return owners;
}

function isSpan(node: object): node is Span {
  return 'source' in node && 'start' in node && 'end' in node;
}
