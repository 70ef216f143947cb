import { lazily } from '../../../base/memo';
import { membersAt, nodeAt, objectOf, textAt, type Node } from '../../document/node';
import { canonicalText } from '../../document/unknown';
import type { Declaration } from '../../resources/template';
import { Evaluator } from '../evaluator';
import { declarationsByStack } from '../linked-stacks';
import { lineOf, type Stack } from '../stacks';
import type { Labels } from './stack-pairs';

export interface StackResource extends Declaration {
  readonly name: string;
  readonly stack: Stack;
  /** Evaluated at the first call. */
  readonly properties: () => Node;
}

/** The old or the new templates. A resource or a parameter has the same ID in both. */
export class Version {
  public readonly resources = new Map<string, StackResource>();
  /** By ID, the name of each parameter and the text of its default. */
  public readonly parameters = new Map<string, { readonly name: string; readonly fallback: string }>();
  /** The IDs of the nested stacks whose templates were found. */
  public readonly nestedStacks = new Set<string>();

  constructor(private readonly labels: Labels) {
    for (const [stack, declarations] of declarationsByStack(labels)) {
      for (const declaration of declarations) {
        const properties = lazily(() => declaration.properties());
        this.resources.set(declaration.id, { ...declaration, name: declaration.name!, stack, properties });
      }
      for (const [name, { node }] of membersAt(stack.root, 'Parameters')) {
        this.parameters.set(this.idOf(stack, name), { name, fallback: canonicalText(nodeAt(node, 'Default')) });
      }
      for (const name of stack.nested.keys()) this.nestedStacks.add(this.idOf(stack, name));
    }
  }

  /** Whether it has the stack that an ID of either version belongs to. */
  public hasStackOf(id: string): boolean {
    return [...this.labels.values()].some((label) => id.startsWith(`${label}:`));
  }

  /** The IDs of the nested stacks that a resource is in. */
  public nestingOf({ stack }: StackResource): string[] {
    return lineOf(stack).flatMap(({ parent }) => (parent ? this.idOf(parent.stack, parent.id) : []));
  }

  private idOf(stack: Stack, name: string): string {
    return `${this.labels.get(stack)}:${name}`;
  }
}

/** Equal in two versions when a resource, and the nested stacks around it, exist under the same conditions. */
export function conditionsOf({ stack, name }: StackResource): string {
  const holders = [{ stack, id: name }, ...lineOf(stack).flatMap(({ parent }) => parent ?? [])];
  const texts = holders.map(({ stack: { root, options }, id }) => {
    const Condition = nodeAt(root, 'Resources', id, 'Condition');
    return canonicalText(Condition && new Evaluator(root, options).evaluate(objectOf({ Condition }, Condition.span)));
  });
  return texts.join();
}

export function isRetained({ stack, name }: StackResource): boolean {
  return textAt(stack.root, 'Resources', name, 'DeletionPolicy')?.startsWith('Retain') ?? false;
}
