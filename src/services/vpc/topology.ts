import { groupBy } from '../../base/group-by';
import { memoize } from '../../base/memo';
import type { IpVersion } from '../../ip/ip-address';
import { IpSet } from '../../ip/ip-set';
import type { Model } from '../../model/model';
import type {
  AddressBlock,
  Association,
  Destination,
  Key,
  NetworkPart,
  PartOf,
  Route,
  Subnet,
  TargetType,
} from '../../model/vpc/network';
import { cidrOf, rangeKeyOf, rangeOf, VERSIONS } from './ranges';

type Kind = NetworkPart['kind'];
type KeyProperty<K extends Kind> = {
  [Name in keyof PartOf<K>]-?: PartOf<K>[Name] extends Key | undefined ? Name : never;
}[keyof PartOf<K>] &
  string;

/** The addresses of a VPC in one IP version. */
export interface AddressSpace {
  readonly known: IpSet;
  /** False when the VPC may have more. */
  readonly complete: boolean;
}

/** The parts of one kind, and for each property that has been asked about, the same parts by its value. */
interface KindIndex {
  readonly parts: readonly NetworkPart[];
  readonly byProperty: Map<PropertyKey, ReadonlyMap<unknown, readonly NetworkPart[]>>;
}

/** Topologies of the same parts share their indexes. They cannot share `once`, whose results may rest on a plan. */
const indexesOf = memoize((all: readonly NetworkPart[]): ReadonlyMap<Kind, KindIndex> => {
  const kinds = [...groupBy(all, ({ kind }) => kind)];
  return new Map(kinds.map(([kind, parts]) => [kind, { parts, byProperty: new Map() }]));
});

/** The parts of a network, indexed. A conditional part is there like any other, and `certain` leaves it out. */
export class Topology {
  private readonly byKind: ReadonlyMap<Kind, KindIndex>;
  private readonly cache = new Map<string, unknown>();

  constructor(public readonly parts: readonly NetworkPart[]) {
    this.byKind = indexesOf(parts);
  }

  public all<K extends Kind>(kind: K): readonly PartOf<K>[] {
    return (this.byKind.get(kind)?.parts ?? []) as PartOf<K>[];
  }

  /** The parts that are sure to exist. Only these may cause an error. */
  public certain<K extends Kind>(kind: K): PartOf<K>[] {
    return this.all(kind).filter(isUnconditional);
  }

  public get<K extends Kind>(kind: K, key: Key | undefined): PartOf<K> | undefined {
    return key === undefined ? undefined : this.where(kind, 'key' as KeyProperty<K>, key)[0];
  }

  /** The parts of a kind whose property names a key. */
  public where<K extends Kind>(kind: K, property: KeyProperty<K>, key: Key): readonly PartOf<K>[] {
    const byProperty = this.byKind.get(kind)?.byProperty;
    if (!byProperty) return [];
    let index = byProperty.get(property);
    if (!index) byProperty.set(property, (index = groupBy(this.all(kind), (part): unknown => part[property])));
    return (index.get(key) ?? []) as PartOf<K>[];
  }

  /** Whether all that must exist for the part to deploy, such as a VPC's blocks and gateways, is in the model. */
  public isSelfContained(kind: Kind, key: Key): boolean {
    const part = this.get(kind, key);
    return part !== undefined && part.extensible !== 'during';
  }

  /** Whether nothing outside the model can add to the part, even later. */
  public isClosed(kind: Kind, key: Key): boolean {
    const part = this.get(kind, key);
    return part !== undefined && part.extensible === undefined;
  }

  /** The table of a subnet, gateway or attachment, when it is sure to have that one. */
  public tableOf(subject: Key): Key | undefined {
    const associations = this.where('association', 'subject', subject);
    const association = associations[0];
    if (!association || associations.length > 1 || !isUnconditional(association)) return undefined;
    const isRival = (other: Association): boolean =>
      other !== association && other.edge === association.edge && other.transit === association.transit;
    return this.strayAssociations().some(isRival) ? undefined : association.table;
  }

  /** The associations that may be those of any subnet, gateway or attachment. */
  public strayAssociations(): readonly Association[] {
    return this.once('stray associations', () => this.all('association').filter(({ ofAnySubject }) => ofAnySubject));
  }

  /** The parts of a kind that are in a table, and after them those whose own table is not known and may be this one. */
  public possiblyIn<K extends 'route' | 'transit-route' | 'propagation'>(kind: K, table: Key): PartOf<K>[] {
    const strays = this.once(`stray ${kind}`, () => this.all(kind).filter((part) => (part as Route).inAnyTable));
    const own = this.where(kind, 'table' as KeyProperty<K>, table);
    return [...own, ...strays.filter((part) => !own.includes(part))];
  }

  /** The routes of a subnet's table, when it is sure to have that one. */
  public routesOf(subnet: Key): readonly Route[] {
    return this.where('route', 'table', this.tableOf(subnet) ?? '');
  }

  public subnetsUsing(table: Key): Subnet[] {
    return this.where('association', 'table', table)
      .filter(isUnconditional)
      .flatMap(({ subject }) => this.get('subnet', subject) ?? []);
  }

  public isEdge(table: Key): boolean {
    return this.once(`edge ${table}`, () => this.where('association', 'table', table).some(({ edge }) => edge));
  }

  /** The other end of a peering connection. */
  public peerOf(connection: Key, vpc: Key | undefined): Key | undefined {
    const vpcs = this.get('peering', connection)?.vpcs;
    return vpc !== undefined && vpcs?.includes(vpc) ? vpcs.find((key) => key !== vpc) : undefined;
  }

  public attachmentsOf(vpc: Key, transitGateway: Key): PartOf<'transit-attachment'>[] {
    return this.where('transit-attachment', 'vpc', vpc).filter(({ gateway }) => gateway === transitGateway);
  }

  /** Absent unless all are in the model. */
  public subnetsOfAttachment(attachment: Key): Subnet[] | undefined {
    const keys = this.get('transit-attachment', attachment)?.subnets;
    const subnets = keys?.flatMap((key) => this.get('subnet', key) ?? []);
    return subnets?.length && subnets.length === keys!.length ? subnets : undefined;
  }

  public vpcOfTable(table: Key): Key | undefined {
    return this.get('route-table', table)?.vpc ?? this.subnetsUsing(table)[0]?.vpc;
  }

  public blocksOf(vpc: Key, version: IpVersion): AddressBlock[] {
    return this.where('block', 'vpc', vpc).filter((block) => block.version === version);
  }

  public spaceOf(vpc: Key, version: IpVersion): AddressSpace {
    return this.once(`space ${version} ${vpc}`, () => {
      const cidrs = this.blocksOf(vpc, version).map((block) =>
        isUnconditional(block) ? cidrOf(block.cidr) : undefined,
      );
      return {
        known: IpSet.of(cidrs.filter((cidr) => cidr !== undefined)),
        complete: this.isSelfContained('vpc', vpc) && cidrs.every((cidr) => cidr?.version === version),
      };
    });
  }

  /** What is known to be in a VPC and in none of its subnets. */
  public freeIn(vpc: Key, version: IpVersion): IpSet {
    return this.once(`free ${version} ${vpc}`, () =>
      this.spaceOf(vpc, version).known.subtract(
        this.where('subnet', 'vpc', vpc).flatMap((subnet) => cidrOf(rangeOf(subnet, version)) ?? []),
      ),
    );
  }

  /** The subnet of a VPC that has exactly this range, known or not. */
  public subnetWithRange(vpc: Key, identity: string): Subnet | undefined {
    const index = this.once(`ranges ${vpc}`, () => {
      const entries = this.where('subnet', 'vpc', vpc).flatMap((subnet) =>
        VERSIONS.flatMap((version) => rangeOf(subnet, version) ?? []).map((range) => [rangeKeyOf(range), subnet]),
      );
      return new Map(entries as [string, Subnet][]);
    });
    return index.get(identity);
  }

  /** Absent for a prefix list that is declared elsewhere. */
  public versionOf({ family, list }: Destination): IpVersion | undefined {
    return family === 'prefix-list' ? this.get('prefix-list', list)?.version : family;
  }

  /** The type of a route's first target, with a `gateway` told apart where the model can. */
  public targetTypeOf({ targets: [target] }: Route): TargetType | undefined {
    if (target?.type !== 'gateway') return target?.type;
    const part = this.get('gateway', target.key) ?? this.where('gateway-attachment', 'gateway', target.key)[0];
    return part?.type ?? 'gateway';
  }

  /** The routes that are sure to exist, with one destination and one target. */
  public soundRoutes(): readonly SoundRoute[] {
    return this.once('sound routes', () =>
      this.certain('route')
        .filter(({ destinations, targets }) => destinations.length === 1 && targets.length === 1)
        .map((route) => ({
          route,
          destination: route.destinations[0]!,
          cidr: cidrOf(route.destinations[0]!.value),
          target: route.targets[0]!,
          type: this.targetTypeOf(route)!,
          vpc: this.vpcOfTable(route.table),
        })),
    );
  }

  /** Derives something at most once, for all the checks that need it. */
  public once<T>(name: string, compute: () => T): T {
    if (!this.cache.has(name)) this.cache.set(name, compute());
    return this.cache.get(name) as T;
  }
}

export interface SoundRoute {
  readonly route: Route;
  readonly destination: Destination;
  readonly cidr: ReturnType<typeof cidrOf>;
  readonly target: Route['targets'][number];
  readonly type: TargetType;
  readonly vpc?: Key;
}

export const topologyOf = memoize((model: Model) => new Topology(model.network));

export function isUnconditional({ conditional }: NetworkPart): boolean {
  return !conditional;
}
