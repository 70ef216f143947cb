import { CfnEIP, CfnNatGateway, Instance, Peer, Port, SubnetType } from 'aws-cdk-lib/aws-ec2';
import type { InstanceProps, ISubnet } from 'aws-cdk-lib/aws-ec2';
import { Resource } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { callerSpan } from '../core/caller';
import { refusal, refusalAt, requireProps } from '../core/refusal';
import { declareParts, optionalField, partOf } from './declare';
import { RouterType, type IRouter, type Target } from './router';
import { SubnetV2 } from './subnet';
import { enclosingVpc, type VpcV2 } from './vpc';

/** Where an Elastic IP can be used. */
export enum Domain {
  VPC = 'vpc',
  STANDARD = 'standard',
}

export interface ElasticIpProps {
  /** @default Domain.VPC */
  readonly domain?: Domain;
  /** @default - the Region's own */
  readonly networkBorderGroup?: string;
  /** A pool of addresses that you own. @default - Amazon's */
  readonly publicIpv4Pool?: string;
  /** Makes it wait for this VPC's internet gateway. @default - the VPC that it is scoped in, or that of its NAT gateway */
  readonly vpc?: VpcV2;
}

/** A static public IPv4 address. */
export class ElasticIp extends Resource {
  /** @attribute */
  public readonly allocationId: string;
  /** @attribute */
  public readonly publicIp: string;

  constructor(scope: Construct, id: string, props: ElasticIpProps = {}) {
    super(requireScope(scope), id);
    const { domain = Domain.VPC, vpc = enclosingVpc(scope), ...rest } = props;
    const resource = new CfnEIP(this, 'Resource', { domain, ...rest });
    this.allocationId = resource.attrAllocationId;
    this.publicIp = resource.ref;
    if (vpc) this._waitFor(vpc);
  }

  /** @internal */
  public _waitFor(vpc: VpcV2): void {
    // One in another stack may well be there first, to outlive the VPC.
    if (vpc.stack === this.stack) this.node.addDependency(vpc.internetConnectivityEstablished);
  }
}

function requireScope(scope: Construct): Construct {
  if (scope?.node) return scope;
  throw refusal("an ElasticIp is a construct; write new ElasticIp(this, 'Eip', { ... })");
}

/** What a NAT gateway translates to. */
export enum NatConnectivityType {
  PUBLIC = 'public',
  /** Translates to its private address, for other VPCs and networks. It cannot reach the internet. */
  PRIVATE = 'private',
}

export interface NatGatewayProps {
  readonly subnet: ISubnet;
  /** @default - a new one for a public gateway, and none for a private one */
  readonly eip?: ElasticIp;
  /** An Elastic IP that exists, in place of `eip`. @default - none */
  readonly allocationId?: string;
  /** @default NatConnectivityType.PUBLIC */
  readonly connectivityType?: NatConnectivityType;
  /** @default - chosen by AWS */
  readonly privateIpAddress?: string;
}

/** Lets subnets open IPv4 connections to the outside, and lets none in. */
export class NatGateway extends Resource implements IRouter {
  public readonly routerType = RouterType.NAT_GATEWAY;
  public readonly routerTargetId: string;
  /** @attribute */
  public readonly natGatewayId: string;
  public readonly connectivityType: NatConnectivityType;
  /** Absent for a private gateway, and for one that was given an `allocationId`. */
  public readonly eip?: ElasticIp;
  /** @internal */
  public readonly _vpc?: VpcV2;
  private readonly subnet?: SubnetV2;

  constructor(scope: Construct, id: string, props: NatGatewayProps) {
    requireProps('NatGateway', props, 'subnet');
    super(scope, id);
    const span = callerSpan();
    const { subnetId } = props.subnet;
    if (props.eip && props.allocationId) throw refusalAt(this, 'give either eip or allocationId');
    this.subnet = props.subnet instanceof SubnetV2 ? props.subnet : undefined;
    this._vpc = this.subnet?.vpc;
    this.connectivityType = props.connectivityType ?? NatConnectivityType.PUBLIC;
    const isPublic = this.connectivityType === NatConnectivityType.PUBLIC;
    this.eip = props.eip ?? (isPublic && !props.allocationId ? new ElasticIp(this, 'Eip') : undefined);
    const allocationId = this.eip?.allocationId ?? props.allocationId;
    const { connectivityType, privateIpAddress } = props;
    const resource = new CfnNatGateway(this, 'Resource', {
      subnetId,
      allocationId,
      connectivityType,
      privateIpAddress,
    });
    this.routerTargetId = this.natGatewayId = resource.ref;
    if (isPublic)
      resource.node.addDependency(
        this._vpc?.internetConnectivityEstablished ?? props.subnet.internetConnectivityEstablished,
      );
    if (this._vpc) this.eip?._waitFor(this._vpc);
    if (isPublic && !this.subnet?._natGateway.get()) this.subnet?._natGateway.set(this);
    const part = partOf('nat-gateway', this, span, {
      key: this.natGatewayId,
      subnet: subnetId,
      connectivity: optionalField(connectivityType, span),
      allocation: optionalField(allocationId, span),
    });
    declareParts(this, () => [part]);
  }

  /** @internal */
  public _targetIn(): Target {
    return { type: 'nat-gateway', id: this.natGatewayId, subnet: this.subnet };
  }
}

export interface NatInstanceProps extends Omit<InstanceProps, 'vpc' | 'sourceDestCheck'> {
  /** @default - the VPC of `subnet`, or the one that it is scoped in */
  readonly vpc?: VpcV2;
  /** @default - by `vpcSubnets`, else the VPC's first public subnet */
  readonly subnet?: SubnetV2;
}

/**
 * An instance that does the work of a NAT gateway. Its image, or its user data, must set up the translation.
 * It has a public address, does not check sources, and admits all traffic from the VPC's IPv4 blocks.
 */
export class NatInstance extends Instance implements IRouter {
  public readonly routerType = RouterType.INSTANCE;
  public readonly routerTargetId: string;
  /** @internal */
  public readonly _vpc: VpcV2;
  private readonly subnet: SubnetV2;

  constructor(scope: Construct, id: string, props: NatInstanceProps) {
    requireProps('NatInstance', props, 'instanceType', 'machineImage');
    const subnet = subnetFor(scope, id, props);
    const { vpc } = subnet;
    super(scope, id, {
      associatePublicIpAddress: subnet._type === SubnetType.PUBLIC || undefined,
      ...props,
      vpc,
      vpcSubnets: { subnets: [subnet] },
      sourceDestCheck: false,
    });
    this._vpc = vpc;
    this.subnet = subnet;
    this.routerTargetId = this.instanceId;
    if (!props.securityGroup) {
      for (const range of vpc._blocks.ipv4Ranges) this.connections.allowFrom(Peer.ipv4(range), Port.allTraffic());
    }
    const part = partOf('appliance', this, callerSpan(), {
      key: this.instanceId,
      subnet: subnet.subnetId,
      checksSource: false,
    });
    declareParts(this, () => [part]);
  }

  /** @internal */
  public _targetIn(): Target {
    return { type: 'instance', id: this.instanceId, subnet: this.subnet };
  }
}

/** Finds the subnet without reading the VPC's lists, because the private subnets are usually still to come. */
function subnetFor(scope: Construct, id: string, props: NatInstanceProps): SubnetV2 {
  const vpc = props.vpc ?? enclosingVpc(scope);
  const inZone = ({ availabilityZone }: ISubnet): boolean =>
    (props.availabilityZone ?? availabilityZone) === availabilityZone;
  const candidates = props.vpcSubnets
    ? (props.vpcSubnets.subnets ?? vpc?.selectSubnets(props.vpcSubnets).subnets)
    : vpc?._subnets.all.filter(({ _type }) => _type === SubnetType.PUBLIC);
  const subnet = props.subnet ?? candidates?.find(inZone);
  if (subnet instanceof SubnetV2) return subnet;
  throw refusalAt(scope, `the NAT instance ${id} needs a public subnet of a VpcV2; add one first, or pass subnet`);
}
