import { lint } from 'cdk-rulekit/analysis';
import { ipam, pool, template } from '../../../../src/analysis/checks/network/examples';

test.each([
  ['fc00::/48', ['invalid-pool-range']],
  ['fd00:1::/48', ['invalid-pool-range']],
  ['fd00::/8', ['invalid-pool-range']],
  ['fd01::/48', []],
  ['fd80::/48', []],
])('a private IPv6 pool of %s draws %j', (range, codes) => {
  const { file, text } = template(ipam(), pool([range], { AddressFamily: 'ipv6' }));
  expect(lint({ file, text }).diagnostics.map(({ code }) => code)).toEqual(codes);
});
