import { Fn, Token } from 'aws-cdk-lib/core';

const LIST_TOKEN = /#\{Token\[[^\]\r\n]+\]\}/g;

/** Text in which each list token has become its items, with commas between. The CDK refuses one inside a string. */
export function joinListTokens(text: string): string {
  return text.replace(LIST_TOKEN, (token) => Fn.join(',', [token]));
}

export function isListToken(item: string): boolean {
  return item.startsWith('#') && Token.isUnresolved([item]);
}

/** One list of items among which are list tokens. CloudFormation can put lists together only by way of text. */
export function flattenListTokens(items: readonly string[]): string[] {
  return items.length > 1 && items.some(isListToken) ? Fn.split(',', joinListTokens(items.join(','))) : [...items];
}

/** Turns CloudFormation's JSON into the properties of an L1, which differ in case. */
export function toL1<T>(json: unknown): T {
  if (typeof json === 'string') return joinListTokens(json) as T;
  if (Array.isArray(json)) return json.map(toL1) as T;
  if (typeof json !== 'object' || json === null) return json as T;
  // The last capital of `TCPFlags` starts a word of its own.
  const lower = (key: string): string => key.replace(/^[A-Z]+(?=[A-Z])|^[A-Z]/, (start) => start.toLowerCase());
  return Object.fromEntries(Object.entries(json).map(([key, value]) => [lower(key), toL1(value)])) as T;
}

/** CloudFormation is given no list rather than an empty one. */
export function unlessEmpty<T>(items: T[] | undefined): T[] | undefined {
  return items?.length ? items : undefined;
}
