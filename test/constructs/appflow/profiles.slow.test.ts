import { CfnCluster } from 'aws-cdk-lib/aws-redshift';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { SecretValue, Stack, type App } from 'aws-cdk-lib/core';
import * as af from 'cdk-rulekit/appflow';
import { Construct } from 'constructs';
import { codes, expectValidTemplate, findings, propertiesOf, testStack } from '../../support/cdk';

const secret = SecretValue.secretsManager('s');
const SECRET = '{{resolve:secretsmanager:s:SecretString:::}}';
const instanceUrl = 'https://example.com';
const client = { clientId: 'id', clientSecret: secret };
const access = { accessToken: secret };
const refresh = { flow: { refreshTokenGrant: { ...client, refreshToken: secret } } };
const basicAuth = { username: 'u', password: secret };
const configOf = (stack: Stack) => propertiesOf(stack, 'AWS::AppFlow::ConnectorProfile')[0].ConnectorProfileConfig;

test.each([
  ['Salesforce', access, 'refresh'],
  ['Salesforce', refresh, 'access'],
  ['Salesforce', { ...refresh, accessToken: 'unused' }, undefined],
  ['HubSpot', refresh, 'access'],
  ['HubSpot', access, undefined],
  ['MicrosoftDynamics365', access, 'refresh'],
  ['MicrosoftDynamics365', { ...access, flow: { clientCredentials: client } }, undefined],
])('one OAuth token, case %#: %s', (name, oAuth, missing) => {
  const stack = testStack();
  new af[`${name}ConnectorProfile`](stack, 'Profile', { instanceUrl, oAuth });
  expect(findings(stack).map(({ message }) => message)).toEqual(
    missing ? [expect.stringContaining(`no ${missing} token`)] : [],
  );
});

test('Slack needs only an access token', () => {
  const stack = testStack();
  new af.SlackConnectorProfile(stack, 'Slack', { instanceUrl, oAuth: access });
  expect(configOf(stack).ConnectorProfileCredentials.Slack).toEqual({
    AccessToken: SECRET,
    ClientId: 'unused',
    ClientSecret: 'unused',
  });
  expect(codes(stack)).toEqual([]);
  expect(() => new af.SlackConnectorProfile(stack, 'None', { instanceUrl, oAuth: {} as any })).toThrow(
    'needs clientId',
  );
});

test('Google Ads and BigQuery name their versions and objects', () => {
  const stack = testStack();
  const oAuth = { ...access, ...refresh };
  const ads = new af.GoogleAdsConnectorProfile(stack, 'Ads', {
    oAuth,
    developerToken: secret,
    apiVersion: 'v19',
    managerId: '7',
  });
  const profile = new af.GoogleBigQueryConnectorProfile(stack, 'Query', { oAuth });
  const custom = new af.CustomConnectorProfile(stack, 'Custom', { label: 'GoogleAds', basicAuth });
  const sources = [
    new af.GoogleAdsSource({ profile: ads, object: 'campaign' }),
    new af.GoogleBigQuerySource({ profile, object: { project: 'p', dataset: 'd', table: 't' } }),
  ];
  const destination = new af.S3Destination({ bucket: new Bucket(stack, 'Lake') });
  sources.forEach((source, index) => new af.OnDemandFlow(stack, `Flow${index}`, { source, destination }));
  expect(propertiesOf(stack, 'AWS::AppFlow::Flow').map((flow) => flow.SourceFlowConfig)).toMatchObject([
    { ApiVersion: 'v19' },
    { ApiVersion: 'v2', SourceConnectorProperties: { CustomConnector: { EntityName: 'table/p/d/t' } } },
  ]);
  expect(configOf(stack).ConnectorProfileProperties.CustomConnector.ProfileProperties).toEqual({
    developerToken: SECRET,
    apiVersion: 'v19',
    managerID: '7',
  });
  expect(() => new af.GoogleAdsSource({ profile: custom, object: 'campaign' })).toThrow(
    'give the source an apiVersion',
  );
});

describe('a Redshift cluster', () => {
  const OWN_ROLE = 'arn:aws:iam::111111111111:role/own';
  const ROLE = { 'Fn::GetAtt': [expect.stringContaining('BucketAccessRole'), 'Arn'] };
  const clusterIn = (stack: Stack) =>
    new CfnCluster(stack, 'Cluster', {
      clusterType: 'single-node',
      dbName: 'd',
      masterUsername: 'admin',
      manageMasterPassword: true,
      nodeType: 'ra3.large',
      iamRoles: [OWN_ROLE],
    });
  const profileFor = (stack: Stack, cluster) =>
    new af.RedshiftConnectorProfile(stack, 'Profile', {
      cluster,
      basicAuth,
      databaseName: 'd',
      intermediateLocation: { bucket: new Bucket(stack, 'Bucket') },
    });

  test('in the same stack lists the role', () => {
    const stack = testStack();
    profileFor(stack, clusterIn(stack));
    expect(propertiesOf(stack, 'AWS::Redshift::Cluster')[0].IamRoles).toEqual([OWN_ROLE, ROLE]);
    expect(configOf(stack).ConnectorProfileProperties.Redshift.ClusterIdentifier).toEqual({ Ref: 'Cluster' });
    expect(JSON.stringify(propertiesOf(stack, 'AWS::IAM::Policy'))).toContain('redshift:GetClusterCredentials');
    expect(propertiesOf(stack, 'Custom::AWS')).toEqual([]);
  });

  test('in another stack is left as it is', () => {
    const stack = testStack();
    const other = new Stack(stack.node.root as App, 'Other');
    profileFor(stack, clusterIn(other));
    expect(propertiesOf(other, 'AWS::Redshift::Cluster')[0].IamRoles).toEqual([OWN_ROLE]);
    expect(propertiesOf(stack, 'Custom::AWS')).toHaveLength(1);
  });

  test('that is imported gets the role before the profile is made, and loses it after', () => {
    const stack = testStack();
    const profile = profileFor(stack, Object.assign(new Construct(stack, 'Cluster'), { clusterName: 'sales' }));
    const [{ Create, Delete }] = propertiesOf(stack, 'Custom::AWS');
    expect(Create['Fn::Join'][1].slice(0, 2)).toEqual([expect.stringContaining('"sales","AddIamRoles"'), ROLE]);
    expect(Delete['Fn::Join'][1].slice(0, 2)).toEqual([expect.stringContaining('"sales","RemoveIamRoles"'), ROLE]);
    expect(profile.node.defaultChild!.node.dependencies).toContain(profile.node.findChild('RoleAttachment'));
    expectValidTemplate(stack);
  });

  test('cannot be a name', () => {
    expect(() => profileFor(testStack(), 'sales')).toThrow('for a name, use clusterIdentifier');
  });
});

test("Snowflake's integration gets a role that reads the folder", () => {
  const stack = testStack();
  const storageUserArn = 'arn:aws:iam::444455556666:user/snowflake';
  new af.SnowflakeConnectorProfile(stack, 'Profile', {
    basicAuth,
    account: 'a',
    warehouse: 'w',
    database: 'd',
    stage: 's',
    location: { bucket: new Bucket(stack, 'Bucket'), prefix: 'stage/' },
    integration: { storageUserArn, externalId: 'A_SFCRole=1', roleName: 'snowflake' },
  });
  const [{ RoleName, AssumeRolePolicyDocument }] = propertiesOf(stack, 'AWS::IAM::Role');
  expect(RoleName).toBe('snowflake');
  expect(AssumeRolePolicyDocument.Statement).toMatchObject([
    { Principal: { AWS: storageUserArn }, Condition: { StringEquals: { 'sts:ExternalId': 'A_SFCRole=1' } } },
  ]);
  expect(JSON.stringify(propertiesOf(stack, 'AWS::IAM::Policy'))).toContain('"/stage/*"');
  expectValidTemplate(stack);
});
