import { Template } from 'aws-cdk-lib/assertions';
import { Vpc } from 'aws-cdk-lib/aws-ec2';
import { CfnParameter, NestedStack, type Stack } from 'aws-cdk-lib/core';
import * as NetFW from 'cdk-rulekit/networkfirewall';
import { policyIn } from '../constructs/networkfirewall/support';
import { testStack } from '../support/cdk';
import { expectGolden } from './golden';

const PROMISE = 'A changed logical ID or name replaces a deployed resource, and a changed sid breaks alarms.';

/** Each way in which the constructs make a name, a sid or a priority. `grown` adds a token and a rule ahead of each. */
function oneOfEach(grown: boolean): Stack[] {
  const stack = testStack();
  const token = (id: string) => new CfnParameter(stack, id).valueAsString;
  const extra = () =>
    grown
      ? [
          NetFW.Rule.alert()
            .udp()
            .from(token(`Extra${stack.node.children.length}`)),
        ]
      : [];
  const tuple = (props: Partial<NetFW.Stateful5TupleRuleProps>) =>
    new NetFW.Stateful5TupleRule({ action: 'DROP', protocol: 'TCP', ...props });

  const text = new NetFW.StatefulSuricataRuleGroup(stack, 'Text', {
    rules: [
      ...extra(),
      'drop tcp any any -> any 23 (msg:"Telnet"; flow:to_server;)',
      `drop udp ${token('Office')} any -> any 69 (flow:to_server;)`,
    ],
  });
  const tuples = new NetFW.Stateful5TupleRuleGroup(stack, 'Tuples', {
    capacity: 50,
    rules: [
      ...extra(),
      tuple({ destinationPort: '21', ruleOptions: [{ keyword: 'msg', settings: ['"FTP"'] }] }),
      tuple({ destinationPort: '25' }),
      tuple({ destinationPort: '25' }),
      tuple({ action: token('Action') }),
    ],
  });
  const capacity = new CfnParameter(stack, 'Units', { type: 'Number' }).valueAsNumber;
  new NetFW.StatelessRuleGroup(stack, 'Sized', {
    capacity,
    rules: [NetFW.Rule.drop().udp(), NetFW.Rule.drop().icmp()],
  });
  const nested = new NestedStack(stack, 'Inner');
  new NetFW.StatefulDomainListRuleGroup(nested, 'Names');

  const tlsInspectionConfiguration = new NetFW.TLSInspectionConfiguration(stack, 'Tls', {
    serverCertificateConfigurations: [],
  });
  const statefulRuleGroups = [{ ruleGroup: text }, { ruleGroup: tuples }];
  policyIn(stack, { ruleOrder: NetFW.StatefulRuleOptions.STRICT_ORDER, statefulRuleGroups }, 'Strict');
  const policy = policyIn(stack, { tlsInspectionConfiguration }, 'Inspecting');

  const vpc = new Vpc(stack, 'Vpc', { natGateways: 0 });
  const loggingS3Buckets = [{ logType: NetFW.LogType.FLOW, bucketName: 'logs' }];
  const ipAddressType = NetFW.IpAddressType.DUALSTACK;
  const firewall = new NetFW.Firewall(stack, 'InVpc', { policy, vpc, ipAddressType, loggingS3Buckets });
  const transitGateway = { transitGatewayId: 'tgw-1', availabilityZoneIds: ['use1-az1'] };
  new NetFW.Firewall(stack, 'Attached', { policy, transitGateway });
  new NetFW.Firewall(stack, 'Proxy', { policy, vpc, proxy: { natGatewayIds: [token('Nat')] } });
  new NetFW.VpcEndpointAssociation(stack, 'Endpoint', { firewall, vpc, subnet: vpc.publicSubnets[0]! });
  new NetFW.ContainerAssociation(stack, 'Containers', {
    type: NetFW.ContainerType.EKS,
    monitoringConfigurations: [{ clusterArn: token('Cluster') }],
  });
  return [stack, nested];
}

function identitiesOf(stack: Stack): string[] {
  return Object.entries<any>(Template.fromStack(stack).toJSON().Resources)
    .filter(([, { Type }]) => Type.startsWith('AWS::NetworkFirewall::'))
    .flatMap(([id, { Properties }]) => {
      const names = Object.entries(Properties).filter(([key]) => key.endsWith('Name'));
      const numbers = JSON.stringify(Properties).matchAll(/\b(sid|Priority)(?:":|:|","Settings":\[")(\d+)/g);
      return [
        id,
        ...names.map(([, name]) => `${id} name ${JSON.stringify(name)}`),
        ...Array.from(numbers, ([, kind, number]) => `${id} ${kind} ${number}`),
      ];
    });
}

test('the logical IDs, names, sids and priorities of firewalls are as released, and stay when rules are added', () => {
  const lines = oneOfEach(false).flatMap(identitiesOf);
  expectGolden('test/golden/stacks/firewalls.txt', `${lines.join('\n')}\n`, PROMISE);
  expect(oneOfEach(true).flatMap(identitiesOf)).toEqual(expect.arrayContaining(lines));
});
