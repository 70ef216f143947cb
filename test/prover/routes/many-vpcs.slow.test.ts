import fc from 'fast-check';
import { inBlocks } from '../../../src/prover/routes/sites';
import {
  attachment,
  difference,
  ec2,
  proofOf,
  ref,
  route,
  subnet,
  templateOf,
  vpc,
} from '../../support/network-templates';

test('blocks hold every pair of sites exactly once', () => {
  // A site is the number of its VPC, or -1 for the internet.
  const sites = fc.array(fc.integer({ min: -1, max: 20 }), { maxLength: 40, size: 'max' });
  const siteOf = ({ number }): any =>
    number < 0 ? { type: 'internet' } : { type: 'host', subnet: { vpc: `${number}` } };
  const pairsOf = (from, to) => from.flatMap((a) => to.map((b) => `${a.index} ${b.index}`));
  fc.assert(
    fc.property(sites, sites, (...ends) => {
      const [sources, destinations] = ends.map((numbers) => numbers.map((number, index) => ({ number, index })));
      const blocks = [...inBlocks(sources, destinations, siteOf)];
      expect(blocks.flatMap(([from, to]) => pairsOf(from, to)).sort()).toEqual(pairsOf(sources, destinations).sort());
    }),
  );
});

describe('twelve VPCs on a transit gateway', () => {
  const spoke = (index) => ({
    ...vpc(`Spoke${index}`, `10.${index}.0.0/16`),
    ...subnet(`App${index}`, `Spoke${index}`, `10.${index}.0.0/24`),
    ...attachment(`Spoke${index}`, [`App${index}`]),
    ...route(`App${index}`, '10.0.0.0/8', { TransitGatewayId: ref('Transit') }),
  });
  const MESH = Object.assign(
    ec2('Transit', 'TransitGateway'),
    ...Array.from({ length: 12 }, (_, index) => spoke(index)),
  );
  const cut = (from, to) =>
    templateOf(
      MESH,
      ec2('Gateway', 'InternetGateway'),
      route(`App${from}`, `10.${to}.0.0/16`, { GatewayId: ref('Gateway') }),
    );
  const CLAIM = 'allows tcp from 10.0.0.0/13, 10.8.0.0/14 to 10.0.0.0/13, 10.8.0.0/14';

  test('all reach each other', () => expect(proofOf(templateOf(MESH), CLAIM).holds).toBe(true));

  test.each([
    [0, 1],
    [2, 11],
    [11, 5],
  ])('a route that parts %d from %d is found among all pairs', (from, to) => {
    const { source, destination } = proofOf(cut(from, to), CLAIM).counterexample!;
    expect([source, destination].map((address) => Number(address.split('.')[1])).sort()).toEqual([from, to].sort());
    expect(
      difference(templateOf(MESH), cut(from, to))
        .changes.map(({ traffic }) => traffic)
        .sort(),
    ).toEqual([`ip from App${from} to App${to}`, `ip from App${to} to App${from}`].sort());
  });
});
