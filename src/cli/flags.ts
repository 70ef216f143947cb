import { InvalidArgumentError, Option, type Command } from 'commander';
import type { InputOptions } from '../files/inputs';
import { ORDERS } from '../model/read-options';

export const PATHS = "files, folders (cdk.out included), or '-' for standard input";

/** `--format`, with `pretty`, `json` and any others. */
export function formatFlag(...others: string[]): Option {
  return new Option('--format <format>', 'how to print the result')
    .choices(['pretty', 'json', ...others])
    .default('pretty');
}

/** Parses a repeatable flag. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(value: string): number {
  if (!/^\d{1,15}$/.test(value)) throw new InvalidArgumentError('Write a whole number.');
  return Number(value);
}

/** What `addInputFlags` and `addConfigFlags` parse. */
export interface InputFlags {
  readonly order?: 'strict' | 'action';
  readonly defaultAction?: readonly string[];
  readonly var?: Readonly<Record<string, string>>;
  readonly column?: string;
  readonly varFile?: readonly string[];
  readonly workspace?: string;
  readonly config?: string | false;
}

/** The flags that supply what a bare rule file lacks, and those that choose the configuration file. */
export function addInputFlags(command: Command): void {
  command
    .addOption(new Option('--order <order>', 'rule order of bare rule files').choices(ORDERS))
    .option(
      '--default-action <action>',
      'a stateful default action, such as aws:drop_established (repeatable)',
      collect,
    );
  addVariableFlag(command);
  addConfigFlags(command);
}

export function columnFlag(items: string): Option {
  return new Option('--column <column>', `the heading or number of the column of ${items}, in a table with several`);
}

export function addVariableFlag(command: Command): void {
  command
    .option('--var <NAME=VALUE>', 'a rule variable, template parameter or Terraform variable (repeatable)', addVariable)
    .option('--var-file <file>', 'a file of Terraform variables (repeatable)', collect)
    .option('--workspace <name>', 'the value of terraform.workspace; default unless configured');
}

export function addConfigFlags(command: Command): void {
  command
    .option('--config <file>', 'configuration file (default: the nearest rulekit.config.json)')
    .option('--no-config', 'read no configuration file');
}

export function inputOptionsOf(flags: InputFlags): InputOptions {
  return {
    order: flags.order,
    defaultActions: flags.defaultAction,
    variables: flags.var,
    varFiles: flags.varFile,
    workspace: flags.workspace,
    column: flags.column,
    config: flags.config,
  };
}

function addVariable(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, name, value] = /^\$?((?:AWS::)?\w[\w-]*)=(.*)$/s.exec(text) ?? [];
  if (!name || value === undefined) throw new InvalidArgumentError('Write NAME=VALUE, such as HOME_NET=10.0.0.0/16.');
  if (Object.hasOwn(earlier, name) && earlier[name] !== value) {
    throw new InvalidArgumentError(
      `${name} already has a value. Give it once, with commas between the items of a list.`,
    );
  }
  return { ...earlier, [name]: value };
}
