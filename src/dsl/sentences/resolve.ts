/** Puts the members of named sets in the place of their names, in each kind of line. All give undefined after an error. */
import { memoize } from '../../base/memo';
import { textOf, type Located, type Span } from '../../base/source';
import type { Claim } from '../../model/firewall/claim';
import type { Countries, Endpoint, Sentence, Traffic } from '../../model/firewall/sentence';
import type { SetExpression, SetLeaf } from '../../model/firewall/set-expression';
import type { StatefulRule } from '../../model/firewall/stateful-rule';
import { ANY, withoutAny, type NameParts } from './names';
import { ADDRESSES, ADDRESSES_OR_PLACES, CATEGORIES, COUNTRIES, HOSTS, PORTS, type ItemKind } from './set-kinds';
import type { SetScope } from './set-scope';
import { expressionKeeping, expressionOf, partsOf } from './sets';
import { checkVersions } from './traffic';
import { ValueReader } from './values';

export function resolveSentence(sentence: Sentence, scope: SetScope): Sentence | undefined {
  const traffic = resolveTraffic(sentence.traffic, scope);
  return traffic === sentence.traffic ? sentence : traffic && { ...sentence, traffic };
}

export function resolveClaim(claim: Claim, scope: SetScope, takesPlaces: boolean): Claim | undefined {
  const traffic = resolveTraffic(claim.traffic, scope, takesPlaces);
  const unless = claim.unless.flatMap((each) => resolveTraffic(each, scope, takesPlaces) ?? []);
  return traffic && unless.length === claim.unless.length ? { ...claim, traffic, unless } : undefined;
}

/** Returns `written` itself if it names no set. */
export function resolveTraffic(written: Traffic, scope: SetScope, takesPlaces = false): Traffic | undefined {
  // Most phrases name nothing, which their text tells at once.
  if (!textOf(written.span).includes('$')) return written;
  const addresses = takesPlaces ? ADDRESSES_OR_PLACES : ADDRESSES;
  const from = resolveEndpoint(written.from, addresses, scope);
  const to = resolveEndpoint(written.to, addresses, scope);
  const writtenHosts = { members: written.hosts, exceptions: written.exceptHosts ?? [] };
  const hosts = resolveNames(writtenHosts, HOSTS, written.span, scope);
  const categories = resolveCategories(written.categories, scope);
  if (!from || !to || !hosts || categories === null) return undefined;
  if (from === written.from && to === written.to && hosts === writtenHosts && categories === written.categories) {
    return written;
  }
  const reader = new ValueReader();
  checkVersions(from.addresses, to.addresses, written.to.addresses.span, reader);
  if (reader.failed) return scope.add(reader.diagnostics);
  const exceptHosts = hosts.exceptions.length > 0 ? hosts.exceptions : undefined;
  return { ...written, from, to, hosts: hosts.members, exceptHosts, categories, written };
}

function resolveEndpoint(written: Endpoint, kind: ItemKind<SetLeaf>, scope: SetScope): Endpoint | undefined {
  const addresses = resolveSet(written.addresses, kind, scope);
  const names = written.countries && resolveNames(written.countries, COUNTRIES, written.countries.span, scope);
  const ports = resolveSet(written.ports, PORTS, scope);
  if (!addresses || !ports || (written.countries && !names)) return undefined;
  if (addresses === written.addresses && names === written.countries && ports === written.ports) return written;
  if (!names || names.members.length + names.exceptions.length === 0) return { addresses, ports };
  const countries: Countries = { ...names, span: written.countries!.span };
  return { addresses, countries, ports };
}

/** Built once for a set, so that all its uses share the items. */
const sharedExpression = memoize(expressionKeeping);

function resolveSet(written: SetExpression, kind: ItemKind<SetLeaf>, scope: SetScope): SetExpression | undefined {
  if (written.kind !== 'variable' && written.kind !== 'list') return written;
  const writtenParts = partsOf(written);
  const parts = scope.resolve(writtenParts, kind);
  if (!parts || parts === writtenParts) return parts && written;
  const expression = sharedExpression(parts);
  return expression.kind === 'list' ? { ...expression, span: written.span } : expression;
}

const sharedWithoutAny = memoize(withoutAny);

/** Takes and gives names as the model has them, with no members for `any`. */
function resolveNames(
  written: NameParts,
  kind: ItemKind<Located<string>>,
  span: Span,
  scope: SetScope,
): NameParts | undefined {
  if (written.members.length + written.exceptions.length === 0) return written;
  const given = written.members.length > 0 ? written : { ...written, members: [{ value: ANY, span }] };
  const parts = scope.resolve(given, kind);
  if (!parts || parts === given) return parts && written;
  return { members: sharedWithoutAny(parts.members), exceptions: parts.exceptions };
}

/** Null after an error. Categories are told apart by name alone, so an `except` among them is always worked out. */
function resolveCategories(written: Traffic['categories'], scope: SetScope): Traffic['categories'] | null {
  const parts = written && scope.resolve({ members: written, exceptions: [] }, CATEGORIES);
  if (!parts) return written && null;
  return parts.exceptions.length > 0 ? CATEGORIES.spellOut(parts) : parts.members;
}

/** A `raw` rule can use the sets in its header, as it does variables. */
export function resolveRawRule(rule: StatefulRule, scope: SetScope): StatefulRule | undefined {
  let failed = false;
  const resolve = (written: SetExpression, kind: ItemKind<SetLeaf>): SetExpression => {
    if (written.kind === 'not') return { ...written, operand: resolve(written.operand, kind) };
    if (written.kind === 'list') return { ...written, items: written.items.map((item) => resolve(item, kind)) };
    if (!scope.isSet(written, kind)) return written;
    const parts = scope.resolve({ members: [written], exceptions: [] }, kind);
    failed ||= !parts;
    if (!parts) return written;
    scope.spend(parts.members.length + parts.exceptions.length, written.span);
    // The engine does not read a nested negation as subtraction, so the set's exceptions are subtracted here where
    // their values are known.
    const members = parts.exceptions.length > 0 ? kind.spellOut(parts) : undefined;
    return expressionOf(members ? { members, exceptions: [] } : parts, written.span);
  };
  const header = {
    source: resolve(rule.source, ADDRESSES),
    sourcePort: resolve(rule.sourcePort, PORTS),
    destination: resolve(rule.destination, ADDRESSES),
    destinationPort: resolve(rule.destinationPort, PORTS),
  };
  return failed ? undefined : { ...rule, ...header };
}
