import fc from 'fast-check';
import { IpSet } from '../../../src/ip/ip-set';
import { describePath, pathsOf } from '../../../src/prover/routes/egress';
import { pathsFrom } from '../../../src/prover/routes/route-paths';
import { readSource } from '../../../src/readers/read-source';
import { Topology } from '../../../src/services/vpc/topology';
import { network } from '../../../src/testing/arbitraries/networks';
import {
  attachment,
  ec2,
  internetGateway,
  natGateway,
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
const BASE = {
  ...vpc('Vpc', '10.0.0.0/16'),
  ...subnet('App', 'Vpc', '10.0.1.0/24'),
  ...internetGateway('Gateway', 'Vpc'),
};

/** The paths from the subnet `App` to some addresses, in words. */
function pathsTo(destination, ...parts) {
  const topology = new Topology(readSource(templateOf(BASE, ...parts)).network);
  const app = topology.all('subnet').find(({ id }) => id === 'App')!;
  return pathsOf(pathsFrom(topology, app), () => 'elsewhere')
    .filter(({ addresses }) => addresses.overlaps(destination))
    .map((path) => describePath({ ...path, addresses: IpSet.of(destination) }).replace(/^\S+ -> /, ''));
}

test('every address has a path, and the paths that are certain do not overlap', () => {
  fc.assert(
    fc.property(network({ maxMistakes: 3 }), fc.nat(), ({ template }, pick) => {
      const routes = Object.keys(template.Resources).filter((id) => template.Resources[id].Type === 'AWS::EC2::Route');
      const id = routes[pick % routes.length];
      const conditional = id ? { [id]: { ...template.Resources[id], Condition: 'Maybe' } } : {};
      const topology = new Topology(readSource(templateOf(template.Resources, conditional)).network);
      for (const from of topology.all('subnet')) {
        const paths = pathsFrom(topology, from);
        expect(String(IpSet.of(paths.map(({ addresses }) => addresses)))).toBe(from.ipv6 ? '0.0.0.0/0, ::/0' : ANY);
        for (const path of paths.filter(({ doubt }) => !doubt)) {
          expect(paths.filter(({ addresses }) => addresses.overlaps(path.addresses))).toHaveLength(1);
        }
      }
    }),
    { numRuns: 15 },
  );
});

test('a conditional route casts doubt on the addresses that it can take, and on no others', () => {
  const routes = [
    route('App', ANY, TO_GATEWAY),
    route('App', '192.168.0.0/16', { GatewayId: 'vgw-0123456789abcdef0' }, { Condition: 'Maybe' }),
  ];
  const doubt = '(it depends on whether AppTo192x168x0x0x16 is deployed)';
  expect(pathsTo('8.8.8.8', ...routes)).toEqual(['internet-gateway Gateway -> internet']);
  expect(pathsTo('192.168.0.1', ...routes)).toEqual([
    `vpn-gateway elsewhere -> external ${doubt}`,
    `internet-gateway Gateway -> internet ${doubt}`,
  ]);
});

test("a gateway endpoint takes its service's addresses, and leaves the others' way certain", () => {
  const endpoint = ec2('Storage', 'VPCEndpoint', {
    VpcId: ref('Vpc'),
    ServiceName: 'com.amazonaws.eu-west-1.s3',
    RouteTableIds: [ref('AppTable')],
  });
  expect(pathsTo('8.8.8.8', endpoint)).toEqual([
    'dropped (no route matches)',
    "endpoint Storage -> service (only the service's own addresses go this way)",
  ]);
  expect(pathsTo('192.168.0.1', endpoint)).toEqual(['dropped (no route matches)']);
});

test('a peer takes its own addresses and no others', () => {
  const peered = [
    vpc('Peer', '10.1.0.0/16'),
    ec2('Peering', 'VPCPeeringConnection', { VpcId: ref('Vpc'), PeerVpcId: ref('Peer') }),
    route('App', ANY, { VpcPeeringConnectionId: ref('Peering') }),
  ];
  expect(pathsTo('10.1.2.3', ...peered)).toEqual(['peering Peering -> peer']);
  expect(pathsTo('10.2.2.3', ...peered)).toEqual(['peering Peering -> dropped (a peered VPC passes nothing on)']);
  expect(pathsTo('10.2.2.3', ...peered, vpc('Peer', ref('Unset')))).toEqual(['peering Peering -> peer']);
});

test('a NAT gateway whose subnet routes to it makes a loop', () => {
  expect(pathsTo('8.8.8.8', natGateway('Nat', 'App'), route('App', ANY, TO_NAT))).toEqual([
    'nat-gateway Nat -> dropped (the routes form a loop)',
  ]);
});

test('uncertain routes that all lead to each other end as unknown', () => {
  const names = ['App', ...'BCDEFGHIJ'];
  const knot = names.flatMap((name, index) => [
    subnet(name, 'Vpc', `10.0.${index}.0/24`),
    natGateway(`${name}Nat`, name),
    ...names.map((other) =>
      ec2(`${name}To${other}`, 'Route', {
        RouteTableId: ref(`${name}Table`),
        DestinationCidrBlock: ref('Unset'),
        NatGatewayId: ref(`${other}Nat`),
      }),
    ),
  ]);
  expect(pathsTo('8.8.8.8', ...knot)).toEqual(['unknown (it depends on more paths than can be followed)']);
});

describe('across a transit gateway', () => {
  const link = (id) => ({
    TransitGatewayRouteTableId: ref('Table'),
    TransitGatewayAttachmentId: ref(`${id}Attachment`),
  });
  const toFar = (DestinationCidrBlock) => ec2('ToFar', 'TransitGatewayRoute', { ...link('Far'), DestinationCidrBlock });
  const JOINED = {
    ...ec2('Transit', 'TransitGateway'),
    ...ec2('Table', 'TransitGatewayRouteTable', { TransitGatewayId: ref('Transit') }),
    ...ec2('VpcUses', 'TransitGatewayRouteTableAssociation', link('Vpc')),
    ...ec2('FarUses', 'TransitGatewayRouteTableAssociation', link('Far')),
    ...vpc('Far', '10.1.0.0/16'),
    ...subnet('Link', 'Far', '10.1.0.0/24'),
    ...attachment('Vpc', ['App']),
    ...attachment('Far', ['Link']),
    ...route('App', ANY, TO_TRANSIT),
  };
  const HOP = 'transit-gateway Transit';

  test('its table decides, and then that of the subnet that it delivers in', () => {
    expect(pathsTo('10.1.0.9', JOINED)).toEqual([`${HOP} -> dropped (no route matches)`]);
    expect(pathsTo('10.1.0.9', JOINED, toFar(ANY))).toEqual([`${HOP} -> local`]);
    expect(pathsTo('8.8.8.8', JOINED, toFar(ANY), route('Link', ANY, TO_TRANSIT))).toEqual([
      `${HOP} -> ${HOP} -> dropped (the routes form a loop)`,
    ]);
  });

  test('a packet that comes back to its own subnet is in a loop', () => {
    const back = ec2('Back', 'TransitGatewayRoute', { ...link('Vpc'), DestinationCidrBlock: ANY });
    expect(pathsTo('8.8.8.8', JOINED, back)).toEqual([`${HOP} -> dropped (the routes form a loop)`]);
  });

  test('a zone with no attachment subnet sends nothing', () => {
    expect(
      pathsTo('10.1.0.9', JOINED, subnet('Other', 'Vpc', '10.0.2.0/24', 'b'), attachment('Vpc', ['Other'])),
    ).toEqual([`${HOP} -> dropped (the transit gateway is not attached in this zone)`]);
  });

  test('a VPC whose range is not known may take any address by its propagation', () => {
    const pooled = {
      ...vpc('Far', ref('Unset')),
      ...subnet('Link', 'Far', ref('Other')),
      ...ec2('FarRoutes', 'TransitGatewayRouteTablePropagation', link('Far')),
    };
    expect(pathsTo('10.1.0.9', JOINED, pooled)).toContain(
      `${HOP} -> local (it depends on the routes that FarRoutes brings in)`,
    );
  });
});
