/** From a claim to the sites at its two ends, and the connections between them that it is about. */
import { InputError } from '../../../base/errors';
import { expressionOf, partsOf } from '../../../dsl/sentences/sets';
import { IpSet } from '../../../ip/ip-set';
import type { Claim, ExpectedVerdict } from '../../../model/firewall/claim';
import type { Traffic } from '../../../model/firewall/sentence';
import type { SetExpression, SetLeaf } from '../../../model/firewall/set-expression';
import { cidrOf, publicPartOf } from '../../../services/vpc/ranges';
import { connectionsOf } from '../../firewall/traffic';
import type { Survey } from '../../routes/network';
import { connectionsBetween } from '../../routes/round-trip';
import {
  beyond,
  declaredAddressesOf,
  hostOfNat,
  inBlocks,
  inLayers,
  Side,
  vacantSites,
  type Host,
  type Site,
} from '../../routes/sites';
import { ALL, NONE, type Diagram } from '../../traffic/diagram';
import type { End } from '../../traffic/facts';
import { isExact } from '../../traffic/header-set';
import type { Cause } from '../reasons';
import { anyHosts, declaredHosts, gatewayEndpointsNamed, ownerOf, placeNamed } from './places';
import type { AskedNetwork } from './subject';

/** Some of a claim's connections. At each end, an address tells which site is meant. */
export interface Scope {
  readonly sources: Side;
  readonly destinations: Side;
  readonly within: Diagram;
}

type Phrases = Pick<Claim, 'traffic' | 'unless'>;

const ENDPOINT = { source: 'from', destination: 'to' } as const;

export class Scopes {
  /** The protocols, destination ports and names of the claim, whatever its ends. A firewall is run on no more. */
  public readonly service: Diagram;
  private readonly sites: Readonly<Record<End, readonly Site[]>>;

  /** @param expected Absent when one connection is to be explained. */
  constructor(
    private readonly subject: AskedNetwork,
    private readonly survey: Survey,
    private readonly claim: Phrases,
    expected?: ExpectedVerdict,
  ) {
    const { space } = survey;
    const described = space.and(this.serviceOf(claim.traffic), ALL);
    this.service = space.forSome(described, (level) => space.isAbout('source', level));
    const [source, hosts] = [this.sitesAt('source'), this.sitesAt('destination')];
    // A packet can be sent to an address that holds no host, but a claim about nothing else would be true for no reason.
    const destination =
      hosts.length > 0 || expected ? hosts : this.sitesAt('destination', vacantSites(subject.network));
    const withMembers = expected === 'block' || expected === 'inspect';
    this.sites = {
      source: withMembers ? this.withMembers(source, destination) : source,
      destination: withMembers ? this.withMembers(destination, source) : destination,
    };
  }

  public *[Symbol.iterator](): Iterator<Scope> {
    const { survey, claim } = this;
    const { space } = survey;
    const sideOf = (end: End, sites: readonly Site[]): Side =>
      survey.once(`side ${end} ${survey.numberOf(sites)}`, () => new Side(survey, end, sites));
    const layers = inLayers(this.sites.destination);
    const blocks = inLayers(this.sites.source).flatMap((from) =>
      layers.flatMap((to) => [...inBlocks(from, to, (site) => site)]),
    );
    for (const [from, to] of blocks) {
      const [sources, destinations] = [sideOf('source', from), sideOf('destination', to)];
      const matching = (traffic: Traffic): Diagram =>
        space.every([
          this.serviceOf(traffic),
          this.addressesOf(traffic, sources),
          this.addressesOf(traffic, destinations),
        ]);
      const claimed = space.minus(matching(claim.traffic), space.firstOf(claim.unless.map(matching)));
      const between = connectionsBetween(space, sources, destinations);
      const within = space.every([claimed, between, this.existing(sources), this.existing(destinations)]);
      if (space.and(within, space.possible()) !== NONE) yield { sources, destinations, within };
    }
  }

  /** What is not known of the workloads that the claim names, or of an address that AWS serves itself. */
  public gaps(): Cause[] {
    const { subject, claim } = this;
    const { network } = subject;
    const hosts = [...this.sites.source, ...this.sites.destination].filter((site) => site.type === 'host');
    const workloads = hosts.flatMap((host) =>
      host.part.kind === 'interface' ? [host.part, ownerOf(network, host)] : [],
    );
    const served = partsOf(claim.traffic.to.addresses).members.filter((leaf) => {
      const address = soleAddressOf(leaf);
      const blocks = network.topology.all('block').flatMap(({ cidr, primary }) => (primary && cidrOf(cidr)) || []);
      return address && blocks.some(({ first }) => first.position + 2n === address.first!.position);
    });
    const cause =
      "what Amazon's DNS resolver does, which no route, group or ACL applies to and which is outside the model";
    return [...workloads.flatMap(({ unmodelled = [] }) => unmodelled), ...served.map(({ span }) => ({ cause, span }))];
  }

  /** The error for a claim that describes no connection, and so would be true whatever the network does. */
  public emptiness(): InputError {
    const lacking = (['source', 'destination'] as const).find((end) => this.sites[end].length === 0);
    const why = lacking
      ? `no host can have its ${lacking} address, which is in no subnet or is not routed`
      : 'one end must be in the network, both need the same IP version, and dns is recognised on port 53 only';
    return new InputError(`the phrase describes no connection; ${why}`, this.claim.traffic.span);
  }

  /** @param candidates The sites that a range of addresses can stand for. */
  private sitesAt(end: End, candidates?: readonly Site[]): Site[] {
    const { network } = this.subject;
    const { space } = this.survey;
    const { members } = partsOf(this.claim.traffic[ENDPOINT[end]].addresses);
    const interfaces = [...declaredHosts(network).values()];
    const sites = new Set<Site>();
    const ranges: SetLeaf[] = [];
    for (const leaf of members) {
      const address = soleAddressOf(leaf);
      const named =
        leaf.kind === 'place'
          ? placeNamed(network, leaf).sites
          : [
              ...interfaces.filter(
                ({ part }) => address && part.kind === 'interface' && declaredAddressesOf(part).contains(address),
              ),
              ...(address && end === 'destination' ? this.natsAt(address) : []),
            ];
      for (const site of named) sites.add(site);
      if (named.length === 0) ranges.push(leaf);
    }
    const written = this.inRanges(ranges, end);
    for (const site of written === NONE
      ? []
      : (candidates ?? [...anyHosts(network), ...Object.values(beyond(network))])) {
      if (space.and(space.at(end, site.addresses), written) !== NONE) sites.add(site);
    }
    return [...sites];
  }

  /** The NAT gateways that declare an address. No host can be put there. */
  private natsAt(address: IpSet): Host[] {
    const { network } = this.subject;
    return network.topology.all('nat-gateway').flatMap((nat) => {
      const host = network.topology.get('subnet', nat.subnet) && hostOfNat(network, nat);
      return host?.addresses.equals(address) ? host : [];
    });
  }

  /**
   * Adds the workloads that reach more than the host which stands for their place: those in a subnet that the other
   * end's groups let in by name, and the members of a group that have other groups too.
   */
  private withMembers(sites: readonly Site[], others: readonly Site[]): Site[] {
    const { network } = this.subject;
    const groups = new Set(others.flatMap((site) => (site.type === 'host' ? site.groups : [])));
    const rules = [...groups].flatMap((group) => network.topology.where('group-rule', 'group', group));
    const named = new Set(rules.flatMap(({ peer }) => (peer.type === 'group' ? peer.group : [])));
    const subnets = new Set(
      sites.flatMap((site) => (site.type === 'host' && site.part.kind === 'subnet' ? site.subnet : [])),
    );
    const own = new Set(
      sites.flatMap((site) => (site.type === 'host' && site.part.kind === 'security-group' ? site.groups : [])),
    );
    const isMember = (host: Host): boolean =>
      (subnets.has(host.subnet) && host.groups.some((group) => named.has(group))) ||
      (host.groups.length > 1 && host.groups.some((group) => own.has(group)));
    return [...new Set([...sites, ...[...declaredHosts(network).values()].filter(isMember)])];
  }

  /** All that a phrase says beside its addresses. */
  private serviceOf(traffic: Traffic): Diagram {
    const { survey, subject } = this;
    return survey.once(`service ${survey.numberOf(traffic)}`, () => {
      const addresses: SetExpression = { kind: 'any', span: traffic.span };
      const anywhere = { ...traffic, from: { ...traffic.from, addresses }, to: { ...traffic.to, addresses } };
      return connectionsOf(anywhere, subject.context(), survey.space);
    });
  }

  private addressesOf(traffic: Traffic, side: Side): Diagram {
    const { survey, subject } = this;
    const { space } = survey;
    return survey.once(`addresses ${survey.numberOf(traffic)} ${survey.numberOf(side)}`, () => {
      const { members, exceptions } = partsOf(traffic[ENDPOINT[side.end]].addresses);
      // The walks leave out the gateway endpoints that the claim does.
      const isWalked = (leaf: SetLeaf): boolean =>
        leaf.kind !== 'place' ||
        traffic !== this.claim.traffic ||
        side.end === 'source' ||
        gatewayEndpointsNamed(subject.network, leaf.name).length === 0;
      const [inside, outside] = [members, exceptions.filter(isWalked)].map((leaves) => {
        const places = leaves.flatMap((leaf) => (leaf.kind === 'place' ? placeNamed(subject.network, leaf) : []));
        const own = new Set(places.flatMap(({ sites }) => sites));
        const held = side.sites.filter((site) => own.has(site) || places.some(({ holds }) => holds(site)));
        return space.or(
          side.of(held),
          this.inRanges(
            leaves.filter(({ kind }) => kind !== 'place'),
            side.end,
          ),
        );
      }) as [Diagram, Diagram];
      return space.minus(inside, outside);
    });
  }

  private inRanges(members: readonly SetLeaf[], end: End): Diagram {
    if (members.length === 0) return NONE;
    const expression = expressionOf({ members, exceptions: [] }, members[0]!.span);
    const { space } = this.survey;
    const set = this.subject.context().addresses.readPlainly(expression);
    if (!isExact(set)) return space.member(end, set);
    // A public address that a claim writes out is one on the internet, and not one that Amazon may yet give to a VPC.
    return space.or(
      space.surely(space.member(end, set)),
      space.where(end, set.known.subtract(publicPartOf(set.known)).bounds),
    );
  }

  /**
   * A site that may not exist cannot refute a claim for sure. That goes for a conditional subnet that the claim does
   * not name, and for an address outside the known ranges that may turn out to be in a range which is not known.
   */
  private existing(side: Side): Diagram {
    const { survey, subject, claim } = this;
    const { space, plan } = survey;
    return survey.once(`existing ${survey.numberOf(side)}`, () => {
      const leaves = partsOf(claim.traffic[ENDPOINT[side.end]].addresses).members;
      const named = new Set(leaves.map((leaf) => leaf.kind === 'place' && placeNamed(subject.network, leaf).part));
      const absent = side.hosts.flatMap((host) => {
        const parts = [host.subnet, host.part, ownerOf(subject.network, host)];
        const part = parts.some((each) => each.conditional && named.has(each as never))
          ? undefined
          : parts.find(({ conditional }) => conditional);
        return part
          ? space.and(side.of([host]), space.supposing(survey.gap(part, `whether ${part.id} is deployed`), 'absent'))
          : [];
      });
      const [standIn] = plan.standIns;
      if (standIn && side.outside !== NONE) {
        const bounds = space.at(side.end, IpSet.of(new Set(plan.standIns.map(({ bound }) => bound))));
        const doubt = survey.choice(
          standIn.subnet,
          `the range of ${standIn.subnet.id}, which only a deployment will tell`,
        );
        absent.push(space.every([side.outside, bounds, space.supposing(doubt, side.end)]));
      }
      return space.not(space.firstOf(absent));
    });
  }
}

function soleAddressOf(leaf: SetLeaf): IpSet | undefined {
  const parsed = leaf.kind === 'literal' ? IpSet.tryParse(leaf.text) : undefined;
  return parsed?.ok && parsed.value.size === 1n ? parsed.value : undefined;
}
