import { FIREWALL_TYPES } from '../../model/firewall/resource-types';
import { membersAt, nodeAt, objectOf, textAt, type Node } from '../document/node';
import { uniqueUnknown } from '../document/unknown';
import { NEXT_GENERATION_POLICY_TYPE } from '../next-generation';
import { ruleOptions } from './rule-options';
import { asList, block, keyed, repeated, tags, unlessZero, type Properties, type TerraformType } from './shape';
import { wholeBlock, wholeBlocks, wholeResource } from './whole-blocks';

const DESCRIBED: Properties = { Description: 'description', Tags: ['tags', tags] };
const SUBNET_MAPPING: Properties = { SubnetId: 'subnet_id', IPAddressType: 'ip_address_type' };

const definition = wholeBlock({ Definition: 'definition' });
const addresses = wholeBlocks({ AddressDefinition: 'address_definition' });
const ranges = repeated((node) => objectOf({ AddressDefinition: node }, node.span));
const ports = repeated(portRange);

/** The provider sends a `to_port` that is left out as zero, and not as the `from_port`. */
function portRange(written: Node): Node | undefined {
  const range = wholeBlock({ FromPort: 'from_port', ToPort: 'to_port' })(written);
  const from = membersAt(range).get('FromPort');
  if (range?.kind !== 'object' || !from || range.members.has('ToPort')) return range;
  const zero: Node = { kind: 'scalar', text: '0', span: from.node.span };
  return { ...range, members: new Map(range.members).set('ToPort', { ...from, node: zero }) };
}

const MATCH: Properties = {
  Sources: ['source', addresses],
  Destinations: ['destination', addresses],
  SourcePorts: ['source_port', ports],
  DestinationPorts: ['destination_port', ports],
  Protocols: 'protocols',
};

const customActions = wholeBlocks({
  ActionName: 'action_name',
  ActionDefinition: [
    'action_definition',
    wholeBlock({
      PublishMetricAction: [
        'publish_metric_action',
        wholeBlock({ Dimensions: ['dimension', wholeBlocks({ Value: 'value' })] }),
      ],
    }),
  ],
});

const statelessRules = wholeBlocks({
  Priority: 'priority',
  RuleDefinition: [
    'rule_definition',
    wholeBlock({
      Actions: 'actions',
      MatchAttributes: [
        'match_attributes',
        wholeBlock({ ...MATCH, TCPFlags: ['tcp_flag', wholeBlocks({ Flags: 'flags', Masks: 'masks' })] }),
      ],
    }),
  ],
});

const statefulRules = wholeBlocks({
  Action: 'action',
  Header: [
    'header',
    wholeBlock({
      Protocol: 'protocol',
      Source: 'source',
      SourcePort: 'source_port',
      Direction: 'direction',
      Destination: 'destination',
      DestinationPort: 'destination_port',
    }),
  ],
  RuleOptions: ['rule_option', ruleOptions],
});

const rulesSource = wholeBlock({
  RulesString: 'rules_string',
  StatefulRules: ['stateful_rule', statefulRules],
  RulesSourceList: [
    'rules_source_list',
    wholeBlock({ GeneratedRulesType: 'generated_rules_type', Targets: 'targets', TargetTypes: 'target_types' }),
  ],
  StatelessRulesAndCustomActions: [
    'stateless_rules_and_custom_actions',
    wholeBlock({ StatelessRules: ['stateless_rule', statelessRules], CustomActions: ['custom_action', customActions] }),
  ],
});

const addressAndPortSets = wholeBlock({
  IPSets: ['ip_sets', keyed('ip_set', definition)],
  PortSets: ['port_sets', keyed('port_set', definition)],
});

/** The API also has context sets. Under whatever name the provider comes to take those, they declare more addresses. */
function ruleVariables(written: Node): Node | undefined {
  const sets = addressAndPortSets(written);
  if (sets?.kind !== 'object' || [...sets.members.keys()].every((key) => /^(?:IP|Port)Sets$/.test(key))) return sets;
  const { span } = sets;
  const node: Node = { kind: 'object', members: membersAt(sets, 'IPSets'), rest: uniqueUnknown('sets', span), span };
  return { ...sets, members: new Map(sets.members).set('IPSets', { keySpan: span, node }) };
}

const ruleGroupContent = wholeBlock({
  RulesSource: ['rules_source', rulesSource],
  RuleVariables: ['rule_variables', ruleVariables],
  ReferenceSets: [
    'reference_sets',
    wholeBlock({
      IPSetReferences: ['ip_set_references', keyed('ip_set_reference', wholeBlock({ ReferenceArn: 'reference_arn' }))],
    }),
  ],
  StatefulRuleOptions: ['stateful_rule_options', wholeBlock({ RuleOrder: 'rule_order' })],
});

function ruleGroup(resource: Node): Node | undefined {
  const hasRulesAlone =
    nodeAt(resource, 'rules') && textAt(resource, 'rules') !== '' && !nodeAt(resource, 'rule_group');
  const fromRules = (): Node | undefined =>
    objectOf({ RulesSource: block({ RulesString: 'rules' })(resource) }, resource.span);
  return wholeResource(
    {
      RuleGroupName: 'name',
      Type: 'type',
      Capacity: 'capacity',
      ...(hasRulesAlone
        ? { RuleGroup: ['rules', fromRules] }
        : { RuleGroup: ['rule_group', ruleGroupContent], Rules: 'rules' }),
      ...DESCRIBED,
    },
    ['rule_group', 'summary_configuration'],
  )(resource);
}

const policyContent = wholeBlock({
  StatelessDefaultActions: 'stateless_default_actions',
  StatelessFragmentDefaultActions: 'stateless_fragment_default_actions',
  StatelessCustomActions: ['stateless_custom_action', customActions],
  StatelessRuleGroupReferences: [
    'stateless_rule_group_reference',
    wholeBlocks({ ResourceArn: 'resource_arn', Priority: 'priority' }),
  ],
  StatefulRuleGroupReferences: [
    'stateful_rule_group_reference',
    wholeBlocks({
      ResourceArn: 'resource_arn',
      Priority: ['priority', unlessZero],
      DeepThreatInspection: 'deep_threat_inspection',
      Override: ['override', wholeBlock({ Action: 'action' })],
    }),
  ],
  StatefulDefaultActions: 'stateful_default_actions',
  StatefulEngineOptions: [
    'stateful_engine_options',
    wholeBlock({
      RuleOrder: 'rule_order',
      StreamExceptionPolicy: 'stream_exception_policy',
      FlowTimeouts: ['flow_timeouts', wholeBlock({ TcpIdleTimeoutSeconds: ['tcp_idle_timeout_seconds', unlessZero] })],
    }),
  ],
  PolicyVariables: ['policy_variables', wholeBlock({ RuleVariables: ['rule_variables', keyed('ip_set', definition)] })],
  TLSInspectionConfigurationArn: 'tls_inspection_configuration_arn',
  EnableTLSSessionHolding: 'enable_tls_session_holding',
  Route53ResolvedIPValidation: [
    'route53_resolved_ip_validation',
    wholeBlock({
      Action: 'action',
      DNSFirewallRuleGroupId: 'dns_firewall_rule_group_id',
      DNSExpiryExceptionPolicy: 'dns_expiry_exception_policy',
      SourceIPRanges: ['source_ip_ranges', ranges],
      BypassDestinationValidationIPRanges: ['bypass_destination_validation_ip_ranges', ranges],
    }),
  ],
});

const serverCertificateConfigurations = wholeBlocks({
  CertificateAuthorityArn: 'certificate_authority_arn',
  CheckCertificateRevocationStatus: [
    'check_certificate_revocation_status',
    wholeBlock({ RevokedStatusAction: 'revoked_status_action', UnknownStatusAction: 'unknown_status_action' }),
  ],
  ServerCertificates: ['server_certificate', wholeBlocks({ ResourceArn: 'resource_arn' })],
  Scopes: [
    'scope',
    wholeBlocks({ ...MATCH, SourcePorts: ['source_ports', ports], DestinationPorts: ['destination_ports', ports] }),
  ],
});

const logDestinations = wholeBlocks({
  LogType: 'log_type',
  LogDestinationType: 'log_destination_type',
  LogDestination: 'log_destination',
});

/** The settings of a proxy only tell more of what its NAT gateways already show. */
const HARMLESS_ON_FIREWALL = `delete_protection subnet_change_protection firewall_policy_change_protection
  availability_zone_change_protection firewall_status transit_gateway_owner_account_id
  proxy_settings transparent_filtering_nat_scope delete_associated_nat_gateways`.split(/\s+/);

/** The firewall's own resources, and the one that shares them. */
export const FIREWALL_TERRAFORM_TYPES: Readonly<Record<string, TerraformType>> = {
  aws_networkfirewall_rule_group: { type: FIREWALL_TYPES.ruleGroup, shape: ruleGroup },
  aws_networkfirewall_firewall_policy: {
    type: FIREWALL_TYPES.policy,
    shape: wholeResource({
      FirewallPolicyName: 'name',
      FirewallPolicy: ['firewall_policy', policyContent],
      ...DESCRIBED,
    }),
  },
  aws_networkfirewall_firewall_policy_v2: { type: NEXT_GENERATION_POLICY_TYPE, shape: block({}) },
  aws_networkfirewall_firewall: {
    type: FIREWALL_TYPES.firewall,
    shape: wholeResource(
      {
        FirewallName: 'name',
        FirewallPolicyArn: 'firewall_policy_arn',
        VpcId: 'vpc_id',
        SubnetMappings: ['subnet_mapping', wholeBlocks(SUBNET_MAPPING)],
        TransitGatewayId: 'transit_gateway_id',
        AvailabilityZoneMappings: [
          'availability_zone_mapping',
          wholeBlocks({ AvailabilityZone: 'availability_zone_id' }),
        ],
        NatGatewayCreateMappings: 'nat_gateway_create_mapping',
        EnabledAnalysisTypes: 'enabled_analysis_types',
        ...DESCRIBED,
      },
      HARMLESS_ON_FIREWALL,
    ),
  },
  aws_networkfirewall_logging_configuration: {
    type: FIREWALL_TYPES.logging,
    shape: wholeResource(
      {
        FirewallArn: 'firewall_arn',
        LoggingConfiguration: [
          'logging_configuration',
          wholeBlock({ LogDestinationConfigs: ['log_destination_config', logDestinations] }),
        ],
      },
      ['enable_monitoring_dashboard'],
    ),
  },
  aws_networkfirewall_tls_inspection_configuration: {
    type: FIREWALL_TYPES.tlsInspection,
    shape: wholeResource(
      {
        TLSInspectionConfigurationName: 'name',
        TLSInspectionConfiguration: [
          'tls_inspection_configuration',
          wholeBlock({
            ServerCertificateConfigurations: ['server_certificate_configuration', serverCertificateConfigurations],
          }),
        ],
        ...DESCRIBED,
      },
      ['certificates', 'certificate_authority', 'number_of_associations', 'tls_inspection_configuration_id'],
    ),
  },
  aws_networkfirewall_vpc_endpoint_association: {
    type: FIREWALL_TYPES.endpointAssociation,
    shape: wholeResource(
      {
        FirewallArn: 'firewall_arn',
        VpcId: 'vpc_id',
        SubnetMapping: ['subnet_mapping', wholeBlock(SUBNET_MAPPING)],
        ...DESCRIBED,
      },
      ['vpc_endpoint_association_arn', 'vpc_endpoint_association_id', 'vpc_endpoint_association_status'],
    ),
  },
  aws_ram_resource_association: {
    type: 'AWS::RAM::ResourceShare',
    shape: block({ ResourceArns: ['resource_arn', asList] }),
  },
};
