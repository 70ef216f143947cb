import { textRegionOf } from '../../../base/report';
import { unreadAmong } from '../../../base/unread';
import type { NetworkInterface } from '../../../model/vpc/workloads';
import { ASSUMED } from '../../routes/assumed';
import type { Survey } from '../../routes/network';
import type { Host, Side } from '../../routes/sites';
import type { End } from '../../traffic/facts';
import { assumptionsOf } from '../assumptions';
import type { Reason } from '../reasons';
import type { Firewalls } from './firewalls';
import type { AskedNetwork } from './subject';

/** All that the walks of a survey and the firewalls on them have taken for granted. */
export function assumedIn(
  { model }: AskedNetwork,
  survey: Survey,
  firewalls: Firewalls,
  sides: readonly Side[],
  verdicts: readonly ('allow' | 'block')[],
): Reason[] {
  const subnets = new Set(sides.flatMap(({ hosts }) => hosts.map(({ subnet }) => subnet)));
  const hasStandIns = survey.plan.standIns.some(({ subnet }) => subnets.has(subnet));
  const messages = [
    ...survey.assumptions,
    ...unreadAmong(model.diagnostics.filter(({ severity }) => severity !== 'info')).map(
      ({ reason }) => `${reason}; that is taken to change only what it is given`,
    ),
    ...(hasStandIns ? [ASSUMED.distinctRanges] : []),
    ...(verdicts.join() === 'block' && hasPublicWayRound(survey, sides) ? [ASSUMED.publicAddress] : []),
  ];
  return [...(verdicts.length > 0 ? messages.map(reasonOf) : []), ...assumptionsOf([...firewalls.policies], verdicts)];
}

const MAX_UNREAD = 3;

/** What the readers had to leave out, with its remedy. It is often the one cause behind many things that are not known. */
export function unreadIn({ model }: AskedNetwork): Reason[] {
  return model.diagnostics
    .filter(({ code }) => code === 'not-read')
    .slice(0, MAX_UNREAD)
    .map(({ message, help, span }) => ({ message: `${message}; ${help}`, ...textRegionOf(span) }));
}

/** Whether hosts may get to a workload among the destinations by its public address, which no walk follows. */
function hasPublicWayRound({ topology }: Survey, sides: readonly Side[]): boolean {
  const hostsAt = (end: End): Host[] => sides.flatMap((side) => (side.end === end ? side.hosts : []));
  const destinations = hostsAt('destination');
  const places = new Set(destinations.map(({ part }) => part.key));
  const isCalled = ({ key, subnet, groups }: NetworkInterface): boolean =>
    [key, subnet, ...groups].some((each) => places.has(each));
  return (
    hostsAt('source').length > 0 &&
    topology.all('interface').some((each) => each.hasPublicAddress === true && isCalled(each))
  );
}

const reasons = new Map<string, Reason>();

/** Answers that assume the same thing share one object, so that it is printed once. */
function reasonOf(message: string): Reason {
  if (!reasons.has(message)) reasons.set(message, { message });
  return reasons.get(message)!;
}
