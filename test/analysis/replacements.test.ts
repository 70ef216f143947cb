import { App, NestedStack, Stack } from 'aws-cdk-lib/core';
import { diff } from 'cdk-rulekit/analysis';
import { IpAddresses, SubnetV2, VpcV2 } from 'cdk-rulekit/vpc';
import { rulekit, useScratchFolder, writeFiles } from '../support/command';

useScratchFolder();

const ref = (Ref: string) => ({ Ref });
const resource = (type: string, Properties: object) => ({ Type: `AWS::${type}`, Properties });

const TEMPLATE = {
  Parameters: { Zone: { Type: 'String', Default: 'us-east-1a' }, Stage: { Type: 'String' } },
  Conditions: { IsProd: { 'Fn::Equals': [ref('Stage'), 'prod'] } },
  Resources: {
    Vpc: resource('EC2::VPC', { CidrBlock: '10.0.0.0/16' }),
    Subnet: resource('EC2::Subnet', { VpcId: ref('Vpc'), CidrBlock: '10.0.0.0/24', AvailabilityZone: ref('Zone') }),
    Nat: resource('EC2::NatGateway', { SubnetId: ref('Subnet'), ConnectivityType: 'private' }),
    Route: resource('EC2::Route', {
      RouteTableId: 'rtb-1',
      DestinationCidrBlock: '0.0.0.0/0',
      NatGatewayId: ref('Nat'),
    }),
    Rules: resource('NetworkFirewall::RuleGroup', {
      RuleGroupName: 'rules',
      Type: 'STATEFUL',
      Capacity: 100,
      RuleGroup: { RulesSource: { RulesString: 'drop tcp any any -> any 23 (flow:to_server; sid:1;)' } },
    }),
    Policy: resource('NetworkFirewall::FirewallPolicy', {
      FirewallPolicyName: 'policy',
      FirewallPolicy: {
        StatelessDefaultActions: ['aws:forward_to_sfe'],
        StatelessFragmentDefaultActions: ['aws:forward_to_sfe'],
        StatefulRuleGroupReferences: [{ ResourceArn: ref('Rules') }],
      },
    }),
    Bucket: resource('S3::Bucket', { BucketName: 'logs' }),
  },
};

/** The template with new values at some paths under `Resources`, or under the top where a path starts with a slash. */
function edited(changes: Record<string, unknown> = {}) {
  const template = JSON.parse(JSON.stringify(TEMPLATE));
  for (const [path, value] of Object.entries(changes)) {
    const keys = (path.startsWith('/') ? path.slice(1) : `Resources.${path.replace(':', '.Properties.')}`).split('.');
    keys.slice(0, -1).reduce((object, key) => object[key], template)[keys.at(-1)!] = value;
  }
  return template;
}

const fileOf = (file: string, template: object) => ({ file, text: JSON.stringify(template, undefined, 1) });
const diffOf = (changes, first = {}, options = {}) =>
  diff(fileOf('old.json', edited(first)), fileOf('new.json', edited({ ...first, ...changes })), options);
const summaryOf = ({ replacements }: any) =>
  replacements.map(({ id, action, certain, properties }) =>
    `${action}${certain ? '' : '?'} ${id} ${properties}`.trim(),
  );

test.each<[string, object, string[]]>([
  ['nothing', {}, []],
  ['what can change in place', { 'Vpc:EnableDnsHostnames': true, 'Route:NatGatewayId': 'nat-1' }, []],
  ['a resource of another service', { 'Bucket:BucketName': 'other' }, []],
  ['the way that a value is written', { 'Rules:Capacity': '100', 'Vpc:CidrBlock': { 'Fn::Sub': '10.0.0.0/16' } }, []],
  [
    'the default order, written out',
    { 'Rules:RuleGroup.StatefulRuleOptions': { RuleOrder: 'DEFAULT_ACTION_ORDER' } },
    [],
  ],
  [
    "a VPC's range, which spreads, but not to a route that can take a new target",
    { 'Vpc:CidrBlock': '10.0.0.0/20' },
    ['replace Vpc CidrBlock', 'replace Subnet VpcId', 'replace Nat SubnetId'],
  ],
  [
    'a logical ID',
    { Subnet: undefined, Renamed: TEMPLATE.Resources.Subnet, 'Nat:SubnetId': ref('Renamed') },
    ['replace Nat SubnetId', 'remove Subnet'],
  ],
  ['a property that is left out', { 'Nat:ConnectivityType': undefined }, ['replace Nat ConnectivityType']],
  ['a reference for an ID', { 'Nat:SubnetId': 'subnet-1' }, ['replace? Nat SubnetId']],
  ['an attribute for a Ref', { 'Nat:SubnetId': { 'Fn::GetAtt': ['Subnet', 'SubnetId'] } }, ['replace? Nat SubnetId']],
  [
    "a parameter's default",
    { '/Parameters.Zone.Default': 'us-east-1b' },
    ['replace? Subnet AvailabilityZone', 'replace? Nat SubnetId'],
  ],
  ['a new condition', { 'Route.Condition': 'IsProd' }, ['remove? Route']],
  ['a type', { Route: TEMPLATE.Resources.Bucket }, ['remove Route']],
  [
    'a property that only sometimes forces it',
    { 'Subnet:Ipv6CidrBlock': '2001:db8::/64' },
    ['replace? Subnet Ipv6CidrBlock', 'replace? Nat SubnetId'],
  ],
])('a change of %s', (_, changes, expected) => {
  const difference = diffOf(changes);
  expect(summaryOf(difference)).toEqual(expected);
  expect(difference.equivalent).toBe(true);
});

test('a parameter that is given settles what depends on it', () => {
  const changes = { 'Route.Condition': 'IsProd', '/Parameters.Zone.Default': 'us-east-1b' };
  const given = (Stage) => summaryOf(diffOf(changes, {}, { variables: { Stage, Zone: 'us-east-1a' } }));
  expect([given('prod'), given('test')]).toEqual([[], ['remove Route']]);
});

test('a name with an unknown part changes when the rest of it does', () => {
  const named = (end: string) => ({ 'Rules:RuleGroupName': { 'Fn::Sub': `\${AWS::StackName}-${end}` } });
  expect(summaryOf(diffOf(named('b'), named('a')))).toEqual(['replace Rules RuleGroupName']);
  expect(summaryOf(diffOf({}, named('a')))).toEqual([]);
});

test('a firewall resource that keeps its name cannot be replaced', () => {
  const messageOf = (changes) => diffOf(changes).replacements!.map(({ message }) => message);
  expect(messageOf({ 'Rules:Capacity': 200 })).toEqual([
    "Capacity changes from '100' to '200'; the deployment fails, because RuleGroupName stays the same",
  ]);
  expect(messageOf({ 'Rules:Capacity': 200, 'Rules:RuleGroupName': 'more' })[0]).not.toContain('fails');
  expect(messageOf({ 'Rules:RuleGroup.StatefulRuleOptions': { RuleOrder: 'STRICT_ORDER' } })[0]).toMatch(
    /RuleOrder.*fails/,
  );
});

test('templates with no policy still tell what they replace, and rule files have no such list', () => {
  const difference = diffOf({ Route: undefined }, { Rules: undefined, Policy: undefined });
  expect([difference.equivalent, summaryOf(difference)]).toEqual(['unknown', ['remove Route']]);
  const rules = { file: 'a.fw', text: 'drop udp' };
  expect(diff(rules, rules)).not.toHaveProperty('replacements');
});

test('a nested stack whose template is not found is named when it changes', () => {
  const nested = (name: string) => ({
    Inner: resource('CloudFormation::Stack', { TemplateURL: `https://b.test/${name}` }),
  });
  expect([nested('1.json'), nested('2.json')].map((each) => summaryOf(diffOf(each, nested('1.json'))))).toEqual([
    [],
    ['replace? Inner'],
  ]);
});

test('a replacement is followed across the stacks of an app, however each side is named', () => {
  const synthesize = (outdir: string, cidr: string, withTeam = true) => {
    const app = new App({ outdir });
    const network = new Stack(app, 'Network');
    const vpc = new VpcV2(network, 'Vpc', { primaryAddressBlock: IpAddresses.ipv4(cidr) });
    const scopes = [new NestedStack(network, 'Inner'), ...(withTeam ? [new Stack(app, 'Team')] : [])];
    scopes.forEach((scope, index) => {
      new SubnetV2(scope, 'App', { vpc, availabilityZone: 'use1-az1', cidrBlock: `10.0.${index}.0/24` });
    });
    app.synth();
  };
  const subnetsOf = (before: string, after: string) =>
    diff(before, after, { network: true })
      .replacements!.filter(({ type }) => type === 'AWS::EC2::Subnet')
      .map(({ stack, action, certain }) => `${action}${certain ? '' : '?'} ${stack.replace(/Nested.*/, '')}`)
      .sort();
  synthesize('old', '10.0.0.0/16');
  synthesize('wider', '10.0.0.0/17');
  synthesize('smaller', '10.0.0.0/16', false);
  expect(subnetsOf('old', 'wider')).toEqual(['replace Network/Inner', 'replace Team']);
  expect(subnetsOf('old', 'smaller')).toEqual(['remove Team']);
  expect(subnetsOf('old', 'smaller/Network.template.json')).toEqual([]);
  expect(subnetsOf('old/Team.template.json', 'old')).toEqual([]);
});

test('the command prints them after the traffic, and its status is about the traffic alone', async () => {
  writeFiles({
    'old.json': edited({ 'Route.DeletionPolicy': 'Retain' }),
    'new.json': edited({ 'Nat:ConnectivityType': 'a|b', Route: undefined }),
  });
  const { out, status } = await rulekit('diff', 'old.json', 'new.json');
  expect([
    status,
    ...out
      .replace(/:\d+:\d+/g, '')
      .split('\n')
      .slice(0, 7),
  ]).toEqual([
    0,
    'equivalent: every connection gets the same verdict',
    'replaced:',
    '  Nat (AWS::EC2::NatGateway) at new.json',
    "    ConnectivityType changes from 'private' to 'a|b'",
    'removed:',
    '  Route (AWS::EC2::Route) at old.json',
    '    the new version does not create it; its DeletionPolicy keeps it in the account',
  ]);
  const markdown = (await rulekit('diff', 'old.json', 'new.json', '--format', 'markdown')).out;
  expect(markdown).toContain('### No verdict changes; 2 resources would be replaced or removed');
  expect(markdown).toContain(
    "| **Replaced** | ` Nat ` | ` AWS::EC2::NatGateway ` | ` ConnectivityType changes from 'private' to 'a\\|b' ` |",
  );
});
