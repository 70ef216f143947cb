import { App } from 'aws-cdk-lib/core';
import { inspectedEgressStack } from '../../examples/inspected-egress/stack';
import { expectRefusal, rulekit, useScratchFolder, writeFiles } from '../support/command';

useScratchFolder();

const resource = (type, Properties = {}) => ({ Type: `AWS::EC2::${type}`, Properties });
const ref = (Ref) => ({ Ref });

/** A VPC of three subnets on one table, whose default route leads to the transit gateway unless it is cut off. */
function spoke(name, octet, isRouted = true) {
  const VpcId = ref(name);
  const subnets = [0, 1, 2].flatMap((index) => [
    [
      `${name}Net${index}`,
      resource('Subnet', { VpcId, CidrBlock: `10.${octet}.${index}.0/24`, AvailabilityZone: 'eu-west-1a' }),
    ],
    [
      `${name}Use${index}`,
      resource('SubnetRouteTableAssociation', {
        SubnetId: ref(`${name}Net${index}`),
        RouteTableId: ref(`${name}Table`),
      }),
    ],
  ]);
  const route = {
    RouteTableId: ref(`${name}Table`),
    DestinationCidrBlock: '0.0.0.0/0',
    TransitGatewayId: ref('Transit'),
  };
  return {
    [name]: resource('VPC', { CidrBlock: `10.${octet}.0.0/16` }),
    [`${name}Table`]: resource('RouteTable', { VpcId }),
    [`${name}Link`]: resource('TransitGatewayAttachment', {
      VpcId,
      TransitGatewayId: ref('Transit'),
      SubnetIds: [ref(`${name}Net0`)],
    }),
    ...Object.fromEntries(subnets),
    ...(isRouted && { [`${name}Out`]: resource('Route', route) }),
  };
}

function writeNetwork(...spokes) {
  writeFiles({ 'network.json': { Resources: Object.assign({ Transit: resource('TransitGateway') }, ...spokes) } });
}

const mermaid = async (...flags) => (await rulekit('draw', 'network.json', '--format', 'mermaid', ...flags)).out;

/** The first line of each box that is outlined in a colour. */
function outlined(chart, colour) {
  const ids = [...chart.matchAll(new RegExp(`style (n\\d+) stroke:${colour}`, 'g'))].map(([, id]) => id);
  return ids.map((id) => new RegExp(`${id}\\("(\\w+)`).exec(chart)![1]);
}

const [GREEN, RED] = ['#1a7f37', '#cf222e'];

test('alike subnets and spokes are drawn once, and one that differs is not', async () => {
  writeNetwork(...Array.from({ length: 50 }, (_, index) => spoke(`Team${index}`, index)), spoke('Cut', 99, false));
  const chart = await mermaid();
  expect(chart.match(/subgraph v\d+ .*/g)).toEqual([
    'subgraph v0 ["Team0, 10.0.0.0/16"]',
    'subgraph v1 ["Cut, 10.99.0.0/16"]',
  ]);
  expect(chart).toContain('v0note["and 49 more VPCs like it"]');
  expect(chart).toContain('Team0Net0<br>10.0.0.0/24<br>and 2 more subnets like it');
  expect(chart.match(/-->\|"0.0.0.0\/0"\|/g)).toHaveLength(1);
});

test('the way of a connection is marked, and its ends are never folded', async () => {
  writeNetwork(...Array.from({ length: 6 }, (_, index) => spoke(`Team${index}`, index)));
  const chart = await mermaid('--traffic', 'tcp from Team4Net2 to Team5Net1 port 22');
  expect(outlined(chart, GREEN)).toEqual(['Team4Net2', 'Team5Net0', 'Team5Net1', 'Transit']);
  expect(chart.match(/linkStyle/g)).toHaveLength(3);
  expect(chart).toContain('and 3 more VPCs like it');
});

test.each([
  ['request', 'tcp from CutNet1 to OpenNet1 port 22'],
  ['reply', 'tcp from OpenNet1 to CutNet1 port 22'],
])('the place where the %s stops is marked, with the cause', async (direction, traffic) => {
  writeNetwork(spoke('Open', 1), spoke('Cut', 2, false));
  const chart = await mermaid('--traffic', traffic);
  expect(outlined(chart, RED)).toEqual(['CutNet1']);
  expect(chart).toMatch(new RegExp(`the ${direction} stops.* CutTable has no route`));
});

test("a user's name stays text in both formats", async () => {
  const name = '"]; <script>&lt;\\N `x` %%{init}%%\nend';
  const Metadata = { 'aws:cdk:path': `Stack/${name}/Resource` };
  writeFiles({
    'network.json': { Resources: { Vpc: { ...resource('VPC', { CidrBlock: '10.0.0.0/16' }), Metadata } } },
  });
  expect(await mermaid()).toMatch(/^flowchart TB\n {2}subgraph v0 \["[\w #;,./ˋ]+"\]\n {2}end\n {2}style .*\n$/);
  const { out } = await rulekit('draw', 'network.json');
  expect(out).toContain('&quot;]; &lt;script&gt;&amp;lt;\\N `x` %%{init}%%\\u{a}end');
  expect(out).not.toContain('<script');
});

test.each([
  ['app_a-1.b', 'app#95;a-1.b'],
  ['_app_', '#8288;#65279;#95;#65279;app#65279;#95;#65279;'],
  ['1. app', '#8288;1. app'],
  ['- app', '#8288;- app'],
  ['www.example.com', 'www#8288;.example.com'],
  ['a $$b$$', 'a #36;#8288;#36;b#36;#8288;#36;'],
  ['fa:fa-car', 'fa#58;#8288;fa-car'],
])('Mermaid finds no Markdown, formula or icon in %s', async (name, label) => {
  const Metadata = { 'aws:cdk:path': `Stack/${name}/Resource` };
  writeFiles({
    'network.json': { Resources: { Vpc: { ...resource('VPC', { Ipv4IpamPoolId: 'ipam-pool-1' }), Metadata } } },
  });
  expect(await mermaid()).toContain(`["${label}"]`);
});

test('a destination that the traffic never gets to is drawn by itself', async () => {
  writeNetwork(spoke('Cut', 9, false), ...Array.from({ length: 6 }, (_, index) => spoke(`Team${index}`, index)));
  expect(await mermaid('--traffic', 'tcp from CutNet1 to Team5Net1 port 22')).toContain('"Team5Net1<br>10.5.1.0/24"');
});

test('a gateway is drawn though its VPC is declared elsewhere and has no subnet here', async () => {
  writeNetwork(spoke('App', 1), {
    Door: resource('InternetGateway'),
    Hinge: resource('VPCGatewayAttachment', { VpcId: 'vpc-0123abcd', InternetGatewayId: ref('Door') }),
  });
  expect(await mermaid()).toMatch(/\["a VPC that is declared elsewhere"\]\n +n\d+\("Door<br>internet gateway"\)/);
});

test("a route whose gateway is 'local' leads to no box", async () => {
  const route = { RouteTableId: ref('AppTable'), DestinationCidrBlock: '10.1.0.0/16', GatewayId: 'local' };
  writeNetwork(spoke('App', 1));
  const plain = await mermaid();
  writeNetwork(spoke('App', 1), { Local: resource('Route', route) });
  expect(await mermaid()).toBe(plain);
});

test('an empty zone has no frame, and what XML forbids is kept out of the SVG', async () => {
  const subnet = resource('Subnet', { VpcId: ref('App'), CidrBlock: '10.1.9.0/24', AvailabilityZone: '' });
  writeNetwork(spoke('App', 1), { Odd: { ...subnet, Metadata: { 'aws:cdk:path': 'Stack/a\uffffb/Resource' } } });
  expect(await mermaid()).not.toContain('[""]');
  expect((await rulekit('draw', 'network.json')).out).toContain('>a\ufffdb<');
});

test('a file with no network is refused', async () => {
  writeFiles({ 'a.rules': 'drop tcp any any -> any 23 (sid:1;)' });
  await expectRefusal(['draw', 'a.rules'], 'there is no VPC to draw');
});

test('a connection that a firewall drops by name stops there, though its handshake went further', async () => {
  inspectedEgressStack(
    new App({ outdir: 'cdk.out', context: { 'aws:cdk:enable-path-metadata': true } }),
  ).node.root.synth();
  const traffic = 'tls from AppA to internet port 443 host example.net';
  const { out } = await rulekit('draw', 'cdk.out', '--format', 'mermaid', '--traffic', traffic);
  expect([outlined(out, GREEN), outlined(out, RED)]).toEqual([['AppA'], ['InspectionA']]);
});
