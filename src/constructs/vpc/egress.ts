import type { ISubnet } from 'aws-cdk-lib/aws-ec2';
import { IpSet, type IpSetLike } from '../../ip/ip-set';
import { describePath, exitsOf, pathsOf, type EgressExit, type EgressPath } from '../../prover/routes/egress';
import { pathsFrom } from '../../prover/routes/route-paths';
import { writtenIdOf } from '../../readers/resources/vpc/reading';
import { Topology } from '../../services/vpc/topology';
import { readableTokens } from '../core/readable-tokens';
import { refusalAt } from '../core/refusal';
import { networkOf } from './app-network';
import { isSubnetV2 } from './kinds';

/** Where the traffic of a subnet goes, by the routes that the app has when this is made. */
export class Egress {
  /**
   * Follows the routes from any subnet, whether a `VpcV2` or an `ec2.Vpc` has made it. For one that is imported without
   * its routes, every address has the outcome `unknown`.
   */
  public static of(subnet: ISubnet): Egress {
    const topology = new Topology(networkOf(subnet));
    const own = isSubnetV2(subnet) ? subnet : subnet.node.defaultChild;
    if (!own) {
      const reason = 'the subnet is imported, so its routes are not in the app';
      return new Egress([{ addresses: IpSet.ALL, hops: [], outcome: 'unknown', certain: false, reason }]);
    }
    const part = topology.all('subnet').find(({ id }) => id === subnet.node.path || id === own.node.path);
    if (!part) throw refusalAt(subnet, 'this subnet has been removed from the app, so it has no routes to follow');
    return new Egress(pathsOf(pathsFrom(topology, part), (key) => readableTokens(writtenIdOf(key))));
  }

  /** The way of every address, in the IP versions that the subnet has. Paths that are certain do not overlap. */
  public readonly paths: EgressPath[];
  /** Each gateway that traffic leaves by, with the addresses that do. */
  public readonly exits: EgressExit[];

  private constructor(paths: EgressPath[]) {
    this.paths = paths;
    this.exits = exitsOf(this.paths);
  }

  /** The paths of an address, a CIDR or a set. One address has one, unless a route cannot be known. */
  public to(destination: IpSetLike): EgressPath[] {
    return this.paths
      .map((path) => ({ ...path, addresses: path.addresses.intersect(destination) }))
      .filter(({ addresses }) => !addresses.isEmpty);
  }

  /** One line for each path. */
  public toString(): string {
    return this.paths.map(describePath).join('\n');
  }
}
