/** The content of a resource: its arguments, and its nested blocks with each `dynamic` one expanded. */
import { groupBy } from '../../../base/group-by';
import type { Span } from '../../../base/source';
import { spelledExpression } from '../../../dsl/hcl/json';
import type { Block, Body } from '../../../dsl/hcl/syntax';
import type { Member, Node } from '../../document/node';
import { canonicalText, uniqueUnknown } from '../../document/unknown';
import { turnsOf, type Turn } from '../language/access';
import { evaluate } from '../language/evaluate';
import type { Scope } from '../language/scope';
import { isUnordered } from '../language/sets';
import { anyValue } from '../language/summary';
import { nodeOf } from '../language/to-node';
import { isMapping, isSequence, listValue, objectValue } from '../language/value';
import { openObject, type UnknownValue, type Value } from '../language/value';
import { blockTypeOf, keepsRepeats, META_ARGUMENTS } from './nested-blocks';
import { withNames } from './repetition';
import type { ResourceInstance } from './resource';
import type { Root } from './root';

/** A block with the names that it can see. */
interface Content {
  readonly body: Body;
  readonly scope: Scope;
  /** Where a finding about the whole of it stands. */
  readonly span: Span;
}

/** Stands for blocks that may be there, and cannot be listed. */
interface Hidden {
  readonly body?: undefined;
  readonly span: Span;
}

/**
 * A resource's attributes in the form that a plan gives them. Each is evaluated only if it is looked at, because many
 * have nothing to do with a network, and may read a file that only a build makes.
 *
 * @param onUnknown Hears of each argument, at any depth, that proves not to be wholly known.
 */
export function attributesOf(
  { block, type, scope, module: { root } }: ResourceInstance,
  onUnknown?: (name: string, value: UnknownValue) => void,
): Map<string, Member> {
  const nodeOfContent = (content: Content | Hidden): Node => {
    if (!content.body) return { ...uniqueUnknown('blocks', content.span), mayBeAbsent: true };
    const members = makersOf(content).map(([name, keySpan, make]) => [name, { keySpan, node: make() }] as const);
    return { kind: 'object', members: new Map(members), span: content.span };
  };
  const makersOf = ({ body, scope }: Content): (readonly [name: string, keySpan: Span, make: () => Node])[] => {
    const finish = (name: string, node: Node): Node => (keepsRepeats(type, name) ? node : withoutRepeats(node));
    const ofArguments = [...body.attributes.values()].map(({ name, nameSpan, expression }) => {
      const make = (): Node => {
        const value = placedAt(expression.span, evaluate(expression, scope));
        if (value.kind === 'unknown') onUnknown?.(name, value);
        return finish(name, nodeOf(value));
      };
      return [name, nameSpan, make] as const;
    });
    const ofBlocks = [...groupBy(body.blocks, blockTypeOf)].map(([name, blocks]) => {
      const span = blocks[0]!.headerSpan;
      const items = (): Node[] => blocks.flatMap((each) => contentsOf(each, scope, root)).map(nodeOfContent);
      return [name, span, (): Node => finish(name, { kind: 'array', items: items(), span })] as const;
    });
    return [...ofArguments, ...ofBlocks];
  };
  const own = makersOf({ body: block.body, scope, span: block.headerSpan }).filter(
    ([name]) => !META_ARGUMENTS.has(name),
  );
  return new Map(own.map(([name, keySpan, make]) => [name, lazyMember(keySpan, make)]));
}

export function lazyMember(keySpan: Span, make: () => Node): Member {
  let node: Node | undefined;
  return {
    keySpan,
    get node() {
      return (node ??= make());
    },
  };
}

/** A value that nobody wrote, such as an ID, is best shown where it is used. */
function placedAt(span: Span, value: Value): Value {
  return value.kind === 'unknown' && !value.pieces ? { ...value, span } : value;
}

function withoutRepeats(node: Node): Node {
  if (node.kind !== 'array' || node.items.length < 2) return node;
  const seen = new Set<string>();
  const items = node.items.filter((item) => {
    const text = canonicalText(item);
    return !seen.has(text) && seen.add(text);
  });
  return items.length === node.items.length ? node : { ...node, items };
}

/** What a reference gives for an argument or a type of nested block, or `undefined` if the body does not set it. */
export function memberOf(body: Body, name: string, scope: Scope, root: Root): Value | undefined {
  const attribute = body.attributes.get(name);
  if (attribute) return evaluate(attribute.expression, scope);
  const blocks = body.blocks.filter((block) => blockTypeOf(block) === name);
  if (blocks.length === 0) return undefined;
  const { headerSpan } = blocks[0]!;
  const contents = blocks.flatMap((block) => contentsOf(block, scope, root));
  if (!contents.every((content) => content.body !== undefined)) return anyValue(name, headerSpan);
  const items = contents.map((content) =>
    openObject(
      anyValue(name, content.span).text,
      (key, at) => memberOf(content.body, key, content.scope, root) ?? anyValue(key, at),
      content.span,
    ),
  );
  return listValue(items, headerSpan);
}

function contentsOf(block: Block, scope: Scope, root: Root): (Content | Hidden)[] {
  const { type, body, headerSpan: span } = block;
  if (type !== 'dynamic') return [{ body, scope, span }];
  const expression = body.attributes.get('for_each')?.expression;
  const content = body.blocks.find((inner) => inner.type === 'content');
  if (!expression || !content) {
    const message = `a dynamic block needs ${expression ? 'a content block' : 'for_each'}`;
    scope.report({ kind: 'evaluation', span, message, help: 'add it' });
    return [{ span }];
  }
  const collection = evaluate(expression, scope);
  const turns = knownTurnsOf(collection);
  root.count('blocks', turns.length, expression.span);
  const iterator = body.attributes.get('iterator')?.expression;
  const spelled = iterator && spelledExpression(iterator);
  const name = spelled?.kind === 'variable' ? spelled.name : blockTypeOf(block);
  const contents = turns.map(({ key, value }): Content => {
    const turn = objectValue(Object.entries({ key, value }), span);
    // Of 400 rules that one block makes from a list, the user must be shown the right one.
    const isData = isMapping(value) || (value.kind === 'string' && turns.length > 1);
    return { body: content.body, scope: withNames(scope, { [name]: turn }), span: isData ? value.span : span };
  });
  // Of all blocks only these act in their order. Where that is not known, another may come before any of them.
  if (blockTypeOf(block) === 'stateful_rule' && isUnordered(collection)) {
    return [...contents, { span: expression.span }];
  }
  if (isSequence(collection) || (isMapping(collection) && !collection.other)) return contents;
  if (collection.kind !== 'unknown' && !isMapping(collection)) {
    const message = `for_each must be a list, a set or a map, not ${collection.kind === 'null' ? 'null' : `a ${collection.kind}`}`;
    scope.report({
      kind: 'evaluation',
      span: expression.span,
      message,
      help: 'give [] where there are to be no blocks',
    });
  }
  return [...contents, { span: expression.span }];
}

/** The key and the value of each member that a collection is known to have. */
function knownTurnsOf(collection: Value): readonly Turn[] {
  if (isMapping(collection) || isSequence(collection)) return turnsOf(collection) ?? [];
  const items = collection.kind === 'unknown' ? (collection.someItems ?? []) : [];
  return items.map((value) => ({ key: anyValue('key', collection.span), value }));
}
