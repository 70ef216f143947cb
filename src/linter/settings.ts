import { isCode, type Code } from '../base/codes';
import type { Severity } from '../base/diagnostic';
import { InputError } from '../base/errors';
import { quote } from '../base/render';
import type { Span } from '../base/source';
import { didYouMean } from '../base/suggest';
import { unknownCodeMessage } from '../checks/areas';
import type { Target } from '../checks/check';
import { sourceNamed } from '../dsl/appflow/connectors';
import { ORDERS, type ReadOptions } from '../model/read-options';
import { STATEFUL_DEFAULT_ACTIONS } from '../services/firewall/actions';

/** What becomes of a check's findings. */
export type CheckLevel = Severity | 'off';

/** What a configuration file can set for a path, and what options and flags then override. */
export interface Settings extends ReadOptions {
  readonly target?: Target;
  readonly checks?: Readonly<Record<string, CheckLevel>>;
}

export const TARGETS: readonly Target[] = ['aws', 'suricata'];
export const LEVELS: readonly CheckLevel[] = ['off', 'info', 'warning', 'error'];

/** Later layers win. Variables and checks merge by name. */
export function mergeSettings(layers: readonly Settings[]): Settings {
  return layers.reduce(
    (merged, layer) => ({
      target: layer.target ?? merged.target,
      order: layer.order ?? merged.order,
      connector: layer.connector ?? merged.connector,
      column: layer.column ?? merged.column,
      varFiles: layer.varFiles ?? merged.varFiles,
      workspace: layer.workspace ?? merged.workspace,
      defaultActions: layer.defaultActions ?? merged.defaultActions,
      variables: { ...merged.variables, ...layer.variables },
      checks: { ...merged.checks, ...layer.checks },
    }),
    {},
  );
}

/** Holds settings from code or flags to what a configuration file may say, so that none is silently lost. */
export function checkSettings({
  target,
  order,
  defaultActions,
  connector,
  column,
  varFiles,
  workspace,
  checks = {},
  variables = {},
}: Settings): Settings {
  return {
    target: target && choiceOf(target, TARGETS, 'target'),
    order: order && choiceOf(order, ORDERS, 'order'),
    connector: connector && sourceNamed(connector).key,
    column: column === undefined ? undefined : String(column),
    varFiles: varFiles && [varFiles].flat().map(String),
    workspace: workspace === undefined ? undefined : String(workspace),
    defaultActions: defaultActions?.map((action) => defaultActionOf(action)),
    variables: Object.fromEntries(
      Object.entries(variables).map(([name, value]) => [variableNameOf(name), String(value)]),
    ),
    checks: Object.fromEntries(
      Object.entries(checks).map(([code, level]) => [codeOf(code), choiceOf(level, LEVELS, 'level')]),
    ),
  };
}

export function choiceOf<const T extends string>(text: string, choices: readonly T[], noun: string, span?: Span): T {
  if (choices.includes(text as T)) return text as T;
  const help = didYouMean(String(text), choices, `use one of ${choices.join(', ')}`);
  throw new InputError(`unknown ${noun} ${quote(String(text))}; ${help}`, span);
}

export function defaultActionOf(action: string, span?: Span): string {
  if (STATEFUL_DEFAULT_ACTIONS.has(action)) return action;
  const actions = [...STATEFUL_DEFAULT_ACTIONS.keys()];
  const help = didYouMean(action.includes(':') ? action : `aws:${action}`, actions, `use one of ${actions.join(', ')}`);
  throw new InputError(`${quote(action)} is not a stateful default action; ${help}`, span);
}

export function codeOf(text: string, span?: Span): Code {
  if (isCode(text)) return text;
  throw new InputError(unknownCodeMessage(text), span);
}

/** The name of a variable or a parameter, which may be written with a `$`. */
export function variableNameOf(text: string, span?: Span): string {
  const name = /^\$?((?:AWS::)?\w[\w-]*)$/.exec(text)?.[1];
  if (name === undefined) throw new InputError(`${quote(text)} is not a variable; use letters, digits and '_'`, span);
  return name;
}
