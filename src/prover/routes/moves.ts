/** Moves that VPCs and transit gateways have in common. */
import type { Key, NetworkPart, Subnet } from '../../model/vpc/network';
import type { Step } from './trail';
import type { Onward, Outcome, Packets, Position, Walker } from './walker';

/** Goes on by each table that a subnet, a gateway or an attachment may have, and by `without` if it may have none. */
export function byAssociatedTable(
  walker: Walker,
  subject: NetworkPart,
  packets: Packets,
  by: (table: Key) => Outcome,
  without: () => Outcome,
  gateway?: Key,
): Outcome {
  const { survey, space } = walker;
  const { topology } = survey;
  const [edge, transit] = [subject.kind === 'gateway', gateway !== undefined];
  // A peering of two transit gateways has an association in each.
  const own = topology
    .where('association', 'subject', subject.key)
    .filter(({ table }) => (topology.get('transit-table', table)?.gateway ?? gateway) === gateway);
  const strays = topology.strayAssociations().filter((each) => each.edge === edge && each.transit === transit);
  const associations = [...new Set([...own, ...strays])];
  const unmodelled = survey.unmodelled(...associations);
  if (unmodelled) return walker.unknown(packets, unmodelled);
  const options = associations.map(({ table }) => by(table));
  if (own.every(({ conditional }) => conditional)) options.push(without());
  if (options.length === 1) return options[0]!;
  return space.anyOf(options, survey.gap(subject, `which route table ${subject.id} has`, associations[0]!.span));
}

/** What a table does with packets, unless it has routes that are declared elsewhere, which may do anything. */
export function unlessAddedTo(
  walker: Walker,
  packets: Packets,
  outcome: Outcome,
  part: NetworkPart,
  cause = `whether ${part.id} has routes that are declared elsewhere`,
): Outcome {
  const doubt = walker.survey.gap(part, cause);
  return walker.space.anyOf([outcome, walker.unknown(packets, doubt)], doubt);
}

/** A device in another subnet is behind that subnet's ACL. */
export function intoSubnet(
  walker: Walker,
  subnet: Subnet,
  { holder }: Position,
  packets: Packets,
  onward: Onward,
): Outcome {
  return subnet === holder ? onward(packets) : walker.throughAcl(subnet, 'inbound', packets, onward);
}

/** Notes that packets cross a firewall. What it does with them is judged once their reply's way is known too. */
export function acrossFirewall(
  walker: Walker,
  part: NetworkPart,
  firewall: Key,
  detail: string,
  packets: Packets,
  onward: Onward,
): Outcome {
  const { firewalls } = packets.trail;
  if (firewalls.some(({ endpoint }) => endpoint === part.key)) {
    return walker.drop(packets, 'route', part, 'gets it a second time, so the routes form a loop');
  }
  const crossed = [...firewalls, { endpoint: part.key, firewall, part }];
  const step = (): Step => ({ type: 'firewall', id: part.id, way: walker.way, detail, span: part.span, key: part.key });
  return onward({
    ...packets,
    trail: walker.survey.extend(packets.trail, { firewalls: crossed, via: 'unreferenced' }, step),
  });
}
