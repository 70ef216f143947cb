import assert from 'node:assert';
import { explain, verify } from 'cdk-rulekit/analysis';

const policy = { file: 'egress.fw', text: 'pass tls to any port 443 host .example.com\ndrop ip' };
assert.equal(explain(policy, ['tls to any port 443 host example.net'])[0]?.verdict, 'block');
assert.equal(verify(policy, [{ blocks: 'tcp to any port 22' }])[0]?.holds, true);
