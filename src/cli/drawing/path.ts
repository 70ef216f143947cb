/** Marks the way that one connection takes through a picture, and where it stops. */
import { known } from '../../model/field';
import type { Key } from '../../model/vpc/network';
import type { NetworkTrace } from '../../prover/questions/network/trace';
import type { Site } from '../../prover/routes/sites';
import type { Step } from '../../prover/routes/trail';
import type { Topology } from '../../services/vpc/topology';
import { INTERNET, nodeOfPart } from './from-network';
import type { Picture, PictureEdge } from './picture';

export function withPath(picture: Picture, topology: Topology, trace: NetworkTrace): Picture {
  const { explanation, steps, connection, phrase } = trace;
  const { verdict, blockedBy, reasons } = explanation;
  const drawn = new Set(picture.nodes.map(({ key }) => key));
  const boxesOn = (way: Step['way'], start?: Site, end?: Site): Key[] => {
    const turn = steps.findIndex((step) => step.way === 'reply');
    const own =
      turn < 0
        ? steps.filter((step) => step.way === way)
        : way === 'request'
          ? steps.slice(0, turn)
          : steps.slice(turn);
    const keys = [
      boxOfSite(start),
      ...own.map((step, index) => boxOfStep(topology, step, own.slice(index + 1))),
      boxOfSite(end),
    ];
    return keys.filter((key) => key !== undefined).filter((key) => drawn.has(key));
  };
  const last = steps.at(-1);
  const arrives = verdict === 'allow' || steps.some(({ way }) => way === 'reply');
  const there = boxesOn('request', connection?.source, arrives ? connection?.destination : undefined);
  const isReplyLost = blockedBy?.direction === 'reply';
  // A firewall that drops by name does so after the handshake has gone all the way there and back.
  const blocker = steps
    .filter(({ type, id }) => type === blockedBy?.type && id === blockedBy.id)
    .map((step) => boxOfStep(topology, step, []))
    .findLast((key) => key !== undefined && drawn.has(key));
  const stop = blockedBy && (blocker ?? (isReplyLost ? boxesOn('reply', connection?.destination) : there).at(-1));
  const path = stop && !isReplyLost && there.includes(stop) ? there.slice(0, there.lastIndexOf(stop) + 1) : there;

  const legs = path
    .slice(1)
    .map((to, index) => ({ from: path[index]!, to }))
    .filter(({ from, to }) => from !== to);
  const isLeg = (edge: Pick<PictureEdge, 'from' | 'to'>) => (leg: (typeof legs)[number]) =>
    leg.from === edge.from && leg.to === edge.to;
  // A local route has no arrow of its own, so the path brings one.
  const added = legs
    .filter((leg) => !picture.edges.some(isLeg(leg)))
    .map((leg): PictureEdge => ({ ...leg, label: '', kind: 'route', isOnPath: true, isAdded: true }));
  const why =
    blockedBy && last
      ? [`the ${blockedBy.direction} stops: ${last.id} ${last.detail}`]
      : reasons.map(({ message }) => message);
  return {
    ...picture,
    nodes: picture.nodes.map((node) => ({
      ...node,
      mark: node.key === stop ? 'stop' : path.includes(node.key) ? 'path' : undefined,
      isDestination: node.key === boxOfSite(connection?.destination),
    })),
    edges: [...picture.edges.map((edge) => ({ ...edge, isOnPath: legs.some(isLeg(edge)) })), ...added],
    caption: [`${verdict}: ${phrase}`, ...why.slice(0, 3)],
  };
}

function boxOfSite(site: Site | undefined): Key | undefined {
  return site?.type === 'host' ? site.subnet.key : site?.type === 'internet' ? INTERNET : undefined;
}

function boxOfStep(topology: Topology, { key }: Step, later: readonly Step[]): Key | undefined {
  if (key === undefined) return undefined;
  const subnets = topology.subnetsOfAttachment(key);
  if (!subnets) return nodeOfPart(topology, key);
  // An attachment hands the packet to the subnet whose table comes next. Where they share one, the zone tells.
  const usingNextTable = subnets.filter((subnet) => later.some((step) => step.key === topology.tableOf(subnet.key)));
  const next = later.map((step) => topology.get('subnet', step.key && nodeOfPart(topology, step.key))).find(Boolean);
  const candidates = usingNextTable.length > 0 ? usingNextTable : subnets;
  return (candidates.find(({ zone }) => next && known(zone) === known(next.zone)) ?? candidates[0])?.key;
}
