/** Where a named set is defined and used, and how it is renamed. */
import { InputError } from '../../base/errors';
import { folderOf, joinPath } from '../../base/file-names';
import { memoize } from '../../base/memo';
import { printable, quote } from '../../base/render';
import { formatPlace, placeOf, textOf, type Span } from '../../base/source';
import type { NamedSet } from '../../model/firewall/named-set';
import type { FileText } from '../../readers/loader';
import { PREDEFINED_VARIABLES } from '../../services/firewall/variable-scope';
import { passagesOf, tokenAt } from './passages';
import type { Scope, Scopes } from './scopes';
import { nameIn, type Token } from './tokens';

/** The name at an offset, without its `$`, if a `let` defines it. */
export function setNameAt(scopes: Scopes, source: FileText, offset: number): Span | undefined {
  const token = tokenAt(source, offset)?.token;
  const name = token && nameIn(token);
  return name !== undefined && setsCalled(name, scopes.around(source)).length > 0 ? nameSpanOf(token!) : undefined;
}

export function setsCalled(name: string, scopes: readonly Scope[]): NamedSet[] {
  const sets = scopes.flatMap(({ sets }) => sets.filter((set) => set.name.value === name));
  return [...new Map(sets.map((set) => [formatPlace(placeOf(set.span)), set])).values()];
}

/** The `let` of a name, or the start of the file that an `include` names. */
export function definitionsAt(scopes: Scopes, source: FileText, offset: number): Span[] {
  const token = tokenAt(source, offset)?.token;
  if (token?.role === 'path') {
    const included = scopes.loader.peek(joinPath(folderOf(source.file), token.text.replace(/^"|"$/g, ''))).source;
    return included ? [{ source: included, start: 0, end: 0 }] : [];
  }
  const name = token && nameIn(token);
  return name === undefined ? [] : setsCalled(name, scopes.around(source)).map((set) => set.name.span);
}

/** Each place that names the set, its `let` included. */
export function mentionsOf(scopes: Scopes, name: Span): Token[] {
  const text = textOf(name);
  const files = new Set(scopesSharing(scopes, name).flatMap((scope) => scope.files));
  return [...files].flatMap((file) => mentionsIn(file, text));
}

/**
 * The names to replace.
 *
 * @throws InputError if that could change what a policy does.
 */
export function renameAt(scopes: Scopes, name: Span, newName: string): Span[] {
  const oldName = textOf(name);
  if (!/^\w{1,32}$/.test(newName)) {
    throw new InputError(`${quote(newName)} is not a valid name; use 1 to 32 letters, digits and underscores`);
  }
  if (newName === oldName) return [];
  if (PREDEFINED_VARIABLES.includes(newName)) {
    throw new InputError(`$${newName} is a rule variable that every group has; choose another name`);
  }
  for (const scope of scopesSharing(scopes, name)) {
    const [taken] = scope.files.flatMap((file) => mentionsIn(file, newName));
    if (taken) throw new InputError(`$${newName} is already in use; choose another name`, taken.span);
    if (setsCalled(oldName, [scope]).length > 0) continue;
    const root = printable(scope.files[0]!.file);
    throw new InputError(`$${oldName} is a rule variable in ${root}, which shares a use of it; give it a 'let' there`);
  }
  return mentionsOf(scopes, name).map(nameSpanOf);
}

/** A file that mentions a name binds all the policies that include it to that name, and so on from their files. */
function scopesSharing(scopes: Scopes, name: Span): Scope[] {
  const shared = new Set(scopes.around(name.source as FileText));
  for (const { files } of shared) {
    const mentioning = files.filter((file) => mentionsIn(file, textOf(name)).length > 0);
    for (const scope of mentioning.flatMap((file) => scopes.around(file))) shared.add(scope);
  }
  return [...shared];
}

const namesIn = memoize((file: FileText) =>
  passagesOf(file, 'sentences').flatMap((passage) => passage.tokens().filter((token) => nameIn(token) !== undefined)),
);

function mentionsIn(file: FileText, name: string): Token[] {
  return namesIn(file).filter((token) => nameIn(token) === name);
}

export function nameSpanOf({ span, text }: Token): Span {
  return text.startsWith('$') ? { ...span, start: span.start + 1 } : span;
}
