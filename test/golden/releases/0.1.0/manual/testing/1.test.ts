import { Stack } from 'aws-cdk-lib/core';
import { Rule, StatefulSuricataRuleGroup } from 'cdk-rulekit/networkfirewall';
import 'cdk-rulekit/testing';

test('workloads reach the API and nothing else', () => {
  const rules = new StatefulSuricataRuleGroup(new Stack(), 'Egress', {
    rules: [Rule.parse('pass tls from 10.0.0.0/16 to any port 443 host api.example.com'), Rule.parse('drop ip')],
  });
  expect(rules).toAllow('tls from 10.0.0.0/16 to any port 443 host api.example.com');
  expect(rules).toBlock('tcp to any port 22');
  expect(rules).toLintClean();
});
