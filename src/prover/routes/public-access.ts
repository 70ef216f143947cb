/** VPC Block Public Access, which acts at the internet gateways and egress-only gateways of an account's Region. */
import { known } from '../../model/field';
import type { Gateway, Key } from '../../model/vpc/network';
import { ASSUMED } from './assumed';
import type { Outcome, Packets, Walker } from './walker';

/** Goes on with packets that leave or enter a VPC by a gateway, unless Block Public Access stops them there. */
export function unlessBlocked(
  walker: Walker,
  vpc: Key,
  gateway: Gateway,
  direction: 'in' | 'out',
  packets: Packets,
  onward: () => Outcome,
): Outcome {
  const { survey, space } = walker;
  const { topology } = survey;
  const blocks = topology.all('public-access-block');
  if (blocks.length === 0) survey.assumptions.add(ASSUMED.publicAccess);
  const block = blocks.find(({ mode }) => known(mode) !== 'off');
  // What has let a request out lets its reply in.
  if (!block || (direction === 'in' && walker.exit === gateway)) return onward();
  const exclusions = topology.all('public-access-exclusion').filter(({ subject }) => {
    const holder = topology.get('vpc', subject)?.key ?? topology.get('subnet', subject)?.vpc;
    return holder === vpc || holder === undefined;
  });
  const isExcluded = (mode: string): boolean =>
    exclusions.some((each) => each.subject === vpc && !each.conditional && known(each.mode) === mode);
  if (isExcluded('allow-bidirectional')) return onward();

  const isOutboundOnly =
    direction === 'out' &&
    (gateway.type === 'egress-only-gateway' || walker.senders.hosts.every(({ part }) => part.kind === 'nat-gateway'));
  const letsOut = blocks.every(({ mode }) => known(mode) === 'block-ingress') || isExcluded('allow-egress');
  // AWS does not say whether a NAT gateway's traffic is still told as such once it has crossed a firewall.
  const isUntold =
    letsOut && isOutboundOnly && gateway.type === 'internet-gateway' && packets.trail.firewalls.length > 0;
  if (letsOut && isOutboundOnly && !isUntold) return onward();

  const blocked = walker.drop(packets, 'gateway', block, `blocks public access by ${gateway.id}`);
  const applies =
    blocks.length === 1 &&
    !block.conditional &&
    !survey.unmodelled(block) &&
    ['block-bidirectional', 'block-ingress'].includes(known(block.mode) ?? '') &&
    block.environment !== undefined &&
    block.environment === topology.get('vpc', vpc)?.environment;
  const mayExempt = exclusions.some(({ mode }) => direction === 'out' || known(mode) !== 'allow-egress');
  if (applies && !mayExempt && !isUntold) return blocked;
  // Each kind of packet is decided on its own, because the setting may stop one and let another by.
  const occasion = `${direction} ${walker.way} ${isOutboundOnly} ${packets.trail.firewalls.length}`;
  const doubt = survey.gap(block, `whether ${block.id} blocks public access by ${gateway.id}`);
  return space.anyOf([onward(), blocked], { ...doubt, key: `${doubt.key} ${occasion}` });
}
