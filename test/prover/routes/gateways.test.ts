import {
  acl,
  attachment,
  ec2,
  endpointIn,
  explained,
  fateOf,
  firewall,
  holds,
  internetGateway,
  natGateway,
  proofOf,
  ref,
  route,
  subnet,
  templateOf,
  vpc,
} from '../../support/network-templates';

const ANY = '0.0.0.0/0';
const [TO_GATEWAY, TO_NAT, TO_TRANSIT] = [
  { GatewayId: ref('Gateway') },
  { NatGatewayId: ref('Nat') },
  { TransitGatewayId: ref('Transit') },
];
const QUIET = 'alert tcp any any -> any 23 (flow:to_server; sid:1;)';
const messagesOf = (list) => list.map(({ message }) => message).join('\n');

const BASE = {
  ...vpc('Vpc', '10.0.0.0/16'),
  ...internetGateway('Gateway', 'Vpc'),
  ...subnet('Front', 'Vpc', '10.0.0.0/24'),
  ...subnet('Back', 'Vpc', '10.0.1.0/24'),
  ...route('Front', ANY, TO_GATEWAY),
  ...route('Back', ANY, TO_NAT),
};

describe('a regional NAT gateway', () => {
  const REGIONAL = { ...BASE, ...ec2('Nat', 'NatGateway', { VpcId: ref('Vpc'), AvailabilityMode: 'regional' }) };
  const natRoute = (DestinationCidrBlock, target) =>
    ec2('NatRoute', 'Route', {
      RouteTableId: { 'Fn::GetAtt': ['Nat', 'RouteTableId'] },
      DestinationCidrBlock,
      ...target,
    });
  const guard = (rules, onward) => ({
    ...subnet('Guard', 'Vpc', '10.0.9.0/28'),
    ...firewall('Vpc', ['Guard'], rules),
    ...route('Guard', ANY, onward),
  });

  test('carries three protocols out, and says what it takes for granted', () => {
    const { holds: isProved, assumptions } = proofOf(
      templateOf(REGIONAL),
      'allows tcp, udp, icmp from Back to internet',
    );
    expect([isProved, messagesOf(assumptions)]).toEqual([true, expect.stringContaining('regional NAT gateway')]);
    expect(fateOf(templateOf(REGIONAL), '47 from Back to internet')).toBe('gateway request');
    expect(fateOf(templateOf(REGIONAL), 'tcp from Back to 192.168.1.1')).toBe('route request');
  });

  test('needs a route that takes replies to the firewall before it', () => {
    const inspected = { ...REGIONAL, ...guard(QUIET, TO_NAT), ...route('Back', ANY, endpointIn('a')) };
    expect(fateOf(templateOf(inspected), 'tcp from Back to internet')).toBe('asymmetry request');
    const sound = templateOf(inspected, natRoute('10.0.1.0/24', endpointIn('a')));
    expect(holds(sound, 'allows tcp from Back to internet')).toBe(true);
    expect(holds(sound, 'inspects ip from Back to internet')).toBe(true);
  });

  test('serves the spokes of a transit gateway that its table routes back to', () => {
    const central = {
      ...REGIONAL,
      ...ec2('Transit', 'TransitGateway', {
        DefaultRouteTableAssociation: 'disable',
        DefaultRouteTablePropagation: 'disable',
      }),
      ...ec2('Table', 'TransitGatewayRouteTable', { TransitGatewayId: ref('Transit') }),
      ...vpc('Spoke', '10.1.0.0/16'),
      ...subnet('App', 'Spoke', '10.1.0.0/24'),
      ...route('App', ANY, TO_TRANSIT),
      ...attachment('Vpc', ['Back']),
      ...attachment('Spoke', ['App']),
    };
    for (const [id, DestinationCidrBlock] of [
      ['Vpc', ANY],
      ['Spoke', '10.1.0.0/16'],
    ]) {
      const link = { TransitGatewayRouteTableId: ref('Table'), TransitGatewayAttachmentId: ref(`${id}Attachment`) };
      Object.assign(
        central,
        ec2(`${id}Uses`, 'TransitGatewayRouteTableAssociation', link),
        ec2(`To${id}`, 'TransitGatewayRoute', { ...link, DestinationCidrBlock }),
      );
    }
    expect(fateOf(templateOf(central), 'tcp from App to internet')).toBe('route reply');
    expect(holds(templateOf(central, natRoute('10.0.0.0/8', TO_TRANSIT)), 'allows tcp from App to internet')).toBe(
      true,
    );
  });

  test('a firewall behind it blocks only what it drops from any address', () => {
    const behind = (source) =>
      templateOf(
        REGIONAL,
        guard(`drop tcp ${source} any -> any 25 (flow:to_server; sid:1;)`, TO_GATEWAY),
        natRoute(ANY, endpointIn('a')),
      );
    expect(holds(behind('any'), 'blocks tcp from Back to internet port 25')).toBe(true);
    expect(holds(behind('10.0.0.0/16'), 'blocks tcp from Back to internet port 25')).toBe('unknown');
    expect(messagesOf(explained(behind('any'), 'tcp from Back to internet port 443').reasons)).toContain(
      'the way back to the regional NAT gateway',
    );
  });

  test("its replies pass an internet gateway's routes for subnets, but perhaps no wider one", () => {
    const edged = (range) =>
      templateOf(
        REGIONAL,
        guard(QUIET, TO_GATEWAY),
        ec2('EdgeTable', 'RouteTable', { VpcId: ref('Vpc') }),
        ec2('Edge', 'GatewayRouteTableAssociation', { GatewayId: ref('Gateway'), RouteTableId: ref('EdgeTable') }),
        route('Edge', range, endpointIn('a')),
      );
    expect(fateOf(edged('10.0.0.0/24'), 'tcp from Back to internet')).toBe('allow');
    expect(fateOf(edged('10.0.0.0/16'), 'tcp from Back to internet')).toBe('unknown');
  });
});

describe('Block Public Access', () => {
  const block = (InternetGatewayBlockMode, rest = {}) =>
    ec2('Block', 'VPCBlockPublicAccessOptions', { InternetGatewayBlockMode }, rest);
  const exclusion = (InternetGatewayExclusionMode, subject: object = { VpcId: ref('Vpc') }) =>
    ec2('Exclusion', 'VPCBlockPublicAccessExclusion', { InternetGatewayExclusionMode, ...subject });
  const [BOTH, INGRESS] = [block('block-bidirectional'), block('block-ingress')];

  // The verdicts are for a connection that comes in, one that leaves directly, and one that leaves by the NAT gateway.
  test.each([
    ['in both directions', BOTH, 'block block block'],
    ['for ingress', INGRESS, 'block block allow'],
    ['with the VPC excluded', { ...BOTH, ...exclusion('allow-bidirectional') }, 'allow allow allow'],
    ['with the VPC excluded for egress', { ...BOTH, ...exclusion('allow-egress') }, 'block unknown allow'],
    [
      'with a subnet excluded',
      { ...BOTH, ...exclusion('allow-bidirectional', { SubnetId: ref('Front') }) },
      'unknown unknown unknown',
    ],
    [
      'with another VPC excluded',
      { ...BOTH, ...vpc('Far', '10.1.0.0/16'), ...exclusion('allow-bidirectional', { VpcId: ref('Far') }) },
      'block block block',
    ],
    ['under a condition', block('block-ingress', { Condition: 'Maybe' }), 'unknown unknown allow'],
    ['in a mode that is not known', block(ref('Unset')), 'unknown unknown unknown'],
  ])('%s', (_, setting, verdicts) => {
    const network = templateOf(BASE, natGateway('Nat', 'Front'), setting);
    const phrases = ['internet to Front', 'Front to internet', 'Back to internet'];
    expect(phrases.map((ends) => explained(network, `tcp from ${ends}`).verdict).join(' ')).toBe(verdicts);
  });

  test('is named as what blocks', () => {
    const { blockedBy } = explained(templateOf(BASE, natGateway('Nat', 'Front'), BOTH), 'tcp from Back to internet');
    expect(blockedBy).toEqual({ type: 'gateway', id: 'Block', direction: 'request' });
  });
});

describe('an address of a VPC that is in no subnet', () => {
  const NETWORK = {
    ...BASE,
    ...natGateway('Nat', 'Front'),
    ...vpc('Peer', '10.1.0.0/16'),
    ...subnet('Far', 'Peer', '10.1.0.0/24'),
    ...ec2('Peering', 'VPCPeeringConnection', { VpcId: ref('Vpc'), PeerVpcId: ref('Peer') }),
    ...route('Front', '10.1.0.0/16', { VpcPeeringConnectionId: ref('Peering') }),
  };

  test.each([
    ['Front to 10.0.200.1', 'route Vpc has no subnet with that address'],
    ['Front to 10.1.200.1', 'route Peer has no subnet with that address'],
    ['Far to 10.0.200.1', 'route FarTable has no route for it'],
  ])('is explained from %s', (ends, stop) => {
    const { verdict, hops } = explained(templateOf(NETWORK), `tcp from ${ends}`);
    const { type, id, detail } = hops!.at(-1)!;
    expect([verdict, `${type} ${id} ${detail}`]).toEqual(['block', stop]);
  });

  test('needs no choice between two VPCs that both have it', () => {
    expect(fateOf(templateOf(NETWORK, vpc('Twin', '10.1.0.0/16')), 'tcp from Front to 10.1.200.1')).toBe(
      'route request',
    );
  });

  test('meets the filters on the way first', () => {
    expect(fateOf(templateOf(NETWORK, acl('Front', 'Vpc', [])), 'tcp from Front to 10.0.200.1')).toBe(
      'network-acl request',
    );
  });

  test('may be in a subnet whose range is not known', () => {
    expect(fateOf(templateOf(NETWORK, subnet('Loose', 'Vpc', ref('Unset'))), 'tcp from Front to 10.0.200.1')).toBe(
      'unknown',
    );
  });

  test('sends nothing, and counts for nothing in a claim', () => {
    expect(() => explained(templateOf(NETWORK), 'tcp from 10.0.200.1 to Front')).toThrow('in no subnet');
    expect(holds(templateOf(NETWORK), 'allows tcp from Front to 10.0.0.0/16')).toBe(true);
  });
});
