/** How many cases to generate: the given number, times `ENGINE_SCALE`. With `SEED`, that explores fresh inputs. */
export function scaled(cases: number): number {
  return Math.ceil(cases * Number(process.env.ENGINE_SCALE ?? 1));
}
