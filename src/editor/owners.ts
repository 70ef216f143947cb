import { inputOf, type Contents, type Input } from './analysis/inputs';

interface Known {
  readonly input: Input;
  readonly own: readonly string[];
  readonly read: ReadonlySet<string>;
}

/**
 * Knows which inputs a file is checked as a part of. A module that is called, a file that is included and a template
 * of rules mean little alone, so as in `rulekit lint .` they belong to the outermost inputs that read them.
 */
export class Owners {
  private readonly known = new Map<string, Known>();

  /** @param keepOld For a half-typed input, which is taken to read all that it did before. */
  public learn({ input, own, read }: Contents, keepOld = false): void {
    const old = keepOld ? (this.known.get(input.key)?.read ?? []) : [];
    this.known.set(input.key, { input, own, read: new Set([...read, ...old]) });
  }

  public of(file: string): Input[] {
    const itself = inputOf(file);
    const all = [...this.known.values()];
    const readers = all.filter(({ input, read }) => input.key === itself.key || read.has(file));
    const outermost = [
      ...new Set([...readers, ...readers.flatMap((inner) => all.filter((each) => holds(each, inner)))]),
    ]
      .filter((inner) => inner.read.size > 0 && !all.some((each) => holds(each, inner)))
      .map(({ input }) => (input.key === itself.key ? itself : input));
    return outermost.length > 0 ? outermost : [itself];
  }
}

/** Of inputs that read each other in a circle, the first by name holds the others. */
function holds(outer: Known, inner: Known): boolean {
  const reads = ({ read }: Known, { own }: Known): boolean => own.length > 0 && own.every((file) => read.has(file));
  return outer !== inner && reads(outer, inner) && (!reads(inner, outer) || outer.input.key < inner.input.key);
}
