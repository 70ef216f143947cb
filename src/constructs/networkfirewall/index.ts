import '../../signals/require-cdk';

export { Rule } from '../../dsl/sentences/rule';
export {
  StatefulRuleOptions,
  StatefulStandardAction,
  StatefulStrictAction,
  StatelessStandardAction,
  StreamExceptionPolicy,
} from './actions';
export { ContainerAssociation, ContainerType, VpcEndpointAssociation } from './associations';
export type {
  ContainerAssociationProps,
  ContainerMonitoringConfiguration,
  VpcEndpointAssociationProps,
} from './associations';
export {
  StatefulDomainListRuleGroup,
  type DomainFileOptions,
  type StatefulDomainListRuleGroupProps,
} from './domain-list-rule-group';
export { Firewall } from './firewall';
export type { CompiledRuleGroup } from './compiled-rule-group';
export {
  FirewallEngine,
  type FirewallBase,
  type FirewallMetricOptions,
  type FirewallTotalOptions,
  type IFirewall,
} from './firewall-base';
export { AnalysisType, IpAddressType } from './firewall-props';
export type { FirewallOptions, FirewallProps, ProxyOptions, TransitGatewayPlacement } from './firewall-props';
export { Stateful5TupleRuleGroup, type Stateful5TupleRuleGroupProps } from './five-tuple-rule-group';
export {
  CloudWatchLogLocation,
  KinesisDataFirehoseLogLocation,
  LogDestinationType,
  LoggingConfiguration,
  LogType,
  S3LogLocation,
} from './logging';
export type {
  BucketLogLocationProps,
  CloudWatchLogLocationProps,
  DeliveryStreamLogLocationProps,
  ILogLocation,
  KinesisDataFirehoseLogLocationProps,
  LoggingConfigurationProps,
  LogGroupLogLocationProps,
  LogLocationProps,
  S3LogLocationProps,
} from './logging';
export { ManagedRuleGroup, ManagedRuleGroupName, type ManagedRuleGroupProps } from './managed-rule-group';
export { FirewallPolicy, type IFirewallPolicy } from './policy';
export type {
  FirewallPolicyProps,
  Route53ResolvedIpValidation,
  StatefulRuleGroupList,
  StatelessRuleGroupList,
} from './policy-props';
export type { IRuleGroup, RuleGroupBase, RuleGroupProps } from './rule-group';
export {
  Stateful5TupleDirection,
  Stateful5TupleRule,
  StatefulDomainListRule,
  StatefulDomainListTargetType,
  StatefulDomainListType,
  StatelessRule,
} from './rules';
export type {
  Stateful5TupleRuleProps,
  Stateful5TupleRuleResource,
  StatefulDomainListRuleProps,
  StatelessRuleProps,
} from './rules';
export { StatefulRuleGroup } from './stateful-rule-group';
export type {
  IpSetReference,
  IStatefulRuleGroup,
  ReferenceSets,
  RuleVariables,
  StatefulRuleGroupProps,
  VariableDefinition,
} from './stateful-rule-group';
export { StatelessRuleGroup } from './stateless-rule-group';
export type { IStatelessRuleGroup, StatelessRuleGroupProps, StatelessRuleList } from './stateless-rule-group';
export { StatefulSuricataRuleGroup } from './suricata-rule-group';
export type { StatefulSuricataRuleGroupFromFileProps, StatefulSuricataRuleGroupProps } from './suricata-rule-group';
export { TLSInspectionConfiguration } from './tls-inspection';
export type { ITLSInspectionConfiguration, TLSInspectionConfigurationProps } from './tls-inspection';
export { RulekitValidationPlugin } from '../core/validation-plugin';
export type { SetMembers } from './policy-sets';
