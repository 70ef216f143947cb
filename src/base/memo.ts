/** Computes once for each object. Sound because the model is immutable; lets checks share what they derive. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const cache = new WeakMap<K, V>();
  return (key) => {
    const cached = cache.get(key);
    if (cached !== undefined || cache.has(key)) return cached as V;
    const value = compute(key);
    cache.set(key, value);
    return value;
  };
}

/** Computes on first use, for what is slow to make and seldom needed. */
export function lazily<V extends object>(compute: () => V): () => V {
  let value: V | undefined;
  return () => (value ??= compute());
}
