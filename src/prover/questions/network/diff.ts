/** What newly reaches what, and what no longer does, between two versions of a network. Places are matched by ID. */
import { IpSet } from '../../../ip/ip-set';
import { allOf, VERSIONS } from '../../../services/vpc/ranges';
import { wholeRequests } from '../../firewall/traffic';
import { uniqueNameOf } from '../../routes/names';
import { Survey } from '../../routes/network';
import { NetworkSpace } from '../../routes/network-space';
import { connectionsBetween, fatesOf } from '../../routes/round-trip';
import { beyond, inBlocks, inLayers, Side, type Site } from '../../routes/sites';
import type { Fate } from '../../routes/trail';
import { ALL, NONE, type Diagram } from '../../traffic/diagram';
import type { End } from '../../traffic/facts';
import { levelOf } from '../../traffic/space';
import { search } from '../../traffic/witness';
import type { Difference } from '../diff';
import { NO_EXAMPLE, reasonsFor, withinBudget, type Cause } from '../reasons';
import { PROOF_BUDGET } from '../subject';
import { assumedIn } from './assumptions';
import { NetworkChanges, type Version } from './changes';
import { Firewalls } from './firewalls';
import { anyHosts, declaredHosts, ownerOf } from './places';
import type { AskedNetwork } from './subject';

/** A site in the two versions. One that is added or removed is absent from the other. */
interface Matched {
  readonly sites: readonly (Site | undefined)[];
  readonly addresses: IpSet;
  /** True when it has other addresses than before, so that connections cannot be compared address by address. */
  readonly moved: boolean;
}

const isAllowed = ({ lost }: Fate): boolean => lost === undefined;
const isInspected = ({ lost, inspected, bypassed }: Fate): boolean => !lost && inspected && !bypassed;
const shakesHands = ({ lost }: Fate): boolean => lost === undefined || lost === 'later';

/** Both subjects must share their stand-ins, as `Network` describes. */
export function compareNetworks(before: AskedNetwork, after: AskedNetwork): Difference {
  const subjects = [before, after];
  const plans = subjects.map(({ network }) => network.plan);
  const space = new NetworkSpace({ budget: 4 * PROOF_BUDGET, comparing: true }, plans);
  const versions = subjects.map((subject) => {
    const survey = new Survey(subject.network, space);
    return { subject, survey, firewalls: new Firewalls(subject, survey, wholeRequests(space)), sides: [] as Side[] };
  });
  const lists = {
    allowed: new NetworkChanges({ before: 'block', after: 'allow' }, 'newly allowed'),
    blocked: new NetworkChanges({ before: 'allow', after: 'block' }, 'newly blocked'),
    uninspected: new NetworkChanges({ before: 'allow', after: 'allow' }, 'no longer inspected'),
    opened: new NetworkChanges({ before: 'block', after: 'block' }, 'newly let through its handshake'),
  };
  const causes: Cause[] = subjects.flatMap(({ network }) =>
    network.topology.all('workload').flatMap(({ unmodelled = [] }) => unmodelled),
  );
  let isOpen = causes.length > 0;

  const compareLayers = (layers: readonly [Layer, Layer]): void => {
    const [sources, destinations] = layers;
    const scopes: Version[] = versions.map(({ subject, survey }, index) => ({
      subject,
      survey,
      sources: sources.sides[index]!,
      destinations: destinations.sides[index]!,
    }));
    const fates = scopes.map((scope, index) => {
      const within = space.every([
        wholeRequests(space),
        inOneVersion(space),
        connectionsBetween(space, scope.sources, scope.destinations),
      ]);
      return within === NONE
        ? NONE
        : fatesOf(scope.survey, versions[index]!.firewalls.inspect, scope.sources, scope.destinations, within);
    });
    const having = (index: number, test: (fate: Fate) => boolean): Diagram =>
      space.and(space.filter(fates[index]!, test), ALL);
    const list = (
      changes: NetworkChanges,
      gaining: number,
      test: (fate: Fate) => boolean,
      less: Diagram = NONE,
    ): void => {
      const gained = space.minus(having(gaining, test), less);
      const [some, all] = [true, false].map((isEnough) =>
        layers.reduce(
          (set, layer) => atNewAddresses(space, layer, set, 1 - gaining, isEnough),
          having(1 - gaining, test),
        ),
      ) as [Diagram, Diagram];
      const sure = space.surely(space.minus(gained, some));
      changes.add(sure, scopes[gaining]!, layers.some(({ moved }) => moved) ? undefined : scopes[1 - gaining]!);
      const unsure = space.minus(space.minus(gained, all), sure);
      if (changes === lists.opened || unsure === NONE || search(space, unsure) === 'empty') return;
      isOpen = true;
      causes.push(...space.causesOf(unsure));
    };
    list(lists.allowed, 1, isAllowed);
    list(lists.blocked, 0, isAllowed);
    list(lists.opened, 1, shakesHands, having(1, isAllowed));
    const uninspected = space.surely(
      space.and(having(0, isInspected), space.minus(having(1, isAllowed), having(1, isInspected))),
    );
    lists.uninspected.add(uninspected, scopes[1]!, scopes[1]);
  };

  const budget = withinBudget(
    () => {
      const matched = matchSites(subjects);
      const grouped = [
        ...inLayers(matched.filter(({ moved }) => !moved)),
        ...matched.flatMap((each) => (each.moved ? [[each]] : [])),
      ];
      const layerOf = (end: End, layer: readonly Matched[]): Layer =>
        versions[0]!.survey.once(`layer ${end} ${versions[0]!.survey.numberOf(layer)}`, () => {
          const sides = versions.map(
            ({ survey }, index) =>
              new Side(
                survey,
                end,
                layer.flatMap(({ sites }) => sites[index] ?? []),
              ),
          );
          for (const [index, side] of sides.entries()) versions[index]!.sides.push(side);
          return { end, sides, moved: layer[0]!.moved };
        });
      for (const sources of grouped) {
        for (const destinations of grouped) {
          for (const [from, to] of inBlocks(sources, destinations, ({ sites }) => sites.findLast(Boolean)!)) {
            compareLayers([layerOf('source', from), layerOf('destination', to)]);
          }
        }
      }
      return [];
    },
    (reasons) => reasons,
  );
  const changes = [...lists.allowed.changes, ...lists.blocked.changes];
  const moves = matchSites(subjects).some(({ moved }) => moved);
  const unexplained = moves
    ? { message: 'a place has new addresses, and only some of its old ones had this traffic' }
    : NO_EXAMPLE;
  const doubts = isOpen && causes.length === 0 ? [unexplained] : reasonsFor(causes);
  const reasons = [...budget, ...Object.values(lists).flatMap((each) => each.reasons), ...doubts];
  const assumptions = versions.flatMap(({ subject, survey, firewalls, sides }) =>
    assumedIn(subject, survey, firewalls, sides, ['allow', 'block']),
  );
  const isUnsure = budget.length + doubts.length + lists.allowed.reasons.length + lists.blocked.reasons.length > 0;
  return {
    equivalent: changes.length > 0 ? false : isUnsure ? 'unknown' : true,
    changes,
    handshakes: lists.opened.changes,
    uninspected: lists.uninspected.changes,
    reasons,
    assumptions: [...new Set(assumptions)],
  };
}

/** Sites that share no address, at one end, in each of the two versions. */
interface Layer {
  readonly end: End;
  readonly sides: readonly Side[];
  readonly moved: boolean;
}

function inOneVersion(space: NetworkSpace): Diagram {
  return space.firstOf(
    VERSIONS.map((version) => space.and(space.at('source', allOf(version)), space.at('destination', allOf(version)))),
  );
}

/**
 * A set of one version, as it would be for any address of a site that has moved.
 *
 * @param isEnough Whether it is enough that some address of the site is in the set, or all of them must be.
 */
function atNewAddresses(
  space: NetworkSpace,
  { end, sides, moved }: Layer,
  set: Diagram,
  version: number,
  isEnough: boolean,
): Diagram {
  if (!moved) return set;
  const forSome = (part: Diagram): Diagram => space.forSome(part, (level) => level === levelOf(end));
  return isEnough ? forSome(set) : space.minus(forSome(set), forSome(space.minus(sides[version]!.all, set)));
}

function matchSites(subjects: readonly AskedNetwork[]): Matched[] {
  const named = subjects.map(({ network }) => {
    const { topology } = network;
    const nameOf = (host: Extract<Site, { type: 'host' }>): string =>
      [ownerOf(network, host), host.part].map((part) => uniqueNameOf(topology, part)).join(' ');
    // Workloads come first, because a change is best told by them.
    return new Map([...declaredHosts(network).values(), ...anyHosts(network)].map((host) => [nameOf(host), host]));
  });
  const hosts = [...new Set(named.flatMap((sites) => [...sites.keys()]))].flatMap((name): Matched[] => {
    const sites = named.map((each) => each.get(name));
    const [old, current] = sites.map((site) => site?.addresses ?? IpSet.EMPTY) as [IpSet, IpSet];
    if (old.isEmpty || current.isEmpty || old.equals(current)) {
      return [{ sites, addresses: old.union(current), moved: false }];
    }
    return VERSIONS.flatMap((version) => {
      const [was, is] = [old, current].map((addresses) => addresses.intersect(allOf(version))) as [IpSet, IpSet];
      const parts = [was, is].map((addresses, index) =>
        addresses.isEmpty ? undefined : { ...sites[index]!, addresses },
      );
      return parts.some(Boolean)
        ? { sites: parts, addresses: was.union(is), moved: parts.every(Boolean) && !was.equals(is) }
        : [];
    });
  });
  // Addresses that one version declares belong to its hosts, and are left out of the other's outside world too.
  const [old, current] = subjects.map(({ network }) => beyond(network));
  const world = (['internet', 'outside'] as const).map((type): Matched => {
    const site = { type, addresses: old![type].addresses.intersect(current![type].addresses) };
    return { sites: [site, site], addresses: site.addresses, moved: false };
  });
  return [...world, ...hosts];
}
