import { joinListTokens } from '../core/list-tokens';

/** Turns CloudFormation's JSON into the properties of an L1, which differ in case and hold no list token in a string. */
export function toL1<T>(json: unknown): T {
  if (typeof json === 'string') return joinListTokens(json) as T;
  if (Array.isArray(json)) return json.map(toL1) as T;
  if (typeof json !== 'object' || json === null) return json as T;
  // The last capital of `TCPFlags` starts a word of its own.
  const lower = (key: string): string => key.replace(/^[A-Z]+(?=[A-Z])|^[A-Z]/, (start) => start.toLowerCase());
  return Object.fromEntries(Object.entries(json).map(([key, value]) => [lower(key), toL1(value)])) as T;
}
