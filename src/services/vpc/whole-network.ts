import { known, type Field } from '../../model/field';
import { modelOf, type Model } from '../../model/model';
import { mainTableKey, type Key, type NetworkPart, type Route } from '../../model/vpc/network';
import type { NetworkInterface, Workload } from '../../model/vpc/workloads';
import { defaultGroupIn, impliedParts } from './implied-parts';
import { isUnconditional, Topology } from './topology';

/**
 * The models of a run as one network, for `topologyOf`. It differs from the models put side by side in four ways.
 *
 * - It has groups, ACLs, workloads and firewalls, which are read only now.
 * - What one file takes from another has that resource's key, or that value. All the CloudFormation templates of a run
 *   are read together, so the model of any one of them brings the others.
 * - What AWS adds unasked is there as implied parts: default groups, the rule that lets everything out of a group,
 *   a transit gateway's default table with its associations and propagations, and a regional NAT gateway's way out.
 * - The files are taken to be all that there is. So no part is `extensible`, and whatever in them could change a part
 *   in a way that the model does not describe, such as a custom resource, is in that part's `unmodelled`.
 */
export function wholeNetworkOf(models: readonly Model[]): Model {
  const lists = models.flatMap(({ linked, network }) =>
    linked.length > 0 ? linked.map(({ read }) => read()) : [network],
  );
  return { ...modelOf(...models), network: completed([...new Set(lists)].flat()), linked: [] };
}

/** The parts that files declare, with all that follows from them. */
export function completed(declared: readonly NetworkPart[]): NetworkPart[] {
  const topology = new Topology(declared);
  return [...declared, ...impliedParts(topology)].flatMap((part) => {
    if (part.kind === 'doubt') return [];
    const whole =
      part.kind === 'interface'
        ? settled(part, topology)
        : part.kind === 'workload'
          ? withAttached(part, topology)
          : part.kind === 'route' && isInDeclaredVpc(part, topology)
            ? { ...part, inAnyTable: true }
            : part;
    const doubts = doubtedKeysOf(part).flatMap((key) => topology.where('doubt', 'key', key));
    if (doubts.length === 0) return whole;
    return {
      ...whole,
      unmodelled: [...(whole.unmodelled ?? []), ...doubts.map(({ cause, span }) => ({ cause, span }))],
    };
  });
}

/** What may change a transit gateway may change the table that it comes with. */
function doubtedKeysOf(part: NetworkPart): Key[] {
  return part.kind === 'transit-table' && part.implied ? [part.key, part.gateway] : [part.key];
}

/**
 * Whether a route whose table is not declared must be in a declared VPC all the same, because its target serves no
 * other. Its table is then one of ours that is looked up by a data source, or named by its ID.
 */
function isInDeclaredVpc({ table, targets: [target] }: Route, topology: Topology): boolean {
  if (!target || topology.get('route-table', table) || topology.where('association', 'table', table).length > 0) {
    return false;
  }
  const { key } = target;
  const device = topology.get('nat-gateway', key) ?? topology.get('endpoint', key) ?? topology.get('appliance', key);
  const vpcs = [
    ...(device ? [topology.get('subnet', device.subnet)?.vpc ?? topology.get('nat-gateway', key)?.vpc] : []),
    ...(topology.get('peering', key)?.vpcs ?? []),
    ...topology.where('gateway-attachment', 'gateway', key).map(({ vpc }) => vpc),
    ...topology.where('transit-attachment', 'gateway', key).map(({ vpc }) => vpc),
  ];
  return vpcs.length > 0 && vpcs.every((vpc) => topology.get('vpc', vpc) && table !== mainTableKey(vpc!));
}

function withAttached(workload: Workload, topology: Topology): Workload {
  const attachments = topology.where('interface-attachment', 'instance', workload.key);
  if (attachments.length === 0) return workload;
  const unsure = attachments
    .filter(({ conditional }) => conditional && !workload.conditional)
    .map(({ id, span }) => ({ cause: `whether ${id} is created`, span }));
  return {
    ...workload,
    interfaces: [...new Set([...workload.interfaces, ...attachments.map((each) => each.interface)])],
    ...(unsure.length > 0 && { unmodelled: [...(workload.unmodelled ?? []), ...unsure] }),
  };
}

/** An interface with what its subnet, its VPC and Elastic IPs give it. */
function settled(part: NetworkInterface, topology: Topology): NetworkInterface {
  const subnet = topology.get('subnet', part.subnet);
  const bySubnet = (...settings: (Field<boolean> | undefined)[]): boolean | undefined =>
    subnet && anyOf(settings.map((setting) => (setting ? known(setting) : false)));
  const instance = topology.once('instances by interface', () => instancesByPrimary(topology)).get(part.key);
  // An interface of its own keeps its subnet's setting for the instance that is launched with it alone.
  const isLaunchedWith = instance?.interfaces.length === 1 && topology.get('workload', part.key) !== undefined;
  const associations = [part.key, ...(instance ? [instance.key] : [])].flatMap((key) =>
    topology.where('address-association', 'holder', key),
  );
  return {
    ...part,
    groups: part.takesDefaultGroup ? [defaultGroupIn(subnet?.vpc ?? part.subnet, topology)] : part.groups,
    hasPublicAddress: anyOf([
      part.hasPublicAddress === 'by-subnet' || isLaunchedWith
        ? bySubnet(subnet?.assignsPublicAddress)
        : part.hasPublicAddress,
      ...associations.map((association) => isUnconditional(association) || undefined),
    ]),
    hasIpv6: part.hasIpv6 === 'by-subnet' ? bySubnet(subnet?.assignsIpv6, subnet?.ipv6Native) : part.hasIpv6,
  };
}

function instancesByPrimary(topology: Topology): Map<Key | undefined, Workload> {
  const instances = topology.all('workload').filter(({ type }) => type === 'instance');
  return new Map(instances.map((instance) => [instance.interfaces[0], instance]));
}

/** `undefined` stands for what is not known. */
function anyOf(truths: readonly (boolean | undefined)[]): boolean | undefined {
  return truths.includes(true) || (truths.includes(undefined) ? undefined : false);
}
