import { CfnResource, Resource, Stack, Stage, Token, TokenComparison, type CfnOutput } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { noIpv6Egress } from '../../checks/constructs/no-ipv6-egress';
import { callerSpan } from '../core/caller';
import { warn } from '../core/findings';
import { unlessToken } from '../core/optional';
import { refusalAt, requireProps } from '../core/refusal';
import { differ, topStackOf } from '../core/stacks';
import type { Firewall } from '../networkfirewall/firewall';
import { FirewallPolicy } from '../networkfirewall/policy';
import { buildHub } from './hub-core';
import type { HubAttachmentOptions, HubSpokeOptions, IInspectionHub, OnPremisesOptions } from './hub-props';
import type { InspectionHubAttributes, InspectionHubProps } from './hub-props';
import { HubRanges } from './hub-ranges';
import { HubShare } from './hub-share';
import { PlannedSpoke } from './hub-spoke';
import { warnOfImportedPolicy } from './layout-rules';
import { OutputReader, outputOf } from './stack-outputs';
import { TransitGateway, TransitGatewayAttachment } from './transit-gateway';
import type { ITransitGateway, ITransitGatewayAttachment } from './transit-gateway';
import { TransitGatewayRouteTable, type ITransitGatewayRouteTable } from './transit-table';
import { requireNoDefaultTable } from './transit-wiring';

/**
 * A transit gateway and a firewall that inspects all traffic between the networks on it, and from them to the internet.
 * Its routes and its `HOME_NET` come from `internalRanges`, so a new spoke changes neither.
 */
export class InspectionHub extends Resource implements IInspectionHub {
  /** A hub that another app declares, for spokes to join. */
  public static fromInspectionHubAttributes(
    scope: Construct,
    id: string,
    attributes: InspectionHubAttributes,
  ): IInspectionHub {
    requireProps('InspectionHub.fromInspectionHubAttributes', attributes, 'transitGatewayId', 'internalRanges');
    return new ImportedHub(scope, id, attributes);
  }

  public readonly transitGateway: ITransitGateway;
  /** In the hub's VPC, or attached to the gateway itself. */
  public readonly firewall: Firewall;
  /** For what comes from a spoke. It leads only to the firewall. */
  public readonly spokeRouteTable: TransitGatewayRouteTable;
  /** For what the firewall has passed. Every spoke propagates to it. */
  public readonly firewallRouteTable: TransitGatewayRouteTable;
  /** For what comes by a VPN or Direct Connect. It leads `internalRanges` to the firewall, and has no default route. */
  public readonly onPremisesRouteTable: TransitGatewayRouteTable;

  private readonly ranges: HubRanges;
  private readonly gatewayOutput: CfnOutput;
  private readonly names = new Set<string>();

  constructor(scope: Construct, id: string, props: InspectionHubProps) {
    const { policy } = requireProps('InspectionHub', props, 'policy', 'internalRanges');
    super(scope, id);
    this.ranges = new HubRanges(this, props.internalRanges);
    // To accept every attachment is safe, because one leads nowhere until this account associates it with a table.
    const settings = { defaultRouteTable: false, autoAcceptSharedAttachments: true };
    this.transitGateway = props.transitGateway ?? new TransitGateway(this, 'TransitGateway', settings);
    requireNoDefaultTable(this.transitGateway);
    const core = buildHub(this, props, this.transitGateway, this.ranges);
    this.firewall = core.firewall;
    this.spokeRouteTable = core.fromSpokes;
    this.firewallRouteTable = core.fromFirewall;
    this.onPremisesRouteTable = core.fromOnPremises;
    if (props.vpc) this.ranges.reserve(props.vpc);
    if (this.ranges.hasIpv6 && props.natSubnets?.length) warnOfIpv6Egress(this);

    const homeNet = this.ranges.cidrs.map(String);
    if (policy instanceof FirewallPolicy) policy.addHomeNet(...homeNet);
    else warnOfImportedPolicy(this.firewall, 'hub', homeNet);
    this.gatewayOutput = outputOf(
      this,
      'TransitGatewayId',
      this.transitGateway.transitGatewayId,
      "The hub's transitGatewayId",
    );
    outputOf(this, 'SpokeRouteTableId', this.spokeRouteTable.routeTableId, "The hub's spokeRouteTableId");
    outputOf(this, 'FirewallRouteTableId', this.firewallRouteTable.routeTableId, "The hub's firewallRouteTableId");
  }

  /**
   * Lets an account, or the accounts of an organization or unit, attach to the gateway and read the outputs of the hub's
   * stack. `addSpoke` does it for its account, unless an organization or unit has been given before.
   *
   * @param principal The 12 digits of an account, or the ARN of an organization or unit.
   */
  public shareWith(principal: string): void {
    HubShare.requirePrincipal(principal);
    if (principal === this.env.account) {
      throw refusalAt(this, `${principal} is the hub's own account, which needs no share`);
    }
    this.share.add(principal);
  }

  public addSpoke(id: string, options: HubSpokeOptions): ITransitGatewayAttachment {
    this.requireUnused(id);
    const spoke = new PlannedSpoke(this, id, options, this.ranges);
    const { stack } = spoke;
    if (Stage.of(stack) !== Stage.of(this)) {
      throw refusalAt(
        stack,
        'this stack is in another stage than the hub; join by InspectionHub.fromInspectionHubAttributes',
      );
    }
    if (Token.compareStrings(stack.account, this.env.account) === TokenComparison.ONE_UNRESOLVED) {
      throw refusalAt(
        stack,
        "it is not known whether this stack is in the hub's account; give both stacks an env, or neither",
      );
    }
    if (
      options.routingScope &&
      topStackOf(options.routingScope) === topStackOf(this) &&
      topStackOf(stack) !== topStackOf(this)
    ) {
      throw refusalAt(
        this,
        `its stack is deployed before the spoke ${id}, and so cannot route it; choose another routingScope`,
      );
    }
    if (!differ(stack.account, this.env.account)) {
      const attachment = spoke.attach(this.transitGateway.transitGatewayId);
      this.route(id, attachment, options.routingScope);
      return attachment;
    }
    const reader = this.share.admit(stack.account);
    const attachment = spoke.attach(reader.read(this.gatewayOutput));
    deployAfter(attachment, reader);
    const statement = { Principal: { AWS: `arn:${stack.partition}:iam::${this.env.account}:root` } };
    const forHub = new OutputReader(attachment, 'Reader', () => [statement]);
    const attachmentId = forHub.read(publish(attachment));
    const routed = this.importAttachment(id, attachmentId, options.routingScope ?? this.routingStack(id));
    this.route(id, routed);
    deployAfter(routed, attachment);
    return attachment;
  }

  /** Routes a spoke that another app has attached from another account. Until then its traffic goes nowhere. */
  public acceptSpoke(id: string, options: HubAttachmentOptions): void {
    const { attachmentId, ranges, routingScope } = requireProps('acceptSpoke', options, 'attachmentId', 'ranges');
    this.requireUnused(id);
    this.ranges.admit(`the spoke ${id}`, this.ranges.read('ranges', ranges), false);
    this.route(id, this.importAttachment(id, attachmentId, routingScope ?? this.routingStack(id)));
  }

  /** Inspects all traffic between the spokes and the attachment of a VPN or a Direct Connect gateway. */
  public addOnPremises(id: string, options: OnPremisesOptions): void {
    const { attachmentId, routingScope = this } = requireProps('addOnPremises', options, 'attachmentId', 'ranges');
    this.requireUnused(id);
    const ranges = this.ranges.read('ranges', options.ranges);
    this.ranges.admit(`the network ${id}`, ranges, true);
    const attachment = this.importAttachment(id, attachmentId, routingScope);
    this.onPremisesRouteTable.associate(attachment);
    if (!options.staticRoutes) this.firewallRouteTable.propagate(attachment);
    else for (const range of ranges) this.firewallRouteTable.addRoute(String(range), attachment);
    this.names.add(id);
  }

  private get share(): HubShare {
    const present = this.node.tryFindChild('Share') as HubShare | undefined;
    return present ?? new HubShare(this, 'Share', this.transitGateway.transitGatewayId);
  }

  private requireUnused(id: string): void {
    if (typeof id !== 'string' || !/^[A-Za-z0-9-]+$/.test(id)) {
      throw refusalAt(this, `${JSON.stringify(id)} may have to name a stack; use letters, digits and hyphens`);
    }
    if (this.names.has(id)) throw refusalAt(this, `it already has a network called ${id}; give each its own ID`);
  }

  private route(id: string, attachment: ITransitGatewayAttachment, scope?: Construct): void {
    this.spokeRouteTable.associate(attachment, scope);
    this.firewallRouteTable.propagate(attachment, scope);
    this.names.add(id);
  }

  private importAttachment(id: string, attachmentId: string, scope: Construct): ITransitGatewayAttachment {
    if (differ(Stack.of(scope).account, this.env.account)) {
      throw refusalAt(
        scope,
        `only the hub's account can route its gateway; give a routingScope in ${this.env.account}`,
      );
    }
    return TransitGatewayAttachment.fromAttachmentId(scope, `Network-${id}`, attachmentId);
  }

  /** A stack for each spoke never fills up, and no spoke ever has to move to another. */
  private routingStack(id: string): Stack {
    const { node, account, region } = topStackOf(this);
    const name = [node.id, this.node.id, id].join('-').replace(/[^A-Za-z0-9-]/g, '');
    return new Stack(node.scope, name, {
      env: { account: unlessToken(account), region: unlessToken(region) },
      description: `Routes the spoke ${id} through the hub ${this.node.path}`,
    });
  }
}

class ImportedHub extends Resource implements IInspectionHub {
  public readonly transitGateway: ITransitGateway;
  private readonly ranges: HubRanges;

  constructor(
    scope: Construct,
    id: string,
    private readonly attributes: InspectionHubAttributes,
  ) {
    super(scope, id, { account: attributes.ownerAccountId });
    if ((attributes.spokeRouteTableId === undefined) !== (attributes.firewallRouteTableId === undefined)) {
      throw refusalAt(this, 'give both spokeRouteTableId and firewallRouteTableId, or neither');
    }
    this.ranges = new HubRanges(this, attributes.internalRanges);
    this.transitGateway = TransitGateway.fromTransitGatewayId(this, 'TransitGateway', attributes.transitGatewayId);
  }

  public addSpoke(id: string, options: HubSpokeOptions): ITransitGatewayAttachment {
    const { transitGatewayId, spokeRouteTableId, firewallRouteTableId, ownerAccountId } = this.attributes;
    const spoke = new PlannedSpoke(this, id, options, this.ranges);
    // The hub's own warning is shown in another app, which this spoke's team may never synthesize.
    if (spoke.ipv6) warnOfIpv6Egress(this);
    const attachment = spoke.attach(transitGatewayId);
    const { routingScope } = options;
    const home = routingScope ?? attachment;
    const { account } = Stack.of(home);
    if (!spokeRouteTableId || !firewallRouteTableId || differ(account, ownerAccountId ?? account)) {
      publish(attachment);
      return attachment;
    }
    const table = (name: string, tableId: string): ITransitGatewayRouteTable =>
      TransitGatewayRouteTable.fromRouteTableId(home, `${name}-${id}`, tableId);
    table('FromSpokes', spokeRouteTableId).associate(attachment, routingScope);
    table('FromFirewall', firewallRouteTableId).propagate(attachment, routingScope);
    return attachment;
  }
}

function warnOfIpv6Egress(hub: Construct): void {
  warn(hub, noIpv6Egress, {
    span: callerSpan(),
    message: 'the hub carries IPv6 only between its own networks, and drops it on the way to the internet',
    help: 'see that clients fall back to IPv4, and then acknowledge this; or give a spoke a firewall of its own for IPv6',
  });
}

function publish(attachment: TransitGatewayAttachment): CfnOutput {
  return outputOf(attachment, 'AttachmentId', attachment.attachmentId, "What the hub's account routes this spoke by");
}

/** An output that is read by name leaves no reference. One pair of resources is enough to order their stacks. */
function deployAfter(later: Construct, earlier: Construct): void {
  const [first, second] = [earlier, later].map(({ node }) => node.findAll().find(CfnResource.isCfnResource)!);
  second!.node.addDependency(first!);
}
