/** Finds the stacks that a run's templates make: one for each template, or for each time that another nests it. */
import { InputError } from '../../base/errors';
import { baseNameOf, folderOf, joinPath, normalPath } from '../../base/file-names';
import { groupBy } from '../../base/group-by';
import { memoize } from '../../base/memo';
import { outermost, type SourceText } from '../../base/source';
import { hasPlaceholder } from '../../model/field';
import type { ReadOptions } from '../../model/read-options';
import { membersAt, nodeAt, textAt, type Node } from '../document/node';
import { parseDocuments } from '../document/syntax';
import type { Loader } from '../loader';
import { Assemblies, type AssemblyStack } from './assembly';
import { Evaluator } from './evaluator';
import { isPiece } from './text';

export interface StackTemplate {
  readonly root: Node;
  readonly options: ReadOptions;
  readonly loader: Loader;
}

export interface Stack extends StackTemplate {
  /** The name of its file or its CDK stack. A nested one has its parent's, a `/` and its logical ID. */
  readonly name: string;
  readonly parent?: { readonly stack: Stack; readonly id: string };
  /** By logical ID, the nested stacks whose templates were found. */
  readonly nested: ReadonlyMap<string, Stack>;
  /** A nested stack has that of its parent. */
  readonly assembly?: AssemblyStack;
}

/** The property that names the template, for each type that nests one. */
export const NESTING_TYPES: ReadonlyMap<string | undefined, string> = new Map([
  ['AWS::CloudFormation::Stack', 'TemplateURL'],
  ['AWS::Serverless::Application', 'Location'],
]);

/** CloudFormation creates at most this many resources in one operation on nested stacks. */
const MAX_NESTED_STACKS = 2500;

export function stacksOf(templates: readonly StackTemplate[]): Stack[] {
  const assemblies = new Assemblies();
  const finder = new TemplateFinder(templates);
  const nestedRoots = new Set<Node>();
  const grow = (stack: Omit<Stack, 'nested'>, family: Stack[]): Stack[] => {
    const nested = new Map<string, Stack>();
    const self = { ...stack, nested };
    family.push(self);
    for (const [id, { node, keySpan }] of membersAt(stack.root, 'Resources')) {
      const root = NESTING_TYPES.has(textAt(node, 'Type')) ? finder.find(node, self) : undefined;
      if (!root || lineOf(self).some((each) => each.root === root)) continue;
      if (family.length > MAX_NESTED_STACKS) {
        throw new InputError(`this nests more stacks than the limit of ${MAX_NESTED_STACKS}; split it`, keySpan);
      }
      nestedRoots.add(root);
      const position = family.length;
      grow({ ...stack, root, name: `${stack.name}/${id}`, parent: { stack: self, id } }, family);
      nested.set(id, family[position]!);
    }
    return family;
  };
  const families = templates.map((template) => {
    const file = fileOf(template.root);
    const assembly = assemblies.stackOf(file, template.loader);
    const name = assembly?.stackName ?? baseNameOf(file ?? 'template').replace(/(\.(template|json|ya?ml))+$/, '');
    return grow({ ...template, name, assembly }, []);
  });
  return families.filter(([top]) => !nestedRoots.has(top!.root)).flat();
}

/** A stack, and then each that it is nested in. */
export function lineOf(stack: Stack): Stack[] {
  return [stack, ...(stack.parent ? lineOf(stack.parent.stack) : [])];
}

/** The path of a resource in its CDK app. */
export function constructPathOf(stack: Stack, id: string): string | undefined {
  const recorded = textAt(stack.root, 'Resources', id, 'Metadata', 'aws:cdk:path');
  if (recorded !== undefined) return recorded;
  // The resource of the nested stack `App/Inner` is `App/Inner.NestedStack/Inner.NestedStackResource`.
  const scopeOf = (parent: Stack, nestedId: string): string | undefined =>
    constructPathOf(parent, nestedId)?.replace(/\.NestedStack\/[^/]*$/, '/');
  const paths = stack.assembly?.paths.get(id) ?? [];
  if (paths.length < 2) return paths[0];
  const scope = stack.parent && scopeOf(stack.parent.stack, stack.parent.id);
  return paths.filter((path) => path.startsWith(scope ?? '')).sort((a, b) => a.length - b.length)[0];
}

function fileOf(root: Node): string | undefined {
  return outermost(root.span).source.file;
}

const rootOf = memoize((source: SourceText): Node | undefined => parseDocuments(source).roots[0]);

class TemplateFinder {
  private readonly byPath: ReadonlyMap<string, StackTemplate[]>;
  private readonly byName: ReadonlyMap<string, StackTemplate[]>;

  constructor(templates: readonly StackTemplate[]) {
    this.byPath = groupBy(templates, ({ root, loader }) => normalPath(loader.absolute(fileOf(root) ?? '')));
    this.byName = groupBy(templates, ({ root }) => baseNameOf(fileOf(root) ?? ''));
  }

  /** The template that a resource nests: by its path, by the CDK's record of it, or by the file name in its URL. */
  public find(resource: Node, stack: Stack): Node | undefined {
    const written = nodeAt(resource, 'Properties', NESTING_TYPES.get(textAt(resource, 'Type'))!);
    const value = written && new Evaluator(stack.root, stack.options).evaluate(written);
    const url = isPiece(value) ? value.text : '';
    const name = url.split(/[/}]/).at(-1)!;
    const isLocal = url !== '' && !/^\w+:\/\//.test(url) && !hasPlaceholder(url);
    const path = isLocal
      ? url
      : (textAt(resource, 'Metadata', 'aws:asset:path') ?? stack.assembly?.assets().get(name.replace(/\.json$/, '')));
    if (path !== undefined) return this.at(joinPath(folderOf(fileOf(stack.root) ?? ''), path), stack.loader);
    const [only, another] = (this.byName.get(name) ?? []).filter(({ root }) => root !== stack.root);
    return name === '' || another ? undefined : only?.root;
  }

  private at(path: string, loader: Loader): Node | undefined {
    const inRun = this.byPath.get(normalPath(loader.absolute(path)))?.[0]?.root;
    const source = inRun ? undefined : loader.peek(path).source;
    const root = inRun ?? (source && rootOf(source));
    return nodeAt(root, 'Resources') && root;
  }
}
