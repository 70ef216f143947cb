import { quote } from '../../../base/render';
import { type Located, textOf } from '../../../base/source';
import { didYouMean } from '../../../base/suggest';
import { ipProtocol } from '../../../dsl/suricata/arguments/packet';
import { findPasted } from '../../../dsl/suricata/pasted';
import {
  ACTIONS,
  DIRECTIONS,
  hooksOf,
  sideOfHook,
  type Protocol,
  PROTOCOL_MEANT,
  PROTOCOLS,
  type FlowDirection,
} from '../../../dsl/suricata/protocols';
import { hasPlaceholder } from '../../../model/field';
import type { StatefulRule } from '../../../model/firewall/stateful-rule';
import type { Target } from '../../check';
import type { EngineCode, Report } from './report';

export interface HeaderProtocol {
  readonly protocol: Protocol;
  /** The direction that its hook implies. */
  readonly side?: FlowDirection;
}

const ACTION_MEANT = new Map([
  ...['allow', 'accept', 'permit'].map((word) => [word, 'pass'] as const),
  ...['deny', 'block', 'sdrop'].map((word) => [word, 'drop'] as const),
  ['log', 'alert'],
]);

/** Reports a word of a header that the engine does not know, naming a pasted character if that is the cause. */
export function reportWord(
  report: Report,
  code: EngineCode,
  { value, span }: Located<string>,
  message: string,
  help: string,
): void {
  const pasted = findPasted(value);
  if (!pasted) return report(code, { span, message, help });
  const { source, start, end } = span;
  const exact = source.text[start + pasted.offset] === value[pasted.offset];
  const at = exact ? { source, start: start + pasted.offset, end: start + pasted.offset + 1 } : { source, start, end };
  const fix = exact && pasted.plain !== '"' ? { span: at, text: pasted.plain } : undefined;
  report('pasted-character', { span: at, message: `${quote(value)} holds ${pasted.name}`, help: pasted.help, fix });
}

export function checkAction({ action }: StatefulRule, target: Target, report: Report): void {
  const { value } = action;
  // Network Firewall has its own finding for the action that only firewall mode has.
  if (ACTIONS.includes(value) || hasPlaceholder(value) || (value === 'accept' && target === 'aws')) return;
  if (
    target === 'suricata' &&
    /^((pass|drop|reject\w*):(packet|flow)|\w+:)$/.test(value) &&
    ACTIONS.includes(value.split(':')[0]!)
  ) {
    return;
  }
  const meant = ACTION_MEANT.get(value);
  const help = meant
    ? `did you mean '${meant}'?`
    : didYouMean(value, ACTIONS.slice(0, 4), 'write pass, drop, reject or alert');
  reportWord(report, 'unknown-action', action, `${quote(value)} is not an action`, help);
}

export function checkDirection({ direction }: StatefulRule, report: Report): void {
  if (DIRECTIONS.includes(direction.value) || hasPlaceholder(direction.value)) return;
  const help = /^<[-=]+$/.test(direction.value)
    ? "swap the two sides, and write '->'"
    : "write '->', or '<>' for both ways";
  reportWord(report, 'syntax-error', direction, `${quote(direction.value)} is not a direction`, help);
}

/** The engine takes `TCP`, but not `TLS`. The model has lower case, so the text is consulted. */
function checkLetterCase(rule: StatefulRule, protocol: Protocol, report: Report): HeaderProtocol {
  const { span, value } = rule.protocol;
  const written = protocol.applications && !rule.sentence ? textOf(span) : value;
  if (written !== value && written.toLowerCase() === value) {
    const message = `Suricata takes the protocol ${quote(written)} only in lower case`;
    report('unknown-protocol', { span, message, help: `write '${value}'`, fix: { span, text: value } });
  }
  return { protocol };
}

function protocolHelp(name: string): string {
  if (['any', 'all', '*'].includes(name)) return "write 'ip' for every protocol";
  if (name.includes(',')) return 'a header takes one protocol; write a rule for each';
  if (!ipProtocol(name)) return `write 'ip' here, and add the option 'ip_proto:${name};'`;
  const otherwise = "write 'tcp', 'udp' or 'ip', and match its port";
  return didYouMean(PROTOCOL_MEANT.get(name) ?? name, PROTOCOLS.keys(), otherwise);
}

/** Undefined if the protocol is not known. */
export function readProtocol(rule: StatefulRule, report: Report): HeaderProtocol | undefined {
  const { value } = rule.protocol;
  const plain = PROTOCOLS.get(value);
  if (plain) return checkLetterCase(rule, plain, report);
  if (hasPlaceholder(value)) return undefined;
  const [name = '', written = ''] = value.split(':');
  const protocol = PROTOCOLS.get(name);
  if (!protocol) {
    const message = `Suricata 8.0 has no protocol ${quote(name)}`;
    return void reportWord(report, 'unknown-protocol', rule.protocol, message, protocolHelp(name));
  }
  const hook = written.replace(/^</, '');
  if (hook === '' || hooksOf(protocol).includes(hook)) return { protocol, side: sideOfHook(hook) };
  const help = didYouMean(hook, hooksOf(protocol), `write '${name}' alone`);
  return void reportWord(report, 'unknown-protocol', rule.protocol, `${name} has no hook ${quote(hook)}`, help);
}
