import type { Command } from 'commander';
import type { Terminal } from './terminal';

/** What a command's action has to work with. */
export interface Invocation extends Terminal {
  /** Makes the exit status 1: there are errors, a claim is not proved, or there is a difference. */
  fail(): void;
}

/** A file in `commands/`. Its action throws `InputError` when it cannot run. */
export interface CommandModule {
  /** Adds the arguments, flags, help and action. */
  define(command: Command, invocation: Invocation): void;
}

/** Adds examples to the end of `--help`, each a command line and what it does. */
export function addExamples(command: Command, examples: Readonly<Record<string, string>>): void {
  const entries = Object.entries(examples).map(([line, purpose]) => `  # ${purpose}\n  ${line}`);
  command.addHelpText('after', `\nExamples:\n${entries.join('\n\n')}`);
}
