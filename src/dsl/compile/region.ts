import * as intervals from '../../ip/intervals';
import { IpSet } from '../../ip/ip-set';
import { PortSet } from '../../ip/port-set';
import type { Endpoint } from '../model/sentence';
import type { SetExpression, SetLeaf } from '../model/set-expression';
import { addressesOf, expressionOf, isOpaque, partsOf, portsOf, type SetKind } from '../sentences/sets';
import { printSetExpression } from '../suricata/print';
import type { Interval } from './box-index';
import { cidrLeaves, isExternalNet, portLeaves } from './header-sets';

export interface Endpoints {
  readonly from: Endpoint;
  readonly to: Endpoint;
}

type Bounds = intervals.Bounds<bigint>;

/** The addresses or the ports of one side. */
interface Extent {
  /** Holds the set, and is the set when it has no `names`. */
  readonly bounds: Bounds;
  /** Opaque sets that it lies within. Equal names mean equal sets. */
  readonly names: readonly string[];
}

/** Connections by source, source port, destination and destination port. */
export type Region = readonly Extent[];

const AXES: readonly SetKind[] = ['address', 'port', 'address', 'port'];
const ALL: Readonly<Record<SetKind, Extent>> = {
  address: { bounds: IpSet.ALL.bounds, names: [] },
  port: { bounds: PortSet.ALL.bounds.map(BigInt), names: [] },
};

/** What is known of a rule that cannot be seen. It may overlap anything, and covers nothing. */
export const UNSEEN: Region = AXES.map((kind) => ({ ...ALL[kind], names: ['unseen'] }));

export function setsOf({ from, to }: Endpoints): SetExpression[] {
  return [from.addresses, from.ports, to.addresses, to.ports];
}

export function endpointsOf(sets: readonly SetExpression[]): Endpoints {
  return { from: { addresses: sets[0]!, ports: sets[1]! }, to: { addresses: sets[2]!, ports: sets[3]! } };
}

/** Variables belong to a rule group, so a name means the same set only within one `group`. */
export function regionOf(endpoints: Endpoints, group: number): Region {
  return setsOf(endpoints).map((set, axis) => {
    if (set.kind === 'any') return ALL[AXES[axis]!];
    const { atMost, exact } = AXES[axis] === 'address' ? addressesOf(set) : portsOf(set);
    return { bounds: atMost.bounds.map(BigInt), names: exact ? [] : [`${group} ${printSetExpression(set)}`] };
  });
}

export function boxOf(region: Region): Interval[] {
  return region.map(({ bounds }) => [bounds[0]!, bounds.at(-1)! - 1n]);
}

export function mayOverlap(a: Region, b: Region): boolean {
  if (!a.every(({ bounds }, axis) => intervals.overlaps(bounds, b[axis]!.bounds))) return false;
  const [sources, destinations] = [0, 2].map((axis) => intervals.intersect(a[axis]!.bounds, b[axis]!.bounds));
  return [IpSet.ALL_IPV4, IpSet.ALL_IPV6].some(
    ({ bounds }) => intervals.overlaps(sources!, bounds) && intervals.overlaps(destinations!, bounds),
  );
}

/** Whether two regions that may overlap do so whatever their opaque sets stand for. */
export function mustOverlap(a: Region, b: Region): boolean {
  return a.every((one, axis) => {
    const other = b[axis]!;
    return one.names.length + other.names.length === 0 || holds(one, other) || holds(other, one);
  });
}

export function intersection(a: Region, b: Region): Region {
  return a.map(({ bounds, names }, axis) => ({
    bounds: intervals.intersect(bounds, b[axis]!.bounds),
    names: [...names, ...b[axis]!.names],
  }));
}

function holds(outer: Extent, inner: Extent): boolean {
  return (
    outer.names.every((name) => name !== 'unseen' && inner.names.includes(name)) &&
    intervals.contains(outer.bounds, inner.bounds)
  );
}

const MOST_PIECES = 64;

/** True only when it is certain that the others together hold all of the region. */
export function isCovered(region: Region, others: readonly Region[]): boolean {
  if (others.some((other) => other.every((extent, axis) => holds(extent, region[axis]!)))) return true;
  let pieces = [region];
  for (const other of others) {
    if (!other.every(({ names }, axis) => names.every((name) => region[axis]!.names.includes(name)))) continue;
    pieces = pieces.flatMap((piece) => (mayOverlap(piece, other) ? difference(piece, other) : [piece]));
    if (pieces.length === 0 || pieces.length > MOST_PIECES) break;
  }
  return pieces.length === 0;
}

function difference(region: Region, removed: Region): Region[] {
  const inside = intersection(region, removed);
  return region
    .map((extent, axis) => [
      ...inside.slice(0, axis),
      { ...extent, bounds: intervals.subtract(extent.bounds, removed[axis]!.bounds) },
      ...region.slice(axis + 1),
    ])
    .filter((piece) => mayOverlap(piece, piece));
}

export interface Area {
  readonly region: Region;
  /** Absent where its sets cannot be written in the group that is being compiled. */
  readonly endpoints?: Endpoints;
}

const MOST_HULL_ITEMS = 16;

/** Short sets that lie within `outer`, and hold all that the areas have in common with it. */
export function hullWithin(outer: Endpoints, outerRegion: Region, areas: readonly Area[]): Endpoints {
  return endpointsOf(
    setsOf(outer).map((set, axis) => {
      const limit = outerRegion[axis]!;
      const extents = areas.map(({ region }) => region[axis]!);
      if (limit.names.length > 0) return set;
      const opaque = areas.filter((_, index) => extents[index]!.names.length > 0);
      const named = set.kind === 'any' ? namedSets(opaque, axis) : undefined;
      const spelt = named ? extents.filter(({ names }) => names.length === 0) : extents;
      if (named?.length === 1 && spelt.length === 0) return named[0]!;

      const bounds = intervals.intersect(unionOf(spelt), limit.bounds);
      if (intervals.equals(bounds, limit.bounds) || bounds.length > 2 * MOST_HULL_ITEMS) return set;
      const written =
        opaque.length === 0 ? areas.find((_, at) => intervals.equals(extents[at]!.bounds, bounds)) : undefined;
      if (written?.endpoints) return setsOf(written.endpoints)[axis]!;
      const parts = (named ?? []).map(partsOf);
      const members = [...parts.flatMap((part) => part.members), ...leavesFor(bounds, AXES[axis]!, set)];
      const listable = members.every((leaf) => leaf.kind !== 'any' && !(isOpaque(leaf) && isExternalNet(leaf)));
      return listable && members.length <= MOST_HULL_ITEMS ? expressionOf({ members, exceptions: [] }, set.span) : set;
    }),
  );
}

/** The distinct sets of the areas on one axis, if all can be written. */
function namedSets(areas: readonly Area[], axis: number): SetExpression[] | undefined {
  if (!areas.every(({ endpoints }) => endpoints)) return undefined;
  const sets = areas.map(({ region, endpoints }) => [region[axis]!.names[0], setsOf(endpoints!)[axis]!] as const);
  return [...new Map(sets).values()];
}

function unionOf(extents: readonly Extent[]): Bounds {
  const starts: bigint[] = [];
  const ends: bigint[] = [];
  for (const { bounds } of extents) bounds.forEach((bound, index) => (index % 2 === 0 ? starts : ends).push(bound));
  return intervals.boundsOf(starts, ends);
}

function leavesFor(bounds: Bounds, kind: SetKind, { span }: SetExpression): SetLeaf[] {
  return kind === 'address'
    ? cidrLeaves(IpSet.fromBounds(bounds), span)
    : portLeaves(PortSet.fromBounds(bounds.map(Number)), span);
}
