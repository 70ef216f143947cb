import type { Check } from '../../check';
import { internetGateway, natGateway, routed, template, TO_INTERNET, TO_NAT, vpc } from '../examples';
import { note, overNetwork } from '../over-network';
import { dropsBy } from './dropped';

const NETWORK = { ...vpc(), ...internetGateway(), ...routed('Public', 0, TO_INTERNET), ...routed('App', 1, TO_NAT) };

export const privateNatToInternet: Check = {
  code: 'private-nat-to-internet',
  severity: 'warning',
  summary: 'Traffic goes from a private NAT gateway to an internet gateway.',
  why: 'It has no public address, so the internet gateway drops it.',
  bad: template(NETWORK, natGateway({ ConnectivityType: 'private' })),
  good: template(NETWORK, natGateway()),
  check: overNetwork((topology) =>
    dropsBy(topology, 'private-nat').map(({ from, path, span }) => {
      const gateway = path.hops.findLast(({ type }) => type === 'nat-gateway')!.part!;
      return {
        span: gateway.span,
        message: `${gateway.id} is private, so the internet gateway drops what ${from.id} sends through it`,
        related: note({ span }, 'this route leads on to the internet gateway'),
        help: 'make the NAT gateway public',
      };
    }),
  ),
};
