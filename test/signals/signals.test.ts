import { CfnRuleGroup } from 'aws-cdk-lib/aws-networkfirewall';
import { Token } from 'aws-cdk-lib/core';
import { Signals, type Signal } from 'cdk-rulekit/signals';
import { propertiesOf, testStack, thisLine } from '../support/cdk';

const lineOf = (trace: string[]) => Number(/signals\.test\.ts:(\d+)/.exec(trace[0]!)![1]);

beforeEach(() => void (process.env.CDK_DEBUG = 'true'));
afterEach(() => void delete process.env.CDK_DEBUG);

test('derived values follow their state, through either form of zip', () => {
  const x = Signals.state(3);
  const square = x.map((a) => a * a);
  const all = [
    Signals.zip(x, square).map(([a, b]) => a + b),
    Signals.zip({ a: x, b: square }, ({ a, b }) => a + b),
    Signals.zip({ a: x, b: square }).map(({ a, b }) => a + b),
    Signals.computed(() => x.get() + square.get()),
  ];
  expect(all.map((signal) => signal.get())).toEqual([12, 12, 12, 12]);
  x.set(4);
  expect(all.map((signal) => signal.get())).toEqual([20, 20, 20, 20]);
  expect(all.filter((signal) => 'set' in signal)).toEqual([]);
});

test('zip refuses a plain value', () => {
  expect(() => Signals.zip(Signals.state(1), 2 as any)).toThrow('Wrap a plain value');
});

test('a function runs when its value is needed, and once for each change', () => {
  const [x, unrelated] = [Signals.state(1), Signals.state(1)];
  const double = jest.fn((a: number) => a * 2);
  const doubled = x.map(double);
  x.set(2);
  doubled.getStackTraces();
  expect(double).toHaveBeenCalledTimes(0);
  doubled.get();
  unrelated.set(2);
  x.set(2);
  doubled.get();
  expect(double).toHaveBeenCalledTimes(1);
});

test('a signal that a mapped function reads is a source too', () => {
  const [x, y] = [Signals.state(1), Signals.state(1)];
  const sum = x.map((a) => a + y.get());
  sum.get();
  y.set(5);
  expect([sum.get(), sum.getStackTraces().length]).toEqual([6, 1]);
});

describe.each(['true', ''])('with CDK_DEBUG=%j', (debug) => {
  test.each([undefined, Signals.structuralEquality])('a change in place is a change (eq: %p)', (eq) => {
    process.env.CDK_DEBUG = debug;
    const items = Signals.state([{ count: 1 }], { eq });
    const total = items.map((list) => list.reduce((sum, { count }) => sum + count, 0));
    const totals = [total.get()];
    items.get().push({ count: 2 });
    items.set(items.get());
    totals.push(total.get());
    items.get()[0]!.count = 10;
    items.set([...items.get()]);
    expect([...totals, total.get()]).toEqual([1, 3, 12]);
    expect(items.getStackTraces()).toHaveLength(debug ? 2 : 0);
  });
});

test('an instance of a class that comes back is taken to have changed', () => {
  const names = Signals.state(new Set<string>(), { eq: Signals.structuralEquality });
  const size = names.map((set) => set.size);
  size.get();
  names.set(names.get().add('a'));
  expect(size.get()).toBe(1);
});

test('a set that changes nothing leaves no trace', () => {
  const point = Signals.state({ x: 1, y: 2 }, { eq: Signals.structuralEquality });
  const list = Signals.list([1]);
  point.set({ y: 2, x: 1 });
  list.set(list.get());
  list.push();
  expect(Signals.zip(point, list).getStackTraces()).toEqual([]);
});

test('traces are in the order of the changes, each once', () => {
  const [a, b] = [Signals.state(0), Signals.list<number>()];
  const first = thisLine() + 1;
  a.set(1);
  b.push(1);
  a.set(2);
  b.pushAll([2, 3]);
  const traces = Signals.zip(a, b, a.map(String)).getStackTraces();
  expect(traces.map(lineOf)).toEqual([first, first + 1, first + 2, first + 3]);
});

test('a source that 2^60 paths lead to is visited once', () => {
  const state = Signals.state(0);
  let top: Signal<number> = state;
  for (let level = 0; level < 60; level++) top = Signals.zip(top, top).map(([a, b]) => a + b);
  state.set(1);
  expect([top.getStackTraces().length, top.get()]).toEqual([1, 2 ** 60]);
});

test("a list grows in place, and leaves the caller's arrays alone", () => {
  const [initial, later] = [[1], [5]];
  const list = Signals.list(initial);
  const array = list.get();
  list.push(2);
  expect(list.get()).toBe(array);
  list.set(later);
  list.push(6);
  expect([initial, later, list.mapEach((n, index) => n + index).get()]).toEqual([[1], [5], [5, 7]]);
});

test('tokens resolve to the last value', () => {
  const n = Signals.state(1);
  const [text, list, object] = [n.map(String), n.map((a) => [`${a}`]), n.map((a) => ({ a }))];
  const tokens = [n.asNumber(), text.asString(), list.asList(), `${text}!`];
  const guessed = [n.asToken(), text.asToken(), list.asToken(), object.asToken()];
  n.set(2);
  expect(guessed).toEqual([...tokens.slice(0, 3), object]);
  expect(guessed.every(Token.isUnresolved)).toBe(true);
  expect(testStack().resolve([...tokens, object])).toEqual([2, '2', ['2'], '2!', { a: 2 }]);
});

test('a cycle is an error, which ends when the cycle does', () => {
  const looped = Signals.state(true);
  const a: Signal<number> = looped.map((loop) => (loop ? b.get() : 1));
  const b = a.map((n) => n + 1);
  expect(() => b.get()).toThrow('Cycle between signals');
  looped.set(false);
  expect(b.get()).toBe(2);

  const name = Signals.state('');
  name.set(name.map((text) => `${text}!`).asString());
  expect(() => testStack().resolve(name)).toThrow('Cycle between signals');
});

test("changes reach the L1's property assignment metadata", () => {
  const stack = testStack();
  const rules = Signals.list<string>();
  const capacity = rules.map((list) => list.length).asNumber();
  const resource = new CfnRuleGroup(stack, 'Group', { ruleGroupName: 'a', type: 'STATEFUL', capacity });
  const line = thisLine() + 1;
  rules.push('a');
  expect(propertiesOf(stack, resource.cfnResourceType)[0].Capacity).toBe(1);
  const assigned = resource.node.metadata.filter(({ type }) => type === 'aws:cdk:propertyAssignment');
  expect(assigned.map(({ data }) => [data.propertyName, lineOf(data.stackTrace)])).toEqual([['Capacity', line]]);
});
