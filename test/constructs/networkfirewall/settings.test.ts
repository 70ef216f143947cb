import * as ec2 from 'aws-cdk-lib/aws-ec2';
import * as nf from 'cdk-rulekit/networkfirewall';
import { assertAllows, assertBlocks } from 'cdk-rulekit/testing';
import { codes, testStack } from '../../support/cdk';
import { policyIn } from './support';

const VALIDATION = { action: 'DROP', dnsFirewallRuleGroupId: 'rslvr-frg-01', dnsExpiryExceptionPolicy: 'DROP' };

test('resolved IP validation keeps an allow from being proved, and is held to its schema', () => {
  const policy = policyIn(testStack(), { route53ResolvedIpValidation: VALIDATION });
  expect(() => assertAllows(policy, 'tcp from 10.0.0.0/16 to 203.0.113.7')).toThrow('Route 53 Resolver');
  expect(codes(policy, 'error')).toEqual([]);
  const malformed = policyIn(testStack(), { route53ResolvedIpValidation: { ...VALIDATION, action: 'BLOCK' } });
  expect(codes(malformed, 'error')).toEqual(['outside-schema']);
});

test('a stateless drop is no proof on a proxy', () => {
  const stack = testStack();
  const policy = policyIn(stack, { statelessDefaultActions: [nf.StatelessStandardAction.DROP] });
  assertBlocks(stack, 'tcp');
  const vpc = new ec2.Vpc(stack, 'Vpc');
  new nf.Firewall(stack, 'Proxy', { policy, vpc, proxy: { natGatewayIds: ['nat-0123456789abcdef0'] } });
  expect(() => assertBlocks(stack, 'tcp')).toThrow('explicit proxy');
  expect(codes(stack)).toContain('preview-proxy');
});

test('a second server certificate configuration fails synthesis', () => {
  const stack = testStack();
  const configuration = (name: string) => ({
    serverCertificates: [{ resourceArn: `arn:aws:acm:us-east-1:111111111111:certificate/${name}` }],
    scopes: [{ protocols: [6], sources: [{ addressDefinition: '10.0.0.0/8' }] }],
  });
  new nf.TLSInspectionConfiguration(stack, 'Tls', { serverCertificateConfigurations: ['a', 'b'].map(configuration) });
  expect(codes(stack, 'error')).toEqual(['too-many-certificates']);
});
