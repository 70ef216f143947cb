import { Dashboard, GraphWidget } from 'aws-cdk-lib/aws-cloudwatch';
import { PrefixList, Subnet, SubnetType, Vpc } from 'aws-cdk-lib/aws-ec2';
import { App, CfnOutput, Duration, Stack, type StackProps } from 'aws-cdk-lib/core';
import * as NetFW from 'cdk-rulekit/networkfirewall';
import { codes, expectValidTemplate, propertiesOf, TEST_ENV, testStack } from '../../support/cdk';
import { policyIn, sourceOf } from './support';

const firewallOf = (stack: Stack) => propertiesOf(stack, 'AWS::NetworkFirewall::Firewall')[0];

function network(props: Partial<NetFW.FirewallProps> = {}, stackProps?: StackProps, vpcId = 'Vpc') {
  const stack = testStack(stackProps);
  const subnetConfiguration = ['First', 'Second'].map((name) => ({ name, subnetType: SubnetType.PRIVATE_ISOLATED }));
  const vpc = new Vpc(stack, vpcId, {
    availabilityZones: stackProps && ['us-east-1a', 'us-east-1c'],
    subnetConfiguration,
  });
  const policy = policyIn(stack);
  return { stack, vpc, policy, firewall: new NetFW.Firewall(stack, 'Firewall', { vpc, policy, ...props }) };
}

test('a rule that is added last still reaches the template', () => {
  const { stack, vpc, policy } = network();
  const egress = new NetFW.StatefulSuricataRuleGroup(stack, 'Egress');
  egress.addRule(NetFW.Rule.pass().tls().from(vpc.vpcCidrBlock).host('.amazonaws.com'));
  policy.addStatefulRuleGroup({ priority: 10, ruleGroup: egress });
  expect(egress.calculateCapacity()).toBe(1);
  egress.addRule(NetFW.Rule.parse('pass tcp from 10.0.0.0/16 except 10.0.9.0/24 to 10.1.0.0/16 port 5432'));
  expect(egress.calculateCapacity()).toBe(2);
  expect(JSON.stringify(sourceOf(stack))).toMatch(/"CidrBlock".*amazonaws.*10\.1\.0\.0\/16 5432/);
});

describe('placement', () => {
  test('a VPC alone gives one subnet in each zone, and no protection', () => {
    expect(firewallOf(network().stack)).toMatchObject({
      SubnetMappings: [1, 2].map((n) => ({ SubnetId: { Ref: expect.stringContaining(`FirstSubnet${n}`) } })),
      ...{ DeleteProtection: false, SubnetChangeProtection: false, FirewallPolicyChangeProtection: false },
    });
  });

  test.each([undefined, { env: TEST_ENV }])('two subnets in a zone are reported (%j)', (stackProps) => {
    const { stack } = network({ subnetMappings: { subnetType: SubnetType.PRIVATE_ISOLATED } }, stackProps);
    expect(codes(stack, stackProps ? 'error' : 'warning')).toContain('subnets-share-zone');
  });

  test('neither a VPC nor a transit gateway is refused', () => {
    expect(codes(network({ vpc: undefined }).stack, 'error')).toEqual(['firewall-placement']);
  });

  test('a VPC that has yet to be looked up does not stop the synthesis that asks for it', () => {
    const stack = testStack({ env: TEST_ENV });
    const vpc = Vpc.fromLookup(stack, 'Vpc', { vpcName: 'main' });
    const subnetMappings = { subnetGroupName: 'Firewall' };
    new NetFW.Firewall(stack, 'Firewall', { vpc, subnetMappings, policy: policyIn(stack) }).endpointIdIn('us-east-1a');
    expect(codes(stack, 'error')).toEqual([]);
  });

  test('nor do zones that have yet to be looked up', () => {
    const stack = testStack({ env: TEST_ENV });
    const vpc = new Vpc(stack, 'Vpc');
    const firewall = new NetFW.Firewall(stack, 'Firewall', { vpc, policy: policyIn(stack) });
    const subnet = Subnet.fromSubnetAttributes(stack, 'Spoke', {
      subnetId: 'subnet-1',
      availabilityZone: 'us-east-1a',
    });
    new NetFW.VpcEndpointAssociation(stack, 'More', { firewall, vpc, subnet });
    firewall.endpointIdIn('us-east-1a');
    expect(codes(stack, 'error')).toEqual([]);
  });

  test('the name changes with the VPC and the IP address type', () => {
    const stacks = [
      network(),
      network({ description: 'a' }),
      network({}, undefined, 'Other'),
      network({ ipAddressType: NetFW.IpAddressType.DUALSTACK }),
    ];
    const names = stacks.map(({ stack }) => firewallOf(stack).FirewallName);
    expect(names.map((name) => names.indexOf(name))).toEqual([0, 0, 2, 3]);
  });
});

describe('the endpoint of a zone', () => {
  /** CloudFormation's string functions, as strict about their arguments as it is. */
  function evaluate(value: any, facts: { endpoints: string[]; zones: string[] }): any {
    if (Array.isArray(value)) return value.map((item) => evaluate(item, facts));
    if (typeof value !== 'object') return value;
    const [[name, args]] = Object.entries<any>(value) as [[string, any]];
    if (name === 'Fn::GetAtt') return facts.endpoints;
    if (name === 'Fn::GetAZs') return facts.zones;
    expect(typeof args[0]).not.toBe('object');
    const operand = evaluate(args[1], facts);
    const result = {
      'Fn::Select': () => operand[args[0]],
      'Fn::Split': () => operand.split(args[0]),
      'Fn::Join': () => operand.join(args[0]),
    }[name]!();
    expect(result).toBeDefined();
    return result;
  }

  const pairs = { 'us-east-1a': 'vpce-0a1c', 'us-east-1c': 'vpce-0c2a', 'us-east-1f': 'vpce-0f3f' };
  const listed = Object.entries(pairs).map((pair) => pair.join(':'));

  test.each([
    [{ env: TEST_ENV }, ['us-east-1a', 'us-east-1c']],
    [undefined, ['us-east-1a', 'us-east-1c']],
    [undefined, ['us-east-1c', 'us-east-1f']],
  ] as const)('is right in any order of the list (%j, %j)', (stackProps, zones) => {
    const { stack, firewall } = network({}, stackProps);
    const expressions = stack.resolve(firewall.availabilityZones.map((zone) => firewall.endpointIdIn(zone)));
    for (const endpoints of [listed, listed.toReversed()]) {
      expect(evaluate(expressions, { endpoints, zones: [...zones] })).toEqual(zones.map((zone) => pairs[zone]));
    }
  });

  test('is refused where there is none', () => {
    const { firewall } = network({}, { env: TEST_ENV });
    expect(() => firewall.endpointIdIn('us-east-1b')).toThrow('use one of: us-east-1a, us-east-1c');
  });
});

describe('logging', () => {
  const logs = {
    loggingS3Buckets: [{ logType: NetFW.LogType.FLOW, bucketName: 'logs', prefix: 'flow' }],
    loggingCloudWatchLogGroups: [{ logType: NetFW.LogType.ALERT, logGroup: 'alerts' }],
  };

  test('is one resource, whatever the destinations', () => {
    const { stack, firewall } = network(logs);
    firewall.addLogLocation(new NetFW.KinesisDataFirehoseLogLocation({ logType: 'TLS', deliveryStream: 'tls' }));
    expect(
      propertiesOf(stack, 'AWS::NetworkFirewall::LoggingConfiguration').map((log) => log.LoggingConfiguration),
    ).toEqual([
      {
        LogDestinationConfigs: [
          { LogType: 'FLOW', LogDestinationType: 'S3', LogDestination: { bucketName: 'logs', prefix: 'flow' } },
          { LogType: 'ALERT', LogDestinationType: 'CloudWatchLogs', LogDestination: { logGroup: 'alerts' } },
          { LogType: 'TLS', LogDestinationType: 'KinesisDataFirehose', LogDestination: { deliveryStream: 'tls' } },
        ],
      },
    ]);
    expect(codes(stack)).toEqual(['tls-log-without-inspection']);
  });

  test('refuses a second place for a log, and a second configuration', () => {
    const { stack, firewall } = network(logs);
    const location = new NetFW.S3LogLocation({ logType: 'ALERT', bucketName: 'logs' });
    firewall.addLogLocation(location);
    new NetFW.LoggingConfiguration(stack, 'More', { firewall, loggingLocations: [location] });
    expect(codes(stack, 'error').sort()).toEqual(['duplicate-log-type', 'duplicate-logging']);
  });
});

test('a total adds up the zones and engines that AWS publishes', () => {
  const { stack, firewall } = network({ firewallName: 'edge' }, { env: TEST_ENV });
  const dropped = firewall.metricDroppedPackets();
  expect(Object.values(dropped.usingMetrics).map((metric: any) => metric.dimensions)).toEqual(
    ['us-east-1a', 'us-east-1c'].flatMap((AvailabilityZone) =>
      ['Stateless', 'Stateful'].map((Engine) => ({ FirewallName: 'edge', AvailabilityZone, Engine })),
    ),
  );
  dropped.createAlarm(stack, 'Alarm', { threshold: 1, evaluationPeriods: 1 });
  expect(propertiesOf(stack, 'AWS::CloudWatch::Alarm')[0].Metrics).toHaveLength(5);
  expect(() => NetFW.Firewall.fromFirewallName(stack, 'Old', 'old').metricPassedPackets()).toThrow(
    'pass availabilityZones',
  );
});

test('totals can share a graph, and none depends on those made before it', () => {
  const { stack, firewall } = network();
  const alone = firewall.metricDroppedPackets().expression;
  const left = [
    ...firewall.availabilityZones.map((zone) => firewall.metricDroppedPackets({ availabilityZones: [zone] })),
    firewall.metricDroppedPackets({ period: Duration.hours(1) }),
    firewall.metricPassedPackets(),
    firewall.metricDroppedPackets(),
  ];
  new Dashboard(stack, 'Board', { widgets: [[new GraphWidget({ left })]] });
  expect(propertiesOf(stack, 'AWS::CloudWatch::Dashboard')).toHaveLength(1);
  expect(left.at(-1)!.expression).toBe(alone);
});

test('an endpoint association needs a zone of the firewall', () => {
  const { stack, firewall } = network({}, { env: TEST_ENV });
  const vpc = new Vpc(stack, 'Spoke', { availabilityZones: ['us-east-1a', 'us-east-1b'], natGateways: 0 });
  const associations = vpc.isolatedSubnets.map(
    (subnet, index) => new NetFW.VpcEndpointAssociation(stack, `End${index}`, { firewall, vpc, subnet }),
  );
  expect(associations.map((association) => codes(association, 'error'))).toEqual([[], ['association-zone']]);
});

test('IP sets that the app declares are told apart, although their ARNs are tokens', () => {
  const stack = testStack();
  const group = new NetFW.StatefulSuricataRuleGroup(stack, 'Group');
  for (const name of 'ABCDEF') group.addReference(name, new PrefixList(stack, name).prefixListArn);
  expect(codes(group, 'error')).toEqual(['too-many-references']);
});

test('a policy must be in the Region of its firewall, and each account has quotas of its own', () => {
  const app = new App();
  const transitGateway = { transitGatewayId: 'tgw-1', availabilityZoneIds: ['use1-az1'] };
  const policy = policyIn(new Stack(app, 'Shared', { env: TEST_ENV }), { homeNet: ['10.0.0.0/8'] });
  const firewallIn = (digit: string, region = TEST_ENV.region) =>
    new NetFW.Firewall(new Stack(app, `In${digit}`, { env: { account: digit.repeat(12), region } }), 'It', {
      policy,
      transitGateway,
    });
  for (const digit of '123456') firewallIn(digit);
  expect(codes(app)).toEqual([]);
  expect(codes(firewallIn('7', 'eu-west-1'))).toEqual(['region-mismatch']);
});

test("every kind of resource passes the CDK's validator", () => {
  const { stack, vpc, firewall } = network({
    enabledAnalysisTypes: [NetFW.AnalysisType.TLS_SNI],
    loggingS3Buckets: [{ logType: NetFW.LogType.FLOW, bucketName: 'logs' }],
    enableMonitoringDashboard: true,
    tags: [{ key: 'team', value: 'network' }],
  });
  new CfnOutput(stack, 'Endpoint', { value: firewall.endpointIdIn(firewall.availabilityZones[0]!) });
  new NetFW.VpcEndpointAssociation(stack, 'More', { firewall, vpc, subnet: vpc.isolatedSubnets[2]! });

  const containers = new NetFW.ContainerAssociation(stack, 'Containers', {
    type: NetFW.ContainerType.ECS,
    monitoringConfigurations: [{ clusterArn: 'arn:aws:ecs:us-east-1:111111111111:cluster/apps' }],
  });
  const ruleGroup = new NetFW.StatefulSuricataRuleGroup(stack, 'Group', {
    rules: [NetFW.Rule.drop().udp().from('@APPS').to('$PEERS').port('$TFTP')],
    variables: { ipSets: { PEERS: { definition: ['10.1.0.0/16'] } }, portSets: { TFTP: { definition: ['69'] } } },
    referenceSets: { ipSetReferences: { APPS: { referenceArn: containers.containerAssociationArn } } },
    summaryConfiguration: { ruleOptions: ['SID'] },
  });
  const tlsInspectionConfiguration = new NetFW.TLSInspectionConfiguration(stack, 'Tls', {
    serverCertificateConfigurations: [
      {
        certificateAuthorityArn: 'arn:aws:acm:us-east-1:111111111111:certificate/ca',
        scopes: [
          {
            protocols: [6],
            sources: [{ addressDefinition: '10.0.0.0/8' }],
            destinationPorts: [{ fromPort: 443, toPort: 443 }],
          },
        ],
      },
    ],
  });
  const policy = policyIn(
    stack,
    {
      statefulRuleGroups: [{ ruleGroup }],
      homeNet: ['10.0.0.0/8'],
      tlsInspectionConfiguration,
      enableTlsSessionHolding: true,
      statefulEngineOptions: {
        streamExceptionPolicy: NetFW.StreamExceptionPolicy.REJECT,
        flowTimeouts: { tcpIdleTimeoutSeconds: 600 },
      },
    },
    'Inspecting',
  );
  const transitGateway = { transitGatewayId: 'tgw-0123456789abcdef0', availabilityZoneIds: ['use1-az1'] };
  const attached = new NetFW.Firewall(stack, 'Attached', { policy, transitGateway });
  new NetFW.Firewall(stack, 'Proxy', { policy, vpc, proxy: { natGatewayIds: ['nat-0123456789abcdef0'] } });

  expectValidTemplate(stack);
  expect(codes(stack)).toEqual(['preview-proxy']);
  expect(stack.resolve(attached.transitGatewayAttachmentId)['Fn::GetAtt'][1]).toBe('TransitGatewayAttachmentId');
  expect(() => attached.endpointIdIn('us-east-1a')).toThrow('route to its transitGatewayAttachmentId');
});
