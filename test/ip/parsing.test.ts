import { Cidr, IpAddress, IpRange, IpSet, PortSet } from 'cdk-rulekit/ip';

test.each([
  ['0.0.0.0', '0.0.0.0'],
  ['255.255.255.255', '255.255.255.255'],
  ['2001:DB8:0:0:0:0:0:A', '2001:db8::a'],
  ['1:0:0:1:0:0:0:1', '1:0:0:1::1'],
  ['1:2:3:4:5:6:7::', '1:2:3:4:5:6:7:0'],
  ['::ffff:1.2.3.4', '::ffff:102:304'],
  ['::', '::'],
])('%s is the address %s', (text, canonical) => {
  expect(IpAddress.parse(text).toString()).toBe(canonical);
});

test.each([
  ['10.0.0.01/32', 'leading-zero', 'write 10.0.0.1'],
  ['10.0.0.0/08', 'leading-zero', 'write /8'],
  ['10.0.0.256/32', 'out-of-range', 'from 0 to 255'],
  ['10.0.0.0/33', 'out-of-range', 'from 0 to 32'],
  ['::/129', 'out-of-range', 'from 0 to 128'],
  ['fe80::1%eth0/64', 'zone', 'remove'],
  ['10.0.0.1', 'no-prefix', 'write 10.0.0.1/32'],
  ['10.0.0.1/24', 'host-bits', 'write 10.0.0.0/24 for the network or 10.0.0.1/32 for the host'],
  ['2001:db8::1/32', 'host-bits', 'write 2001:db8::/32 for the network'],
  ...['', '/8', '10/8', '10.0.0/24', ' 10.0.0.0/8', '10.0.0.0/', '10.0.0.0/8/8', '10.0.0.0/255.0.0.0', '10.0.0.0/8\n']
    .concat(['1::2::3/128', ':::/0', '1:2:3:4:5:6:7/128', '1:2:3:4::5:6:7:8/128', '12345::/16', ':1::/64'])
    .map((text) => [text, 'malformed', 'write']),
])('%j is refused as %s', (text, reason, help) => {
  expect(Cidr.tryParse(text)).toMatchObject({ ok: false, reason, help: expect.stringContaining(help) });
  expect(() => Cidr.parse(text)).toThrow(RangeError);
});

test('host bits and bare addresses are read on request', () => {
  expect(`${Cidr.parse('10.0.0.1/24', { allowHostBits: true })}`).toBe('10.0.0.0/24');
  expect(`${Cidr.parse('::1', { allowBareAddress: true })}`).toBe('::1/128');
  expect(`${IpSet.parse('10.0.0.1/24', { allowHostBits: true })}`).toBe('10.0.0.0/24');
});

test('a block of IPv4-mapped addresses is IPv6', () => {
  expect(Cidr.parse('::ffff:1.2.3.0/120')).toMatchObject({ version: 6, size: 256n });
});

test('a message spells out hidden characters', () => {
  expect(() => IpAddress.parse('10.0.0.1\u00a0\x1b')).toThrow("'10.0.0.1\\u{a0}\\u{1b}' is not an IP address");
});

test('a range has ends of one version, in order', () => {
  expect(IpRange.parse('10.0.0.5-10.0.0.8').toCidrs().join()).toBe('10.0.0.5/32,10.0.0.6/31,10.0.0.8/32');
  expect(IpRange.tryParse('10.0.0.8-10.0.0.5')).toMatchObject({ reason: 'reversed', help: 'write 10.0.0.5-10.0.0.8' });
  expect(() => IpRange.parse('10.0.0.1-::1')).toThrow('mixes IPv4 and IPv6');
  expect(IpSet.tryParse('10.0.0.1-')).toMatchObject({ reason: 'malformed' });
});

test('ports are read in both spellings', () => {
  expect(`${PortSet.of([443, '8000-8080', '8081:8090', ':10', '65000:', { from: 20, to: 21 }])}`).toBe(
    '0-10, 20-21, 443, 8000-8090, 65000-65535',
  );
});

test.each([65536, -1, 1.5, NaN, '90-80', '80-', ':', 'http', ''])('%j is not a port', (port) => {
  expect(() => PortSet.of([port])).toThrow(RangeError);
});

test.each([undefined, null, 10, [{}]])('a set of %j is refused with an example', (items) => {
  expect(() => IpSet.of(items as any)).toThrow("write one such as '10.0.0.0/24'");
});
