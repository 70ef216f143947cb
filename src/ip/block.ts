import { Cidr } from './cidr';
import { IpRange } from './ip-range';
import type { Parsed } from './parsed';

/** How strictly a set reads its text. */
export interface IpSetParseOptions {
  /**
   * Read `10.0.0.1/24` as `10.0.0.0/24` instead of refusing it.
   * @default false
   */
  readonly allowHostBits?: boolean;
}

/** Reads one address, CIDR or range. */
export function parseBlock(text: string, options?: IpSetParseOptions): Parsed<Cidr | IpRange> {
  return text.includes('-') && /^[\da-f.:]+-[\da-f.:]*$/i.test(text)
    ? IpRange.tryParse(text)
    : Cidr.tryParse(text, { allowHostBits: options?.allowHostBits, allowBareAddress: true });
}
