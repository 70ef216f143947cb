import { printable } from '../../base/render';
import { formatPlace, lineAt, outermost, placeOf, textOf } from '../../base/source';
import { blocks, nameOf, type PacketRule } from '../firewall/rule';
import type { PacketOutcome } from '../firewall/run';
import { isToServer } from '../traffic/conversation';
import { labelsOf, NONE } from '../traffic/diagram';
import { describeFlow } from '../traffic/flow';
import { nearMisses } from './near-misses';
import type { Reason } from './reasons';
import type { AskedPolicy } from './subject';
import { soleRule, walkedRules, type Trace } from './trace';

/**
 * A trace as a person reads it: the verdict, each packet in turn, the deciding rule, and the rules that nearly matched.
 */
export function narrate(policy: AskedPolicy, trace: Trace, traffic = describeFlow(trace.flow)): string[] {
  const { verdict, outcomes, rule, reasons } = trace;
  return [
    `${verdict}: ${printable(traffic)}`,
    ...outcomes.map(
      (outcome) =>
        `  ${isToServer(outcome.stage) ? '->' : '<-'} ${outcome.stage.padEnd(9)}${describeOutcome(trace, outcome)}`,
    ),
    ...(rule ? [`  ${verdict === 'allow' ? 'passed' : 'dropped'} by ${nameAndPlace(rule)}`, ...excerpt(rule)] : []),
    ...nearMisses(policy, trace).flatMap((miss) => [
      `  missed by ${nameAndPlace(miss.rule)}: ${miss.why}`,
      ...excerpt(miss.rule),
    ]),
    ...reasons.map(
      (reason) => `  ${verdict === 'block' ? 'which rule drops it is unknown: ' : ''}${describeReason(reason)}`,
    ),
  ];
}

export function describeReason({ message, file, line, column }: Reason): string {
  return printable(
    file === undefined ? message : `${message} (${formatPlace({ file, line: line!, column: column! })})`,
  );
}

function nameAndPlace({ name, span, origin }: PacketRule): string {
  const place = placeOf(span);
  const named = origin === 'domain-list' ? `the domain list (${name})` : name;
  return printable(origin === 'default' && place.file.startsWith('<') ? named : `${named} at ${formatPlace(place)}`);
}

function shortName(rule: PacketRule): string {
  return rule.sentence ? `${rule.name} (line ${placeOf(rule.span).line})` : nameOf(rule);
}

const WIDEST_EXCERPT = 200;

function excerpt({ span, origin, sentence }: PacketRule): string[] {
  if (origin === 'default' || (origin === 'stateless' && !sentence)) return [];
  const { source, start } = outermost(span);
  const text = (origin === 'written' || sentence ? textOf(span) : textOf(lineAt(source, start)))
    .trim()
    .replace(/\s+/g, ' ');
  return text
    ? [`    | ${printable(text.length > WIDEST_EXCERPT ? `${text.slice(0, WIDEST_EXCERPT)}...` : text)}`]
    : [];
}

function describeOutcome(trace: Trace, outcome: PacketOutcome): string {
  const { space } = trace.matcher;
  const arrived = space.and(outcome.arrived, space.possible());
  const stateless = soleRule(space, arrived, outcome.stateless);
  if (!stateless && outcome.stateless !== NONE) return 'unknown: it is not certain which stateless rule matches';
  if (stateless && stateless.action !== 'forward') {
    return `${blocks(stateless) ? 'dropped' : 'passed uninspected'} by ${stateless.name}`;
  }
  if (outcome.inspected === NONE) {
    const [drop] = labelsOf(outcome.dropped);
    if (!drop) return 'not inspected';
    const isDecrypted = drop.rule!.origin === 'tls-inspection';
    return `unknown: ${isDecrypted ? 'TLS inspection may drop it' : 'the engine has missed an earlier packet'}`;
  }

  const alerts = walkedRules(trace, outcome).filter(({ action, logs }) => action === 'alert' && logs);
  const logged = alerts.length > 0 ? `; logged by ${[...new Set(alerts.map(shortName))].join(', ')}` : '';
  const decisions = labelsOf(space.and(arrived, outcome.stateful));
  if (decisions.length === 0) return `no rule decides${logged}`;
  const rule = soleRule(space, arrived, outcome.stateful);
  if (!rule) {
    const names = [...new Set(decisions.map((each) => shortName(each.rule!)))];
    return `unknown: may be decided by ${names.slice(0, 5).join(' or ')}`;
  }
  if (blocks(rule)) return `${rule.action === 'reject' ? 'rejected' : 'dropped'} by ${shortName(rule)}${logged}`;
  const scope = decisions[0]!.effect === 'pass-flow' ? 'with the rest of the connection' : 'this packet only';
  return `passed by ${shortName(rule)}, ${scope}${logged}`;
}
