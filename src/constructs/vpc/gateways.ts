import { CfnCarrierGateway, CfnEgressOnlyInternetGateway, CfnGatewayRouteTableAssociation } from 'aws-cdk-lib/aws-ec2';
import { CfnInternetGateway, CfnVPCGatewayAttachment, CfnVPNGateway } from 'aws-cdk-lib/aws-ec2';
import { Resource, type CfnResource } from 'aws-cdk-lib/core';
import type { Construct, IConstruct } from 'constructs';
import type { GatewayType, NetworkPart } from '../../dsl/model/network';
import { formatPlace, placeOf } from '../../dsl/source';
import { Signals } from '../../signals/signals';
import { callerSpan } from '../core/caller';
import { refusalAt } from '../core/refusal';
import { declareParts, partOf } from './declare';
import type { IRoute } from './route';
import { RouteTable } from './route-table';
import { RouterType, type IRouter, type Target } from './router';
import { enclosingVpc, type VpcV2 } from './vpc';

export interface GatewayProps {
  /** @default - the VPC that it is scoped in, else that of the first table that routes to it */
  readonly vpc?: VpcV2;
}

export interface VpnGatewayV2Props extends GatewayProps {
  /** @default 64512 */
  readonly amazonSideAsn?: number;
}

/** What one kind of gateway is made of. */
interface Kind {
  readonly type: GatewayType;
  create(scope: Construct, vpcId: string): CfnResource;
  /** For a kind that exists apart from a VPC: the attachment's property that names it. */
  readonly attachedBy?: 'internetGatewayId' | 'vpnGatewayId';
}

/** A gateway of which a VPC has at most one. */
export abstract class VpcGateway extends Resource implements IRouter {
  public readonly routerType: RouterType;
  public readonly routerTargetId: string;

  /** True for one that a route created. A gateway that the user declares later stands for this one. @internal */
  public _implicit = false;
  /** The gateway whose resources this one uses. @internal */
  public readonly _actual = Signals.state<VpcGateway>(this);
  /** @internal */
  public readonly _resource: CfnResource;
  /** What makes it usable in its VPC. @internal */
  public _attachment?: CfnResource;

  private readonly vpc = Signals.state<VpcV2 | undefined>(undefined);
  private readonly parts = Signals.list<NetworkPart>();
  private readonly span = callerSpan();

  protected constructor(
    scope: Construct,
    id: string,
    private readonly kind: Kind,
    props: GatewayProps,
  ) {
    super(scope, id);
    this.routerType = kind.type as RouterType;
    this._resource = kind.create(this, this.vpc.map((vpc) => vpc?.vpcId ?? 'none').asString());
    const vpc = props.vpc ?? enclosingVpc(scope);
    if (vpc) this.attachTo(vpc);
    const gatewayId = this._actual.map(({ _resource }) => _resource.ref);
    this.routerTargetId = vpc ? gatewayId.get() : gatewayId.asString();
    const own = partOf('gateway', this, this.span, { key: this._resource.ref, type: kind.type });
    declareParts(this, () => (this._actual.get() === this ? [own, ...this.parts.get()] : []));
    this.node.addValidation({
      validate: () =>
        this._vpc || kind.attachedBy
          ? []
          : [
              `${formatPlace(placeOf(this.span))}: this gateway is in no VPC; pass vpc, or add a route to it to a table`,
            ],
    });
  }

  /** @internal */
  public get _vpc(): VpcV2 | undefined {
    return this.vpc.get();
  }

  /** @internal */
  public _targetIn(vpc: VpcV2): Target {
    if (!this._vpc) this.attachTo(vpc);
    const actual = this._actual.get();
    const ready = this.kind.attachedBy && actual._attachment;
    return { type: this.kind.type, id: actual._resource.ref, ready, replies: () => actual.edgeResources() };
  }

  /** The table for what comes in by this gateway. It is created on first use. @internal */
  public _edgeTable(): RouteTable {
    const [actual, vpc] = [this._actual.get(), this._vpc];
    if (actual !== this) return actual._edgeTable();
    if (!vpc) throw refusalAt(this, 'a gateway needs a VPC before it can have routes; pass vpc');
    const existing = this.node.tryFindChild('EdgeTable');
    if (existing) return existing as RouteTable;
    const table = new RouteTable(this, 'EdgeTable', { vpc });
    const [gatewayId, routeTableId] = [this._resource.ref, table.routeTableId];
    const association = new CfnGatewayRouteTableAssociation(this, 'EdgeAssociation', { gatewayId, routeTableId });
    association.node.addDependency(this._attachment!);
    this.parts.push(
      partOf('association', association, this.span, { table: routeTableId, subject: gatewayId, edge: true }),
    );
    return table;
  }

  private edgeResources(): IConstruct[] {
    const table = this.node.tryFindChild('EdgeTable') as RouteTable | undefined;
    // An instance waits for its subnet's connectivity, so that cannot wait for a route to one.
    const routes = table?._entries
      .get()
      .flatMap(({ resource, target }) => (target.type === 'endpoint' && resource) || []);
    return routes ? [this.node.findChild('EdgeAssociation'), ...routes] : [];
  }

  private attachTo(vpc: VpcV2): void {
    const { type, attachedBy } = this.kind;
    this.vpc.set(vpc);
    const first = vpc._gateways.get(type);
    if (first?._implicit) {
      first._implicit = false;
      this.node.tryRemoveChild('Resource');
      this._actual.set(first);
      return;
    }
    if (!first) vpc._gateways.set(type, this);
    const gateway = this._resource.ref;
    this._attachment = attachedBy
      ? new CfnVPCGatewayAttachment(this, 'Attachment', { vpcId: vpc.vpcId, [attachedBy]: gateway })
      : this._resource;
    this.parts.push(partOf('gateway-attachment', this._attachment, this.span, { type, gateway, vpc: vpc.vpcId }));
  }
}

/** Connects a VPC to the internet, in both directions and both IP versions. */
export class InternetGateway extends VpcGateway {
  /** @internal */
  public static readonly _KIND = { type: 'internet-gateway', id: 'InternetGateway' };

  constructor(scope: Construct, id: string, props: GatewayProps = {}) {
    const create = (self: Construct): CfnResource => new CfnInternetGateway(self, 'Resource');
    super(scope, id, { type: RouterType.INTERNET_GATEWAY, create, attachedBy: 'internetGatewayId' }, props);
  }

  /** Sends what comes in for a subnet to an appliance or an endpoint first. */
  public addEdgeRoute(route: IRoute): void {
    this._edgeTable().addRoute(route);
  }
}

/** Lets IPv6 out to the internet, and no new connection in. */
export class EgressOnlyInternetGateway extends VpcGateway {
  /** @internal */
  public static readonly _KIND = { type: 'egress-only-gateway', id: 'EgressOnlyInternetGateway' };

  constructor(scope: Construct, id: string, props: GatewayProps = {}) {
    const create: Kind['create'] = (self, vpcId) => new CfnEgressOnlyInternetGateway(self, 'Resource', { vpcId });
    super(scope, id, { type: RouterType.EGRESS_ONLY_INTERNET_GATEWAY, create }, props);
  }
}

/** Connects the subnets of a Wavelength Zone to the carrier's network. */
export class CarrierGateway extends VpcGateway {
  /** @internal */
  public static readonly _KIND = { type: 'carrier-gateway', id: 'CarrierGateway' };

  constructor(scope: Construct, id: string, props: GatewayProps = {}) {
    const create: Kind['create'] = (self, vpcId) => new CfnCarrierGateway(self, 'Resource', { vpcId });
    super(scope, id, { type: RouterType.CARRIER_GATEWAY, create }, props);
  }
}

/** The VPC's end of VPN and Direct Connect links. */
export class VpnGatewayV2 extends VpcGateway {
  /** @internal */
  public static readonly _KIND = { type: 'vpn-gateway', id: 'VpnGateway' };

  constructor(scope: Construct, id: string, props: VpnGatewayV2Props = {}) {
    const { amazonSideAsn } = props;
    const create = (self: Construct): CfnResource => new CfnVPNGateway(self, 'Resource', { type: 'ipsec.1' });
    super(scope, id, { type: RouterType.VPN_GATEWAY, create, attachedBy: 'vpnGatewayId' }, props);
    this._setAsn(amazonSideAsn);
  }

  /** Sends what comes in for a subnet to an appliance or an endpoint first. */
  public addEdgeRoute(route: IRoute): void {
    this._edgeTable().addRoute(route);
  }

  /** @internal */
  public _setAsn(asn: number | undefined): void {
    const resource = this._actual.get()._resource as CfnVPNGateway;
    if (asn !== undefined && (resource.amazonSideAsn ??= asn) !== asn) {
      throw refusalAt(this, `the VPC's one VPN gateway already has the ASN ${resource.amazonSideAsn}; give one ASN`);
    }
  }

  /** @internal */
  public override _targetIn(vpc: VpcV2): Target {
    const target = super._targetIn(vpc);
    (this._actual.get() as VpnGatewayV2)._setAsn((this._resource as CfnVPNGateway).amazonSideAsn);
    return target;
  }
}

interface GatewayClass<Gateway> {
  new (scope: Construct, id: string, props: GatewayProps): Gateway;
  readonly _KIND: { readonly type: string; readonly id: string };
}

/** The VPC's one gateway of a kind, which is created if need be. */
export function gatewayOf<Gateway extends VpcGateway>(vpc: VpcV2, Class: GatewayClass<Gateway>): Gateway {
  const existing = vpc._gateways.get(Class._KIND.type);
  if (existing) return existing as Gateway;
  const created = new Class(vpc, Class._KIND.id, { vpc });
  created._implicit = true;
  return created;
}
