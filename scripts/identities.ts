export interface Template {
  readonly Resources?: Record<string, { readonly Type: string; readonly Properties?: object }>;
}

/** Each logical ID with its type, then its names, its sids, and the allocations that cannot change in place. */
export function identitiesOf({ Resources = {} }: Template): string[] {
  return Object.entries(Resources)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([id, { Type, Properties = {} }]) => {
      const fixed = Object.entries(Properties).filter(
        ([key, value]) => /Name$|^(Capacity|CidrBlock)$/.test(key) && typeof value !== 'object',
      );
      const sids = JSON.stringify(Properties).matchAll(/(?:\bsid:|"sid","Settings":\[")(\d+)/g);
      const details = [
        ...fixed.map(([key, value]) => `${key} ${value}`),
        ...Array.from(sids, ([, sid]) => `sid ${sid}`),
      ];
      return [`${id} ${Type}`, ...details.map((detail) => `  ${detail}`)];
    });
}
