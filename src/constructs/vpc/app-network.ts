/**
 * The network of an app, in the model. Every L1 of a stage goes to the template reader, whoever made it, so the reader
 * alone decides which resource types count and what they mean.
 */
import { CfnResource, Stack, Stage, Token, type CfnElement } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import { memoize } from '../../base/memo';
import type { Span } from '../../base/source';
import type { NetworkPart } from '../../model/vpc/network';
import { readNetworkValues, referencesInValue, type AppResource } from '../../readers/read-values';
import type { Reference } from '../../readers/resources/template';
import { mayAddResources } from '../../readers/resources/vpc/reading';
import { creationSpan } from '../core/caller';
import { directReferencesIn, Expressions, hasCondition, isSynthesized, propertiesOf } from '../core/expressions';
import { attachChecks } from '../core/findings';
import { unlessToken } from '../core/optional';
import { assignOwner } from '../core/owners';
import { stageOf } from '../core/stacks';
import { originOf, standInsOf, type Origin, type StandIn } from './origins';
import { originalOf } from './stack-outputs';

/** The constructs of each stage that report on its network, in the order that they were made. */
const reporters = new WeakMap<IConstruct, Set<IConstruct>>();

/**
 * Has the network of a construct's stage checked at synthesis, with this construct reporting on its own resources.
 * The network is read once, as the model of the stage's first such construct.
 */
export function checkNetworkAt(construct: IConstruct): void {
  const stage = stageOf(construct);
  const all = reporters.get(stage) ?? new Set();
  reporters.set(stage, all.add(construct));
  attachChecks(construct, () => (firstInTree(all) === construct ? { network: networkOf(construct) } : {}));
}

/** The network of a construct's stage, as the app stands now. */
export function networkOf(construct: IConstruct): NetworkPart[] {
  return new StageReading(stageOf(construct)).parts();
}

function firstInTree(constructs: Iterable<IConstruct>): IConstruct | undefined {
  const isChild = (each: IConstruct): boolean =>
    !each.node.scope || each.node.scope.node.tryFindChild(each.node.id) === each;
  for (const construct of constructs) if (construct.node.scopes.every(isChild)) return construct;
  return undefined;
}

/** A stage within a stage is deployed, and checked, by itself. */
function constructsOf(scope: IConstruct, found: IConstruct[] = []): IConstruct[] {
  found.push(scope);
  for (const child of scope.node.children) if (!Stage.isStage(child)) constructsOf(child, found);
  return found;
}

/** A resource for the reader, with what is needed to trace its parts back. */
interface Entry extends AppResource {
  /** The L1, or the construct that has added a stand-in. */
  readonly construct: IConstruct;
  readonly stack: Stack;
  /** Absent for a resource that none of our constructs has made. */
  readonly origin?: Origin & Pick<StandIn, 'importedId'>;
}

class StageReading {
  private readonly reporters: ReadonlySet<IConstruct>;
  private readonly expressions: Expressions;
  private readonly ids = new Map<CfnElement | StandIn, string>();
  private readonly entries = new Map<string, Entry>();
  private readonly usedIds = new Set<string>();
  /** The stand-in for each imported ID. */
  private readonly imports = new Map<unknown, string>();
  /** The construct that has added it. */
  private readonly importers = new Map<string, IConstruct>();

  constructor(stage: IConstruct) {
    const constructs = constructsOf(stage);
    this.reporters = new Set(constructs.filter((construct) => reporters.get(stage)?.has(construct)));
    this.expressions = new Expressions(constructs, (element) => this.idOf(element, nameOf(element)));
    for (const resource of constructs) {
      if (CfnResource.isCfnResource(resource) && isSynthesized(resource)) this.addResource(resource);
    }
    for (const construct of this.reporters) {
      for (const standIn of standInsOf(construct)) this.addStandIn(construct, standIn);
    }
  }

  public parts(): NetworkPart[] {
    const entries = [...this.entries.values()];
    const bySpan = new Map(entries.map((entry) => [entry.span, entry]));
    const references = entries.flatMap((entry) => this.referencesFrom(entry));
    return readNetworkValues(entries, references).map((part) => {
      const entry = bySpan.get(part.span)!;
      const owner = this.ownerOf(entry);
      for (const span of [entry.span, entry.valueSpan]) if (span && owner) assignOwner(span, owner, entry.construct);
      return withOrigin(part, entry);
    });
  }

  /** An ID that is safe in a `Ref`, and that tells the resource if a message shows it. */
  private idOf(element: CfnElement | StandIn, name: string): string {
    let id = this.ids.get(element);
    if (id !== undefined) return id;
    id = name.replace(/[^\w-]+/g, '-').slice(-120);
    // A logical ID has no hyphen, so one that names nothing in the app is never taken for this.
    if (this.usedIds.has(id) || !id.includes('-')) id += `--${this.usedIds.size}`;
    this.usedIds.add(id);
    this.ids.set(element, id);
    return id;
  }

  private addResource(resource: CfnResource): void {
    const origin = originOf(resource);
    const name = origin?.name ?? nameOf(resource);
    const declared = { id: this.idOf(resource, name), name, type: resource.cfnResourceType };
    const span = origin?.span ?? creationSpan(resource);
    const conditional = hasCondition(resource) || origin?.isProvisional === true;
    this.add({ ...declared, span, conditional }, resource, origin, () => propertiesOf(resource));
  }

  private addStandIn(construct: IConstruct, standIn: StandIn): void {
    const { name, type, span, importedId, belongsTo } = standIn;
    if (belongsTo !== undefined && this.importers.get(belongsTo) !== construct) return;
    const id = this.idOf(standIn, name);
    if (importedId !== undefined) {
      // The app may import what it also declares, or import one thing twice.
      if (this.declaredAs(importedId, Stack.of(construct)) || this.imports.has(importedId)) return;
      this.imports.set(importedId, id);
      this.importers.set(importedId, construct);
    }
    this.add({ id, name, type, span }, construct, standIn, () => ({ ...standIn.properties }));
  }

  /** The resource of the app that an ID names. The attributes of a custom resource name other things than it. */
  private declaredAs(value: string, stack: Stack): string | undefined {
    const expression = Object(this.expressions.of(originalOf(value), stack)) as {
      Ref?: string;
      'Fn::GetAtt'?: string[];
    };
    const entry = this.entries.get(expression.Ref ?? expression['Fn::GetAtt']?.[0] ?? '');
    return entry && /^AWS::(EC2|NetworkFirewall)::/.test(entry.type) ? entry.id : undefined;
  }

  private add(
    declared: Pick<Entry, 'id' | 'name' | 'type' | 'span' | 'conditional'>,
    construct: IConstruct,
    origin: Entry['origin'],
    read: Entry['properties'],
  ): void {
    const stack = CfnResource.isCfnResource(construct) ? construct.stack : Stack.of(construct);
    // Several resources may come from one line. With a span of its own, each can be told from its parts.
    const span: Span = { ...declared.span };
    let properties: ReturnType<typeof read> | undefined;
    this.entries.set(declared.id, {
      ...declared,
      ...placeOf(stack),
      span,
      valueSpan: origin?.valueSpan,
      construct,
      stack,
      origin,
      properties: () => (properties ??= read()),
      expressionOf: (value) => this.expressionOf(value, stack, origin),
    });
  }

  private expressionOf(value: unknown, stack: Stack, origin: Origin | undefined): unknown {
    const firewall = origin?.target?.id === value ? origin?.target?.firewall : undefined;
    if (firewall) return { 'Fn::GetAtt': [this.ids.get(firewall), 'EndpointIds'] };
    const written = origin?.ranges?.find((range) => range?.text === value)?.written;
    return this.expressions.of(written ?? this.withStandIns(value), stack);
  }

  /** Each imported ID, at any depth, becomes a reference to its stand-in, and one from another account what it is there. */
  private withStandIns(value: unknown): unknown {
    if (typeof value === 'string') {
      return this.imports.has(value) ? { Ref: this.imports.get(value) } : originalOf(value);
    }
    if (Array.isArray(value)) return value.map((item) => this.withStandIns(item));
    if (typeof value !== 'object' || value === null || Token.isUnresolved(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, this.withStandIns(member)]));
  }

  /** The references that tell the reader more than a property's value does. */
  private referencesFrom(entry: Entry): Reference[] {
    const { id, type, origin } = entry;
    const plain = { holder: { id, type }, splitOn: [], chosen: false };
    if (mayAddResources(type)) {
      // What our constructs make is taken to be complete, or any cluster or provider would leave its routes unknown.
      return directReferencesIn(entry.properties()).flatMap(({ target, displayName }) => {
        const other = this.entries.get(this.ids.get(target as CfnElement) ?? '');
        const attribute = displayName === 'Ref' ? undefined : displayName;
        return other && !other.origin ? { ...plain, id: other.id, attribute } : [];
      });
    }
    if (!type.startsWith('AWS::EC2::')) return [];
    return idsIn(entry).flatMap((value) => {
      const { firewall, subnet } = origin?.target && origin.target.id === value ? origin.target : {};
      if (!firewall) return referencesInValue(entry.expressionOf(value), entry);
      return {
        ...plain,
        id: this.ids.get(firewall)!,
        attribute: 'EndpointIds',
        subnet: this.imports.get(subnet!.subnetId) ?? this.declaredAs(subnet!.subnetId, subnet!.stack),
      };
    });
  }

  /** The construct of ours around a resource, else one whose resource it names, else the first of its stack or stage. */
  private ownerOf(entry: Entry): IConstruct | undefined {
    const around = (construct: IConstruct | undefined): IConstruct | undefined =>
      construct && (this.reporters.has(construct) ? construct : around(construct.node.scope));
    const owner = entry.origin?.owner ?? around(entry.construct);
    if (owner) return owner;
    const named = directReferencesIn(idsIn(entry)).flatMap(({ target }) => around(target) ?? []);
    const all = [...this.reporters];
    return named[0] ?? all.find((construct) => Stack.of(construct) === entry.stack) ?? all[0];
  }
}

function nameOf({ node }: IConstruct): string {
  return node.path.replace(/\/(Resource|Default)$/, '');
}

/** The values of the properties that name other resources. */
function idsIn({ properties }: Entry): unknown[] {
  return Object.entries(properties()).flatMap(([name, value]) => (/Ids?$/.test(name) ? [value] : []));
}

const placeOf = memoize(({ account, region, node }: Stack): Pick<Entry, 'account' | 'region' | 'environment'> => {
  const environment = Token.isUnresolved(account) || Token.isUnresolved(region) ? node.path : `${account} ${region}`;
  return { account: unlessToken(account), region: unlessToken(region), environment };
});

/** Adds what only the construct that asked for a resource knows. */
function withOrigin(part: NetworkPart, { origin, properties }: Entry): NetworkPart {
  // An import may have more than the app shows, and is not created where the app is.
  if (origin?.importedId !== undefined) return { ...part, extensible: 'during', environment: undefined };
  const target = origin?.target;
  if (part.kind !== 'route' || !target || properties().GatewayId !== target.id) return part;
  return {
    ...part,
    targets: part.targets.map((each) => (each.type === 'gateway' ? { ...each, type: target.type } : each)),
  };
}
