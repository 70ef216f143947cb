/** The resources that a question can name, and the sites that each stands for. */
import { InputError } from '../../../base/errors';
import { groupBy } from '../../../base/group-by';
import { printable, quote } from '../../../base/render';
import { declaringFileOf } from '../../../base/source';
import { closest } from '../../../base/suggest';
import type { PlaceLeaf } from '../../../model/firewall/claim';
import type { NetworkPart, PartOf } from '../../../model/vpc/network';
import type { Network } from '../../routes/network';
import { beyond, hostAt, hostIn, type Host, type Site } from '../../routes/sites';

export type PlacePart = PartOf<'vpc' | 'subnet' | 'security-group' | 'workload'>;

export interface Place {
  /** Absent for the internet. */
  readonly part?: PlacePart;
  readonly sites: readonly Site[];
  /** Whether a site is at this place, as an instance is in its VPC. */
  holds(site: Site): boolean;
}

const MAX_CHOICES = 10;

/** @throws InputError if the name fits no resource or several, or one that can hold no host. */
export function placeNamed(network: Network, { name, span }: PlaceLeaf): Place {
  if (name === 'internet') return { sites: [beyond(network).internet], holds: ({ type }) => type === 'internet' };
  const index = namesIn(network);
  const [part, ...others] = (index.get(name) ?? []).map((entry) => entry.part);
  if (!part && gatewayEndpointsNamed(network, name).length > 0) {
    throw new InputError(
      `${quote(name)} is a gateway endpoint, whose addresses only AWS knows; name it only to leave them out, as in 'to internet except NAME'`,
      span,
    );
  }
  if (!part) throw new InputError(`no place is called ${quote(name)}; ${nearNames(name, [...index.keys()])}`, span);
  if (others.length > 0) {
    const names = [part, ...others].map((each) => nameOfPlace(network, each));
    if (new Set(names).size === 1) {
      const files = listed([part, ...others].map((each) => declaringFileOf(each.span) ?? each.id));
      throw new InputError(`${quote(name)} fits a resource in each of ${files}; ask about one of these`, span);
    }
    const choices = listed(names);
    throw new InputError(`${quote(name)} fits ${others.length + 1} resources; name one of ${choices}`, span);
  }
  const place = network.topology.once(`place ${part.kind} ${part.key}`, () => placeOf(network, part));
  if (place.sites.length > 0) return place;
  const cause = part.unmodelled?.[0]?.cause;
  throw new InputError(
    `${quote(name)} has no subnet or interface that is known here${cause ? `: it depends on ${printable(cause)}` : ''}; name an address in its place`,
    span,
  );
}

/** The gateway endpoints that a name fits, unless it fits a place. One name may well fit that of each VPC. */
export function gatewayEndpointsNamed(network: Network, name: string): NetworkPart[] {
  if (namesIn(network).has(name)) return [];
  return network.topology.all('endpoint').filter((part) => part.type === 'gateway' && namesOf(part).includes(name));
}

function placeOf(network: Network, part: PlacePart): Place {
  const { topology } = network;
  const ofHosts = (sites: readonly Host[], holds: (host: Host) => boolean): Place => ({
    part,
    sites,
    holds: (site) => site.type === 'host' && holds(site),
  });
  switch (part.kind) {
    case 'vpc':
      return ofHosts(
        anyHosts(network, topology.where('subnet', 'vpc', part.key)),
        ({ subnet }) => subnet.vpc === part.key,
      );
    case 'subnet':
      return ofHosts(anyHosts(network, [part]), ({ subnet }) => subnet === part);
    case 'security-group': {
      const members = anyHosts(network, topology.where('subnet', 'vpc', part.vpc ?? ''));
      return ofHosts(
        members.map((host) => ({ ...host, part, groups: [part.key] })),
        ({ groups }) => groups.includes(part.key),
      );
    }
    case 'workload': {
      const own = part.interfaces.flatMap((key) => declaredHosts(network).get(key) ?? []);
      return ofHosts(own, (host) => own.includes(host));
    }
  }
}

/** Any host that could be put in each of the subnets. A subnet always gives the same object. */
export function anyHosts(network: Network, subnets = network.topology.all('subnet')): Host[] {
  const hosts = subnets.map((subnet) => network.topology.once(`host in ${subnet.key}`, () => hostIn(network, subnet)));
  return hosts.filter(({ addresses }) => !addresses.isEmpty);
}

/** The interfaces of all workloads, by key. */
export function declaredHosts(network: Network): ReadonlyMap<string, Host> {
  const { topology } = network;
  return topology.once(
    'declared hosts',
    () => new Map(topology.all('interface').map((part) => [part.key, hostAt(network, part)])),
  );
}

/** The resource that a host belongs to: its workload, or else its group or its subnet. */
export function ownerOf({ topology }: Network, { part }: Host): NetworkPart {
  const owners = topology.once('owners', () => {
    // An interface that is a resource of its own goes by the instance that it is attached to.
    const workloads = topology
      .all('workload')
      .toSorted((a, b) => Number(b.type === 'interface') - Number(a.type === 'interface'));
    return new Map(workloads.flatMap((workload) => workload.interfaces.map((key) => [key, workload] as const)));
  });
  return (part.kind === 'interface' && owners.get(part.key)) || part;
}

export function nameOfSite(network: Network, site: Site): string | undefined {
  if (site.type !== 'host') return site.type === 'internet' ? 'internet' : undefined;
  return nameOfPlace(network, ownerOf(network, site));
}

/** A name that fits this resource alone, as a phrase would have it. The end of a CDK path reads better than an ID. */
export function nameOfPlace(network: Network, part: NetworkPart): string {
  const index = namesIn(network);
  const name = namesOf(part).find((each) => index.get(each)?.every((entry) => entry.part === part)) ?? part.id;
  return /^[A-Za-z][\w./-]*$/.test(name) ? name : JSON.stringify(name);
}

function namesOf({ id, names = {} }: NetworkPart): string[] {
  // The CDK has names of its own for the resource of a subnet, a service and an Auto Scaling group, in place of `Resource`.
  const paths = names.path ? [names.path.replace(/\/(Subnet|Service|ASG)$/, ''), names.path] : [];
  const ends = paths.flatMap((path) => path.split('/').map((_, index, steps) => steps.slice(-1 - index).join('/')));
  const all = [...ends, id, ...(names.stack ? [`${names.stack}/${id}`] : []), ...(names.tag ? [names.tag] : [])];
  return [...new Set(all)];
}

function namesIn({ topology }: Network): ReadonlyMap<string, readonly { name: string; part: PlacePart }[]> {
  return topology.once('place names', () => {
    const kinds = ['vpc', 'subnet', 'security-group', 'workload'] as const;
    const parts = kinds.flatMap((kind): readonly PlacePart[] => topology.all(kind)).filter(({ implied }) => !implied);
    const index = groupBy(
      parts.flatMap((part) => namesOf(part).map((name) => ({ name, part }))),
      ({ name }) => name,
    );
    // The CDK tags an instance's group with the instance's own path, so a tag counts only where no ID or path fits.
    const isOwnName = ({ name, part }: { name: string; part: PlacePart }): boolean =>
      namesOf({ ...part, names: { ...part.names, tag: undefined } }).includes(name);
    return new Map(
      [...index].map(([name, entries]) => [
        name,
        entries.length > 1 && entries.some(isOwnName) ? entries.filter(isOwnName) : entries,
      ]),
    );
  });
}

function nearNames(name: string, names: readonly string[]): string {
  const typed = name.toLowerCase();
  const near = new Set([
    ...[closest(name, ['internet', ...names]) ?? []].flat(),
    ...names.filter((each) => each.toLowerCase().includes(typed)).sort((a, b) => a.length - b.length),
  ]);
  if (near.size > 0) return `did you mean ${listed([...near])}?`;
  return `name a VPC, a subnet, a security group or a workload, such as ${listed(names.slice(0, 3))}`;
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MAX_CHOICES).map((name) => `'${printable(name.slice(0, 300))}'`);
  return shown.join(', ') + (names.length > MAX_CHOICES ? ` and ${names.length - MAX_CHOICES} more` : '');
}
