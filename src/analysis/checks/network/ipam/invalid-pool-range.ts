import type { Finding } from '../../../../dsl/diagnostic';
import { isKnown, known } from '../../../../dsl/model/field';
import type { Key, Pool, PoolRange } from '../../../../dsl/model/network';
import { isPresent } from '../../../../dsl/model/presence';
import type { Cidr } from '../../../../ip/cidr';
import { IpSet } from '../../../../ip/ip-set';
import type { Check } from '../../../check';
import { poolSpace } from '../../../network/pools';
import { cidrOf } from '../../../network/ranges';
import { groupBy, type Topology } from '../../../network/topology';
import { overlapsIn, placed } from '../addresses/placed';
import { ipam, pool, template } from '../examples';
import { note, overNetwork } from '../over-network';

export const invalidPoolRange: Check = {
  code: 'invalid-pool-range',
  severity: 'error',
  summary: 'A range cannot be provisioned to its IPAM pool.',
  why: "It must be of the pool's IP version, inside the parent pool, and apart from the ranges of the pool and its siblings.",
  bad: template(ipam(), pool(['10.0.0.0/8', '10.1.0.0/16'])),
  good: template(ipam(), pool(['10.0.0.0/8'])),
  check: overNetwork(find),
};

function* find(topology: Topology): Iterable<Finding> {
  for (const range of topology.certain('pool-range')) {
    const owner = topology.get('pool', range.pool);
    if (owner) yield* faultsOf(topology, range, owner);
  }
  const familyOf = (range: PoolRange): Key => {
    const parent = topology.get('pool', range.pool)?.parent;
    return parent === undefined ? range.pool : `children of ${parent}`;
  };
  for (const ranges of groupBy(topology.all('pool-range'), familyOf).values()) {
    const all = placed(ranges, ({ cidr }) => cidr);
    for (const { earlier, later } of overlapsIn(all)) {
      yield {
        span: later.span,
        message: `${later.block} overlaps ${earlier.block}, which is already provisioned`,
        related: note(earlier, `${earlier.block} is declared here`),
        help: 'provision ranges that do not overlap',
      };
    }
  }
}

function* faultsOf(topology: Topology, { cidr, netmaskLength, span }: PoolRange, owner: Pool): Iterable<Finding> {
  const range = cidrOf(cidr);
  const fromAmazon = known(owner.publicIpSource) === 'amazon';
  if ((isPresent(cidr) && isPresent(netmaskLength)) || (!cidr && !netmaskLength)) {
    yield { span, message: 'a range of a pool needs either a CIDR or a netmask length', help: 'give exactly one' };
  } else if (isKnown(netmaskLength) && owner.parent === undefined) {
    if (owner.version === 4 && owner.scope === 'private') {
      yield { span, message: `${owner.id} has no parent to take a /${netmaskLength.value} from`, help: 'give a CIDR' };
    } else if (fromAmazon && owner.version === 6 && (netmaskLength.value < 40 || netmaskLength.value > 52)) {
      yield { span, message: `Amazon provides no IPv6 /${netmaskLength.value} to a pool`, help: 'choose /40 to /52' };
    }
  }
  if (!range) return;
  if (owner.version && range.version !== owner.version) {
    const message = `${range} is IPv${range.version}, but ${owner.id} is an IPv${owner.version} pool`;
    yield { span: cidr!.span, message, help: 'use a pool for each IP version' };
    return;
  }
  if (isRefusedLocalRange(range)) {
    const message = `${range} is outside the unique local addresses that IPAM takes`;
    yield { span: cidr!.span, message, help: 'use a range inside fd80::/9' };
    return;
  }
  const parent = owner.parent === undefined ? undefined : poolSpace(topology, owner.parent);
  if (parent && !parent.contains(range)) {
    const fitting = parent.allocate(range.prefixLength, range.version);
    yield {
      span: cidr!.span,
      message: `${range} is not inside the parent pool, which has ${String(parent) || 'no range'}`,
      help: fitting ? `use a range of the parent, such as ${fitting}` : 'provision it to the parent first',
    };
  }
}

/** AWS's pages allow either fd80::/9, or fd00::/8 less fd00::/16. Only what both refuse is certain to fail. */
function isRefusedLocalRange(range: Cidr): boolean {
  return range.version === 6 && IpSet.of(['fc00::/8', 'fd00::/16']).overlaps(range);
}
