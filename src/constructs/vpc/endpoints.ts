import { CfnVPCEndpoint, VpcEndpoint, VpcEndpointType } from 'aws-cdk-lib/aws-ec2';
import type { GatewayVpcEndpointOptions, IGatewayVpcEndpoint, IGatewayVpcEndpointService } from 'aws-cdk-lib/aws-ec2';
import type { IInterfaceVpcEndpointService, IVpcEndpoint, SubnetSelection } from 'aws-cdk-lib/aws-ec2';
import type { CfnFirewall } from 'aws-cdk-lib/aws-networkfirewall';
import { Lazy, type Stack } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { callerSpan } from '../core/caller';
import { unlessEmpty } from '../core/optional';
import { refusalAt, requireProps } from '../core/refusal';
import type { Firewall } from '../networkfirewall/firewall';
import { checkNetworkAt } from './app-network';
import { contentId, valueIdentity } from './declare';
import { isVpcV2 } from './kinds';
import { madeAt } from './origins';
import type { RouteTable } from './route-table';
import type { ResolvedTarget } from './router';
import type { VpcV2 } from './vpc';

/** What a `GatewayVpcEndpoint` takes. */
export interface GatewayVpcEndpointProps extends GatewayVpcEndpointOptions {
  /** The VPC that it serves. */
  readonly vpc: VpcV2;
}

/** An endpoint for S3 or DynamoDB. Unlike that of aws-cdk-lib, it serves only `subnets` and the tables that route to it. */
export class GatewayVpcEndpoint extends VpcEndpoint implements IGatewayVpcEndpoint {
  /** @attribute */
  public readonly vpcEndpointId: string;

  constructor(scope: Construct, id: string, props: GatewayVpcEndpointProps) {
    requireProps('GatewayVpcEndpoint', props, 'vpc', 'service');
    super(scope, id);
    const { vpc, service, subnets = [] } = props;
    // The options of an older aws-cdk-lib do not declare these two, though its L1 writes them.
    const { ipAddressType, dnsRecordIpType } = props as { ipAddressType?: string; dnsRecordIpType?: string };
    const tables = subnets
      .flatMap((selection) => vpc.selectSubnets(selection).subnets)
      .map(({ routeTable }) => routeTable.routeTableId);
    const resource = new CfnVPCEndpoint(this, 'Resource', {
      vpcId: vpc.vpcId,
      serviceName: service.name,
      vpcEndpointType: VpcEndpointType.GATEWAY,
      routeTableIds: unlessEmpty([...new Set(tables)]),
      policyDocument: Lazy.any({ produce: () => this.policyDocument }),
      ipAddressType,
      dnsOptions: dnsRecordIpType ? { dnsRecordIpType } : undefined,
    });
    this.vpcEndpointId = madeAt(resource, { span: callerSpan() }).ref;
    checkNetworkAt(this);
  }
}

function resourceOf(endpoint: IVpcEndpoint): CfnVPCEndpoint | undefined {
  const resource = endpoint.node.defaultChild;
  return resource instanceof CfnVPCEndpoint ? resource : undefined;
}

export function vpcOfEndpoint(endpoint: IVpcEndpoint): VpcV2 | undefined {
  const vpcId = resourceOf(endpoint)?.vpcId;
  return endpoint.node.root.node.findAll().find((each): each is VpcV2 => isVpcV2(each) && each.vpcId === vpcId);
}

/** Lists a table in a gateway endpoint. The L1 holds the list, as it does for an endpoint of aws-cdk-lib. */
export function serveTable(endpoint: IVpcEndpoint, table: RouteTable): void {
  const resource = resourceOf(endpoint);
  // An interface endpoint needs nothing.
  if (!resource && 'connections' in endpoint) return;
  if (!resource) {
    throw refusalAt(
      table,
      'a table cannot be added to an imported gateway endpoint; add it where the endpoint is declared',
    );
  }
  if (resource.vpcEndpointType !== VpcEndpointType.GATEWAY) return;
  resource.routeTableIds = [...new Set([...(resource.routeTableIds ?? []), table.routeTableId])];
}

function endpointsOf(vpc: VpcV2, type: VpcEndpointType, service: string): IVpcEndpoint[] {
  const wanted = valueIdentity(vpc, service);
  return vpc.node.root.node
    .findAll()
    .filter((construct) => construct instanceof VpcEndpoint)
    .filter((endpoint) => {
      const { vpcId, vpcEndpointType, serviceName = '' } = resourceOf(endpoint) ?? {};
      return vpcId === vpc.vpcId && vpcEndpointType === type && valueIdentity(vpc, serviceName) === wanted;
    });
}

/** An endpoint refers to its tables, so those of another stack than the VPC's need one in their own. */
export function gatewayEndpointOf(vpc: VpcV2, service: IGatewayVpcEndpointService, stack: Stack): IVpcEndpoint {
  const [scope, prefix] = stack === vpc.stack ? [vpc, 'GatewayEndpoint'] : [stack, `GatewayEndpoint-${vpc.node.addr}`];
  return vpc._once(
    `gateway endpoint ${service.name} ${stack.node.path}`,
    () =>
      endpointsOf(vpc, VpcEndpointType.GATEWAY, service.name).find((endpoint) => endpoint.stack === stack) ??
      new GatewayVpcEndpoint(scope, endpointId(vpc, prefix, service.name), { vpc, service }),
  );
}

export function ensureInterfaceEndpoint(
  vpc: VpcV2,
  service: IInterfaceVpcEndpointService,
  subnets?: SubnetSelection,
): void {
  // The name of an AWS service depends on the stack, and a lazy token cannot be asked for it ahead of synthesis.
  const name = (service as { shortName?: string }).shortName ?? service.name;
  vpc._once(
    `interface endpoint ${name}`,
    () =>
      endpointsOf(vpc, VpcEndpointType.INTERFACE, service.name)[0] ??
      vpc.addInterfaceEndpoint(endpointId(vpc, 'InterfaceEndpoint', name), { service, subnets }),
  );
}

/** Leaves out the Region, so that the ID is the same whether or not the stack has one. */
function endpointId(vpc: VpcV2, prefix: string, serviceName: string): string {
  return contentId(vpc, prefix, serviceName.replace(/^com\.amazonaws\.(\$\{.*?\}|[^.]+)\./, ''));
}

/** The endpoint that a firewall has in a zone. */
export function firewallTarget(vpc: VpcV2, firewall: Firewall, zone: string): ResolvedTarget {
  const targets = vpc._once(`firewall ${firewall.node.path}`, () => {
    const resource = firewall.node.defaultChild as CfnFirewall;
    const mappings = resource.subnetMappings as CfnFirewall.SubnetMappingProperty[] | undefined;
    const subnets = vpc._subnets.all.filter(({ subnetId }) =>
      mappings?.some((mapping) => mapping.subnetId === subnetId),
    );
    for (const subnet of subnets) subnet._holds.set('Firewall');
    return subnets.map((subnet) => ({
      type: 'endpoint' as const,
      id: firewall.endpointIdIn(subnet.availabilityZone),
      firewall: resource,
      subnet,
    }));
  });
  const identity = valueIdentity(vpc, zone);
  const target = targets.find(({ subnet }) => subnet.availabilityZone === zone || subnet._zone === identity);
  if (target) return target;
  throw refusalAt(firewall, `it has no endpoint in ${zone} of ${vpc.node.path}; give it a subnet there`);
}
