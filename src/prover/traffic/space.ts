import { memoize } from '../../base/memo';
import type { Span } from '../../base/source';
import { IPV6_ORIGIN } from '../../ip/ip-address';
import { IpSet } from '../../ip/ip-set';
import { PortSet } from '../../ip/port-set';
import { ALL_KINDS, FIXED_PORTS, kindsWhere, PROTOCOL, protocolsOf } from './conversation';
import { ALL, Diagrams, holds, NONE, OutOfBudget, nodesOf, type Cuts, type Diagram, type Coordinate } from './diagram';
import { fingerprintOf, type Doubt } from './doubt';
import { passingClients, type Fingerprint } from './fingerprint';
import type { GivenFacts } from './flow';
import type { Header } from './header';
import type { HeaderSet, OpaqueSet, SetParts } from './header-set';
import { neighboursTogether } from './neighbours';
import { ALL_HOSTS, domainOfStars, hostInterval, hostTests, passesTest, SOME_HOST } from './text-test';
import type { TextCondition, TextField, TextTest } from './text-test';

/** What tells connections apart, from the root of a diagram down. `source` is the side that opens the connection. */
export const DIMENSIONS = [
  'kind',
  'destinationPort',
  'source',
  'destination',
  'sourcePort',
  'tcpFlags',
  'host',
] as const;
export type Dimension = (typeof DIMENSIONS)[number];

export const DOMAINS: Readonly<Record<Dimension, Cuts>> = {
  kind: ALL_KINDS,
  destinationPort: PortSet.ALL.bounds,
  source: IpSet.ALL.bounds,
  destination: IpSet.ALL.bounds,
  sourcePort: PortSet.ALL.bounds,
  tcpFlags: [0, 256],
  host: ALL_HOSTS,
};

export const levelOf = (dimension: Dimension): number => DIMENSIONS.indexOf(dimension);

/** One connection, as its value in each dimension and the texts of its request. A text that it lacks is left out. */
export interface Point {
  readonly values: Readonly<Partial<Record<Dimension, Coordinate>>>;
  readonly texts: Readonly<Partial<Record<TextField, string>>>;
  /** The client's fingerprints, where they are given. */
  readonly fingerprints?: Readonly<Partial<Record<Fingerprint, string>>>;
}

/**
 * A fact about a connection that is true or false: its request passes a text test, one of its addresses or ports is in
 * an opaque set, an opaque set has addresses of an IP version, or a doubt turns out true. Each predicate has a level of
 * its own below the dimensions. All but the text tests are unknowns. A fingerprint is no unknown either where
 * the space `choosesClients`, and its level is cut at its values and not at true and false.
 */
export type Predicate =
  | { readonly about: 'text'; readonly test: TextTest }
  | { readonly about: 'fingerprint'; readonly fingerprint: Fingerprint }
  | { readonly about: 'member'; readonly set: OpaqueSet; readonly dimension: keyof Header }
  | { readonly about: 'version'; readonly set: OpaqueSet; readonly version: 4 | 6 }
  | { readonly about: 'doubt'; readonly doubt: Doubt };

// The predicates about one opaque set get adjacent levels, because diagrams would otherwise grow exponentially.
const SET_SLOTS = ['source', 'destination', 'sourcePort', 'destinationPort', 4, 6] as const;
const FIRST_LEVEL = { set: 100, arranged: 5e7, text: 1e8, doubt: 2e8 };
const YES: Cuts = [1];

/** The levels that are kept free for a doubt, which needs one for each packet and action that it is asked about. */
const OCCASIONS = 16;

/** What one rule asks of a connection, below the dimensions. */
export interface Questions {
  readonly conditions: readonly TextCondition[];
  readonly doubt?: Doubt;
}

const nameOfTest = memoize((test: TextTest): string => JSON.stringify(test));

/** The names of the tests that take a level each, because the host dimension cannot decide them. */
export const textQuestionsOf = memoize(({ conditions }: Questions): string[] =>
  conditions.flatMap(({ anyOf, unless = [] }) =>
    [...anyOf, ...unless].filter((test) => !test.anyCase || !hostInterval(test)).map(nameOfTest),
  ),
);

const VERSIONS = { 4: IpSet.ALL_IPV4, 6: IpSet.ALL_IPV6 } as const;
const KINDS_AND_PORTS = [...FIXED_PORTS].map(([name, ports]) => ({
  kinds: kindsWhere(({ app }) => app === name),
  ports,
}));

export interface SpaceOptions {
  /** Steps of work allowed. */
  readonly budget: number;
  /** Fixes the connection, so that diagrams branch only on what is unknown about it. `explain` works this way. */
  readonly point?: Point;
  /** The countries and categories that all its connections have. */
  readonly facts?: GivenFacts;
  /** Takes each opaque set to have IPv4 addresses, which suits a warning but not a proof. */
  readonly assumeIpv4?: boolean;
  /** Work grows with the square of the number of opaque sets, so past this many it is quicker to give up at once. */
  readonly maxOpaqueSets?: number;
  /** Treats doubts with equal fingerprints as one, so that a doubt that two policies share cancels out in `diff`. */
  readonly comparing?: boolean;
  /** Makes a client's fingerprints a part of the connection, which an example may then state, and not unknowns. */
  readonly choosesClients?: boolean;
}

/**
 * Builds sets of connections. It gives the levels of a diagram their meaning: first the dimensions, then predicates.
 */
export class Space extends Diagrams {
  public readonly predicates = new Map<number, Predicate>();
  private readonly opaqueKeys = new Set<string>();
  private readonly levels = new Map<string, number>();
  private readonly memberships: Readonly<Record<keyof Header, Map<HeaderSet, Diagram>>> = {
    source: new Map(),
    sourcePort: new Map(),
    destination: new Map(),
    destinationPort: new Map(),
  };
  private readonly passingSome = new Map<readonly TextTest[], Diagram>();
  private readonly doubts = new Map<Doubt, string>();
  private readonly negatedSets = new Map<string, OpaqueSet>();
  /** For each doubt that `arrange` has placed, the levels beside its rule's text tests that are still free. */
  private readonly keptLevels = new Map<string, { next: number; end: number }>();
  private nextArranged = FIRST_LEVEL.arranged;
  private cachedPossible?: { readonly negated: number; readonly possible: Diagram };

  constructor(private readonly options: SpaceOptions) {
    super(options.budget);
  }

  public get facts(): GivenFacts {
    return this.options.facts ?? {};
  }

  /**
   * Gives the questions of each rule adjacent levels, and puts rules that share a question next to each other. A diagram
   * has to remember every rule of which it has asked some questions but not all, so it doubles with each such rule. Call
   * it before any set is built from these rules.
   */
  public arrange(rules: readonly Questions[]): void {
    const asking = rules.filter((rule) => textQuestionsOf(rule).length > 0);
    for (const rule of neighboursTogether(asking, textQuestionsOf)) {
      for (const name of textQuestionsOf(rule)) {
        if (!this.levels.has(`text ${name}`)) this.levels.set(`text ${name}`, this.nextArranged++);
      }
      if (rule.doubt && !this.keptLevels.has(this.nameOf(rule.doubt))) {
        const next = this.nextArranged;
        this.keptLevels.set(this.nameOf(rule.doubt), { next, end: (this.nextArranged += OCCASIONS) });
      }
    }
  }

  /** The connections whose value in a dimension is in the set. */
  public where(dimension: Dimension, cuts: Cuts): Diagram {
    const fixed = this.options.point?.values[dimension];
    if (fixed !== undefined) return holds(cuts, fixed) ? ALL : NONE;
    // Equal sets must have equal cuts. So cuts at the ends of the domain are dropped, and the unused values between the
    // last IPv4 address and the first IPv6 address go with the last IPv4 address.
    const domain = DOMAINS[dimension];
    const inside = cuts.filter((cut) => !domain.includes(cut));
    const [fromLowest, toIpv4End] = [cuts[0] === domain[0], domain.length > 2 && cuts.includes(domain[1]!)];
    if (domain.length > 2 && toIpv4End !== cuts.includes(IPV6_ORIGIN)) {
      const ipv6 = inside.findIndex((cut) => (cut as bigint) > IPV6_ORIGIN);
      inside.splice(ipv6 < 0 ? inside.length : ipv6, 0, IPV6_ORIGIN);
    }
    return this.of(levelOf(dimension), inside, fromLowest);
  }

  /** The connections whose address or port is in a set of a rule's header. */
  public member(dimension: keyof Header, headerSet: HeaderSet): Diagram {
    if (headerSet.any) return ALL;
    const cache = this.memberships[dimension];
    if (!cache.has(headerSet)) cache.set(headerSet, this.membership(dimension, headerSet));
    return cache.get(headerSet)!;
  }

  /** The connections whose request meets a condition on one of its texts. */
  public satisfies({ field, negated, anyOf, unless, orAbsent, client }: TextCondition): Diagram {
    if (client) return negated ? this.not(passingClients(this, client)) : passingClients(this, client);
    const some = this.minus(this.passingOneOf(anyOf), unless ? this.passingOneOf(unless) : NONE);
    const met = negated ? this.minus(this.present(field), some) : this.and(some, this.present(field));
    return orAbsent ? this.or(met, this.not(this.present(field))) : met;
  }

  /** The connections whose client has this fingerprint. `doubt` must have a key, and is used for nothing else. */
  public withFingerprint(fingerprint: Fingerprint, value: string, doubt: Doubt): Diagram {
    const given = this.options.point?.fingerprints?.[fingerprint];
    if (given !== undefined) return given === value ? ALL : NONE;
    // These calls only reserve a level for the fingerprint. Unlike other predicates, it branches on the fingerprint's
    // value.
    const { level } = this.options.choosesClients
      ? this.whereTrue(this.levelFor('text', fingerprint), { about: 'fingerprint', fingerprint })
      : this.supposing(doubt);
    return this.of(level, [value, `${value}\0`]);
  }

  /** The connections that are in the set whatever their client's fingerprints. */
  public forAnyClient(set: Diagram): Diagram {
    if (!this.levels.has('text ja3') && !this.levels.has('text ja4')) return set;
    return this.forAll(set, (level) => this.predicates.get(level)?.about === 'fingerprint');
  }

  /** The connections for which a doubt turns out true. Each `occasion`, such as a packet, is decided independently. */
  public supposing(doubt: Doubt, occasion = ''): Diagram {
    const name = `${occasion} ${this.nameOf(doubt)}`;
    const kept = this.keptLevels.get(this.nameOf(doubt));
    if (kept && kept.next < kept.end && !this.levels.has(`doubt ${name}`)) {
      this.levels.set(`doubt ${name}`, kept.next++);
    }
    return this.whereTrue(this.levelFor('doubt', name), { about: 'doubt', doubt });
  }

  /** The set without the doubts that stand among its text tests, each of which may turn out either way. */
  public withDoubtsLast(set: Diagram): Diagram {
    if (this.keptLevels.size === 0) return set;
    return this.forSome(set, (level) => this.predicates.get(level)?.about === 'doubt');
  }

  /**
   * The connections that can exist: both ends and any ICMP are of one IP version, and DNS and the like are on their own ports. Call it
   * after the other sets are built, because it also constrains the opaque sets that they have used.
   */
  public possible(): Diagram {
    if (this.cachedPossible?.negated === this.negatedSets.size) return this.cachedPossible.possible;
    const inVersion = (version: 4 | 6, foreignIcmp: number): Diagram =>
      this.every([
        this.not(this.where('kind', protocolsOf(foreignIcmp))),
        this.where('source', VERSIONS[version].bounds),
        this.where('destination', VERSIONS[version].bounds),
        ...[...this.negatedSets.values()].map((set) => {
          const used = this.or(this.inOpaque('source', set), this.inOpaque('destination', set));
          return this.or(this.not(used), this.hasVersion(set, version));
        }),
      ]);
    const misplaced = this.firstOf(
      KINDS_AND_PORTS.map(({ kinds, ports }) =>
        this.minus(this.where('kind', kinds), this.where('destinationPort', ports)),
      ),
    );
    const possible = this.minus(this.or(inVersion(4, PROTOCOL.icmpv6), inVersion(6, PROTOCOL.icmp)), misplaced);
    this.cachedPossible = { negated: this.negatedSets.size, possible };
    return possible;
  }

  /** Narrows a set by each preference in turn, and skips a preference that would leave no possible connection. */
  public preferring(set: Diagram, preferences: readonly Diagram[]): Diagram {
    return preferences.reduce((kept, preference) => {
      const part = this.and(preference, kept);
      return this.and(part, this.possible()) === NONE ? kept : part;
    }, set);
  }

  /** The connections that are in the set however the unknowns turn out, apart from any whose levels are to stay open. */
  public surely(set: Diagram<unknown>, staysOpen?: (level: number) => boolean): Diagram {
    return this.forAll(this.and(set, ALL), (level) => this.isUnknown(level) && !staysOpen?.(level));
  }

  /** The connections that are in the set however the doubts turn out. Opaque sets stay open. */
  public despiteDoubts(set: Diagram<unknown>): Diagram {
    return this.forAll(this.and(set, ALL), (level) => this.predicates.get(level)?.about === 'doubt');
  }

  /** The unknowns on which membership of the set depends. */
  public causesOf(set: Diagram<unknown>): { cause: string; span: Span }[] {
    const causes = new Map<string, { cause: string; span: Span }>();
    for (const { level } of nodesOf(this.and(set, ALL))) {
      const predicate = this.predicates.get(level);
      if (predicate?.about === 'doubt') causes.set(this.doubts.get(predicate.doubt)!, predicate.doubt);
      else if (predicate && 'set' in predicate) {
        causes.set(predicate.set.key, {
          cause: `the value of ${predicate.set.name}, which is not given`,
          span: predicate.set.span,
        });
      }
    }
    return [...causes.values()];
  }

  /** Doubts with one name are one doubt. */
  private nameOf(doubt: Doubt): string {
    if (!this.doubts.has(doubt)) {
      this.doubts.set(doubt, doubt.key ?? (this.options.comparing ? fingerprintOf(doubt) : `#${this.doubts.size}`));
    }
    return this.doubts.get(doubt)!;
  }

  private isUnknown(level: number): boolean {
    const about = this.predicates.get(level)?.about;
    return about !== undefined && about !== 'text' && about !== 'fingerprint';
  }

  private membership(dimension: keyof Header, headerSet: HeaderSet): Diagram {
    const plain = this.inParts(dimension, headerSet);
    const { except } = headerSet;
    if (!except) return plain;
    const impliedMembers = headerSet.subtracts ? NONE : this.impliedMembers(dimension, headerSet, except);
    return this.minus(this.or(plain, impliedMembers), this.inParts(dimension, except));
  }

  private inParts(dimension: keyof Header, { known, opaque }: SetParts<IpSet | PortSet>): Diagram {
    return this.firstOf([this.where(dimension, known.bounds), ...opaque.map((set) => this.inOpaque(dimension, set))]);
  }

  /**
   * What the engine subtracts a negation from when the list has no plain member: every port, or every address of each
   * IP version that only the negated members name. So `!10.0.0.0/8` holds no IPv6 address.
   */
  private impliedMembers(
    dimension: keyof Header,
    plain: SetParts<IpSet | PortSet>,
    except: SetParts<IpSet | PortSet>,
  ): Diagram {
    if (plain.known instanceof PortSet) return plain.known.isEmpty && plain.opaque.length === 0 ? ALL : NONE;
    const namesVersion = (parts: SetParts<IpSet>, version: 4 | 6): Diagram =>
      parts.known.overlaps(VERSIONS[version])
        ? ALL
        : this.firstOf(parts.opaque.map((set) => this.hasVersion(set, version)));
    for (const set of [...plain.opaque, ...except.opaque]) this.negatedSets.set(set.key, set);
    return this.firstOf(
      ([4, 6] as const).map((version) =>
        this.and(
          this.where(dimension, VERSIONS[version].bounds),
          this.minus(namesVersion(except as SetParts<IpSet>, version), namesVersion(plain as SetParts<IpSet>, version)),
        ),
      ),
    );
  }

  private inOpaque(dimension: keyof Header, set: OpaqueSet): Diagram {
    if (this.opaqueKeys.add(set.key).size > (this.options.maxOpaqueSets ?? Infinity)) throw new OutOfBudget();
    const isMember = this.whereTrue(this.levelFor('set', set.key) + SET_SLOTS.indexOf(dimension), {
      about: 'member',
      set,
      dimension,
    });
    return set.isIpv6 ? this.and(this.where(dimension, VERSIONS[6].bounds), isMember) : isMember;
  }

  private hasVersion(set: OpaqueSet, version: 4 | 6): Diagram {
    if (set.isIpv6) return version === 6 ? ALL : NONE;
    if (version === 4 && this.options.assumeIpv4) return ALL;
    return this.whereTrue(this.levelFor('set', set.key) + SET_SLOTS.indexOf(version), {
      about: 'version',
      set,
      version,
    });
  }

  private present(field: TextField): Diagram {
    if (field === 'host') return this.where('host', SOME_HOST);
    return field === 'userAgent' ? this.passing({ field, relation: 'present', text: '', anyCase: true }) : ALL;
  }

  /** A long list is worked out once, because the sentences that use a named set share it. */
  private passingOneOf(tests: readonly TextTest[]): Diagram {
    const some = this.passingSome.get(tests) ?? this.firstOf(tests.map((test) => this.passing(test)));
    if (tests.length > 2) this.passingSome.set(tests, some);
    return some;
  }

  private passing(test: TextTest): Diagram {
    const { point } = this.options;
    const value = point?.texts[test.field];
    if (point) return value !== undefined && passesTest(test, value) ? ALL : NONE;
    const interval = hostInterval(test);
    // A name with stars is asked about only under its own domain, which keeps many of them apart.
    const domain = domainOfStars(test);
    const hosts = interval ? this.where('host', interval) : domain ? this.passingOneOf(hostTests(domain)) : ALL;
    if (interval && test.anyCase) return hosts;
    return this.and(hosts, this.whereTrue(this.levelFor('text', nameOfTest(test)), { about: 'text', test }));
  }

  /** The level of a predicate, which is assigned when it is first used. */
  private levelFor(band: keyof typeof FIRST_LEVEL, name: string): number {
    const key = `${band} ${name}`;
    if (!this.levels.has(key)) this.levels.set(key, FIRST_LEVEL[band] + this.levels.size * SET_SLOTS.length);
    return this.levels.get(key)!;
  }

  private whereTrue(level: number, predicate: Predicate): Diagram {
    if (!this.predicates.has(level)) this.predicates.set(level, predicate);
    return this.of(level, YES);
  }
}
