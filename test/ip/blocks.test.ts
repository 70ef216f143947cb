import { Cidr, IpAddress, IpSet } from 'cdk-rulekit/ip';

test('removing a middle block leaves both ends', () => {
  expect(IpSet.of('10.0.0.0/22').subtract('10.0.1.0/24').toJSON()).toEqual(['10.0.0.0/24', '10.0.2.0/23']);
});

test('the two versions never merge or overlap', () => {
  expect(IpSet.of(['::/0', '0.0.0.0/0']).toJSON()).toEqual(['0.0.0.0/0', '::/0']);
  expect(IpSet.of('0.0.0.0/0').complement().equals(IpSet.ALL_IPV6)).toBe(true);
  expect(IpSet.of('::/0').overlaps('0.0.0.1')).toBe(false);
  expect(Cidr.parse('::/0').contains('0.0.0.1')).toBe(false);
  expect(IpSet.ALL.size).toBe(2n ** 128n + 2n ** 32n);
  expect([IpSet.ALL.ipv4.toString(), IpSet.ALL.ipv6.toString()]).toEqual(['0.0.0.0/0', '::/0']);
});

test('a wide block less one address is one block for each bit', () => {
  expect(IpSet.ALL_IPV6.subtract('::1').toCidrs()).toHaveLength(128);
});

test('a long list gives the same set as its parts', () => {
  const blocks = Array.from({ length: 3000 }, (_, i) => `${(i * 37) % 256}.${(i * 11) % 251}.0.0/16`);
  const parts = Array.from({ length: 60 }, (_, part) => IpSet.of(blocks.slice(part * 50, part * 50 + 50)));
  expect(IpSet.of(blocks).toJSON()).toEqual(parts.reduce((all, part) => all.union(part)).toJSON());
});

test('a block knows its ends and what it holds', () => {
  const cidr = Cidr.parse('10.0.0.0/23');
  expect(JSON.stringify([cidr, cidr.first, cidr.last])).toBe('["10.0.0.0/23","10.0.0.0","10.0.1.255"]');
  expect(['10.0.1.255', '10.0.2.0', '10.0.0.0/22'].map((other) => cidr.contains(other))).toEqual([true, false, false]);
  expect(['10.0.0.0/22', '10.0.2.0/23'].map((other) => cidr.overlaps(other))).toEqual([true, false]);
  expect(Cidr.containing(IpAddress.parse('10.0.1.7'), 23).equals(cidr)).toBe(true);
});

test('splitting gives equal blocks, and refuses what cannot be listed', () => {
  expect(Cidr.parse('10.0.0.0/23').split(24).join()).toBe('10.0.0.0/24,10.0.1.0/24');
  expect(`${Cidr.parse('2001:db8::/32').subnet(64, 2 ** 32 - 1)}`).toBe('2001:db8:ffff:ffff::/64');
  expect(() => Cidr.parse('::/0').split(64)).toThrow('limit of 1,000,000');
  expect(() => Cidr.parse('10.0.0.0/16').split(8)).toThrow('is larger than');
  expect(() => Cidr.parse('10.0.0.0/16').subnet(17, 2)).toThrow('from 0 to 1');
});

test('allocation skips space that is large enough but not aligned', () => {
  const free = IpSet.of(['10.0.0.128-10.0.1.127', '10.0.4.0/22', '2001:db8::/56']);
  expect(`${free.allocate(24)}`).toBe('10.0.4.0/24');
  expect(`${free.allocate(64, 6)}`).toBe('2001:db8::/64');
  expect(free.allocate(21)).toBeUndefined();
  expect(() => free.allocate(64)).toThrow('not an IPv4 prefix length');
});
