import * as ec2 from 'aws-cdk-lib/aws-ec2';
import { App, Stack } from 'aws-cdk-lib/core';
import { AddressFamily, InspectionHub, IpAddresses, Ipam, VpcV2 } from 'cdk-rulekit/vpc';
import { TEST_ENV } from './cdk';
import { policyOf, ZONES } from './network';

export const OTHER_ENV = { ...TEST_ENV, account: '222222222222' };
export const IPV6_RANGE = '2001:db8::/32';

export interface HubForm {
  /** Whether the firewall is on the gateway itself. */
  attached?: boolean;
  nat?: boolean;
  ipv6?: boolean;
  zones?: number;
}

export interface SpokeForm {
  kind?: 'own' | 'stock' | 'ipam';
  place?: 'hub' | 'stack' | 'account';
  zones?: number;
  ipv6?: boolean;
}

function tier(vpc: VpcV2, name: string, zones: number, ipv6?: boolean) {
  return ZONES.slice(0, zones).map((availabilityZone, index) =>
    vpc.addSubnet(`${name}${index}`, { availabilityZone, prefixLength: 24, ipv6PrefixLength: ipv6 ? 64 : undefined }),
  );
}

const ipv6Block = (number: number) => IpAddresses.ipv6({ cidr: `2001:db8:${number}::/56`, poolId: 'ipv6pool-ec2-1' });

/** A hub in an app of its own, whose policy passes everything until it is given rules. */
export function hubOf({ attached = false, nat = true, ipv6 = false, zones = 2 }: HubForm = {}, more: object = {}) {
  const lookups = [TEST_ENV, OTHER_ENV].map(({ account, region }) => [
    `availability-zones:account=${account}:region=${region}`,
    ZONES,
  ]);
  const app = new App({ context: Object.fromEntries(lookups) });
  const stack = new Stack(app, 'Network', { env: TEST_ENV });
  const policy = policyOf(stack);
  const blocks = {
    primaryAddressBlock: IpAddresses.ipv4('10.0.0.0/16'),
    secondaryAddressBlocks: ipv6 ? [ipv6Block(0)] : [],
  };
  const vpc = attached && !nat ? undefined : new VpcV2(stack, 'Inspection', blocks);
  const hub = new InspectionHub(stack, 'Hub', {
    policy,
    vpc,
    internalRanges: ['10.0.0.0/8', ...(ipv6 ? [IPV6_RANGE] : [])],
    firewallSubnets: attached ? undefined : tier(vpc!, 'Firewall', zones, ipv6),
    availabilityZoneIds: attached ? ['use1-az1', 'use1-az2'] : undefined,
    attachmentSubnets: vpc && tier(vpc, 'Transit', zones, ipv6),
    natSubnets: nat ? tier(vpc!, 'Nat', zones) : undefined,
    ...more,
  });
  return { app, stack, policy, vpc, hub };
}

/** A VPC called `Spoke<number>` in 10.<number>.0.0/16, as `addSpoke` takes it. */
export function spokeOf(hubStack: Stack, number: number, form: SpokeForm = {}) {
  const { kind = 'own', place = 'stack', zones = 2, ipv6 = false } = form;
  const env = place === 'account' ? OTHER_ENV : TEST_ENV;
  const stack = place === 'hub' ? hubStack : new Stack(hubStack.node.root, `Team${number}`, { env });
  const [id, cidr] = [`Spoke${number}`, `10.${number}.0.0/16`];
  if (kind === 'stock') {
    const vpc = new ec2.Vpc(stack, id, {
      ipAddresses: ec2.IpAddresses.cidr(cidr),
      availabilityZones: ZONES.slice(0, zones),
      subnetConfiguration: [{ name: 'App', subnetType: ec2.SubnetType.PRIVATE_ISOLATED, cidrMask: 24 }],
    });
    return { vpc, protectedSubnets: vpc.isolatedSubnets };
  }
  const pooled = () => {
    const ipam = (hubStack.node.tryFindChild('Ipam') as Ipam) ?? new Ipam(hubStack, 'Ipam');
    const ipamPool = ipam.privateScope.addPool({ addressFamily: AddressFamily.IP_V4, provisionedCidrs: [cidr] });
    return IpAddresses.ipv4Ipam({ ipamPool, netmaskLength: 20 });
  };
  const vpc = new VpcV2(stack, id, {
    primaryAddressBlock: kind === 'ipam' ? pooled() : IpAddresses.ipv4(cidr),
    secondaryAddressBlocks: ipv6 ? [ipv6Block(number)] : [],
  });
  return { vpc, protectedSubnets: tier(vpc, 'App', zones, ipv6) };
}
