import { App } from 'aws-cdk-lib/core';
import type { VpcV2 } from 'cdk-rulekit/vpc';
import { assertEgressInspected, assertNoInternetPath } from '../../src/testing/network';
import { expectValidTemplate, findings } from '../../test/support/cdk';
import { inspectedEgressStack } from './stack';

const stack = inspectedEgressStack(new App());
const vpc = stack.node.findChild('Vpc') as VpcV2;
const group = (subnetGroupName: string) => vpc.selectSubnets({ subnetGroupName }).subnets;

test('it draws no finding, and its template is valid', () => {
  expect(findings(stack).map(({ message }) => message)).toEqual([]);
  expectValidTemplate(stack);
});

test('applications reach the internet, and only through the firewall', () => {
  for (const subnet of group('App')) {
    expect(() => assertNoInternetPath(subnet)).toThrow('has a path to the internet');
    assertEgressInspected(subnet);
  }
});

test('databases do not reach it', () => {
  for (const subnet of group('Data')) assertNoInternetPath(subnet);
});
