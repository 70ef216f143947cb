/** The rule variables and references that the rules of an input can use. */
import { outermost } from '../../base/source';
import { STOCK_VARIABLES } from '../../checks/suricata/stock-variables';
import { lookOf } from '../../dsl/sentences/set-kinds';
import { printSetExpression } from '../../dsl/suricata/print';
import type { ReadText } from '../../linter/texts';
import type { RuleGroup } from '../../model/firewall/rule-group';
import { leavesOf, type SetExpression } from '../../model/firewall/set-expression';
import type { StatefulRule } from '../../model/firewall/stateful-rule';
import { PREDEFINED_VARIABLES } from '../../services/firewall/variable-scope';
import { realPathOf } from '../positions';

export interface RuleVariable {
  /** With its `$` or `@`. */
  readonly name: string;
  readonly holds: 'addresses' | 'ports';
  /** Absent if it is not known. */
  readonly value?: string;
  /** The real paths of the files whose rules can use it. Absent for all of them. */
  readonly files?: readonly string[];
}

export const IN_EVERY_GROUP: readonly RuleVariable[] = PREDEFINED_VARIABLES.map((name) => ({
  name: `$${name}`,
  holds: 'addresses',
}));

/** Of two entries with one name, the later says more. */
export function variablesIn({ model, settings }: ReadText): RuleVariable[] {
  const configured = Object.entries(settings.variables ?? {}).flatMap(([name, value]): RuleVariable | [] => {
    // The same setting holds the variables of Terraform and the parameters of templates, which may be secret.
    const holds = lookOf(/[^\s,[\]!]+/.exec(value)?.[0] ?? '');
    return holds === 'addresses' || holds === 'ports' ? { name: `$${name}`, holds, value } : [];
  });
  const stock = (['address', 'port'] as const).flatMap((kind) =>
    [...STOCK_VARIABLES[kind]]
      .filter(([name]) => settings.target === 'suricata' && settings.variables?.[name] === undefined)
      .map(([name, value]): RuleVariable => ({
        name: `$${name}`,
        holds: kind === 'port' ? 'ports' : 'addresses',
        value,
      })),
  );
  const isConfigured = new Set(configured.map(({ name }) => name));
  const ofGroups = model.ruleGroups.flatMap((group) =>
    group.bare ? usedIn(group).filter(({ name }) => !isConfigured.has(name)) : declaredBy(group),
  );
  return [...ofGroups.filter(({ files }) => !files), ...stock, ...configured, ...ofGroups.filter(({ files }) => files)];
}

function rulesOf({ sources }: RuleGroup): StatefulRule[] {
  return sources.items.flatMap((source) => (source.kind === 'suricata' ? source.rules.items : []));
}

/** A bare file declares nothing, but a name that one of its rules uses is likely to be wanted in the next. */
function usedIn(group: RuleGroup): RuleVariable[] {
  const used = new Map<string, RuleVariable>();
  const note = (holds: RuleVariable['holds'], expression: SetExpression): void => {
    for (const leaf of leavesOf(expression)) {
      if (leaf.kind !== 'variable' && leaf.kind !== 'reference') continue;
      const name = `${leaf.kind === 'variable' ? '$' : '@'}${leaf.name}`;
      if (!used.has(name)) used.set(name, { name, holds });
    }
  };
  for (const { source, destination, sourcePort, destinationPort } of rulesOf(group)) {
    note('addresses', source);
    note('addresses', destination);
    note('ports', sourcePort);
    note('ports', destinationPort);
  }
  return [...used.values()];
}

function declaredBy(group: RuleGroup): RuleVariable[] {
  const { ipSets, portSets, references } = group;
  const declared = [
    ...ipSets.items.map((variable) => ({ ...variable, holds: 'addresses' as const })),
    ...portSets.items.map((variable) => ({ ...variable, holds: 'ports' as const })),
  ].map(({ name, holds, definition }) => ({ name: `$${name.value}`, holds, value: printSetExpression(definition) }));
  const all = [
    ...declared,
    ...references.items.map(({ name }) => ({ name: `@${name.value}`, holds: 'addresses' as const })),
  ];
  if (all.length === 0) return [];
  const spans = [...group.sources.items, ...rulesOf(group)].map(({ span }) => span);
  const files = [...new Set(spans.flatMap((span) => realPathOf(outermost(span).source) ?? []))];
  return all.map((variable) => ({ ...variable, files }));
}
