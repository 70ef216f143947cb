import type { SourceText } from '../../base/source';
import { namesFrom, parseDomains, type ParsedDomains } from '../../dsl/domains/parse';
import { itemsIn } from './items';
import { nameCell } from './name-tables';

/**
 * Reads a list of domain names, however it is kept: one a line, as a hosts file, as a table or as JSON.
 *
 * @throws InputError past a limit on size.
 */
export function readNameList(source: SourceText, column?: string): ParsedDomains {
  const listed = itemsIn(source, { noun: 'names', looksLike: nameCell() }, column);
  if (!listed) return parseDomains(source);
  return listed.fault
    ? namesFrom(source, [], [{ ...listed.fault, code: 'domain-list-syntax', severity: 'error' }])
    : namesFrom(source, listed.items, []);
}
