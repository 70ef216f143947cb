import type { IResolvable } from 'aws-cdk-lib/core';

/** The frames of one call, innermost first. */
export type StackTrace = string[];

/** A value that may change until synthesis, and that remembers who changed it. It can stand for an L1 property. */
export interface Signal<A> extends IResolvable {
  /** The value as it is now. */
  get(): A;

  /** A signal of `fn` applied to this one. `fn` runs when the value is needed, and again only after a change. */
  map<B>(fn: (value: A) => B): Signal<B>;

  /** For a signal of a list: a signal of `fn` applied to each item. */
  mapEach<T, B>(this: Signal<readonly T[]>, fn: (item: T, index: number) => B): Signal<B[]>;

  /** A string token that resolves to the value at synthesis. */
  asString(): string;

  /** A number token that resolves to the value at synthesis. */
  asNumber(): number;

  /** A list token that resolves to the value at synthesis. */
  asList(): string[];

  /** The kind of token that suits the present value: a string, a number, a list of strings, or else the signal. */
  asToken(this: { get(): string }): string;
  asToken(this: { get(): number }): number;
  asToken(this: { get(): readonly string[] }): string[];
  asToken(): IResolvable;

  /** Under `CDK_DEBUG`, the calls that changed this signal or its sources, oldest first. Otherwise empty. */
  getStackTraces(): StackTrace[];
}

/** A signal that holds its own value. */
export interface State<A> extends Signal<A> {
  /** Replaces the value. Changing an object in place and passing it back counts as a change. */
  set(value: A): void;
}

export interface StateOptions<A> {
  /**
   * Whether a new value is as good as the old one, in which case `set` does nothing.
   *
   * @default Object.is
   */
  readonly eq?: (previous: A, next: A) => boolean;
}

/** State that holds a list. */
export interface ListState<T> extends State<T[]> {
  /** Appends items, in time that does not depend on the length of the list. */
  push(...items: T[]): void;

  /** Appends any number of items, as one change. */
  pushAll(items: Iterable<T>): void;
}
