import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { rulekit, type Process, type Row, type Workspace } from '../row';

type Resources = Record<string, { Type: string; Properties: object }>;

const ZONES = ['a', 'b', 'c'];
const ANY_TO_ANY =
  'ip from 10.0.0.0/8 to 10.0.0.0/8 unless ip from 10.0.0.0/9 to 10.0.0.0/9 or ip from 10.128.0.0/9 to 10.128.0.0/9';
const ref = (id: string): object => ({ Ref: id });
const ec2 = (id: string, type: string, Properties: object): Resources => ({
  [id]: { Type: `AWS::EC2::${type}`, Properties },
});

/** A subnet with a table of its own and, if it has a target, a default route. */
function subnet(id: string, vpc: string, cidr: string, zone: string, target?: object): Resources {
  const RouteTableId = ref(`${id}Table`);
  return {
    ...ec2(id, 'Subnet', { VpcId: ref(vpc), CidrBlock: cidr, AvailabilityZone: `eu-west-1${zone}` }),
    ...ec2(`${id}Table`, 'RouteTable', { VpcId: ref(vpc) }),
    ...ec2(`${id}Association`, 'SubnetRouteTableAssociation', { SubnetId: ref(id), RouteTableId }),
    ...(target && ec2(`${id}Default`, 'Route', { RouteTableId, DestinationCidrBlock: '0.0.0.0/0', ...target })),
  };
}

function attachment(vpc: string, table: string, Options?: object): Resources {
  const SubnetIds = ZONES.map((zone) => ref(`${vpc}Link${zone}`));
  return {
    ...ec2(`${vpc}Attachment`, 'TransitGatewayAttachment', {
      TransitGatewayId: ref('Transit'),
      VpcId: ref(vpc),
      SubnetIds,
      Options,
    }),
    ...ec2(`${vpc}Association`, 'TransitGatewayRouteTableAssociation', {
      TransitGatewayAttachmentId: ref(`${vpc}Attachment`),
      TransitGatewayRouteTableId: ref(table),
    }),
  };
}

/** The firewall lets a handshake through before it drops, so the proof has to walk every reply too. */
function hub(): Resources {
  const endpoints = { 'Fn::Join': [',', { 'Fn::GetAtt': ['Firewall', 'EndpointIds'] }] };
  const endpointIn = (zone: string): object => ({
    'Fn::Select': [0, { 'Fn::Split': [',', { 'Fn::Select': [1, { 'Fn::Split': [`eu-west-1${zone}:`, endpoints] }] }] }],
  });
  const [forward, strict] = [['aws:forward_to_sfe'], { RuleOrder: 'STRICT_ORDER' }];
  const RulesString = 'pass ip 10.0.0.0/9 any -> 10.0.0.0/9 any (flow:to_server; sid:1;)';
  const firewall = (type: string, Properties: object): Resources => ({
    [type]: { Type: `AWS::NetworkFirewall::${type}`, Properties },
  });
  return Object.assign(
    ec2('Transit', 'TransitGateway', {
      DefaultRouteTableAssociation: 'disable',
      DefaultRouteTablePropagation: 'disable',
    }),
    ...['Spokes', 'Inspected'].map((id) => ec2(id, 'TransitGatewayRouteTable', { TransitGatewayId: ref('Transit') })),
    ec2('Hub', 'VPC', { CidrBlock: '100.64.0.0/16' }),
    ...ZONES.flatMap((zone, index) => [
      subnet(`HubLink${zone}`, 'Hub', `100.64.0.${16 * index}/28`, zone, { VpcEndpointId: endpointIn(zone) }),
      subnet(`HubGuard${zone}`, 'Hub', `100.64.1.${16 * index}/28`, zone, { TransitGatewayId: ref('Transit') }),
    ]),
    attachment('Hub', 'Inspected', { ApplianceModeSupport: 'enable' }),
    ec2('ToHub', 'TransitGatewayRoute', {
      TransitGatewayRouteTableId: ref('Spokes'),
      DestinationCidrBlock: '0.0.0.0/0',
      TransitGatewayAttachmentId: ref('HubAttachment'),
    }),
    firewall('RuleGroup', {
      RuleGroupName: 'rules',
      Type: 'STATEFUL',
      Capacity: 10,
      RuleGroup: { RulesSource: { RulesString }, StatefulRuleOptions: strict },
    }),
    firewall('FirewallPolicy', {
      FirewallPolicyName: 'policy',
      FirewallPolicy: {
        StatelessDefaultActions: forward,
        StatelessFragmentDefaultActions: forward,
        StatefulEngineOptions: strict,
        StatefulRuleGroupReferences: [{ ResourceArn: ref('RuleGroup'), Priority: 1 }],
        StatefulDefaultActions: ['aws:drop_established'],
      },
    }),
    firewall('Firewall', {
      FirewallName: 'firewall',
      FirewallPolicyArn: ref('FirewallPolicy'),
      VpcId: ref('Hub'),
      SubnetMappings: ZONES.map((zone) => ({ SubnetId: ref(`HubGuard${zone}`) })),
    }),
  );
}

function spoke(vpc: string, prefix: string): Resources {
  const toTransit = { TransitGatewayId: ref('Transit') };
  return Object.assign(
    ec2(vpc, 'VPC', { CidrBlock: `${prefix}.0.0/16` }),
    ...ZONES.flatMap((zone, index) => [
      subnet(`${vpc}Link${zone}`, vpc, `${prefix}.${2 * index}.0/28`, zone, toTransit),
      subnet(`${vpc}App${zone}`, vpc, `${prefix}.${10 + 2 * index}.0/24`, zone, toTransit),
    ]),
    attachment(vpc, 'Spokes'),
    ec2(`${vpc}Propagation`, 'TransitGatewayRouteTablePropagation', {
      TransitGatewayAttachmentId: ref(`${vpc}Attachment`),
      TransitGatewayRouteTableId: ref('Inspected'),
    }),
  );
}

export function rows({ scratch }: Pick<Workspace, 'scratch'>): Row[] {
  const verify = (count: number): Process => {
    const names = (tier: string): string[] => Array.from({ length: count / 2 }, (_, index) => `${tier}${index}`);
    const spokes = [
      ...names('Prod').map((name, index) => spoke(name, `10.${index}`)),
      ...names('Dev').map((name, index) => spoke(name, `10.${128 + index}`)),
    ];
    const folder = path.join(scratch, `spokes${count}`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      path.join(folder, 'network.template.json'),
      JSON.stringify({ Resources: Object.assign(hub(), ...spokes) }, null, 1),
    );
    const claim = `ip from ${names('Prod').join(', ')} to ${names('Dev').join(', ')}`;
    return rulekit('verify', `spokes${count}`, '--network', '--blocks', claim, '--format', 'json');
  };
  const row = {
    work: 'verify that no Prod spoke reaches a Dev spoke, over 200 spokes of six subnets',
    ours: verify(200),
    isRight: (output: string) => /"holds": *true/.test(output),
  };
  // Every spoke is at both ends of this claim, which leaves out only the pairs that the firewall lets through.
  const anyToAny = (count: number): Process =>
    rulekit('verify', `spokes${count}`, '--network', '--blocks', ANY_TO_ANY, '--format', 'json');
  return [
    { ...row, peerName: 'over 20 spokes', peer: verify(20), maxRatio: 15 },
    { ...row, peerName: 'lint of the same files', peer: rulekit('lint', 'spokes200', '--format', 'json'), maxRatio: 5 },
    {
      ...row,
      work: 'verify a claim from any spoke to any other, over 200 spokes',
      ours: anyToAny(200),
      peerName: 'over 20 spokes',
      peer: anyToAny(20),
      maxRatio: 15,
    },
  ];
}
