import type { Finding } from '../../../base/diagnostic';
import { groupBy } from '../../../base/group-by';
import type { Subnet } from '../../../model/vpc/network';
import type { Network, Survey } from '../../../prover/routes/network';
import { fatesOf, type Fates } from '../../../prover/routes/round-trip';
import type { Side, Site } from '../../../prover/routes/sites';
import type { Blocker } from '../../../prover/routes/trail';
import { labelsOf, NONE, type Diagram } from '../../../prover/traffic/diagram';
import type { Check } from '../../check';
import { template } from '../examples';
import { hub, propagation, soundHub } from './examples';
import { overWholeNetwork } from './over-whole-network';
import { hostsIn, hubsOf, internetOf, sidesOf, surveyOf, type Hub, type Spoke } from './walks';

export const spokeWithoutReturn: Check = {
  code: 'spoke-without-return',
  severity: 'warning',
  summary: 'Traffic from a VPC crosses a transit gateway and arrives, but no route brings any reply back.',
  why: 'Each direction is routed on its own, through the tables of the VPCs and of the gateway, so every connection hangs.',
  bad: template(hub(), propagation('Prod')),
  good: template(soundHub()),
  check: overWholeNetwork({ own: 'transit' }, find),
};

function* find(network: Network): Iterable<Finding> {
  for (const each of hubsOf(network)) {
    // A VPC that cannot answer is at fault once, however many others call it.
    const reported = new Set<Spoke['attachment']>();
    for (const [from, to] of pairingsOf(network, each).flatMap((pairing) => [...unanswered(network, pairing)])) {
      if (reported.has(from.attachment) || (to && reported.has(to.attachment))) continue;
      const loss = lossBetween(network, from, to ? hostsIn(network, to.subnets) : [internetOf(network)]);
      if (!loss) continue;
      const culprit = to && (!loss.hasLeft || loss.blocker.span === to.attachment.span) ? to : from;
      reported.add(culprit.attachment);
      const { id, detail, span } = loss.blocker;
      yield {
        span: culprit.attachment.span,
        message: `traffic from ${from.name} reaches ${to?.name ?? 'the internet'}, but no reply can come back: ${id} ${detail}`,
        related: span && [{ span, message: 'the reply is lost here' }],
        help: `give each table on the way back a route for ${from.name}, or a propagation of ${from.attachment.id}`,
      };
    }
  }
}

/** To walk every pair costs the square of their number, so a hub with more spokes than this is walked by samples. */
const MAX_PAIRED = 16;

interface Pairing {
  readonly callers: readonly Spoke[];
  readonly called: readonly Spoke[];
}

/** The samples are two spokes of each table, so that each spoke calls, and is called by, some of every sort. */
function pairingsOf({ topology }: Network, attached: Hub): Pairing[] {
  const spokes = attached.spokes.filter(({ isExit }) => !isExit);
  if (spokes.length <= MAX_PAIRED) return [{ callers: spokes, called: spokes }];
  const byTable = [...groupBy(spokes, ({ attachment }) => topology.tableOf(attachment.key)).values()];
  const samples = [0, 1].flatMap((index) => byTable.flatMap((own) => own[index] ?? [])).slice(0, MAX_PAIRED);
  const rest = spokes.filter((spoke) => !samples.includes(spoke));
  return [
    { callers: samples, called: samples },
    { callers: rest, called: samples },
    { callers: samples, called: rest },
  ];
}

function fatesBetween(survey: Survey, sources: Side, destinations: Side): Fates {
  return fatesOf(survey, () => NONE, sources, destinations, survey.space.and(sources.all, destinations.all));
}

/**
 * Where a request is sure to arrive and no connection can work: each spoke with another, or some of its subnets with
 * nothing for the internet. One subnet that cannot answer is no fault, because it may be meant to be isolated.
 */
function* unanswered(network: Network, { callers, called }: Pairing): Iterable<[from: Spoke, to?: Spoke]> {
  const survey = surveyOf(network);
  const { space } = survey;
  const hostsOf = (spokes: readonly Spoke[]): Site[] => spokes.flatMap(({ subnets }) => hostsIn(network, subnets));
  const [sources, destinations] = sidesOf(survey, hostsOf(callers), [...hostsOf(called), internetOf(network)]);
  if (sources.hosts.length === 0) return;
  const fates = fatesBetween(survey, sources, destinations);
  const lost = space.surely(space.filter(fates, (fate) => fate.lost === 'reply'));
  if (lost === NONE) return;
  const working = space.filter(fates, (fate) => fate.lost === undefined);
  const [stranded, served] = [lost, working].map((set) =>
    space.endsOf(space.and(destinations.internet, set), 'source'),
  );
  const isStranded = (subnet: Subnet): boolean =>
    space.and(sources.inSubnet(subnet), stranded!) !== NONE && space.and(sources.inSubnet(subnet), served!) === NONE;
  for (const from of callers) {
    const reached = (set: Diagram<unknown>): Diagram =>
      space.endsOf(space.and(sources.inVpc(from.attachment.vpc), set), 'destination');
    const [failing, answering] = [reached(lost), reached(working)];
    const isUnanswered = (place: Diagram): boolean =>
      space.and(place, failing) !== NONE && space.and(place, answering) === NONE;
    if (failing === NONE) continue;
    for (const to of called) if (to !== from && isUnanswered(destinations.inVpc(to.attachment.vpc))) yield [from, to];
    const subnets = from.subnets.filter(isStranded);
    if (subnets.length > 0) yield [{ ...from, subnets }];
  }
}

/** Where the reply that gets furthest is lost, unless a blackhole or an ACL shows that someone meant it to be. */
function lossBetween(
  network: Network,
  from: Spoke,
  to: readonly Site[],
): { blocker: Blocker; hasLeft: boolean } | undefined {
  const survey = surveyOf(network, true);
  const [fate] = labelsOf(fatesBetween(survey, ...sidesOf(survey, hostsIn(network, from.subnets), to)))
    .filter(({ lost, request }) => lost === 'reply' && request.some(({ type }) => type === 'transit-gateway'))
    .sort((a, b) => b.reply.length - a.reply.length);
  const blocker = fate?.losses.find(({ phase }) => phase === 'reply')?.blocker;
  const isBlackhole = (): boolean =>
    network.topology
      .all('transit-route')
      .some(({ span, attachment }) => span === blocker?.span && attachment === undefined);
  if (!blocker || blocker.type === 'network-acl' || isBlackhole()) return undefined;
  return { blocker, hasLeft: fate!.reply.some(({ type }) => type === 'transit-gateway') };
}
