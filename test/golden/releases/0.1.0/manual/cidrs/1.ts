import assert from 'node:assert/strict';
import { IpSet, PortSet } from 'cdk-rulekit/ip';

const workloads = IpSet.of(['10.0.0.0/22', '2001:db8::/56']).subtract('10.0.1.0/24');
assert.equal(workloads.toString(), '10.0.0.0/24, 10.0.2.0/23, 2001:db8::/56');
assert.equal(workloads.ipv4.size, 768n);
assert.ok(workloads.contains('10.0.2.5-10.0.3.9'));
assert.ok(!workloads.overlaps('10.0.1.7'));

const ports = PortSet.of([443, '8000-8080']).subtract(8008);
assert.equal(ports.toString(), '443, 8000-8007, 8009-8080');
