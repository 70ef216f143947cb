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
