/** A small language for saying how a Terraform resource's attributes stand in its CloudFormation twin. */
import { nodeAt, objectOf, textAt, type Member, type Node } from '../document/node';
import { unknownMember } from '../document/unknown';

/** Rebuilds a value, or gives `undefined` to leave it out. */
export type Shape = (node: Node) => Node | undefined;

export interface TerraformType {
  /** The CloudFormation type. */
  readonly type: string;
  readonly shape: Shape;
}

/** For each property, the attribute that holds it, and its shape unless it is taken as it is. */
export type Properties = Readonly<Record<string, string | readonly [attribute: string, shape: Shape]>>;

/** A resource, or a block. Terraform writes a block as a list even where there can be only one. */
export function block(properties: Properties): Shape {
  return (written) => {
    const node = written.kind === 'array' ? written.items[0] : written;
    if (node?.kind !== 'object') return node;
    const members = new Map<string, Member>();
    for (const [property, from] of Object.entries(properties)) {
      const [attribute, shape] = typeof from === 'string' ? [from] : from;
      const member = node.members.get(attribute);
      // State has an empty string for an attribute that is not set.
      if (!member || member.node.kind === 'null' || textAt(member.node) === '') continue;
      const shaped = (shape ?? withoutBlanks)(member.node);
      if (shaped) members.set(property, { keySpan: member.keySpan, node: shaped });
    }
    return { kind: 'object', members, span: node.span };
  };
}

export function each(shape: Shape): Shape {
  return (node) => (node.kind === 'array' ? { ...node, items: node.items.flatMap((item) => shape(item) ?? []) } : node);
}

/** The provider leaves an empty string out of a list, such as the last line of a file that was split into names. */
export const withoutBlanks: Shape = each((item) => (textAt(item) === '' ? undefined : item));

/** A repeated block. One that is never written is left out. */
export function repeated(shape: Shape): Shape {
  return (node) => (node.kind === 'array' && node.items.length === 0 ? undefined : each(shape)(node));
}

export function blocks(properties: Properties): Shape {
  return repeated(block(properties));
}

/** A repeated block with a `key` attribute, which CloudFormation has as an object with those keys. */
export function keyed(attribute: string, shape: Shape): Shape {
  return (node) => {
    if (node.kind !== 'array') return node;
    const members = new Map<string, Member>();
    let rest;
    for (const item of node.items) {
      const [key, value] = [nodeAt(item, 'key') ?? item, nodeAt(item, attribute)];
      const shaped = value && shape(value);
      if (key.kind === 'unknown') rest = unknownMember(key, 'others');
      else if (key.kind === 'scalar' && shaped) members.set(key.text, { keySpan: key.span, node: shaped });
    }
    return { kind: 'object', members, rest, span: node.span };
  };
}

/** State has a zero for a number that is not set. */
export const unlessZero: Shape = (node) => (textAt(node) === '0' ? undefined : node);

export const asList: Shape = (node) => ({ kind: 'array', items: [node], span: node.span });

export const tags: Shape = (node) => {
  if (node.kind !== 'object') return node;
  const items = [...node.members].map(([text, { keySpan: span, node: Value }]) =>
    objectOf({ Key: { kind: 'scalar', text, span }, Value }, span),
  );
  return { kind: 'array', items, span: node.span };
};
