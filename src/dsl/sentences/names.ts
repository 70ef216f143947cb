/** Sets of hosts, countries and categories. They have no algebra as addresses do, only patterns that cover others. */
import type { Located } from '../../base/source';
import { hasPlaceholder } from '../../model/field';
import type { SetParts } from './sets';

export type NameParts = SetParts<Located<string>>;

/**
 * The word for every host, country or category, so none can have it as its name. The model has an empty list in its
 * place.
 */
export const ANY = 'any';

/** The members as the model has them. */
export function withoutAny(members: readonly Located<string>[]): readonly Located<string>[] {
  return members.some(({ value }) => value === ANY) ? [] : members;
}

/** Whether the outer pattern is sure to match all that the inner one does. */
export function covers(outer: string, inner: string): boolean {
  if (outer === inner || outer === ANY) return true;
  if (inner === ANY || inner[0] === '<' || (inner[0] === '.' && outer[0] !== '.')) return false;
  if (!outer.includes('*')) return outer[0] === '.' && (inner.endsWith(outer) || inner === outer.slice(1));
  const [outers, inners] = [labelsOf(outer), labelsOf(inner)];
  const fits = outer[0] === '.' ? outers.length <= inners.length : outers.length === inners.length;
  return fits && !hasPlaceholder(inner) && outers.every((label, at) => label === '*' || label === inners[at]);
}

/** False only if no name can match both patterns. */
export function mayShareName(first: string, second: string): boolean {
  if (first === second || first === ANY || second === ANY) return true;
  if (first === '<none>' || second === '<none>') return false;
  if (first[0] === '$' || second[0] === '$' || hasPlaceholder(first) || hasPlaceholder(second)) return true;
  if (first === '<ip>' || second === '<ip>') return /[\d*]$/.test(first) || /[\d*]$/.test(second);
  const [firsts, seconds] = [labelsOf(first), labelsOf(second)];
  if (firsts.length !== seconds.length && (firsts.length < seconds.length ? first : second)[0] !== '.') return false;
  return firsts.every((label, at) => at >= seconds.length || label === '*' || ['*', label].includes(seconds[at]!));
}

/** From the top-level domain down. */
function labelsOf(pattern: string): string[] {
  return pattern.replace(/^\./, '').split('.').reverse();
}

/** Whether the exceptions are sure to leave nothing. */
export function leavesNoName({ members, exceptions }: NameParts): boolean {
  if (exceptions.length === 0) return false;
  // Looking a name's endings up keeps this linear in long lists. Only patterns with stars are tried one by one.
  const plain = new Set(exceptions.map(({ value }) => value));
  const starred = [...plain].filter((name) => name.includes('*')).slice(0, 100);
  const isLeftOut = (name: string): boolean => {
    const dotted = name[0] === '.' ? name : `.${name}`;
    const endings = [...dotted.matchAll(/\./g)].map(({ index }) => dotted.slice(index));
    return [ANY, name, ...endings].some((each) => plain.has(each)) || starred.some((outer) => covers(outer, name));
  };
  return members.every(({ value }) => isLeftOut(value));
}
