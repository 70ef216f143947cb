/** One connection, walked through a network with every step kept. */
import { textRegionOf } from '../../../base/report';
import { IpAddress } from '../../../ip/ip-address';
import { IpSet } from '../../../ip/ip-set';
import { Survey } from '../../routes/network';
import { isStandIn, NetworkSpace } from '../../routes/network-space';
import { fatesOf } from '../../routes/round-trip';
import { hostOfNat, Side, type Site } from '../../routes/sites';
import { storyOf, type Fate, type Step } from '../../routes/trail';
import { ALL, labelsOf, NONE } from '../../traffic/diagram';
import { describeFlow, pointOf, type Flow } from '../../traffic/flow';
import { untestedTextOf } from '../../traffic/request-texts';
import { explainFlow, type Explained, type Explanation } from '../explain';
import { reasonsFor } from '../reasons';
import { PROOF_BUDGET } from '../subject';
import { assumedIn, unreadIn } from './assumptions';
import { Firewalls, type FirewallLoss } from './firewalls';
import { blockedByOf, hopOf, type BlockedBy, type Hop } from './hops';
import { nameOfSite } from './places';
import type { AskedNetwork } from './subject';

/** A flow, with the sites at its ends. Its addresses alone may fit several. */
export interface Connection {
  readonly flow: Flow;
  readonly source: Site;
  readonly destination: Site;
}

export interface NetworkExplanation extends Explanation {
  readonly hops: readonly Hop[];
}

export interface NetworkTrace {
  readonly explanation: NetworkExplanation;
  /** The connection as a phrase that names its places. */
  readonly phrase: string;
  /** Absent where no walk was made. */
  readonly connection?: Connection;
  /** The hops, with the keys of the parts that they pass. */
  readonly steps: readonly Step[];
  /** What the firewall that blocks it says of it. */
  readonly byFirewall?: Explained;
}

/** @param shown Where AWS has a choice of ways, picks the one whose hops are given. */
export function traceConnection(
  subject: AskedNetwork,
  connection: Connection,
  shown?: (fate: Fate) => boolean,
): NetworkTrace {
  const { flow } = connection;
  const point = pointOf(flow);
  // A NAT gateway changes the source and a stand-in needs its address, so those are narrowed and not fixed.
  const { source, sourcePort, destination, ...fixed } = point.values;
  const space = new NetworkSpace({ budget: PROOF_BUDGET, point: { ...point, values: fixed } }, [subject.network.plan]);
  const survey = new Survey(subject.network, space, true);
  const sides = [
    new Side(survey, 'source', [connection.source]),
    new Side(survey, 'destination', [connection.destination]),
  ] as const;
  const only = (position: unknown): IpSet => IpSet.of(IpAddress.atPosition(position as bigint));
  const toDestination = space.at('destination', only(destination));
  const within = space.every([
    space.at('source', only(source)),
    toDestination,
    space.where('sourcePort', [sourcePort!, (sourcePort as number) + 1]),
  ]);
  const firewalls = new Firewalls(subject, survey, toDestination, flow);
  const fates = fatesOf(survey, firewalls.inspect, ...sides, within);
  const possible = space.and(space.possible(), fates);
  const allowed = space.filter(possible, ({ lost }) => !lost);
  const untested = firewalls.policies.size > 0 ? untestedTextOf(flow) : undefined;
  const isSure =
    allowed === NONE
      ? !untested || labelsOf(possible).every(({ lost }) => lost === 'request' || lost === 'reply')
      : !untested && allowed === possible;
  const verdict = !isSure ? 'unknown' : allowed === NONE ? 'block' : 'allow';

  const fate = fateToShow(labelsOf(possible), verdict, shown);
  const story = storyOf(verdict === 'block' ? fate : { ...fate, losses: [] });
  const seen = firewallsOn(subject, flow, story.steps);
  const steps = story.steps.map((step) => withPassingRule(step, seen.get(step)));
  const loss: FirewallLoss | undefined = fate.losses.find(({ blocker }) => blocker === story.blocker);
  const said = [...seen.values()].map(({ explanation }) => explanation);
  const reasons = untested
    ? [{ message: `it depends on what the engine makes of ${untested}, which is outside the model` }]
    : reasonsFor(
        space.causesOf(
          space.and(
            space.filter(fates, ({ lost }) => !lost),
            ALL,
          ),
        ),
      );
  const blockedBy: { blockedBy?: BlockedBy } = story.blocker ? { blockedBy: blockedByOf(story.blocker) } : {};
  const explanation: NetworkExplanation = {
    verdict,
    stage: loss?.stage ?? null,
    sid: loss?.rule?.sid ?? null,
    rule:
      verdict === 'allow'
        ? (said.findLast(({ rule }) => rule)?.rule ?? null)
        : story.blocker?.span
          ? textRegionOf(story.blocker.span)
          : null,
    alerts: said.flatMap(({ alerts }) => alerts),
    passes: said.flatMap(({ passes }) => passes),
    reasons: verdict === 'unknown' ? [...reasons, ...unreadIn(subject)] : [],
    assumptions: assumedIn(subject, survey, firewalls, sides, verdict === 'unknown' ? [] : [verdict]),
    flow,
    hops: steps.map((step) => ({ ...hopOf(step), ...(step.passedAt && { rule: step.passedAt }) })),
    ...blockedBy,
  };
  const byFirewall = loss?.rule && [...seen.values()].findLast((each) => each.explanation.verdict === 'block');
  return { explanation, phrase: phraseOf(subject, connection), connection, steps, byFirewall };
}

/** A block is shown by a way on which something known stops it, and an unknown verdict by one that goes furthest. */
function fateToShow(fates: readonly Fate[], verdict: Explanation['verdict'], shown = (_fate: Fate) => true): Fate {
  const fits = (fate: Fate): boolean => (verdict === 'block' ? fate.losses.length > 0 : !fate.lost);
  return fates.find((fate) => shown(fate) && fits(fate)) ?? fates.find(shown) ?? fates[0]!;
}

/** What each firewall on the request's way says of the flow that it sees. A stand-in address would mislead it. */
function firewallsOn(subject: AskedNetwork, flow: Flow, steps: readonly Step[]): Map<Step, Explained> {
  const { network } = subject;
  const { topology } = network;
  const seen = new Map<Step, Explained>();
  let current: Flow | undefined = flow;
  for (const step of steps.filter(({ way }) => way === 'request')) {
    const nat = step.type === 'nat-gateway' ? topology.get('nat-gateway', step.key) : undefined;
    if (nat) {
      const subnet = topology.get('subnet', nat.subnet);
      const addresses = subnet && hostOfNat(network, nat).addresses;
      const address =
        addresses?.first && IpAddress.atPosition(addresses.first.position + (addresses.size > 1n ? 4n : 0n));
      current = address && { ...flow, source: address.toString() };
    }
    const policy =
      step.type === 'firewall' && subject.policyOf(topology.get('endpoint', step.key)?.service ?? step.key ?? '');
    if (policy && current && !isStandIn(current.source) && !isStandIn(current.destination)) {
      seen.set(step, explainFlow(policy, current));
    }
  }
  return seen;
}

function withPassingRule(step: Step, said: Explained | undefined): Step & { passedAt?: Hop['rule'] } {
  const { verdict, rule, passes } = said?.explanation ?? {};
  if (verdict !== 'allow' || !rule) return step;
  return { ...step, detail: `${step.detail}, and passes it by sid ${passes!.at(-1)}`, passedAt: rule };
}

/** A host goes by its place, and by its address too unless that is a stand-in. */
function phraseOf({ network }: AskedNetwork, { flow, source, destination }: Connection): string {
  const [from, to] = [source, destination].map((site) =>
    site.type === 'host' && !site.hasNoSubnet ? nameOfSite(network, site) : undefined,
  );
  const shown = (name: string | undefined, address: string): string =>
    !name ? address : isStandIn(address) ? name : `${name} (${address})`;
  return describeFlow(flow, { source: shown(from, flow.source), destination: shown(to, flow.destination) });
}
