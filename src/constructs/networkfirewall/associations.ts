import type { ISubnet, IVpc } from 'aws-cdk-lib/aws-ec2';
import * as networkfirewall from 'aws-cdk-lib/aws-networkfirewall';
import type { IVpcEndpointAssociationRef, VpcEndpointAssociationReference } from 'aws-cdk-lib/aws-networkfirewall';
import { Resource, type CfnTag, type IResolvable } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { fieldOf } from '../../model/field';
import { callerSpan } from '../core/caller';
import { requireCdkFor } from '../core/cdk-release';
import { requireProps } from '../core/refusal';
import { realZoneOf } from '../core/vpc-facts';
import { arnSeenFrom } from './arns';
import { declareModel, linked, readProperties } from './declare';
import type { IFirewall } from './firewall-base';
import type { IpAddressType } from './firewall-props';
import { nameSignal } from './names';

export interface VpcEndpointAssociationProps {
  /** The firewall that gets the endpoint. It cannot be one on a transit gateway. */
  readonly firewall: IFirewall;
  /** The VPC of the new endpoint. */
  readonly vpc: IVpc;

  /** In a zone where the firewall has a subnet of its own. */
  readonly subnet: ISubnet;

  /**
   * The IP versions of each endpoint. They cannot change in place.
   *
   * @default IpAddressType.IPV4
   */
  readonly ipAddressType?: IpAddressType;

  /**
   * A new description replaces the endpoint.
   *
   * @default - none
   */
  readonly description?: string;

  /**
   * Tags of this resource, beside any that `Tags.of` adds.
   *
   * @default - none
   */
  readonly tags?: CfnTag[];
}

/** A further endpoint of a firewall, in its own VPC or another. Add that VPC's range to the policy's `homeNet`. */
export class VpcEndpointAssociation extends Resource implements IVpcEndpointAssociationRef {
  /** The ARN of the association. @attribute */
  public readonly vpcEndpointAssociationArn: string;
  /** The ID that AWS gives the association. @attribute */
  public readonly vpcEndpointAssociationId: string;
  /** For a route's `vpcEndpointId`. @attribute */
  public readonly endpointId: string;

  constructor(scope: Construct, id: string, props: VpcEndpointAssociationProps) {
    requireProps('VpcEndpointAssociation', props, 'firewall', 'vpc', 'subnet');
    super(scope, id);
    const span = callerSpan();
    const { firewall, vpc, subnet, ipAddressType, description, tags } = props;
    const properties = {
      firewallArn: arnSeenFrom(this, firewall, 'firewall', firewall.firewallArn, firewall.firewallName),
      vpcId: vpc.vpcId,
      subnetMapping: { subnetId: subnet.subnetId, ipAddressType },
      description,
      tags,
    };
    const resource = new networkfirewall.CfnVpcEndpointAssociation(this, 'Resource', properties);
    this.vpcEndpointAssociationArn = resource.attrVpcEndpointAssociationArn;
    this.vpcEndpointAssociationId = resource.attrVpcEndpointAssociationId;
    this.endpointId = resource.attrEndpointId;

    // Two accounts give one zone different names.
    const zone = firewall.env.account === this.env.account ? realZoneOf(subnet) : undefined;
    declareModel(this, () => {
      const { resource: association, diagnostics } = readProperties(this, 'endpointAssociations', properties, span);
      return {
        diagnostics,
        endpointAssociations: [
          {
            ...association,
            firewall: linked(association.firewall!, firewall, 'firewalls'),
            subnet: { ...association.subnet!, zone: zone === undefined ? undefined : fieldOf(zone, span) },
          },
        ],
      };
    });
  }

  public get vpcEndpointAssociationRef(): VpcEndpointAssociationReference {
    return { vpcEndpointAssociationArn: this.vpcEndpointAssociationArn };
  }
}

/** The services whose containers can be followed. */
export enum ContainerType {
  /** Tasks of Elastic Container Service. */
  ECS = 'ECS',
  /** Pods of Elastic Kubernetes Service. */
  EKS = 'EKS',
}

/** A cluster whose containers are followed. */
export interface ContainerMonitoringConfiguration {
  /** The ARN of an ECS or EKS cluster. */
  readonly clusterArn: string;
  /**
   * What a container must have, such as a namespace or a label.
   *
   * @default - every container of the cluster is followed
   */
  readonly attributeFilters?: ({ readonly key: string; readonly value: string } | IResolvable)[] | IResolvable;
}

/** The L1 as far as it is used, because the oldest supported aws-cdk-lib does not declare it. */
interface NewerModule {
  readonly CfnContainerAssociation: new (
    scope: Construct,
    id: string,
    props: object,
  ) => { readonly attrContainerAssociationArn: string };
}

export interface ContainerAssociationProps {
  /** The service that runs the clusters. */
  readonly type: ContainerType;

  /** Up to five clusters of this account and Region, each with the attributes that its containers must have. */
  readonly monitoringConfigurations: ContainerMonitoringConfiguration[];

  /**
   * The name of the association.
   *
   * @default - a name that changes when the type does
   */
  readonly containerAssociationName?: string;

  /**
   * Shown in the console. One line.
   *
   * @default - none
   */
  readonly description?: string;

  /**
   * Tags of this resource, beside any that `Tags.of` adds.
   *
   * @default - none
   */
  readonly tags?: CfnTag[];
}

/**
 * The addresses of running containers, kept up to date. Give its ARN to a stateful group's `addReference`.
 * It needs aws-cdk-lib 2.276 or later.
 */
export class ContainerAssociation extends Resource {
  /** The ARN of the association, for a group's `addReference`. @attribute */
  public readonly containerAssociationArn: string;
  /** The name of the association. */
  public readonly containerAssociationName: string;

  constructor(scope: Construct, id: string, props: ContainerAssociationProps) {
    requireProps('ContainerAssociation', props, 'type', 'monitoringConfigurations');
    requireCdkFor('ContainerAssociation');
    super(scope, id);
    const span = callerSpan();
    const { type, description, tags } = props;
    this.containerAssociationName = nameSignal(this, props.containerAssociationName, () => [type]).get();
    const properties = {
      containerAssociationName: this.containerAssociationName,
      containerMonitoringConfigurations: props.monitoringConfigurations,
      type,
      description,
      tags,
    };
    const { CfnContainerAssociation } = networkfirewall as unknown as NewerModule;
    const resource = new CfnContainerAssociation(this, 'Resource', properties);
    this.containerAssociationArn = resource.attrContainerAssociationArn;
    declareModel(this, () => {
      const read = readProperties(this, 'containerAssociations', properties, span);
      return { containerAssociations: [read.resource], diagnostics: read.diagnostics };
    });
  }

  /** Makes this an `IContainerAssociationRef`. */
  public get containerAssociationRef(): { readonly containerAssociationArn: string } {
    return { containerAssociationArn: this.containerAssociationArn };
  }
}
