import { CompletionItemKind, MarkupKind, type CompletionItem } from 'vscode-languageserver';
import { folderOf, joinPath } from '../../base/file-names';
import { printable } from '../../base/render';
import { lineAt } from '../../base/source';
import { printNamedSet } from '../../dsl/sentences/print';
import { lookOf, type Look } from '../../dsl/sentences/set-kinds';
import { KEYWORDS } from '../../dsl/suricata/keywords/table';
import type { FileText } from '../../readers/loader';
import type { RuleVariable } from '../analysis/variables';
import { rangeOf } from '../positions';
import { choicesFor, PROBE } from './choices';
import { countryName, helpFor } from './help';
import { kindInEditor, tokenAt } from './passages';
import { ROLE_NAMES } from './rule-help';
import type { Scopes } from './scopes';
import { takesSets, type Role, type Token } from './tokens';

const KINDS: Readonly<Partial<Record<Role, CompletionItemKind>>> = {
  action: CompletionItemKind.Keyword,
  clause: CompletionItemKind.Keyword,
  verdict: CompletionItemKind.Keyword,
  option: CompletionItemKind.Function,
  direction: CompletionItemKind.Operator,
};

const DETAIL_LENGTH = 80;

/** What could stand at an offset. The editor narrows the list by what is typed of the word. */
export function complete(
  scopes: Scopes,
  source: FileText,
  offset: number,
  variables: readonly RuleVariable[],
): CompletionItem[] {
  // With a letter at the cursor and nothing after it, there is a token even where no word has been begun.
  const probed = { ...source, text: source.text.slice(0, offset) + PROBE };
  const found = tokenAt(probed, probed.text.length, kindInEditor(source));
  if (!found || found.token.span.start < lineAt(source, offset).start) return [];
  const { token, passage } = found;
  const items = [
    ...(takesSets(token.role) ? namesFor(token, scopes, source, variables) : []),
    ...(token.role === 'path' ? filesFor(token, scopes, source) : []),
    ...choicesFor(token, passage).map((label) => itemOf(label, token)),
  ];
  // Editors close a quote as soon as it is opened, and the item brings its own.
  const end = token.text.startsWith('"') && source.text[offset] === '"' ? offset + 1 : offset;
  const range = rangeOf({ source, start: token.span.start, end });
  return items.map((item) => ({ ...item, textEdit: { range, newText: item.label } }));
}

function itemOf(label: string, token: Token): CompletionItem {
  const { role, text, option } = token;
  const item = { label, kind: KINDS[role] ?? CompletionItemKind.EnumMember };
  const country = role === 'country' || option?.keyword === 'geoip' ? countryName(label) : undefined;
  if (country) return { ...item, detail: country, filterText: `${label} ${country}` };
  if (label.startsWith('"')) return { ...item, filterText: text.startsWith('"') ? label : label.slice(1, -1) };
  const help = role === 'value' ? undefined : helpFor({ ...token, text: label });
  const detail = role === 'option' ? ROLE_NAMES[KEYWORDS.get(label)!.role] : undefined;
  return { ...item, detail, documentation: help && { kind: MarkupKind.Markdown, value: help } };
}

/** The named sets and rule variables that can be of the token's kind. */
function namesFor(
  { role }: Token,
  scopes: Scopes,
  source: FileText,
  variables: readonly RuleVariable[],
): CompletionItem[] {
  const wanted: Look = role === 'address' ? 'addresses' : role === 'port' ? 'ports' : 'names';
  const fits = (look: Look | undefined): boolean => role === 'member' || look === undefined || look === wanted;
  const sets = scopes.around(source).flatMap((scope) => scope.sets);
  const defined = new Set(sets.map(({ name }) => `$${name.value}`));
  const details = new Map([
    ...variables
      .filter(({ name, holds }) => !defined.has(name) && (role === 'member' || holds === wanted))
      .map(({ name, value }) => [name, value] as const),
    ...sets
      .filter(({ name, members }) => /^\w+$/.test(name.value) && fits(members[0] && lookOf(members[0].value)))
      .map((set) => [`$${set.name.value}`, printNamedSet(set)] as const),
  ]);
  return [...details].map(([label, detail]) => ({
    label,
    kind: CompletionItemKind.Variable,
    detail: detail && printable(detail.length > DETAIL_LENGTH ? `${detail.slice(0, DETAIL_LENGTH)}...` : detail),
  }));
}

/** The files of sentences in the folder that the path has come to. */
function filesFor({ text }: Token, { loader }: Scopes, source: FileText): CompletionItem[] {
  const typed = /^"?(.*\/|)/s.exec(text)![1]!;
  const folder = joinPath(folderOf(source.file), typed);
  return loader
    .namesIn(folder)
    .filter((name) => /^[^"\p{C}]+\.fw$/iu.test(name) && loader.peek(joinPath(folder, name)).source !== source)
    .map((name) => ({ label: `"${typed}${name}"`, kind: CompletionItemKind.File }));
}
