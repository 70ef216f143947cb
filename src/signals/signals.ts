import { isDeepStrictEqual } from 'node:util';
import { Cell, Derived, ListCell } from './graph';
import type { ListState, Signal, State, StateOptions } from './signal';

/** The values of a tuple or a record of signals, in the same shape. */
export type ValuesOf<S> = { -readonly [K in keyof S]: S[K] extends { get(): infer A } ? A : never };

/** Makes signals. */
export class Signals {
  /** State that starts as `value`. */
  public static state<A>(value: A, options?: StateOptions<A>): State<A> {
    return new Cell(value, options);
  }

  /** State that holds a list, starting with a copy of `items`. */
  public static list<T>(items: Iterable<T> = [], options?: StateOptions<T[]>): ListState<T> {
    return new ListCell(items, options);
  }

  /** One signal of several: a tuple of their values. */
  public static zip<S extends readonly Signal<unknown>[]>(...signals: S): Signal<ValuesOf<S>>;
  /** One signal of several: their values under the same keys. */
  public static zip<S extends Record<string, Signal<unknown>>>(signals: S): Signal<ValuesOf<S>>;
  /** One signal of several: what `fn` makes of their values. */
  public static zip<S extends Record<string, Signal<unknown>>, B>(
    signals: S,
    fn: (values: ValuesOf<S>) => B,
  ): Signal<B>;
  public static zip(...args: unknown[]): Signal<unknown> {
    if (args.every(isSignal)) return new Derived(() => args.map((signal) => signal.get()), args);
    const [record, fn] = args as [Record<string, Signal<unknown>>, ((values: unknown) => unknown)?];
    const entries = Object.entries(record ?? {});
    if (isSignal(record) || typeof record !== 'object' || !entries.every(([, signal]) => isSignal(signal))) {
      throw new TypeError('Signals.zip takes signals, or one object of signals. Wrap a plain value in Signals.state');
    }
    const zipped = new Derived(
      () => Object.fromEntries(entries.map(([key, signal]) => [key, signal.get()])),
      entries.map(([, signal]) => signal),
    );
    return fn ? zipped.map(fn) : zipped;
  }

  /** A signal of what `fn` returns, whose sources are the signals that it reads. For sources that are not fixed. */
  public static computed<A>(fn: () => A): Signal<A> {
    return new Derived(fn);
  }

  /** An `eq` under which values with the same content are equal, whatever the order of their keys. */
  public static structuralEquality(this: void, previous: unknown, next: unknown): boolean {
    return isDeepStrictEqual(previous, next);
  }

  private constructor() {}
}

function isSignal(value: unknown): value is Signal<unknown> {
  return value instanceof Cell || value instanceof Derived;
}
