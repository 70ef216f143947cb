/**
 * Holds a resource to CloudFormation's schema for its type, whatever its reader asks for. So a value that no check
 * looks at is still refused, and a property that is newer than this release is never dropped in silence.
 */
import type { Diagnostic } from '../../../base/diagnostic';
import { quote } from '../../../base/render';
import { placeOf, spanInCode, type Span } from '../../../base/source';
import { hasPlaceholder } from '../../../model/field';
import type { Format, Unmodelled } from '../../../model/resource';
import type { Member, Node, ObjectNode } from '../../document/node';
import { breachesOf, fits, type Breach } from './constraints';
import { API_PROPERTIES, DIFFERENCES, isCaseSensitive, NEWER_PROPERTIES } from './differences';
import { ENTRIES, ITEMS, shapeOfType, type Shape } from './shape';

export interface Subject {
  /** What messages call the resource. */
  readonly name: string;
  readonly type: string;
  readonly format: Format;
  /** False where a macro may reshape it. */
  readonly checksShape: boolean;
  readonly properties: () => Node;
}

export interface SchemaFindings {
  /** Each has an `extent`, and gives way to a finding that says more. */
  readonly diagnostics: Diagnostic[];
  readonly unmodelled: Unmodelled[];
}

export function holdToSchema(subject: Subject): SchemaFindings {
  const walk = new SchemaWalk(subject);
  const shape = shapeOfType(subject.type);
  // Only a firewall's resources keep all their properties when they are translated from another format.
  const isWhole = isThroughCloudFormation(subject) || subject.type.startsWith('AWS::NetworkFirewall::');
  const node = shape && isWhole ? subject.properties() : undefined;
  if (node?.kind === 'object') walk.object(node, shape!, []);
  return walk;
}

function isThroughCloudFormation({ format }: Subject): boolean {
  return format === 'cloudformation' || format === 'cdk';
}

class SchemaWalk implements SchemaFindings {
  public readonly diagnostics: Diagnostic[] = [];
  public readonly unmodelled: Unmodelled[] = [];
  private readonly isDirect: boolean;
  /** True for an app's network, whose properties are resolved on demand, because to resolve some would freeze them. */
  private readonly namesOnly: boolean;

  constructor(private readonly subject: Subject) {
    this.isDirect = !isThroughCloudFormation(subject);
    this.namesOnly = subject.format === 'cdk' && !isCaseSensitive(subject.type);
  }

  public object({ members }: ObjectNode, { children, constraints }: Shape, path: readonly string[]): void {
    const entries = children.get(ENTRIES);
    for (const [key, member] of members) {
      const name = entries ? ENTRIES : this.nameOf(key, children);
      if (name === undefined) this.stranger(key, member, path);
      else if (!this.namesOnly) this.value(member, children.get(name)!, [...path, name]);
      const { keyPattern } = constraints;
      if (keyPattern !== undefined && !hasPlaceholder(key) && !fits(key, keyPattern)) {
        const help = `make it match ${keyPattern}`;
        this.report({ constraint: 'keyPattern', message: `cannot have the key ${quote(key)}`, help }, member, path);
      }
    }
  }

  private value(member: Member, shape: Shape, path: readonly string[]): void {
    const { node } = member;
    for (const breach of breachesOf(node, shape.constraints)) {
      if (breach.constraint !== 'enum' || !this.fitsInAnotherCase(node, shape)) this.report(breach, member, path);
    }
    // A value of the wrong type is its reader's finding, and a schema with no children leaves the content open.
    const items = shape.children.get(ITEMS);
    if (node.kind === 'object' && !items && shape.children.size > 0) this.object(node, shape, path);
    if (node.kind !== 'array' || !items) return;
    const itemPath = [...path, ITEMS];
    for (const item of node.items) this.value({ keySpan: item.span, node: item }, items, itemPath);
  }

  /** The schema's name for a key. The SDKs and the L1 constructs spell names in other letter cases. */
  private nameOf(key: string, children: Shape['children']): string | undefined {
    if (children.has(key)) return key;
    if (this.subject.format === 'cloudformation') return undefined;
    return [...children.keys()].find((name) => name.toLowerCase() === key.toLowerCase());
  }

  private fitsInAnotherCase(node: Node, { constraints }: Shape): boolean {
    if (node.kind !== 'scalar' || isCaseSensitive(this.subject.type)) return false;
    return constraints.enum!.some((value) => value.toLowerCase() === node.text.toLowerCase());
  }

  private stranger(key: string, { node, keySpan }: Member, path: readonly string[]): void {
    const place = `${this.subject.type} ${[...path, key].join('.')}`;
    // JSON has no comments, so people keep theirs in members that they strip before they send the rest.
    const isHarmless = (): boolean => /^[^a-z]|^comments?$/i.test(key) || API_PROPERTIES.some((api) => api.test(place));
    if (node.kind === 'null' || NEWER_PROPERTIES.test(place) || (this.isDirect && isHarmless())) return;
    const property = `the property ${quote(key)} of ${this.subject.name}`;
    const span = this.shown(keySpan);
    this.unmodelled.push({ cause: `${property}, which rulekit does not know`, span });
    if (this.isReshaped()) return;
    this.diagnostics.push({
      code: 'unknown-property',
      severity: 'warning',
      span,
      extent: keySpan,
      message: `rulekit does not know ${property}`,
      help: 'check its spelling and its place; if AWS has added it, answers about traffic are unknown until rulekit is upgraded',
    });
  }

  private report({ constraint, message, help }: Breach, { node, keySpan }: Member, path: readonly string[]): void {
    const place = `${this.subject.type} ${path.join('.')}`;
    const isWaived = DIFFERENCES.some(
      (each) => each.constraints.includes(constraint) && (this.isDirect || !each.apiOnly) && each.place.test(place),
    );
    if (isWaived || this.isReshaped()) return;
    const name = path.findLast((step) => step !== ITEMS && step !== ENTRIES)!;
    const isPart = path.at(-1) !== name;
    const hasOneSource = keySpan.source === node.span.source && keySpan.start <= node.span.start;
    this.diagnostics.push({
      code: 'outside-schema',
      severity: 'error',
      span: this.shown(node.kind === 'scalar' && constraint !== 'keyPattern' ? node.span : keySpan),
      extent: hasOneSource ? { ...keySpan, end: node.span.end } : node.span,
      message: `${isPart ? `an item of ${name}` : name} ${message}`,
      help,
    });
  }

  private isReshaped(): boolean {
    return !this.isDirect && !this.subject.checksShape;
  }

  /** A code frame in a connector profile could show a credential, so a finding there has only its place. */
  private shown(span: Span): Span {
    const hasSecrets = this.subject.type === 'AWS::AppFlow::ConnectorProfile' && span.source.text !== '';
    return hasSecrets ? spanInCode(placeOf(span)) : span;
  }
}
