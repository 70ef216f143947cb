/**
 * The names and constraints of CloudFormation's resource schemas, for every type that is read, in the form that
 * `shape.ts` describes. This file is generated: run `UPDATE_GOLDEN=1 npx jest test/readers/schemas/table`.
 */
export const SCHEMA_TABLE: Readonly<Record<string, string>> = {
  'AWS::AppFlow::ConnectorProfile': String.raw`
ConnectionMode {"enum":["Public","Private"]}
ConnectorLabel {"pattern":"[\\w!@#.-]+","maxLength":256}
ConnectorProfileArn
ConnectorProfileConfig
 ConnectorProfileCredentials
  Amplitude
   ApiKey {"pattern":"\\S+","maxLength":256}
   SecretKey {"pattern":"\\S+","maxLength":256}
  CustomConnector
   ApiKey
    ApiKey {"pattern":"\\S+","maxLength":256}
    ApiSecretKey {"pattern":"\\S+","maxLength":256}
   AuthenticationType {"enum":["OAUTH2","APIKEY","BASIC","CUSTOM"]}
   Basic
    Password {"pattern":"\\S+","maxLength":512}
    Username {"pattern":"\\S+","maxLength":512}
   Custom
    CredentialsMap {"keyPattern":"^[\\w]{1,128}$"}
     * {"pattern":"\\S+","minLength":1,"maxLength":2048}
    CustomAuthenticationType {"pattern":"\\S+","maxLength":256}
   Oauth2
    AccessToken {"pattern":"\\S+","maxLength":4096}
    ClientId {"pattern":"\\S+","maxLength":512}
    ClientSecret {"pattern":"\\S+","maxLength":512}
    OAuthRequest
     AuthCode {"pattern":"^\\S+$","maxLength":4096}
     RedirectUri {"pattern":"^\\S+$","maxLength":512}
    RefreshToken {"pattern":"\\S+","maxLength":4096}
  Datadog
   ApiKey {"pattern":"\\S+","maxLength":256}
   ApplicationKey {"pattern":"\\S+","maxLength":512}
  Dynatrace
   ApiToken {"pattern":"\\S+","maxLength":256}
  GoogleAnalytics
   AccessToken {"pattern":"\\S+","maxLength":4096}
   ClientId {"pattern":"\\S+","maxLength":512}
   ClientSecret {"pattern":"\\S+","maxLength":512}
   ConnectorOAuthRequest
    AuthCode {"pattern":"^\\S+$","maxLength":4096}
    RedirectUri {"pattern":"^\\S+$","maxLength":512}
   RefreshToken {"pattern":"\\S+","maxLength":4096}
  InforNexus
   AccessKeyId {"pattern":"\\S+","maxLength":256}
   Datakey {"pattern":"\\S+","maxLength":512}
   SecretAccessKey {"pattern":"\\S+","maxLength":512}
   UserId {"pattern":"\\S+","maxLength":512}
  Marketo
   AccessToken {"pattern":"\\S+","maxLength":4096}
   ClientId {"pattern":"\\S+","maxLength":512}
   ClientSecret {"pattern":"\\S+","maxLength":512}
   ConnectorOAuthRequest
    AuthCode {"pattern":"^\\S+$","maxLength":4096}
    RedirectUri {"pattern":"^\\S+$","maxLength":512}
  Pardot
   AccessToken {"pattern":"\\S+","maxLength":4096}
   ClientCredentialsArn {"pattern":"arn:aws[a-z\\-]*:secretsmanager:.*:[0-9]+:.*","minLength":20,"maxLength":2048}
   ConnectorOAuthRequest
    AuthCode {"pattern":"^\\S+$","maxLength":4096}
    RedirectUri {"pattern":"^\\S+$","maxLength":512}
   RefreshToken {"pattern":"\\S+","maxLength":4096}
  Redshift
   Password {"pattern":"\\S+","maxLength":512}
   Username {"pattern":"\\S+","maxLength":512}
  SAPOData
   BasicAuthCredentials
    Password {"pattern":"\\S+","maxLength":512}
    Username {"pattern":"\\S+","maxLength":512}
   OAuthCredentials
    AccessToken {"pattern":"\\S+","maxLength":4096}
    ClientId {"pattern":"\\S+","maxLength":512}
    ClientSecret {"pattern":"\\S+","maxLength":512}
    ConnectorOAuthRequest
     AuthCode {"pattern":"^\\S+$","maxLength":4096}
     RedirectUri {"pattern":"^\\S+$","maxLength":512}
    RefreshToken {"pattern":"\\S+","maxLength":4096}
  Salesforce
   AccessToken {"pattern":"\\S+","maxLength":4096}
   ClientCredentialsArn {"pattern":"arn:aws[a-z\\-]*:secretsmanager:.*:[0-9]+:.*","minLength":20,"maxLength":2048}
   ConnectorOAuthRequest
    AuthCode {"pattern":"^\\S+$","maxLength":4096}
    RedirectUri {"pattern":"^\\S+$","maxLength":512}
   JwtToken {"pattern":"^[A-Za-z0-9-_=]+\\.[A-Za-z0-9-_=]+\\.[A-Za-z0-9-_.+/=]*$","maxLength":8000}
   OAuth2GrantType {"enum":["CLIENT_CREDENTIALS","AUTHORIZATION_CODE","JWT_BEARER"]}
   RefreshToken {"pattern":"\\S+","maxLength":4096}
  ServiceNow
   OAuth2Credentials
    AccessToken {"pattern":"\\S+","maxLength":4096}
    ClientId {"pattern":"\\S+","maxLength":512}
    ClientSecret {"pattern":"\\S+","maxLength":512}
    OAuthRequest
     AuthCode {"pattern":"^\\S+$","maxLength":4096}
     RedirectUri {"pattern":"^\\S+$","maxLength":512}
    RefreshToken {"pattern":"\\S+","maxLength":4096}
   Password {"pattern":"\\S+","maxLength":512}
   Username {"pattern":"\\S+","maxLength":512}
  Singular
   ApiKey {"pattern":"\\S+","maxLength":256}
  Slack
   AccessToken {"pattern":"\\S+","maxLength":4096}
   ClientId {"pattern":"\\S+","maxLength":512}
   ClientSecret {"pattern":"\\S+","maxLength":512}
   ConnectorOAuthRequest
    AuthCode {"pattern":"^\\S+$","maxLength":4096}
    RedirectUri {"pattern":"^\\S+$","maxLength":512}
  Snowflake
   Password {"pattern":"\\S+","maxLength":512}
   Username {"pattern":"\\S+","maxLength":512}
  Trendmicro
   ApiSecretKey {"pattern":"\\S+","maxLength":256}
  Veeva
   Password {"pattern":"\\S+","maxLength":512}
   Username {"pattern":"\\S+","maxLength":512}
  Zendesk
   AccessToken {"pattern":"\\S+","maxLength":4096}
   ClientId {"pattern":"\\S+","maxLength":512}
   ClientSecret {"pattern":"\\S+","maxLength":512}
   ConnectorOAuthRequest
    AuthCode {"pattern":"^\\S+$","maxLength":4096}
    RedirectUri {"pattern":"^\\S+$","maxLength":512}
 ConnectorProfileProperties
  CustomConnector
   OAuth2Properties
    OAuth2GrantType {"enum":["CLIENT_CREDENTIALS","AUTHORIZATION_CODE","JWT_BEARER"]}
    TokenUrl {"pattern":"^(https?)://[-a-zA-Z0-9+&amp;@#/%?=~_|!:,.;]*[-a-zA-Z0-9+&amp;@#/%=~_|]","maxLength":256}
    TokenUrlCustomProperties {"keyPattern":"^[\\w]{1,128}$"}
     * {"pattern":"\\S+","minLength":1,"maxLength":2048}
   ProfileProperties {"keyPattern":"^[\\w]{1,256}$"}
    * {"pattern":"\\S+","minLength":1,"maxLength":2048}
  Datadog
   InstanceUrl {"pattern":"\\S+","maxLength":256}
  Dynatrace
   InstanceUrl {"pattern":"\\S+","maxLength":256}
  InforNexus
   InstanceUrl {"pattern":"\\S+","maxLength":256}
  Marketo
   InstanceUrl {"pattern":"\\S+","maxLength":256}
  Pardot
   BusinessUnitId {"pattern":"\\S+","maxLength":18}
   InstanceUrl {"pattern":"\\S+","maxLength":256}
   IsSandboxEnvironment
  Redshift
   BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
   BucketPrefix {"maxLength":128}
   ClusterIdentifier {"pattern":"\\S+","maxLength":512}
   DataApiRoleArn {"pattern":"arn:aws[a-z\\-]*:iam:.*:[0-9]+:.*","maxLength":512}
   DatabaseName {"pattern":"\\S+","maxLength":512}
   DatabaseUrl {"pattern":"\\S+","maxLength":512}
   IsRedshiftServerless
   RoleArn {"pattern":"arn:aws[a-z\\-]*:iam:.*:[0-9]+:.*","maxLength":512}
   WorkgroupName {"pattern":"\\S+","maxLength":512}
  SAPOData
   ApplicationHostUrl {"pattern":"^(https?)://[-a-zA-Z0-9+&amp;@#/%?=~_|!:,.;]*[-a-zA-Z0-9+&amp;@#/%=~_|]","maxLength":256}
   ApplicationServicePath {"pattern":"\\S+","maxLength":512}
   ClientNumber {"pattern":"^\\d{3}$","minLength":3,"maxLength":3}
   DisableSSO
   LogonLanguage {"pattern":"^[a-zA-Z0-9_]*$","maxLength":2}
   OAuthProperties
    AuthCodeUrl {"pattern":"^(https?)://[-a-zA-Z0-9+&amp;@#/%?=~_|!:,.;]*[-a-zA-Z0-9+&amp;@#/%=~_|]","maxLength":256}
    OAuthScopes {"uniqueItems":true}
     [] {"pattern":"[/\\w]*","maxLength":128}
    TokenUrl {"pattern":"^(https?)://[-a-zA-Z0-9+&amp;@#/%?=~_|!:,.;]*[-a-zA-Z0-9+&amp;@#/%=~_|]","maxLength":256}
   PortNumber {"minimum":1,"maximum":65535}
   PrivateLinkServiceName {"pattern":"\\S+","maxLength":512}
  Salesforce
   InstanceUrl {"pattern":"\\S+","maxLength":256}
   isSandboxEnvironment
   usePrivateLinkForMetadataAndAuthorization
  ServiceNow
   InstanceUrl {"pattern":"\\S+","maxLength":256}
  Slack
   InstanceUrl {"pattern":"\\S+","maxLength":256}
  Snowflake
   AccountName {"pattern":"\\S+","maxLength":512}
   BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
   BucketPrefix {"maxLength":128}
   PrivateLinkServiceName {"pattern":"\\S+","maxLength":512}
   Region {"pattern":"\\S+","maxLength":64}
   Stage {"pattern":"\\S+","maxLength":512}
   Warehouse {"pattern":"[\\s\\w/!@#+=.-]*","maxLength":512}
  Veeva
   InstanceUrl {"pattern":"\\S+","maxLength":256}
  Zendesk
   InstanceUrl {"pattern":"\\S+","maxLength":256}
ConnectorProfileName {"pattern":"[\\w/!@#+=.-]+","maxLength":256}
ConnectorType {"enum":["Salesforce","Pardot","Singular","Slack","Redshift","Marketo","Googleanalytics","Zendesk","Servicenow","SAPOData","Datadog","Trendmicro","Snowflake","Dynatrace","Infornexus","Amplitude","Veeva","CustomConnector"]}
CredentialsArn
KMSArn {"pattern":"arn:aws[a-z\\-]*:kms:.*:[0-9]+:.*","minLength":20,"maxLength":2048}
`,
  'AWS::AppFlow::Flow': String.raw`
Description {"pattern":"[\\w!@#\\-.?,\\s]*","maxLength":2048}
DestinationFlowConfigList
 []
  ApiVersion {"pattern":"\\S+","maxLength":256}
  ConnectorProfileName {"pattern":"[\\w/!@#+=.-]+","maxLength":256}
  ConnectorType {"enum":["SAPOData","Salesforce","Pardot","Singular","Slack","Redshift","S3","Marketo","Googleanalytics","Zendesk","Servicenow","Datadog","Trendmicro","Snowflake","Dynatrace","Infornexus","Amplitude","Veeva","CustomConnector","EventBridge","Upsolver","LookoutMetrics"]}
  DestinationConnectorProperties
   CustomConnector
    CustomProperties {"keyPattern":"^[\\w]{1,2048}$"}
     * {"pattern":"\\S+","minLength":1,"maxLength":2048}
    EntityName {"pattern":"\\S+","maxLength":1024}
    ErrorHandlingConfig
     BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
     BucketPrefix {"maxLength":512}
     FailOnFirstError
    IdFieldNames
     [] {"pattern":"^\\S+$","maxLength":128}
    WriteOperationType {"enum":["INSERT","UPSERT","UPDATE","DELETE"]}
   EventBridge
    ErrorHandlingConfig
     BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
     BucketPrefix {"maxLength":512}
     FailOnFirstError
    Object {"pattern":"\\S+","maxLength":512}
   LookoutMetrics
    Object {"pattern":"\\S+","maxLength":512}
   Marketo
    ErrorHandlingConfig
     BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
     BucketPrefix {"maxLength":512}
     FailOnFirstError
    Object {"pattern":"\\S+","maxLength":512}
   Redshift
    BucketPrefix {"maxLength":512}
    ErrorHandlingConfig
     BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
     BucketPrefix {"maxLength":512}
     FailOnFirstError
    IntermediateBucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
    Object {"pattern":"\\S+","maxLength":512}
   S3
    BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
    BucketPrefix {"maxLength":512}
    S3OutputFormatConfig
     AggregationConfig
      AggregationType {"enum":["None","SingleFile"]}
      TargetFileSize
     FileType {"enum":["CSV","JSON","PARQUET"]}
     PrefixConfig
      PathPrefixHierarchy
       [] {"enum":["EXECUTION_ID","SCHEMA_VERSION"]}
      PrefixFormat {"enum":["YEAR","MONTH","DAY","HOUR","MINUTE"]}
      PrefixType {"enum":["FILENAME","PATH","PATH_AND_FILENAME"]}
     PreserveSourceDataTyping
   SAPOData
    ErrorHandlingConfig
     BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
     BucketPrefix {"maxLength":512}
     FailOnFirstError
    IdFieldNames
     [] {"pattern":"^\\S+$","maxLength":128}
    ObjectPath {"pattern":"\\S+","maxLength":512}
    SuccessResponseHandlingConfig
     BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
     BucketPrefix {"maxLength":512}
    WriteOperationType {"enum":["INSERT","UPSERT","UPDATE","DELETE"]}
   Salesforce
    DataTransferApi {"enum":["AUTOMATIC","BULKV2","REST_SYNC"]}
    ErrorHandlingConfig
     BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
     BucketPrefix {"maxLength":512}
     FailOnFirstError
    IdFieldNames
     [] {"pattern":"^\\S+$","maxLength":128}
    Object {"pattern":"\\S+","maxLength":512}
    WriteOperationType {"enum":["INSERT","UPSERT","UPDATE","DELETE"]}
   Snowflake
    BucketPrefix {"maxLength":512}
    ErrorHandlingConfig
     BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
     BucketPrefix {"maxLength":512}
     FailOnFirstError
    IntermediateBucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
    Object {"pattern":"\\S+","maxLength":512}
   Upsolver
    BucketName {"pattern":"^(upsolver-appflow)\\S*","minLength":16,"maxLength":63}
    BucketPrefix {"maxLength":512}
    S3OutputFormatConfig
     AggregationConfig
      AggregationType {"enum":["None","SingleFile"]}
      TargetFileSize
     FileType {"enum":["CSV","JSON","PARQUET"]}
     PrefixConfig
      PathPrefixHierarchy
       [] {"enum":["EXECUTION_ID","SCHEMA_VERSION"]}
      PrefixFormat {"enum":["YEAR","MONTH","DAY","HOUR","MINUTE"]}
      PrefixType {"enum":["FILENAME","PATH","PATH_AND_FILENAME"]}
   Zendesk
    ErrorHandlingConfig
     BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
     BucketPrefix {"maxLength":512}
     FailOnFirstError
    IdFieldNames
     [] {"pattern":"^\\S+$","maxLength":128}
    Object {"pattern":"\\S+","maxLength":512}
    WriteOperationType {"enum":["INSERT","UPSERT","UPDATE","DELETE"]}
FlowArn
FlowName {"pattern":"[a-zA-Z0-9][\\w!@#.-]+","minLength":1,"maxLength":256}
FlowStatus {"enum":["Active","Suspended","Draft"]}
KMSArn {"pattern":"arn:aws[a-z\\-]*:kms:.*:[0-9]+:.*","minLength":20,"maxLength":2048}
MetadataCatalogConfig
 GlueDataCatalog
  DatabaseName {"maxLength":255}
  RoleArn {"pattern":"arn:aws[a-z\\-]*:iam:.*:[0-9]+:.*","maxLength":512}
  TablePrefix {"maxLength":128}
SourceFlowConfig
 ApiVersion {"pattern":"\\S+","maxLength":256}
 ConnectorProfileName {"pattern":"[\\w/!@#+=.-]+","maxLength":256}
 ConnectorType {"enum":["SAPOData","Salesforce","Pardot","Singular","Slack","Redshift","S3","Marketo","Googleanalytics","Zendesk","Servicenow","Datadog","Trendmicro","Snowflake","Dynatrace","Infornexus","Amplitude","Veeva","CustomConnector","EventBridge","Upsolver","LookoutMetrics"]}
 IncrementalPullConfig
  DatetimeTypeFieldName {"maxLength":256}
 SourceConnectorProperties
  Amplitude
   Object {"pattern":"\\S+","maxLength":512}
  CustomConnector
   CustomProperties {"keyPattern":"^[\\w]{1,2048}$"}
    * {"pattern":"\\S+","minLength":1,"maxLength":2048}
   DataTransferApi
    Name {"pattern":"[\\w/-]+","maxLength":64}
    Type {"enum":["SYNC","ASYNC","AUTOMATIC"]}
   EntityName {"pattern":"\\S+","maxLength":1024}
  Datadog
   Object {"pattern":"\\S+","maxLength":512}
  Dynatrace
   Object {"pattern":"\\S+","maxLength":512}
  GoogleAnalytics
   Object {"pattern":"\\S+","maxLength":512}
  InforNexus
   Object {"pattern":"\\S+","maxLength":512}
  Marketo
   Object {"pattern":"\\S+","maxLength":512}
  Pardot
   Object {"pattern":"\\S+","maxLength":512}
  S3
   BucketName {"pattern":"\\S+","minLength":3,"maxLength":63}
   BucketPrefix {"maxLength":512}
   S3InputFormatConfig
    S3InputFileType {"enum":["CSV","JSON"]}
  SAPOData
   ObjectPath {"pattern":"\\S+","maxLength":512}
   paginationConfig
    maxPageSize {"minimum":1,"maximum":10000}
   parallelismConfig
    maxParallelism {"minimum":1,"maximum":10}
  Salesforce
   DataTransferApi {"enum":["AUTOMATIC","BULKV2","REST_SYNC"]}
   EnableDynamicFieldUpdate
   IncludeDeletedRecords
   Object {"pattern":"\\S+","maxLength":512}
  ServiceNow
   Object {"pattern":"\\S+","maxLength":512}
  Singular
   Object {"pattern":"\\S+","maxLength":512}
  Slack
   Object {"pattern":"\\S+","maxLength":512}
  Trendmicro
   Object {"pattern":"\\S+","maxLength":512}
  Veeva
   DocumentType {"pattern":"[\\s\\w_-]+","maxLength":512}
   IncludeAllVersions
   IncludeRenditions
   IncludeSourceFiles
   Object {"pattern":"\\S+","maxLength":512}
  Zendesk
   Object {"pattern":"\\S+","maxLength":512}
Tags
 []
  Key {"minLength":1,"maxLength":128}
  Value {"maxLength":256}
Tasks
 []
  ConnectorOperator
   Amplitude {"enum":["BETWEEN"]}
   CustomConnector {"enum":["PROJECTION","LESS_THAN","GREATER_THAN","CONTAINS","BETWEEN","LESS_THAN_OR_EQUAL_TO","GREATER_THAN_OR_EQUAL_TO","EQUAL_TO","NOT_EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   Datadog {"enum":["PROJECTION","BETWEEN","EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   Dynatrace {"enum":["PROJECTION","BETWEEN","EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   GoogleAnalytics {"enum":["PROJECTION","BETWEEN"]}
   InforNexus {"enum":["PROJECTION","BETWEEN","EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   Marketo {"enum":["PROJECTION","LESS_THAN","GREATER_THAN","BETWEEN","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   Pardot {"enum":["PROJECTION","EQUAL_TO","NO_OP","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC"]}
   S3 {"enum":["PROJECTION","LESS_THAN","GREATER_THAN","BETWEEN","LESS_THAN_OR_EQUAL_TO","GREATER_THAN_OR_EQUAL_TO","EQUAL_TO","NOT_EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   SAPOData {"enum":["PROJECTION","LESS_THAN","CONTAINS","GREATER_THAN","BETWEEN","LESS_THAN_OR_EQUAL_TO","GREATER_THAN_OR_EQUAL_TO","EQUAL_TO","NOT_EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   Salesforce {"enum":["PROJECTION","LESS_THAN","CONTAINS","GREATER_THAN","BETWEEN","LESS_THAN_OR_EQUAL_TO","GREATER_THAN_OR_EQUAL_TO","EQUAL_TO","NOT_EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   ServiceNow {"enum":["PROJECTION","LESS_THAN","CONTAINS","GREATER_THAN","BETWEEN","LESS_THAN_OR_EQUAL_TO","GREATER_THAN_OR_EQUAL_TO","EQUAL_TO","NOT_EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   Singular {"enum":["PROJECTION","EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   Slack {"enum":["PROJECTION","BETWEEN","EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   Trendmicro {"enum":["PROJECTION","EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   Veeva {"enum":["PROJECTION","LESS_THAN","GREATER_THAN","BETWEEN","LESS_THAN_OR_EQUAL_TO","GREATER_THAN_OR_EQUAL_TO","EQUAL_TO","NOT_EQUAL_TO","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
   Zendesk {"enum":["PROJECTION","GREATER_THAN","ADDITION","MULTIPLICATION","DIVISION","SUBTRACTION","MASK_ALL","MASK_FIRST_N","MASK_LAST_N","VALIDATE_NON_NULL","VALIDATE_NON_ZERO","VALIDATE_NON_NEGATIVE","VALIDATE_NUMERIC","NO_OP"]}
  DestinationField {"maxLength":256}
  SourceFields
   [] {"maxLength":2048}
  TaskProperties
   []
    Key {"enum":["VALUE","VALUES","DATA_TYPE","UPPER_BOUND","LOWER_BOUND","SOURCE_DATA_TYPE","DESTINATION_DATA_TYPE","VALIDATION_ACTION","MASK_VALUE","MASK_LENGTH","TRUNCATE_LENGTH","MATH_OPERATION_FIELDS_ORDER","CONCAT_FORMAT","SUBFIELD_CATEGORY_MAP","EXCLUDE_SOURCE_FIELDS_LIST","INCLUDE_NEW_FIELDS","ORDERED_PARTITION_KEYS_LIST"]}
    Value {"pattern":".+","maxLength":2048}
  TaskType {"enum":["Arithmetic","Filter","Map","Map_all","Mask","Merge","Passthrough","Truncate","Validate","Partition"]}
TriggerConfig
 TriggerProperties
  DataPullMode {"enum":["Incremental","Complete"]}
  FirstExecutionFrom
  FlowErrorDeactivationThreshold {"minimum":1,"maximum":100}
  ScheduleEndTime
  ScheduleExpression {"minLength":1,"maxLength":256}
  ScheduleOffset {"minimum":0,"maximum":36000}
  ScheduleStartTime
  TimeZone {"maxLength":256}
 TriggerType {"enum":["Scheduled","Event","OnDemand"]}
`,
  'AWS::AutoScaling::AutoScalingGroup': String.raw`
AutoScalingGroupARN
AutoScalingGroupName
AvailabilityZoneDistribution
AvailabilityZoneIds
AvailabilityZoneImpairmentPolicy
AvailabilityZones
CapacityRebalance
CapacityReservationSpecification
Context
Cooldown
DefaultInstanceWarmup
DeletionProtection
DesiredCapacity
DesiredCapacityType
HealthCheckGracePeriod
HealthCheckType
InstanceId
InstanceLifecyclePolicy
InstanceMaintenancePolicy
LaunchConfigurationName
LaunchTemplate
 LaunchTemplateId
 LaunchTemplateName
 Version
LifecycleHookSpecificationList
LoadBalancerNames
MaxInstanceLifetime
MaxSize
MetricsCollection
MinSize
MixedInstancesPolicy
NewInstancesProtectedFromScaleIn
NotificationConfiguration
NotificationConfigurations
PlacementGroup
ServiceLinkedRoleARN
SkipZonalShiftValidation
Tags
TargetGroupARNs
TerminationPolicies
TrafficSources
VPCZoneIdentifier
 []
`,
  'AWS::AutoScaling::LaunchConfiguration': String.raw`
AssociatePublicIpAddress
BlockDeviceMappings
ClassicLinkVPCId
ClassicLinkVPCSecurityGroups
EbsOptimized
IamInstanceProfile
ImageId
InstanceId
InstanceMonitoring
InstanceType
KernelId
KeyName
LaunchConfigurationName
MetadataOptions
PlacementTenancy
RamDiskId
SecurityGroups
 []
SpotPrice
UserData
`,
  'AWS::EC2::CarrierGateway': String.raw`
CarrierGatewayId
OwnerId
State
Tags {"uniqueItems":true}
 []
  Key {"pattern":"^(?!aws:.*)","minLength":1,"maxLength":127}
  Value {"pattern":"^(?!aws:.*)","minLength":1,"maxLength":255}
VpcId
`,
  'AWS::EC2::ClientVpnTargetNetworkAssociation': String.raw`
AssociationId
AvailabilityZone
AvailabilityZoneId
ClientVpnEndpointId
SubnetId
`,
  'AWS::EC2::EIP': String.raw`
Address
AllocationId
Domain {"enum":["standard","vpc"]}
InstanceId
IpamPoolId
NetworkBorderGroup
PublicIp
PublicIpv4Pool
Tags
 []
  Key
  Value
TransferAddress
`,
  'AWS::EC2::EIPAssociation': String.raw`
AllocationId
EIP
Id
InstanceId
NetworkInterfaceId
PrivateIpAddress
`,
  'AWS::EC2::EgressOnlyInternetGateway': String.raw`
Id
Tags
 []
  Key {"minLength":1,"maxLength":128}
  Value {"maxLength":256}
VpcId
`,
  'AWS::EC2::GatewayRouteTableAssociation': String.raw`
AssociationId
GatewayId
RouteTableId
`,
  'AWS::EC2::IPAM': String.raw`
Arn
DefaultResourceDiscoveryAssociationId
DefaultResourceDiscoveryId
DefaultResourceDiscoveryOrganizationalUnitExclusions {"uniqueItems":true}
 []
  OrganizationsEntityPath {"minLength":1}
Description
EnablePrivateGua
IpamId
MeteredAccount {"enum":["ipam-owner","resource-owner"]}
OperatingRegions {"maxItems":50,"uniqueItems":true}
 []
  RegionName
PrivateDefaultScopeId
PublicDefaultScopeId
ResourceDiscoveryAssociationCount
ScopeCount
Tags {"uniqueItems":true}
 []
  Key {"minLength":1,"maxLength":128}
  Value {"maxLength":256}
Tier {"enum":["free","advanced"]}
`,
  'AWS::EC2::IPAMPool': String.raw`
AddressFamily {"enum":["ipv4","ipv6"]}
AllocationDefaultNetmaskLength {"minimum":0,"maximum":128}
AllocationMaxNetmaskLength {"minimum":0,"maximum":128}
AllocationMinNetmaskLength {"minimum":0,"maximum":128}
AllocationResourceTags {"uniqueItems":true}
 []
  Key {"minLength":1,"maxLength":128}
  Value {"maxLength":256}
Arn
AutoImport
AwsService {"enum":["ec2","global-services"]}
Description
IpamArn
IpamPoolId
IpamScopeArn
IpamScopeId
IpamScopeType
Locale
PoolDepth
ProvisionedCidrs {"uniqueItems":true}
 []
  Cidr
PublicIpSource {"enum":["amazon","byoip"]}
PubliclyAdvertisable
SourceIpamPoolId
SourceResource
 ResourceId
 ResourceOwner
 ResourceRegion
 ResourceType {"enum":["vpc"]}
State
StateMessage
Tags {"uniqueItems":true}
 []
  Key {"minLength":1,"maxLength":128}
  Value {"maxLength":256}
`,
  'AWS::EC2::IPAMPoolCidr': String.raw`
Cidr
IpamPoolCidrId
IpamPoolId
NetmaskLength
State
`,
  'AWS::EC2::IPAMScope': String.raw`
Arn
Description
ExternalAuthorityConfiguration
 ExternalResourceIdentifier
 IpamScopeExternalAuthorityType {"enum":["infoblox"]}
IpamArn
IpamId
IpamScopeId
IpamScopeType
IsDefault
PoolCount
Tags {"uniqueItems":true}
 []
  Key {"minLength":1,"maxLength":128}
  Value {"maxLength":256}
`,
  'AWS::EC2::Instance': String.raw`
AdditionalInfo
Affinity
AvailabilityZone
BlockDeviceMappings
CpuOptions
CreditSpecification
DisableApiTermination
EbsOptimized
ElasticGpuSpecifications
ElasticInferenceAccelerators
EnclaveOptions
HibernationOptions
HostId
HostResourceGroupArn
IamInstanceProfile
ImageId
InstanceId
InstanceInitiatedShutdownBehavior
InstanceType
Ipv6AddressCount
Ipv6Addresses
 []
  Ipv6Address
KernelId
KeyName
LaunchTemplate
 LaunchTemplateId
 LaunchTemplateName
 Version
LicenseSpecifications
MetadataOptions
Monitoring
NetworkInterfaces
 []
  AssociateCarrierIpAddress
  AssociatePublicIpAddress
  DeleteOnTermination
  Description
  DeviceIndex
  EnaSrdSpecification
   EnaSrdEnabled
   EnaSrdUdpSpecification
    EnaSrdUdpEnabled
  GroupSet
   []
  Ipv6AddressCount
  Ipv6Addresses
   []
    Ipv6Address
  NetworkInterfaceId
  PrivateIpAddress
  PrivateIpAddresses
   []
    Primary
    PrivateIpAddress
  SecondaryPrivateIpAddressCount
  SubnetId
PlacementGroupName
PrivateDnsName
PrivateDnsNameOptions
PrivateIp
PrivateIpAddress
PropagateTagsToVolumeOnCreation
PublicDnsName
PublicIp
RamdiskId
SecurityGroupIds
 []
SecurityGroups
 []
SourceDestCheck
SsmAssociations
State
SubnetId
Tags
Tenancy
UserData
Volumes
VpcId
`,
  'AWS::EC2::InternetGateway': String.raw`
InternetGatewayId
Tags
 []
  Key {"minLength":1,"maxLength":128}
  Value {"maxLength":256}
`,
  'AWS::EC2::LaunchTemplate': String.raw`
DefaultVersionNumber
LatestVersionNumber
LaunchTemplateData
 BlockDeviceMappings
  []
   DeviceName
   Ebs
    DeleteOnTermination
    EbsCardIndex
    Encrypted
    Iops
    KmsKeyId
    SnapshotId
    Throughput
    VolumeInitializationRate
    VolumeSize
    VolumeType
   NoDevice
   VirtualName
 CapacityReservationSpecification
  CapacityReservationPreference
  CapacityReservationTarget
   CapacityReservationId
   CapacityReservationResourceGroupArn
 CpuOptions
  AmdSevSnp
  CoreCount
  NestedVirtualization
  ThreadsPerCore
 CreditSpecification
  CpuCredits
 DisableApiStop
 DisableApiTermination
 EbsOptimized
 EnclaveOptions
  Enabled
 HibernationOptions
  Configured
 IamInstanceProfile
  Arn
  Name
 ImageId
 InstanceInitiatedShutdownBehavior
 InstanceMarketOptions
  MarketType
  SpotOptions
   BlockDurationMinutes
   InstanceInterruptionBehavior
   MaxPrice
   SpotInstanceType
   ValidUntil
 InstanceRequirements
  AcceleratorCount
   Max
   Min
  AcceleratorManufacturers
   []
  AcceleratorNames
   []
  AcceleratorTotalMemoryMiB
   Max
   Min
  AcceleratorTypes
   []
  AllowedInstanceTypes
   []
  BareMetal
  BaselineEbsBandwidthMbps
   Max
   Min
  BaselinePerformanceFactors
   Cpu
    References
     []
      InstanceFamily
  BurstablePerformance
  CpuManufacturers
   []
  ExcludedInstanceTypes
   []
  InstanceGenerations
   []
  LocalStorage
  LocalStorageTypes
   []
  MaxSpotPriceAsPercentageOfOptimalOnDemandPrice
  MemoryGiBPerVCpu
   Max
   Min
  MemoryMiB
   Max
   Min
  NetworkBandwidthGbps
   Max
   Min
  NetworkInterfaceCount
   Max
   Min
  OnDemandMaxPricePercentageOverLowestPrice
  RequireHibernateSupport
  SpotMaxPricePercentageOverLowestPrice
  TotalLocalStorageGB
   Max
   Min
  VCpuCount
   Max
   Min
 InstanceType
 KernelId
 KeyName
 LicenseSpecifications
  []
   LicenseConfigurationArn
 MaintenanceOptions
  AutoRecovery
 MetadataOptions
  HttpEndpoint
  HttpProtocolIpv6
  HttpPutResponseHopLimit
  HttpTokens
  InstanceMetadataTags
 Monitoring
  Enabled
 NetworkInterfaces
  []
   AssociateCarrierIpAddress
   AssociatePublicIpAddress
   ConnectionTrackingSpecification
    TcpEstablishedTimeout
    UdpStreamTimeout
    UdpTimeout
   DeleteOnTermination
   Description
   DeviceIndex
   EnaQueueCount
   EnaSrdSpecification
    EnaSrdEnabled
    EnaSrdUdpSpecification
     EnaSrdUdpEnabled
   Groups
    []
   InterfaceType
   Ipv4PrefixCount
   Ipv4Prefixes
    []
     Ipv4Prefix
   Ipv6AddressCount
   Ipv6Addresses
    []
     Ipv6Address
   Ipv6PrefixCount
   Ipv6Prefixes
    []
     Ipv6Prefix
   NetworkCardIndex
   NetworkInterfaceId
   PrimaryIpv6
   PrivateIpAddress
   PrivateIpAddresses
    []
     Primary
     PrivateIpAddress
   SecondaryPrivateIpAddressCount
   SubnetId
 NetworkPerformanceOptions
  BandwidthWeighting
 Placement
  Affinity
  AvailabilityZone
  GroupId
  GroupName
  HostId
  HostResourceGroupArn
  PartitionNumber
  SpreadDomain
  Tenancy
 PrivateDnsNameOptions
  EnableResourceNameDnsAAAARecord
  EnableResourceNameDnsARecord
  HostnameType
 RamDiskId
 SecurityGroupIds
  []
 SecurityGroups
  []
 TagSpecifications
  []
   ResourceType
   Tags
    []
     Key
     Value
 UserData
LaunchTemplateId
LaunchTemplateName
TagSpecifications
VersionDescription
`,
  'AWS::EC2::NatGateway': String.raw`
AllocationId
AutoProvisionZones
AutoScalingIps
AvailabilityMode {"enum":["regional","zonal"]}
AvailabilityZoneAddresses {"uniqueItems":true}
 []
  AllocationIds {"uniqueItems":true}
   []
  AvailabilityZone
  AvailabilityZoneId
ConnectivityType {"enum":["private","public"]}
EniId
MaxDrainDurationSeconds
NatGatewayId
PrivateIpAddress
RouteTableId
SecondaryAllocationIds {"uniqueItems":true}
 []
SecondaryPrivateIpAddressCount {"minimum":1,"maximum":31}
SecondaryPrivateIpAddresses {"uniqueItems":true}
 []
SubnetId
Tags
 []
  Key
  Value
VpcId
`,
  'AWS::EC2::NetworkAcl': String.raw`
Id
Tags
 []
  Key
  Value
VpcId
`,
  'AWS::EC2::NetworkAclEntry': String.raw`
CidrBlock
Egress
Icmp
 Code
 Type
Id
Ipv6CidrBlock
NetworkAclId
PortRange
 From
 To
Protocol
RuleAction
RuleNumber
`,
  'AWS::EC2::NetworkInterface': String.raw`
ConnectionTrackingSpecification
 TcpEstablishedTimeout
 UdpStreamTimeout
 UdpTimeout
Description
EnablePrimaryIpv6
GroupSet
 []
Id
InterfaceType
Ipv4PrefixCount
Ipv4Prefixes
 []
  Ipv4Prefix
Ipv6AddressCount
Ipv6Addresses {"uniqueItems":true}
 []
  Ipv6Address
Ipv6PrefixCount
Ipv6Prefixes
 []
  Ipv6Prefix
PrimaryIpv6Address
PrimaryPrivateIpAddress
PrivateIpAddress
PrivateIpAddresses
 []
  Primary
  PrivateIpAddress
PublicIpDnsHostnameTypeSpecification {"enum":["public-dual-stack-dns-name","public-ipv4-dns-name","public-ipv6-dns-name"]}
PublicIpDnsNameOptions
SecondaryPrivateIpAddressCount
SecondaryPrivateIpAddresses
SourceDestCheck
SubnetId
Tags
 []
  Key
  Value
VpcId
`,
  'AWS::EC2::NetworkInterfaceAttachment': String.raw`
AttachmentId
DeleteOnTermination
DeviceIndex
EnaQueueCount
EnaSrdSpecification
 EnaSrdEnabled
 EnaSrdUdpSpecification
  EnaSrdUdpEnabled
InstanceId
NetworkInterfaceId
`,
  'AWS::EC2::PrefixList': String.raw`
AddressFamily {"enum":["IPv4","IPv6"]}
Arn
Entries {"maxItems":100}
 []
  Cidr {"minLength":1,"maxLength":46}
  Description {"maxLength":255}
MaxEntries {"minimum":1}
OwnerId
PrefixListId
PrefixListName {"minLength":1,"maxLength":255}
Tags
 []
  Key {"minLength":1,"maxLength":128}
  Value {"maxLength":256}
Version
`,
  'AWS::EC2::Route': String.raw`
CarrierGatewayId
CidrBlock
CoreNetworkArn
DestinationCidrBlock
DestinationIpv6CidrBlock
DestinationPrefixListId
EgressOnlyInternetGatewayId
GatewayId
InstanceId
LocalGatewayId
NatGatewayId
NetworkInterfaceId
OdbNetworkArn
RouteTableId
TransitGatewayId
VpcEndpointId
VpcPeeringConnectionId
`,
  'AWS::EC2::RouteTable': String.raw`
RouteTableId
Tags
 []
  Key
  Value
VpcId
`,
  'AWS::EC2::SecurityGroup': String.raw`
GroupDescription
GroupId
GroupName
Id
SecurityGroupEgress
 []
  CidrIp
  CidrIpv6
  Description
  DestinationPrefixListId
  DestinationSecurityGroupId
  FromPort
  IpProtocol
  ToPort
SecurityGroupIngress
 []
  CidrIp
  CidrIpv6
  Description
  FromPort
  IpProtocol
  SourcePrefixListId
  SourceSecurityGroupId
  SourceSecurityGroupName
  SourceSecurityGroupOwnerId
  ToPort
Tags
 []
  Key
  Value
VpcId
`,
  'AWS::EC2::SecurityGroupEgress': String.raw`
CidrIp
CidrIpv6
Description
DestinationPrefixListId
DestinationSecurityGroupId
FromPort
GroupId
Id
IpProtocol
ToPort
`,
  'AWS::EC2::SecurityGroupIngress': String.raw`
CidrIp
CidrIpv6
Description
FromPort
GroupId
GroupName
Id
IpProtocol
SourcePrefixListId
SourceSecurityGroupId
SourceSecurityGroupName
SourceSecurityGroupOwnerId
ToPort
`,
  'AWS::EC2::Subnet': String.raw`
AssignIpv6AddressOnCreation
AvailabilityZone
AvailabilityZoneId
BlockPublicAccessStates
CidrBlock
EnableDns64
EnableLniAtDeviceIndex
Ipv4IpamPoolId
Ipv4NetmaskLength
Ipv6CidrBlock
Ipv6CidrBlocks
Ipv6IpamPoolId
Ipv6Native
Ipv6NetmaskLength
MapPublicIpOnLaunch
NetworkAclAssociationId
OutpostArn
PrivateDnsNameOptionsOnLaunch
 EnableResourceNameDnsAAAARecord
 EnableResourceNameDnsARecord
 HostnameType
SubnetId
Tags
 []
  Key
  Value
VpcId
`,
  'AWS::EC2::SubnetCidrBlock': String.raw`
Id
IpSource
Ipv6AddressAttribute
Ipv6CidrBlock {"maxLength":42}
Ipv6IpamPoolId
Ipv6NetmaskLength {"minimum":0,"maximum":128}
SubnetId
`,
  'AWS::EC2::SubnetNetworkAclAssociation': String.raw`
AssociationId
NetworkAclId
SubnetId
`,
  'AWS::EC2::SubnetRouteTableAssociation': String.raw`
Id
RouteTableId
SubnetId
`,
  'AWS::EC2::TransitGateway': String.raw`
AmazonSideAsn
AssociationDefaultRouteTableId
AutoAcceptSharedAttachments
DefaultRouteTableAssociation
DefaultRouteTablePropagation
Description
DnsSupport
EncryptionSupport {"enum":["disable","enable"]}
EncryptionSupportState
Id
MulticastSupport
PropagationDefaultRouteTableId
SecurityGroupReferencingSupport
Tags
 []
  Key
  Value
TransitGatewayArn
TransitGatewayCidrBlocks
 []
VpnEcmpSupport
`,
  'AWS::EC2::TransitGatewayAttachment': String.raw`
Id
Options
 ApplianceModeSupport {"enum":["disable","enable"]}
 DnsSupport {"enum":["disable","enable"]}
 Ipv6Support {"enum":["disable","enable"]}
 SecurityGroupReferencingSupport {"enum":["disable","enable"]}
SubnetIds
 []
Tags
 []
  Key
  Value
TransitGatewayId
VpcId
`,
  'AWS::EC2::TransitGatewayConnect': String.raw`
CreationTime
Options
 Protocol
State
Tags
 []
  Key
  Value
TransitGatewayAttachmentId
TransitGatewayId
TransportTransitGatewayAttachmentId
`,
  'AWS::EC2::TransitGatewayPeeringAttachment': String.raw`
CreationTime
PeerAccountId
PeerRegion
PeerTransitGatewayId
State
Status
Tags
 []
  Key
  Value
TransitGatewayAttachmentId
TransitGatewayId
`,
  'AWS::EC2::TransitGatewayRoute': String.raw`
Blackhole
DestinationCidrBlock
TransitGatewayAttachmentId
TransitGatewayRouteTableId
`,
  'AWS::EC2::TransitGatewayRouteTable': String.raw`
Tags
 []
  Key
  Value
TransitGatewayId
TransitGatewayRouteTableId
`,
  'AWS::EC2::TransitGatewayRouteTableAssociation': String.raw`
TransitGatewayAttachmentId
TransitGatewayRouteTableId
`,
  'AWS::EC2::TransitGatewayRouteTablePropagation': String.raw`
TransitGatewayAttachmentId
TransitGatewayRouteTableId
`,
  'AWS::EC2::TransitGatewayVpcAttachment': String.raw`
AddSubnetIds
 []
Id
Options
 ApplianceModeSupport {"enum":["disable","enable"]}
 DnsSupport {"enum":["disable","enable"]}
 Ipv6Support {"enum":["disable","enable"]}
 SecurityGroupReferencingSupport {"enum":["disable","enable"]}
RemoveSubnetIds
 []
SubnetIds
 []
Tags
 []
  Key
  Value
TransitGatewayId
VpcId
`,
  'AWS::EC2::VPC': String.raw`
CidrBlock
CidrBlockAssociations
DefaultNetworkAcl
DefaultSecurityGroup
EnableDnsHostnames
EnableDnsSupport
InstanceTenancy {"enum":["dedicated","default","host"]}
Ipv4IpamPoolId
Ipv4NetmaskLength
Ipv6CidrBlocks
Tags
 []
  Key
  Value
VpcEncryptionControl
 EgressOnlyInternetGatewayExclusion {"enum":["enable","disable"]}
 ElasticFileSystemExclusion {"enum":["enable","disable"]}
 InternetGatewayExclusion {"enum":["enable","disable"]}
 LambdaExclusion {"enum":["enable","disable"]}
 Mode {"enum":["monitor","enforce"]}
 NatGatewayExclusion {"enum":["enable","disable"]}
 ResourceExclusions
  EgressOnlyInternetGateway
   State
   StateMessage
  ElasticFileSystem
   State
   StateMessage
  InternetGateway
   State
   StateMessage
  Lambda
   State
   StateMessage
  NatGateway
   State
   StateMessage
  VirtualPrivateGateway
   State
   StateMessage
  VpcLattice
   State
   StateMessage
  VpcPeering
   State
   StateMessage
 State
 StateMessage
 VirtualPrivateGatewayExclusion {"enum":["enable","disable"]}
 VpcEncryptionControlId
 VpcId
 VpcLatticeExclusion {"enum":["enable","disable"]}
 VpcPeeringExclusion {"enum":["enable","disable"]}
VpcId
`,
  'AWS::EC2::VPCBlockPublicAccessExclusion': String.raw`
ExclusionId
InternetGatewayExclusionMode
SubnetId
Tags
 []
  Key
  Value
VpcId
`,
  'AWS::EC2::VPCBlockPublicAccessOptions': String.raw`
AccountId
ExclusionsAllowed
InternetGatewayBlockMode
`,
  'AWS::EC2::VPCCidrBlock': String.raw`
AmazonProvidedIpv6CidrBlock
CidrBlock
Id
IpSource
Ipv4IpamPoolId
Ipv4NetmaskLength
Ipv6AddressAttribute
Ipv6CidrBlock
Ipv6CidrBlockNetworkBorderGroup
Ipv6IpamPoolId
Ipv6NetmaskLength
Ipv6Pool
VpcId
`,
  'AWS::EC2::VPCEndpoint': String.raw`
CreationTimestamp
DnsEntries
DnsOptions
 DnsRecordIpType {"enum":["ipv4","ipv6","dualstack","service-defined","not-specified"]}
 PrivateDnsOnlyForInboundResolverEndpoint {"enum":["OnlyInboundResolver","AllResolvers","NotSpecified"]}
 PrivateDnsPreference {"enum":["VERIFIED_DOMAINS_ONLY","ALL_DOMAINS","VERIFIED_DOMAINS_AND_SPECIFIED_DOMAINS","SPECIFIED_DOMAINS_ONLY"]}
 PrivateDnsSpecifiedDomains {"minItems":1,"maxItems":10}
  [] {"minLength":1,"maxLength":255}
Id
IpAddressType {"enum":["ipv4","ipv6","dualstack","not-specified"]}
NetworkInterfaceIds
PolicyDocument
PrivateDnsEnabled
ResourceConfigurationArn
RouteTableIds {"uniqueItems":true}
 []
SecurityGroupIds {"uniqueItems":true}
 []
ServiceName
ServiceNetworkArn
ServiceRegion
SubnetIds {"uniqueItems":true}
 []
Tags
 []
  Key
  Value
VpcEndpointType {"enum":["Interface","Gateway","GatewayLoadBalancer","ServiceNetwork","Resource","Tunnel"]}
VpcId
`,
  'AWS::EC2::VPCGatewayAttachment': String.raw`
AttachmentType
InternetGatewayId
VpcId
VpnGatewayId
`,
  'AWS::EC2::VPCPeeringConnection': String.raw`
AssumeRoleRegion
Id
PeerOwnerId
PeerRegion
PeerRoleArn
PeerVpcId
Tags
 []
  Key
  Value
VpcId
`,
  'AWS::EC2::VPNConnection': String.raw`
CustomerGatewayId
EnableAcceleration
LocalIpv4NetworkCidr
LocalIpv6NetworkCidr
OutsideIpAddressType
PreSharedKeyStorage
RemoteIpv4NetworkCidr
RemoteIpv6NetworkCidr
StaticRoutesOnly
Tags
TransitGatewayId
TransportTransitGatewayAttachmentId
TunnelBandwidth
TunnelInsideIpVersion
Type
VpnConcentratorId
VpnConnectionId
VpnGatewayId
VpnTunnelOptionsSpecifications
`,
  'AWS::EC2::VPNGateway': String.raw`
AmazonSideAsn
Tags
 []
  Key
  Value
Type
VPNGatewayId
`,
  'AWS::EC2::VPNGatewayRoutePropagation': String.raw`
Id
RouteTableIds
 []
VpnGatewayId
`,
  'AWS::ECS::Service': String.raw`
AvailabilityZoneRebalancing
CapacityProviderStrategy
Cluster
DeploymentConfiguration
DeploymentController
DesiredCount
EnableECSManagedTags
EnableExecuteCommand
ForceNewDeployment
GatewayConnectors
HealthCheckGracePeriodSeconds
LaunchType
LoadBalancers
Monitoring
Name
NetworkConfiguration
 AwsvpcConfiguration
  AssignPublicIp
  SecurityGroups
   []
  Subnets
   []
PlacementConstraints
PlacementStrategies
PlatformVersion
PropagateTags
Role
SchedulingStrategy
ServiceArn
ServiceConnectConfiguration
ServiceName
ServiceRegistries
Tags
TaskDefinition
VolumeConfigurations
VpcLatticeConfigurations
`,
  'AWS::ElastiCache::CacheCluster': String.raw`
AZMode
AutoMinorVersionUpgrade
CacheNodeType
CacheParameterGroupName
CacheSecurityGroupNames
CacheSubnetGroupName
ClusterName
ConfigurationEndpoint
Engine
EngineVersion
IpDiscovery
LogDeliveryConfigurations
NetworkType
NotificationTopicArn
NumCacheNodes
Port
PreferredAvailabilityZone
PreferredAvailabilityZones
PreferredMaintenanceWindow
RedisEndpoint
SnapshotArns
SnapshotName
SnapshotRetentionLimit
SnapshotWindow
Tags
TransitEncryptionEnabled
VpcSecurityGroupIds
 []
`,
  'AWS::ElastiCache::ReplicationGroup': String.raw`
AtRestEncryptionEnabled
AuthToken
AutoMinorVersionUpgrade
AutomaticFailoverEnabled
CacheNodeType
CacheParameterGroupName
CacheSecurityGroupNames
CacheSubnetGroupName
ClusterMode
ConfigurationEndPoint
DataTieringEnabled
Durability
EffectiveDurability
Engine
EngineVersion
GlobalReplicationGroupId
IpDiscovery
KmsKeyId
LogDeliveryConfigurations
MultiAZEnabled
NetworkType
NodeGroupConfiguration
NotificationTopicArn
NumCacheClusters
NumNodeGroups
Port
PreferredCacheClusterAZs
PreferredMaintenanceWindow
PrimaryClusterId
PrimaryEndPoint
ReadEndPoint
ReaderEndPoint
ReplicasPerNodeGroup
ReplicationGroupDescription
ReplicationGroupId
SecurityGroupIds
 []
SnapshotArns
SnapshotName
SnapshotRetentionLimit
SnapshotWindow
SnapshottingClusterId
Tags
TransitEncryptionEnabled
TransitEncryptionMode
UserGroupIds
`,
  'AWS::ElastiCache::SubnetGroup': String.raw`
CacheSubnetGroupName
Description
SubnetIds
 []
Tags
`,
  'AWS::ElasticLoadBalancing::LoadBalancer': String.raw`
AccessLoggingPolicy
AppCookieStickinessPolicy
AvailabilityZones
CanonicalHostedZoneName
CanonicalHostedZoneNameID
ConnectionDrainingPolicy
ConnectionSettings
CrossZone
DNSName
HealthCheck
Instances
LBCookieStickinessPolicy
Listeners
LoadBalancerName
Policies
Scheme
SecurityGroups
 []
SourceSecurityGroup
Subnets
 []
Tags
`,
  'AWS::ElasticLoadBalancingV2::LoadBalancer': String.raw`
CanonicalHostedZoneID
DNSName
EnableCapacityReservationProvisionStabilize
EnablePrefixForIpv6SourceNat
EnforceSecurityGroupInboundRulesOnPrivateLinkTraffic
IpAddressType
Ipv4IpamPoolId
LoadBalancerArn
LoadBalancerAttributes
LoadBalancerFullName
LoadBalancerName
MinimumLoadBalancerCapacity
Name
Scheme
SecurityGroups
 []
SubnetMappings
 []
  AllocationId
  IPv6Address
  PrivateIPv4Address
  SourceNatIpv6Prefix
  SubnetId
Subnets
 []
Tags
Type
`,
  'AWS::Lambda::Function': String.raw`
AcceleratorConfig
Architectures
Arn
CapacityProviderConfig
Code
CodeSigningConfigArn
DeadLetterConfig
Description
DurableConfig
Environment
EphemeralStorage
FileSystemConfigs
FunctionName
FunctionScalingConfig
Handler
ImageConfig
KmsKeyArn
Layers
LoggingConfig
MemorySize
PackageType
PublishToLatestPublished
RecursiveLoop
ReservedConcurrentExecutions
Role
Runtime
RuntimeConfig
RuntimeManagementConfig
SnapStart
SnapStartResponse
Tags
TenancyConfig
Timeout
TracingConfig
VpcConfig
 Ipv6AllowedForDualStack
 SecurityGroupIds
  []
 SubnetIds
  []
`,
  'AWS::MediaConnect::Bridge': String.raw`
BridgeArn
BridgeState
EgressGatewayBridge
 MaxBitrate
IngressGatewayBridge
 MaxBitrate
 MaxOutputs
Name
Outputs {"maxItems":2}
 []
  NetworkOutput
   IpAddress
   Name
   NetworkName
   Port
   Protocol {"enum":["rtp-fec","rtp","udp"]}
   Ttl
PlacementArn
SourceFailoverConfig
 FailoverMode {"enum":["FAILOVER"]}
 SourcePriority
  PrimarySource
 State {"enum":["ENABLED","DISABLED"]}
Sources {"maxItems":2}
 []
  FlowSource
   FlowArn
   FlowVpcInterfaceAttachment
    VpcInterfaceName
   Name
  NetworkSource
   MulticastIp
   MulticastSourceSettings
    MulticastSourceIp
   Name
   NetworkName
   Port
   Protocol {"enum":["rtp-fec","rtp","udp"]}
`,
  'AWS::MediaConnect::BridgeOutput': String.raw`
BridgeArn
Name
NetworkOutput
 IpAddress
 NetworkName
 Port
 Protocol {"enum":["rtp-fec","rtp","udp"]}
 Ttl
`,
  'AWS::MediaConnect::BridgeSource': String.raw`
BridgeArn
FlowSource
 FlowArn
 FlowVpcInterfaceAttachment
  VpcInterfaceName
Name
NetworkSource
 MulticastIp
 MulticastSourceSettings
  MulticastSourceIp
 NetworkName
 Port
 Protocol {"enum":["rtp-fec","rtp","udp"]}
`,
  'AWS::MediaConnect::Flow': String.raw`
AvailabilityZone
EgressIp
EncodingConfig
 EncodingProfile {"enum":["DISTRIBUTION_H264_DEFAULT","CONTRIBUTION_H264_DEFAULT"]}
 VideoMaxBitrate
FlowArn
FlowAvailabilityZone
FlowNdiMachineName
FlowSize {"enum":["MEDIUM","LARGE","LARGE_4X"]}
Maintenance
 MaintenanceDay {"enum":["Monday","Tuesday","Wednesday","Thursday","Friday","Saturday","Sunday"]}
 MaintenanceStartHour
MediaStreams
 []
  Attributes
   Fmtp
    ChannelOrder
    Colorimetry {"enum":["BT601","BT709","BT2020","BT2100","ST2065-1","ST2065-3","XYZ"]}
    ExactFramerate
    Par
    Range {"enum":["NARROW","FULL","FULLPROTECT"]}
    ScanMode {"enum":["progressive","interlace","progressive-segmented-frame"]}
    Tcs {"enum":["SDR","PQ","HLG","LINEAR","BT2100LINPQ","BT2100LINHLG","ST2065-1","ST428-1","DENSITY"]}
   Lang
  ClockRate
  Description
  Fmt
  MediaStreamId
  MediaStreamName
  MediaStreamType {"enum":["video","audio","ancillary-data"]}
  Tags
   []
    Key
    Value
  VideoFormat {"enum":["2160p","1080p","1080i","720p","480p"]}
Name
NdiConfig
 MachineName
 NdiDiscoveryServers
  []
   DiscoveryServerAddress
   DiscoveryServerPort
   VpcInterfaceAdapter
 NdiState {"enum":["ENABLED","DISABLED"]}
Source
 Decryption
  Algorithm {"enum":["aes128","aes192","aes256"]}
  ConstantInitializationVector
  DeviceId
  KeyType {"enum":["speke","static-key","srt-password"]}
  Region
  ResourceId
  RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
  SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
  Url
 Description
 EntitlementArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:entitlement:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
 GatewayBridgeSource
  BridgeArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:bridge:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
  VpcInterfaceAttachment
   VpcInterfaceName
 IngestIp
 IngestPort
 MaxBitrate
 MaxLatency
 MaxSyncBuffer
 MediaStreamSourceConfigurations
  []
   EncodingName {"enum":["jxsv","raw","smpte291","pcm"]}
   InputConfigurations
    []
     InputPort
     Interface
      Name
   MediaStreamName
 MinLatency
 Name
 NdiSourceSettings
  AudioReferenceLevel {"minimum":-40,"maximum":0}
  SourceName
 Protocol {"enum":["zixi-push","rtp-fec","rtp","rist","srt-listener","srt-caller","st2110-jpegxs","cdi","ndi-speed-hq"]}
 RouterIntegrationState {"enum":["ENABLED","DISABLED"]}
 RouterIntegrationTransitDecryption
  EncryptionKeyConfiguration
   SecretsManager
    RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
    SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
   Automatic
  EncryptionKeyType {"enum":["SECRETS_MANAGER","AUTOMATIC"]}
 SenderControlPort
 SenderIpAddress
 SourceArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:source:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
 SourceIngestPort
 SourceListenerAddress
 SourceListenerPort
 StreamId
 Tags
  []
   Key
   Value
 VpcInterfaceName
 WhitelistCidr
SourceFailoverConfig
 FailoverMode {"enum":["MERGE","FAILOVER"]}
 RecoveryWindow
 SourcePriority
  PrimarySource
 State {"enum":["ENABLED","DISABLED"]}
SourceMonitoringConfig
 AudioMonitoringSettings
  []
   SilentAudio
    State {"enum":["ENABLED","DISABLED"]}
    ThresholdSeconds
 ContentQualityAnalysisState {"enum":["ENABLED","DISABLED"]}
 ThumbnailState {"enum":["ENABLED","DISABLED"]}
 VideoMonitoringSettings
  []
   BlackFrames
    State {"enum":["ENABLED","DISABLED"]}
    ThresholdSeconds
   FrozenFrames
    State {"enum":["ENABLED","DISABLED"]}
    ThresholdSeconds
Tags
 []
  Key
  Value
VpcInterfaces
 []
  Name
  NetworkInterfaceIds
   []
  NetworkInterfaceType {"enum":["ena","efa"]}
  RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
  SecurityGroupIds
   []
  SubnetId
  Tags
   []
    Key
    Value
`,
  'AWS::MediaConnect::FlowEntitlement': String.raw`
DataTransferSubscriberFeePercent
Description
Encryption
 Algorithm {"enum":["aes128","aes192","aes256"]}
 ConstantInitializationVector
 DeviceId
 KeyType {"enum":["speke","static-key"]}
 Region
 ResourceId
 RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
 SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
 Url
EntitlementArn
EntitlementStatus {"enum":["ENABLED","DISABLED"]}
FlowArn
Name
Subscribers
 []
Tags {"uniqueItems":true}
 []
  Key
  Value
`,
  'AWS::MediaConnect::FlowMediaStream': String.raw`
Arn
Attributes
 Fmtp
  ChannelOrder
  Colorimetry {"enum":["BT601","BT709","BT2020","BT2100","ST2065-1","ST2065-3","XYZ"]}
  ExactFramerate
  Par
  Range {"enum":["NARROW","FULL","FULLPROTECT"]}
  ScanMode {"enum":["progressive","interlace","progressive-segmented-frame"]}
  Tcs {"enum":["SDR","PQ","HLG","LINEAR","BT2100LINPQ","BT2100LINHLG","ST2065-1","ST428-1","DENSITY"]}
 Lang
ClockRate
Description
FlowArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:flow:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
Fmt
MediaStreamId
MediaStreamName
MediaStreamType {"enum":["video","audio","ancillary-data"]}
Tags {"uniqueItems":true}
 []
  Key {"minLength":1,"maxLength":128}
  Value {"maxLength":256}
VideoFormat
`,
  'AWS::MediaConnect::FlowOutput': String.raw`
CidrAllowList
 []
Description
Destination
Encryption
 Algorithm {"enum":["aes128","aes192","aes256"]}
 KeyType {"enum":["static-key","srt-password"]}
 RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
 SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
FlowArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:flow:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
MaxLatency
MediaStreamOutputConfigurations
 []
  DestinationConfigurations
   []
    DestinationIp
    DestinationPort
    Interface
     Name
  EncodingName {"enum":["jxsv","raw","smpte291","pcm"]}
  EncodingParameters
   CompressionFactor
   EncoderProfile {"enum":["main","high"]}
  MediaStreamName
MinLatency
Name
NdiAudioReferenceLevel {"minimum":-40,"maximum":0}
NdiOutputTimecodeSource {"enum":["EMBEDDED_TIMECODE","UTC_SYSTEM_TIME"]}
NdiProgramName
NdiSpeedHqQuality
OutputArn
OutputStatus {"enum":["ENABLED","DISABLED"]}
Port
Protocol {"enum":["zixi-push","rtp-fec","rtp","zixi-pull","rist","srt-listener","srt-caller","st2110-jpegxs","cdi","ndi-speed-hq"]}
RemoteId
RouterIntegrationState {"enum":["ENABLED","DISABLED"]}
RouterIntegrationTransitEncryption
 EncryptionKeyConfiguration
  SecretsManager
   RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
   SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
  Automatic
 EncryptionKeyType {"enum":["SECRETS_MANAGER","AUTOMATIC"]}
SmoothingLatency
StreamId
Tags {"uniqueItems":true}
 []
  Key
  Value
VpcInterfaceAttachment
 VpcInterfaceName
`,
  'AWS::MediaConnect::FlowSource': String.raw`
Decryption
 Algorithm {"enum":["aes128","aes192","aes256"]}
 ConstantInitializationVector
 DeviceId
 KeyType {"enum":["speke","static-key","srt-password"]}
 Region
 ResourceId
 RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
 SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
 Url
Description
EntitlementArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:entitlement:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
FlowArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:flow:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
GatewayBridgeSource
 BridgeArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:bridge:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
 VpcInterfaceAttachment
  VpcInterfaceName
IngestIp
IngestPort
MaxBitrate
MaxLatency
MinLatency
Name
Protocol {"enum":["zixi-push","rtp-fec","rtp","rist","srt-listener","srt-caller"]}
SenderControlPort
SenderIpAddress
SourceArn
SourceIngestPort
SourceListenerAddress
SourceListenerPort
StreamId
Tags
 []
  Key
  Value
VpcInterfaceName
WhitelistCidr
`,
  'AWS::MediaConnect::FlowVpcInterface': String.raw`
FlowArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:flow:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
Name
NetworkInterfaceIds
RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
SecurityGroupIds
 []
SubnetId
Tags {"uniqueItems":true}
 []
  Key
  Value
`,
  'AWS::MediaConnect::Gateway': String.raw`
EgressCidrBlocks
 []
GatewayArn
GatewayState
Name
Networks {"minItems":1,"maxItems":4}
 []
  CidrBlock
  Name
`,
  'AWS::MediaConnect::RouterInput': String.raw`
Arn
AssociatedDestinationEndpointArns
AvailabilityZone
Configuration
 DestinationEndpoint
  EndpointLifecycleManagement {"enum":["MANAGED","UNMANAGED"]}
  SourceTransitDecryption
   SecretsManager
    EncryptionSecret
     SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
    EncryptionSecretType {"enum":["AES_128_KEY","AES_192_KEY","AES_256_KEY","SRT_PASSPHRASE"]}
   Automatic
  SourceTransitDecryptionType {"enum":["SECRETS_MANAGER","AUTOMATIC"]}
 Standard
  NetworkInterfaceArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:routerNetworkInterface:[a-z0-9]{12}$"}
  Protocol {"enum":["RTP","RIST","SRT_CALLER","SRT_LISTENER","RTMP_PUSH"]}
  ProtocolConfiguration
   Rist
    Port {"minimum":3000,"maximum":30000}
    RecoveryLatencyMilliseconds {"minimum":10,"maximum":10000}
   SrtListener
    DecryptionConfiguration
     EncryptionKey
      RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
      SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
    MinimumLatencyMilliseconds {"minimum":10,"maximum":10000}
    Port {"minimum":3000,"maximum":30000}
   RtmpPush
    NamingConfiguration
     Manual
      ApplicationName
      StreamName
     Automatic
    NamingType {"enum":["MANUAL","AUTOMATIC"]}
    Port {"minimum":1935,"maximum":1935}
   SrtCaller
    DecryptionConfiguration
     EncryptionKey
      RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
      SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
    MinimumLatencyMilliseconds {"minimum":10,"maximum":10000}
    SourceAddress
    SourcePort {"minimum":1024,"maximum":65535}
    StreamId
   Rtp
    ForwardErrorCorrection {"enum":["ENABLED","DISABLED"]}
    Port {"minimum":3000,"maximum":30000}
 MediaLiveChannel
  MediaLiveChannelArn {"pattern":"^arn:(aws[a-zA-Z-]*):medialive:[a-z0-9-]+:[0-9]{12}:channel:[a-zA-Z0-9]+$"}
  MediaLiveChannelOutputName
  MediaLivePipelineId {"enum":["PIPELINE_0","PIPELINE_1"]}
  SourceTransitDecryption
   EncryptionKeyConfiguration
    SecretsManager
     RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
     SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
    Automatic
   EncryptionKeyType {"enum":["SECRETS_MANAGER","AUTOMATIC"]}
 Failover
  NetworkInterfaceArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:routerNetworkInterface:[a-z0-9]{12}$"}
  PrimarySourceIndex {"minimum":0,"maximum":1}
  ProtocolConfigurations
   []
    Rist
     Port {"minimum":3000,"maximum":30000}
     RecoveryLatencyMilliseconds {"minimum":10,"maximum":10000}
    SrtListener
     DecryptionConfiguration
      EncryptionKey
       RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
       SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
     MinimumLatencyMilliseconds {"minimum":10,"maximum":10000}
     Port {"minimum":3000,"maximum":30000}
    RtmpPush
     NamingConfiguration
      Manual
       ApplicationName
       StreamName
      Automatic
     NamingType {"enum":["MANUAL","AUTOMATIC"]}
     Port {"minimum":1935,"maximum":1935}
    SrtCaller
     DecryptionConfiguration
      EncryptionKey
       RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
       SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
     MinimumLatencyMilliseconds {"minimum":10,"maximum":10000}
     SourceAddress
     SourcePort {"minimum":1024,"maximum":65535}
     StreamId
    Rtp
     ForwardErrorCorrection {"enum":["ENABLED","DISABLED"]}
     Port {"minimum":3000,"maximum":30000}
  SourcePriorityMode {"enum":["NO_PRIORITY","PRIMARY_SECONDARY"]}
 MediaConnectFlow
  FlowArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:flow:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
  FlowOutputArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:output:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
  SourceTransitDecryption
   EncryptionKeyConfiguration
    SecretsManager
     RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
     SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
    Automatic
   EncryptionKeyType {"enum":["SECRETS_MANAGER","AUTOMATIC"]}
 Merge
  MergeRecoveryWindowMilliseconds
  NetworkInterfaceArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:routerNetworkInterface:[a-z0-9]{12}$"}
  ProtocolConfigurations
   []
    Rtp
     ForwardErrorCorrection {"enum":["ENABLED","DISABLED"]}
     Port {"minimum":3000,"maximum":30000}
    Rist
     Port {"minimum":3000,"maximum":30000}
     RecoveryLatencyMilliseconds {"minimum":10,"maximum":10000}
    SrtListener
     DecryptionConfiguration
      EncryptionKey
       RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
       SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
     MinimumLatencyMilliseconds {"minimum":10,"maximum":10000}
     Port {"minimum":3000,"maximum":30000}
    SrtCaller
     DecryptionConfiguration
      EncryptionKey
       RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
       SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
     MinimumLatencyMilliseconds {"minimum":10,"maximum":10000}
     SourceAddress
     SourcePort {"minimum":1024,"maximum":65535}
     StreamId
ContentQualityAnalysisConfiguration
 ContentLevel
  BlackFrames
   State {"enum":["ENABLED","DISABLED"]}
   ThresholdSeconds {"minimum":10,"maximum":60}
  FrozenFrames
   State {"enum":["ENABLED","DISABLED"]}
   ThresholdSeconds {"minimum":10,"maximum":60}
  SilentAudio
   State {"enum":["ENABLED","DISABLED"]}
   ThresholdSeconds {"minimum":10,"maximum":60}
ContentQualityAnalysisType
CreatedAt
Id
InputType
IpAddress
MaintenanceConfiguration
 PreferredDayTime
  Day {"enum":["MONDAY","TUESDAY","WEDNESDAY","THURSDAY","FRIDAY","SATURDAY","SUNDAY"]}
  Time
 Default
MaintenanceType
MaximumBitrate
Name {"minLength":1,"maxLength":128}
RegionName
RoutedOutputs
RoutingScope {"enum":["REGIONAL","GLOBAL"]}
State
StreamDetails
Tags
 []
  Key
  Value
Tier {"enum":["INPUT_100","INPUT_50","INPUT_20","INPUT_500","INPUT_250"]}
TransitEncryption
 EncryptionKeyConfiguration
  SecretsManager
   RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
   SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
  Automatic
 EncryptionKeyType {"enum":["SECRETS_MANAGER","AUTOMATIC"]}
UpdatedAt
`,
  'AWS::MediaConnect::RouterNetworkInterface': String.raw`
Arn
AssociatedInputCount
AssociatedOutputCount
Configuration
 Public
  AllowRules {"maxItems":10}
   []
    Cidr {"pattern":"^(?:[0-9]{1,3}\\.){3}[0-9]{1,3}/([0-9]|[12][0-9]|3[0-2])$"}
 Vpc
  SecurityGroupIds {"minItems":1,"maxItems":5}
   []
  SubnetId
CreatedAt
Id
Name {"pattern":"^[a-zA-Z0-9]([a-zA-Z0-9\\-_]*[a-zA-Z0-9])?$","minLength":1,"maxLength":128}
NetworkInterfaceType
RegionName
State
Tags
 []
  Key
  Value
UpdatedAt
`,
  'AWS::MediaConnect::RouterOutput': String.raw`
Arn
AssociatedSourceEndpointArns
AvailabilityZone
Configuration
 Standard
  NetworkInterfaceArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:routerNetworkInterface:[a-z0-9]{12}$"}
  Protocol {"enum":["RTP","RIST","SRT_CALLER","SRT_LISTENER","RTMP_PUSH"]}
  ProtocolConfiguration
   Rist
    DestinationAddress
    DestinationPort {"minimum":1024,"maximum":65535}
   SrtListener
    EncryptionConfiguration
     EncryptionKey
      RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
      SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
    MinimumLatencyMilliseconds {"minimum":10,"maximum":10000}
    Port {"minimum":3000,"maximum":30000}
   RtmpPush
    ApplicationName
    DestinationAddress
    DestinationPort {"minimum":443,"maximum":65535}
    StreamName
    TlsEncryption
     EncryptionConfiguration
      Public
     EncryptionType {"enum":["PUBLIC"]}
   SrtCaller
    DestinationAddress
    DestinationPort {"minimum":1024,"maximum":65535}
    EncryptionConfiguration
     EncryptionKey
      RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
      SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
    MinimumLatencyMilliseconds {"minimum":10,"maximum":10000}
    StreamId
   Rtp
    DestinationAddress
    DestinationPort {"minimum":1024,"maximum":65531}
    ForwardErrorCorrection {"enum":["ENABLED","DISABLED"]}
 MediaConnectFlow
  DestinationTransitEncryption
   EncryptionKeyConfiguration
    SecretsManager
     RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
     SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
    Automatic
   EncryptionKeyType {"enum":["SECRETS_MANAGER","AUTOMATIC"]}
  FlowArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:flow:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
  FlowSourceArn {"pattern":"^arn:(aws[a-zA-Z-]*):mediaconnect:[a-z0-9-]+:[0-9]{12}:source:[a-zA-Z0-9-]+:[a-zA-Z0-9_-]+$"}
 MediaLiveInput
  DestinationTransitEncryption
   EncryptionKeyConfiguration
    SecretsManager
     RoleArn {"pattern":"^arn:(aws[a-zA-Z-]*):iam::[0-9]{12}:role/[a-zA-Z0-9_+=,.@-]+$"}
     SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
    Automatic
   EncryptionKeyType {"enum":["SECRETS_MANAGER","AUTOMATIC"]}
  MediaLiveInputArn {"pattern":"^arn:(aws[a-zA-Z-]*):medialive:[a-z0-9-]+:[0-9]{12}:input:[a-zA-Z0-9]+$"}
  MediaLivePipelineId {"enum":["PIPELINE_0","PIPELINE_1"]}
 SourceEndpoint
  DestinationTransitEncryption
   SecretsManager
    EncryptionSecret
     SecretArn {"pattern":"^arn:(aws[a-zA-Z-]*):secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[a-zA-Z0-9/_+=.@-]+$"}
    EncryptionSecretType {"enum":["AES_128_KEY","AES_192_KEY","AES_256_KEY","SRT_PASSPHRASE"]}
   Automatic
  DestinationTransitEncryptionType {"enum":["SECRETS_MANAGER","AUTOMATIC"]}
  EndpointLifecycleManagement {"enum":["MANAGED","UNMANAGED"]}
CreatedAt
FabricConfiguration
 RecoveryLatencyMode {"enum":["BALANCED","LOW_LATENCY"]}
Id
IpAddress
MaintenanceConfiguration
 PreferredDayTime
  Day {"enum":["MONDAY","TUESDAY","WEDNESDAY","THURSDAY","FRIDAY","SATURDAY","SUNDAY"]}
  Time
 Default
MaintenanceType
MaximumBitrate
Name {"minLength":1,"maxLength":128}
OutputType
RegionName
RoutedState
RoutingScope {"enum":["REGIONAL","GLOBAL"]}
State
Tags
 []
  Key
  Value
Tier {"enum":["OUTPUT_100","OUTPUT_50","OUTPUT_20","OUTPUT_500","OUTPUT_250"]}
UpdatedAt
`,
  'AWS::NetworkFirewall::ContainerAssociation': String.raw`
ContainerAssociationArn
ContainerAssociationName {"pattern":"^[a-zA-Z0-9-]+$","minLength":1,"maxLength":128}
ContainerMonitoringConfigurations {"uniqueItems":true}
 []
  AttributeFilters {"uniqueItems":true}
   []
    Key {"pattern":"^\\S+$","minLength":1,"maxLength":256}
    Value {"pattern":"^\\S+$","minLength":1,"maxLength":256}
  ClusterArn {"pattern":"^arn:aws[a-z\\-]*","minLength":1,"maxLength":256}
Description {"pattern":"^.*$","maxLength":512}
ResolvedCidrCount
Status
Tags {"maxItems":200,"uniqueItems":true}
 []
  Key {"pattern":"^.*$","minLength":1,"maxLength":128}
  Value {"pattern":"^.*$","maxLength":256}
Type {"enum":["ECS","EKS"]}
`,
  'AWS::NetworkFirewall::Firewall': String.raw`
AvailabilityZoneChangeProtection
AvailabilityZoneMappings {"uniqueItems":true}
 []
  AvailabilityZone {"pattern":"^\\S+$","minLength":1,"maxLength":128}
DeleteProtection
Description {"pattern":"^.*$","maxLength":512}
EnabledAnalysisTypes
 [] {"enum":["TLS_SNI","HTTP_HOST"]}
EndpointIds
FirewallArn
FirewallId
FirewallName {"pattern":"^[a-zA-Z0-9-]+$","minLength":1,"maxLength":128}
FirewallPolicyArn {"pattern":"^arn:aws.*$","minLength":1,"maxLength":256}
FirewallPolicyChangeProtection
NatGatewayMappings {"uniqueItems":true}
 []
  NatGatewayId
NoSourcePreservation
NumberOfAssociations
ProxySettings
 ListenerProperties
  []
   Port
   Type {"enum":["HTTP","HTTPS"]}
SubnetChangeProtection
SubnetMappings {"uniqueItems":true}
 []
  IPAddressType {"enum":["DUALSTACK","IPV4","IPV6"]}
  SubnetId
Tags {"maxItems":200,"uniqueItems":true}
 []
  Key {"minLength":1,"maxLength":128}
  Value {"maxLength":255}
TransitGatewayAttachmentId
TransitGatewayId {"pattern":"^tgw-[0-9a-z]+$","minLength":1,"maxLength":128}
VpcEndpoint
 SubnetMappings {"uniqueItems":true}
  []
   IPAddressType {"enum":["DUALSTACK","IPV4","IPV6"]}
   SubnetId
 VpcId {"pattern":"^vpc-[0-9a-f]+$","minLength":1,"maxLength":128}
VpcId {"pattern":"^vpc-[0-9a-f]+$","minLength":1,"maxLength":128}
`,
  'AWS::NetworkFirewall::FirewallPolicy': String.raw`
Description {"pattern":"^.*$","minLength":1,"maxLength":512}
FirewallPolicy
 EnableTLSSessionHolding
 PolicyVariables
  RuleVariables {"keyPattern":"^[A-Za-z0-9_]{1,32}$"}
   *
    Definition
     [] {"pattern":"^.*$","minLength":1}
 Route53ResolvedIPValidation
  Action {"enum":["REJECT","DROP","ALERT"]}
  BypassDestinationValidationIPRanges {"maxItems":100}
   []
    AddressDefinition {"pattern":"^([a-fA-F\\d:\\.]+/\\d{1,3})$","minLength":1,"maxLength":255}
  DNSExpiryExceptionPolicy {"enum":["REJECT","DROP","CONTINUE"]}
  DNSFirewallRuleGroupId {"pattern":"^rslvr-frg-[0-9a-f]+$","minLength":1,"maxLength":256}
  SourceIPRanges {"maxItems":100}
   []
    AddressDefinition {"pattern":"^([a-fA-F\\d:\\.]+/\\d{1,3})$","minLength":1,"maxLength":255}
 StatefulDefaultActions
  []
 StatefulEngineOptions
  FlowTimeouts
   TcpIdleTimeoutSeconds {"minimum":60,"maximum":6000}
  RuleOrder {"enum":["DEFAULT_ACTION_ORDER","STRICT_ORDER"]}
  StreamExceptionPolicy {"enum":["DROP","CONTINUE","REJECT"]}
 StatefulRuleGroupReferences
  []
   DeepThreatInspection
   Override
    Action {"enum":["DROP_TO_ALERT"]}
   Priority {"minimum":1,"maximum":65535}
   ResourceArn {"pattern":"^(arn:aws.*)$","minLength":1,"maxLength":256}
 StatelessCustomActions
  []
   ActionDefinition
    PublishMetricAction
     Dimensions {"minItems":1,"maxItems":1}
      []
       Value {"pattern":"^[a-zA-Z0-9-_ ]+$","minLength":1,"maxLength":128}
   ActionName {"pattern":"^[a-zA-Z0-9]+$","minLength":1,"maxLength":128}
 StatelessDefaultActions
  []
 StatelessFragmentDefaultActions
  []
 StatelessRuleGroupReferences
  []
   Priority {"minimum":1,"maximum":65535}
   ResourceArn {"pattern":"^(arn:aws.*)$","minLength":1,"maxLength":256}
 TLSInspectionConfigurationArn {"pattern":"^(arn:aws.*)$","minLength":1,"maxLength":256}
FirewallPolicyArn
FirewallPolicyId
FirewallPolicyName {"pattern":"^[a-zA-Z0-9-]+$","minLength":1,"maxLength":128}
Tags {"maxItems":200,"uniqueItems":true}
 []
  Key {"pattern":"^.*$","minLength":1,"maxLength":128}
  Value {"pattern":"^.*$","maxLength":255}
`,
  'AWS::NetworkFirewall::LoggingConfiguration': String.raw`
EnableMonitoringDashboard
FirewallArn {"pattern":"^arn:aws.*$","minLength":1,"maxLength":256}
FirewallName {"pattern":"^[a-zA-Z0-9-]+$","minLength":1,"maxLength":128}
LoggingConfiguration
 LogDestinationConfigs {"minItems":1}
  []
   LogDestination {"keyPattern":"^[0-9A-Za-z.\\-_@\\/]+$"}
    * {"minLength":1,"maxLength":1024}
   LogDestinationType {"enum":["S3","CloudWatchLogs","KinesisDataFirehose"]}
   LogType {"enum":["ALERT","FLOW","TLS"]}
`,
  'AWS::NetworkFirewall::RuleGroup': String.raw`
Capacity
Description {"pattern":"^.*$","minLength":1,"maxLength":512}
RuleGroup
 ReferenceSets
  IPSetReferences {"keyPattern":"^[A-Za-z0-9_]{1,32}$"}
   *
    ReferenceArn {"pattern":"^(arn:aws.*)$","minLength":1,"maxLength":256}
 RuleVariables
  IPSets {"keyPattern":"^[A-Za-z0-9_]{1,32}$"}
   *
    Definition
     [] {"pattern":"^.*$","minLength":1}
  PortSets {"keyPattern":"^[A-Za-z0-9_]{1,32}$"}
   *
    Definition
     [] {"pattern":"^.*$","minLength":1}
 RulesSource
  RulesSourceList
   GeneratedRulesType {"enum":["ALLOWLIST","DENYLIST","ALERTLIST","REJECTLIST"]}
   TargetTypes
    [] {"enum":["TLS_SNI","HTTP_HOST","AWS_ROUTE_53_RESOLVED_DOMAIN"]}
   Targets
    []
  RulesString {"maxLength":1000000}
  StatefulRules
   []
    Action {"enum":["PASS","DROP","ALERT","REJECT"]}
    Header
     Destination {"pattern":"^.*$","minLength":1,"maxLength":1024}
     DestinationPort {"pattern":"^.*$","minLength":1,"maxLength":1024}
     Direction {"enum":["FORWARD","ANY"]}
     Protocol {"enum":["IP","TCP","UDP","ICMP","HTTP","FTP","TLS","SMB","DNS","DCERPC","SSH","SMTP","IMAP","MSN","KRB5","IKEV2","TFTP","NTP","DHCP"]}
     Source {"pattern":"^.*$","minLength":1,"maxLength":1024}
     SourcePort {"pattern":"^.*$","minLength":1,"maxLength":1024}
    RuleOptions
     []
      Keyword {"pattern":"^.*$","minLength":1,"maxLength":128}
      Settings
       [] {"pattern":"^.*$","minLength":1,"maxLength":8192}
  StatelessRulesAndCustomActions
   CustomActions
    []
     ActionDefinition
      PublishMetricAction
       Dimensions {"minItems":1,"maxItems":1}
        []
         Value {"pattern":"^[a-zA-Z0-9-_ ]+$","minLength":1,"maxLength":128}
     ActionName {"pattern":"^[a-zA-Z0-9]+$","minLength":1,"maxLength":128}
   StatelessRules
    []
     Priority {"minimum":1,"maximum":65535}
     RuleDefinition
      Actions
       []
      MatchAttributes
       DestinationPorts
        []
         FromPort {"minimum":0,"maximum":65535}
         ToPort {"minimum":0,"maximum":65535}
       Destinations
        []
         AddressDefinition {"pattern":"^([a-fA-F\\d:\\.]+/\\d{1,3})$","minLength":1,"maxLength":255}
       Protocols
        [] {"minimum":0,"maximum":255}
       SourcePorts
        []
         FromPort {"minimum":0,"maximum":65535}
         ToPort {"minimum":0,"maximum":65535}
       Sources
        []
         AddressDefinition {"pattern":"^([a-fA-F\\d:\\.]+/\\d{1,3})$","minLength":1,"maxLength":255}
       TCPFlags
        []
         Flags
          [] {"enum":["FIN","SYN","RST","PSH","ACK","URG","ECE","CWR"]}
         Masks
          [] {"enum":["FIN","SYN","RST","PSH","ACK","URG","ECE","CWR"]}
 StatefulRuleOptions
  RuleOrder {"enum":["DEFAULT_ACTION_ORDER","STRICT_ORDER"]}
RuleGroupArn
RuleGroupId
RuleGroupName {"pattern":"^[a-zA-Z0-9-]+$","minLength":1,"maxLength":128}
SummaryConfiguration
 RuleOptions
  [] {"enum":["SID","MSG","METADATA"]}
Tags {"maxItems":200,"uniqueItems":true}
 []
  Key {"pattern":"^.*$","minLength":1,"maxLength":128}
  Value {"pattern":"^.*$","maxLength":255}
Type {"enum":["STATELESS","STATEFUL"]}
`,
  'AWS::NetworkFirewall::TLSInspectionConfiguration': String.raw`
Description {"pattern":"^.*$","minLength":1,"maxLength":512}
TLSInspectionConfiguration
 ServerCertificateConfigurations
  []
   CertificateAuthorityArn {"pattern":"^(arn:aws.*)$","minLength":1,"maxLength":256}
   CheckCertificateRevocationStatus
    RevokedStatusAction {"enum":["PASS","DROP","REJECT"]}
    UnknownStatusAction {"enum":["PASS","DROP","REJECT"]}
   Scopes
    []
     DestinationPorts
      []
       FromPort {"minimum":0,"maximum":65535}
       ToPort {"minimum":0,"maximum":65535}
     Destinations
      []
       AddressDefinition {"pattern":"^([a-fA-F\\d:\\.]+/\\d{1,3})$","minLength":1,"maxLength":255}
     Protocols
      [] {"minimum":0,"maximum":255}
     SourcePorts
      []
       FromPort {"minimum":0,"maximum":65535}
       ToPort {"minimum":0,"maximum":65535}
     Sources
      []
       AddressDefinition {"pattern":"^([a-fA-F\\d:\\.]+/\\d{1,3})$","minLength":1,"maxLength":255}
   ServerCertificates {"uniqueItems":true}
    []
     ResourceArn {"pattern":"^(arn:aws.*)$","minLength":1,"maxLength":256}
TLSInspectionConfigurationArn
TLSInspectionConfigurationId
TLSInspectionConfigurationName {"pattern":"^[a-zA-Z0-9-]+$","minLength":1,"maxLength":128}
Tags {"maxItems":200,"uniqueItems":true}
 []
  Key {"pattern":"^.*$","minLength":1,"maxLength":128}
  Value {"pattern":"^.*$","maxLength":255}
`,
  'AWS::NetworkFirewall::VpcEndpointAssociation': String.raw`
Description {"pattern":"^.*$","maxLength":512}
EndpointId
FirewallArn {"pattern":"^(arn:aws.*)$","minLength":1,"maxLength":256}
SubnetMapping
 IPAddressType {"enum":["DUALSTACK","IPV4","IPV6"]}
 SubnetId
Tags {"maxItems":200,"uniqueItems":true}
 []
  Key {"pattern":"^.*$","minLength":1,"maxLength":128}
  Value {"pattern":"^.*$","maxLength":255}
VpcEndpointAssociationArn
VpcEndpointAssociationId
VpcId {"pattern":"^vpc-[0-9a-f]+$","minLength":1,"maxLength":128}
`,
  'AWS::RDS::DBCluster': String.raw`
AllocatedStorage
AssociatedRoles
AutoMinorVersionUpgrade
AvailabilityZones
BacktrackWindow
BackupRetentionPeriod
ClusterScalabilityType
CopyTagsToSnapshot
DBClusterArn
DBClusterIdentifier
DBClusterInstanceClass
DBClusterParameterGroupName
DBClusterResourceId
DBInstanceParameterGroupName
DBSubnetGroupName
DBSystemId
DatabaseInsightsMode
DatabaseName
DeleteAutomatedBackups
DeletionProtection
Domain
DomainIAMRoleName
EnableCloudwatchLogsExports
EnableGlobalWriteForwarding
EnableHttpEndpoint
EnableIAMDatabaseAuthentication
EnableLocalWriteForwarding
Endpoint
Engine
EngineLifecycleSupport
EngineMode
EngineVersion
GlobalClusterIdentifier
Iops
KmsKeyId
ManageMasterUserPassword
MasterUserAuthenticationType
MasterUserPassword
MasterUserSecret
MasterUsername
MonitoringInterval
MonitoringRoleArn
NetworkType
PerformanceInsightsEnabled
PerformanceInsightsKmsKeyId
PerformanceInsightsRetentionPeriod
Port
PreferredBackupWindow
PreferredMaintenanceWindow
PubliclyAccessible
ReadEndpoint
ReplicationSourceIdentifier
RestoreToTime
RestoreType
ScalingConfiguration
ServerlessV2ScalingConfiguration
SnapshotIdentifier
SourceDBClusterIdentifier
SourceDbClusterResourceId
SourceRegion
StorageEncrypted
StorageEncryptionType
StorageThroughput
StorageType
Tags
UseLatestRestorableTime
VpcSecurityGroupIds
 []
WithExpressConfiguration
`,
  'AWS::RDS::DBInstance': String.raw`
AdditionalStorageVolumes
AllocatedStorage
AllowMajorVersionUpgrade
ApplyImmediately
AssociatedRoles
AutoMinorVersionUpgrade
AutomaticBackupReplicationKmsKeyId
AutomaticBackupReplicationRegion
AutomaticBackupReplicationRetentionPeriod
AutomaticRestartTime
AvailabilityZone
BackupRetentionPeriod
BackupTarget
CACertificateIdentifier
CertificateDetails
CertificateRotationRestart
CharacterSetName
CopyTagsToSnapshot
CustomIAMInstanceProfile
DBClusterIdentifier
DBClusterSnapshotIdentifier
DBInstanceArn
DBInstanceClass
DBInstanceIdentifier
DBInstanceStatus
DBName
DBParameterGroupName
DBSecurityGroups
DBSnapshotIdentifier
DBSubnetGroupName
DBSystemId
DatabaseInsightsMode
DbiResourceId
DedicatedLogVolume
DeleteAutomatedBackups
DeletionProtection
Domain
DomainAuthSecretArn
DomainDnsIps
DomainFqdn
DomainIAMRoleName
DomainOu
EnableCloudwatchLogsExports
EnableIAMDatabaseAuthentication
EnablePerformanceInsights
Endpoint
Engine
EngineLifecycleSupport
EngineVersion
InstanceCreateTime
Iops
IsStorageConfigUpgradeAvailable
KmsKeyId
LatestRestorableTime
LicenseModel
ListenerEndpoint
ManageMasterUserPassword
MasterUserAuthenticationType
MasterUserPassword
MasterUserSecret
MasterUsername
MaxAllocatedStorage
MonitoringInterval
MonitoringRoleArn
MultiAZ
NcharCharacterSetName
NetworkType
OptionGroupName
PercentProgress
PerformanceInsightsKMSKeyId
PerformanceInsightsRetentionPeriod
Port
PreferredBackupWindow
PreferredMaintenanceWindow
ProcessorFeatures
PromotionTier
PubliclyAccessible
ReadReplicaDBClusterIdentifiers
ReadReplicaDBInstanceIdentifiers
ReplicaMode
RestoreTime
ResumeFullAutomationModeTime
SecondaryAvailabilityZone
SourceDBClusterIdentifier
SourceDBInstanceAutomatedBackupsArn
SourceDBInstanceIdentifier
SourceDbiResourceId
SourceRegion
StatusInfos
StorageEncrypted
StorageOperationPercentProgress
StorageOperationStatus
StorageThroughput
StorageType
Tags
TdeCredentialArn
TdeCredentialPassword
Timezone
UseDefaultProcessorFeatures
UseLatestRestorableTime
VPCSecurityGroups
 []
`,
  'AWS::RDS::DBSubnetGroup': String.raw`
DBSubnetGroupArn
DBSubnetGroupDescription
DBSubnetGroupName
SubnetIds
 []
Tags
`,
  'AWS::Serverless::Function': String.raw`
Architectures
AssumeRolePolicyDocument
AutoPublishAlias
AutoPublishAliasAllProperties
AutoPublishCodeSha256
CapacityProviderConfig
CodeSigningConfigArn
CodeUri
DeadLetterQueue
DeploymentPreference
Description
DurableConfig
Environment
EphemeralStorage
EventInvokeConfig
Events
FileSystemConfigs
FunctionName
FunctionScalingConfig
FunctionUrlConfig
Handler
ImageConfig
ImageUri
InlineCode
KmsKeyArn
Layers
LoggingConfig
MemorySize
PackageType
PermissionsBoundary
Policies
PropagateTags
ProvisionedConcurrencyConfig
PublishToLatestPublished
RecursiveLoop
ReservedConcurrentExecutions
Role
RolePath
Runtime
RuntimeManagementConfig
SnapStart
SourceKMSKeyArn
Tags
TenancyConfig
Timeout
Tracing
VersionDeletionPolicy
VersionDescription
VpcConfig
`,
};
