import { diff, explain, verify } from 'cdk-rulekit/analysis';
import { readHeapSizeWith } from '../../../src/base/memory';
import { rulesFile } from '../../support/stacks';

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

// Every question here has to fit in 32 MiB of diagrams.
beforeEach(() => readHeapSizeWith(() => 128 * 2 ** 20));

test('a question that would fill the memory is unknown, and says why', () => {
  readHeapSizeWith(() => 16 * 2 ** 20);
  // The first rules put all the sources ahead of all the destinations, so the diagram doubles with each pair.
  const tangled = rulesFile(
    ...times(40, (n) => `drop tcp $A_${n} any -> any 1`),
    ...times(40, (n) => `drop tcp $A_${n} any -> $B_${n} 443`),
  );
  const reasons = [{ message: expect.stringContaining('budget') }];
  expect(verify(tangled, [{ blocks: 'tcp' }])).toMatchObject([{ holds: 'unknown', reasons }]);
  expect(diff(tangled, rulesFile('alert ip ANY'))).toMatchObject({ equivalent: 'unknown', reasons });
});

test('a diagram may have more levels than the call stack has room for', () => {
  const file = rulesFile(...times(1500, (n) => `drop udp $NET_${n} any -> any 69 (flow:to_server;)`));
  expect(verify(file, [{ blocks: 'udp from $NET_1499 to any port 69' }])[0].holds).toBe(true);
});

describe('hundreds of rules that look for loose pieces of text', () => {
  const options = { defaultActions: ['aws:drop_established'] };
  const host = (n) => `http.host; content:"host${n}x.test"; flow:to_server;`;
  const lines = [
    ...times(100, (n) => `drop http ANY (${host(n)} http.method; content:"POST";)`),
    ...times(100, (n) => `pass http ANY (${host(n)} http.uri; content:"/path${n}x";)`),
  ];

  test('verify proves and refutes', () => {
    const claims = [{ blocks: 'http host other.test' }, { blocks: 'ip' }, { allows: 'http host host7x.test' }];
    expect(verify(rulesFile(...lines), claims, options).map(({ holds }) => holds)).toEqual([true, false, false]);
  });

  test('diff finds what one drop kept out', () => {
    const { changes } = diff(rulesFile(...lines), rulesFile(...lines.toSpliced(7, 1)), options);
    expect(changes).toMatchObject([
      { after: 'allow', example: { http: { host: expect.stringContaining('host7x.test'), method: 'POST' } } },
    ]);
    expect(changes[0].traffic.length).toBeLessThan(200);
  });
});

test('rules outside the model, each with a path and ports of its own, leave other traffic decided', () => {
  const lines = times(
    200,
    (n) => `drop http any any -> any ![${n + 1}] (http.uri; content:"/p${n}x"; http.cookie; content:"c";)`,
  );
  const added = 'drop http ANY (http.uri; content:"/new";)';
  expect(diff(rulesFile(...lines), rulesFile(added, ...lines)).changes).toMatchObject([
    { after: 'block', rules: { after: [{ sid: 1, changed: true }] } },
  ]);
  expect(verify(rulesFile(...lines), [{ blocks: 'http' }])[0].holds).toBe(false);
});

describe.each([
  ['ja3', (n) => String(n).padStart(32, '0')],
  ['ja4', (n) => `t13d1516h2_000000000000_${String(n).padStart(12, '0')}`],
])('many %s fingerprints', (name, valueOf) => {
  const lines = times(300, (n) => `drop tls ANY (${name}.hash; content:"${valueOf(n)}";)`);
  const file = rulesFile(...lines);

  test('a counterexample states the fingerprint that it needs, and explain agrees', () => {
    const results = verify(file, [{ allows: 'tls host a.test' }, { blocks: 'tls host a.test' }]);
    const examples = results.map(({ counterexample }) => counterexample);
    expect(examples.map(({ tls }) => tls[name])).toEqual([valueOf(0), valueOf(300)]);
    expect(explain(file, examples).map(({ verdict }) => verdict)).toEqual(['block', 'allow']);
  });

  test('diff names the one that was removed', () => {
    expect(diff(file, rulesFile(...lines.toSpliced(7, 1)))).toMatchObject({
      changes: [{ traffic: expect.stringContaining(`is ${valueOf(7)}`), rules: { before: [{ sid: 8 }] } }],
      reasons: [],
    });
  });

  test('a flow with a malformed one is refused', () => {
    const flow = { protocol: 'tcp', source: '10.0.0.1', destination: '192.0.2.1', destinationPort: 443 };
    expect(() => explain(file, [{ ...flow, tls: { [name]: 'abc' } }])).toThrow(`'tls.${name}' must be`);
  });
});
