import assert from 'node:assert/strict';
import { Cidr } from 'cdk-rulekit/ip';

const parsed = Cidr.tryParse('10.0.0.1/24');
assert.ok(!parsed.ok);
assert.equal(parsed.reason, 'host-bits');
assert.equal(parsed.message, "'10.0.0.1/24' has host bits set");
assert.equal(parsed.help, 'write 10.0.0.0/24 for the network or 10.0.0.1/32 for the host');
