import assert from 'node:assert/strict';
import { Cidr, IpSet } from 'cdk-rulekit/ip';

const vpc = Cidr.parse('10.0.0.0/22');
assert.equal(vpc.split(23).join(' '), '10.0.0.0/23 10.0.2.0/23');
assert.equal(vpc.subnet(24, 3).toString(), '10.0.3.0/24');

const free = IpSet.of(vpc).subtract('10.0.0.0/26');
assert.equal(free.allocate(24)?.toString(), '10.0.1.0/24');
assert.equal(IpSet.of('2001:db8::/56').allocate(64, 6)?.toString(), '2001:db8::/64');
