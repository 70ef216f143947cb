import { Token, type IResolvable, type IResolveContext } from 'aws-cdk-lib/core';
import { isDebugging, markForPropertyAssignment, traceCallTo } from './provenance';
import type { ListState, Signal, StackTrace, State, StateOptions } from './signal';
import { Snapshot } from './snapshot';

/** What has happened to one state. A derived signal depends on histories only, however long the chain between. */
interface History {
  changedAt: number;
  readonly traces: { readonly at: number; readonly trace: StackTrace }[];
}

/** The histories that a signal has read, and the signals through which it may depend on more. */
interface Origins {
  readonly histories: Iterable<History>;
  readonly sources: readonly Signal<unknown>[];
}

/** Counts the changes of all states, which puts those of different states in order. */
let clock = 0;

/** Collects what the running derivation reads, so that a function which reads a further signal is never stale. */
let reads: Set<History> | undefined;

abstract class BaseSignal<A> implements Signal<A> {
  public readonly creationStack: string[] = [];
  private resolving = false;

  constructor() {
    markForPropertyAssignment(this);
  }

  public abstract get(): A;

  protected abstract origins(): Origins;

  public map<B>(fn: (value: A) => B): Signal<B> {
    return new Derived(() => fn(this.get()), [this]);
  }

  public mapEach<T, B>(this: Signal<readonly T[]>, fn: (item: T, index: number) => B): Signal<B[]> {
    return this.map((items) => items.map((item, index) => fn(item, index)));
  }

  public asString(): string {
    return Token.asString(this);
  }

  public asNumber(): number {
    return Token.asNumber(this);
  }

  public asList(): string[] {
    return Token.asList(this);
  }

  public asToken(this: { get(): string }): string;
  public asToken(this: { get(): number }): number;
  public asToken(this: { get(): readonly string[] }): string[];
  public asToken(): IResolvable;
  public asToken(): string | number | string[] | IResolvable {
    const value = this.get();
    if (typeof value === 'string') return this.asString();
    if (typeof value === 'number') return this.asNumber();
    const isStrings = Array.isArray(value) && value.every((item) => typeof item === 'string');
    return isStrings ? this.asList() : this;
  }

  public getStackTraces(): StackTrace[] {
    const [signals, all] = [new Set<BaseSignal<unknown>>([this]), new Set<History>()];
    // A set's iterator also visits what is added on the way, and each signal once, however many paths lead to it.
    for (const signal of signals) {
      const { histories, sources } = signal.origins();
      for (const history of histories) all.add(history);
      for (const source of sources) if (source instanceof BaseSignal) signals.add(source);
    }
    return [...all]
      .flatMap((history) => history.traces)
      .sort((a, b) => a.at - b.at)
      .map(({ trace }) => trace);
  }

  public resolve(context: IResolveContext): unknown {
    if (this.resolving) {
      throw new Error('Cycle between signals: a value holds its own token. Keep the two values in separate states');
    }
    this.resolving = true;
    try {
      return context.resolve(this.get());
    } finally {
      this.resolving = false;
    }
  }

  public toString(): string {
    return this.asString();
  }

  /** Keeps the graph behind a signal out of `JSON.stringify`, as the CDK's own lazy values do. */
  public toJSON(): string {
    return '<unresolved-signal>';
  }
}

export class Derived<A> extends BaseSignal<A> {
  private cache?: { readonly value: A; readonly reads: ReadonlySet<History>; validAt: number };
  private computing = false;

  /** @param sources The signals that `compute` is known to read, when that is known without running it. */
  constructor(
    private readonly compute: () => A,
    private readonly sources?: readonly Signal<unknown>[],
  ) {
    super();
  }

  public get(): A {
    if (this.computing) {
      throw new Error('Cycle between signals: a derived value reads itself. Derive it from state instead');
    }
    const cache = this.cache && !isStale(this.cache) ? this.cache : this.recompute();
    if (reads) for (const history of cache.reads) reads.add(history);
    return cache.value;
  }

  protected origins(): Origins {
    if (!this.sources) this.get();
    return { histories: this.cache?.reads ?? [], sources: this.sources ?? [] };
  }

  private recompute(): NonNullable<Derived<A>['cache']> {
    const [outer, own, validAt] = [reads, new Set<History>(), clock];
    reads = own;
    this.computing = true;
    try {
      return (this.cache = { value: this.compute(), reads: own, validAt });
    } catch (error) {
      // A reader that catches the error has to try again once its cause has changed.
      for (const history of own) outer?.add(history);
      throw error;
    } finally {
      reads = outer;
      this.computing = false;
    }
  }
}

function isStale(cache: { readonly reads: ReadonlySet<History>; validAt: number }): boolean {
  if (cache.validAt === clock) return false;
  for (const history of cache.reads) if (history.changedAt > cache.validAt) return true;
  cache.validAt = clock;
  return false;
}

export class Cell<A> extends BaseSignal<A> implements State<A> {
  private readonly history: History = { changedAt: 0, traces: [] };
  /** Costs as much as the value is large, so it is kept only where it matters whether a `set` changed anything. */
  private snapshot?: Snapshot;

  constructor(
    protected value: A,
    private readonly options: StateOptions<A> = {},
  ) {
    super();
    this.takeSnapshot();
  }

  public get(): A {
    reads?.add(this.history);
    return this.value;
  }

  public set(value: A): void {
    if (!this.isChange(value)) return;
    this.value = this.adopt(value);
    this.recordChange(Cell.prototype.set);
    this.takeSnapshot();
  }

  protected origins(): Origins {
    return { histories: [this.history], sources: [] };
  }

  /** What to keep of a value that was set. */
  protected adopt(value: A): A {
    return value;
  }

  protected recordChange(method: (...args: never[]) => unknown): void {
    this.snapshot = undefined;
    this.history.changedAt = ++clock;
    if (isDebugging()) this.history.traces.push({ at: clock, trace: traceCallTo(method) });
  }

  private isChange(next: A): boolean {
    if (this.snapshot?.outdated) return true;
    // An object that comes back may have been changed in place, and comparing it with itself would not tell.
    if (next === this.value && typeof next === 'object' && next !== null) return !this.snapshot?.complete;
    return !(this.options.eq ?? Object.is)(this.value, next);
  }

  private takeSnapshot(): void {
    if (this.options.eq || isDebugging()) this.snapshot = new Snapshot(this.value);
  }
}

/** Owns its array, so that `push` never alters one that a caller gave. */
export class ListCell<T> extends Cell<T[]> implements ListState<T> {
  constructor(items: Iterable<T>, options?: StateOptions<T[]>) {
    super([...items], options);
  }

  public push(...items: T[]): void {
    this.append(items, ListCell.prototype.push);
  }

  public pushAll(items: Iterable<T>): void {
    this.append([...items], ListCell.prototype.pushAll);
  }

  protected override adopt(items: T[]): T[] {
    return items === this.value ? items : [...items];
  }

  private append(items: readonly T[], method: (...args: never[]) => unknown): void {
    for (const item of items) this.value.push(item);
    if (items.length > 0) this.recordChange(method);
  }
}
