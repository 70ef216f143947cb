import { Option, type Command } from 'commander';
import { serve } from '../../editor/server';
import { addExamples } from '../command';

export function define(command: Command): void {
  command
    .description('Serve an editor by the Language Server Protocol, on standard input and output.')
    .option('--stdio', 'changes nothing, and is accepted because editors pass it')
    // VS Code's client adds this one, and the protocol's library reads it from the arguments by itself.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(() => serve(command.parent?.version()));
  addExamples(command, { 'rulekit lsp --stdio': "The command to give in an editor's settings" });
}
