import { CfnElement, Reference, Tokenization, type IResolvable } from 'aws-cdk-lib/core';

/** The token that a text or number encodes as a whole, if it does. */
export function tokenOf(encoded: string | number): IResolvable | undefined {
  try {
    return Tokenization.reverse(String(encoded).startsWith('#') ? [encoded] : encoded, { failConcat: false });
  } catch {
    return undefined; // It only looks like a token.
  }
}

/**
 * Names a token by what is the same in every synthesis, which its own text is not: a reference by its logical ID and
 * attribute, and any other only as being a token. Generated names and sids depend on this, so it may never change.
 */
export function tokenIdentity(encoded: string | number): string {
  const token = tokenOf(encoded);
  if (!token || !Reference.isReference(token) || !CfnElement.isCfnElement(token.target)) return '<token>';
  return `<${token.target.stack.resolve(token.target.logicalId)}.${token.displayName}>`;
}
