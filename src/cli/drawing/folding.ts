/** Draws alike subnets and alike spokes once, so that a large network can be read. */
import { groupBy } from '../../base/group-by';
import { isDefaultRoute, type Picture, type PictureEdge, type PictureNode } from './picture';

/** Two alike VPCs are more often a pair that someone wants to compare than a crowd. */
const FEWEST_FOLDED_VPCS = 3;

/** @param kindOfVpc Tells apart VPCs that look alike but are routed differently, as by another transit gateway table. */
export function folded(picture: Picture, kindOfVpc: (key: string) => string): Picture {
  return withPairedArrows(withFoldedVpcs(withFoldedSubnets(picture), kindOfVpc));
}

/** Subnets are alike when they share a zone and their routes, and nothing else leads to one of them alone. */
function withFoldedSubnets(picture: Picture): Picture {
  const [outgoing, incoming] = [groupBy(picture.edges, ({ from }) => from), groupBy(picture.edges, ({ to }) => to)];
  const groups = groupBy(picture.nodes, ({ key, kind, vpc, zone, mark, isDestination }) => {
    if (kind !== 'subnet' || mark || isDestination) return key;
    const routes = (outgoing.get(key) ?? [])
      .filter((edge) => edge.kind !== 'link')
      .map(({ to, label }) => `${to} ${label}`);
    return JSON.stringify([vpc, zone, routes.sort(), (incoming.get(key) ?? []).map(({ from }) => from).sort()]);
  });
  const standIns = new Map(
    [...groups.values()].flatMap((alike) => alike.map(({ key }) => [key, alike[0]!.key] as const)),
  );
  const nodes = [...groups.values()].map(([first, ...others]) => ({
    ...first!,
    lines: [...first!.lines, ...andMore(others.length, 'subnet')],
  }));
  const edges = picture.edges.map((edge) => ({ ...edge, from: standIns.get(edge.from)!, to: standIns.get(edge.to)! }));
  return { ...picture, nodes, edges: [...new Map(edges.map((edge) => [`${edge.from}\n${edge.to}`, edge])).values()] };
}

/** VPCs are alike when they have the same kinds of box, with the same arrows among them and to the same places outside. */
function withFoldedVpcs(picture: Picture, kindOfVpc: (key: string) => string): Picture {
  const byKey = new Map(picture.nodes.map((node) => [node.key, node]));
  const nodesIn = groupBy(picture.nodes, ({ vpc }) => vpc);
  const ends = groupBy(
    picture.edges.flatMap((edge) => [
      { at: edge.from, edge },
      { at: edge.to, edge },
    ]),
    ({ at }) => at,
  );
  const shapeOf = ({ key, kind, vpc }: PictureNode): string => {
    const nameOf = (end: string): string =>
      end === key ? '' : byKey.get(end)!.vpc === vpc ? byKey.get(end)!.kind : end;
    return JSON.stringify([
      kind,
      (ends.get(key) ?? []).map(({ edge }) => `${nameOf(edge.from)}>${nameOf(edge.to)} ${edge.label}`).sort(),
    ]);
  };
  const groups = groupBy(picture.vpcs, ({ key }) => {
    const own = nodesIn.get(key) ?? [];
    return own.some(({ mark, isDestination, kind }) => mark || isDestination || kind === 'firewall')
      ? key
      : JSON.stringify([kindOfVpc(key), own.map(shapeOf).sort()]);
  });
  const vpcs = [...groups.values()].flatMap((alike) =>
    alike.length < FEWEST_FOLDED_VPCS ? alike : { ...alike[0]!, note: andMore(alike.length - 1, 'VPC')[0] },
  );
  const shown = new Set([undefined, ...vpcs.map(({ key }) => key)]);
  const isShown = (key: string): boolean => shown.has(byKey.get(key)!.vpc);
  return {
    ...picture,
    vpcs,
    nodes: picture.nodes.filter(({ key }) => isShown(key)),
    edges: picture.edges.filter(({ from, to }) => isShown(from) && isShown(to)),
  };
}

/** A route and the route back become one arrow with two heads. It points the way of the path, or of the default route. */
function withPairedArrows(picture: Picture): Picture {
  const rankOf = (edge: PictureEdge): number => (edge.isOnPath ? 0 : isDefaultRoute(edge) ? 1 : 2);
  const pairs = groupBy(picture.edges, ({ from, to }) => [from, to].sort().join('\n'));
  const edges = [...pairs.values()].map((pair): PictureEdge => {
    const [first, back] = pair.toSorted((a, b) => rankOf(a) - rankOf(b));
    return back && back.kind !== 'link' ? { ...first!, kind: 'both-ways' } : first!;
  });
  return { ...picture, edges };
}

function andMore(count: number, noun: string): string[] {
  return count === 0 ? [] : [`and ${count} more ${noun}${count === 1 ? '' : 's'} like it`];
}
