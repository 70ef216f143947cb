import type { Diagnostic } from '../../base/diagnostic';
import { quote } from '../../base/render';
import { textOf, wholeOf, type Located, type SourceText, type Span } from '../../base/source';
import { fieldOf, type Field, type List } from '../../model/field';
import { enforceLimits } from '../enforce-limits';
import { isHeading } from '../list-headings';
import { findPasted, pastedError } from '../suricata/pasted';
import { domainLines } from './grammar';

export interface ParsedDomains {
  readonly targets: List<Field<string>>;
  readonly diagnostics: Diagnostic[];
}

/** How a line of a hosts file starts. */
const ADDRESS = /^(?:\d+(?:\.\d+){3}|[\da-f]*:[\da-f]*:[\da-f:]*(?:%\w+)?)$/i;

/** The names that every hosts file has for the machine itself. */
const OWN_NAME = /^(?:localhost[46]?(?:\.localdomain[46]?)?|local|broadcasthost|ip6-[a-z]+|0\.0\.0\.0)$/i;

const URL_PARTS = /^([a-z][a-z\d+]*:\/\/)([^/:?#@\s]+)(?::\d+)?([/?#]\S*)?$/i;

/**
 * Parses a file of one domain name a line, or a hosts file. `#` and `;` begin a comment, and the first line may be a
 * heading. Whether AWS takes a name is left to the checks.
 *
 * @throws InputError past a limit on size.
 */
export function parseDomains(source: SourceText): ParsedDomains {
  enforceLimits(source);
  const entries: Located<string>[] = [];
  const faults: Diagnostic[] = [];
  const hosts = new Set<string>();
  let isFirst = true;
  for (const { name, extra } of domainLines(source)) {
    const value = textOf(name);
    const isTitle = isFirst && isHeading(textOf({ ...name, end: (extra ?? name).end }));
    isFirst = false;
    if (isTitle) continue;
    if (!extra) entries.push({ value, span: name });
    else if (ADDRESS.test(value)) {
      // A hosts file names a host once for each IP version, which is no repeat.
      for (const host of hostsIn(extra)) if (hosts.size < hosts.add(host.value).size) entries.push(host);
    } else faults.push(pastedIn(name) ?? moreThanAName(extra));
  }
  return namesFrom(source, entries, faults);
}

/** The names that the entries of a list stand for. An entry that is a URL stands for its host. */
export function namesFrom(
  source: SourceText,
  entries: readonly Located<string>[],
  faults: readonly Diagnostic[],
): ParsedDomains {
  const items: Field<string>[] = [];
  const diagnostics = [...faults];
  const sites = new Set<string>();
  for (const { value, span } of entries) {
    const pasted = pastedIn(span);
    const [, scheme, host, path = ''] = URL_PARTS.exec(value) ?? [];
    if (pasted) diagnostics.push(pasted);
    else if (!scheme || !host) items.push(fieldOf(value, span));
    else {
      const start = Math.min(span.start + scheme.length, span.end);
      const hostSpan = { source, start, end: Math.min(start + host.length, span.end) };
      // Two pages of one site are no repeat either.
      if (sites.size < sites.add(host).size) items.push(fieldOf(host, hostSpan));
      diagnostics.push(urlAsName(hostSpan, host, path.length > 1));
    }
  }
  const complete = diagnostics.every(({ severity }) => severity !== 'error');
  return { targets: { items, complete, span: wholeOf(source) }, diagnostics };
}

function hostsIn(names: Span): Located<string>[] {
  return [...textOf(names).matchAll(/[^ \t]+/g)]
    .filter(([value]) => !OWN_NAME.test(value))
    .map(({ 0: value, index }) => {
      const start = names.start + index;
      return { value, span: { source: names.source, start, end: start + value.length } };
    });
}

function urlAsName(span: Span, host: string, hasPath: boolean): Diagnostic {
  return {
    code: 'url-in-domain-list',
    severity: hasPath ? 'warning' : 'info',
    span,
    message: `the URL is read as ${quote(host)}${hasPath ? ', which takes in every path of that host' : ''}`,
    help: 'write the name alone; AWS refuses a URL if the list is sent as it stands',
  };
}

function pastedIn(word: Span): Diagnostic | undefined {
  const pasted = findPasted(textOf(word));
  if (!pasted) return undefined;
  const span = { source: word.source, start: word.start + pasted.offset, end: word.start + pasted.offset + 1 };
  // A name holds no blank or quote, so only a dash has a plain form there.
  return {
    ...pastedError(pasted, span, 'name'),
    help: pasted.plain === '-' ? pasted.help : 'delete it',
    fix: undefined,
  };
}

function moreThanAName(span: Span): Diagnostic {
  return {
    code: 'domain-list-syntax',
    severity: 'error',
    span,
    message: `${quote(textOf(span).trim())} follows the name on its line`,
    help: "write one name a line, and begin a comment with '#'",
  };
}
