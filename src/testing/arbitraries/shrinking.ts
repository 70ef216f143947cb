import type { Random, Stream, Value } from 'fast-check';
import { fastCheck, type Arbitrary } from '../fast-check';

/** Draws in one way and shrinks in another. The shrinker must take the drawn values, and their contexts. */
export function drawnThenShrunk<T>(
  draw: (random: Random, biasFactor: number | undefined) => Value<T>,
  shrinker: Arbitrary<T>,
): Arbitrary<T> {
  return new (class extends fastCheck().Arbitrary<T> {
    public readonly generate = draw;

    public canShrinkWithoutContext(value: unknown): value is T {
      return shrinker.canShrinkWithoutContext(value);
    }

    public shrink(value: T, context: unknown): Stream<Value<T>> {
      return shrinker.shrink(value, context);
    }
  })();
}

/** A list that can lose any item as it shrinks. fast-check's own, given a least length, keeps that many at its end. */
export function listOf<T>(item: Arbitrary<T>, minLength: number, maxLength: number): Arbitrary<T[]> {
  const fc = fastCheck();
  const drawn = fc.array(item, { minLength, maxLength, size: 'max' });
  const shrinker = fc.array(item, { maxLength }).filter(({ length }) => length >= minLength);
  return drawnThenShrunk((random, biasFactor) => drawn.generate(random, biasFactor), shrinker);
}
