import { Template } from 'aws-cdk-lib/assertions';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import {
  App,
  CloudFormationValidatePlugin,
  SecretValue,
  Stack,
  Stage,
  Tokenization,
  type CfnResource,
} from 'aws-cdk-lib/core';
import { lint } from 'cdk-rulekit/analysis';
import * as af from 'cdk-rulekit/appflow';
import { Construct } from 'constructs';
import { CONNECTORS, LABELLED_CONNECTORS } from '../../../src/dsl/appflow/connectors';
import { codes, propertiesOf, testStack } from '../../support/cdk';
import { connectorCases } from './connectors';

const stack = testStack();
const cases = connectorCases(stack);
const bucket = new Bucket(stack, 'Other');
const crm = af.SalesforceConnectorProfile.fromConnectorProfileName(stack, 'Crm', 'crm');
const FILTERS = {
  Zendesk: 'a > 1',
  Marketo: 'a > 1',
  Amplitude: 'a between 1 and 2',
  GoogleAnalytics: 'a between 1 and 2',
};

const profileClassOf = (name: string) => `${name.replace(/Connector$/, '')}ConnectorProfile`;

for (const [name, props] of Object.entries(cases)) {
  const scope = new Construct(stack, `${name}Case`);
  const profile = props.profile && new af[profileClassOf(name)](scope, 'Profile', props.profile);
  if (props.source) {
    const source = new af[`${name}Source`]({ profile, ...props.source });
    const filters = [af.Filter.parse(FILTERS[name] ?? 'a = 1')];
    new af.OnDemandFlow(scope, 'From', { source, destination: new af.S3Destination({ bucket }), filters });
  }
  if (props.destination) {
    const destination = new af[`${name}Destination`]({ profile, ...props.destination });
    if (name === 'EventBridge') {
      new af.OnEventFlow(scope, 'To', {
        source: new af.SalesforceSource({ profile: crm, object: 'E' }),
        destination,
        autoActivate: false,
      });
    } else new af.OnDemandFlow(scope, 'To', { source: new af.S3Source({ bucket, prefix: 'in' }), destination });
  }
}
const { Resources } = Template.fromStack(stack).toJSON();

const l1Of = (name: string, id: string) =>
  stack.node.findChild(`${name}Case`).node.tryFindChild(id)?.node.defaultChild as CfnResource;
const rendered = (resource: CfnResource) => Resources[stack.getLogicalId(resource)].Properties;
const leavesOf = (value: unknown): unknown[] =>
  typeof value === 'object' && value !== null
    ? Object.values(value).flatMap(leavesOf)
    : value === undefined
      ? []
      : [value];

function markersIn(value: unknown): string[] {
  if (Tokenization.isResolvable(value) || typeof value === 'string') {
    return JSON.stringify(stack.resolve(value)).match(/v-\d+-/g) ?? [];
  }
  return typeof value === 'object' && !Construct.isConstruct(value) ? Object.values(value!).flatMap(markersIn) : [];
}

test('every connector and every class has a case', () => {
  expect(new Set(Object.values(cases).map(({ key }) => key))).toEqual(new Set(CONNECTORS.map(({ key }) => key)));
  const labels = Object.values<any>(Resources).map(({ Properties }) => Properties?.ConnectorLabel);
  expect(labels).toEqual(expect.arrayContaining(Object.keys(LABELLED_CONNECTORS)));
  const covered = Object.entries(cases).flatMap(([name, { profile, source, destination }]) =>
    [profile && profileClassOf(name), source && `${name}Source`, destination && `${name}Destination`].filter(Boolean),
  );
  expect(
    Object.keys(af)
      .filter((name) => /(ConnectorProfile|Source|Destination)$/.test(name))
      .sort(),
  ).toEqual(covered.sort());
});

test.each(Object.entries(cases))('%s reaches the template whole, under its key', (name, { key, ...props }) => {
  const [profile, from, to] = ['Profile', 'From', 'To'].map((id) => l1Of(name, id));
  const text = JSON.stringify([profile, from, to].filter(Boolean).map(rendered));
  expect(markersIn(props).filter((marker) => !text.includes(marker))).toEqual([]);
  // The L1 drops a key that it does not know, and with it a value.
  const sections = [
    [profile, 'connectorProfileConfig', 'ConnectorProfileConfig'],
    [from, 'sourceFlowConfig', 'SourceFlowConfig'],
    [from, 'tasks', 'Tasks'],
    [to, 'destinationFlowConfigList', 'DestinationFlowConfigList'],
  ] as const;
  for (const [resource, given, inTemplate] of sections.filter(([each]) => each)) {
    expect(leavesOf(rendered(resource)[inTemplate]).sort()).toEqual(leavesOf(stack.resolve(resource[given])).sort());
  }
  const blocks = [
    profile && rendered(profile).ConnectorProfileConfig.ConnectorProfileCredentials,
    from && rendered(from).SourceFlowConfig.SourceConnectorProperties,
    from && rendered(from).Tasks[0].ConnectorOperator,
    to && rendered(to).DestinationFlowConfigList[0].DestinationConnectorProperties,
  ].filter(Boolean);
  expect(blocks.map(Object.keys)).toEqual(blocks.map(() => [key]));
});

test("neither the constructs, the linter nor the CDK's validator has anything against them", () => {
  const assembly = Stage.of(stack)!.synth();
  const templatePath = assembly.getStackArtifact(stack.artifactId).templateFullPath;
  expect(codes(stack)).toEqual([]);
  expect(lint(templatePath, { config: false }).diagnostics).toEqual([]);
  const { violations } = new CloudFormationValidatePlugin().validate({
    appConstruct: stack.node.root,
    templatePaths: [templatePath],
    stackTemplates: [{ stackConstructPath: stack.node.path, templatePath, accountId: undefined, region: undefined }],
  });
  // It only warns of an operator that is not in its list.
  const serious = violations.filter(
    ({ severity, description }) => /error|fatal/.test(severity!) || /is not one of|operator/i.test(description),
  );
  expect(serious.map(({ description }) => description)).toEqual([]);
});

test('the other ways to sign in reach the template', () => {
  const own = testStack();
  const password = SecretValue.secretsManager('p');
  const [basicAuth, instanceUrl] = [{ username: 'u', password }, 'https://example.com'];
  const intermediateLocation = { bucket: new Bucket(own, 'Bucket') };
  new af.SalesforceConnectorProfile(own, 'A', { instanceUrl, jwtToken: password });
  new af.ServiceNowConnectorProfile(own, 'B', { instanceUrl, basicAuth });
  new af.SAPOdataConnectorProfile(own, 'C', {
    applicationHostUrl: instanceUrl,
    applicationServicePath: '/p',
    clientNumber: '100',
    basicAuth,
  });
  new af.CustomConnectorProfile(own, 'D', { label: 'Mine', basicAuth });
  new af.CustomConnectorProfile(own, 'E', { label: 'Mine', customAuth: { type: 'T', credentials: { password } } });
  new af.GitHubConnectorProfile(own, 'F', { oAuth: { accessToken: password } });
  new af.RedshiftConnectorProfile(own, 'G', { databaseName: 'd', workgroupName: 'w', intermediateLocation });
  const configs = propertiesOf(own, 'AWS::AppFlow::ConnectorProfile').map((each) => each.ConnectorProfileConfig);
  const Password = '{{resolve:secretsmanager:p:SecretString:::}}';
  const Basic = { Username: 'u', Password };
  expect(configs.map((config) => Object.values(config.ConnectorProfileCredentials)[0])).toEqual([
    { JwtToken: Password, OAuth2GrantType: 'JWT_BEARER' },
    Basic,
    { BasicAuthCredentials: Basic },
    { AuthenticationType: 'BASIC', Basic },
    { AuthenticationType: 'CUSTOM', Custom: { CustomAuthenticationType: 'T', CredentialsMap: { password: Password } } },
    { AuthenticationType: 'OAUTH2', Oauth2: { AccessToken: Password } },
    {},
  ]);
  expect(configs[6].ConnectorProfileProperties.Redshift).toMatchObject({
    IsRedshiftServerless: true,
    WorkgroupName: 'w',
  });
  expect(() => new af.ServiceNowConnectorProfile(own, 'H', { instanceUrl })).toThrow(
    'Test/H: give exactly one of basicAuth, oAuth',
  );
});

test('an imported profile keeps its connector', () => {
  const own = testStack();
  const profile = af.HubSpotConnectorProfile.fromConnectorProfileArn(
    own,
    'P',
    'arn:aws:appflow:us-east-1:111111111111:connectorprofile/a/b',
  );
  expect(profile.connectorProfileName).toBe('a/b');
  expect(() => new af.AsanaSource({ profile, object: 'o' })).toThrow('Test/P is a profile for HubSpot, not for Asana');
  expect(() => new af.SlackSource({ profile, object: 'o' })).toThrow('not for Slack');
  expect(new af.CustomConnectorSource({ profile, object: 'o' }).bind(undefined!).apiVersion).toBe('v3');
  const warehouse = af.RedshiftConnectorProfile.fromConnectorProfileName(own, 'W', 'w');
  expect(() => new af.RedshiftDestination({ profile: warehouse, object: { table: 't' } })).toThrow(
    'give the destination an intermediateLocation',
  );
});

test("a warehouse's profile waits until AppFlow may use its bucket", () => {
  const own = new Stack(new App({ context: { '@aws-cdk/core:checkSecretUsage': true } }), 'Test');
  new af.RedshiftConnectorProfile(own, 'Profile', {
    databaseName: 'sales',
    clusterIdentifier: 'main',
    basicAuth: { username: SecretValue.secretsManager('user') },
    intermediateLocation: { bucket: new Bucket(own, 'Bucket') },
  });
  const [profile] = Object.values(Template.fromStack(own).findResources('AWS::AppFlow::ConnectorProfile'));
  expect(profile!.DependsOn).toContainEqual(expect.stringMatching(/^BucketPolicy/));
  expect(propertiesOf(own, 'AWS::S3::BucketPolicy')[0].PolicyDocument.Statement).toMatchObject([
    { Action: expect.arrayContaining(['s3:GetObject', 's3:PutObject']) },
  ]);
  expect(JSON.stringify(propertiesOf(own, 'AWS::IAM::Policy'))).toContain('dbuser:main/{{resolve:secretsmanager:user');
});

test.each([
  ['S3Source', { bucket: 'lake', prefix: 'in' }, 'Bucket.fromBucketName'],
  ['S3Destination', { bucket, catalog: { database: 'crm' } }, 'catalog needs tablePrefix'],
  ['SalesforceSource', { profile: 'crm', object: 'Account' }, 'fromConnectorProfileName'],
  [
    'SalesforceDestination',
    { profile: crm, object: 'Account', errorHandling: { errorLocation: bucket } },
    '{ bucket, prefix }',
  ],
  ['RedshiftDestination', { profile: crm, object: 'deals' }, 'needs table'],
  ['JdbcSmallDataScaleSource', { profile: crm, object: 'public.deals' }, 'needs schema and table'],
  ['MicrosoftSharepointOnlineSource', { profile: crm, object: 'site' }, 'needs site and entities'],
])('%s refuses a value of another shape', (name, props, remedy) => {
  expect(() => new af[name](props)).toThrow(remedy);
});
