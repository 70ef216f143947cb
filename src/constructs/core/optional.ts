import { Token } from 'aws-cdk-lib/core';

/** CloudFormation is given no list rather than an empty one. */
export function unlessEmpty<T>(items: T[] | undefined): T[] | undefined {
  return items?.length ? items : undefined;
}

/** The value, if it is known before deployment. */
export function unlessToken(value: string | undefined): string | undefined {
  return Token.isUnresolved(value) ? undefined : value;
}
