import { createHash } from 'node:crypto';
import { Stack, Token } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import { isListToken } from './list-tokens';
import { tokenIdentity } from './token-identity';

const HASH_LENGTH = 10;

export interface NameRules {
  readonly maxLength: number;

  /**
   * Stands between the parts, which hold only ASCII letters and digits. Empty where the service allows nothing else.
   *
   * @default '-'
   */
  readonly separator?: string;

  /** @default false */
  readonly lowerCase?: boolean;

  /**
   * What cannot change in place. The name changes with it, so that CloudFormation can replace the resource.
   * A reference counts as the logical ID that it names, and any other token only as being one.
   *
   * @default - nothing
   */
  readonly immutable?: readonly (string | number | boolean | undefined)[];
}

/**
 * A physical name such as `Prod-Egress-3f09a1c2de`: the stack's name and the construct's path, then a hash.
 *
 * A different name replaces a deployed resource, so nothing about the result may ever change.
 * That is also why the CDK's `Names` is not used.
 */
export function generatedName(construct: IConstruct, rules: NameRules): string {
  const { maxLength, separator = '-', lowerCase = false, immutable = [] } = rules;
  const path = pathFromStack(construct);
  const parts = immutable.map((part) => (isToken(part) ? tokenIdentity(part) : part));
  const hash = createHash('sha256')
    .update(JSON.stringify([path, parts]))
    .digest('hex')
    .slice(0, HASH_LENGTH);
  const words = path.map((id) => id.replace(/[^A-Za-z0-9]/g, '')).filter((word) => word !== '');
  // The innermost IDs tell the most, so a long path loses its start.
  const kept: string[] = [];
  let room = maxLength - HASH_LENGTH;
  for (const word of words.reverse()) {
    if (room <= separator.length) break;
    kept.unshift(word.slice(0, room - separator.length));
    room -= kept[0]!.length + separator.length;
  }
  const name = [...kept, hash].join(separator);
  return lowerCase ? name.toLowerCase() : name;
}

/** The CDK does not take the one item of a list token for a token. */
function isToken(part: string | number | boolean | undefined): part is string | number {
  return Token.isUnresolved(part) || (typeof part === 'string' && isListToken(part));
}

/** Starts at the nearest stack whose name is known, which a nested stack's is not. */
function pathFromStack(construct: IConstruct): string[] {
  const { scopes } = construct.node;
  const top = scopes.findLastIndex((scope) => Stack.isStack(scope) && !Token.isUnresolved(scope.stackName));
  // As in logical IDs, `Default` is left out, so that a construct can be wrapped without being replaced.
  const ids = scopes.slice(top + 1).flatMap(({ node }) => (node.id === 'Default' ? [] : node.id));
  return top < 0 ? ids : [(scopes[top] as Stack).stackName, ...ids];
}
