import { diff, explain, verify } from 'cdk-rulekit/analysis';
import { domains, MANAGED, numbered, rulesFile, stack, suricata } from '../../support/stacks';

const HOME = { variables: { HOME_NET: '10.0.0.0/16' } };
const one = (input, claim, options: object = HOME) => verify(input, [claim], options)[0];

test('managed groups can be left out of every question', () => {
  const policy = (port) =>
    stack({ groups: [MANAGED, suricata(...numbered(`drop tcp any any -> any ${port} (flow:to_server;)`))] });
  const claims = [{ blocks: 'tcp to any port 22' }, { allows: 'tcp to any port 23' }];
  const options = { ignoreManagedGroups: true };
  expect(verify(policy(22), claims).map(({ holds }) => holds)).toEqual([true, 'unknown']);
  expect(verify(policy(22), claims, options).map(({ holds }) => holds)).toEqual([true, true]);
  expect(explain(policy(22), ['tcp to any port 22'], options)[0].verdict).toBe('block');
  expect(diff(policy(22), policy(23), options).equivalent).toBe(false);
});

describe('verify', () => {
  test('finds the one address that a union leaves out', () => {
    const file = rulesFile(
      'drop tcp 10.0.0.0-10.0.77.3 any -> any 22',
      'drop tcp 10.0.77.5-10.0.255.255 any -> any 22',
    );
    expect(one(file, { blocks: 'tcp from 10.0.0.0/16 to any port 22' })).toMatchObject({
      holds: false,
      counterexample: { source: '10.0.77.4' },
    });
    expect(one(file, { blocks: 'tcp from 10.0.0.0/16 except 10.0.77.4 to any port 22' }).holds).toBe(true);
  });

  test('a claim about a port covers whatever the connection carries', () => {
    const file = rulesFile('pass tls OUT (SNI)', 'drop tcp OUT (flow:established;)');
    expect(one(file, { blocks: 'tcp from 10.0.0.0/16 to any port 22' }).counterexample).toMatchObject({
      destinationPort: 22,
      tls: { sni: 'a.example.com' },
    });
  });

  test.each([
    ['IPv6', ['drop ip 0.0.0.0/0 any -> any any'], { source: expect.stringContaining(':') }],
    ['ICMP', ['drop ip any any -> any 0:65535'], { protocol: 'icmp' }],
    [
      'a protocol by number only when nothing else gets through',
      ['drop tcp ANY', 'drop udp ANY', 'drop icmp ANY'],
      { protocol: 47 },
    ],
  ])('remembers %s', (_, lines, example) => {
    expect(one(rulesFile(...lines), { blocks: 'ip' }).counterexample).toMatchObject(example);
  });

  test('a name stands for all its spellings', () => {
    const rule = (nocase) => rulesFile(`drop tls ANY (tls.sni; content:"evil.test"; ${nocase} endswith;)`);
    expect(one(rule(''), { blocks: 'tls host evil.test' }).counterexample.tls.sni).toBe('Evil.test');
    expect(one(rule('nocase;'), { blocks: 'tls host .evil.test' }).holds).toBe(true);
  });

  test('reasons about the starts and middles of names too', () => {
    const file = rulesFile(
      'drop tls ANY (tls.sni; content:"exam"; nocase;)',
      'drop http ANY (http.host; content:!"www."; startswith;)',
    );
    expect(one(file, { blocks: 'tls host .example.com' }).holds).toBe(true);
    expect(one(file, { blocks: 'http host .example.com' }).counterexample.http.host).toMatch(
      /^www\.(.*\.)?example\.com$/,
    );
  });

  test('proves nothing that a protocol outside the model could break', () => {
    const { holds, reasons } = one(rulesFile('pass smtp ANY', 'drop tcp ANY (flow:established;)'), { blocks: 'tcp' });
    expect([holds, reasons[0].message]).toEqual(['unknown', expect.stringContaining('smtp')]);
  });

  test('an unknown variable allows a proof, and else a likely counterexample', () => {
    const file = rulesFile('drop tcp $HOME_NET any -> any 22');
    expect(one(file, { blocks: 'tcp from $HOME_NET to any port 22' }, {}).holds).toBe(true);
    expect(one(file, { blocks: 'tcp from $HOME_NET to any port 23' }, {})).toMatchObject({
      holds: 'unknown',
      counterexample: null,
      reasons: expect.arrayContaining([{ message: 'very likely allowed: tcp from $HOME_NET to 203.0.113.10 port 23' }]),
    });
  });

  test('an option outside the model gives the connection that is at stake', () => {
    const file = rulesFile('drop tcp any any -> any 22 (flow:to_server; geoip:dst,RU;)');
    expect(one(file, { allows: 'tcp' }).reasons.at(-1)).toEqual({
      message: 'possibly blocked: tcp from 10.0.0.10 to 203.0.113.10 port 22',
    });
  });

  test.each([['tcp'], [{ allow: 'tcp' }], [{ allows: 'tcp', blocks: 'udp' }], [{ blocks: ['tcp'] }], [null]])(
    'refuses the claim %j, which a caller in JavaScript can make',
    (claim) => expect(() => one(rulesFile('drop tcp ANY'), claim)).toThrow("either 'allows' or 'blocks'"),
  );

  test('a phrase may use a supplied variable that no rule does', () => {
    const options = { variables: { LAB: '10.1.0.0/16' } };
    expect(one(rulesFile('drop udp 10.0.0.0/8 any -> any any'), { blocks: 'udp from $LAB' }, options).holds).toBe(true);
  });

  test('the known end of a name with a placeholder rules other names out', () => {
    const file = rulesFile(
      'pass tls ANY (tls.sni; content:"s3.${Region}.amazonaws.com"; startswith; endswith;)',
      'drop tls ANY',
    );
    expect(['evil.test', '.amazonaws.com'].map((host) => one(file, { blocks: `tls host ${host}` }).holds)).toEqual([
      true,
      'unknown',
    ]);
  });

  test('behind a managed group that AWS does not write a block is unknown, and says what it would take', () => {
    const groups = [MANAGED.replace(/[^/]+$/, 'PartnerThreats')];
    const { holds, reasons } = one(stack({ groups, defaults: ['aws:drop_strict'] }), { blocks: 'udp' });
    expect([holds, reasons.at(-1).message]).toEqual([
      'unknown',
      expect.stringContaining('proved if the managed groups only drop'),
    ]);
  });

  test('a claim about no connection is refused, not proved', () => {
    expect(() => one(rulesFile('pass ip ANY'), { blocks: 'tcp from 10.0.0.1 to 2001:db8::1' })).toThrow(
      /nothing matches/,
    );
  });
});

describe('diff', () => {
  test('a domain list is equivalent to the rules that it stands for', () => {
    const header = 'drop tls $HOME_NET any -> $EXTERNAL_NET any';
    const rules = numbered(
      `${header} (tls.sni; content:".a.test"; nocase; endswith;)`,
      `${header} (tls.sni; content:"a.test"; startswith; nocase; endswith;)`,
    );
    expect(
      diff(stack({ groups: [domains('DENYLIST', ['.a.test'])] }), stack({ groups: [suricata(...rules)] })),
    ).toMatchObject({ equivalent: true, changes: [], handshakes: [], reasons: [], assumptions: [] });
  });

  test('lists readable sets, each with an example that changes', () => {
    const drop = (source, ports, name) =>
      rulesFile(
        `drop tcp ${source} any -> any ${ports} (flow:to_server;)`,
        `drop tls any any -> any 443 (tls.sni; dotprefix; content:"${name}"; nocase; endswith;)`,
      );
    const [before, after] = [drop('10.0.0.0/16', '22', '.b.a.test'), drop('10.0.0.0/17', '22', '.a.test')];
    const { equivalent, changes } = diff(before, after);
    expect([equivalent, changes.map((change) => `${change.after}: ${change.traffic}`)]).toEqual([
      false,
      ['allow: tcp from 10.0.128.0/17 to any port 22', 'block: tls to any port 443 host .a.test except .b.a.test'],
    ]);
    expect(
      explain(
        after,
        changes.map(({ example }) => example),
      ).map(({ verdict }) => verdict),
    ).toEqual(['allow', 'block']);
  });

  test('what is outside the model cancels out when both have it', () => {
    const geoip = (country, message) => rulesFile(`drop ip ANY (msg:"${message}"; geoip:dst,${country};)`);
    expect(diff(geoip('RU', 'old'), geoip('RU', 'new')).equivalent).toBe(true);
    expect(diff(geoip('RU', 'old'), geoip('CN', 'old')).equivalent).toBe('unknown');
    expect(
      diff(stack({ groups: [MANAGED] }), stack({ groups: [MANAGED, suricata(...numbered('alert ip ANY'))] }))
        .equivalent,
    ).toBe(true);
  });

  test('a flowbit does not cancel out when the rule that sets it changes', () => {
    const setting = (port) =>
      rulesFile(`alert tcp any any -> any ${port} (flowbits:set,x;)`, 'drop tcp ANY (flowbits:isset,x;)');
    expect([22, 23].map((port) => diff(setting(22), setting(port)).equivalent)).toEqual([true, false]);
  });

  test.each([
    'flowbits:isnotset,x;',
    'content:"|00 01|"; threshold:type threshold,track by_src,count 5,seconds 60;',
    'dsize:>9; xbits:set,seen,track ip_src;',
  ])('a rule with %s cancels out whatever its comment, message, sid and line', (options) => {
    const rule = (message) => `drop tcp any any -> any 23 (msg:"${message}"; flow:to_server; ${options})`;
    const before = rulesFile(rule('old'));
    const after = rulesFile('drop udp any any -> any 69 (flow:to_server;)', rule('new'));
    expect(diff(before, { ...after, text: `# A comment\n${after.text}` })).toMatchObject({
      changes: [{ traffic: 'udp to any port 69' }],
      reasons: [],
    });
  });

  test('a rule that tests what other connections left behind cancels out only if the rest does', () => {
    const rules = [
      'alert tcp any any -> any 22 (xbits:set,x,track ip_src;)',
      'drop udp ANY (xbits:isset,x,track ip_src;)',
    ];
    const commented = rulesFile(...rules.map((rule) => rule.replace('(', '(msg:"new"; ')));
    expect(diff(rulesFile(...rules), { ...commented, text: `# A comment\n${commented.text}` }).equivalent).toBe(true);
    // The pass changes no verdict by itself, but it keeps the bit from being set.
    expect(diff(rulesFile(...rules), rulesFile('pass tcp ANY', ...rules)).equivalent).toBe('unknown');
  });

  test('names every changed rule behind a set, and the rule that decided it before', () => {
    const pass = (host) => `pass udp any any -> ${host} 53 (flow:to_server;)`;
    const drop = 'drop udp ANY (flow:to_server;)';
    const [{ rules }] = diff(rulesFile(drop), rulesFile(pass('192.0.2.1'), pass('192.0.2.9'), drop)).changes;
    expect(rules).toMatchObject({
      before: [{ sid: 1, action: 'drop', changed: false, file: 'policy.rules', line: 1 }],
      after: [1, 2].map((line) => ({ name: `sid ${line}`, action: 'pass', changed: true, line })),
    });
  });

  test('names the rule that sets a flowbit, when that is what changed', () => {
    const setting = (port) =>
      rulesFile(
        `alert tcp any any -> any ${port} (flow:to_server; flowbits:set,x;)`,
        'drop tcp ANY (flow:established; flowbits:isset,x;)',
      );
    const [{ rules }] = diff(setting(22), setting(23)).changes;
    expect(rules).toMatchObject({ before: [{ sid: 1, action: 'alert', changed: true }, { sid: 2 }], after: [] });
  });

  test('lists a handshake that now gets through, and not one that is now shut', () => {
    const [shut, ajar] = ['', ',established'].map((state) =>
      rulesFile(`drop tcp any any -> any 22 (flow:to_server${state};)`),
    );
    expect(diff(shut, ajar)).toMatchObject({
      equivalent: true,
      changes: [],
      handshakes: [{ traffic: 'tcp to any port 22', before: 'block', after: 'block' }],
    });
    expect(diff(ajar, shut).handshakes).toEqual([]);
  });

  test('a long list of changes is cut, and says so', () => {
    const many = rulesFile(
      ...Array.from({ length: 60 }, (_, n) => `drop tcp 10.0.${n}.0/24 any -> any ${n + 1} (flow:to_server;)`),
    );
    const { changes, reasons } = diff(rulesFile('alert ip ANY'), many);
    expect([changes.length, reasons]).toEqual([50, [{ message: expect.stringContaining('more is newly blocked') }]]);
  });
});
