/** Answers about a network as a person reads them. */
import { printable } from '../../../base/render';
import { formatPlace } from '../../../base/source';
import type { Change, Difference } from '../diff';
import { describeReason } from '../narrate';
import type { Hop } from './hops';
import type { NetworkTrace } from './trace';
import type { NetworkProof } from './verify';

const indent = (line: string): string => `  ${line}`;

export function traceLines({ explanation, phrase, byFirewall }: NetworkTrace): string[] {
  const { verdict, hops, blockedBy, reasons } = explanation;
  const width = Math.max(0, ...hops.map(({ type }) => type.length));
  const hopLine = (hop: Hop): string =>
    `${hop.direction === 'request' ? '->' : '<-'} ${hop.type.padEnd(width)}  ${describeHop(hop)}`;
  // The packets are listed where the policy is asked alone. Here only the rules that decide and nearly match are kept.
  const rules =
    byFirewall
      ?.lines()
      .slice(1)
      .filter((line) => !/^ {2}(->|<-) /.test(line)) ?? [];
  return [
    `${verdict}: ${printable(phrase)}`,
    ...hops.map(hopLine).map(indent),
    ...(blockedBy
      ? [indent(printable(`the ${blockedBy.direction} is blocked at ${blockedBy.id} (${blockedBy.type})`))]
      : []),
    ...rules,
    ...reasons.map(describeReason).map(indent),
  ];
}

function describeHop({ id, detail, rule }: Hop): string {
  return printable(`${id} ${detail}${rule ? ` (${formatPlace(rule)})` : ''}`);
}

export function proofLines({ verification, trace }: NetworkProof): string[] {
  const { traffic, expected, holds, reasons, expectation } = verification;
  const outcome = holds === 'unknown' ? 'unknown' : holds ? 'proved' : 'refuted';
  return [
    printable(`${outcome}: ${expected}s ${traffic}${expectation ? `  # ${formatPlace(expectation)}` : ''}`),
    ...(trace ? traceLines(trace) : reasons.map(describeReason)).map(indent),
    ...(trace && expected === 'inspect' ? [indent(whyNotInspected(trace))] : []),
  ];
}

function whyNotInspected({ steps }: NetworkTrace): string {
  const isInspected = steps.some(({ type, way }) => type === 'firewall' && way === 'request');
  return isInspected
    ? 'the reply does not cross the endpoint that the request crosses'
    : 'the request arrives without crossing a firewall';
}

export function networkDifferenceLines({
  equivalent,
  changes,
  handshakes,
  uninspected = [],
  reasons,
}: Difference): string[] {
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [heading, ...lines.map(indent)] : [];
  const doubtful =
    equivalent === 'unknown' ? 'unknown: no certain difference, and no proof that there is none' : 'there may be more:';
  return [
    ...(equivalent === true ? ['equivalent: every place reaches what it reached before, and no more'] : []),
    ...(['allow', 'block'] as const).flatMap((verdict) =>
      section(`newly ${verdict}ed:`, changes.filter(({ after }) => after === verdict).flatMap(changeLines)),
    ),
    ...section('still allowed, but no longer inspected both ways:', uninspected.flatMap(changeLines)),
    ...section('still blocked, but the handshake now gets through:', handshakes.flatMap(changeLines)),
    ...section(doubtful, reasons.map(describeReason)),
  ];
}

function changeLines({ traffic, before, hops = [], blockedBy }: Change): string[] {
  return [
    printable(traffic),
    ...(blockedBy ? [indent(`${before === 'block' ? 'before:' : 'after:'} ${describeHop(hops.at(-1)!)}`)] : []),
  ];
}
