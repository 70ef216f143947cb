import type { Diagnostic } from '../../base/diagnostic';
import { memoize } from '../../base/memo';
import type { Span } from '../../base/source';
import type { Branch } from '../../model/branch';
import type { Model } from '../../model/model';
import type { ReadOptions } from '../../model/read-options';
import type { Format, Link, Resource, Unmodelled } from '../../model/resource';
import type { Node } from '../document/node';
import { canonicalText } from '../document/unknown';
import { Value, type Reading } from '../document/value';
import { holdToSchema } from './schema/hold-to-schema';

/** A resource as a format's front end hands it over: under CloudFormation's type and property names. */
export interface Declaration {
  readonly id: string;
  /** What messages call it. @default - its ID */
  readonly name?: string;
  /** Such as `AWS::EC2::VPC`. */
  readonly type: string;
  readonly span: Span;
  /** In a file that no one edits, the parts that are about it. A finding there then names it. */
  readonly extents?: readonly Span[];
  /** Called only for the resources that a reader asks for. */
  readonly properties: () => Node;
  /** The properties before any function in them is evaluated, for a format that has functions. */
  readonly written?: Node;
  readonly conditional?: boolean;
  /** A text that is equal wherever what decides its existence is the same, for a format that writes that elsewhere. */
  readonly condition?: () => string;
  /** True for rules with nothing around them. */
  readonly bare?: boolean;
  /** Its own ARN or ID, when it is already deployed. */
  readonly physicalId?: string;
  /** Where it will be deployed, for a format that tells. */
  readonly region?: string;
  readonly account?: string;
  /** Equal for resources that are sure to share an account and a Region. @default - equal within the template */
  readonly environment?: string;
  /** The placeholders that stand for it in other templates, which import it. */
  readonly importedAs?: readonly string[];
  /** Its stack and its path in a CDK app, where all the stacks of a run are read as one template. */
  readonly stackName?: string;
  readonly path?: string;
  /** What may change it from outside, such as a macro. */
  readonly doubts?: readonly Unmodelled[];
}

/** A place where a template names a resource, before any function is evaluated. */
export interface Reference {
  readonly id: string;
  readonly attribute?: string;
  /** The resource that it stands in. Absent in an output. */
  readonly holder?: { readonly id: string; readonly type: string };
  /** The delimiter of each `Fn::Split` around it. */
  readonly splitOn: readonly string[];
  /** True inside an `Fn::If`, or an `Fn::Select` whose index is not written out. */
  readonly chosen: boolean;
  /** For a firewall's `EndpointIds`: the subnet whose endpoint is picked, where the code that picks it tells. */
  readonly subnet?: string;
  /** For a list attribute: the position that `Fn::Select` takes from it. */
  readonly index?: number;
  /** For a firewall's `EndpointIds`: the zone, as it is written, whose endpoint the constructs' expression picks. */
  readonly zone?: string;
}

export interface TemplateProps {
  readonly format: Format;
  readonly declarations: readonly Declaration[];
  /** For a CloudFormation template: all of it as it is written, to be read again beside the other stacks of the run. */
  readonly root?: Node;
  /** Where the front end reports what it finds while it gives properties. */
  readonly diagnostics?: Diagnostic[];
  /** @default true */
  readonly checksShape?: boolean;
  /** Where an item is picked by position from a list attribute of a resource. */
  readonly picksByIndex?: (id: string, attribute: string) => readonly Span[];
  readonly references?: () => readonly Reference[];
  /** The IDs of the resources that each one waits for directly, for a format whose author must state the order. */
  readonly dependencies?: () => ReadonlyMap<string, readonly string[]> | undefined;
  /** Those in the properties that have been asked for so far. */
  readonly branches?: () => readonly TemplateBranch[];
}

export interface TemplateBranch extends Omit<Branch, 'read'> {
  readonly open?: () => TemplateProps;
}

/** Turns the resources of one service into the model, whatever format declared them. */
export interface ResourceReader {
  /** It runs only on a template that has one of these. */
  readonly types: readonly string[];
  read(template: Template): Partial<Model>;
}

/** The resources of one document: a CloudFormation template, a Terraform plan or state, or an API message. */
export class Template implements Reading {
  /** Where readers put what they find. */
  public readonly diagnostics: Diagnostic[];
  public readonly checksShape: boolean;
  public readonly looseNames: boolean;
  /** The resources whose properties a reader has asked for. */
  public readonly used = new Set<TemplateResource>();
  private readonly byId = new Map<string, TemplateResource>();
  private readonly byType = new Map<string, TemplateResource[]>();

  constructor(
    public readonly props: TemplateProps,
    public readonly options: ReadOptions,
    /** The deployed resources of every file in the run, by ARN, ID or import. Each template adds its own. */
    private readonly deployed = new Map<string, TemplateResource[]>(),
  ) {
    this.diagnostics = props.diagnostics ?? [];
    this.checksShape = props.checksShape ?? true;
    this.looseNames = props.format === 'api' || props.format === 'cdk';
    for (const declaration of props.declarations) {
      const resource = new TemplateResource(this, declaration);
      this.byId.set(declaration.id, resource);
      append(this.byType, declaration.type, resource);
      if (declaration.physicalId) append(deployed, declaration.physicalId, resource);
      for (const placeholder of declaration.importedAs ?? []) append(deployed, placeholder, resource);
    }
  }

  public get resources(): TemplateResource[] {
    return [...this.byId.values()];
  }

  public withId(id: string | undefined): TemplateResource | undefined {
    return id === undefined ? undefined : this.byId.get(id);
  }

  public ofType(type: string): readonly TemplateResource[] {
    return this.byType.get(type) ?? [];
  }

  /** The resource of a type that a value names: by `Ref`, `GetAtt` or a Terraform reference, or by its ARN or ID. */
  public resolve({ node }: Value, type: string): TemplateResource | undefined {
    let found: TemplateResource | undefined;
    if (node.kind === 'unknown' && node.refersTo !== undefined) found = this.byId.get(node.refersTo);
    if (node.kind === 'scalar') {
      // Two files may describe one resource at different times, and then neither can be chosen.
      const all = (this.deployed.get(node.text) ?? []).filter(({ declaration }) => declaration.type === type);
      found = all.length === 1 ? all[0] : all.find((resource) => resource.template === this);
    }
    return found?.declaration.type === type ? found : undefined;
  }

  /** The resource that a value imports, if exactly one template of the run exports it. */
  public resolveImport({ node }: Value): TemplateResource | undefined {
    const all = node.kind === 'unknown' ? this.deployed.get(node.text) : undefined;
    return all?.length === 1 ? all[0] : undefined;
  }
}

/** A reference, with the model of its target. `read` must be memoized, so that this is the object that the model lists. */
export function linkTo<T>(
  value: Value<never>,
  target: TemplateResource | undefined,
  read: (resource: TemplateResource) => T,
): Link<T> {
  return { ...value.string(), ...(target && { target: read(target) }) };
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

const propertiesOf = memoize(({ template, declaration }: TemplateResource): Value => {
  const { id, span } = declaration;
  const node = declaration.properties();
  return new Value(node.kind === 'null' ? { kind: 'object', members: new Map(), span } : node, id, template, span);
});

/** What the model does not describe of a resource. The first call reports what its type's schema finds. */
export const unmodelledIn = memoize((resource: TemplateResource): readonly Unmodelled[] => {
  const { template, declaration } = resource;
  const { diagnostics, unmodelled } = holdToSchema({
    name: declaration.name ?? declaration.id,
    type: declaration.type,
    format: template.props.format,
    checksShape: template.checksShape,
    properties: () => resource.value.node,
  });
  for (const diagnostic of diagnostics) template.diagnostics.push(diagnostic);
  return unmodelled;
});

/** Tags and descriptions change nothing that a resource does. */
const fingerprintOf = memoize((resource: TemplateResource): string => {
  const condition = resource.declaration.condition?.() ?? '';
  const { node } = propertiesOf(resource);
  if (node.kind !== 'object') return condition + canonicalText(node);
  const members = [...node.members].filter(([name]) => name !== 'Tags' && name !== 'Description');
  return condition + canonicalText({ ...node, members: new Map(members) });
});

export class TemplateResource {
  constructor(
    public readonly template: Template,
    public readonly declaration: Declaration,
  ) {}

  /** Its properties, with intrinsic functions evaluated. An API message may lack even the required ones. */
  public get value(): Value {
    this.template.used.add(this);
    return propertiesOf(this);
  }

  /** What every resource of the model has. */
  public get common(): Resource {
    const unmodelled = unmodelledIn(this);
    return unmodelled.length > 0 ? { ...this.identity, unmodelled } : this.identity;
  }

  /** `common` for a resource whose properties are not read. */
  public get identity(): Resource {
    const { id, name = id, span, conditional, physicalId, account } = this.declaration;
    const region = this.declaration.region ?? /^arn:[^:]+:[^:]+:([^:]+):/.exec(physicalId ?? '')?.[1];
    const { format } = this.template.props;
    // A construct's model may hold more than the properties that it hands over.
    const fingerprint = format === 'cdk' ? undefined : (): string => fingerprintOf(this);
    return { id: name, span, conditional, format, region, ...(account && { account }), fingerprint };
  }
}
