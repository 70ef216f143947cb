import { SecretValue, Token, Tokenization, type Stack } from 'aws-cdk-lib/core';
import { tokenOf } from '../../core/token-identity';

/** Applies `change` to every string and token in a tree of plain objects and arrays. */
function mapLeaves(value: unknown, change: (leaf: string) => unknown): unknown {
  if (typeof value === 'string') return change(value);
  if (Tokenization.isResolvable(value)) return change(Token.asString(value));
  if (typeof value !== 'object' || value === null || Token.isUnresolved(value)) return value;
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, change));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapLeaves(item, change)]));
}

/**
 * A profile's settings with each secret unwrapped, even one inside a string. The CDK otherwise refuses to put
 * a `SecretValue` in a template, but a profile is a place for one: AppFlow moves it to Secrets Manager.
 */
export function withSecretsUnwrapped(settings: object): object {
  return mapLeaves(settings, unwrapSecrets) as object;
}

export function unwrapSecrets(text: string): string {
  return text.replace(/\$\{Token\[[^\]]*\]\}/g, (encoded) => {
    const token = tokenOf(encoded);
    return SecretValue.isSecretValue(token) ? token.unsafeUnwrap() : encoded;
  });
}

/** The settings with the text that the template will have, so that a token that only wraps plain text is seen through. */
export function asInTemplate(settings: object, stack: Stack): object {
  return mapLeaves(settings, (text) => {
    const resolved: unknown = stack.resolve(text);
    return typeof resolved === 'string' ? resolved : text;
  }) as object;
}
