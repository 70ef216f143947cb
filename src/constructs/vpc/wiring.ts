import type { IpVersion } from '../../ip/ip-address';
import { refusalAt } from '../core/refusal';
import type { Firewall } from '../networkfirewall/firewall';
import { NatGateway } from './nat';
import { Route, type IRoute, type RouteDestination } from './route';
import type { RouteTable } from './route-table';
import type { SubnetV2 } from './subnet';
import type { VpcV2 } from './vpc';

/** Adds the routes of a firewall layout that differ from zone to zone. */
export class Wiring {
  constructor(
    public readonly vpc: VpcV2,
    public readonly firewall: Firewall,
    /** Those of the firewall's endpoints. */
    public readonly subnets: readonly SubnetV2[],
    /** What the endpoints can take. */
    public readonly versions: readonly IpVersion[],
  ) {}

  /** The subnet of a list that shares a zone with another. */
  public inZoneOf(subnet: SubnetV2, list: readonly SubnetV2[], name: string): SubnetV2 {
    const [found, second] = list.filter(({ _zone }) => _zone === subnet._zone);
    if (found && !second) return found;
    throw refusalAt(
      subnet,
      `the firewall's ${name} must have exactly one in the zone of this subnet, ${subnet.availabilityZone}`,
    );
  }

  /** A route to the endpoint in a subnet's zone. */
  public endpointRoute(subnet: SubnetV2, destination: RouteDestination): IRoute {
    const { availabilityZone } = this.inZoneOf(subnet, this.subnets, 'subnets');
    return Route.toFirewallEndpoint({ destination, firewall: this.firewall, availabilityZone });
  }

  public toFirewall(subnet: SubnetV2, destination: string): void {
    this.zonalTableOf(subnet)._ensureRoute(this.endpointRoute(subnet, destination));
  }

  /** Adds the default route to the NAT gateway of a subnet's zone. */
  public toNat(subnet: SubnetV2, natSubnets: readonly SubnetV2[]): void {
    const home = this.inZoneOf(subnet, natSubnets, 'natSubnets');
    const target = home._natGateway.get() ?? new NatGateway(home, 'NatGateway', { subnet: home });
    this.zonalTableOf(subnet)._ensureRoute(Route.to({ destination: '0.0.0.0/0', target }));
  }

  private zonalTableOf({ routeTable, _zone }: SubnetV2): RouteTable {
    if (routeTable._subnets.get().every((other) => other._zone === _zone)) return routeTable;
    throw refusalAt(
      routeTable,
      'subnets of several zones share this table, but each zone needs its own firewall endpoint; give each zone a table',
    );
  }
}
