import { isDeepStrictEqual } from 'node:util';

/** A copy of a value's arrays and plain objects, which tells later whether they were changed in place. */
export class Snapshot {
  /** False when the value holds instances of classes, whose insides cannot be watched. */
  public complete = true;
  private readonly copy: unknown;

  constructor(private readonly original: unknown) {
    this.copy = this.copyOf(original, new Map());
  }

  public get outdated(): boolean {
    return !isDeepStrictEqual(this.copy, this.original);
  }

  private copyOf(value: unknown, copies: Map<object, object>): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype !== Object.prototype && prototype !== Array.prototype) {
      this.complete = false;
      return value;
    }
    const copy = Array.isArray(value) ? [...value] : { ...value };
    copies.set(value, copy);
    for (const [key, item] of Object.entries(value)) Reflect.set(copy, key, this.copyOf(item, copies));
    return copy;
  }
}
