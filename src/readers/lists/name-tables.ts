/** Tells a table or JSON of domain names from other files, without parsing it. */
import { lazily } from '../../base/memo';

// A pattern with Unicode properties takes milliseconds to build, so each one below waits for a file that needs it.
const NAME = String.raw`(?:https?://)?[*.]*(?:[\p{L}\p{N}_-]+\.)+\p{L}[\p{L}\p{N}-]+\.?(?::\d+)?(?:/[^\s",;]*)?`;

/** A cell that holds a name or a URL. */
export const nameCell: () => RegExp = lazily(() => new RegExp(`^${NAME}$`, 'u'));

const row = lazily(() => new RegExp(String.raw`(?:^|[,;\t]) *(?:" *)?${NAME}(?: *")? *(?:[,;\t]|$)`, 'u'));
const KEY = String.raw`"\w*(?:domain|fqdn|host|url|allow|deny|block)\w*"\s*:\s*`;

/** A list of names; one under a key that says so; or a list of flat objects, of which the first has a name. */
const jsonList = lazily(
  () =>
    new RegExp(String.raw`^\s*(?:(?:\{[^{}[\]]*${KEY})?\[\s*(?:\{[^{}[\]]*(?:${KEY}|"name"\s*:\s*))?)"${NAME}"`, 'iu'),
);

/** In a folder, much else is a table with a host name in it, so the file's name must say what it lists. */
export const NAMES_OF_NAME_TABLES =
  /(?:domain|fqdn|(?:allow|deny|block|white|black)[-_ ]?list).*\.(?:[ct]sv|json|txt)$/i;

export function isJsonOfNames(text: string): boolean {
  return /^\s*[[{]/.test(text) && jsonList().test(text.slice(0, 2000));
}

export function isTableOfNames(lines: readonly string[]): boolean {
  return lines.filter((line) => row().test(line.slice(0, 500))).length >= lines.length / 4;
}
