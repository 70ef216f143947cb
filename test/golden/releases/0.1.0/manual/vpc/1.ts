import { App, Stack } from 'aws-cdk-lib';
import { Egress, IpAddresses, NatGateway, Route, VpcV2 } from 'cdk-rulekit/vpc';

const app = new App();
const stack = new Stack(app, 'Network');
const vpc = new VpcV2(stack, 'Vpc', {
  primaryAddressBlock: IpAddresses.ipv4('10.0.0.0/16'),
  secondaryAddressBlocks: [IpAddresses.amazonProvidedIpv6()],
});

const web = vpc.addSubnet('Web', { availabilityZone: 'usw2-az1', cidrBlock: '10.0.0.0/24' });
web.routeTable.addRoute(Route.toInternetGateway('0.0.0.0/0'));

const routeTable = vpc.addRouteTable('Private', {
  routes: [
    Route.to({ destination: '0.0.0.0/0', target: new NatGateway(vpc, 'Nat', { subnet: web }) }),
    Route.toEgressOnlyInternetGateway('::/0'),
  ],
});
const jobs = vpc.addSubnet('Jobs', {
  availabilityZone: 'usw2-az1',
  prefixLength: 20,
  ipv6PrefixLength: 64,
  routeTable,
});

console.log(jobs.ipv4CidrBlock); // 10.0.16.0/20
console.log(
  Egress.of(jobs)
    .to('8.8.8.8')[0]
    ?.hops.map((hop) => hop.type),
); // nat-gateway, internet-gateway
app.synth();
