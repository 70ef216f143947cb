import { CfnTransitGatewayRoute, CfnTransitGatewayRouteTable } from 'aws-cdk-lib/aws-ec2';
import { CfnTransitGatewayRouteTableAssociation, CfnTransitGatewayRouteTablePropagation } from 'aws-cdk-lib/aws-ec2';
import { Resource, Stack, type IResource } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { callerSpan } from '../core/caller';
import { refusalAt, requireProps } from '../core/refusal';
import { differ } from '../core/stacks';
import { checkNetworkAt } from './app-network';
import { readRange, type ICidr } from './cidr-block';
import { contentId } from './declare';
import { asImport, importedBy, showImport } from './imports';
import { madeAt } from './origins';
import type { ITransitGateway, ITransitGatewayAttachment } from './transit-gateway';

/**
 * A table of a transit gateway, new or imported.
 *
 * What names an attachment is declared in that attachment's stack, so that the gateway's stack never refers to those
 * that use it. Only the gateway's account may declare it, so for an attachment of another account pass a `scope` there.
 */
export interface ITransitGatewayRouteTable extends IResource {
  /** @attribute */
  readonly routeTableId: string;
  /** Makes this the table for what comes from the attachment. An attachment has one. */
  associate(attachment: ITransitGatewayAttachment, scope?: Construct): void;
  /** Routes the blocks of the attachment's VPC, or what it learns by BGP, to the attachment. */
  propagate(attachment: ITransitGatewayAttachment, scope?: Construct): void;
  /** Adds a static route, which beats a propagated one with the same destination. */
  addRoute(destination: string | ICidr, attachment: ITransitGatewayAttachment, scope?: Construct): void;
  /** Adds a route that drops what it matches. */
  addBlackhole(destination: string | ICidr): void;
}

/** What a `TransitGatewayRouteTable` takes. */
export interface TransitGatewayRouteTableProps {
  /** The gateway that it is in. */
  readonly transitGateway: ITransitGateway;
}

/** A table of a transit gateway. It starts with no route. */
export class TransitGatewayRouteTable extends Resource implements ITransitGatewayRouteTable {
  /** A table that exists in this account, such as a gateway's default one. */
  public static fromRouteTableId(scope: Construct, id: string, routeTableId: string): ITransitGatewayRouteTable {
    requireProps('TransitGatewayRouteTable.fromRouteTableId', { routeTableId }, 'routeTableId');
    return new TransitGatewayRouteTable(scope, id, asImport({} as TransitGatewayRouteTableProps, { routeTableId }));
  }

  public readonly routeTableId: string;
  /** Absent for an import. */
  private readonly gatewayStack?: Stack;

  constructor(scope: Construct, id: string, props: TransitGatewayRouteTableProps) {
    const imported = importedBy<{ routeTableId: string }>(props);
    if (!imported) requireProps('TransitGatewayRouteTable', props, 'transitGateway');
    super(scope, id);
    if (imported) {
      this.routeTableId = imported.routeTableId;
      showImport(this, 'TransitGatewayRouteTable', this.routeTableId);
    } else {
      const { transitGatewayId, stack } = props.transitGateway;
      const resource = new CfnTransitGatewayRouteTable(this, 'Resource', { transitGatewayId });
      this.routeTableId = madeAt(resource, { span: callerSpan() }).ref;
      this.gatewayStack = stack;
    }
    checkNetworkAt(this);
  }

  public associate(attachment: ITransitGatewayAttachment, scope?: Construct): void {
    const home = this.homeOf(attachment, scope);
    const id = home === attachment ? 'Association' : contentId(this, 'Association', attachment.node.path);
    if (home.node.tryFindChild(id)) {
      throw refusalAt(attachment, 'this attachment is already associated with a table, and can have only one');
    }
    madeAt(new CfnTransitGatewayRouteTableAssociation(home, id, this.link(attachment)), { span: callerSpan() });
  }

  public propagate(attachment: ITransitGatewayAttachment, scope?: Construct): void {
    const home = this.homeOf(attachment, scope);
    const id = contentId(this, 'Propagation', this.node.id, home === attachment ? undefined : attachment.node.path);
    if (home.node.tryFindChild(id)) {
      throw refusalAt(attachment, `it already propagates to a table whose ID is ${this.node.id}; remove or rename one`);
    }
    madeAt(new CfnTransitGatewayRouteTablePropagation(home, id, this.link(attachment)), { span: callerSpan() });
  }

  public addRoute(destination: string | ICidr, attachment: ITransitGatewayAttachment, scope?: Construct): void {
    const home = this.homeOf(attachment, scope);
    this.createRoute(!scope && Stack.of(home) === this.stack ? this : home, destination, this.link(attachment));
  }

  public addBlackhole(destination: string | ICidr): void {
    this.createRoute(this, destination, { blackhole: true });
  }

  private createRoute(home: Construct, destination: string | ICidr, target: object): void {
    const span = callerSpan();
    const range = readRange(destination, this, span);
    const id = contentId(this, 'Route', home === this ? undefined : this.node.id, range.text);
    if (home.node.tryFindChild(id)) {
      throw refusalAt(this, `this table already has a route to ${range.text}; remove one of the two`);
    }
    const properties = { transitGatewayRouteTableId: this.routeTableId, destinationCidrBlock: range.text, ...target };
    madeAt(new CfnTransitGatewayRoute(home, id, properties), { span, ranges: [range] });
  }

  private homeOf(attachment: ITransitGatewayAttachment, scope: Construct | undefined): Construct {
    if (!attachment?.attachmentId || !attachment.node) {
      throw refusalAt(this, 'expected an attachment; import one with TransitGatewayAttachment.fromAttachmentId');
    }
    // A table in a later stack than the gateway's refers to that stack, which therefore cannot refer back.
    const isEarlier = attachment.stack === this.gatewayStack && attachment.stack !== this.stack;
    const home = scope ?? (isEarlier ? this : attachment);
    if (!differ(Stack.of(home).account, this.env.account)) return home;
    throw refusalAt(
      attachment,
      `only the account ${this.env.account} can route its gateway; pass a scope in a stack of that account, or use InspectionHub`,
    );
  }

  private link({ attachmentId }: ITransitGatewayAttachment): {
    transitGatewayAttachmentId: string;
    transitGatewayRouteTableId: string;
  } {
    return { transitGatewayAttachmentId: attachmentId, transitGatewayRouteTableId: this.routeTableId };
  }
}
