import { Cidr, type CidrParseOptions } from './cidr';
import { IpRange } from './ip-range';
import type { Parsed } from './parsed';

export type IpSetParseOptions = Pick<CidrParseOptions, 'allowHostBits'>;

/** Reads one address, CIDR or range. */
export function parseBlock(text: string, options?: IpSetParseOptions): Parsed<Cidr | IpRange> {
  return text.includes('-') && /^[\da-f.:]+-[\da-f.:]*$/i.test(text)
    ? IpRange.tryParse(text)
    : Cidr.tryParse(text, { allowHostBits: options?.allowHostBits, allowBareAddress: true });
}
