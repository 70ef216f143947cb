import { BlockList, isIP } from 'node:net';
import { compile, explain, lint } from 'cdk-rulekit/analysis';
import { arbitraries, type Flow } from 'cdk-rulekit/testing';
import fc from 'fast-check';

const { address, cidr, domain, flow, policy, port, rule, subnets } = arbitraries;

function isIn(block: string, host: string): boolean {
  const [network, length] = block.split('/');
  const [list, family] = [new BlockList(), isIP(network!) === 4 ? ('ipv4' as const) : ('ipv6' as const)];
  list.addSubnet(network!, Number(length), family);
  return isIP(host) === isIP(network!) && list.check(host, family);
}
const lengthOf = (block: string) => Number(block.split('/')[1]);
const covers = (outer: string, inner: string) =>
  lengthOf(outer) <= lengthOf(inner) && isIn(outer, inner.split('/')[0]!);
const hostOf = ({ tls, http, dns }: Flow) => tls?.sni ?? http?.host ?? dns?.query;
const always = <T>(arbitrary: fc.Arbitrary<T>, holds: (value: T) => boolean) =>
  expect(fc.sample(arbitrary, 300).filter((value) => !holds(value))).toEqual([]);

/** What shrinking ends at, from each of several seeds. */
function smallest<T>(arbitrary: fc.Arbitrary<T>, fails: (value: T) => boolean): T[] {
  const property = fc.property(arbitrary, (value) => !fails(value));
  const found = [1, 2, 3, 4, 5].map((seed) => fc.check(property, { seed, numRuns: 2000 }).counterexample?.[0] as T);
  return [...new Map(found.map((value) => [fc.stringify(value), value])).values()];
}

describe('what is drawn', () => {
  test('addresses and ports stay in their sets, and reach every part', () => {
    const within = ['10.0.0.0/30', '192.168.0.0/30', '2001:db8::/32'];
    always(address({ within }), (host) => within.some((block) => isIn(block, host)));
    const drawn = fc.sample(address({ within }), 200);
    expect(within.filter((block) => !drawn.some((host) => isIn(block, host)))).toEqual([]);
    expect(new Set(fc.sample(port({ within: [22, '80-81'] }), 100))).toEqual(new Set([22, 80, 81]));
  });

  test.each(['0.0.0.0/0', '255.255.0.0/16', '2001:db8::/32'])('CIDRs lie in %s', (within) => {
    const [minPrefixLength, maxPrefixLength] = [lengthOf(within) + 2, lengthOf(within) + 9];
    const fits = (block: string) => lengthOf(block) >= minPrefixLength && lengthOf(block) <= maxPrefixLength;
    always(cidr({ within, minPrefixLength, maxPrefixLength }), (block) => covers(within, block) && fits(block));
  });

  test.each([
    { within: '10.0.0.0/16', minCount: 3, maxCount: 6 },
    { within: '10.0.0.0/26', minCount: 4, maxCount: 4 },
    { within: '2001:db8::/56', minCount: 2, maxCount: 5 },
  ])('subnets are disjoint: %j', (constraints) => {
    const { within, minCount, maxCount } = constraints;
    always(subnets(constraints), (blocks) => {
      const apart = blocks.every((block, index) => blocks.every((other, at) => at === index || !covers(block, other)));
      return (
        apart &&
        blocks.length >= minCount &&
        blocks.length <= maxCount &&
        blocks.every((block) => covers(within, block))
      );
    });
  });

  test('domains are well formed', () => {
    always(domain(), (name) => /^([a-z\d]+(-[a-z\d]+)?\.)+[a-z]+$/.test(name));
    always(domain({ under: 'Example.com', wildcards: true }), (name) => name.endsWith('.example.com'));
  });

  test.each([{}, { within: ['10.0.0.0/30', '2001:db8::/48'] }])('policies have no error: %j', (constraints) => {
    fc.assert(
      fc.property(
        policy(constraints),
        fc.constantFrom([], ['aws:drop_strict'], ['aws:drop_established']),
        (rules, defaultActions) => {
          const { diagnostics } = lint({ file: 'a.fw', text: rules.join('\n') }, { order: 'strict', defaultActions });
          expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
        },
      ),
    );
  });

  test('stateless policies compile to stateless rules', () => {
    fc.assert(
      fc.property(policy({ stateless: true }), (rules) => {
        const { diagnostics } = compile({ file: 'a.fw', text: rules.join('\n') }, { to: 'stateless' });
        expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      }),
    );
  });

  test('flows are of their phrase, wherever the policy lies', () => {
    const near = ['pass tls from 10.0.0.0/8 to any port 442-444 host example.com, example.net', 'drop ip'];
    always(
      flow('tls from 10.0.0.0/16 except 10.0.0.0/17 to any port 443, 8443 host .example.com', { near }),
      (each) =>
        isIn('10.0.128.0/17', each.source) &&
        isIP(each.destination) === 4 &&
        [443, 8443].includes(each.destinationPort!) &&
        /(^|\.)example\.com$/i.test(each.tls!.sni!),
    );
    always(flow('dns'), (each) => each.destinationPort === 53 && !!each.dns!.query);
    always(flow('50 to ::1'), (each) => each.protocol === 50 && each.destination === '::1' && !('sourcePort' in each));
    always(flow('udp from $LAB', { variables: { LAB: '10.9.0.0/24' } }), (each) => isIn('10.9.0.0/24', each.source));
  });

  test('a flow of a sentence is one that the sentence decides', () => {
    fc.assert(
      fc.property(rule({ actions: ['drop'], within: ['10.0.0.0/16', '2001:db8::/32'] }), (sentence) => {
        const flows = fc.sample(flow(String(sentence).slice('drop '.length)), 10);
        const explained = explain({ file: 'a.fw', text: String(sentence) }, flows);
        expect(explained.filter(({ verdict }) => verdict !== 'block')).toEqual([]);
      }),
    );
  });

  test.each([false, true])('a rule with every extra compiles (stateless: %s)', (stateless) => {
    const rules = rule({
      stateless,
      protocols: ['ip', 'tcp', 'udp', 'icmp', 'tls', 'http', 'dns', 'ssh', 'quic', 'ntp'],
      extras: ['protocols', 'country', 'category', 'hostPatterns', 'unless', 'log', 'raw'],
      sets: { addresses: ['NET'], ports: ['WEB'], hosts: ['NAMES'] },
    });
    fc.assert(
      fc.property(rules, (drawn) => {
        const text = `let NET = 10.0.0.0/8\nlet WEB = 80, 443\nlet NAMES = .example.org\n${drawn}`;
        const { diagnostics } = compile({ file: 'a.fw', text }, { to: stateless ? 'stateless' : 'suricata' });
        expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      }),
      { numRuns: 400 },
    );
  });

  test('flows hit both sides of the edges of a rule that chance would never find', () => {
    const near = ['drop udp to 192.0.2.0/24', 'pass tls from 10.1.2.0/24 to any port 8443 host .example.org'];
    const drawn = fc.sample(flow('ip', { near }), 1000);
    const inRule = drawn.filter((each) => each.tls && each.destinationPort === 8443);
    expect(inRule.map(({ source }) => source)).toEqual(
      expect.arrayContaining(['10.1.1.255', '10.1.2.0', '10.1.2.255', '10.1.3.0']),
    );
    expect(inRule.map(hostOf)).toEqual(
      expect.arrayContaining(['example.org', 'a.example.org', 'EXAMPLE.ORG', 'notexample.org']),
    );
    expect(drawn.map(({ destinationPort }) => destinationPort)).toEqual(expect.arrayContaining([8442, 8444]));
    expect(drawn.map(({ protocol }) => protocol)).toEqual(expect.arrayContaining(['tcp', 'udp', 'icmp', 47]));
  });

  test.each<[() => unknown, string]>([
    [() => address({ within: [] }), 'holds no address'],
    [() => cidr({ within: '10.0.0.0/24', maxPrefixLength: 16 }), 'no block of those prefix lengths'],
    [() => subnets({ within: '10.0.0.0/27', minCount: 3 }), 'only 2 blocks of /28 fit'],
    [() => subnets({ within: ['10.0.0.0/16', '2001:db8::/56'] }), 'both IP versions'],
    [() => subnets({ within: '10.0.0.1', minCount: 2, maxPrefixLength: 64 }), 'only 1 blocks of /32 fit'],
    [() => cidr('10.0.0.0/8' as never), 'such as { within: ... }'],
    [() => rule({ action: ['pass'] } as never), "did you mean 'actions'?"],
    [() => rule({ extras: ['contry' as never] }), "did you mean 'country'?"],
    [() => domain({ under: 'a b' }), 'is not a domain'],
    [() => rule({ actions: ['forward'] }), 'no stateful rule'],
    [() => flow('tcp from $HOME_NET'), "without the value of '$HOME_NET'"],
    [() => flow('dns to any port 80', { near: [] }), 'describes no connection'],
  ])('impossible constraints are refused at once (%#)', (make, message) => expect(make).toThrow(message));
});

describe('shrinking', () => {
  test('an address or a port ends at the edge of what fails', () => {
    expect(smallest(address(), (host) => isIn('128.0.0.0/1', host))).toEqual(['128.0.0.0']);
    expect(smallest(address({ within: ['10.0.0.0/8', '::/0'] }), () => true)).toEqual(['10.0.0.0']);
    expect(smallest(port({ within: [22, '1000-2000'] }), (number) => number > 1023)).toEqual([1024]);
  });

  test('a CIDR ends at the largest and lowest', () => {
    expect(smallest(cidr({ within: '10.0.0.0/16' }), (block) => lengthOf(block) > 20)).toEqual(['10.0.0.0/21']);
  });

  test('subnets end at the fewest', () => {
    expect(smallest(subnets(), (blocks) => blocks.length > 1)).toEqual([['10.0.0.0/17', '10.0.128.0/17']]);
    expect(smallest(subnets(), (blocks) => blocks.some((block) => lengthOf(block) > 24))).toEqual([['10.0.0.0/25']]);
  });

  test('a domain ends at the shortest', () => {
    expect(smallest(domain({ wildcards: true }), () => true)).toEqual(['a.com']);
    expect(smallest(domain(), (name) => name.includes('-'))).toEqual(['a-a.com']);
  });

  test('a rule loses every clause that does not matter, and a policy every rule', () => {
    expect(smallest(rule(), () => true).map(String)).toEqual(['pass ip']);
    const dropsUdp = (rules: unknown[]) => rules.some((each) => /^drop udp .*to .*port/.test(String(each)));
    expect(smallest(policy(), dropsUdp).map(String)).toEqual(['drop udp to any port 22']);
  });

  test('a flow ends at the corner of the rule that fails, with the rest plain', () => {
    const near = 'drop tcp from 10.0.9.0/24 to any port 8000-8080';
    const isDropped = (each: Flow) => explain({ file: 'a.fw', text: near }, [each])[0]!.verdict === 'block';
    expect(smallest(flow('tcp from 10.0.0.0/16 to 192.0.2.0/24', { near }), isDropped)).toEqual([
      { protocol: 'tcp', source: '10.0.9.0', sourcePort: 40000, destination: '192.0.2.0', destinationPort: 8000 },
    ]);
  });
});
