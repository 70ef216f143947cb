import { CfnTLSInspectionConfiguration } from 'aws-cdk-lib/aws-networkfirewall';
import type {
  ITLSInspectionConfigurationRef,
  TLSInspectionConfigurationReference,
} from 'aws-cdk-lib/aws-networkfirewall';
import { Resource, type CfnTag, type IResource } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { callerSpan } from '../core/caller';
import { requireProps } from '../core/refusal';
import { arnOfName, Imported } from './arns';
import { declareModel, readProperties } from './declare';
import { nameSignal } from './names';

/** A TLS inspection configuration, new or imported. */
export interface ITLSInspectionConfiguration extends IResource, ITLSInspectionConfigurationRef {
  /** The ARN of the configuration. @attribute */
  readonly tlsInspectionConfigurationArn: string;
  /** The name of the configuration. */
  readonly tlsInspectionConfigurationName: string;
}

export interface TLSInspectionConfigurationProps {
  /** What to decrypt, and with which ACM certificates: servers' for inbound traffic, an authority's for outbound. */
  readonly serverCertificateConfigurations: CfnTLSInspectionConfiguration.ServerCertificateConfigurationProperty[];

  /**
   * The name of the configuration.
   *
   * @default - a generated name
   */
  readonly configurationName?: string;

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

/** Has a policy decrypt TLS, so that its rules see what is inside. */
export class TLSInspectionConfiguration extends Resource implements ITLSInspectionConfiguration {
  /** A configuration that exists in this account and Region. */
  public static fromConfigurationName(scope: Construct, id: string, name: string): ITLSInspectionConfiguration {
    return new ImportedConfiguration(scope, id, arnOfName(scope, 'tls-configuration', name));
  }

  /** A configuration that exists. */
  public static fromConfigurationArn(scope: Construct, id: string, arn: string): ITLSInspectionConfiguration {
    return new ImportedConfiguration(scope, id, arn);
  }

  public readonly tlsInspectionConfigurationArn: string;
  public readonly tlsInspectionConfigurationName: string;
  /** The ID that AWS gives the configuration. @attribute */
  public readonly tlsInspectionConfigurationId: string;

  constructor(scope: Construct, id: string, props: TLSInspectionConfigurationProps) {
    requireProps('TLSInspectionConfiguration', props, 'serverCertificateConfigurations');
    super(scope, id);
    const span = callerSpan();
    this.tlsInspectionConfigurationName = nameSignal(this, props.configurationName).get();
    const properties = {
      tlsInspectionConfigurationName: this.tlsInspectionConfigurationName,
      tlsInspectionConfiguration: { serverCertificateConfigurations: props.serverCertificateConfigurations },
      description: props.description,
      tags: props.tags,
    };
    const resource = new CfnTLSInspectionConfiguration(this, 'Resource', properties);
    this.tlsInspectionConfigurationArn = resource.attrTlsInspectionConfigurationArn;
    this.tlsInspectionConfigurationId = resource.attrTlsInspectionConfigurationId;
    declareModel(this, () => {
      const read = readProperties(this, 'tlsInspections', properties, span);
      return { tlsInspections: [read.resource], diagnostics: read.diagnostics };
    });
  }

  public get tlsInspectionConfigurationRef(): TLSInspectionConfigurationReference {
    return { tlsInspectionConfigurationArn: this.tlsInspectionConfigurationArn };
  }
}

class ImportedConfiguration extends Imported implements ITLSInspectionConfiguration {
  public readonly tlsInspectionConfigurationArn = this.arn;
  public readonly tlsInspectionConfigurationName = this.name;
  public readonly tlsInspectionConfigurationRef = { tlsInspectionConfigurationArn: this.arn };
}
