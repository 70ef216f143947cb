import { CfnFirewall, type CfnFirewallProps } from 'aws-cdk-lib/aws-networkfirewall';
import { Token } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import type { Span } from '../../base/source';
import { fieldOf, Unknown } from '../../model/field';
import type { Model } from '../../model/model';
import { Signals } from '../../signals/signals';
import { environmentOf, nameInArn } from '../core/arns';
import { callerSpan } from '../core/caller';
import { refusal, refusalAt, requireProps } from '../core/refusal';
import { hasSecondaryBlock, primaryRangeOf } from '../core/vpc-facts';
import { arnOfName, arnSeenFrom } from './arns';
import { declareModel, linked, readProperties } from './declare';
import { endpointOfZone } from './endpoint-of-zone';
import { FirewallBase, type IFirewall } from './firewall-base';
import { IpAddressType, type FirewallProps } from './firewall-props';
import { CloudWatchLogLocation, KinesisDataFirehoseLogLocation, S3LogLocation } from './logging';
import { LoggingConfiguration, type ILogLocation } from './logging';
import { nameSignal } from './names';
import { placementOf, type Placement } from './placement';
import type { IFirewallPolicy } from './policy';

/** Applies a policy to the traffic that is routed to its endpoints. It changes no route itself. */
export class Firewall extends FirewallBase {
  /** A firewall that exists in this account and Region. */
  public static fromFirewallName(scope: Construct, id: string, firewallName: string): IFirewall {
    return new ImportedFirewall(scope, id, arnOfName(scope, 'firewall', firewallName));
  }

  /** A firewall that exists, or that another account shares. */
  public static fromFirewallArn(scope: Construct, id: string, firewallArn: string): IFirewall {
    return new ImportedFirewall(scope, id, firewallArn);
  }

  public readonly firewallArn: string;
  public readonly firewallName: string;
  public readonly availabilityZones: string[];
  /** The rules that the firewall applies. */
  public readonly policy: IFirewallPolicy;
  /** The ID that AWS gives the firewall. @attribute */
  public readonly firewallId: string;
  /** `zone:endpoint` pairs in no fixed order. For a route, use `endpointIdIn`. @attribute */
  public readonly endpointIds: string[];
  /** What the route tables of the transit gateway point at. Absent for a firewall in a VPC. @attribute */
  public readonly transitGatewayAttachmentId?: string;

  private readonly placement: Placement;
  private readonly vpcHasMore = Signals.state(false);

  constructor(
    scope: Construct,
    id: string,
    private readonly props: FirewallProps,
  ) {
    requireProps('Firewall', props, 'policy');
    super(scope, id);
    const span = callerSpan();
    const { policy, vpc, transitGateway, proxy } = props;
    if (!vpc && (proxy || props.subnetMappings || props.ipAddressType)) {
      throw refusalAt(this, 'subnetMappings, ipAddressType and proxy are for a firewall in a VPC; pass vpc');
    }
    this.policy = policy;
    this.placement = placementOf(props);
    this.availabilityZones = [...new Set(this.placement.zones)].filter((zone) => zone !== undefined);

    const name = nameSignal(this, props.firewallName, () => [
      vpc?.vpcId,
      transitGateway?.transitGatewayId,
      props.ipAddressType ?? IpAddressType.IPV4,
      ...(proxy ? ['proxy', ...proxy.natGatewayIds, ...this.placement.subnetIds] : []),
    ]);
    this.firewallName = props.firewallName ?? name.asString();
    const properties: CfnFirewallProps = {
      ...this.placement.properties,
      firewallName: this.firewallName,
      firewallPolicyArn: arnSeenFrom(
        this,
        policy,
        'firewall-policy',
        policy.firewallPolicyArn,
        policy.firewallPolicyName,
      ),
      description: props.description,
      // The API starts these as true, and what CloudFormation does without them is not documented.
      deleteProtection: props.deleteProtection ?? false,
      firewallPolicyChangeProtection: props.firewallPolicyChangeProtection ?? false,
      subnetChangeProtection: props.subnetChangeProtection ?? false,
      availabilityZoneChangeProtection: props.availabilityZoneChangeProtection ?? (transitGateway && false),
      enabledAnalysisTypes: props.enabledAnalysisTypes,
      tags: props.tags,
    };
    const resource = new CfnFirewall(this, 'Resource', properties);
    this.firewallArn = resource.attrFirewallArn;
    this.firewallId = resource.attrFirewallId;
    this.endpointIds = resource.attrEndpointIds;
    this.transitGatewayAttachmentId = transitGateway && resource.attrTransitGatewayAttachmentId;
    declareModel(
      this,
      () => this.model({ ...properties, firewallName: name.get() }, span),
      () => this.vpcHasMore.set(vpc !== undefined && hasSecondaryBlock(vpc)),
    );

    const locations = [
      ...(props.loggingLocations ?? []),
      ...(props.loggingS3Buckets ?? []).map((location) => new S3LogLocation(location)),
      ...(props.loggingCloudWatchLogGroups ?? []).map((location) => new CloudWatchLogLocation(location)),
      ...(props.loggingKinesisDataStreams ?? []).map((location) => new KinesisDataFirehoseLogLocation(location)),
    ];
    for (const location of locations) this.addLogLocation(location);
  }

  /** Sends one more kind of log somewhere. */
  public addLogLocation(location: ILogLocation): void {
    const { enableMonitoringDashboard } = this.props;
    const logging =
      (this.node.tryFindChild('Logging') as LoggingConfiguration | undefined) ??
      new LoggingConfiguration(this, 'Logging', { firewall: this, enableMonitoringDashboard });
    logging.addLogLocation(location);
  }

  /**
   * The ID of the endpoint in a zone, for a route's `vpcEndpointId`. It needs no custom resource.
   *
   * @param availabilityZone The zone's name, such as a subnet's `availabilityZone`. It may be a token.
   */
  public endpointIdIn(availabilityZone: string): string {
    const { knownZones, isPending } = this.placement;
    if (!this.props.vpc) {
      throw refusal(`${this.node.path} has no endpoints in a VPC; route to its transitGatewayAttachmentId`);
    }
    const comparable = !isPending && !Token.isUnresolved(availabilityZone) && !knownZones.includes(undefined);
    if (comparable && !knownZones.includes(availabilityZone)) {
      throw refusal(
        `${this.node.path} has no endpoint in ${availabilityZone}; ` +
          `give it a subnet there, or use one of: ${this.availabilityZones.join(', ')}`,
      );
    }
    return endpointOfZone(this.endpointIds, availabilityZone);
  }

  private model(properties: CfnFirewallProps, span: Span): Partial<Model> {
    const { zones, knownZones, isPending } = this.placement;
    const { vpc } = this.props;
    // The default HOME_NET is known to be the primary range only if the VPC has no other.
    const vpcCidr = vpc && !isPending && !this.vpcHasMore.get() ? primaryRangeOf(vpc) : undefined;
    const { resource: firewall, diagnostics } = readProperties(this, 'firewalls', properties, span);
    const items = firewall.subnets.items.map((subnet, index) => {
      const zone = zones[index];
      return zone === undefined ? subnet : { ...subnet, zone: { value: knownZones[index] ?? new Unknown(zone), span } };
    });
    return {
      diagnostics,
      firewalls: [
        {
          ...firewall,
          policy: linked(firewall.policy!, this.policy, 'policies'),
          vpcCidr: vpcCidr === undefined ? undefined : fieldOf(vpcCidr, span),
          subnets: isPending ? { items: [], complete: false, span } : { ...firewall.subnets, items },
        },
      ],
    };
  }
}

class ImportedFirewall extends FirewallBase {
  public readonly firewallName: string;
  public readonly availabilityZones = [];

  constructor(
    scope: Construct,
    id: string,
    public readonly firewallArn: string,
  ) {
    super(scope, id, environmentOf(firewallArn));
    this.firewallName = nameInArn(this, firewallArn);
  }
}
