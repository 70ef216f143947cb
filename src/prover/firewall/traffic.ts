/** What a phrase, a claim or a sentence says of connections. Nothing else in the prover reads their clauses. */
import { memoize } from '../../base/memo';
import { quote } from '../../base/render';
import type { Located } from '../../base/source';
import type { Fact } from '../../dsl/suricata/keywords/facts';
import { subtract, type Bounds } from '../../ip/intervals';
import { hasPlaceholder } from '../../model/field';
import type { Claim } from '../../model/firewall/claim';
import { NO_HOST_NAME, type Sentence, type Traffic } from '../../model/firewall/sentence';
import { ALL_PROTOCOLS, APPS, protocolsOf, WHOLE_REQUESTS } from '../traffic/conversation';
import { ALL, type Diagram } from '../traffic/diagram';
import type { Header } from '../traffic/header';
import { testsOfHost } from '../traffic/host-shapes';
import type { Space } from '../traffic/space';
import type { TextCondition } from '../traffic/text-test';
import { RuleMatcher } from './matching';
import { needsPorts, shapeOf, type PacketRule } from './rule';
import type { RuleDoubt } from './rule-doubt';
import { TRANSPORTS, type RuleContext } from './stateful-rule';

/** What the variables of a phrase mean. */
export type PhraseContext = Pick<RuleContext, 'addresses' | 'ports'>;

/** Whatever describes a set of connections. */
export type Described = Traffic | Pick<Claim, 'traffic' | 'unless'> | Pick<Sentence, 'traffic' | 'unless' | 'action'>;

/** The connections that a phrase, a claim or a sentence describes, of those whose request fits one packet. */
export function connectionsOf(described: Described, context: PhraseContext, space: Space): Diagram {
  return space.and(wholeRequests(space), anyConnectionsOf(described, context, space));
}

/** `connectionsOf`, with those whose ClientHello comes in two packets. */
export function anyConnectionsOf(described: Described, context: PhraseContext, space: Space): Diagram {
  const matcher = new RuleMatcher(space, ALL);
  const matchedBy = (rules: readonly PacketRule[]): Diagram =>
    space.firstOf(rules.flatMap((rule) => [matcher.matches(rule, 'syn'), matcher.matches(rule, 'request')]));
  const inPhrase = (traffic: Traffic): Diagram => matchedBy(rulesForTraffic(traffic, context));
  return !('traffic' in described)
    ? inPhrase(described)
    : 'action' in described
      ? matchedBy(rulesForSentence(described, context))
      : space.minus(inPhrase(described.traffic), space.firstOf(described.unless.map(inPhrase)));
}

/** The connections whose request fits one packet, which are what proofs are about. */
export function wholeRequests(space: Space): Diagram {
  return space.where('kind', WHOLE_REQUESTS);
}

/** A sentence as its author means it: a rule for each protocol, which decides a connection as it opens. */
export function rulesForSentence(
  { traffic, action, unless }: Pick<Sentence, 'traffic' | 'unless' | 'action'>,
  context: PhraseContext,
): PacketRule[] {
  return rulesForTraffic(traffic, context, action.value, unless);
}

/** A phrase as rules that know all that a connection will carry. They differ only in their shapes. */
export function rulesForTraffic(
  traffic: Traffic,
  context: PhraseContext,
  action: PacketRule['action'] = 'pass',
  unless: readonly Located<string>[] = [],
): PacketRule[] {
  const header = headerOf(traffic, context);
  const [conditions, doubt] = [hostConditionsOf(traffic), doubtOf(traffic)];
  const leftOut = unless.map(({ value }) => value);
  return traffic.protocols.map(({ value: protocol }) => ({
    action,
    origin: 'written',
    shape: shapeOf({
      type: 'sentence',
      protocols: leftOut.reduce((rest, name) => (isApp(name) ? rest : subtract(rest, under(name))), under(protocol)),
      apps: [protocol, ...leftOut].flatMap((name, index) => (isApp(name) ? { name, negated: index > 0 } : [])),
      needsPorts: needsPorts(header),
    }),
    header,
    conditions,
    doubt,
    name: `the ${action} rule`,
    span: traffic.span,
  }));
}

export function headerOf({ from, to }: Traffic, context: PhraseContext): Header {
  return {
    source: context.addresses.readPlainly(from.addresses),
    sourcePort: context.ports.readPlainly(from.ports),
    destination: context.addresses.readPlainly(to.addresses),
    destinationPort: context.ports.readPlainly(to.ports),
  };
}

const isApp = (protocol: string): boolean => APPS.some((app) => app === protocol);

/** The IP protocols that a protocol of sentences is, or may run over. */
function under(protocol: string): Bounds<number> {
  return isApp(protocol) ? ALL_PROTOCOLS : (TRANSPORTS.get(protocol) ?? protocolsOf(Number(protocol)));
}

const NO_HOSTS: readonly Located<string>[] = [];

/** Read once for each list, because the sentences that use a named set share its list. */
const readHosts = memoize((hosts: readonly Located<string>[]) => {
  const known = hosts.filter(({ value }) => value !== NO_HOST_NAME && !hasPlaceholder(value));
  return {
    tests: known.flatMap(({ value }) => testsOfHost(value)),
    hasNone: hosts.some(({ value }) => value === NO_HOST_NAME),
    unknown: hosts.find(({ value }) => hasPlaceholder(value)),
  };
});

/** A name with a placeholder may be any name, so the condition is then the wider one, and `doubtOf` narrows it. */
function hostConditionsOf({ hosts, exceptHosts = NO_HOSTS }: Traffic): TextCondition[] {
  const [members, exceptions] = [readHosts(hosts), readHosts(exceptHosts)];
  const orAbsent = (hosts.length === 0 || members.hasNone) && !exceptions.hasNone;
  if (hosts.length > 0 && !members.unknown) {
    const unless = exceptions.tests.length > 0 ? exceptions.tests : undefined;
    return [{ field: 'host', negated: false, anyOf: members.tests, unless, orAbsent: orAbsent || undefined }];
  }
  return exceptHosts.length > 0 ? [{ field: 'host', negated: true, anyOf: exceptions.tests, orAbsent }] : [];
}

function doubtOf(traffic: Traffic): RuleDoubt | undefined {
  const { hosts, exceptHosts = NO_HOSTS, span } = traffic;
  const unknown = readHosts(hosts).unknown ?? readHosts(exceptHosts).unknown;
  const unread = unknown && {
    key: [hosts, exceptHosts].map((list) => list.map(({ value }) => value).join()).join(' except '),
    cause: `the value of ${quote(unknown.value)}`,
    span: unknown.span,
  };
  const facts = factsOf(traffic);
  if (facts.length === 0) return unread;
  const cause = `the ${facts[0]!.about === 'country' ? 'country' : 'category'} that the phrase asks for`;
  return { cause, span, parts: { facts, tests: [], unread } };
}

/** What a phrase asks of the databases of countries and categories. All of it must hold. */
export function factsOf({ from, to, categories }: Traffic): Fact[] {
  const valuesOf = (items: readonly Located<string>[]): string[] => items.map(({ value }) => value);
  const countries = (['source', 'destination'] as const).flatMap((ends, index): Fact | [] => {
    const named = [from, to][index]!.countries;
    if (!named) return [];
    const [members, exceptions] = [valuesOf(named.members), valuesOf(named.exceptions)];
    return members.length > 0
      ? { about: 'country', ends, countries: members.filter((code) => !exceptions.includes(code)), negated: false }
      : { about: 'country', ends, countries: exceptions, negated: true, orNowhere: true };
  });
  return categories ? [...countries, { about: 'name', categories: valuesOf(categories) }] : countries;
}
