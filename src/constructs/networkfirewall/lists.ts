import { isListToken } from '../core/list-tokens';
import { refusal } from '../core/refusal';

/** A copy of a list. No compiler stops a caller in JavaScript from giving one string, which would be read letter by letter. */
export function requireList<T>(name: string, items: readonly T[]): T[] {
  if (Array.isArray(items)) return [...items];
  throw refusal(`${name} must be a list; put it in brackets, even if it is one item`);
}

/** The same, where each item becomes an object of its own, which CloudFormation cannot make of a list token. */
export function requireFixedList(name: string, items: readonly string[]): string[] {
  const list = requireList(name, items);
  if (!list.some((item) => isListToken(String(item)))) return list;
  throw refusal(`${name} cannot be a list token, whose length is not known; pick each item with Fn.select`);
}
