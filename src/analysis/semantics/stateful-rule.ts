import { hasPlaceholder } from '../../dsl/model/field';
import { optionOf, sidOf, type RuleOption, type StatefulRule } from '../../dsl/model/stateful-rule';
import { quote } from '../../dsl/render';
import { printRule } from '../../dsl/suricata/print';
import { intersect, type Bounds } from '../../ip/intervals';
import type { IpSet } from '../../ip/ip-set';
import type { PortSet } from '../../ip/port-set';
import { ALL_PROTOCOLS, PROTOCOL, protocolsOf } from './conversation';
import { isAppProtocol, roleOf } from './keyword-roles';
import type { MembersReader } from './members';
import { appName, readOptions, type Requirements } from './options';
import { needsPorts, shapeOf, type Doubt, type Header, type PacketRule, type RuleType } from './rule';

/** What a rule's text means in its group and policy. */
export interface RuleContext {
  readonly addresses: MembersReader<IpSet>;
  readonly ports: MembersReader<PortSet>;
  /** The key of the doubt about a rule whose matching options are these. */
  doubtKey(text: string, remembers: boolean): string;
}

const ACTIONS: ReadonlyMap<string, PacketRule['action']> = new Map([
  ['pass', 'pass'],
  ['drop', 'drop'],
  ...['reject', 'rejectsrc', 'rejectdst', 'rejectboth'].map((name) => [name, 'reject'] as const),
  ['alert', 'alert'],
]);

export const TRANSPORTS: ReadonlyMap<string, Bounds<number>> = new Map([
  ['ip', ALL_PROTOCOLS],
  ['tcp', protocolsOf(PROTOCOL.tcp)],
  ['udp', protocolsOf(PROTOCOL.udp)],
  ['icmp', protocolsOf(PROTOCOL.icmp, PROTOCOL.icmpv6)],
  ['icmpv4', protocolsOf(PROTOCOL.icmp)],
  ['icmpv6', protocolsOf(PROTOCOL.icmpv6)],
  ['sctp', protocolsOf(PROTOCOL.sctp)],
]);

/** Options whose result depends on earlier packets, and so on the other rules of the policy. */
const REMEMBERING = new Set(['flowbits', 'flowint', 'flowvar', 'pktvar', 'xbits', 'hostbits', 'dataset', 'lua']);

/** One rule, or two when its action is not known. */
export function toPacketRules(rule: StatefulRule, context: RuleContext, origin: PacketRule['origin']): PacketRule[] {
  const needs = readOptions(rule.options);
  const protocol = appName(rule.protocol.value);
  const isApp = isAppProtocol(protocol);
  const header: Header = {
    source: context.addresses.read(rule.source),
    sourcePort: context.ports.read(rule.sourcePort),
    destination: context.addresses.read(rule.destination),
    destinationPort: context.ports.read(rule.destinationPort),
  };
  // Once a rule bypasses a flow the engine stops looking at it, which is a pass by another name.
  const named = ACTIONS.get(rule.action.value);
  const action = named === 'alert' && optionOf(rule, 'bypass') ? 'pass' : named;
  const doubt = doubtAbout(rule, needs.unread, isApp || TRANSPORTS.has(protocol), context);
  const apps = new Set(isApp ? [protocol, ...needs.inspected] : needs.inspected);
  const sid = sidOf(rule);
  const lowered = {
    origin,
    shape: shapeOf({
      type: doubt ? 'unknown' : typeOf(needs, isApp, header),
      protocols: intersect(TRANSPORTS.get(protocol.replace(/-(pkt|stream)$/, '')) ?? ALL_PROTOCOLS, needs.protocols),
      apps: [...[...apps].map((name) => ({ name, negated: false })), ...needs.detected],
      needsPorts: needsPorts(header),
      needsPayload: needs.needsPayload,
      toServer: needs.toServer,
      state: needs.state,
    }),
    header,
    bothWays: rule.direction.value !== '->',
    conditions: needs.conditions,
    doubt,
    sid,
    logs: action === 'pass' ? optionOf(rule, 'alert') !== undefined : !rule.options.some(silences),
    name: sid === undefined || rule.sentence ? `the ${rule.action.value} rule` : `sid ${sid}`,
    span: rule.span,
    written: rule,
    sentence: rule.sentence,
  };
  if (action) return [{ action, ...lowered }];
  if (!hasPlaceholder(rule.action.value)) return [];
  return (['pass', 'drop'] as const).map((possible) => ({
    action: possible,
    ...lowered,
    doubt: { ...doubt!, key: `${possible} ${doubt!.key}` },
  }));
}

function silences({ keyword, value }: RuleOption): boolean {
  return keyword === 'noalert' || (keyword === 'flowbits' && value === 'noalert');
}

/** The first row that fits. */
function typeOf(needs: Requirements, isApp: boolean, { source, destination }: Header): RuleType {
  if (needs.inspected.size > 0) return 'transaction';
  if (needs.state) return 'packet';
  if (needs.detected.length > 0) return 'detection';
  if (isApp) return 'application';
  if (needs.toServer !== undefined) return 'packet';
  return source.negates || destination.negates ? 'like-ip-only' : 'ip-only';
}

function doubtAbout(
  rule: StatefulRule,
  option: RuleOption | undefined,
  protocolIsModelled: boolean,
  context: RuleContext,
): Doubt | undefined {
  const { action, protocol, direction } = rule;
  const odd = [
    !ACTIONS.has(action.value) && action,
    !protocolIsModelled && protocol,
    direction.value !== '->' && direction.value !== '<>' && direction,
  ].find((part) => part !== false);
  if (!odd && !option) return undefined;
  let key: string | undefined;
  return {
    span: odd ? odd.span : option!,
    get cause(): string {
      const text = odd ? odd.value : (option!.value ?? '');
      if (hasPlaceholder(text)) return `the value of ${quote(text)}`;
      return `${quote(odd ? odd.value : option!.keyword)}, which is outside the model as it is used here`;
    },
    // Printing is slow, and most rules of a large file never come into a question.
    get key(): string {
      const options = rule.options.filter((each) => roleOf(each).kind !== 'no-effect');
      const remembers = options.some(({ keyword }) => REMEMBERING.has(keyword));
      return (key ??= context.doubtKey(printRule({ ...rule, options }), remembers));
    },
  };
}
