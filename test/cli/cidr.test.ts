import { expectRefusal, rulekit, rulekitJson, useScratchFolder, writeFiles } from '../support/command';

useScratchFolder();

const lines = async (...args) => (await rulekit('cidr', ...args)).out.split('\n').slice(0, -1);

test('merge takes addresses, CIDRs, ranges and comments, and prints IPv4 first', async () => {
  writeFiles({ 'a.txt': '# offices\n2001:db8::/33\n10.0.1.0/24 # Leeds\n\n10.0.0.0-10.0.0.254\n10.0.0.255' });
  expect(await lines('merge', 'a.txt', '2001:db8:8000::/33')).toEqual(['10.0.0.0/23', '2001:db8::/32']);
});

test.each([
  ['a byte-order mark and CRLF', Buffer.from('\ufeff10.0.0.0/24\r\n10.0.1.0/24\r\n')],
  ['UTF-16', Buffer.from('\ufeff10.0.0.0/24\r\n10.0.1.0/24', 'utf16le')],
  ['Windows-1252', Buffer.from('# caf\xe9\n\xa010.0.0.0/24\n10.0.1.0/24\xa0\n', 'latin1')],
  ['CR and indentation', Buffer.from('\t10.0.0.0/24  \r  10.0.1.0/24\r')],
])('a list with %s reads like a clean one', async (_, bytes) => {
  writeFiles({ 'a.txt': bytes });
  expect(await lines('merge', 'a.txt')).toEqual(['10.0.0.0/23']);
});

test('subtract prints what is left, and nothing when nothing is', async () => {
  writeFiles({ 'a.txt': '10.0.0.0/22\n', 'b.txt': '10.0.1.0/24\n', 'empty.txt': '' });
  expect(await lines('subtract', 'a.txt', 'b.txt')).toEqual(['10.0.0.0/24', '10.0.2.0/23']);
  expect(await rulekitJson('cidr', 'subtract', 'a.txt', 'empty.txt')).toEqual(['10.0.0.0/22']);
  expect(await rulekit('cidr', 'subtract', 'b.txt', 'a.txt')).toEqual({ out: '', err: '', status: 0 });
});

test('overlap compares within one list, or across several', async () => {
  writeFiles({ 'a.txt': '10.0.0.0/16\n10.0.1.0/24\n' });
  expect(await rulekit('cidr', 'overlap', 'a.txt')).toMatchObject({
    out: '10.0.0.0/16 (a.txt:1) and 10.0.1.0/24 (a.txt:2) share 10.0.1.0/24\n',
    status: 1,
  });
  expect(await rulekit('cidr', 'overlap', 'a.txt', '10.1.0.0/16')).toMatchObject({ out: '', status: 0 });
  expect(await rulekitJson('cidr', 'overlap', '10.0.255.0-10.1.0.9', 'a.txt')).toEqual([
    {
      first: { block: '10.0.255.0-10.1.0.9' },
      second: { block: '10.0.0.0/16', file: 'a.txt', line: 1 },
      shared: ['10.0.255.0/24'],
    },
  ]);
});

test('split divides by prefix length or by count', async () => {
  expect(await lines('split', '2001:db8::/63', '--prefix', '/64')).toEqual(['2001:db8::/64', '2001:db8:0:1::/64']);
  expect(await lines('split', '10.0.0.0/16', '--count', '3')).toEqual(['10.0.0.0/18', '10.0.64.0/18', '10.0.128.0/18']);
  expect(await lines('split', '10.0.0.0/16', '--count', '1')).toEqual(['10.0.0.0/16']);
});

test('free allocates every block or none', async () => {
  const free = ['free', '10.0.0.0/23', '10.0.0.0/26'];
  expect(await lines(...free)).toEqual(['10.0.0.64/26', '10.0.0.128/25', '10.0.1.0/24']);
  expect(await lines(...free, '--prefix', '24', '--prefix', '26')).toEqual(['10.0.1.0/24', '10.0.0.64/26']);
  expect(await rulekit('cidr', ...free, '--prefix', '24', '--prefix', '24')).toEqual({
    out: '',
    err: 'rulekit: there is no room for a /24; the largest free block is 10.0.0.128/25\n',
    status: 1,
  });
});

test('host bits are refused at their line, unless allowed', async () => {
  writeFiles({ 'a.txt': '10.0.1.0/24\n  10.0.0.1/24\n' });
  await expectRefusal(['cidr', 'merge', 'a.txt'], "a.txt:2:3: '10.0.0.1/24' has host bits set; write 10.0.0.0/24");
  expect(await lines('merge', 'a.txt', '--allow-host-bits')).toEqual(['10.0.0.0/23']);
});

test.each([
  ['merge mask.txt', 'one address, CIDR or range a line'],
  ['merge missing.txt', 'no such file'],
  ['merge 10.0.0.0/33', 'above 32'],
  ['subtract 10.0.0.0/8', 'missing required argument'],
  ['split 10.0.0.0/16', 'add --prefix or --count'],
  ['split 10.0.0.0/30 --count 5', 'from 1 to 4'],
  ['split ::/0 --prefix 64', 'limit of 1,000,000'],
  ['free 10.0.0.0/16 --prefix 64', 'not an IPv4 prefix length'],
])('cidr %s is refused', async (line, message) => {
  writeFiles({ 'mask.txt': '10.0.0.0 255.255.0.0\n' });
  await expectRefusal(['cidr', ...line.split(' ')], message);
});
