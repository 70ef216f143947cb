import { memoize } from '../../base/memo';
import type { Span } from '../../base/source';
import { Unknown, type Field } from '../../model/field';
import type { Key, NetworkPart, Subnet } from '../../model/vpc/network';
import { Topology } from '../../services/vpc/topology';
import { fingerprintOfPlace, type Doubt } from '../traffic/doubt';
import { AddressPlan } from './address-plan';
import { uniqueNameOf } from './names';
import type { NetworkSpace } from './network-space';
import type { Ending, Step, Trail } from './trail';

/** A network's parts with their addresses. It holds no set of connections, so many questions can share it. */
export class Network {
  public readonly topology: Topology;
  public readonly plan: AddressPlan;
  /** The gateway endpoints whose services' addresses a claim leaves out, so that none of its packets takes one. */
  public readonly leftOut?: ReadonlySet<NetworkPart>;

  /** @param standIns Shared by two versions of a network that are to be compared. With `false`, none is given out. */
  constructor(parts: readonly NetworkPart[], standIns: Map<string, number> | false = new Map()) {
    const implied = subnetsElsewhere(new Topology(parts));
    this.topology = new Topology(implied.length > 0 ? [...parts, ...implied] : parts);
    this.plan = new AddressPlan(this.topology, standIns);
  }
}

/** A subnet for each interface that stands in one that is declared elsewhere, so that its groups still count. */
function subnetsElsewhere(topology: Topology): Subnet[] {
  const strays = topology.all('interface').filter(({ subnet }) => !topology.get('subnet', subnet));
  return [...new Map(strays.map((part) => [part.subnet, part])).values()].map(({ subnet: key, id, span }) => ({
    kind: 'subnet',
    key,
    id: `the subnet of ${id}`,
    span,
    implied: true,
    vpc: `${key} VPC`,
    ipv4: { value: new Unknown(`the range of the subnet of ${id}`), span },
    unmodelled: [{ cause: `the subnet of ${id}, which is not declared here`, span }],
  }));
}

let versions = 0;
const versionOf = memoize((_topology: Topology) => ++versions);

const START: Trail = { firewalls: [], via: 'direct', transits: 0, steps: [] };

/** One question's view of a network: the space of its sets, what it has assumed, and what it has worked out so far. */
export class Survey {
  public readonly topology: Topology;
  public readonly plan: AddressPlan;
  public readonly leftOut?: ReadonlySet<NetworkPart>;
  /** What the walks so far have taken for granted. */
  public readonly assumptions = new Set<string>();
  public readonly start = START;
  private readonly cache = new Map<string, unknown>();
  private readonly doubts = new Map<string, Doubt>();
  private readonly trails = new Map<string, Trail>();
  private readonly numbers = new Map<object, number>();

  /** @param tracing Keeps every step, which tells more trails apart than a proof can afford. */
  constructor(
    { topology, plan, leftOut }: Network,
    public readonly space: NetworkSpace,
    public readonly tracing = false,
  ) {
    [this.topology, this.plan, this.leftOut] = [topology, plan, leftOut];
  }

  public once<T>(name: string, compute: () => T): T {
    if (!this.cache.has(name)) this.cache.set(name, compute());
    return this.cache.get(name) as T;
  }

  /** A number that tells an object from all others, for use in the name of something that is worked out once. */
  public numberOf(object: object | undefined): number {
    if (!object) return -1;
    if (!this.numbers.has(object)) this.numbers.set(object, this.numbers.size);
    return this.numbers.get(object)!;
  }

  /** Something that is up to AWS or to another network, and so turns out alike in two versions of this one. */
  public choice(part: NetworkPart, cause: string, occasion = ''): Doubt {
    return this.doubtNamed(`${uniqueNameOf(this.topology, part)} ${cause} ${occasion}`, cause, part.span);
  }

  /** Something that rests on values which are not known. Two versions share it where they write the same values. */
  public value(
    part: NetworkPart,
    cause: string,
    written: readonly (Field<unknown> | Key | undefined)[],
    span = part.span,
  ): Doubt {
    // A key starts with the number of its reading, which differs between the versions.
    const texts = written.map((each) => (typeof each === 'string' ? each.replace(/^\d+:/, '') : each?.value));
    return this.doubtNamed(`${uniqueNameOf(this.topology, part)} ${cause} ${JSON.stringify(texts)}`, cause, span);
  }

  /**
   * Anything else that the files do not settle. Two versions share it only if its file is the same in both, and so are
   * the part's values, which may come from other files.
   */
  public gap(part: NetworkPart, cause: string, span = part.span): Doubt {
    const written = `${fingerprintOfPlace(span)} ${part.fingerprint?.()}`;
    return this.doubtNamed(`${uniqueNameOf(this.topology, part)} ${cause} ${written}`, cause, span);
  }

  /** The first thing about these parts that is outside the model. */
  public unmodelled(...parts: readonly (NetworkPart | undefined)[]): Doubt | undefined {
    const part = parts.find((each) => each?.unmodelled?.length);
    if (!part) return undefined;
    const { cause, span } = part.unmodelled![0]!;
    if (part.format !== 'terraform') return this.gap(part, cause, span);
    // What Terraform's source adds unseen may be set in any of its files, so two versions never share it.
    return this.doubtNamed(`${uniqueNameOf(this.topology, part)} ${cause} ${versionOf(this.topology)}`, cause, span);
  }

  /** A trail that goes on, by a step that is built only for a trace. */
  public extend(trail: Trail, change: Partial<Trail>, step?: () => Step): Trail {
    const next = { ...trail, ...change };
    if (this.tracing) return step ? { ...next, steps: [...next.steps, step()] } : next;
    const { firewalls, via, transits, exit, origin, hops, ending } = next;
    const objects = [exit, origin, hops, ...firewalls.map(({ part }) => part)].map((each) => this.numberOf(each));
    const name = `${objects.join()} ${via} ${transits} ${ending && this.nameOf(ending)}`;
    if (!this.trails.has(name)) this.trails.set(name, next);
    return this.trails.get(name)!;
  }

  private nameOf(ending: Ending): string {
    switch (ending.type) {
      case 'arrived':
        return ending.type;
      case 'dropped':
        return `dropped ${ending.cause}`;
      case 'left':
        return ending.to;
      case 'translated':
        return `translated ${this.numberOf(ending.nat)}`;
      case 'unknown':
        return `unknown ${this.numberOf(ending.doubt)}`;
    }
  }

  private doubtNamed(key: string, cause: string, span: Span): Doubt {
    if (!this.doubts.has(key)) this.doubts.set(key, { key, cause, span });
    return this.doubts.get(key)!;
  }
}
