import assert from 'node:assert/strict';
import { Rule } from 'cdk-rulekit/dsl';
import { IpSet } from 'cdk-rulekit/ip';

const outbound = Rule.pass().tls().from(IpSet.of('10.0.0.0/16')).except('10.0.9.0/24').to('any').port(443);
const registry = outbound.host('.npmjs.org').message('packages');

const text = 'pass tls from 10.0.0.0/16 except 10.0.9.0/24 to any port 443 host .npmjs.org message "packages"';
assert.equal(registry.toString(), text);
assert.equal(Rule.parse(text).toString(), text);

// An empty list is never taken to mean `any`.
assert.throws(() => Rule.pass().tcp().from([]), /empty list/);
