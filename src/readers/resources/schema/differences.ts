/** Where the services are known to differ from CloudFormation's schemas. The service wins. */
import type { Constraints } from './shape';

/** A constraint that is not applied to the properties whose place, such as `AWS::EC2::VPC Tags.[].Key`, matches. */
export interface Difference {
  readonly place: RegExp;
  readonly constraints: readonly (keyof Constraints)[];
  /** True when CloudFormation does apply it, and only the API behind it does not. */
  readonly apiOnly?: boolean;
  readonly reason: string;
}

export const DIFFERENCES: readonly Difference[] = [
  {
    place: /::PrefixList Entries$/,
    constraints: ['maxItems'],
    reason: 'The figure is the limit of one call to the API, and a list can hold 1,000 entries.',
  },
  {
    place: /::RuleGroup .*Header\.Protocol$/,
    constraints: ['enum'],
    apiOnly: true,
    reason: 'The API also has HTTP2 and QUIC.',
  },
  {
    place: /::RuleGroup Type$/,
    constraints: ['enum'],
    reason: 'The groups of Next Generation policies and of the Marketplace have types of their own.',
  },
  {
    place: /::RuleGroup .*RulesString$/,
    constraints: ['maxLength'],
    apiOnly: true,
    reason: 'The API takes 2,000,000 bytes.',
  },
  {
    place: /::NetworkFirewall::\w+ (Description|Tags\.\[\]\.Value)$/,
    constraints: ['minLength', 'maxLength', 'pattern'],
    apiOnly: true,
    reason: 'The API takes an empty description, and a tag value of 256 characters.',
  },
  {
    place: /::NetworkFirewall::/,
    constraints: ['uniqueItems'],
    apiOnly: true,
    reason: 'The API has no such constraint.',
  },
  {
    place: /::LoggingConfiguration .*LogDestinationConfigs$/,
    constraints: ['minItems'],
    apiOnly: true,
    reason: 'An empty list is how the API says that logging is off.',
  },
  {
    place: /::NetworkFirewall::.*AddressDefinition$/,
    constraints: ['pattern'],
    apiOnly: true,
    reason: "The API's pattern also takes an address with no prefix length.",
  },
  {
    place: /::MediaConnect::.*RoleArn$/,
    constraints: ['pattern'],
    reason: "The pattern has no room for the path that a role's ARN may hold, and no refusal of one is known.",
  },
  {
    place: /::MediaConnect::Flow(Source|Output)? (Source\.)?Protocol$/,
    constraints: ['enum'],
    reason: 'The service has protocols that the schema lacks, such as rtmp-push.',
  },
];

/** Properties that CloudFormation and its L1 constructs have gained since the schemas were made. Each is read by a reader. */
export const NEWER_PROPERTIES = /::MediaConnect::Flow(Source|Output)? (Source\.)?RtmpPush(Settings|Details)$/;

/**
 * Properties that the API or Terraform's provider has, and the schema lacks, by their place. Each is read by a reader,
 * or only describes the resource, the request or the response.
 */
export const API_PROPERTIES: readonly RegExp[] = [
  /::RuleGroup (Rules|AnalyzeRuleGroup|AnalysisResults|SourceMetadata|SnsTopic|ListingName|ProductId|VendorName)$/i,
  /::RuleGroup (Priority|StatefulRuleOptions|RuleGroup\.RuleVariables\.ContextSets)$/i,
  /::Firewall (NatGatewayCreateMappings|TransparentFilteringNatScope|TransitGatewayOwnerAccountId)$/i,
  /::Firewall ProxySettings\.(CertificateArn|DomainName)$/i,
  /::TLSInspectionConfiguration (Certificates|CertificateAuthority)$/i,
  /::(Firewall Firewall|VpcEndpointAssociation VpcEndpointAssociation|ContainerAssociation ContainerAssociation)$/i,
  / (\w*(Response|Status|Token)|Consumed\w*Capacity|Last\w+Time|NumberOfAssociations|Errors|ResponseMetadata)$/i,
  / (Region|DryRun|EncryptionConfiguration|ResolvedCidrCount)$/i,
  /::(\w+) \1(Arn|Id)$/i,
];

/**
 * Whether a type's fixed lists are known to be matched exactly. EC2 takes many of its words in any letter case, which
 * its schemas do not say.
 */
export function isCaseSensitive(type: string): boolean {
  return /^AWS::(NetworkFirewall|AppFlow|MediaConnect)::/.test(type);
}
