import { quote } from '../../base/render';
import { stateUsesOf, type StateUse } from '../../dsl/suricata/keywords/state';
import { meaningOf } from '../../dsl/suricata/keywords/table';
import { applicationName, isAppProtocol } from '../../dsl/suricata/protocols';
import { ACTION_EFFECTS, actionsOf } from '../../dsl/suricata/rule-meaning';
import { unquote } from '../../dsl/suricata/strings';
import { intersect, type Bounds } from '../../ip/intervals';
import type { IpSet } from '../../ip/ip-set';
import type { PortSet } from '../../ip/port-set';
import { hasPlaceholder } from '../../model/field';
import { isCompiled } from '../../model/firewall/sentence';
import { sidOf, type RuleOption, type StatefulRule } from '../../model/firewall/stateful-rule';
import { ALL_PROTOCOLS, PROTOCOL, protocolsOf } from '../traffic/conversation';
import type { Doubt } from '../traffic/doubt';
import type { Header } from '../traffic/header';
import type { HeaderSet, HeaderSetReader } from '../traffic/header-set';
import { readOptions, type Requirements } from './options';
import { fingerprintOfHeader } from './policy-fingerprint';
import { needsPorts, shapeOf, type PacketRule, type RuleType } from './rule';
import { canonicalText, textWithoutSets, ruleDoubtOf, sortOptions, type SortedOptions } from './rule-doubt';
import type { Slot } from './walk-order';

/** What a rule's text means in its group and policy. */
export interface RuleContext {
  readonly addresses: HeaderSetReader<IpSet>;
  readonly ports: HeaderSetReader<PortSet>;
  homeNet(): HeaderSet<IpSet>;
  /** Equal for two policies only if they are the same throughout. */
  policyFingerprint(): string;
}

export const TRANSPORTS: ReadonlyMap<string, Bounds<number>> = new Map([
  ['ip', ALL_PROTOCOLS],
  ['tcp', protocolsOf(PROTOCOL.tcp)],
  ['udp', protocolsOf(PROTOCOL.udp)],
  ['icmp', protocolsOf(PROTOCOL.icmp, PROTOCOL.icmpv6)],
  ['icmpv4', protocolsOf(PROTOCOL.icmp)],
  ['icmpv6', protocolsOf(PROTOCOL.icmpv6)],
  ['sctp', protocolsOf(PROTOCOL.sctp)],
]);

/** A written rule that is read only on demand, because a large file has tens of thousands and most are never asked for. */
export class RuleSlot implements Slot {
  public readonly action: PacketRule['action'];
  public readonly stateUses: readonly StateUse[];
  private made?: PacketRule[];

  constructor(
    public readonly written: StatefulRule,
    private readonly context: RuleContext,
    private readonly origin: PacketRule['origin'],
  ) {
    this.action = actionsOf(written)[0] ?? 'alert';
    this.stateUses = stateUsesOf(written);
  }

  public rules(): PacketRule[] {
    return (this.made ??= this.make(true));
  }

  public sketch(): PacketRule[] {
    return this.make(false);
  }

  private make(withPatterns: boolean): PacketRule[] {
    const { written, context, origin } = this;
    const sorted = sortOptions(written.options, applicationName(written.protocol.value));
    const needs = { ...readOptions({ ...written, options: sorted.others }, withPatterns), sorted };
    return actionsOf(written).map((action) => toPacketRule(written, needs, action, context, origin));
  }
}

interface Needs extends Requirements {
  readonly sorted: SortedOptions;
}

function toPacketRule(
  rule: StatefulRule,
  needs: Needs,
  action: PacketRule['action'],
  context: RuleContext,
  origin: PacketRule['origin'],
): PacketRule {
  const protocol = applicationName(rule.protocol.value);
  const isApp = isAppProtocol(protocol);
  const header: Header = {
    source: context.addresses.read(rule.source),
    sourcePort: context.ports.read(rule.sourcePort),
    destination: context.addresses.read(rule.destination),
    destinationPort: context.ports.read(rule.destinationPort),
  };
  const unread = doubtAbout(rule, needs, isApp || TRANSPORTS.has(protocol), header, context);
  // The engine refuses a keyword that the header's protocol does not have.
  const apps = isApp ? [protocol] : [...needs.inspected];
  const sid = sidOf(rule);
  const { ipProtocols, detected, looksAt, state, logs } = needs.meaning;
  return {
    action,
    origin,
    shape: shapeOf({
      type: unread ? 'unknown' : typeOf(needs, isApp, header),
      protocols: intersect(TRANSPORTS.get(protocol.replace(/-(pkt|stream)$/, '')) ?? ALL_PROTOCOLS, ipProtocols),
      apps: [...apps.map((name) => ({ name, negated: false })), ...detected],
      needsPorts: needsPorts(header),
      needsPayload: looksAt.has('data') || readsCategory(needs),
      toServer: needs.toServer,
      readsResponses: needs.readsResponses,
      state,
    }),
    header,
    bothWays: rule.direction.value !== '->',
    conditions: needs.conditions,
    doubt: ruleDoubtOf(rule, needs.sorted, unread),
    sid,
    logs: logs ?? action !== 'pass',
    name: nameOf(rule, sid),
    span: rule.span,
    written: rule,
    sentence: rule.sentence,
  };
}

function nameOf(rule: StatefulRule, sid: number | undefined): string {
  if (!isCompiled(rule)) return sid === undefined ? `the ${rule.action.value} rule` : `sid ${sid}`;
  const purposes = {
    sentence: 'the sentence',
    'other-packets': 'a rule that supports a sentence',
    'default-action': "the default action's stand-in for a sentence",
  };
  return purposes[rule.serves];
}

/** The engine puts a rule in the first of these classes that fits it. */
function typeOf(needs: Needs, isApp: boolean, { source, destination }: Header): RuleType {
  const { inspected, meaning, sorted } = needs;
  if (inspected.size > 0 || readsCategory(needs)) return 'transaction';
  if (meaning.state || sorted.facts.length > 0 || sorted.tests.length > 0) return 'packet';
  if (meaning.detected.length > 0) return 'detection';
  if (isApp) return 'application';
  if (meaning.direction || sorted.changesByPacket) return 'packet';
  return source.negates || destination.negates ? 'like-ip-only' : 'ip-only';
}

/** Whether an option tests what other rules may have recorded. A counter, or an option that only records, does not. */
function readsLastingState(option: RuleOption): boolean {
  const { keyword, value = '' } = option;
  const onlyRecords = /^(x|host)bits$/.test(keyword) && /^\s*(set|unset|toggle|noalert)\b/.test(value);
  return !!meaningOf(option).remembers && keyword !== 'threshold' && keyword !== 'detection_filter' && !onlyRecords;
}

function readsCategory({ sorted }: Needs): boolean {
  return sorted.facts.some(({ about }) => about !== 'country');
}

function doubtAbout(
  rule: StatefulRule,
  { unread: option, sorted, meaning }: Needs,
  protocolIsModelled: boolean,
  header: Header,
  context: RuleContext,
): Doubt | undefined {
  const { action, protocol, direction } = rule;
  const odd = [
    !ACTION_EFFECTS.has(action.value) && action,
    !protocolIsModelled && protocol,
    direction.value !== '->' && direction.value !== '<>' && direction,
  ].find((part) => part !== false);
  if (!odd && !option) return undefined;
  const text = odd ? odd.value : (option!.value ?? '');
  return {
    span: odd ? odd.span : option!,
    cause: hasPlaceholder(text)
      ? `the value of ${quote(unquote(text).text)}`
      : `${quote(odd ? odd.value : option!.keyword)}, which is outside the model as it is used here`,
    fingerprint: () => {
      // What is remembered may change between two rules with one text, so the sid keeps them apart.
      if (sorted.others.some(readsLastingState)) {
        return `${canonicalText(rule)} ${sidOf(rule)} ${context.policyFingerprint()}`;
      }
      // Options see the packet and not how the header is spelt. But the header says what a counter counts, and a
      // negated address changes the packets on which a rule that reads no data is tried.
      const counts = sorted.others.some((each) => meaningOf(each).remembers);
      const negates = !meaning.looksAt.has('data') && Boolean(header.source.negates || header.destination.negates);
      return `${textWithoutSets(rule)} ${negates} ${counts ? fingerprintOfHeader(header) : ''}`;
    },
  };
}
