import { pathsFrom } from '../../../src/prover/routes/route-paths';
import { readSource } from '../../../src/readers/read-source';
import { Topology } from '../../../src/services/vpc/topology';

const ec2 = (type: string, Properties: object) => ({ Type: `AWS::EC2::${type}`, Properties });
const VpcId = { Ref: 'Vpc' };

/** How the walks from a subnet end, when its default route leads to a firewall and some resources have more properties. */
function endings(more: Record<string, object>) {
  const endpoint = {
    'Fn::Select': [1, { 'Fn::Split': [':', { 'Fn::Select': [0, { 'Fn::GetAtt': ['Firewall', 'EndpointIds'] }] }] }],
  };
  const subnet = (name: string, CidrBlock: string, target: object) => ({
    [name]: ec2('Subnet', { VpcId, CidrBlock }),
    [`${name}Table`]: ec2('RouteTable', { VpcId }),
    [`${name}Use`]: ec2('SubnetRouteTableAssociation', {
      SubnetId: { Ref: name },
      RouteTableId: { Ref: `${name}Table` },
    }),
    [`${name}Route`]: ec2('Route', {
      RouteTableId: { Ref: `${name}Table` },
      DestinationCidrBlock: '0.0.0.0/0',
      ...target,
    }),
  });
  const Resources: Record<string, any> = {
    Vpc: ec2('VPC', { CidrBlock: '10.0.0.0/16' }),
    Gateway: ec2('InternetGateway', {}),
    Attached: ec2('VPCGatewayAttachment', { VpcId, InternetGatewayId: { Ref: 'Gateway' } }),
    ...subnet('App', '10.0.0.0/24', { VpcEndpointId: endpoint }),
    ...subnet('Edge', '10.0.1.0/24', { GatewayId: { Ref: 'Gateway' } }),
    Firewall: {
      Type: 'AWS::NetworkFirewall::Firewall',
      Properties: { VpcId, SubnetMappings: [{ SubnetId: { Ref: 'Edge' } }] },
    },
    Host: ec2('Instance', { SubnetId: { Ref: 'App' } }),
  };
  for (const [id, properties] of Object.entries(more)) Object.assign(Resources[id].Properties, properties);
  const topology = new Topology(readSource({ file: 'stack.json', text: JSON.stringify({ Resources }) }).network);
  const app = topology.all('subnet').find(({ id }) => id === 'App')!;
  return pathsFrom(topology, app).map(({ ending, doubt }) => (doubt ? `${ending}: ${doubt}` : ending));
}

test('a property that is not known, on a resource off the way, changes nothing', () => {
  expect(endings({ Host: { Teleportation: true } }).sort()).toEqual(['internet', 'local']);
});

test.each(['Vpc', 'App', 'AppRoute', 'EdgeTable', 'Firewall', 'Gateway'])(
  'one on %s makes the way out unknown',
  (id) => {
    const found = endings({ [id]: { Teleportation: true } });
    expect(found).toContain(
      `unknown: it depends on the property 'Teleportation' of ${id}, which rulekit does not know`,
    );
    expect(found).not.toContain('internet');
  },
);

test('the way beyond a proxy firewall is unknown', () => {
  expect(endings({ Firewall: { NoSourcePreservation: true } }).sort()).toEqual([
    'local',
    expect.stringContaining('the proxy Firewall'),
  ]);
});
