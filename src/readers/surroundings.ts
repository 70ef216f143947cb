/** Supplies from the options what a rule group alone cannot say. */
import { InputError } from '../dsl/errors';
import { known, listOf, type Field } from '../dsl/model/field';
import type { Model } from '../dsl/model/model';
import type { GroupReference, Policy } from '../dsl/model/policy';
import { statefulRulesOf, type RuleGroup, type Variable } from '../dsl/model/rule-group';
import { leavesOf, type SetExpression } from '../dsl/model/set-expression';
import { quote } from '../dsl/render';
import { wholeOf, type Located, type Span } from '../dsl/source';
import { parseSetExpression } from '../dsl/suricata/parse';
import { variableOf, type ReadOptions } from './options';

/** The file in which findings about the options stand. */
const FLAGS_FILE = '<flags>';

const ORDER_NAMES = { strict: 'STRICT_ORDER', action: 'DEFAULT_ACTION_ORDER' } as const;

/** A bare group with the order and the variables that the options give. */
export function withFlags(group: RuleGroup, options: ReadOptions): RuleGroup {
  if (known(group.type) === 'STATELESS') return group;
  const names = Object.keys(options.variables ?? {});
  const kinds = names.length > 0 ? variableKinds(group, options) : new Map<string, string>();
  const variables = (kind: 'address' | 'port'): Variable[] =>
    names.flatMap((name) => (kinds.get(name) === kind ? (variableFrom(options, name, kind) ?? []) : []));
  return {
    ...group,
    ruleOrder: options.order && flag(`--order ${options.order}`, ORDER_NAMES[options.order]),
    ipSets: listOf(variables('address'), group.span),
    portSets: listOf(variables('port'), group.span),
  };
}

export function homeNetOf(options: ReadOptions): Variable | undefined {
  return variableFrom(options, 'HOME_NET', 'address');
}

export function groupsInUse(models: readonly Model[]): ReadonlySet<RuleGroup | undefined> {
  const references = models
    .flatMap((model) => model.policies)
    .flatMap((policy) => [...policy.statelessGroups.items, ...policy.statefulGroups.items]);
  return new Set(references.map(({ group }) => group.target));
}

/** Gives each group that is not in use a bare policy of its own, so that it can be evaluated. */
export function withBarePolicies(model: Model, used: ReadonlySet<RuleGroup | undefined>, options: ReadOptions): Model {
  const implied = model.ruleGroups.filter((group) => !used.has(group)).map((group) => barePolicy(group, options));
  return { ...model, policies: [...model.policies, ...implied] };
}

function barePolicy(group: RuleGroup, options: ReadOptions): Policy {
  const { id, span } = group;
  const stateless = known(group.type) === 'STATELESS';
  // In a group that is declared in full, to give no order is to choose action order.
  const ruleOrder = group.ruleOrder ?? (group.bare ? undefined : { value: ORDER_NAMES.action, span });
  const strict = known(ruleOrder) === ORDER_NAMES.strict;
  const reference: GroupReference = {
    group: { value: id, span, target: group },
    priority: stateless || strict ? { value: 1, span } : undefined,
    span,
  };
  const defaultActions = !stateless && (group.bare || strict) ? (options.defaultActions ?? []) : [];
  const forward = listOf<Field<string>>([{ value: 'aws:forward_to_sfe', span }], span);
  const homeNet = homeNetOf(options);
  return {
    id,
    span,
    bare: true,
    statelessDefaultActions: forward,
    statelessFragmentDefaultActions: forward,
    statelessCustomActions: listOf([], span),
    statelessGroups: listOf(stateless ? [reference] : [], span),
    statefulGroups: listOf(stateless ? [] : [reference], span),
    statefulDefaultActions: listOf(
      defaultActions.map((action) => flag(`--default-action ${action}`, action)),
      span,
    ),
    ruleOrder,
    variables: listOf(homeNet ? [homeNet] : [], span),
  };
}

/**
 * Whether each supplied variable holds addresses or ports, by where the rules use it, directly or through another.
 * One that they never use is left out, since the same options serve every file of a run.
 */
function variableKinds(group: RuleGroup, options: ReadOptions): Map<string, 'address' | 'port'> {
  const kinds = new Map<string, 'address' | 'port'>();
  const note = (expression: SetExpression | undefined, kind: 'address' | 'port'): void => {
    for (const leaf of expression ? leavesOf(expression) : []) {
      if (leaf.kind === 'variable' && !kinds.has(leaf.name)) kinds.set(leaf.name, kind);
    }
  };
  for (const rule of statefulRulesOf(group)) {
    for (const addresses of [rule.source, rule.destination]) note(addresses, 'address');
    for (const ports of [rule.sourcePort, rule.destinationPort]) note(ports, 'port');
  }
  // The rules that a domain list stands for use both of these.
  for (const name of ['HOME_NET', 'EXTERNAL_NET']) kinds.set(name, 'address');
  // A map's iterator also visits what is added on the way.
  for (const [name, kind] of kinds) note(variableFrom(options, name, kind)?.definition, kind);
  return kinds;
}

export function variableFrom(options: ReadOptions, name: string, kind: 'address' | 'port'): Variable | undefined {
  const value = variableOf(options, name)?.trim();
  if (value === undefined) return undefined;
  // A list needs no brackets here, as a shell would want them quoted.
  const written = value.includes(',') && !/^!?\[.*\]$/s.test(value) ? `[${value}]` : value;
  const { source, end } = flag(`--var ${name}=${written}`, written).span;
  const span: Span = { source, start: end - written.length, end };
  const { expression, diagnostics } = parseSetExpression(span, kind);
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault || !expression) {
    throw new InputError(`the value of ${quote(name)} cannot be read: ${fault?.message}; ${fault?.help}`);
  }
  const nameSpan = { source, start: span.start - 1 - name.length, end: span.start - 1 };
  return { name: { value: name, span: nameSpan }, definition: expression };
}

function flag(text: string, value: string): Located<string> {
  return { value, span: wholeOf({ text, file: FLAGS_FILE }) };
}
