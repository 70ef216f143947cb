import { Schedule } from 'aws-cdk-lib/aws-events';
import { SnsTopic } from 'aws-cdk-lib/aws-events-targets';
import { CfnDatabase } from 'aws-cdk-lib/aws-glue';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { Duration, Stack, type StackProps } from 'aws-cdk-lib/core';
import {
  DataPullMode,
  Filter,
  Mapping,
  OnDemandFlow,
  OnScheduleFlow,
  S3Destination,
  S3OutputFileType,
  S3Source,
  SalesforceConnectorProfile,
  SalesforceDestination,
  SalesforceSource,
  Transform,
  Validation,
  WriteOperation,
} from 'cdk-rulekit/appflow';
import type { Construct } from 'constructs';

/** Copies closed deals from Salesforce to a data lake every hour, and writes account scores back on demand. */
export function salesStack(scope: Construct, props?: StackProps): Stack {
  const stack = new Stack(scope, 'Sales', props);
  const bucket = new Bucket(stack, 'Lake', { enforceSSL: true });
  const database = new CfnDatabase(stack, 'Database', { catalogId: stack.account, databaseInput: { name: 'sales' } });
  const tokens = Secret.fromSecretNameV2(stack, 'Tokens', 'salesforce/tokens');
  const profile = new SalesforceConnectorProfile(stack, 'Salesforce', {
    instanceUrl: 'https://example.my.salesforce.com',
    oAuth: {
      accessToken: tokens.secretValueFromJson('accessToken'),
      flow: { refreshTokenGrant: { refreshToken: tokens.secretValueFromJson('refreshToken') } },
    },
  });

  const deals = new OnScheduleFlow(stack, 'Deals', {
    source: new SalesforceSource({ profile, object: 'Opportunity' }),
    destination: new S3Destination({
      bucket,
      prefix: 'deals',
      formatting: { fileType: S3OutputFileType.PARQUET },
      catalog: { database, tablePrefix: 'salesforce' },
    }),
    schedule: Schedule.rate(Duration.hours(1)),
    scheduleProperties: { startTime: new Date('2026-01-01T00:15:00Z') },
    pullConfig: { mode: DataPullMode.INCREMENTAL, timestampField: 'LastModifiedDate' },
    autoActivate: true,
    mappings: ['Id', 'Name', 'StageName', 'Amount', 'Description'].map((name) => Mapping.map(name, name)),
    transforms: [Transform.truncate('Description', 200)],
    filters: [Filter.parse("StageName in ('Closed Won', 'Closed Lost') and Amount:currency >= 1000")],
    validations: [Validation.parse('when Name is null then ignore')],
  });
  deals.onDeactivated('Deactivated', { target: new SnsTopic(new Topic(stack, 'Alerts')) });

  new OnDemandFlow(stack, 'Scores', {
    source: new S3Source({ bucket, prefix: 'scores' }),
    destination: new SalesforceDestination({
      profile,
      object: 'Account',
      operation: WriteOperation.update(['Id']),
      errorHandling: { errorLocation: { bucket, prefix: 'refused' } },
    }),
    mappings: [Mapping.map('account', 'Id'), Mapping.map('score', 'Score__c')],
    validations: [Validation.parse('when score is negative then terminate')],
  });
  return stack;
}
