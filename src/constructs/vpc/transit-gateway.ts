import { CfnTransitGateway, CfnTransitGatewayAttachment, type ISubnet, type IVpc } from 'aws-cdk-lib/aws-ec2';
import { Resource, type IResource } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { callerSpan } from '../core/caller';
import { requireProps } from '../core/refusal';
import { isPendingLookup } from '../core/vpc-facts';
import { checkNetworkAt } from './app-network';
import { parseRange } from './cidr-block';
import { showImport } from './imports';
import { madeAt } from './origins';
import { RouterType, type IRouter } from './router';
import { TransitGatewayRouteTable } from './transit-table';
import type { VpcV2 } from './vpc';

/** A transit gateway, new or imported. */
export interface ITransitGateway extends IResource, IRouter {
  /** @attribute */
  readonly transitGatewayId: string;
}

/** What a `TransitGateway` takes. */
export interface TransitGatewayProps {
  /**
   * Whether every attachment joins one table, and so reaches every other. Turn it off to use tables of your own.
   *
   * @default true
   */
  readonly defaultRouteTable?: boolean;
  /** Whether each new attachment is associated with that table. @default - as `defaultRouteTable` */
  readonly defaultRouteTableAssociation?: boolean;
  /** Whether each new attachment propagates to that table. @default - as `defaultRouteTable` */
  readonly defaultRouteTablePropagation?: boolean;
  /** Accepts the attachments of the accounts that it is shared with. @default false */
  readonly autoAcceptSharedAttachments?: boolean;
  /** Resolves the public names of instances in attached VPCs to their private addresses. @default true */
  readonly dnsSupport?: boolean;
  /** Routes multicast. To change it replaces the gateway. @default false */
  readonly multicastSupport?: boolean;
  /** Lets an inbound rule name a security group of another attached VPC. @default false */
  readonly securityGroupReferencingSupport?: boolean;
  /** Spreads traffic over the VPN tunnels that announce one range. @default true */
  readonly vpnEcmpSupport?: boolean;
  /** Encrypts traffic between attached VPCs, as their encryption controls may require. @default false */
  readonly encryptionSupport?: boolean;
  /** The gateway's own addresses, for Connect attachments and private VPNs. @default - none */
  readonly transitGatewayCidrBlocks?: string[];
  /** The number by which BGP knows AWS's side. @default 64512 */
  readonly amazonSideAsn?: number;
  /** Shown in the console. @default - none */
  readonly description?: string;
}

/** A router between VPCs and other networks. */
export class TransitGateway extends Resource implements ITransitGateway {
  /** A transit gateway that exists, or that another account shares. */
  public static fromTransitGatewayId(scope: Construct, id: string, transitGatewayId: string): ITransitGateway {
    class Import extends Resource implements ITransitGateway {
      public readonly routerType = RouterType.TRANSIT_GATEWAY;
      public readonly routerTargetId = transitGatewayId;
      public readonly transitGatewayId = transitGatewayId;
    }
    return new Import(scope, id);
  }

  public readonly routerType = RouterType.TRANSIT_GATEWAY;
  public readonly routerTargetId: string;
  public readonly transitGatewayId: string;
  /** Whether every attachment joins one table, by association or by propagation. */
  public readonly defaultRouteTable: boolean;

  constructor(scope: Construct, id: string, props: TransitGatewayProps = {}) {
    super(scope, id);
    const { defaultRouteTable = true } = props;
    const { defaultRouteTableAssociation = defaultRouteTable, defaultRouteTablePropagation = defaultRouteTable } =
      props;
    const resource = new CfnTransitGateway(this, 'Resource', {
      amazonSideAsn: props.amazonSideAsn,
      description: props.description,
      defaultRouteTableAssociation: setting(defaultRouteTableAssociation),
      defaultRouteTablePropagation: setting(defaultRouteTablePropagation),
      autoAcceptSharedAttachments: setting(props.autoAcceptSharedAttachments),
      dnsSupport: setting(props.dnsSupport),
      multicastSupport: setting(props.multicastSupport),
      securityGroupReferencingSupport: setting(props.securityGroupReferencingSupport),
      vpnEcmpSupport: setting(props.vpnEcmpSupport),
      transitGatewayCidrBlocks: props.transitGatewayCidrBlocks?.map((cidr) => parseRange(cidr).text),
      encryptionSupport: setting(props.encryptionSupport),
    });
    this.routerTargetId = this.transitGatewayId = madeAt(resource, { span: callerSpan() }).ref;
    this.defaultRouteTable = defaultRouteTableAssociation || defaultRouteTablePropagation;
    checkNetworkAt(this);
  }

  /** Adds a table, which has no route until it is given one. */
  public addRouteTable(id: string): TransitGatewayRouteTable {
    return new TransitGatewayRouteTable(this, id, { transitGateway: this });
  }
}

function setting(isOn: boolean | undefined): string | undefined {
  return isOn === undefined ? undefined : isOn ? 'enable' : 'disable';
}

/** What a transit gateway's tables can name: the attachment of a VPC, a VPN, Direct Connect, a peer or a firewall. */
export interface ITransitGatewayAttachment extends IResource {
  /** @attribute */
  readonly attachmentId: string;
}

/** What a `TransitGatewayAttachment` takes. Its constructor accepts any `IVpc` for `Vpc`. */
export interface TransitGatewayAttachmentProps<Vpc extends IVpc = VpcV2> {
  /** The gateway to attach to. */
  readonly transitGateway: ITransitGateway;
  /** The VPC to attach. */
  readonly vpc: Vpc;
  /** One in each zone whose traffic is to reach the gateway. */
  readonly subnets: ISubnet[];
  /** Keeps both directions of a flow in one zone, as a firewall in this VPC needs. @default false */
  readonly applianceMode?: boolean;
  /** Carries IPv6 too. Its subnets must then be dual stack. @default false */
  readonly ipv6Support?: boolean;
  /** Resolves the public names of instances across the gateway to their private addresses. @default true */
  readonly dnsSupport?: boolean;
  /** Lets rules name security groups across the gateway, if that allows it too. @default true */
  readonly securityGroupReferencingSupport?: boolean;
}

/** Attaches a VPC to a transit gateway. The routes of a `VpcV2` to the gateway wait for it. */
export class TransitGatewayAttachment extends Resource implements ITransitGatewayAttachment {
  /** An attachment of any kind that exists. */
  public static fromAttachmentId(scope: Construct, id: string, attachmentId: string): ITransitGatewayAttachment {
    class Import extends Resource implements ITransitGatewayAttachment {
      public readonly attachmentId = attachmentId;
    }
    const attachment = new Import(scope, id);
    // No reader knows this type, so the checks learn only that it is none of the app's own attachments.
    showImport(attachment, 'ImportedAttachment', attachmentId);
    checkNetworkAt(attachment);
    return attachment;
  }

  /** @attribute */
  public readonly attachmentId: string;

  constructor(scope: Construct, id: string, props: TransitGatewayAttachmentProps<IVpc>) {
    requireProps('TransitGatewayAttachment', props, 'transitGateway', 'vpc', 'subnets');
    super(scope, id);
    const { vpc, applianceMode, ipv6Support, dnsSupport, securityGroupReferencingSupport: referencing } = props;
    const { transitGatewayId } = props.transitGateway;
    const subnets = props.subnets.map(({ subnetId }) => subnetId);
    const options = {
      ...(applianceMode && { ApplianceModeSupport: 'enable' }),
      ...(ipv6Support && { Ipv6Support: 'enable' }),
      ...(dnsSupport !== undefined && { DnsSupport: setting(dnsSupport) }),
      ...(referencing !== undefined && { SecurityGroupReferencingSupport: setting(referencing) }),
    };
    const resource = new CfnTransitGatewayAttachment(this, 'Resource', {
      transitGatewayId,
      vpcId: vpc.vpcId,
      subnetIds: subnets,
      options: Object.keys(options).length > 0 ? options : undefined,
    });
    this.attachmentId = madeAt(resource, { span: callerSpan(), isProvisional: isPendingLookup(vpc) }).ref;
    checkNetworkAt(this);
  }
}
