import { createHash } from 'node:crypto';
import { Stack, Token } from 'aws-cdk-lib/core';
import { Dependable, type IConstruct, type IDependable } from 'constructs';
import { formatPlace } from '../../base/source';
import type { Signal } from '../../signals/signal';
import { callerPlace } from '../core/caller';
import { unlessToken } from '../core/optional';

/** For what may learn its VPC later: fails the synthesis, at the line that is calling, if it never does. */
export function requireVpcBySynthesis(construct: IConstruct, vpc: Signal<unknown>, message: string): void {
  const place = callerPlace();
  construct.node.addValidation({ validate: () => (vpc.get() ? [] : [`${formatPlace(place)}: ${message}`]) });
}

export function regionOfStack(construct: IConstruct): string | undefined {
  return unlessToken(Stack.of(construct).region);
}

/** Equal for two values that give the same expression in a template, which their tokens need not be. */
export function valueIdentity(scope: IConstruct, value: string | number): string {
  return Token.isUnresolved(value) ? JSON.stringify(Stack.of(scope).resolve(value)) : String(value);
}

/** A construct ID that depends only on content. Logical IDs come from it, so it may never change. */
export function contentId(
  scope: IConstruct,
  prefix: string,
  ...content: readonly (string | number | undefined)[]
): string {
  const words = content
    .filter((value) => value !== undefined)
    .map((value) =>
      Token.isUnresolved(value)
        ? createHash('sha256').update(valueIdentity(scope, value)).digest('hex').slice(0, 8)
        : String(value).replaceAll('/', '_'),
    );
  return [prefix, ...words].join('-');
}

/** The ID itself, or with a count after it if the scope already has such a child. */
export function unusedId(scope: IConstruct, id: string): string {
  let count = 1;
  while (scope.node.tryFindChild(count === 1 ? id : `${id}-${count}`)) count++;
  return count === 1 ? id : `${id}-${count}`;
}

/** Something to depend on that is worked out at synthesis, so that the order of declarations does not matter. */
export function lazyDependable(roots: () => readonly IConstruct[]): IDependable {
  const dependable = {};
  Dependable.implement(dependable, {
    get dependencyRoots() {
      return [...roots()];
    },
  });
  return dependable;
}
