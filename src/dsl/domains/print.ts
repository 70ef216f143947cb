import { InputError } from '../errors';
import { quote } from '../render';

/**
 * The text of a domain list: one name a line.
 *
 * @throws InputError for a name that would not be read back as one name.
 */
export function printDomains(names: readonly string[]): string {
  const unfit = names.find((name) => !/^[^\s#]+$/.test(name));
  if (unfit !== undefined) throw new InputError(`${quote(unfit)} is not one name; give each without blanks or '#'`);
  return names.map((name) => `${name}\n`).join('');
}
