import { Template } from 'aws-cdk-lib/assertions';
import { Egress, IpAddresses, Route } from 'cdk-rulekit/vpc';
import fc from 'fast-check';
import { asymmetricRoute } from '../../../src/checks/vpc/paths/asymmetric-route';
import { runChecks } from '../../../src/linter/run-checks';
import { readSource } from '../../../src/readers/read-source';
import { assertEgressInspected } from '../../../src/testing/network';
import { codes, testStack } from '../../support/cdk';
import { inspectedNetwork, LAYOUTS, subnetOf, vpcOf, ZONES } from '../../support/network';

/** The model counts in 64 cells: a /28 of 10.4.0.0/22, or a /64 of 2001:db8::/58. */
interface Run {
  first: number;
  size: number;
}

const cellsOf = ({ first, size }: Run) => Array.from({ length: size }, (_, index) => first + index);
const lengthOf = (version: number, size: number) => (version === 4 ? 28 : 64) - Math.log2(size);
const addressOf = (version: number, cell: number) =>
  version === 4
    ? `10.4.${cell >> 4}.${(cell & 15) * 16}`
    : cell === 0
      ? '2001:db8::'
      : `2001:db8:0:${cell.toString(16)}::`;
const cidrOf = (version: number, { first, size }: Run) => `${addressOf(version, first)}/${lengthOf(version, size)}`;
const runOf = (...sizes: number[]) =>
  fc.tuple(fc.nat(63), fc.constantFrom(...sizes)).map(([cell, size]): Run => ({ first: cell - (cell % size), size }));

const version = fc.constantFrom(4, 6);
const blockRuns = fc.uniqueArray(runOf(16), { minLength: 1, selector: ({ first }) => first });
const subnetSizes = (each: number) => (each === 4 ? [1, 2, 4, 8, 16, 32] : [1, 1, 1, 16]);

function vpcWith(each: number, blocks: Run[]) {
  const cidrs = blocks.map((block) => cidrOf(each, block));
  if (each === 4) {
    return vpcOf(
      testStack(),
      cidrs[0],
      cidrs.slice(1).map((cidr) => IpAddresses.ipv4(cidr)),
    );
  }
  return vpcOf(
    testStack(),
    '10.0.0.0/16',
    cidrs.map((cidr) => IpAddresses.ipv6({ cidr, poolId: 'pool' })),
  );
}

test('a VPC synthesizes exactly when its subnets are disjoint and each inside a block', () => {
  const outcomes = new Set<boolean>();
  const layouts = version.chain((each) =>
    fc.tuple(fc.constant(each), blockRuns, fc.array(runOf(...subnetSizes(each)), { maxLength: 4 })),
  );
  fc.assert(
    fc.property(layouts, ([each, blocks, subnets]) => {
      const vpc = vpcWith(each, blocks);
      subnets.forEach((run, index) =>
        vpc.addSubnet(`S${index}`, { cidrBlock: cidrOf(each, run), availabilityZone: ZONES[0] }),
      );
      const used = subnets.flatMap(cellsOf);
      const isInside = (run: Run) =>
        blocks.some((block) => cellsOf(run).every((cell) => cellsOf(block).includes(cell)));
      const isValid = new Set(used).size === used.length && subnets.every(isInside);
      outcomes.add(isValid);
      if (isValid) Template.fromStack(vpc.stack);
      else expect(() => Template.fromStack(vpc.stack)).toThrow(/overlapping-subnets|subnet-outside-vpc/);
    }),
  );
  expect(outcomes.size).toBe(2);
});

test('allocation takes the first free aligned range, and fails only when there is none', () => {
  const requests = version.chain((each) =>
    fc.tuple(
      fc.constant(each),
      blockRuns,
      fc.array(fc.tuple(runOf(...subnetSizes(each)), fc.boolean()), { maxLength: 20, size: 'max' }),
    ),
  );
  fc.assert(
    fc.property(requests, ([each, blocks, wanted]) => {
      const vpc = vpcWith(each, blocks);
      const used = new Set<number>();
      for (const [index, [run, isChosen]] of wanted.entries()) {
        const fitting = blocks
          .flatMap((block) => cellsOf(block).map((first) => ({ first, size: run.size, end: block.first + block.size })))
          .filter((slot) => slot.first % slot.size === 0 && slot.first + slot.size <= slot.end)
          .filter((slot) => cellsOf(slot).every((cell) => !used.has(cell)));
        const chosen = isChosen ? fitting.find(({ first }) => first === run.first) : undefined;
        const range = chosen
          ? { cidrBlock: cidrOf(each, chosen) }
          : { [each === 4 ? 'prefixLength' : 'ipv6PrefixLength']: lengthOf(each, run.size) };
        const add = () => vpc.addSubnet(`S${index}`, { availabilityZone: ZONES[0], ...range });
        const expected = chosen ?? fitting[0];
        if (!expected) {
          expect(add).toThrow('no room');
          continue;
        }
        const subnet = add();
        expect(subnet.ipv6CidrBlock ?? subnet.ipv4CidrBlock).toBe(cidrOf(each, expected));
        for (const cell of cellsOf(expected)) used.add(cell);
      }
      expect(codes(vpc.stack)).toEqual([]);
    }),
  );
});

test('route lookup equals a linear scan', () => {
  const tables = fc.uniqueArray(runOf(1, 2, 4, 8, 16, 32, 64), { selector: ({ first, size }) => `${first}/${size}` });
  fc.assert(
    fc.property(version, tables, (each, runs) => {
      const vpc = vpcOf(testStack(), '10.0.0.0/16', [IpAddresses.amazonProvidedIpv6()]);
      const routes = runs.map((run, index) =>
        Route.toNetworkInterface({ destination: cidrOf(each, run), networkInterfaceId: `eni-${index}` }),
      );
      const egress = Egress.of(subnetOf(vpc, 'App', routes, { ipv6PrefixLength: 64 }));
      const cells = cellsOf({ first: 0, size: 64 });
      const scan = (cell: number) => {
        const [best] = runs.filter((run) => cellsOf(run).includes(cell)).sort((a, b) => a.size - b.size);
        return [best && `eni-${runs.indexOf(best)}`];
      };
      expect(cells.map((cell) => egress.to(addressOf(each, cell)).map(({ hops }) => hops[0]?.name))).toEqual(
        cells.map(scan),
      );
    }),
  );
});

test('every firewall layout is symmetric, and the loss of any return route is noticed', () => {
  const inspections = fc.record({
    layout: fc.constantFrom(...LAYOUTS),
    zones: fc.shuffledSubarray(ZONES, { minLength: 1 }),
    perZone: fc.integer({ min: 1, max: 2 }),
    spokes: fc.integer({ min: 1, max: 2 }),
    ipv6: fc.boolean(),
  });
  const lint = (Resources: object) =>
    runChecks(readSource({ file: 'a.json', text: JSON.stringify({ Resources }) }), [asymmetricRoute], {
      target: 'aws',
    });
  fc.assert(
    fc.property(inspections, fc.nat(), (inspection, pick) => {
      const stack = testStack();
      const { protectedSubnets } = inspectedNetwork(stack, inspection);
      expect(codes(stack)).not.toContain('asymmetric-route');
      for (const subnet of protectedSubnets) assertEgressInspected(subnet);

      const { Resources } = Template.fromStack(stack).toJSON();
      expect(lint(Resources)).toEqual([]);
      const returnRoutes = Object.keys(Resources).filter((id) => {
        const { Type, Properties } = Resources[id];
        const destination = Properties?.DestinationCidrBlock ?? Properties?.DestinationIpv6CidrBlock;
        return Type === 'AWS::EC2::Route' && !['0.0.0.0/0', '::/0'].includes(destination) && !id.startsWith('VpcApp');
      });
      const { [returnRoutes[pick % returnRoutes.length]]: removed, ...rest } = Resources;
      expect([removed.Type, lint(rest)[0]?.code]).toEqual(['AWS::EC2::Route', 'asymmetric-route']);
    }),
    { numRuns: 30 },
  );
});
