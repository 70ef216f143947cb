import type { Finding } from '../../../../dsl/diagnostic';
import { known } from '../../../../dsl/model/field';
import type { NatGateway } from '../../../../dsl/model/network';
import type { Span } from '../../../../dsl/source';
import type { Check } from '../../../check';
import { VERSIONS } from '../../../network/ranges';
import { groupBy, type Topology } from '../../../network/topology';
import { block, template, vpc } from '../examples';
import { overNetwork } from '../over-network';

export const networkQuota: Check = {
  code: 'network-quota',
  severity: 'warning',
  summary: 'A network needs more than a default quota allows. Past the ceiling of a quota, this is an error.',
  why: 'The deployment fails unless the quota has been raised in that account and Region.',
  bad: template(vpc(), ...[1, 2, 3, 4, 5].map((n) => block({ CidrBlock: `10.${n}.0.0/16` }, `Block${n}`))),
  good: template(vpc(), ...[1, 2, 3, 4].map((n) => block({ CidrBlock: `10.${n}.0.0/16` }, `Block${n}`))),
  check: overNetwork(find),
};

function* find(topology: Topology): Iterable<Finding> {
  for (const version of VERSIONS) {
    const blocks = topology.certain('block').filter((part) => part.version === version);
    yield* over(blocks, (part) => part.vpc, `IPv${version} blocks in a VPC`, 5, 50);
    const routes = topology.certain('route').filter(({ destinations }) => destinations[0]?.family === version);
    yield* over(routes, (part) => part.table, `IPv${version} routes in a table`, 500, 1000);
  }
  yield* over(topology.certain('subnet'), (part) => part.vpc, 'subnets in a VPC', 200);
  yield* over(topology.certain('route-table'), (part) => part.vpc, 'route tables in a VPC beside its main one', 199);
  const ends = topology.certain('peering').flatMap(({ vpcs, span }) => vpcs.map((key) => ({ key, span })));
  yield* over(ends, ({ key }) => key, 'peering connections of a VPC', 50, 125);
  const zoneOf = (part: NatGateway): string | undefined => known(topology.get('subnet', part.subnet)?.zone);
  const natGateways = topology.certain('nat-gateway').filter(zoneOf);
  yield* over(
    natGateways,
    (part) => `${topology.get('subnet', part.subnet)!.vpc} ${zoneOf(part)}`,
    'NAT gateways in a zone',
    5,
  );
  yield* over(topology.certain('pool-range'), (part) => part.pool, 'ranges in a pool', 50);
  const pools = topology.certain('pool').filter((part) => part.ipam && part.scope === 'public');
  yield* over(pools, (part) => part.ipam, 'pools in a scope', 50);
}

function* over<T extends { readonly span: Span }>(
  parts: readonly T[],
  ownerOf: (part: T) => unknown,
  what: string,
  quota: number,
  ceiling = Infinity,
): Iterable<Finding> {
  for (const group of groupBy(parts, ownerOf).values()) {
    if (group.length <= quota) continue;
    const isFixed = group.length > ceiling;
    const limit = isFixed ? ceiling : quota;
    yield {
      span: group[limit]!.span,
      message: `there are ${group.length} ${what}, and ${isFixed ? 'the limit' : 'the default quota'} is ${limit}`,
      help: isFixed ? 'use fewer' : 'use fewer, or have AWS raise the quota',
      severity: isFixed ? 'error' : undefined,
    };
  }
}
