import type { CommandModule } from '../command';

/** Every command, in the order of `--help`. Only the one that runs is loaded. */
export const COMMANDS: readonly { name: string; summary: string; load(): Promise<CommandModule> }[] = [
  { name: 'lint', summary: 'find what AWS would refuse, or accept and get wrong', load: () => import('./lint.js') },
  {
    name: 'capacity',
    summary: 'show what each rule costs, and the headroom left',
    load: () => import('./capacity.js'),
  },
  { name: 'fmt', summary: 'format rule, sentence and domain files', load: () => import('./fmt.js') },
  { name: 'checks', summary: 'list the checks, or describe one', load: () => import('./checks.js') },
  { name: 'cidr', summary: 'merge, subtract, compare, split and allocate blocks', load: () => import('./cidr.js') },
];
