/** `count` and `for_each`: the instances of a resource or a module, and how a reference sees them. */
import { textOf, type Span } from '../../../base/source';
import type { Attribute, Block, Expression } from '../../../dsl/hcl/syntax';
import { evaluate } from '../language/evaluate';
import { integerOf, parseNumber, printNumber } from '../language/number';
import type { Scope } from '../language/scope';
import { anyValue, fingerprintOf } from '../language/summary';
import {
  entriesOf,
  isMapping,
  isSequence,
  lazyEntry,
  mappingOf,
  numberValue,
  objectValue,
  openObject,
} from '../language/value';
import { nullValue, NUMBER, STRING, stringValue, tupleValue, unknownValue } from '../language/value';
import type { Text, Type, UnknownValue, Value } from '../language/value';
import type { ModuleInstance } from './module';
import type { Root } from './root';

export interface Instance {
  /** What follows the name in its address, such as `[0]`. `[*]` stands for any that cannot be listed. */
  readonly suffix: string;
  /** Its `count` or `each`. */
  readonly names: Readonly<Record<string, Value>>;
  readonly key?: Text;
  /** True if it may not exist. */
  readonly conditional?: boolean;
  /** For such an instance: a text that is equal wherever the value that decides it is the same. */
  readonly condition?: () => string;
}

export interface Repetition {
  readonly kind: 'single' | 'count' | 'for_each';
  readonly instances: readonly Instance[];
}

/** The suffix of the one instance that stands for all those of an unknown `count` or `for_each`. */
export const ANY_INSTANCE = '[*]';

/** A scope in which these names have values too. */
export function withNames(scope: Scope, names: Readonly<Record<string, Value>>): Scope {
  return { ...scope, lookup: (name, span) => (Object.hasOwn(names, name) ? names[name] : scope.lookup(name, span)) };
}

export function repetitionOf(block: Block, address: string, module: ModuleInstance): Repetition {
  const { root, scope } = module;
  const kind = (['count', 'for_each'] as const).find((name) => block.body.attributes.has(name));
  if (kind === undefined) {
    root.count('instances', 1, block.headerSpan);
    // OpenTofu can switch a single instance off.
    const switchedBy = block.body.blocks.find(({ type }) => type === 'lifecycle')?.body.attributes.get('enabled');
    const enabled = switchedBy && evaluate(switchedBy.expression, scope);
    if (enabled?.kind === 'bool' && !enabled.value) return { kind: 'single', instances: [] };
    const conditional = block.broken || (enabled !== undefined && enabled.kind !== 'bool');
    const condition = (): string => fingerprintOf(enabled ?? anyValue(address, block.headerSpan));
    return { kind: 'single', instances: [{ suffix: '', names: {}, conditional, condition }] };
  }
  const { expression } = block.body.attributes.get(kind)!;
  const expand = (value: Value): Instance[] =>
    (kind === 'count' ? counted : keyed)(value, { address, scope, root, span: expression.span });
  const value = evaluate(expression, scope);
  const ifPresent = value.kind === 'unknown' ? unlessSwitchedOff(expression, module.definition.locals) : undefined;
  const condition = (): string => fingerprintOf(value);
  if (!ifPresent) {
    return { kind, instances: expand(value).map((each) => (each.conditional ? { ...each, condition } : each)) };
  }
  // Either there are none or there are these, which can then be checked in full.
  const instances = expand(evaluate(ifPresent, { ...scope, report: () => undefined }));
  return { kind, instances: instances.map((instance) => ({ ...instance, conditional: true, condition })) };
}

/**
 * An expression without the condition that decides whether it gives any instances at all, as in `var.enabled ? 1 : 0`
 * and `{ for key, value in var.groups : key => value if var.enabled }`.
 */
function unlessSwitchedOff(expression: Expression, locals: ReadonlyMap<string, Attribute>): Expression | undefined {
  if (expression.kind === 'parentheses') return unlessSwitchedOff(expression.inner, locals);
  const local = locals.get(/^local\.([\w-]+)$/.exec(textOf(expression.span))?.[1] ?? '');
  // One step is all that people write, and it cannot go round a cycle.
  if (local) return unlessSwitchedOff(local.expression, new Map());
  if (expression.kind === 'for' && expression.condition) {
    const words: readonly string[] = textOf(expression.condition.span).match(/(?<![\w.-])[\w-]+/g) ?? [];
    const looksAtItem = words.includes(expression.valueName) || words.includes(expression.keyName ?? '');
    return looksAtItem ? undefined : { ...expression, condition: undefined };
  }
  if (expression.kind !== 'conditional') return undefined;
  const isNone = ({ span }: Expression): boolean => /^(?:0|\[\]|\{\}|toset\(\[\]\))$/.test(textOf(span));
  const { whenTrue, whenFalse } = expression;
  return isNone(whenFalse) ? whenTrue : isNone(whenTrue) ? whenFalse : undefined;
}

interface Place {
  readonly address: string;
  readonly scope: Scope;
  readonly root: Root;
  readonly span: Span;
}

function counted(value: Value, { address, scope, root, span }: Place): Instance[] {
  const instance = (suffix: string, index: Value): Instance => ({
    suffix,
    names: { count: objectValue([['index', index]], span) },
  });
  const number = value.kind === 'number' ? value.value : value.kind === 'string' ? parseNumber(value.text) : undefined;
  const count = number === undefined ? undefined : integerOf(number);
  if (count !== undefined && count >= 0) {
    root.count('instances', Number(count), span);
    return Array.from({ length: Number(count) }, (_, index) => instance(`[${index}]`, numberValue(index, span)));
  }
  if (value.kind !== 'unknown') {
    const help = 'give a number, or a condition such as var.enabled ? 1 : 0';
    scope.report({ kind: 'evaluation', span, message: 'count must be a whole number, 0 or more', help });
  }
  root.count('instances', 1, span);
  const index = unknownValue(`${address}.count.index`, span, { type: NUMBER, notNull: true });
  return [{ ...instance(ANY_INSTANCE, index), conditional: true }];
}

function keyed(value: Value, { address, scope, root, span }: Place): Instance[] {
  const instance = (suffix: string, key: Text, item: () => Value): Instance => {
    const entries = [lazyEntry(stringValue('key', span), () => key), lazyEntry(stringValue('value', span), item)];
    return { suffix, key, names: { each: mappingOf('object', entries, span) } };
  };
  // An address shows its key, so Terraform refuses a sensitive one.
  const pairs = value.sensitive ? undefined : pairsOf(value);
  if (pairs?.every(([key]) => !key.sensitive)) {
    root.count('instances', pairs.length, span);
    return pairs.map(([key, item]) => instance(`[${JSON.stringify(shownKey(key))}]`, key, item));
  }
  if (value.kind !== 'unknown' && !isMapping(value) && !isSequence(value)) {
    const message = 'for_each must be a map, or a set of strings';
    scope.report({ kind: 'evaluation', span, message, help: 'give {} where there are to be no instances' });
  }
  root.count('instances', 1, span);
  const key = unknownValue(`${address}.each.key`, span, { type: STRING, notNull: true });
  const type = value.kind === 'unknown' ? value.type : undefined;
  const item = type?.kind === 'set' ? key : unknownValue(`${address}.each.value`, span, { type: elementOf(type) });
  return [{ ...instance(ANY_INSTANCE, key, () => item), key: undefined, conditional: true }];
}

function pairsOf(value: Value): [Text, () => Value][] | undefined {
  if (isMapping(value)) {
    return value.other ? undefined : entriesOf(value).map((entry) => [entry.key, () => entry.value]);
  }
  if (!isSequence(value)) return undefined;
  const keys = value.items.flatMap((item): Text | [] => {
    if (item.kind === 'number') {
      return { ...stringValue(printNumber(item.value), item.span), sensitive: item.sensitive };
    }
    return item.kind === 'string' || item.kind === 'unknown' ? item : [];
  });
  if (keys.length < value.items.length) return undefined;
  return [...new Map(keys.map((key) => [key.text, key])).values()].map((key) => [key, () => key]);
}

/** An address must hold no placeholder, since it is itself put into some. */
function shownKey(key: Text): string {
  return key.kind === 'string' ? key.text : key.text.replace(/\$\{([^{}]*)\}/g, '<$1>');
}

function elementOf(type: Type | undefined): Type | undefined {
  return type && 'element' in type ? type.element : undefined;
}

/** What a reference to the resource or module gives: one object, a tuple of them, or an object of them by key. */
export function referenceTo<T extends { readonly instance: Instance; readonly value: Value }>(
  { kind }: Repetition,
  made: readonly T[],
  address: string,
  span: Span,
): Value {
  if (kind === 'single') {
    const [only] = made;
    if (only?.instance.conditional && isMapping(only.value)) return { ...only.value, mayLackItems: true };
    return only?.value ?? nullValue(span);
  }
  const other = (): UnknownValue => anyValue(address, span);
  const isCertain = made.every(({ instance }) => !instance.conditional);
  if (kind === 'count') {
    const values = made.map(({ value }) => value);
    // Whatever takes an instance by its index fails unless that exists, so there it may be taken to.
    const itemAt = (index: number): Value => values[index] ?? other();
    return isCertain
      ? tupleValue(values, span)
      : unknownValue(address, span, { notNull: true, itemAt, mayLackItems: true });
  }
  const entries = made.flatMap((each) => (each.instance.key ? lazyEntry(each.instance.key, () => each.value) : []));
  const byKey = mappingOf('object', entries, span);
  if (isCertain) return byKey;
  const member = (key: string): Value => byKey.entries.get(key)?.value ?? other();
  return { ...openObject(address, member, span), mayLackItems: true };
}
