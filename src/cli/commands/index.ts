/* eslint-disable @typescript-eslint/no-require-imports */
import type { CommandModule } from '../command';

/** Every command, in the order of `--help`. Only the one that runs is loaded. */
export const COMMANDS: readonly { name: string; summary: string; load(): CommandModule }[] = [
  { name: 'lint', summary: 'find what AWS would refuse, or accept and get wrong', load: () => require('./lint') },
  {
    name: 'capacity',
    summary: 'show what each rule costs, and the headroom left',
    load: () => require('./capacity'),
  },
  { name: 'fmt', summary: 'format rule, sentence, domain and AppFlow files', load: () => require('./fmt') },
  { name: 'compile', summary: 'turn sentences into firewall rules', load: () => require('./compile') },
  { name: 'import', summary: 'turn any policy into sentences, with a proof', load: () => require('./import') },
  { name: 'explain', summary: 'show what a policy does with a connection', load: () => require('./explain') },
  { name: 'verify', summary: 'prove what a policy allows or blocks', load: () => require('./verify') },
  { name: 'diff', summary: 'show what a change allows and blocks', load: () => require('./diff') },
  { name: 'draw', summary: 'draw a network, and the way that some traffic takes', load: () => require('./draw') },
  { name: 'checks', summary: 'list the checks, or describe one', load: () => require('./checks') },
  { name: 'cidr', summary: 'merge, subtract, compare, split and allocate blocks', load: () => require('./cidr') },
  { name: 'lsp', summary: 'serve an editor, by the Language Server Protocol', load: () => require('./lsp') },
];
