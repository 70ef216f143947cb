import { InputError } from '../../base/errors';
import { printable } from '../../base/render';
import { figure } from '../../base/wording';
import { readInputs } from '../../files/inputs';
import { refuseBrokenDocuments } from '../../linter/diagnose';
import { mapVpcs, type MappedBlock, type MappedSubnet, type VpcMap } from '../../services/vpc/address-map';
import { inputOptionsOf, type InputFlags } from '../flags';
import { printJson } from '../formats/json';
import { table } from '../formats/pretty';
import { printText, type Terminal } from '../terminal';

/** A power of two, so that each cell of the bar is a block. */
const BAR_BITS = 6;

export function printMaps(paths: string[], flags: InputFlags & { format: string }, terminal: Terminal): void {
  const files = readInputs(paths, inputOptionsOf(flags));
  refuseBrokenDocuments(files);
  const maps = files.flatMap(({ source, model }) => mapVpcs(model).map((map) => ({ file: source.file, ...map })));
  if (maps.length === 0) throw new InputError('there is no VPC to draw; name a template that has an AWS::EC2::VPC');
  if (flags.format === 'json') return printJson(terminal, maps);
  printText(
    terminal,
    maps.flatMap((map, index) => [...(index > 0 ? [''] : []), ...linesOf(map)]),
  );
}

function linesOf({ id, file, blocks, outside, unknown }: VpcMap & { file?: string }): string[] {
  return [
    printable(`${id} (${file})`),
    ...blocks.flatMap(blockLines),
    ...(outside.length > 0 ? ['  in no known block:', ...table(outside.map(rowOf), '    ')] : []),
    ...(unknown.length > 0 ? [printable(`  range not known until deployment: ${unknown.join(', ')}`)] : []),
  ];
}

function blockLines({ cidr, subnets, free }: MappedBlock): string[] {
  const cells = cidr.split(Math.min(cidr.prefixLength + BAR_BITS, cidr.version === 4 ? 32 : 128));
  const bar = cells.map((cell) => (free.contains(cell) ? '.' : free.overlaps(cell) ? '+' : '#')).join('');
  const used = cidr.size - free.size;
  const percent = (100n * used) / cidr.size;
  const rows = [
    ...subnets.map((subnet) => ({ at: subnet.cidr, row: rowOf(subnet) })),
    ...free.toCidrs().map((at) => ({ at, row: [String(at), 'free'] })),
  ].sort((a, b) => Number(a.at.first.position - b.at.first.position));
  return [
    `  ${cidr}: ${percent === 0n && used > 0n ? 'under 1' : percent}% used`,
    `  [${bar}]`,
    ...table(
      rows.map(({ row }) => row),
      '    ',
    ),
  ];
}

function rowOf({ cidr, id, zone = '', usableAddresses, conditional }: MappedSubnet): string[] {
  const usable = usableAddresses === undefined ? '' : `${figure(usableAddresses)} usable`;
  return [String(cidr), conditional ? `${id} (conditional)` : id, zone, usable];
}
