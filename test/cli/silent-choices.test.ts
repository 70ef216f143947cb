import { dropRule, expectRefusal, rulekit, rulekitJson, useScratchFolder, writeFiles } from '../support/command';

useScratchFolder();

const DROP_THEN_PASS = [
  'drop tcp any any -> any 23 (flow:to_server; sid:1;)',
  'pass tcp any any -> any any (flow:to_server; sid:2;)',
].join('\n');

describe('a flag that is given twice', () => {
  beforeEach(() => writeFiles({ 'a.rules': DROP_THEN_PASS }));

  test.each([
    ['diff a.rules a.rules --order action --order strict', 'use --old-order and --new-order'],
    ['lint a.rules --target aws --target=suricata', "--target is given twice, as 'aws' and 'suricata'"],
    ['verify a.rules --blocks udp --policy a --policy b', '--policy is given twice'],
    ['cidr split 10.0.0.0/16 --prefix 20 --prefix 24', '--prefix is given twice'],
    ['lint a.rules --var HOME_NET=10.0.0.0/16 --var HOME_NET=10.1.0.0/16', 'HOME_NET already has a value'],
  ])('is refused: %s', (line, message) => expectRefusal(line.split(' '), message));

  test('is taken when it repeats by design, or says the same again', async () => {
    const { status } = await rulekit(...'lint a.rules --order strict --order strict'.split(' '));
    expect(status).toBe(0);
    const { out } = await rulekit(...'cidr free 10.0.0.0/16 --prefix 24 --prefix 24'.split(' '));
    expect(out).toBe('10.0.0.0/24\n10.0.1.0/24\n');
  });
});

test('each side of a diff can have its own order and default actions', async () => {
  writeFiles({ 'a.rules': DROP_THEN_PASS });
  const changes = async (flags) => (await rulekitJson('diff', 'a.rules', 'a.rules', ...flags.split(' '))).changes;
  expect(await changes('--old-order action --new-order strict')).toMatchObject([
    { before: 'allow', after: 'block', example: { destinationPort: 23 } },
  ]);
  expect(await changes('--order action --old-order strict')).toMatchObject([{ before: 'block', after: 'allow' }]);
  expect(await changes('--new-default-action aws:drop_established')).toContainEqual(
    expect.objectContaining({ after: 'block', example: expect.objectContaining({ protocol: 'udp' }) }),
  );
});

test.each([
  'verify t.json --blocks udp',
  'explain t.json udp',
  'diff t.json t.json',
  'compile t.json',
  'capacity t.json',
  'cidr map t.json',
  'verify . --blocks udp',
])('a syntax error in a template is named by %s', async (line) => {
  writeFiles({ 't.json': '{\n"Resources": {"A": {"Type": "AWS::NetworkFirewall::RuleGroup"}},\n}' });
  const { out, err, status } = await rulekit(...line.split(' '));
  expect(status).not.toBe(0);
  expect(out + err).toMatch(/t\.json:[23]:\d+/);
});

test.each(['verify a.rules --blocks udp', 'explain a.rules udp', 'diff a.rules a.rules'])(
  '%s says that it judged the policy alone',
  async (line) => {
    writeFiles({ 'a.rules': DROP_THEN_PASS });
    expect((await rulekit(...line.split(' '))).out).toContain('judges the policy alone');
  },
);

test('repeats that name different variables are folded too', async () => {
  const names = [...'ABCDEFGH'];
  const rules = names.map((name, index) => `pass tcp $${name} any <> 10.0.0.0/8 22 (sid:${index + 1};)`);
  writeFiles({ 'a.rules': rules.join('\n') });
  const { out } = await rulekit(
    'lint',
    'a.rules',
    ...names.flatMap((name, at) => ['--var', `${name}=192.168.${at}.0/24`]),
  );
  expect(out.match(/\[two-way-pass\]/g)).toHaveLength(3);
});

test('many repeats of a finding are folded, and other findings are not', async () => {
  const rules = Array.from({ length: 20 }, (_, index) => dropRule(index + 1, `10.0.${index}.1/24`));
  writeFiles({ 'a.rules': [...rules, dropRule(1)].join('\n') });
  const { out } = await rulekit('lint', 'a.rules');
  expect(out.match(/\[host-bits-set\]/g)).toHaveLength(3);
  expect(out).toContain('and 17 more like this, at a.rules:4, 5, 6, 7, 8, 9, 10, 11, 12, 13, ...; --no-fold');
  expect(out).toContain('error[duplicate-sid]');
  expect((await rulekit('lint', 'a.rules', '--no-fold')).out.match(/\[host-bits-set\]/g)).toHaveLength(20);
});
