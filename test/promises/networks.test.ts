import { Template } from 'aws-cdk-lib/assertions';
import { GatewayVpcEndpointAwsService, InterfaceVpcEndpointAwsService } from 'aws-cdk-lib/aws-ec2';
import { App, CfnParameter, Stack } from 'aws-cdk-lib/core';
import { AddressFamily, IpAddresses, Ipam, Route, RouteTable } from 'cdk-rulekit/vpc';
import { TEST_ENV, testStack } from '../support/cdk';
import { inspectedNetwork, LAYOUTS, subnetOf, vpcOf } from '../support/network';
import { expectGolden } from './golden';

const PROMISE = 'A changed logical ID replaces a deployed part of a network.';

const idsOf = (stack: Stack) => Object.keys(Template.fromStack(stack).toJSON().Resources).sort();

/** One of everything whose ID is made from content. `grown` adds more ahead of each, and gives the stack a Region. */
function oneOfEach(grown: boolean) {
  const stack = testStack(grown ? { env: TEST_ENV } : {});
  const ipam = new Ipam(stack, 'Ipam');
  const ipamPool = ipam.privateScope.addPool({ addressFamily: AddressFamily.IP_V4, provisionedCidrs: ['10.8.0.0/16'] });
  ipamPool.addPool('Child', { addressFamily: AddressFamily.IP_V4 }).provisionCidr({ netmaskLength: 20 });
  ipam.addScope('Labs');
  const blocks = [
    IpAddresses.ipv4('10.2.0.0/16'),
    IpAddresses.amazonProvidedIpv6(),
    IpAddresses.ipv6({ cidr: '2001:db8::/56', poolId: 'pool' }),
    IpAddresses.ipv4Ipam({ ipamPool, netmaskLength: 20 }),
  ];
  const vpc = vpcOf(stack, '10.0.0.0/16', grown ? [IpAddresses.ipv4('10.1.0.0/16'), ...blocks.reverse()] : blocks);
  const peer = vpcOf(stack, '10.9.0.0/16', [], 'Peer');
  if (grown) subnetOf(peer, 'First', [Route.toPeerVpc({ vpc, destination: '10.0.0.0/16' })]);
  const subnet = subnetOf(vpc, 'App', [
    ...(grown ? [Route.toVpnGateway('192.168.0.0/16')] : []),
    Route.toInternetGateway('0.0.0.0/0'),
    Route.toEgressOnlyInternetGateway('::/0'),
    Route.toVpnGateway(new CfnParameter(stack, 'Office').valueAsString),
    Route.toVpnGateway('pl-0123abcd'),
    Route.toPeerVpc({ vpc: peer, destination: '10.9.0.0/16' }),
    Route.toGatewayEndpoint(GatewayVpcEndpointAwsService.S3),
  ]);
  subnet.routeTable.addRoute(
    Route.toInterfaceEndpoint(InterfaceVpcEndpointAwsService.ECR_DOCKER, { subnets: [subnet] }),
  );
  subnet.routeTable.enableVpnGatewayRoutePropagation();
  subnetOf(vpc, 'Edge', [Route.toCarrierGateway('0.0.0.0/0')], { availabilityZone: 'us-east-1-wl1-bos-wlz-1' });
  return idsOf(stack);
}

function acrossStacks() {
  const app = new App();
  const [one, two] = ['One', 'Two'].map((id, index) => vpcOf(new Stack(app, id), `10.${index}.0.0/16`));
  subnetOf(one, 'App', [Route.toPeerVpc({ vpc: two, destination: '10.1.0.0/16' })]);
  subnetOf(two, 'App', [Route.toPeerVpc({ vpc: one, destination: '10.0.0.0/16' })]);
  new RouteTable(one.stack, 'Far', { vpc: two, routes: [Route.toGatewayEndpoint(GatewayVpcEndpointAwsService.S3)] });
  return idsOf(one.stack).filter((id) => /Peering|Endpoint/.test(id));
}

test('a network that grows keeps every logical ID', () => {
  expect(oneOfEach(true)).toEqual(expect.arrayContaining(oneOfEach(false)));
});

test('the logical IDs of networks are as released', () => {
  const layouts = LAYOUTS.flatMap((layout) => {
    const { vpc } = inspectedNetwork(testStack(), { layout, zones: ['us-east-1a'], spokes: 1, ipv6: true });
    return ['', `# ${layout}`, ...idsOf(vpc.stack)];
  });
  const lines = ['# One of each', ...oneOfEach(false), '', '# Across stacks', ...acrossStacks(), ...layouts];
  expectGolden('test/golden/stacks/networks.txt', `${lines.join('\n')}\n`, PROMISE);
});
