/** The network prover, through its public functions, against a walker that carries one packet at a time. */
import fc from 'fast-check';
import { explain, verify } from '../../../src/analysis';
import { arbitraries } from '../../../src/testing';
import { fatesOf, type Connection, type Fate } from '../../support/network-walker';
import { INTERNET, isIpv6, resourcesOf, type TemplateResources } from '../../support/template-network';

/** Multiplies the cases, for a longer search. */
const SCALE = Math.ceil(Number(process.env.NETWORK_SCALE ?? 1));
const OPTIONS = { network: true, config: false } as const;

const networks = arbitraries.network({ maxMistakes: 3 });
const inputOf = (template) => ({ file: 'network.template.json', text: JSON.stringify(template) });

/** HTTPS is the most likely, because it gets furthest. */
const services = fc.constantFrom<[string | number, number?]>(
  ...Array(5).fill(['tcp', 443]),
  ['tcp', 22],
  ['tcp', 80],
  ['udp', 53],
  ['udp', 443],
  ['icmp'],
  [47],
);
const CLIENT_PORTS = [40000, 1024, 65535, 1023];

/** For one claim. They are taken at an odd stride, which meets each of the client ports. */
const MAX_SAMPLES = 40;

/** Each question names two places and a service. The numbers choose among the places that a network has. */
const questions = (count: number) =>
  fc.noBias(
    fc.array(fc.record({ from: fc.nat(999), to: fc.nat(999), service: services, variant: fc.nat(999) }), {
      maxLength: count,
      size: 'max',
    }),
  );

/** The places of a network, each with some of its addresses. Instances and the internet are listed more than once. */
function placesIn(network: TemplateResources) {
  const instancesIn = (subnet: string) => network.instances.filter((each) => each.subnet === subnet);
  const hostsIn = ({ id }) => [
    ...network.rangesOf(id).map((range) => range.replace(/0?\/\d+$/, '77')),
    ...instancesIn(id).flatMap(({ addresses }) => addresses),
  ];
  const internet = { id: 'internet', addresses: INTERNET };
  const subnets = network.list('Subnet').map((subnet) => ({ id: subnet.id, addresses: hostsIn(subnet) }));
  const vpcs = network
    .list('VPC')
    .map(({ id }) => ({ id, addresses: network.list('Subnet', { VpcId: id }).flatMap(hostsIn) }));
  const often = network.instances.flatMap((instance) => [instance, instance, instance, internet]);
  return [...often, ...subnets, ...vpcs];
}

/** The places of a question, and some of the connections between them. */
function ask(network: TemplateResources, { from, to, service: [protocol, destinationPort] }) {
  const places = placesIn(network);
  const source = places[from % places.length];
  const others = places.filter(({ addresses }) => !addresses.some((each) => source.addresses.includes(each)));
  const destination = others[to % others.length];
  const samples: Connection[] = source.addresses.flatMap((one) =>
    destination.addresses
      .filter((other) => isIpv6(one) === isIpv6(other))
      .flatMap((other) => {
        const ends = { protocol, source: one, destination: other };
        return destinationPort ? CLIENT_PORTS.map((sourcePort) => ({ ...ends, sourcePort, destinationPort })) : [ends];
      }),
  );
  return { source: source.id, destination: destination.id, samples };
}

function isFairBlocker(fates: Fate[], blockedBy) {
  const fits = (fair) =>
    Object.entries(fair).every(([field, value]) => value === undefined || blockedBy?.[field] === value);
  return fates.some(({ verdict, blockers }) => verdict === 'open' || blockers.some(fits));
}

function report(name: string, counts: object) {
  if (process.env.NETWORK_SCALE) process.stderr.write(`${name}: ${JSON.stringify(counts)}\n`);
}

test('explain gives the verdict of the walker, and blames what it blames', () => {
  const counts = { allow: 0, block: 0, byChoice: 0, open: 0, needlessUnknown: 0 };
  fc.assert(
    fc.property(networks, questions(30), ({ template }, asked) => {
      const network = resourcesOf(template);
      const flows = asked.map((question) => {
        const { samples } = ask(network, question);
        return samples[question.variant % samples.length];
      });
      // These two are furthest apart, so most mistakes lie on a way between them or from them to the internet.
      const [first, last] = [network.instances[0], network.instances.at(-1)!].map(({ addresses }) => addresses[0]);
      for (const [source, destination] of [
        [first, last],
        [last, INTERNET[0]],
      ]) {
        if (source !== destination) {
          flows.push({ protocol: 'tcp', source, sourcePort: 40000, destination, destinationPort: 443 });
        }
      }
      explain(inputOf(template), flows as any, OPTIONS).forEach((answer: any, index) => {
        const fates = fatesOf(network, flows[index]);
        const verdicts = [...new Set(fates.map(({ verdict }) => verdict))];
        const kind = verdicts.includes('open') ? 'open' : verdicts.length > 1 ? 'byChoice' : verdicts[0];
        counts[kind]++;
        if (kind === 'open') return;
        if (answer.verdict === 'unknown') {
          expect(answer.reasons).not.toEqual([]);
          if (kind !== 'byChoice') counts.needlessUnknown++;
        } else if (answer.verdict !== kind || (kind === 'block' && !isFairBlocker(fates, answer.blockedBy))) {
          const { verdict, blockedBy } = answer;
          throw new Error(JSON.stringify({ flow: flows[index], prover: { verdict, blockedBy }, walker: fates }));
        }
      });
    }),
    { numRuns: 50 * SCALE },
  );
  report('explain', counts);
  expect(Math.min(counts.allow, counts.block)).toBeGreaterThan(80);
  expect(counts.open + counts.needlessUnknown).toBeLessThan((counts.allow + counts.block) * 0.08);
});

/** Whether a fate keeps each kind of claim. Undefined where the documents do not say. */
const KEEPS: Record<string, (fate: Fate) => boolean | undefined> = {
  allows: ({ verdict }) => (verdict === 'open' ? undefined : verdict === 'allow'),
  blocks: ({ verdict }) => (verdict === 'open' ? undefined : verdict === 'block'),
  inspects: ({ isInspected }) => isInspected,
};

test('no sample breaks a proof, and every counterexample breaks its claim', () => {
  const counts = { true: 0, false: 0, unknown: 0 };
  fc.assert(
    fc.property(networks, questions(8), ({ template }, asked) => {
      const network = resourcesOf(template);
      const cases = asked.flatMap((question) => {
        const { source, destination, samples } = ask(network, question);
        const [protocol, port] = question.service;
        const phrase = `${protocol === 47 ? 'ip' : protocol} from ${source} to ${destination}${port ? ` port ${port}` : ''}`;
        const stride = Math.ceil(samples.length / MAX_SAMPLES) | 1;
        const some = samples.filter((_, index) => index % stride === 0);
        const fates = some.map((sample) => ({ sample, fates: fatesOf(network, sample) }));
        // A subnet or a VPC stands for hosts that no group filters, so an instance in it need not be let through.
        const named = ({ id }) => id === source || id === destination;
        const filtered = network.instances.filter((each) => !named(each)).flatMap(({ addresses }) => addresses);
        const unfiltered = fates.filter(
          ({ sample }) => !filtered.includes(sample.source) && !filtered.includes(sample.destination),
        );
        return Object.keys(KEEPS).map((verb) => ({
          verb,
          claim: { [verb]: phrase },
          fates: verb === 'allows' ? unfiltered : fates,
        }));
      });
      const answers = verify(inputOf(template), cases.map(({ claim }) => claim) as any, OPTIONS);
      answers.forEach(({ holds, counterexample, reasons, blockedBy }: any, index) => {
        const { verb, claim, fates } = cases[index];
        counts[holds]++;
        if (holds === 'unknown') return expect(reasons).not.toEqual([]);
        if (holds) {
          const against = fates.find((each) => each.fates.some((fate) => KEEPS[verb](fate) === false));
          if (against) throw new Error(`a false proof: ${JSON.stringify({ claim, ...against })}`);
          return;
        }
        const walker = fatesOf(network, counterexample);
        if (
          walker.every((fate) => KEEPS[verb](fate) === true) ||
          (verb === 'allows' && !isFairBlocker(walker, blockedBy))
        ) {
          throw new Error(`a false refutation: ${JSON.stringify({ claim, counterexample, blockedBy, walker })}`);
        }
      });
    }),
    { numRuns: 30 * SCALE },
  );
  report('verify', counts);
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(60);
  expect(counts.unknown).toBeLessThan((counts.true + counts.false) * 0.08);
});

test('in a sound network, HTTPS is proved from each instance to the others and to the internet', () => {
  fc.assert(
    fc.property(arbitraries.network(), ({ template, instances }) => {
      const claims = instances.flatMap((from) =>
        [...instances, 'internet']
          .filter((to) => to !== from)
          .map((to) => ({ allows: `tcp from ${from} port 1024-65535 to ${to} port 443` })),
      );
      expect(verify(inputOf(template), claims, OPTIONS).filter(({ holds }) => holds !== true)).toEqual([]);
    }),
    { numRuns: 12 * SCALE },
  );
});

test("a connection to a NAT gateway's own address is blocked", () => {
  const [{ template }] = fc.sample(arbitraries.network({ topologies: ['hub'] }), 1);
  const answers = explain(inputOf(template), ['tcp from HubNatA to 10.4.20.200 port 443'], OPTIONS);
  expect(answers).toMatchObject([{ verdict: 'block', blockedBy: { type: 'gateway', id: 'HubNatGatewayA' } }]);
});
