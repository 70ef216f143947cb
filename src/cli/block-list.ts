import { existsSync } from 'node:fs';
import { InputError } from '../dsl/errors';
import { LIMITS } from '../dsl/limits';
import type { Span } from '../dsl/source';
import type { Cidr } from '../ip/cidr';
import type { IpRange } from '../ip/ip-range';
import { parseBlock, type IpSetParseOptions } from '../ip/ip-set';
import { readTextFile } from '../readers/text-file';

export interface ListedBlock {
  readonly block: Cidr | IpRange;
  /** Absent for a block written on the command line. */
  readonly span?: Span;
}

/** Reads the operands of one run: files of one address, CIDR or range a line, or single blocks written in place. */
export class BlockReader {
  private count = 0;
  private hasReadStandardInput = false;

  constructor(private readonly options: IpSetParseOptions) {}

  public *read(operand: string): Iterable<ListedBlock> {
    if (/^(\d+\.[\d.]+|[\da-f]*:[\da-f]*:[\da-f.:]*)([-/%][\w.:]*)?$/i.test(operand) && !existsSync(operand)) {
      yield this.parse(operand);
      return;
    }
    if (operand === '-' && this.hasReadStandardInput) {
      throw new InputError("'-' is given twice, but standard input can be read once; save one list to a file");
    }
    this.hasReadStandardInput ||= operand === '-';
    const { source } = readTextFile(operand);
    for (const match of source.text.matchAll(/[^\s#][^\r\n#]*|#[^\r\n]*/g)) {
      if (match[0].startsWith('#')) continue;
      const text = match[0].trimEnd();
      yield this.parse(text, { source, start: match.index, end: match.index + text.length });
    }
  }

  /** The blocks of all the operands, without their places. */
  public *blocks(operands: readonly string[]): Iterable<Cidr | IpRange> {
    for (const operand of operands) for (const { block } of this.read(operand)) yield block;
  }

  private parse(text: string, span?: Span): ListedBlock {
    if (++this.count > LIMITS.items) {
      throw new InputError('more than the limit of 1,000,000 CIDRs in one run; merge the lists in parts', span);
    }
    const parsed = parseBlock(text, this.options);
    if (parsed.ok) return { block: parsed.value, span };
    const help = /[\s,;"']/.test(text)
      ? "write one address, CIDR or range a line, and '#' before anything else"
      : parsed.help;
    const flag = parsed.reason === 'host-bits' ? ', or pass --allow-host-bits' : '';
    throw new InputError(`${parsed.message}; ${help}${flag}`, span);
  }
}
