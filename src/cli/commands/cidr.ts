import { Option, type Command } from 'commander';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { printable } from '../../base/render';
import { placeOf } from '../../base/source';
import { BoundsBuilder } from '../../ip/bounds-builder';
import { Cidr } from '../../ip/cidr';
import { IpSet } from '../../ip/ip-set';
import { overlappingPairs } from '../../ip/overlaps';
import { largestIn } from '../../services/vpc/ranges';
import { BlockReader, type ListedBlock } from '../block-list';
import { addExamples, type Invocation } from '../command';
import { addConfigFlags, addVariableFlag, columnFlag, formatFlag, wholeNumber, type InputFlags } from '../flags';
import { printJson } from '../formats/json';
import { printLines, printText } from '../terminal';
import type * as CidrMap from './cidr-map';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only `map` needs the readers, which are slow to load
const loadMap = (): typeof CidrMap => require('./cidr-map');

interface Flags {
  readonly format: string;
  readonly allowHostBits?: boolean;
  readonly column?: string;
}

const LIST =
  "A list is a file of one address, CIDR or range a line, a table or JSON of them, '-' for standard input, or one block written in place.";

export function define(command: Command, invocation: Invocation): void {
  command.description(`Calculate with IPv4 and IPv6 address blocks. ${LIST}`);
  addExamples(command, { 'rulekit cidr subtract 10.0.0.0/16 10.0.9.0/24': 'A network with a hole in it' });

  const subcommand = (usage: string, summary: string, examples: Record<string, string>): Command => {
    const added = command
      .command(usage)
      .summary(summary)
      .description(`${summary[0]!.toUpperCase()}${summary.slice(1)}.${usage.includes('list') ? ` ${LIST}` : ''}`)
      .option('--allow-host-bits', 'read 10.0.0.1/24 as 10.0.0.0/24 instead of refusing it')
      .addOption(formatFlag());
    if (usage.includes('list')) added.addOption(columnFlag('addresses'));
    addExamples(added, examples);
    return added;
  };
  const print = (cidrs: Iterable<Cidr | string>, { format }: Flags): void =>
    format === 'json' ? printJson(invocation, [...cidrs]) : printLines(invocation, cidrs);

  subcommand('merge <list...>', 'print the fewest CIDRs that cover exactly the lists', {
    'rulekit cidr merge offices.txt partners.txt': 'One short list from two',
  }).action((lists: string[], flags: Flags) =>
    print(new BlockReader(flags).gather(lists).cidrsWithout(new BoundsBuilder()), flags),
  );

  subcommand('subtract <list> <removed...>', 'print the fewest CIDRs for the first list less the others', {
    'rulekit cidr subtract 0.0.0.0/0 private.txt': 'Every IPv4 address that is not in the file',
  }).action((list: string, removed: string[], flags: Flags) => {
    const reader = new BlockReader(flags);
    print(reader.gather([list]).cidrsWithout(reader.gather(removed)), flags);
  });

  subcommand('overlap <list...>', 'show blocks that share addresses, and exit with 1 if any do', {
    'rulekit cidr overlap vpcs.txt': 'Compare the blocks of one list with each other',
    'rulekit cidr overlap vpcs.txt on-premises.txt': 'Compare blocks of different lists only',
  }).action((lists: string[], flags: Flags) => printOverlaps(lists, flags, invocation));

  subcommand('split <cidr>', 'divide a CIDR into equal blocks', {
    'rulekit cidr split 10.0.0.0/16 --prefix 20': 'Sixteen blocks',
    'rulekit cidr split 10.0.0.0/16 --count 3': 'The three largest equal blocks that fit',
  })
    .option('--prefix <length>', 'the prefix length of each block', prefixLength)
    .addOption(new Option('--count <number>', 'the number of blocks').argParser(wholeNumber).conflicts('prefix'))
    .action((text: string, flags: Flags & SplitFlags) =>
      print(
        asInputError(() => split(Cidr.parse(text, flags), flags)),
        flags,
      ),
    );

  subcommand('free <list> [used...]', 'print what is free in the first list, or allocate blocks from it', {
    'rulekit cidr free 10.0.0.0/16 subnets.txt': 'What the subnets leave',
    'rulekit cidr free 10.0.0.0/16 subnets.txt --prefix 24 --prefix 26': 'The lowest free /24, then a /26',
  })
    .option(
      '--prefix <length>',
      'allocate the lowest free block of this length; exit with 1 if there is none (repeatable)',
      (value: string, earlier: number[] = []) => [...earlier, prefixLength(value)],
    )
    .action((pool: string, used: string[], flags: Flags & { prefix?: number[] }) => {
      const reader = new BlockReader(flags);
      const all = IpSet.fromBounds(reader.gather([pool]).build());
      const free = all.subtract(IpSet.fromBounds(reader.gather(used).build()));
      print(flags.prefix ? allocate(all, free, flags.prefix, invocation) : free.toCidrs(), flags);
    });

  defineMap(command.command('map'), invocation);
}

function defineMap(command: Command, invocation: Invocation): void {
  command
    .summary("draw each VPC's used and free space")
    .description("Draw each VPC's used and free space. In the bar, # is used, + is partly used and . is free.")
    .argument('<path...>', "a CloudFormation template, a folder such as cdk.out, or '-' for standard input")
    .addOption(formatFlag())
    .action((paths: string[], flags: InputFlags & { format: string }) => loadMap().printMaps(paths, flags, invocation));
  addVariableFlag(command);
  addConfigFlags(command);
  addExamples(command, {
    'rulekit cidr map cdk.out': 'Every VPC of an app',
    'rulekit cidr map vpc.yaml --var VpcCidr=10.0.0.0/16': 'With a value for a parameter',
  });
}

function prefixLength(value: string): number {
  return wholeNumber(value.replace(/^\//, ''));
}

/** The address library throws `RangeError` at a bad argument, and here the arguments are the user's. */
function asInputError<T>(compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    throw error instanceof RangeError ? new InputError(error.message) : error;
  }
}

interface SplitFlags {
  readonly prefix?: number;
  readonly count?: number;
}

function split(cidr: Cidr, { prefix, count }: SplitFlags): Cidr[] {
  if (prefix !== undefined) return cidr.split(prefix);
  if (count === undefined) throw new InputError('the size of the blocks is missing; add --prefix or --count');
  const most = cidr.size < LIMITS.items ? Number(cidr.size) : LIMITS.items;
  if (count < 1 || count > most) throw new InputError(`cannot split ${cidr} into ${count}; choose from 1 to ${most}`);
  const length = cidr.prefixLength + (32 - Math.clz32(count - 1));
  return Array.from({ length: count }, (_, index) => cidr.subnet(length, index));
}

/** All of the blocks or none, so that a script cannot take a part for the whole. */
function allocate(pool: IpSet, free: IpSet, lengths: readonly number[], invocation: Invocation): Cidr[] {
  if (!pool.ipv4.isEmpty && !pool.ipv6.isEmpty) {
    throw new InputError('the pool has both IPv4 and IPv6, so --prefix is ambiguous; give a pool of one version');
  }
  const blocks: Cidr[] = [];
  for (const length of lengths) {
    const block = asInputError(() => free.allocate(length, pool.first?.version));
    if (!block) {
      const largest = largestIn(free);
      const left = largest ? `the largest free block is ${largest}` : 'nothing is free';
      invocation.err(`rulekit: there is no room for a /${length}; ${left}\n`);
      invocation.fail();
      return [];
    }
    blocks.push(block);
    free = free.subtract(block);
  }
  return blocks;
}

interface Side {
  readonly block: string;
  readonly file?: string;
  readonly line?: number;
}

function printOverlaps(operands: readonly string[], flags: Flags, invocation: Invocation): void {
  const reader = new BlockReader(flags);
  const pairs: (readonly [ListedBlock, ListedBlock])[] = [];
  for (const pair of overlappingPairs(operands.map((operand) => reader.list(operand)))) {
    if (pairs.push(pair) <= LIMITS.items) continue;
    throw new InputError(
      "more than the limit of 1,000,000 overlapping pairs; run 'rulekit cidr merge' on each list first",
    );
  }
  const overlaps = pairs.map(([first, second]) => ({
    first: sideOf(first),
    second: sideOf(second),
    shared: IpSet.of(first.block).intersect(second.block).toJSON(),
  }));
  if (overlaps.length > 0) invocation.fail();
  if (flags.format === 'json') return printJson(invocation, overlaps);
  const show = ({ block, file, line }: Side): string => (file ? `${block} (${printable(file)}:${line})` : block);
  printText(
    invocation,
    overlaps.map(({ first, second, shared }) => `${show(first)} and ${show(second)} share ${shared.join(', ')}`),
  );
}

function sideOf({ block, span }: ListedBlock): Side {
  if (!span) return { block: block.toString() };
  const { file, line } = placeOf(span);
  return { block: block.toString(), file, line };
}
