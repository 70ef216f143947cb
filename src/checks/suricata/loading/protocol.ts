import { quote } from '../../../base/render';
import { alternatives } from '../../../base/wording';
import { protocolTest } from '../../../dsl/suricata/arguments/applications';
import { notOneOf, words } from '../../../dsl/suricata/arguments/argument';
import { ipProtocolTest } from '../../../dsl/suricata/arguments/packet';
import { FRAMES, PROTOCOLS, sideOfHook, statesOf, type Transport } from '../../../dsl/suricata/protocols';
import { type RuleOption, valueSpan } from '../../../model/firewall/stateful-rule';
import { clash, type Requirement, requirementOf, type LoadingRule } from './loading-rule';
import { Refusal } from './report';
import { addSide } from './sides';
import type { Term } from './term';

function conflict(
  option: RuleOption,
  message: string,
  other: Omit<Requirement<unknown>, 'value'>,
  help: string,
): Refusal {
  const related = [{ span: other.span, message: `'${other.name}' is here` }];
  return new Refusal('protocol-conflict', { span: option, message, related, help });
}

function headerOf({ rule }: LoadingRule): Omit<Requirement<unknown>, 'value'> {
  return { span: rule.protocol.span, name: rule.protocol.value };
}

/** How people name a set of application protocols. */
function nameOf(applications: readonly string[]): string {
  const names = applications.filter((name, index) => index === 0 || name !== 'doh2');
  const both = names.includes('http1') && names.includes('http2');
  return alternatives(both ? ['http', ...names.filter((name) => !name.startsWith('http'))] : names);
}

/** DNS over HTTP/2 has the keywords of both, and SMB those of DCE/RPC, but such a keyword does not choose them. */
function isCarrier(name: string, main: string): boolean {
  return name !== main && (name === 'doh2' || (name === 'smb' && main === 'dcerpc'));
}

/** Narrows the rule to the protocols that have a keyword. */
export function requireApplication(loading: LoadingRule, option: RuleOption, protocols: readonly string[]): void {
  const before = loading.applications;
  if (!loading.protocol || before?.value.every((name) => protocols.includes(name))) return;
  const left = before
    ? before.value.filter((name) => protocols.includes(name))
    : protocols.filter((name) => !isCarrier(name, protocols[0]!));
  if (left.length > 0) return void (loading.applications = requirementOf(left, option));
  const subject = option.keyword === 'pcre' ? 'the buffer flag of this pcre' : `'${option.keyword}'`;
  const message = `${subject} is for ${nameOf(protocols)}, but the rule is about ${nameOf(before!.value)}`;
  throw conflict(option, message, before!, remedyFor(loading, protocols));
}

function remedyFor({ applications, rule }: LoadingRule, protocols: readonly string[]): string {
  if (applications!.span !== rule.protocol.span) return 'write one rule for each protocol';
  if (rule.protocol.value === 'http2' && protocols.includes('http1')) return 'use a sticky buffer such as http.uri';
  return `write ${nameOf(protocols)} in the header, or use a keyword of ${rule.protocol.value}`;
}

export function requireTransport(loading: LoadingRule, option: RuleOption, transport: Transport): void {
  if (loading.protocol?.transports?.includes(transport) ?? true) return;
  const message = `'${option.keyword}' needs ${transport}, but the rule is about ${loading.protocol!.name}`;
  throw conflict(option, message, headerOf(loading), 'change the protocol in the header');
}

/** The protocols that a name also stands for, where `app-layer-protocol` compares two negations. */
const OVERLAPS = [words('http http1'), words('http http2 doh2'), words('dns doh2'), words('smb dcerpc')];

/** Keywords that unrelated protocols share, such as `ja3.hash` and `file.data`, leave the rule's protocol open. */
const UNRELATED = [words('tls quic'), words('smb nfs')];

export function addProtocolTest(loading: LoadingRule, term: Term): void {
  const { option, text, negated } = term;
  const before = loading.applications;

  if (before && !UNRELATED.some((pair) => pair.every((name) => before.value.includes(name)))) {
    const message = `'app-layer-protocol' cannot be used once the rule is about ${nameOf(before.value)}`;
    throw conflict(option, message, before, "use 'tcp', 'udp' or 'ip' in the header, or remove the option");
  }
  loading.buffers.add(term);
  if (text === undefined) return;
  const { names, modes } = protocolTest(text);
  if (negated && names.includes('unknown')) {
    const message = "'unknown' cannot be negated";
    throw new Refusal('invalid-option', { span: valueSpan(option), message, help: 'name the protocols to match' });
  }
  for (const other of loading.earlier('app-layer-protocol')) {
    const earlier = other.text === undefined ? undefined : protocolTest(other.text);
    if (!earlier || (earlier.modes[0] ?? 'direction') !== (modes[0] ?? 'direction')) continue;
    const overlap = (name: string): boolean =>
      earlier.names.some(
        (seen) => seen === name || OVERLAPS.some((group) => group.includes(name) && group.includes(seen)),
      );
    if (negated && other.negated && !names.some(overlap)) continue;
    const message = "'app-layer-protocol' can be repeated only to negate different protocols";
    throw clash(option, other.option, message, "keep one, and put '|' between the protocols that it may be");
  }
}

export function addIpProtocolTest(loading: LoadingRule, term: Term): void {
  const { option, text } = term;
  // `l3_proto` makes the engine forget the header's protocol.
  if (loading.protocol?.transports && loading.earlier('l3_proto').length === 0) {
    const message = `'ip_proto' cannot be used in a rule about ${loading.protocol.name}`;
    throw conflict(option, message, headerOf(loading), "use 'ip' in the header, or remove the option");
  }
  loading.buffers.add(term);
  for (const other of loading.earlier('ip_proto')) {
    if (text === undefined || other.text === undefined) continue;
    const tests = [text, other.text].map(ipProtocolTest);
    const operators = tests.map(({ operator }) => operator);
    const [above, below] = ['>', '<'].map((sign) => Number(tests.find(({ operator }) => operator === sign)?.name));
    if (operators.includes('') || (operators[0] === operators[1] && operators[0] !== '!') || below! <= above!) {
      throw clash(option, other.option, "these two 'ip_proto' tests cannot be combined", 'write one rule for each');
    }
  }
}

export function addApplicationEvent(loading: LoadingRule, term: Term): void {
  const [name = '', event] = term.text?.split('.') ?? [];
  if (event === undefined) return void loading.buffers.add(term);
  const protocol = PROTOCOLS.get(name);
  const transports = loading.protocol?.transports ?? ['tcp'];
  if (!transports.includes('tcp')) requireTransport(loading, term.option, 'udp');
  // The engine skips the rule if the protocol has no such event over the rule's transport, before it sees a conflict.
  const reached = protocol?.transports?.includes(transports[0]!);
  if (protocol && reached) requireApplication(loading, term.option, [...protocol.applications!, 'doh2']);
  loading.buffers.add(term, loading.buffers.own(term, { ...term.keyword, layer: 'application' }));
}

export function addApplicationState(loading: LoadingRule, term: Term): void {
  const { option, text } = term;
  loading.buffers.add(term);
  if (text === undefined || !loading.protocol) return;
  const [application, another] = loading.applications?.value ?? [];
  const states = application && !another ? statesOf(PROTOCOLS.get(application)!) : [];
  if (states.length === 0) {
    const message = "'app-layer-state' needs one application protocol that has states";
    throw conflict(option, message, headerOf(loading), 'name http1, smtp, ssh or tls in the header');
  }
  const state = text.replace(/^[<>]?\s*/, '');
  if (!states.includes(state)) throw invalid(option, notOneOf(state, states, "a state of the rule's protocol"));
  // After a `flow`, the engine takes a comparison with a state of either direction.
  if (state === text || loading.sides.length === 0) addSide(loading, { ...term, side: sideOfHook(state) });
}

export function openFrame(loading: LoadingRule, term: Term): void {
  const { option, text } = term;
  const header = loading.protocol;
  if (text === undefined || !header) return loading.buffers.open(term, `frame ${text}`);
  const prefix = text.split('.')[0]!;
  const named = PROTOCOLS.get(prefix)?.applications && !framesOf(header.name).includes(text.toLowerCase());
  const [protocol, frame] = named ? [prefix, text.slice(prefix.length + 1)] : [header.name, text];
  const frames = framesOf(protocol);
  if (!frames.includes(frame.toLowerCase())) {
    const help = "write a protocol and one of its frames, as in 'tls.pdu'";
    throw invalid(option, frames.length > 0 ? notOneOf(frame, frames, `a frame of ${protocol}`) : { help });
  }
  const transports = frame === 'stream' ? (['tcp'] as const) : PROTOCOLS.get(protocol)!.transports!;
  if (!transports.some((transport) => header.transports?.includes(transport) ?? true)) {
    requireTransport(loading, option, transports[0]!);
  }
  requireApplication(loading, option, [...PROTOCOLS.get(protocol)!.applications!, 'doh2']);
  loading.buffers.open(term, `frame ${protocol}.${frame.toLowerCase()}`);
}

function framesOf(protocol: string): string[] {
  return Object.hasOwn(FRAMES, protocol) ? [...new Set(['stream', ...words(FRAMES[protocol]!)])] : [];
}

function invalid(option: RuleOption, { message, help }: { message?: string; help: string }): Refusal {
  message ??= `${quote(option.value ?? '')} is not a valid value for '${option.keyword}'`;
  return new Refusal('invalid-option', { span: valueSpan(option), message, help });
}

/** A rule looks at single packets, at the stream, at frames or at parsed messages, and few of these mix. */
export function checkLayers({ packet, stream, buffers }: LoadingRule): void {
  const refuse = (
    requirement: Omit<Requirement<unknown>, 'value'>,
    message: string,
    other: Omit<Requirement<unknown>, 'value'>,
  ): Refusal =>
    new Refusal('conflicting-options', {
      span: requirement.span,
      message,
      related: [{ span: other.span, message: `'${other.name}' is here` }],
      help: 'remove one of them, or write two rules and join them with flowbits',
    });
  if (packet && stream) {
    throw refuse(packet, `'${packet.name}' looks at one packet, but '${stream.name}' asks for the stream`, stream);
  }
  const frame = buffers.lists.find(({ buffer }) => buffer?.name === 'frame')?.opener;
  const parsed = packet && (frame ?? buffers.lists.find(({ buffer }) => buffer?.layer === 'application')?.opener);
  if (parsed) {
    const message = `'${packet.name}' looks at one packet, but '${parsed.keyword}' at a message of the application`;
    throw refuse(packet, message, requirementOf(undefined, parsed));
  }
  const other =
    frame &&
    (buffers.payload.tests[0]?.term.option ?? buffers.lists.find(({ buffer }) => buffer?.name !== 'frame')?.opener);
  if (other) {
    const message = `a rule on frames cannot also have '${other.keyword}' outside them`;
    throw refuse(requirementOf(undefined, other), message, requirementOf(undefined, frame));
  }
}
