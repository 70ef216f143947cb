import fc from 'fast-check';
import { lint } from '../../src/analysis';
import { arbitraries } from '../../src/testing';
import { fatesOf } from '../support/network-walker';
import { INTERNET, isIpv6, resourcesOf } from '../support/template-network';

/** The verdicts on HTTPS from each instance to the others and to the internet. */
function httpsVerdicts(template) {
  const network = resourcesOf(template);
  const addresses = network.instances.flatMap((each) => each.addresses);
  return addresses.flatMap((source) =>
    [...addresses, ...INTERNET]
      .filter((destination) => destination !== source && isIpv6(destination) === isIpv6(source))
      .flatMap((destination) =>
        fatesOf(network, { protocol: 'tcp', source, sourcePort: 1024, destination, destinationPort: 443 }),
      )
      .map(({ verdict }) => verdict),
  );
}

test('in a sound network every instance reaches the others and the internet', () => {
  fc.assert(
    fc.property(arbitraries.network(), ({ template, mistakes }) => {
      expect(mistakes).toEqual([]);
      expect(new Set(httpsVerdicts(template))).toEqual(new Set(['allow']));
    }),
    { numRuns: 60 },
  );
});

test('most networks with a mistake lose a connection', () => {
  const mistaken = fc
    .sample(arbitraries.network({ maxMistakes: 2 }), 100)
    .filter(({ mistakes }) => mistakes.length > 0);
  const broken = mistaken.filter(({ template }) => httpsVerdicts(template).includes('block'));
  expect(broken.length).toBeGreaterThan(mistaken.length / 2);
});

test('AWS would deploy every network, mistakes and all', () => {
  fc.assert(
    fc.property(arbitraries.network({ maxMistakes: 3 }), ({ template }) => {
      const { diagnostics } = lint(
        { file: 'network.template.json', text: JSON.stringify(template) },
        { config: false },
      );
      expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    }),
    { numRuns: 30 },
  );
});

test('the constraints are kept', () => {
  for (const { template, instances } of fc.sample(arbitraries.network({ topologies: ['hub'], ipv6: false }), 10)) {
    expect(template.Resources.HubFirewall).toBeDefined();
    expect(JSON.stringify(template)).not.toContain('2001:');
    expect(instances).toContain('ProdHostA');
  }
});

test('a network shrinks to one instance', () => {
  const { counterexample } = fc.check(fc.property(arbitraries.network({ maxMistakes: 3 }), () => false));
  expect(counterexample![0]).toMatchObject({ instances: ['ProdHostA'], mistakes: [] });
});

test.each([
  [{ topologies: ['hubs'] }, "unknown topology 'hubs'"],
  [{ topologies: [] }, 'topologies must be a list'],
  [{ maxMistakes: -1 }, 'maxMistakes must be a whole number'],
  [{ mistakes: 1 }, "unknown option 'mistakes'"],
])('%j is refused', (constraints: any, message) => {
  expect(() => arbitraries.network(constraints)).toThrow(message);
});
