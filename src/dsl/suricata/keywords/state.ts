/** The options by which one rule leaves something for another to read, such as `flowbits`. */
import { hasPlaceholder } from '../../../model/field';
import type { RuleOption, StatefulRule } from '../../../model/firewall/stateful-rule';
import { cached } from '../arguments/argument';

/** A variable's kind and name, as in `flowbits seen`. Each kind has names of its own. */
export type Variable = string;

/** Stands in a list of variables for all of them, where a script or a placeholder hides which is meant. */
export const ANY_VARIABLE: Variable = '*';

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** Holds if it is true of any of the variables. One that is not set passes no comparison. */
export type VariableTest = { readonly anyOf: readonly Variable[] } & (
  { readonly is: 'set' | 'unset' } | { readonly is: Comparison; readonly operand: number }
);

/** A bit is a variable that is either not set or has the value 1. */
export interface VariableChange {
  readonly variable: Variable;
  readonly operation: 'assign' | 'unset' | 'toggle' | 'add' | 'subtract';
  readonly operand: number;
}

export interface StateUse {
  /** Every variable that the option may read, whatever its form. */
  readonly reads: readonly Variable[];
  /** Every variable that it may change, whatever its form. */
  readonly writes: readonly Variable[];
  /** Says all that the option asks. Like `change`, it is given only for forms that the engine tests generate. */
  readonly test?: VariableTest;
  /** Says all that the option does when its rule matches. */
  readonly change?: VariableChange;
}

const HIDDEN: StateUse = { reads: [ANY_VARIABLE], writes: [ANY_VARIABLE] };

/** For the keywords that are written `COMMAND,NAME`. */
function bits(kind: string, value: string): StateUse | undefined {
  const [command = '', names = ''] = value.split(',').map((part) => part.trim());
  if (command === 'noalert') return undefined;
  const variables = names.split('|').map((name) => `${kind} ${name.trim()}`);
  return command.startsWith('is') ? { reads: variables, writes: [] } : { reads: [], writes: variables };
}

function flowbits(value: string): StateUse | undefined {
  const use = bits('flowbits', value);
  const [, command] = /^(\w+), *[\w.-]+(?:\|[\w.-]+)*$/.exec(value) ?? [];
  if (!use || !command) return use;
  if (command === 'isset' || command === 'isnotset') {
    return { ...use, test: { anyOf: use.reads, is: command === 'isset' ? 'set' : 'unset' } };
  }
  const operation = command === 'set' ? 'assign' : command === 'unset' || command === 'toggle' ? command : undefined;
  return operation && use.writes.length === 1
    ? { ...use, change: { variable: use.writes[0]!, operation, operand: 1 } }
    : use;
}

const OPERATIONS = { '=': 'assign', '+': 'add', '-': 'subtract' } as const;

function flowint(value: string): StateUse {
  const [, name, operator = '', operand = ''] = /^([^\s,]*)\s*,\s*([a-z]+|[-+=<>!]+)\s*,?\s*(.*)$/.exec(value) ?? [];
  if (!name) return HIDDEN;
  const variable = `flowint ${name}`;
  const others = /^[a-z]/i.test(operand) ? [`flowint ${operand}`] : [];
  // The engine reads a number with a leading zero as octal.
  const number = /^(0|[1-9]\d{0,8})$/.test(operand) ? Number(operand) : undefined;
  if (Object.hasOwn(OPERATIONS, operator)) {
    const operation = OPERATIONS[operator as keyof typeof OPERATIONS];
    const change = number === undefined ? undefined : { variable, operation, operand: number };
    return { reads: others, writes: [variable], change };
  }
  const use = { reads: [variable, ...others], writes: [] };
  const anyOf = [variable];
  if (operand === '' && /^(isset|notset|isnotset)$/.test(operator)) {
    return { ...use, test: { anyOf, is: operator === 'isset' ? 'set' : 'unset' } };
  }
  const compares = number !== undefined && /^([=!]=|[<>]=?)$/.test(operator);
  return compares ? { ...use, test: { anyOf, is: operator as Comparison, operand: number } } : use;
}

/** A pattern may keep what it captures, either by the name of a group or by a list after its flags. */
function captures(value: string): StateUse | undefined {
  if (!/(flow|pkt)[_:]/.test(value)) return undefined;
  const writes = [...value.matchAll(/(?:\?P?<|,\s*)(flow|pkt)[_:]([\w/.-]+)/g)].map(
    ([, kind, name]) => `${kind}var ${name}`,
  );
  return writes.length > 0 ? { reads: [], writes } : undefined;
}

function dataset(value: string): StateUse | undefined {
  const use = bits('dataset', value);
  // `set` matches only what was not in the set yet, so it reads the set too.
  return use && { ...use, reads: [...use.reads, ...use.writes] };
}

const reading =
  (kind: string) =>
  (value: string): StateUse => ({ reads: [`${kind} ${value.split(',')[0]!.trim()}`], writes: [] });

const READERS = new Map<string, (value: string) => StateUse | undefined>([
  ['flowbits', cached(flowbits)],
  ['flowint', flowint],
  // An `xbits` that tracks one address keeps its bit where `hostbits` does.
  ['xbits', (value) => bits('xbits', value)],
  ['hostbits', (value) => bits('xbits', value)],
  ['flowvar', reading('flowvar')],
  ['pktvar', reading('pktvar')],
  ['pcre', captures],
  ['dataset', dataset],
  ['lua', () => HIDDEN],
]);

/** Undefined for an option that neither leaves anything for other rules nor reads what they have left. */
export function stateUseOf({ keyword, value = '' }: RuleOption): StateUse | undefined {
  const read = READERS.get(keyword);
  return read && (keyword !== 'pcre' && hasPlaceholder(value) ? HIDDEN : read(value));
}

const NO_USES: readonly StateUse[] = [];

export function stateUsesOf(rule: StatefulRule | undefined): readonly StateUse[] {
  let uses: StateUse[] | undefined;
  for (const option of rule?.options ?? []) {
    const use = stateUseOf(option);
    if (use) (uses ??= []).push(use);
  }
  return uses ?? NO_USES;
}
