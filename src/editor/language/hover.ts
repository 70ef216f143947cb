/** The parts of a hover. */
import { MarkupKind, type MarkupContent } from 'vscode-languageserver';
import { fenceFor, printable } from '../../base/render';
import { formatPlace, placeOf, textOf } from '../../base/source';
import { countOf, figure } from '../../base/wording';
import type { Compilation } from '../analysis/compilation';
import type { Proof } from '../analysis/proofs';
import type { RuleVariable } from '../analysis/variables';
import { setsCalled } from './names';
import type { Scope } from './scopes';
import { membersOf } from './set-members';

/** Our own Markdown, or lines that may hold the user's text, which are only ever shown as a block of code. */
export type Part = string | { readonly lines: readonly string[] };

const MAX_LINES = 40;
const MAX_LINE_LENGTH = 1000;

export function markupOf(parts: readonly Part[], takesMarkdown: boolean): MarkupContent {
  const texts = parts.map((part) => {
    if (typeof part === 'string') return part;
    const { lines } = part;
    const shown = lines
      .slice(0, MAX_LINES)
      .map((line) => printable(line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}...` : line));
    if (lines.length > MAX_LINES) shown.push(`... and ${countOf(lines.length - MAX_LINES, 'more line')}`);
    const text = shown.join('\n');
    const fence = fenceFor(text, 3);
    return takesMarkdown ? `${fence}text\n${text}\n${fence}` : text;
  });
  return { kind: takesMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText, value: texts.join('\n\n') };
}

/** A file that several policies include may see a different set of one name in each. */
export function aboutSet(name: string, scopes: readonly Scope[]): Part[] {
  const described = scopes.flatMap((scope) =>
    setsCalled(name, [scope])
      .slice(0, 1)
      .map((set): Part[] => {
        const place = `# ${formatPlace(placeOf(set.span))}`;
        const found = membersOf(set, scope.sets);
        if (!found) return ['A set that has an error:', { lines: [...textOf(set.span).split(/\r\n?|\n/), place] }];
        const { kind, members, exceptions } = found;
        const lines = [...members, ...exceptions.map((item) => `except ${item}`)];
        return [`A set of ${kind}, with ${countOf(members.length, 'member')}:`, { lines }, { lines: [place] }];
      }),
  );
  return [...new Map(described.map((parts) => [JSON.stringify(parts), parts])).values()].flat();
}

const PREDEFINED: ReadonlyMap<string, string> = new Map([
  ['$HOME_NET', "Unless the group or its policy gives it a value, it is the range of the firewall's VPC."],
  ['$EXTERNAL_NET', 'Unless the group gives it a value, it is all that is not in `$HOME_NET`.'],
]);

export function aboutVariable(name: string, variables: readonly RuleVariable[]): Part[] {
  const values = new Set(variables.flatMap((variable) => (variable.name === name ? (variable.value ?? []) : [])));
  if (values.size > 0) return ['A rule variable:', { lines: [...values].map((value) => `${name} = ${value}`) }];
  const otherwise = 'Its rule group has to declare it, and `variables` in `rulekit.config.json` can give its value.';
  return [`A rule variable whose value is not known here. ${PREDEFINED.get(name) ?? otherwise}`];
}

export function aboutCompilations(compilations: readonly Compilation[]): Part[] {
  return compilations.flatMap(({ group, rules, least, most, total }): Part[] => {
    if (rules.length === 0) return [];
    const cost = least === most ? countOf(most, 'capacity unit') : `${least} to ${countOf(most, 'capacity unit')}`;
    return [
      `Compiles to ${countOf(rules.length, 'rule')}, and costs ${cost} of the group's ${figure(total)}:`,
      { lines: compilations.length > 1 ? [`# in ${group}`, ...rules] : rules },
    ];
  });
}

export function aboutProofs(proofs: readonly Proof[]): Part[] {
  return proofs.map((proof) => ({ lines: [labelOf(proof, proofs), ...proof.details] }));
}

/** @param all The proofs of the same line. Where there are several, each names its policy. */
export function labelOf({ policy, outcome }: Proof, all: readonly Proof[]): string {
  return all.length > 1 ? `${policy}: ${outcome}` : outcome;
}
