import { CfnNatGateway } from 'aws-cdk-lib/aws-ec2';
import { Resource } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { isZoneId } from '../../model/vpc/network';
import { callerSpan } from '../core/caller';
import { refusalAt, requireProps } from '../core/refusal';
import { checkNetworkAt } from './app-network';
import { isVpcV2 } from './kinds';
import type { ElasticIp } from './nat';
import { madeAt } from './origins';
import { RouteTable } from './route-table';
import { RouterType, type IRouter, type ResolvedTarget } from './router';
import type { VpcV2 } from './vpc';

/** The addresses of a regional NAT gateway in one zone. */
export interface ZoneAddresses {
  /** A name such as `us-west-2a`, or an ID such as `usw2-az1`. */
  readonly availabilityZone: string;
  /** What it translates the zone's traffic to. */
  readonly eips: ElasticIp[];
}

/** What a `RegionalNatGateway` takes. */
export interface RegionalNatGatewayProps {
  /** The VPC that it serves, whose internet gateway is created if need be. */
  readonly vpc: VpcV2;
  /** The zones that it works in. @default - AWS follows the workloads into each zone, and chooses the addresses */
  readonly zones?: ZoneAddresses[];
}

/** One public NAT gateway for all the zones of a VPC. It needs no subnet. */
export class RegionalNatGateway extends Resource implements IRouter {
  public readonly routerType = RouterType.NAT_GATEWAY;
  public readonly routerTargetId: string;
  /** @attribute */
  public readonly natGatewayId: string;
  /** The table that AWS gives it, with a route to the internet gateway. Add the routes that take replies to a firewall. */
  public readonly routeTable: RouteTable;
  /** @internal */
  public readonly _vpc: VpcV2;

  constructor(scope: Construct, id: string, props: RegionalNatGatewayProps) {
    const { vpc, zones } = requireProps('RegionalNatGateway', props, 'vpc');
    super(scope, id);
    if (!isVpcV2(vpc)) throw refusalAt(this, 'vpc must be a VpcV2; import another with VpcV2.fromVpcV2Attributes');
    if (
      zones &&
      (zones.length === 0 || zones.some(({ availabilityZone, eips }) => !availabilityZone || !eips?.length))
    ) {
      throw refusalAt(this, 'give each of zones an availabilityZone and an Elastic IP, or leave zones out');
    }
    this._vpc = vpc;
    const resource = new CfnNatGateway(this, 'Resource', {
      availabilityMode: 'regional',
      vpcId: vpc.vpcId,
      availabilityZoneAddresses: zones?.map(addressesOf),
    });
    for (const eip of zones?.flatMap(({ eips }) => eips) ?? []) eip._waitFor(vpc);
    vpc._gateways['internet-gateway'].target();
    resource.node.addDependency(vpc.internetConnectivityEstablished);
    this.routerTargetId = this.natGatewayId = madeAt(resource, { span: callerSpan() }).ref;
    this.routeTable = RouteTable._existing(this, 'RouteTable', vpc, resource.getAtt('RouteTableId').toString());
    checkNetworkAt(this);
  }

  /** @internal */
  public _targetIn(): ResolvedTarget {
    return { type: 'nat-gateway', id: this.natGatewayId, replies: () => this.routeTable._routesToEndpoints };
  }
}

function addressesOf({ availabilityZone, eips }: ZoneAddresses): CfnNatGateway.AvailabilityZoneAddressProperty {
  return {
    ...(isZoneId(availabilityZone) ? { availabilityZoneId: availabilityZone } : { availabilityZone }),
    allocationIds: eips.map(({ allocationId }) => allocationId),
  };
}
