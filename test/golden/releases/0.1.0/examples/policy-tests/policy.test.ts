import { Stack } from 'aws-cdk-lib/core';
import { arbitraries, properties } from 'cdk-rulekit/testing';
import fc from 'fast-check';
import { EgressPolicy, type EgressPolicyProps } from './egress-policy';
import { TieredNetwork } from './tiered-network';

const egress = (props: Partial<EgressPolicyProps> = {}) =>
  new EgressPolicy(new Stack(), 'Egress', { homeNet: '10.0.0.0/16', domains: ['.example.com'], ...props });

describe('the egress policy', () => {
  test('workloads reach the listed names, and no look-alike', () => {
    expect(egress()).toAllow('tls from $HOME_NET to any port 443 host .example.com');
    expect(egress()).toBlock('tls host notexample.com, example.com.attacker.test');
  });

  test('nobody else gets through', () => {
    expect(egress()).toBlock('ip from any except 10.0.0.0/16');
  });

  test('it draws no warning', () => {
    expect(egress()).toLintClean();
  });

  test('it does what the two sentences that it replaced did', () => {
    expect(egress()).toBeEquivalentTo(['pass tls from 10.0.0.0/16 to any port 443 host .example.com', 'drop ip']);
  });

  test('no exception can open SSH', () => {
    fc.assert(
      fc.property(arbitraries.policy(), (exceptions) => {
        expect(egress({ exceptions })).toBlock('tcp to any port 22');
      }),
      { numRuns: 30 },
    );
  });

  test('it agrees with the function that audits the logs', () => {
    const policy = egress();
    fc.assert(
      fc.property(arbitraries.flow('ip', { near: policy }), (flow) => {
        const isListed = /(^|\.)example\.com$/i.test(flow.tls?.sni ?? '');
        if (isListed && flow.source.startsWith('10.0.') && flow.destinationPort === 443) expect(policy).toAllow(flow);
        else expect(policy).toBlock(flow);
      }),
    );
  });

  test('its capacity covers any list of names and exceptions', () => {
    const domains = fc.uniqueArray(arbitraries.domain({ wildcards: true }), {
      minLength: 1,
      maxLength: 150,
      size: 'max',
    });
    const props = fc.record({ domains, exceptions: arbitraries.policy() });
    fc.assert(properties.capacityCoversRules(props, egress), { numRuns: 20 });
  });
});

describe('the network', () => {
  const network = (legacyRanges: string[]) =>
    new TieredNetwork(new Stack(), 'Network', { cidr: '10.0.0.0/16', legacyRanges });

  test('new subnets fit around any old ones', () => {
    const legacyRanges = arbitraries.subnets({ within: '10.0.0.0/17' });
    fc.assert(properties.subnetsNeverIntersect(legacyRanges, network), { numRuns: 30 });
  });

  test('the data tier cannot reach the internet', () => {
    for (const subnet of network([]).dataSubnets) expect(subnet).toHaveNoInternetPath();
  });
});
