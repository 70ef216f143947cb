/** What a file of rules alone cannot say about its surroundings. Nothing here overrides what a file declares. */
export interface ReadOptions {
  /**
   * The order in which stateful rules are evaluated.
   * @default - either order
   */
  readonly order?: 'strict' | 'action';
  /**
   * Stateful default actions, such as `aws:drop_established`.
   * @default - none
   */
  readonly defaultActions?: readonly string[];
  /**
   * The values of rule variables, CloudFormation parameters and the variables of Terraform root modules, by name.
   * @default - all are unknown
   */
  readonly variables?: Readonly<Record<string, string>>;
  /**
   * Terraform variable files, which count after those that Terraform loads by itself, and before `variables`. A path
   * that leads nowhere from the working folder is looked for in the folder of each root module.
   * @default - none
   */
  readonly varFiles?: readonly string[];
  /**
   * The value of `terraform.workspace`.
   * @default 'default'
   */
  readonly workspace?: string;
  /**
   * The source connector of `.appflow` files, such as `Salesforce`.
   * @default - only what no connector can run is reported
   */
  readonly connector?: string;
  /**
   * The column that holds the names in a CSV, TSV or JSON list: its heading, or its number from 1.
   * @default - the only one that holds names
   */
  readonly column?: string;
}

export function variableOf({ variables = {} }: ReadOptions, name: string): string | undefined {
  return Object.hasOwn(variables, name) ? variables[name] : undefined;
}

export const ORDERS = ['strict', 'action'] as const;
