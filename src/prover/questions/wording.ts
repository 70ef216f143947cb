/** Proofs and differences as a person reads them. */
import { printable } from '../../base/render';
import { formatPlace } from '../../base/source';
import { describeFlow } from '../traffic/flow';
import type { Change, Difference } from './diff';
import { explainFlow } from './explain';
import { describeReason } from './narrate';
import type { AskedPolicy } from './subject';
import type { AnyVerification } from './verify';

const indent = (line: string): string => `  ${line}`;

export function verificationLines(
  policy: AskedPolicy,
  { traffic, expected, holds, counterexample, reasons, expectation }: AnyVerification,
): string[] {
  const outcome = holds === 'unknown' ? 'unknown' : holds ? 'proved' : 'refuted';
  return [
    printable(`${outcome}: ${expected}s ${traffic}${expectation ? `  # ${formatPlace(expectation)}` : ''}`),
    ...(counterexample ? explainFlow(policy, counterexample).lines() : reasons.map(describeReason)).map(indent),
  ];
}

export function differenceLines({ equivalent, changes, handshakes, reasons }: Difference): string[] {
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [heading, ...lines.map((line) => indent(printable(line)))] : [];
  const doubtful =
    equivalent === 'unknown'
      ? 'unknown: no certain difference, and no proof that there is none'
      : equivalent && handshakes.length === 0
        ? 'still blocked, but a handshake may now get through:'
        : 'there may be more:';
  return [
    ...(equivalent === true ? ['equivalent: every connection gets the same verdict'] : []),
    ...(['allow', 'block'] as const).flatMap((verdict) =>
      section(`newly ${verdict}ed:`, changes.filter(({ after }) => after === verdict).flatMap(changeLines)),
    ),
    ...section('still blocked, but the handshake now gets through:', handshakes.flatMap(changeLines)),
    ...section(doubtful, reasons.map(describeReason)),
  ];
}

const LONGEST_PHRASE = 2000;
const RULES_SHOWN = 5;
const VERBS = { pass: 'passed', drop: 'dropped', reject: 'rejected', alert: 'marked', forward: 'forwarded' };

function changeLines({ traffic, example, rules }: Change): string[] {
  const named = (['before', 'after'] as const).flatMap((side) => {
    const own = rules[side];
    const lines = own.slice(0, RULES_SHOWN).map(({ action, name, changed, ...place }) => {
      // A default action that came from a flag stands in no file.
      const at = place.sid === 'default' && place.file.startsWith('<') ? '' : ` at ${formatPlace(place)}`;
      return `${VERBS[action]} by ${name}${at}${changed ? ' (changed)' : ''}`;
    });
    if (own.length > RULES_SHOWN) lines.push('and by more rules');
    return (lines.length > 0 ? lines : ['no rule decides']).map((line) => `${`${side}:`.padEnd(8)}${line}`);
  });
  // A phrase that is cut short would not parse, or would say something else, so it is not passed off as one.
  const set =
    traffic.length > LONGEST_PHRASE
      ? `a set that --format json gives in full, and that starts: ${traffic.slice(0, 200)}...`
      : traffic;
  return [set, ...[`such as ${describeFlow(example)}`, ...named].map(indent)];
}
