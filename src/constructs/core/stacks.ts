import { Stack, Stage, Token, TokenComparison } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';

/** The stack that is deployed by name, which a nested one is not. */
export function topStackOf(construct: IConstruct): Stack {
  const stack = Stack.of(construct);
  return stack.nestedStackParent ? topStackOf(stack.nestedStackParent) : stack;
}

/** What is synthesized, and so checked, as one: the nearest stage, or else the app. */
export function stageOf(construct: IConstruct): IConstruct {
  return Stage.of(construct) ?? construct.node.root;
}

/** Whether two accounts or Regions are known to be different ones. */
export function differ(first: string, second: string): boolean {
  return Token.compareStrings(first, second) === TokenComparison.DIFFERENT;
}
