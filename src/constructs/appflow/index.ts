import '../../signals/require-cdk';

export { RulekitValidationPlugin } from '../core/validation-plugin';
export { Filter, FilterCondition } from '../../dsl/appflow/filter';
export { Mapping, type MapAllConfig } from '../../dsl/appflow/mapping';
export type { Field } from '../../dsl/appflow/field';
export { Transform } from '../../dsl/appflow/transform';
export { Validation, ValidationAction, ValidationCondition } from '../../dsl/appflow/validation';

export { ConnectionMode, ConnectorProfileBase } from './core/connector-profile';
export type { ConnectorProfileProps, IConnectorProfile, ProfileResource } from './core/connector-profile';
export { ConnectorType } from './core/connector-type';
export type {
  BasicAuthSettings,
  Credential,
  OAuthClient,
  OAuthClientSettings,
  OAuthEndpoints,
  OAuthFlow,
  OAuthSettings,
  RefreshTokenGrantFlow,
} from './core/credentials';
export type {
  ApplicationDestinationProps,
  DestinationBase,
  ErrorHandlingConfiguration,
  IDestination,
  WritingDestinationProps,
} from './core/destination';
export { FlowBase, type FlowProps, type TriggeredFlowProps } from './core/flow-base';
export type { FlowResource, IFlow } from './core/flow-resource';
export { ConnectorProfileGrants, FlowGrants } from './core/grants';
export { OnDemandFlow, type OnDemandFlowProps } from './core/on-demand-flow';
export { OnEventFlow, type IOnEventFlow, type OnEventFlowProps } from './core/on-event-flow';
export { OnScheduleFlow, type IOnScheduleFlow } from './core/on-schedule-flow';
export {
  DataPullMode,
  type DataPullConfig,
  type OnScheduleFlowProps,
  type ScheduleProperties,
} from './core/schedule-props';
export type { ISource, ObjectSourceProps, SourceBase } from './core/source';
export type { ConnectionProps, IVertex, S3Location } from './core/vertex';
export type { WarehouseDestinationProps } from './core/warehouse';
export { WriteOperation } from './core/write-operation';

export {
  AmazonRdsForPostgreSqlDestination,
  type AmazonRdsForPostgreSqlDestinationProps,
} from './amazonrdsforpostgresql/destination';
export {
  AmazonRdsForPostgreSqlConnectorProfile,
  type AmazonRdsForPostgreSqlConnectorProfileProps,
} from './amazonrdsforpostgresql/profile';
export { AmplitudeConnectorProfile, type AmplitudeConnectorProfileProps } from './amplitude/profile';
export { AmplitudeSource } from './amplitude/source';
export { AsanaConnectorProfile, type AsanaConnectorProfileProps } from './asana/profile';
export { AsanaSource } from './asana/source';
export { CustomConnectorDestination, type CustomConnectorDestinationProps } from './custom/destination';
export {
  CustomConnectorProfile,
  type ApiKeySettings,
  type CustomAuthSettings,
  type CustomConnectorProfileProps,
} from './custom/profile';
export type { DatabaseProfileProps, DatabaseTable } from './custom/settings';
export { CustomConnectorSource, type CustomDataTransferApi, type CustomConnectorSourceProps } from './custom/source';
export { DatadogConnectorProfile, type DatadogConnectorProfileProps } from './datadog/profile';
export { DatadogSource } from './datadog/source';
export { DynatraceConnectorProfile, type DynatraceConnectorProfileProps } from './dynatrace/profile';
export { DynatraceSource } from './dynatrace/source';
export { EventBridgeDestination, type EventBridgeDestinationProps } from './eventbridge/destination';
export { EventSources } from './eventbridge/event-sources';
export {
  GitHubConnectorProfile,
  type GitHubBasicAuthSettings,
  type GitHubConnectorProfileProps,
} from './github/profile';
export { GitHubSource } from './github/source';
export { GoogleAdsConnectorProfile, type GoogleAdsConnectorProfileProps } from './googleads/profile';
export { GoogleAdsSource } from './googleads/source';
export { GoogleAnalyticsConnectorProfile, type GoogleAnalyticsConnectorProfileProps } from './googleanalytics/profile';
export { GoogleAnalyticsSource } from './googleanalytics/source';
export {
  GoogleAnalytics4ConnectorProfile,
  type GoogleAnalytics4ConnectorProfileProps,
} from './googleanalytics4/profile';
export { GoogleAnalytics4Source } from './googleanalytics4/source';
export { GoogleBigQueryConnectorProfile, type GoogleBigQueryConnectorProfileProps } from './googlebigquery/profile';
export {
  GoogleBigQuerySource,
  type GoogleBigQueryObject,
  type GoogleBigQuerySourceProps,
} from './googlebigquery/source';
export { HubSpotDestination, type HubSpotDestinationProps } from './hubspot/destination';
export { HubSpotConnectorProfile, type HubSpotConnectorProfileProps } from './hubspot/profile';
export { HubSpotSource } from './hubspot/source';
export { InforNexusConnectorProfile, type InforNexusConnectorProfileProps } from './infornexus/profile';
export { InforNexusSource } from './infornexus/source';
export {
  JdbcSmallDataScaleDestination,
  type JdbcSmallDataScaleDestinationProps,
} from './jdbcsmalldatascale/destination';
export {
  JdbcDriver,
  JdbcSmallDataScaleConnectorProfile,
  type JdbcSmallDataScaleConnectorProfileProps,
} from './jdbcsmalldatascale/profile';
export { JdbcSmallDataScaleSource, type JdbcSmallDataScaleSourceProps } from './jdbcsmalldatascale/source';
export { LookoutMetricsDestination, type LookoutMetricsDestinationProps } from './lookoutmetrics/destination';
export { MailchimpConnectorProfile, type MailchimpConnectorProfileProps } from './mailchimp/profile';
export { MailchimpSource } from './mailchimp/source';
export { MarketoDestination, type MarketoDestinationProps } from './marketo/destination';
export {
  MarketoConnectorProfile,
  type MarketoOAuthFlow,
  type MarketoOAuthSettings,
  type MarketoConnectorProfileProps,
} from './marketo/profile';
export { MarketoSource } from './marketo/source';
export {
  MicrosoftDynamics365ConnectorProfile,
  type MicrosoftDynamics365ConnectorProfileProps,
} from './microsoftdynamics365/profile';
export { MicrosoftDynamics365Source } from './microsoftdynamics365/source';
export {
  MicrosoftSharepointOnlineConnectorProfile,
  type MicrosoftSharepointOnlineConnectorProfileProps,
} from './microsoftsharepointonline/profile';
export {
  MicrosoftSharepointOnlineSource,
  type MicrosoftSharepointOnlineObject,
  type MicrosoftSharepointOnlineSourceProps,
} from './microsoftsharepointonline/source';
export { PardotConnectorProfile, type PardotConnectorProfileProps } from './pardot/profile';
export { PardotSource } from './pardot/source';
export type { INamedCluster } from './redshift/cluster';
export {
  RedshiftDestination,
  type RedshiftDestinationObject,
  type RedshiftDestinationProps,
} from './redshift/destination';
export {
  RedshiftConnectorProfile,
  type RedshiftCredentials,
  type RedshiftConnectorProfileProps,
} from './redshift/profile';
export type { INamedDatabase, S3Catalog } from './s3/catalog';
export { S3Destination, type S3DestinationProps } from './s3/destination';
export {
  S3OutputFileType,
  S3OutputAggregationType,
  S3OutputFilePrefixType,
  S3OutputFilePrefixFormat,
  S3OutputFilePrefixHierarchy,
  type S3FileAggregation,
  type S3OutputFilePrefix,
  type S3OutputFormatting,
} from './s3/formatting';
export { S3InputFileType, S3Source, type S3InputFormat, type S3SourceProps } from './s3/source';
export { SalesforceDataTransferApi } from './salesforce/data-transfer-api';
export { SalesforceDestination, type SalesforceDestinationProps } from './salesforce/destination';
export type {
  SalesforceOAuthRefreshTokenGrantFlow,
  SalesforceOAuthFlow,
  SalesforceOAuthSettings,
} from './salesforce/oauth';
export { SalesforceConnectorProfile, type SalesforceConnectorProfileProps } from './salesforce/profile';
export { SalesforceSource, type SalesforceSourceProps } from './salesforce/source';
export {
  SalesforceMarketingCloudConnectorProfile,
  type SalesforceMarketingCloudConnectorProfileProps,
} from './salesforcemarketingcloud/profile';
export { SalesforceMarketingCloudSource } from './salesforcemarketingcloud/source';
export {
  SAPOdataDestination,
  type SAPOdataSuccessResponseHandlingConfiguration,
  type SAPOdataDestinationProps,
} from './sapodata/destination';
export { SAPOdataConnectorProfile, type SAPOdataConnectorProfileProps } from './sapodata/profile';
export { SAPOdataSource, type SAPOdataSourceProps } from './sapodata/source';
export { ServiceNowConnectorProfile, type ServiceNowConnectorProfileProps } from './servicenow/profile';
export { ServiceNowSource } from './servicenow/source';
export { SingularConnectorProfile, type SingularConnectorProfileProps } from './singular/profile';
export { SingularSource } from './singular/source';
export { SlackConnectorProfile, type SlackConnectorProfileProps, type SlackTokenProfileProps } from './slack/profile';
export { SlackSource } from './slack/source';
export {
  SnowflakeDestination,
  type SnowflakeDestinationObject,
  type SnowflakeDestinationProps,
} from './snowflake/destination';
export {
  SnowflakeConnectorProfile,
  type SnowflakeConnectorProfileProps,
  type SnowflakeStorageIntegration,
} from './snowflake/profile';
export { TrendmicroConnectorProfile, type TrendmicroConnectorProfileProps } from './trendmicro/profile';
export { TrendmicroSource } from './trendmicro/source';
export { UpsolverDestination, type UpsolverDestinationProps } from './upsolver/destination';
export { VeevaConnectorProfile, type VeevaConnectorProfileProps } from './veeva/profile';
export { VeevaSource, type VeevaSourceProps } from './veeva/source';
export { ZendeskDestination, type ZendeskDestinationProps } from './zendesk/destination';
export { ZendeskConnectorProfile, type ZendeskConnectorProfileProps } from './zendesk/profile';
export { ZendeskSource } from './zendesk/source';
