import type { Severity } from '../dsl/diagnostic';
import type { ReadOptions } from '../readers/options';
import type { Target } from './check';

/** What becomes of a check's findings. */
export type CheckLevel = Severity | 'off';

/** What a configuration file can set for a path, and what flags then override. */
export interface Settings extends ReadOptions {
  /**
   * Who judges the rules.
   * @default 'aws'
   */
  readonly target?: Target;
  /**
   * Levels by check code.
   * @default - each check's own severity
   */
  readonly checks?: Readonly<Record<string, CheckLevel>>;
}

/** Later layers win. Variables and checks merge by name. */
export function mergeSettings(layers: readonly Settings[]): Settings {
  return layers.reduce(
    (merged, layer) => ({
      target: layer.target ?? merged.target,
      order: layer.order ?? merged.order,
      connector: layer.connector ?? merged.connector,
      defaultActions: layer.defaultActions ?? merged.defaultActions,
      variables: { ...merged.variables, ...layer.variables },
      checks: { ...merged.checks, ...layer.checks },
    }),
    {},
  );
}
