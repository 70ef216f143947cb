import type { RuleOption } from '../../dsl/model/stateful-rule';
import { decodeContent, unquote } from '../../dsl/suricata/strings';
import { intersect, subtract, type Bounds } from '../../ip/intervals';
import { BUFFER_MODIFIERS, readMatch, STICKY_BUFFERS, type Buffer, type Match } from './buffers';
import { ALL_PROTOCOLS, PROTOCOL, protocolsOf } from './conversation';
import { protocolsOfKeyword, roleOf } from './keyword-roles';
import type { AppTest, Shape } from './rule';
import type { TextCondition } from './text-test';

/** What a rule's options ask of a packet. Everything here must hold for it to match, even when some is `unread`. */
export interface Requirements {
  protocols: Bounds<number>;
  /** From `app-layer-protocol`. */
  readonly detected: AppTest[];
  /** The protocols whose request it looks into. */
  readonly inspected: Set<string>;
  readonly conditions: TextCondition[];
  toServer?: boolean;
  state?: Shape['state'];
  needsPayload?: boolean;
  /** The first option that the model cannot decide. */
  unread?: RuleOption;
}

const PROTOCOL_NAMES: ReadonlyMap<string, number> = new Map([
  ...Object.entries(PROTOCOL).filter(([name]) => name !== 'icmpv6'),
  ...Object.entries({ igmp: 2, gre: 47, ah: 51, 'ipv6-icmp': PROTOCOL.icmpv6, ospf: 89, pim: 103, vrrp: 112 }),
]);

/** Other names for the protocols that are modelled. */
export function appName(name: string): string {
  return name === 'ssl' ? 'tls' : name === 'http1' ? 'http' : name;
}

export function readOptions(options: readonly RuleOption[], withPatterns: boolean): Requirements {
  const needs: Requirements = { protocols: ALL_PROTOCOLS, detected: [], inspected: new Set(), conditions: [] };
  const matches: Match[] = [];
  let buffer: Match['buffer'] = 'payload';
  let dotted = false;
  /** Where the matches on the present buffer start. */
  let first = 0;
  const lastContent = (): Match | undefined => matches.findLast(({ option }) => option.keyword === 'content');
  const inspect = ({ app }: Buffer): unknown => needs.inspected.add(app);

  for (const option of options) {
    const { keyword } = option;
    const [sticky, moved] = [STICKY_BUFFERS.get(keyword), BUFFER_MODIFIERS.get(keyword)];
    const role = roleOf(option);
    if (role === 'metadata') continue;
    const apps = protocolsOfKeyword(option).map(appName);
    const movesContent = role === 'modifier' && apps.length > 0;
    if (keyword === 'content' || keyword === 'pcre') matches.push({ option, buffer, dotted, modifiers: [] });
    else if (sticky) {
      [buffer, dotted, first] = [sticky, false, matches.length];
      inspect(sticky);
    } else if (moved && lastContent()) {
      lastContent()!.buffer = moved;
      inspect(moved);
    } else if (keyword === 'ssl_state' && readPacketOption(option, needs)) {
      // Like every keyword that tests a parsed message, it ends the sticky buffer before it.
      [buffer, dotted, first] = ['payload', false, matches.length];
    } else if (keyword === 'dotprefix' && matches.length === first) dotted = true;
    else if (role === 'modifier' && !movesContent && lastContent()) lastContent()!.modifiers.push(option);
    else if ((keyword === 'isdataat' || keyword === 'bsize') && matches.length > first)
      matches.at(-1)!.modifiers.push(option);
    else if (!readPacketOption(option, needs)) {
      needs.unread ??= option;
      // A keyword that several protocols have still needs a message of one of them.
      if (apps.length > 0) needs.needsPayload = true;
      if (apps.length === 1) needs.inspected.add(apps[0]!);
      if (role === 'buffer') [buffer, dotted, first] = ['other', false, matches.length];
      else if (movesContent && lastContent()) lastContent()!.buffer = 'other';
      else if (role === 'transform' || role === undefined || apps.length > 0) {
        // It changes the text that the matches around it see, or ends the buffer for those after it.
        for (const match of apps.length > 0 ? [] : matches.slice(first)) match.buffer = 'other';
        buffer = 'other';
      }
    }
  }

  for (const match of matches) {
    const { condition, unread } =
      withPatterns || match.option.keyword !== 'pcre' ? readMatch(match) : { unread: match.option };
    if (condition) needs.conditions.push(condition);
    needs.unread ??= unread;
    if (match.buffer === 'payload' && match.option.keyword === 'content') {
      needs.needsPayload ||= decodeContent(match.option.value ?? '')?.negated === false;
    }
  }
  return needs;
}

/** False if the option is not understood in full. */
function readPacketOption({ keyword, value = '' }: RuleOption, needs: Requirements): boolean {
  if (keyword === 'flow')
    return value.split(',').filter((word) => !readFlowWord(word.trim().toLowerCase(), needs)).length === 0;
  const { negated, text } = unquote(value);
  if (keyword === 'ssl_state' && text === 'client_hello' && !negated) {
    needs.inspected.add('tls');
    return true;
  }
  if (keyword === 'app-layer-protocol' && /^[\w-]+$/.test(text)) {
    needs.detected.push({ name: appName(text), negated });
    return true;
  }
  const operand = keyword === 'ip_proto' ? /^([<>]?)\s*([\w-]+)$/.exec(text) : null;
  const number =
    operand && (/^\d+$/.test(operand[2]!) ? Number(operand[2]) : PROTOCOL_NAMES.get(operand[2]!.toLowerCase()));
  if (!operand || typeof number !== 'number') return false;
  const named = operand[1] === '<' ? [-1, number] : operand[1] === '>' ? [number + 1, 999] : protocolsOf(number);
  needs.protocols = (negated ? subtract : intersect)(needs.protocols, named);
  return true;
}

function readFlowWord(word: string, needs: Requirements): boolean {
  if (word === 'to_server' || word === 'from_client') needs.toServer = true;
  else if (word === 'to_client' || word === 'from_server') needs.toServer = false;
  else if (word === 'established' || word === 'not_established' || word === 'stateless') needs.state = word;
  else return false;
  return true;
}
