import { groupBy } from '../../../base/group-by';
import type { Span } from '../../../base/source';
import type { Subnet } from '../../../model/vpc/network';
import { pathsFrom, type RoutePath } from '../../../prover/routes/route-paths';
import type { DropCause } from '../../../prover/routes/trail';
import type { Topology } from '../../../services/vpc/topology';

/** A path that is sure to end in a drop, with the last route on it. */
export interface Drop {
  readonly from: Subnet;
  readonly path: RoutePath;
  readonly span: Span;
}

/** One drop for each route that causes one, however many subnets lead there. */
export function dropsBy(topology: Topology, cause: DropCause): Drop[] {
  const drops = topology.certain('subnet').flatMap((from) =>
    pathsFrom(topology, from)
      .filter((path) => path.cause === cause && path.doubt === undefined && path.hops.at(-1)?.route)
      .map((path) => ({ from, path, span: path.hops.at(-1)!.route!.span })),
  );
  return [...groupBy(drops, ({ path }) => path.hops.at(-1)!.route).values()].map(([first]) => first!);
}
