/** Gives the syntax of a traffic phrase its meaning, with `$NAME` left as it stands. */
import type { Located, Span } from '../../base/source';
import { IpSet } from '../../ip/ip-set';
import type { Countries, Endpoint, Traffic } from '../../model/firewall/sentence';
import type { SetExpression } from '../../model/firewall/set-expression';
import type { EndpointSyntax, SetSyntax, TrafficSyntax, Word } from './grammar';
import { leavesNoName, withoutAny, type NameParts } from './names';
import { addressesOf, expressionOf, portsOf, type SetKind, type SetParts } from './sets';
import type { ValueReader } from './values';
import { hasPorts, PROTOCOLS_WITH_CATEGORIES, PROTOCOLS_WITH_HOSTS } from './vocabulary';

/** The traffic that the words make, or undefined when the reader has reported an error. */
export function trafficFrom(syntax: TrafficSyntax, reader: ValueReader): Traffic | undefined {
  const protocols = protocolsFrom(syntax.protocols, reader);
  const from = endpointFrom(syntax.from, syntax.protocols[0]!.span, reader);
  const to = endpointFrom(syntax.to, syntax.protocols[0]!.span, reader);
  const hosts = syntax.hosts && namesFrom(syntax.hosts, 'host', reader);
  const categories = syntax.categories?.flatMap((word) => reader.category(word) ?? []);
  if (protocols.length === 0 || !from || !to) return undefined;

  const lacking = (has: (protocol: string) => boolean): string | undefined =>
    protocols.find(({ value }) => !has(value))?.value.replace(/^(?=\d)/, 'protocol ');
  for (const { ports } of [from, to]) {
    const name = ports.kind !== 'any' && lacking(hasPorts);
    if (name) reader.error(ports.span, `${name} has no ports`, "leave out 'port', or use tcp or udp");
  }
  const hostless = hosts && lacking((protocol) => PROTOCOLS_WITH_HOSTS.includes(protocol));
  if (hostless) {
    const help = `use ${PROTOCOLS_WITH_HOSTS.join(', ')}, or match an address`;
    reader.error(syntax.hosts!.members[0]!.span, `${hostless} names no host`, help);
  }
  const unsorted = categories && lacking((protocol) => PROTOCOLS_WITH_CATEGORIES.includes(protocol));
  if (unsorted) {
    const help = `use ${PROTOCOLS_WITH_CATEGORIES.join(', ')}, whose hosts AWS sorts into categories`;
    reader.error(syntax.categories![0]!.span, `${unsorted} has no categories`, help);
  }
  checkVersions(from.addresses, to.addresses, to.addresses.span, reader);
  if (reader.failed) return undefined;
  const names = hosts ? withoutAny(hosts.members) : [];
  const exceptHosts = hosts?.exceptions.length ? hosts.exceptions : undefined;
  return { protocols, protocol: protocols[0]!, from, to, hosts: names, exceptHosts, categories, span: syntax.span };
}

export function protocolsFrom(words: readonly Word[], reader: ValueReader): Located<string>[] {
  const protocols: Located<string>[] = [];
  for (const word of words) {
    const protocol = reader.protocol(word);
    if (protocols.some(({ value }) => value === protocol?.value)) {
      reader.error(word.span, `${protocol!.value} is given twice`, 'keep one of them');
    } else if (protocol) protocols.push(protocol);
  }
  return protocols;
}

export function checkVersions(from: SetExpression, to: SetExpression, span: Span, reader: ValueReader): void {
  if (from.kind === 'any' || to.kind === 'any') return;
  const [sources, destinations] = [addressesOf(from).atMost, addressesOf(to).atMost];
  if ([IpSet.ALL_IPV4, IpSet.ALL_IPV6].some((all) => sources.overlaps(all) && destinations.overlaps(all))) return;
  const help = 'give both sides addresses of one version';
  reader.error(span, 'one side is IPv4 and the other IPv6, so nothing matches', help, 'empty-sentence');
}

export function reportEmptySet(span: Span, item: string, reader: ValueReader): undefined {
  const help = "put the larger set before 'except', and the part to leave out after it";
  return reader.error(span, `'except' leaves no ${item}`, help, 'empty-sentence');
}

/** From the first item to the last. */
export function spanOfSet({ members, exceptions }: SetParts<{ readonly span: Span }>): Span {
  return { ...members[0]!.span, end: (exceptions.at(-1) ?? members.at(-1)!).span.end };
}

/** What is left out has no text, so it takes the span of its nearest neighbour. */
function endpointFrom(syntax: EndpointSyntax | undefined, near: Span, reader: ValueReader): Endpoint | undefined {
  const addresses = setFrom(syntax?.addresses, 'address', near, reader);
  const names = syntax?.countries && namesFrom(syntax.countries, 'country', reader);
  const countries = names && countriesOf(names, spanOfSet(syntax.countries!));
  const ports = setFrom(syntax?.ports, 'port', addresses?.span ?? near, reader);
  return addresses && ports && (countries ? { addresses, countries, ports } : { addresses, ports });
}

/** Undefined for any country. */
export function countriesOf({ members, exceptions }: NameParts, span: Span): Countries | undefined {
  const named = withoutAny(members);
  return named.length + exceptions.length > 0 ? { members: named, exceptions, span } : undefined;
}

function setFrom(
  syntax: SetSyntax | undefined,
  kind: SetKind,
  near: Span,
  reader: ValueReader,
): SetExpression | undefined {
  if (!syntax) return { kind: 'any', span: near };
  const members = syntax.members.flatMap((word) => reader.leaf(word, kind) ?? []);
  const exceptions = syntax.exceptions.flatMap((word) => reader.leaf(word, kind) ?? []);
  if (members.length < syntax.members.length || exceptions.length < syntax.exceptions.length) return undefined;
  const span = spanOfSet(syntax);
  const expression = expressionOf({ members, exceptions }, span);
  if (exceptions.length === 0) return expression;

  const names = new Set(syntax.exceptions.map(({ value }) => value));
  const { atMost } = kind === 'address' ? addressesOf(expression) : portsOf(expression);
  if (!atMost.isEmpty && !syntax.members.every(({ value }) => names.has(value))) return expression;
  return reportEmptySet(span, kind, reader);
}

function namesFrom(syntax: SetSyntax, kind: 'host' | 'country', reader: ValueReader): NameParts | undefined {
  const members = syntax.members.flatMap((word) => reader[kind](word) ?? []);
  const exceptions = syntax.exceptions.flatMap((word) => reader[kind](word) ?? []);
  if (members.length < syntax.members.length || exceptions.length < syntax.exceptions.length) return undefined;
  const names = { members, exceptions };
  return leavesNoName(names) ? reportEmptySet(spanOfSet(syntax), kind, reader) : names;
}
