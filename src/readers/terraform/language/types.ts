/** The type of a value, and the one type that several can all be converted to. */
import { memoize } from '../../../base/memo';
import { summaryOf } from './summary';
import { ANY, BOOL, isSequence, NUMBER, STRING, type Mapping, type Sequence, type Type, type Value } from './value';

/** The type of a bare `null`, which even Terraform does not know. Any other `any` may be one that only we do not know. */
const UNTYPED: Type = { kind: 'any' };

/** `any` stands wherever the type is not known. */
export function typeOf(value: Value): Type {
  if (value.kind === 'null') return value.type ?? UNTYPED;
  if (value.kind === 'unknown') return value.type ?? ANY;
  if (value.kind === 'string') return STRING;
  if (value.kind === 'number') return NUMBER;
  return value.kind === 'bool' ? BOOL : typeOfCollection(value);
}

const typeOfCollection = memoize((value: Sequence | Mapping): Type => {
  summaryOf(value);
  if (isSequence(value)) {
    if (value.kind === 'tuple') return { kind: 'tuple', elements: value.items.map(typeOf) };
    return { kind: value.kind, element: value.element ?? unify(value.items.map(typeOf)) ?? ANY };
  }
  if (value.other) return ANY;
  const entries = [...value.entries];
  if (value.kind === 'map') {
    return { kind: 'map', element: value.element ?? unify(entries.map(([, entry]) => typeOf(entry.value))) ?? ANY };
  }
  return { kind: 'object', attributes: new Map(entries.map(([key, entry]) => [key, { type: typeOf(entry.value) }])) };
});

export function familyOf({ kind }: Type): 'any' | 'primitive' | 'sequence' | 'mapping' {
  if (kind === 'list' || kind === 'set' || kind === 'tuple') return 'sequence';
  if (kind === 'map' || kind === 'object') return 'mapping';
  return kind === 'any' ? kind : 'primitive';
}

function partsOf(type: Type): readonly Type[] {
  if (type.kind === 'tuple') return type.elements;
  if (type.kind === 'object') return [...type.attributes.values()].map((attribute) => attribute.type);
  return 'element' in type ? [type.element] : [];
}

export const hasAny: (type: Type) => boolean = memoize((type) => type.kind === 'any' || partsOf(type).some(hasAny));

/** Undefined if there is no such type. `any` goes along with the others. */
export function unify(all: readonly Type[]): Type | undefined {
  return commonType(all, unify);
}

/** As `unify`, with the further rules by which Terraform finds the type of a conditional between collections. */
export function unifyLoosely(all: readonly Type[]): Type | undefined {
  const ofKind = (kind: Type['kind']): Type[] => all.filter((type) => type.kind === kind);
  // A bare null goes along with strings and numbers, but leaves the collections beside it as they are.
  if (all.includes(UNTYPED) && all.some((type) => ['sequence', 'mapping'].includes(familyOf(type)))) return ANY;
  const common = commonType(all, unifyLoosely);
  if (!common) return ofKind('any')[0];
  // A set is not unified with a list or a tuple. The list lends its whole type, or else the set does.
  const lender = ofKind('set').length === 1 ? (ofKind('list')[0] ?? ofKind('set')[0]) : undefined;
  return lender && !hasAny(lender) ? lender : common;
}

function commonType(all: readonly Type[], unifyParts: typeof unify): Type | undefined {
  const types = [...new Set(all)].filter(({ kind }) => kind !== 'any');
  const [first = ANY] = types;
  if (types.length < 2) return first;
  const family = familyOf(first);
  if (types.some((type) => familyOf(type) !== family)) return undefined;
  const kinds = new Set(types.map(({ kind }) => kind));
  if (family === 'primitive') return kinds.size === 1 ? first : kinds.has('string') ? STRING : undefined;
  if (
    first.kind === 'tuple' &&
    kinds.size === 1 &&
    types.every((type) => partsOf(type).length === first.elements.length)
  ) {
    const elements = first.elements.map((_, index) => unifyParts(types.map((type) => partsOf(type)[index]!)));
    return elements.every((element) => element !== undefined) ? { kind: 'tuple', elements } : undefined;
  }
  const objects = types.filter((type) => type.kind === 'object');
  if (first.kind === 'object' && objects.length === types.length) {
    const keys = [...first.attributes.keys()];
    if (
      objects.every(({ attributes }) => attributes.size === keys.length && keys.every((key) => attributes.has(key)))
    ) {
      const attributes = new Map<string, { type: Type }>();
      for (const key of keys) {
        const type = unifyParts(objects.map((object) => object.attributes.get(key)!.type));
        if (!type) return undefined;
        attributes.set(key, { type });
      }
      return { kind: 'object', attributes };
    }
  }
  const element = unifyParts(types.flatMap(partsOf));
  const kind = family === 'mapping' ? 'map' : kinds.has('set') && !kinds.has('list') ? 'set' : 'list';
  return element && { kind, element };
}

/** A kind of value or type as a message names it. */
export function nameOfKind({ kind }: Type | Value): string {
  if (kind === 'null') return kind;
  return kind === 'object' ? 'an object' : kind === 'any' || kind === 'unknown' ? 'a value' : `a ${kind}`;
}
